// libraries: -lisal
#include <isa-l/erasure_code.h>

#include "race.h"

// ISA-L is given its own layout, a buffer for each position, and writes only the check symbols.
int main() {
  const Input &messages = job.inputs[0], &checks = job.inputs[1];
  const long k = checks.rows, r = checks.cols, count = job.op == "bulk_encode" ? 40000 : job.size;
  std::vector<unsigned char> factors(k * r), tables(32 * k * r);
  std::vector<unsigned char *> data(k), parity(r);
  for (long i = 0; i < k; i++) {
    data[i] = new unsigned char[count];
    for (long w = 0; w < count; w++) data[i][w] = messages.at(w % messages.rows, i).get_ui();
    for (long j = 0; j < r; j++) factors[j * k + i] = checks.at(i, j).get_ui();
  }
  Race race([&] {
    for (auto &buffer : parity) buffer = new unsigned char[count];
    ec_init_tables(k, r, factors.data(), tables.data());
    ec_encode_data(count, k, r, tables.data(), data.data(), parity.data());
  });
  for (long w = count - 200; w < count; w++) {
    for (long j = 0; j < r; j++) race.absorb(parity[j][w]);
  }
  race.report();
}
