// libraries: -lflint -lgmp
#include "polynomials.h"

#include <flint/nmod_poly.h>

int main() {
  nmod_poly_t f;
  nmod_poly_init(f, 65537);
  long i = 0;
  for (long label : read_labels("f")) nmod_poly_set_coeff_ui(f, i++, label);
  nmod_poly_factor_t factors;
  nmod_poly_factor_init(factors);
  const double start = cpu_now();
  nmod_poly_factor(factors, f);
  const double seconds = cpu_now() - start;
  std::vector<long> degrees;
  for (i = 0; i < factors->num; i++) degrees.push_back(nmod_poly_degree(factors->p + i));
  report(seconds, degrees);
}
