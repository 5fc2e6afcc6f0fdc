// libraries: -lm4rie -lm4ri
#include <m4rie/m4rie.h>

#include "race.h"

static mzed_t *read(const gf2e *F, const Input &input) {
  mzed_t *M = mzed_init(F, input.rows, input.cols);
  for (long r = 0; r < input.rows; r++) {
    for (long c = 0; c < input.cols; c++) mzed_write_elem(M, r, c, input.at(r, c).get_ui());
  }
  return M;
}

int main() {
  if (job.p != 2 || job.degree < 2 || job.degree > 16) lacking();
  word modulus = 0;
  for (long i = 0; i <= job.degree; i++) modulus |= job.modulus[i].get_ui() << i;
  const gf2e *F = gf2e_init(modulus);
  mzed_t *A = read(F, job.inputs[0]), *B = read(F, job.inputs.back());
  auto race = [&](auto work) {
    Race timed(work);
    for (long r = 0; r < A->nrows; r++) {
      for (long c = 0; c < A->ncols; c++) timed.absorb(mzed_read_elem(A, r, c));
    }
    timed.report();
  };
  if (job.op == "matrix_product") race([&] { A = mzed_mul(nullptr, A, B); });
  if (job.op == "matrix_rref") race([&] { mzed_echelonize(A, 1); });
  if (job.op == "matrix_inverse") race([&] { A = mzed_invert_newton_john(nullptr, A); });
  if (job.op == "matrix_rank") {
    long rank;
    Race timed([&] { rank = mzed_echelonize(A, 0); });
    timed.absorb(rank);
    timed.report();
  }
  lacking();
}
