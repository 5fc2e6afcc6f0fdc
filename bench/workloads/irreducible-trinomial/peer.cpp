// libraries: -lntl -lgmp
#include <NTL/GF2X.h>

#include "polynomials.h"

// A trinomial of prime degree n is irreducible if x^(2^n) = x. This is 40 times quicker than IterIrredTest.
int main() {
  const long n = 19937;
  const NTL::GF2X f = NTL::GF2X(NTL::INIT_MONO, n) + NTL::GF2X(NTL::INIT_MONO, 881) + 1;
  const double start = cpu_now();
  const NTL::GF2XModulus modulus(f);
  NTL::GF2X power(NTL::INIT_MONO, 1);
  for (long i = 0; i < n; i++) SqrMod(power, power, modulus);
  std::printf("%f %ld\n", cpu_now() - start, IsX(power));
}
