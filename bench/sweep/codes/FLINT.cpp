// libraries: -lflint
#include "race.h"

#include <flint/nmod_poly.h>

using Word = std::vector<mp_limb_t>;

struct Polynomial {
  nmod_poly_t f;
  Polynomial() { nmod_poly_init(f, job.p.get_ui()); }
};

// The subproduct tree of some points, built once for every use.
struct Tree {
  nmod_t mod;
  long n;
  mp_ptr *levels;

  explicit Tree(const Word &points) : n(points.size()), levels(_nmod_poly_tree_alloc(n)) {
    nmod_init(&mod, job.p.get_ui());
    _nmod_poly_tree_build(levels, points.data(), n, mod);
  }

  Word evaluate(const mp_limb_t *coefficients, long length) const {
    Word values(n);
    _nmod_poly_evaluate_nmod_vec_fast_precomp(values.data(), coefficients, length, levels, n, mod);
    return values;
  }

  // The product of the top two nodes.
  Polynomial vanishing() const {
    const long height = FLINT_CLOG2(n), left = 1L << (height - 1);
    Polynomial all;
    nmod_poly_fit_length(all.f, all.f->length = n + 1);
    _nmod_poly_mul(all.f->coeffs, levels[height - 1], left + 1, levels[height - 1] + left + 1, n - left + 1, mod);
    return all;
  }

  Polynomial interpolate(const Word &values) const {
    Word weights(n);
    Polynomial through;
    _nmod_poly_interpolation_weights(weights.data(), levels, n, mod);
    nmod_poly_fit_length(through.f, through.f->length = n);
    _nmod_poly_interpolate_nmod_vec_fast_precomp(through.f->coeffs, values.data(), levels, weights.data(), n, mod);
    _nmod_poly_normalise(through.f);
    return through;
  }
};

static Word read(int i) {
  Word w;
  for (const auto &label : job.inputs[i].labels) w.push_back(label.get_ui());
  return w;
}

// Gao's decoder, with a half-gcd of the parts above x^k.
static Polynomial correct(const Tree &tree, const Word &received, long k) {
  Polynomial all = tree.vanishing(), through = tree.interpolate(received), u, v, m11, m12, m21, m22, A, B;
  nmod_poly_shift_right(u.f, all.f, k);
  nmod_poly_shift_right(v.f, through.f, k);
  nmod_poly_hgcd(m11.f, m12.f, m21.f, m22.f, A.f, B.f, u.f, v.f);
  nmod_poly_mul(u.f, m21.f, all.f);
  nmod_poly_div(v.f, u.f, m11.f);
  nmod_poly_sub(u.f, through.f, v.f);
  return u;
}

int main() {
  if (job.degree > 1 || !job.p.fits_ulong_p()) lacking();
  const Word points = read(0), given = read(1);
  const long k = job.size / 2;
  Polynomial message;
  Word codeword;
  auto race = [&](auto work) {
    Race timed(work);
    for (long i = 0; job.op != "grs_encode" && i < k; i++) timed.absorb(nmod_poly_get_coeff_ui(message.f, i));
    for (mp_limb_t symbol : codeword) timed.absorb(symbol);
    timed.report();
  };
  if (job.op == "grs_encode") race([&] { codeword = Tree(points).evaluate(given.data(), k); });
  if (job.op == "grs_errors") {
    race([&] {
      const Tree tree(points);
      message = correct(tree, given, k);
      codeword = tree.evaluate(message.f->coeffs, message.f->length);
    });
  }
  if (job.op == "grs_erasures") {
    const Word lost = read(2);
    race([&] {
      Word kept_points, kept_values, lost_points;
      for (size_t i = 0; i < points.size(); i++) {
        if (lost_points.size() < lost.size() && lost[lost_points.size()] == i) {
          lost_points.push_back(points[i]);
        } else {
          kept_points.push_back(points[i]), kept_values.push_back(given[i]);
        }
      }
      message = Tree(kept_points).interpolate(kept_values);
      const Word restored = Tree(lost_points).evaluate(message.f->coeffs, message.f->length);
      codeword = given;
      for (size_t i = 0; i < lost.size(); i++) codeword[lost[i]] = restored[i];
    });
  }
  lacking();
}
