// libraries: -lntl -lgmp
#include <NTL/lzz_pXFactoring.h>

#include "polynomials.h"

int main() {
  // NTL can use this prime for its transforms, which halves its time.
  NTL::zz_p::UserFFTInit(65537);
  NTL::zz_pX f;
  long i = 0;
  for (long label : read_labels("f")) SetCoeff(f, i++, label);
  race_ntl<NTL::vec_pair_zz_pX_long>([&](auto &factors) { CanZass(factors, f); });
}
