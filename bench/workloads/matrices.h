// Common parts of the M4RI and M4RIE peers.
#pragma once

#include <botan/hash.h>
#include <botan/stream_cipher.h>
#include <m4ri/m4ri.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <initializer_list>

inline int bench_side() { return std::atoi(std::getenv("BENCH_SIZE")); }

// The stream that gfrepl draws from after seed(1). Reading the matrices from it
// spares both sides a text file of hundreds of megabytes.
class SeedOne {
  std::unique_ptr<Botan::StreamCipher> cipher = Botan::StreamCipher::create_or_throw("ChaCha(20)");

 public:
  SeedOne() {
    const uint8_t nonce[12] = {};
    cipher->set_key(Botan::HashFunction::create_or_throw("SHA-256")->process(std::string("gfrepl seed 1")));
    cipher->set_iv(nonce, sizeof nonce);
  }

  // Fills m as random_matrix does: row by row, in whole words.
  mzd_t *fill(mzd_t *m) {
    for (rci_t i = 0; i < m->nrows; i++) {
      word *row = mzd_row(m, i);
      cipher->write_keystream(reinterpret_cast<uint8_t *>(row), sizeof(word) * m->width);
      row[m->width - 1] &= m->high_bitmask;
    }
    return m;
  }
};

template <class Work>
double cpu_seconds(Work work) {
  std::clock_t start = std::clock();
  work();
  return double(std::clock() - start) / CLOCKS_PER_SEC;
}

// Prints the rank of m, and the time of the fastest of the library's methods.
template <class Matrix>
void race_ranks(Matrix *m, Matrix *(*copy)(Matrix *, const Matrix *), std::initializer_list<rci_t (*)(Matrix *)> methods) {
  double best = 1e9;
  rci_t rank = 0;
  Matrix *scratch = nullptr;
  for (auto method : methods) {
    scratch = copy(scratch, m);
    best = std::min(best, cpu_seconds([&] { rank = method(scratch); }));
  }
  std::printf("%f %d\n", best, rank);
}

inline void binary_rank() {
  int n = bench_side();
  race_ranks<mzd_t>(SeedOne().fill(mzd_init(n, n)), mzd_copy,
                    {[](mzd_t *m) { return mzd_echelonize_m4ri(m, 0, 0); }, [](mzd_t *m) { return mzd_echelonize_pluq(m, 0); }});
}

// Prints the weight of a product, and the time of the faster of M4RI's methods.
inline void binary_product() {
  int n = bench_side();
  SeedOne stream;
  mzd_t *a = stream.fill(mzd_init(n, n)), *b = stream.fill(mzd_init(n, n)), *c = mzd_init(n, n);
  double best = cpu_seconds([&] { mzd_mul(c, a, b, 0); });
  best = std::min(best, cpu_seconds([&] { mzd_mul_m4rm(c, a, b, 0); }));
  long long weight = 0;
  for (rci_t i = 0; i < n; i++)
    for (wi_t j = 0; j < c->width; j++) weight += __builtin_popcountll(mzd_row(c, i)[j]);
  std::printf("%f %lld\n", best, weight);
}
