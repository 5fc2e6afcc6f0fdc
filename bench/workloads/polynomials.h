// What the polynomial peers share: their input, a clock and the report.
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

// Returns the labels of a polynomial's coefficients, constant first, from a word
// written as '0110' or as [0 1 12].
inline std::vector<long> read_labels(const char *name) {
  std::ifstream file(std::string(std::getenv("BENCH_DIR")) + "/" + name);
  if (file.get() == '[') return {std::istream_iterator<long>(file), std::istream_iterator<long>()};
  std::vector<long> labels;
  while (std::isdigit(file.peek())) labels.push_back(file.get() - '0');
  return labels;
}

// Returns an NTL polynomial over GF(2).
template <class Poly> Poly read_binary(const char *name) {
  Poly f;
  long i = 0;
  for (long label : read_labels(name)) SetCoeff(f, i++, label);
  return f;
}

inline double cpu_now() { return double(std::clock()) / CLOCKS_PER_SEC; }

// Prints the time, the number of factors and the sum of their squared degrees.
inline void report(double seconds, const std::vector<long> &degrees) {
  long squares = 0;
  for (long degree : degrees) squares += degree * degree;
  std::printf("%f %zu/%ld\n", seconds, degrees.size(), squares);
}

// Times one of NTL's factoring methods.
template <class Factors, class Method> void race_ntl(Method method) {
  Factors factors;
  const double start = cpu_now();
  method(factors);
  const double seconds = cpu_now() - start;
  std::vector<long> degrees;
  for (const auto &factor : factors) degrees.push_back(deg(factor.a));
  report(seconds, degrees);
}
