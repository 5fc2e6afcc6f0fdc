// libraries: -lntl
#include "ntl.h"

#include <NTL/mat_GF2E.h>
#include <NTL/mat_ZZ_p.h>
#include <NTL/mat_lzz_p.h>
#include <NTL/mat_lzz_pE.h>
#include <NTL/mat_poly_ZZ_p.h>
#include <NTL/mat_poly_lzz_p.h>

template <class E>
Mat<E> read(const Input &input) {
  Mat<E> M(INIT_SIZE, input.rows, input.cols);
  for (long r = 0; r < input.rows; r++) M[r] = row<E>(input, r);
  return M;
}

template <class E>
void run(E det) {
  Mat<E> A = read<E>(job.inputs[0]), B = read<E>(job.inputs.back()), C;
  Vec<E> v;
  auto race = [&](auto work) {
    const Race timed(work);
    for (long r = 0; r < C.NumRows(); r++) v.append(C[r]);
    report(timed, v);
  };
  if (job.op == "matrix_product") race([&] { mul(C, A, B); });
  if (job.op == "matrix_inverse") race([&] { inv(C, A); });
  if (job.op == "matrix_det") race([&] { v.append(determinant(A)); });
  if (job.op == "matrix_solve") race([&] { solve(det, A, v, B[0]); });
  if constexpr (!is_extension<E>) {
    typename E::poly_type f;
    if (job.op == "matrix_charpoly") race([&] { CharPoly(f, A), v = f.rep; });
  }
  if (job.op == "matrix_rank") {
    long rank;
    Race timed([&] { rank = gauss(A); });
    timed.absorb(rank);
    timed.report();
  }
}

int main() {
  in_field([](auto zero) { run(zero); });
}
