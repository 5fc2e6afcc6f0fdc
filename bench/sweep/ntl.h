// Chooses NTL's fastest types for the job's field, and converts labels to and from them.
#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <sstream>

#include "race.h"

using namespace NTL;

inline ZZ to_ntl(const mpz_class &n) { return n.fits_slong_p() ? ZZ(n.get_si()) : conv<ZZ>(n.get_str().c_str()); }

template <class Polynomial>
Polynomial from_digits(const std::vector<mpz_class> &digits) {
  Polynomial f;
  for (size_t i = 0; i < digits.size(); i++) SetCoeff(f, i, digits[i].get_si());
  return f;
}

template <class E>
constexpr bool is_extension = std::is_same_v<E, GF2E> || std::is_same_v<E, zz_pE>;

template <class E>
E element(const mpz_class &label) {
  if constexpr (is_extension<E>) {
    return conv<E>(from_digits<typename E::rep_type>(job.digits(label)));
  } else {
    return conv<E>(to_ntl(label));
  }
}

template <class E>
mpz_class label(const E &e) {
  mpz_class n;
  if constexpr (is_extension<E>) {
    for (long i = deg(rep(e)); i >= 0; i--) n = n * job.p + rep(coeff(rep(e), i));
  } else if constexpr (std::is_same_v<E, ZZ_p>) {
    n = (std::ostringstream() << e).str();
  } else {
    n = rep(e);
  }
  return n;
}

template <class E>
Vec<E> row(const Input &input, long r = 0) {
  Vec<E> v(INIT_SIZE, input.cols);
  for (long c = 0; c < input.cols; c++) v[c] = element<E>(input.at(r, c));
  return v;
}

template <class E>
[[noreturn]] void report(Race race, const Vec<E> &v) {
  for (long i = 0; i < v.length(); i++) race.absorb(label(E(v[i])));
  race.report();
}

// Calls run with the zero of the job's field.
template <class Run>
void in_field(Run run) {
  if (job.p == 2 && job.degree > 1) {
    GF2E::init(from_digits<GF2X>(job.modulus));
    run(GF2E());
  } else if (job.p < NTL_SP_BOUND) {
    zz_p::init(job.p.get_si());
    if (job.degree == 1) run(zz_p());
    zz_pE::init(from_digits<zz_pX>(job.modulus));
    run(zz_pE());
  } else if (job.degree == 1) {
    ZZ_p::init(to_ntl(job.p));
    run(ZZ_p());
  }
  lacking();
}
