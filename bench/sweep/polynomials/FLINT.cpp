// libraries: -lflint
#include "flint.h"

// FLINT 2.9 forgets C linkage for some of these declarations.
extern "C" {
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>
}

#include "many.h"

using Polynomials = std::vector<fq_default_poly_struct>;

static Polynomials zeros() {
  Polynomials all(job.inputs.size());
  for (auto &f : all) fq_default_poly_init(&f, F);
  return all;
}

static void absorb(Race &race, fq_default_poly_t f) {
  for (long i = 0; i < fq_default_poly_length(f, F); i++) {
    fq_default_poly_get_coeff(field.scratch, f, i, F);
    race.absorb(field.label(field.scratch));
  }
}

// Reports what describe says of each factor, sorted.
template <class Work, class Describe>
static void race_factors(const char *op, Work work, Describe describe) {
  std::vector<fq_default_poly_factor_struct> all(job.inputs.size());
  for (auto &factors : all) fq_default_poly_factor_init(&factors, F);
  race_each(op, 1, [&](size_t i, size_t) { work(&all[i], i); }, [&](Race &race, size_t i) {
    fq_default_poly_t factor;
    fq_default_poly_init(factor, F);
    std::vector<mpz_class> labels;
    for (long k = 0; k < fq_default_poly_factor_length(&all[i], F); k++) {
      fq_default_poly_factor_get_poly(factor, &all[i], k, F);
      labels.push_back(describe(factor));
    }
    absorb_sorted(race, labels);
  });
}

// FLINT has these only for primes of one word.
static void race_on_points(Polynomials &f, Polynomials &h) {
  constexpr size_t fastFrom = 64;
  std::vector<std::vector<mp_limb_t>> words;
  for (const auto &input : job.inputs) {
    words.emplace_back();
    for (const auto &n : input.labels) words.back().push_back(n.get_ui());
  }
  const auto interpolate = words[0].size() < fastFrom ? nmod_poly_interpolate_nmod_vec : nmod_poly_interpolate_nmod_vec_fast;
  race_each("poly_interpolate", 2, [&](size_t i, size_t k) { interpolate(h[i].nmod, words[k].data(), words[k + 1].data(), words[k].size()); },
            [&](Race &race, size_t i) { absorb(race, &h[i]); });
  std::vector<mp_limb_t> values(words.back().size());
  race_each("poly_values", 2, [&](size_t, size_t) { nmod_poly_evaluate_nmod_vec(values.data(), f[0].nmod, words[1].data(), values.size()); },
            [&](Race &race, size_t) { for (auto value : values) race.absorb(value); });
}

int main() {
  const size_t n = job.inputs.size();
  Polynomials f = zeros(), h = zeros(), s = zeros(), t = zeros();
  for (size_t k = 0; k < n; k++) {
    for (long i = 0; i < job.inputs[k].cols; i++) fq_default_poly_set_coeff(&f[k], i, field.element(job.inputs[k].labels[i]), F);
  }
  auto result = [&](Race &race, size_t i) { absorb(race, &h[i]); };
  race_each("poly_product", 2, [&](size_t i, size_t k) { fq_default_poly_mul(&h[i], &f[k], &f[k + 1], F); }, result);
  race_each("poly_remainder", 2, [&](size_t i, size_t k) { fq_default_poly_rem(&h[i], &f[k], &f[k + 1], F); }, result);
  race_each("poly_gcd", 2, [&](size_t i, size_t k) { fq_default_poly_gcd(&h[i], &f[k], &f[k + 1], F); }, result);
  race_each("poly_xgcd", 2, [&](size_t i, size_t k) { fq_default_poly_xgcd(&h[i], &s[i], &t[i], &f[k], &f[k + 1], F); },
            [&](Race &race, size_t i) { absorb(race, &h[i]), absorb(race, &s[i]), absorb(race, &t[i]); });
  race_each("poly_power", 2, [&](size_t i, size_t k) { fq_default_poly_powmod_ui_binexp(&h[i], &f[k], 1000000000000000003, &f[k + 1], F); }, result);
  race_each("poly_compose", 2, [&](size_t i, size_t k) { fq_default_poly_compose(&h[i], &f[k], &f[k + 1], F); }, result);

  std::vector<fq_default_struct> points(n);
  for (size_t k = 0; k < n; k++) fq_default_init(&points[k], F), fq_default_poly_get_coeff(&points[k], &f[k], 0, F);
  race_each("poly_value", 2, [&](size_t, size_t k) { fq_default_poly_evaluate_fq_default(&points[k], &f[k], &points[k + 1], F); },
            [&](Race &race, size_t i) { race.absorb(field.label(&points[2 * i])); });

  std::vector<int> verdicts(n);
  race_each("poly_is_irreducible", 1, [&](size_t i, size_t) { verdicts[i] = fq_default_poly_is_irreducible(&f[i], F); },
            [&](Race &race, size_t i) { race.absorb(verdicts[i]); });
  race_factors("poly_factor", [&](auto factors, size_t i) { fq_default_poly_factor(factors, field.scratch, &f[i], F); },
               [](auto factor) { return fq_default_poly_degree(factor, F); });
  race_factors("poly_roots", [&](auto factors, size_t i) { fq_default_poly_roots(factors, &f[i], 0, F); }, [](auto factor) {
    fq_default_poly_get_coeff(field.scratch, factor, 0, F);
    fq_default_neg(field.scratch, field.scratch, F);
    return field.label(field.scratch);
  });
  if (F->type == FQ_DEFAULT_NMOD) race_on_points(f, h);
  lacking();
}
