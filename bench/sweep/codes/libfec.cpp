// libraries: -lfec
#include "race.h"

extern "C" {
#include <fec.h>
}

int main() {
  const long n = (1 << job.degree) - 1, k = n - job.size;
  const Input &input = job.inputs[0];
  int modulus = 0;
  for (long i = 0; i <= job.degree; i++) modulus |= job.modulus[i].get_ui() << i;
  void *code = init_rs_char(job.degree, modulus, 1, 1, job.size, 0);
  std::vector<unsigned char> words(input.rows * n);
  for (long r = 0; r < input.rows; r++) {
    for (long c = 0; c < input.cols; c++) words[r * n + c] = input.at(r, c).get_ui();
  }
  auto race = [&](auto step) {
    Race timed([&] {
      for (long r = 0; r < input.rows; r++) step(&words[r * n]);
    });
    for (unsigned char symbol : words) timed.absorb(symbol);
    timed.report();
  };
  if (job.op == "word_encode") race([&](unsigned char *w) { encode_rs_char(code, w, w + k); });
  if (job.op == "word_decode") race([&](unsigned char *w) { decode_rs_char(code, w, nullptr, 0); });
  lacking();
}
