// libraries: -lflint
#include "flint.h"

#include <flint/fq_default_mat.h>
#include <flint/fq_default_poly.h>

#include "many.h"

static void absorb(Race &race, fq_default_mat_t M) {
  for (long r = 0; r < fq_default_mat_nrows(M, F); r++) {
    for (long c = 0; c < fq_default_mat_ncols(M, F); c++) {
      fq_default_mat_entry(field.scratch, M, r, c, F);
      race.absorb(field.label(field.scratch));
    }
  }
}

int main() {
  const long n = job.size;
  const size_t count = job.inputs.size();
  const bool solving = job.op.find("solve") != std::string::npos;
  std::vector<fq_default_mat_struct> A(count), C(count);
  std::vector<fq_default_poly_struct> f(count);
  for (size_t k = 0; k < count; k++) {
    const auto &labels = job.inputs[k].labels;
    const long cols = solving && k % 2 ? 1 : n;
    fq_default_mat_init(&A[k], labels.size() / cols, cols, F);
    for (size_t i = 0; i < labels.size(); i++) fq_default_mat_entry_set(&A[k], i / cols, i % cols, field.element(labels[i]), F);
    fq_default_mat_init(&C[k], n, solving ? 1 : n, F);
    fq_default_poly_init(&f[k], F);
  }
  auto result = [&](Race &race, size_t i) { absorb(race, &C[i]); };
  race_each("matrix_product", 2, [&](size_t i, size_t k) { fq_default_mat_mul(&C[i], &A[k], &A[k + 1], F); }, result);
  race_each("matrix_inverse", 1, [&](size_t i, size_t) { fq_default_mat_inv(&C[i], &A[i], F); }, result);
  race_each("matrix_solve", 2, [&](size_t i, size_t k) { fq_default_mat_solve(&C[i], &A[k], &A[k + 1], F); }, result);
  race_each("matrix_rref", 1, [&](size_t i, size_t) { fq_default_mat_rref(&A[i], F); }, [&](Race &race, size_t i) { absorb(race, &A[i]); });
  race_each("matrix_charpoly", 1, [&](size_t i, size_t) { fq_default_mat_charpoly(&f[i], &A[i], F); }, [&](Race &race, size_t i) {
    for (long k = 0; k <= n; k++) {
      fq_default_poly_get_coeff(field.scratch, &f[i], k, F);
      race.absorb(field.label(field.scratch));
    }
  });

  std::vector<mp_limb_t> numbers(count);
  std::vector<slong> order(n);
  auto number = [&](Race &race, size_t i) { race.absorb(numbers[i]); };
  race_each("matrix_rank", 1, [&](size_t i, size_t) { numbers[i] = fq_default_mat_lu(order.data(), &A[i], 0, F); }, number);
  if (F->type == FQ_DEFAULT_NMOD) {
    race_each("matrix_det", 1, [&](size_t i, size_t) { numbers[i] = nmod_mat_det(A[i].nmod); }, number);
    race_each("matrix_power", 1, [&](size_t i, size_t) { nmod_mat_pow(C[i].nmod, A[i].nmod, 1000003); }, result);
  }
  lacking();
}
