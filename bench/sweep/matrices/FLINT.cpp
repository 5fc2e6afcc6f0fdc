// libraries: -lflint
#include "flint.h"

#include <flint/fq_default_mat.h>
#include <flint/fq_default_poly.h>

static void read(fq_default_mat_t M, const Input &input, long rows, long cols) {
  fq_default_mat_init(M, rows, cols, F);
  for (long i = 0; i < rows * cols; i++) fq_default_mat_entry_set(M, i / cols, i % cols, field.element(input.labels[i]), F);
}

template <class Work>
static void race(fq_default_mat_t result, Work work) {
  Race timed(work);
  for (long r = 0; r < fq_default_mat_nrows(result, F); r++) {
    for (long c = 0; c < fq_default_mat_ncols(result, F); c++) {
      fq_default_mat_entry(field.scratch, result, r, c, F);
      timed.absorb(field.label(field.scratch));
    }
  }
  timed.report();
}

int main() {
  const long n = job.size, cols = job.op == "matrix_solve" ? 1 : n;
  fq_default_mat_t A, B, C;
  read(A, job.inputs[0], job.inputs[0].rows, n);
  if (job.inputs.size() > 1) read(B, job.inputs[1], n, cols);
  fq_default_mat_init(C, n, cols, F);
  if (job.op == "matrix_product") race(C, [&] { fq_default_mat_mul(C, A, B, F); });
  if (job.op == "matrix_inverse") race(C, [&] { fq_default_mat_inv(C, A, F); });
  if (job.op == "matrix_solve") race(C, [&] { fq_default_mat_solve(C, A, B, F); });
  if (job.op == "matrix_rref") race(A, [&] { fq_default_mat_rref(A, F); });
  if (job.op == "matrix_rank") {
    long rank;
    std::vector<slong> order(n);
    Race timed([&] { rank = fq_default_mat_lu(order.data(), A, 0, F); });
    timed.absorb(rank);
    timed.report();
  }
  if (job.op == "matrix_det" && F->type == FQ_DEFAULT_NMOD) {
    mp_limb_t det;
    Race timed([&] { det = nmod_mat_det(A->nmod); });
    timed.absorb(det);
    timed.report();
  }
  if (job.op == "matrix_charpoly") {
    fq_default_poly_t f;
    fq_default_poly_init(f, F);
    Race timed([&] { fq_default_mat_charpoly(f, A, F); });
    for (long i = 0; i <= n; i++) {
      fq_default_poly_get_coeff(field.scratch, f, i, F);
      timed.absorb(field.label(field.scratch));
    }
    timed.report();
  }
  lacking();
}
