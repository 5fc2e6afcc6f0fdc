// libraries: -I/usr/include/botan-2 -lbotan-2 -lm4rie -lm4ri
#include "matrices.h"

#include <m4rie/m4rie.h>

int main() {
  int n = bench_side();
  mzed_t *m = mzed_init(gf2e_init(0x11d), n, n);
  SeedOne().fill(m->x);  // M4RIE also packs a byte for each entry
  race_ranks<mzed_t>(m, mzed_copy,
                     {[](mzed_t *m) { return mzed_echelonize_newton_john(m, 0); }, [](mzed_t *m) { return mzed_echelonize_ple(m, 0); }});
}
