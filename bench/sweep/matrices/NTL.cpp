// libraries: -lntl
#include "ntl.h"

#include <NTL/mat_GF2.h>
#include <NTL/mat_GF2E.h>
#include <NTL/mat_ZZ_p.h>
#include <NTL/mat_lzz_p.h>
#include <NTL/mat_lzz_pE.h>
#include <NTL/mat_poly_ZZ_p.h>
#include <NTL/mat_poly_lzz_p.h>

#include "many.h"

template <class E>
Mat<E> read(const Input &input) {
  Mat<E> M(INIT_SIZE, input.rows, input.cols);
  for (long r = 0; r < input.rows; r++) M[r] = row<E>(input, r);
  return M;
}

template <class E>
void run(E det) {
  const size_t n = job.inputs.size();
  std::vector<Mat<E>> A, C(n);
  for (const auto &input : job.inputs) A.push_back(read<E>(input));
  auto absorb = [](Race &race, const Vec<E> &v) {
    for (long k = 0; k < v.length(); k++) race.absorb(label(E(v[k])));
  };
  auto result = [&](Race &race, size_t i) {
    for (long r = 0; r < C[i].NumRows(); r++) absorb(race, C[i][r]);
  };
  race_each("matrix_product", 2, [&](size_t i, size_t k) { mul(C[i], A[k], A[k + 1]); }, result);
  race_each("matrix_inverse", 1, [&](size_t i, size_t) { inv(C[i], A[i]); }, result);
  race_each("matrix_power", 1, [&](size_t i, size_t) { power(C[i], A[i], 1000003); }, result);

  std::vector<E> dets(n);
  race_each("matrix_det", 1, [&](size_t i, size_t) { dets[i] = determinant(A[i]); }, [&](Race &race, size_t i) { race.absorb(label(dets[i])); });
  std::vector<long> ranks(n);
  race_each("matrix_rank", 1, [&](size_t i, size_t) { ranks[i] = gauss(A[i]); }, [&](Race &race, size_t i) { race.absorb(ranks[i]); });
  std::vector<Vec<E>> x(n);
  race_each("matrix_solve", 2, [&](size_t i, size_t k) { solve(det, A[k], x[i], A[k + 1][0]); }, [&](Race &race, size_t i) { absorb(race, x[i]); });
  if constexpr (!is_extension<E> && !std::is_same_v<E, GF2>) {
    std::vector<typename E::poly_type> f(n);
    race_each("matrix_charpoly", 1, [&](size_t i, size_t) { CharPoly(f[i], A[i]); }, [&](Race &race, size_t i) { absorb(race, f[i].rep); });
  }
  lacking();
}

int main() {
  if (job.p == 2 && job.degree == 1) run(GF2());
  in_field([](auto zero) { run(zero); });
}
