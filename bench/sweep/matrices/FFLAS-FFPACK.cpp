// libraries: -lopenblas -lgivaro
#include <fflas-ffpack/fflas-ffpack-config.h>
#include <fflas-ffpack/fflas/fflas.h>
#include <fflas-ffpack/ffpack/ffpack.h>
#include <givaro/modular-balanced.h>

#include "race.h"

// The library itself moves to floats when the prime is small enough.
using Field = Givaro::ModularBalanced<double>;

static std::vector<double> read(const Field &F, const Input &input) {
  std::vector<double> M(input.labels.size());
  for (size_t i = 0; i < M.size(); i++) F.init(M[i], input.labels[i].get_d());
  return M;
}

int main() {
  if (job.degree > 1 || job.p == 2 || job.p > (1 << 26)) lacking();
  const Field F(job.p.get_d());
  const size_t n = job.size;
  std::vector<double> A = read(F, job.inputs[0]), B = read(F, job.inputs.back()), C;
  auto race = [&](size_t entries, auto work) {
    Race timed([&] { C.resize(entries), work(); });
    for (double e : C) timed.absorb(mpz_class(e < 0 ? e + job.p.get_d() : e));
    timed.report();
  };
  using FFLAS::FflasNoTrans;
  int nullity;
  if (job.op == "matrix_product") {
    race(n * n, [&] { FFLAS::fgemm(F, FflasNoTrans, FflasNoTrans, n, n, n, F.one, A.data(), n, B.data(), n, F.zero, C.data(), n); });
  }
  if (job.op == "matrix_rank") race(1, [&] { C[0] = FFPACK::Rank(F, n, n, A.data(), n); });
  if (job.op == "matrix_det") race(1, [&] { FFPACK::Det(F, C[0], n, A.data(), n); });
  // Invert, which is not used, gave wrong answers where pivots had to be moved.
  if (job.op == "matrix_inverse") race(n * n, [&] { FFPACK::Invert2(F, n, A.data(), n, C.data(), n, nullity); });
  if (job.op == "matrix_solve") race(n, [&] { FFPACK::Solve(F, n, A.data(), n, C.data(), 1, B.data(), 1); });
  lacking();
}
