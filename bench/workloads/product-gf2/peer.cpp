// libraries: -lntl -lgmp
#include <NTL/GF2X.h>

#include "polynomials.h"

int main() {
  const auto f = read_binary<NTL::GF2X>("f"), g = read_binary<NTL::GF2X>("g");
  const double start = cpu_now();
  const NTL::GF2X product = f * g;
  const double seconds = cpu_now() - start;
  std::printf("%f %ld\n", seconds, weight(product));
}
