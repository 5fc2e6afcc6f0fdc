// libraries: -lntl -lgmp
#include <NTL/GF2EXFactoring.h>

#include "polynomials.h"

static NTL::GF2X labelled(long label) {
  NTL::GF2X bits;
  for (long i = 0; label >> i; i++) SetCoeff(bits, i, label >> i & 1);
  return bits;
}

int main() {
  NTL::GF2E::init(labelled(285));
  NTL::GF2EX f;
  long i = 0;
  for (long label : read_labels("f")) SetCoeff(f, i++, NTL::conv<NTL::GF2E>(labelled(label)));
  race_ntl<NTL::vec_pair_GF2EX_long>([&](auto &factors) { CanZass(factors, f); });
}
