// The job's field in FLINT, whose fq_default chooses words, Zech logarithms or polynomials.
#include "race.h"

#include <flint/fq_default.h>

struct Field {
  fq_default_ctx_t context;
  fq_default_t scratch;
  fmpz_t integer;
  fmpz_poly_t digits;

  Field() {
    fmpz_init(integer);
    fmpz_poly_init(digits);
    fmpz_set_mpz(integer, job.p.get_mpz_t());
    if (job.degree == 1) {
      fq_default_ctx_init(context, integer, 1, "a");
    } else {
      fmpz_mod_ctx_t base;
      fmpz_mod_poly_t modulus;
      fmpz_mod_ctx_init(base, integer);
      fmpz_mod_poly_init(modulus, base);
      for (long i = 0; i <= job.degree; i++) fmpz_mod_poly_set_coeff_ui(modulus, i, job.modulus[i].get_ui(), base);
      fq_default_ctx_init_modulus(context, modulus, base, "a");
    }
    fq_default_init(scratch, context);
  }

  // Returns the element with this label, which lasts until the next call.
  fq_default_struct *element(const mpz_class &label) {
    if (job.degree == 1) {
      fmpz_set_mpz(integer, label.get_mpz_t());
      fq_default_set_fmpz(scratch, integer, context);
      return scratch;
    }
    fmpz_poly_zero(digits);
    long i = 0;
    for (const auto &digit : job.digits(label)) fmpz_poly_set_coeff_ui(digits, i++, digit.get_ui());
    fq_default_set_fmpz_poly(scratch, digits, context);
    return scratch;
  }

  mpz_class label(fq_default_t e) {
    mpz_class n, digit;
    fmpz_poly_zero(digits);
    fq_default_get_fmpz_poly(digits, e, context);
    for (long i = fmpz_poly_degree(digits); i >= 0; i--) {
      fmpz_get_mpz(digit.get_mpz_t(), digits->coeffs + i);
      n = n * job.p + (digit + job.p) % job.p;
    }
    return n;
  }
};

inline Field field;
inline fq_default_ctx_struct *const F = field.context;
