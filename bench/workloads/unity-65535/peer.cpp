// libraries: -lntl -lgmp
#include <NTL/GF2XFactoring.h>

#include "polynomials.h"

int main() {
  const NTL::GF2X f = NTL::GF2X(NTL::INIT_MONO, std::atol(std::getenv("BENCH_SIZE"))) + 1;
  race_ntl<NTL::vec_pair_GF2X_long>([&](auto &factors) { CanZass(factors, f); });
}
