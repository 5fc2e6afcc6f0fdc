// libraries: -lflint
#include "flint.h"

// FLINT 2.9 forgets C linkage for some of these declarations.
extern "C" {
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>
}

#include <algorithm>

static void read(fq_default_poly_t f, const Input &input) {
  fq_default_poly_init(f, F);
  for (long i = 0; i < input.cols; i++) fq_default_poly_set_coeff(f, i, field.element(input.labels[i]), F);
}

// Reports what describe says of each factor, sorted.
template <class Work, class Describe>
static void race_factors(Work work, Describe describe) {
  fq_default_poly_factor_t factors;
  fq_default_poly_t factor;
  fq_default_poly_factor_init(factors, F);
  fq_default_poly_init(factor, F);
  Race race([&] { work(factors); });
  std::vector<mpz_class> labels;
  for (long i = 0; i < fq_default_poly_factor_length(factors, F); i++) {
    fq_default_poly_factor_get_poly(factor, factors, i, F);
    labels.push_back(describe(factor));
  }
  std::sort(labels.begin(), labels.end());
  for (const auto &n : labels) race.absorb(n);
  race.report();
}

static void race_interpolation() {
  if (job.degree > 1 || !job.p.fits_ulong_p()) lacking();
  std::vector<mp_limb_t> points, values;
  for (const auto &n : job.inputs[0].labels) points.push_back(n.get_ui());
  for (const auto &n : job.inputs[1].labels) values.push_back(n.get_ui());
  nmod_poly_t f;
  nmod_poly_init(f, job.p.get_ui());
  Race race([&] { nmod_poly_interpolate_nmod_vec_fast(f, points.data(), values.data(), points.size()); });
  for (long i = 0; i < f->length; i++) race.absorb(f->coeffs[i]);
  race.report();
}

int main() {
  fq_default_poly_t f, g, h;
  read(f, job.inputs[0]);
  read(g, job.inputs.back());
  fq_default_poly_init(h, F);
  auto race = [&](auto work) {
    Race timed(work);
    for (long i = 0; i < fq_default_poly_length(h, F); i++) {
      fq_default_poly_get_coeff(field.scratch, h, i, F);
      timed.absorb(field.label(field.scratch));
    }
    timed.report();
  };
  if (job.op == "poly_product") race([&] { fq_default_poly_mul(h, f, g, F); });
  if (job.op == "poly_remainder") race([&] { fq_default_poly_rem(h, f, g, F); });
  if (job.op == "poly_gcd") race([&] { fq_default_poly_gcd(h, f, g, F); });
  if (job.op == "poly_power") race([&] { fq_default_poly_powmod_ui_binexp(h, f, 1000000000000000003, g, F); });
  if (job.op == "poly_interpolate") race_interpolation();
  if (job.op == "poly_factor") {
    race_factors([&](auto factors) { fq_default_poly_factor(factors, field.scratch, f, F); },
                 [](auto factor) { return fq_default_poly_degree(factor, F); });
  }
  if (job.op == "poly_roots") {
    race_factors([&](auto factors) { fq_default_poly_roots(factors, f, 0, F); },
                 [](auto factor) {
                   fq_default_poly_get_coeff(field.scratch, factor, 0, F);
                   fq_default_neg(field.scratch, field.scratch, F);
                   return field.label(field.scratch);
                 });
  }
  lacking();
}
