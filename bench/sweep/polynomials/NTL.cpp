// libraries: -lntl
#include "ntl.h"

#include "many.h"

template <class E>
void run(E) {
  using P = typename E::poly_type;
  constexpr bool binary = std::is_same_v<E, GF2>;
  const size_t n = job.inputs.size();
  std::vector<Vec<E>> words, values(n);
  std::vector<P> f, h(n), s(n), t(n);
  for (const auto &input : job.inputs) words.push_back(row<E>(input)), f.push_back(conv<P>(words.back()));
  auto absorb = [](Race &race, const P &p) {
    for (long k = 0; k <= deg(p); k++) race.absorb(label(E(coeff(p, k))));
  };
  auto result = [&](Race &race, size_t i) { absorb(race, h[i]); };

  race_each("poly_product", 2, [&](size_t i, size_t k) { mul(h[i], f[k], f[k + 1]); }, result);
  race_each("poly_remainder", 2, [&](size_t i, size_t k) { rem(h[i], f[k], f[k + 1]); }, result);
  race_each("poly_gcd", 2, [&](size_t i, size_t k) { GCD(h[i], f[k], f[k + 1]); }, result);
  race_each("poly_xgcd", 2, [&](size_t i, size_t k) { XGCD(h[i], s[i], t[i], f[k], f[k + 1]); },
            [&](Race &race, size_t i) { absorb(race, h[i]), absorb(race, s[i]), absorb(race, t[i]); });
  const ZZ exponent(1000000000000000003);
  race_each("poly_power", 2, [&](size_t i, size_t k) { PowerMod(h[i], f[k], exponent, typename P::modulus_type(f[k + 1])); }, result);

  std::vector<long> verdicts(n);
  race_each("poly_is_irreducible", 1, [&](size_t i, size_t) { verdicts[i] = IterIrredTest(f[i]); },
            [&](Race &race, size_t i) { race.absorb(verdicts[i]); });

  std::vector<Vec<Pair<P, long>>> factors(n);
  race_each("poly_factor", 1, [&](size_t i, size_t) { CanZass(factors[i], f[i]); }, [&](Race &race, size_t i) {
    std::vector<mpz_class> degrees;
    for (const auto &factor : factors[i]) degrees.push_back(deg(factor.a));
    absorb_sorted(race, degrees);
  });

  if constexpr (!binary) {
    std::vector<E> value(n);
    race_each("poly_value", 2, [&](size_t i, size_t k) { eval(value[i], f[k], words[k + 1][0]); },
              [&](Race &race, size_t i) { race.absorb(label(value[i])); });
    race_each("poly_values", 2, [&](size_t i, size_t k) { eval(values[i], f[k], words[k + 1]); }, [&](Race &race, size_t i) {
      for (const auto &e : values[i]) race.absorb(label(e));
    });
    race_each("poly_interpolate", 2, [&](size_t i, size_t k) { interpolate(h[i], words[k], words[k + 1]); }, result);

    const ZZ q = power(to_ntl(job.p), job.degree);
    auto find_roots = [&](size_t i, size_t) {
      // FindRoots wants a product of distinct linear factors: gcd(f, x^q - x).
      const typename P::modulus_type modulus(f[i]);
      if constexpr (std::is_same_v<E, GF2E>) {
        FrobeniusMap(h[i], modulus);
      } else {
        PowerXMod(h[i], q, modulus);
      }
      FindRoots(values[i], GCD(f[i], h[i] - P(INIT_MONO, 1)));
    };
    race_each("poly_roots", 1, find_roots, [&](Race &race, size_t i) {
      std::vector<mpz_class> labels;
      for (const auto &root : values[i]) labels.push_back(label(root));
      absorb_sorted(race, labels);
    });
  }
  lacking();
}

int main() {
  if (job.p == 2 && job.degree == 1) run(GF2());
  in_field([](auto zero) { run(zero); });
}
