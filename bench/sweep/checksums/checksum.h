#include "race.h"

// Times a checksum of the input block, repeated to the job's size.
template <class Checksum>
void race(const char *op, Checksum checksum) {
  if (job.op != op) return;
  std::vector<unsigned char> data(job.size);
  const auto &block = job.inputs[0].labels;
  for (size_t i = 0; i < data.size(); i++) data[i] = block[i % block.size()].get_ui();
  unsigned long sum;
  Race timed([&] { sum = checksum(data.data(), data.size()); });
  timed.absorb(sum);
  timed.report();
}
