// libraries: -lntl -lgmp
#include <NTL/GF2XFactoring.h>

#include "polynomials.h"

int main() {
  const auto f = read_binary<NTL::GF2X>("f");
  race_ntl<NTL::vec_pair_GF2X_long>([&](auto &factors) { CanZass(factors, f); });
}
