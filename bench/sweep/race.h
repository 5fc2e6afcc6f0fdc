// What the sweep's C++ programs share: the inputs, the clock and the report.
#include <gmpxx.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

struct Input {
  long rows, cols;
  std::vector<mpz_class> labels;
  const mpz_class &at(long row, long col) const { return labels[row * cols + col]; }
};

// The first input is the field: p, then the coefficients of its modulus.
struct Job {
  std::string op = std::getenv("BENCH_OP");
  long size = std::atol(std::getenv("BENCH_SIZE"));
  mpz_class p;
  long degree;
  std::vector<mpz_class> modulus;
  std::vector<Input> inputs;

  Job() {
    std::ifstream file(std::string(std::getenv("BENCH_DIR")) + "/inputs");
    for (Input input; file >> input.rows >> input.cols; inputs.push_back(input)) {
      input.labels.resize(input.rows * input.cols);
      for (auto &label : input.labels) file >> label;
    }
    p = inputs[0].labels[0];
    modulus.assign(inputs[0].labels.begin() + 1, inputs[0].labels.end());
    degree = modulus.size() - 1;
    inputs.erase(inputs.begin());
  }

  std::vector<mpz_class> digits(mpz_class label) const {
    std::vector<mpz_class> found;
    for (; label > 0; label /= p) found.push_back(label % p);
    return found;
  }
};

inline const Job job;

// Reports the time of one operation, and the hash of the labels that it is then given.
class Race {
  double seconds;
  unsigned long hash = 0;
  static constexpr unsigned long prime = 1000000007;

 public:
  template <class Run>
  explicit Race(Run run) {
    const auto start = std::chrono::steady_clock::now();
    run();
    seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  void absorb(const mpz_class &label) { hash = (31 * hash + mpz_fdiv_ui(label.get_mpz_t(), prime)) % prime; }
  [[noreturn]] void report() const {
    std::printf("%.7f %lu\n", seconds, hash);
    std::exit(0);
  }
};

// Says that this peer does not have the operation in this field.
[[noreturn]] inline void lacking() {
  std::puts("0 lacking");
  std::exit(0);
}
