// libraries: -lntl
#include "ntl.h"

#include <algorithm>

template <class Label>
[[noreturn]] void report_sorted(Race race, std::vector<Label> labels) {
  std::sort(labels.begin(), labels.end());
  for (const auto &n : labels) race.absorb(n);
  race.report();
}

template <class E>
void run(E) {
  using P = typename E::poly_type;
  const Vec<E> first = row<E>(job.inputs[0]), second = row<E>(job.inputs.back());
  const P f = conv<P>(first), g = conv<P>(second);
  P h;
  auto race = [&](auto work) { report(Race(work), h.rep); };
  if (job.op == "poly_product") race([&] { mul(h, f, g); });
  if (job.op == "poly_remainder") race([&] { rem(h, f, g); });
  if (job.op == "poly_gcd") race([&] { GCD(h, f, g); });
  if (job.op == "poly_power") race([&] { PowerMod(h, f, ZZ(1000000000000000003), typename P::modulus_type(g)); });
  if (job.op == "poly_interpolate") race([&] { interpolate(h, first, second); });
  if (job.op == "poly_factor") {
    Vec<Pair<P, long>> factors;
    const Race timed([&] { CanZass(factors, f); });
    std::vector<long> degrees;
    for (const auto &factor : factors) degrees.push_back(deg(factor.a));
    report_sorted(timed, degrees);
  }
  if (job.op == "poly_roots") {
    Vec<E> roots;
    const Race timed([&] {
      // FindRoots wants a product of distinct linear factors: gcd(f, x^q - x).
      const typename P::modulus_type modulus(f);
      if constexpr (std::is_same_v<E, GF2E>) {
        FrobeniusMap(h, modulus);
      } else {
        PowerXMod(h, power(to_ntl(job.p), job.degree), modulus);
      }
      FindRoots(roots, GCD(f, h - P(INIT_MONO, 1)));
    });
    std::vector<mpz_class> labels;
    for (const auto &root : roots) labels.push_back(label(root));
    report_sorted(timed, labels);
  }
}

int main() {
  in_field([](auto zero) { run(zero); });
}
