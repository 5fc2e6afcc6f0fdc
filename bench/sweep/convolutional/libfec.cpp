// libraries: -lfec
#include "race.h"

extern "C" {
#include <fec.h>
}

template <class Create, class Init, class Update, class Chainback>
[[noreturn]] void viterbi(long outputs, Create create, Init init, Update update, Chainback chainback) {
  std::vector<unsigned char> samples;
  for (auto &label : job.inputs[0].labels) samples.push_back(label.get_ui());
  const long steps = samples.size() / outputs, length = steps - (job.size - 1);
  std::vector<unsigned char> message(length / 8 + 1);
  Race timed([&] {
    void *decoder = create(length);
    init(decoder, 0);
    update(decoder, samples.data(), steps);
    chainback(decoder, message.data(), length, 0);
  });
  for (long i = 0; i < length; i++) timed.absorb(message[i / 8] >> (7 - i % 8) & 1);
  timed.report();
}

int main() {
  if (job.op == "viterbi_half" && job.size == 7) viterbi(2, create_viterbi27, init_viterbi27, update_viterbi27_blk, chainback_viterbi27);
  if (job.op == "viterbi_half") viterbi(2, create_viterbi29, init_viterbi29, update_viterbi29_blk, chainback_viterbi29);
  if (job.op == "viterbi_third") viterbi(3, create_viterbi39, init_viterbi39, update_viterbi39_blk, chainback_viterbi39);
  if (job.op == "viterbi_sixth") viterbi(6, create_viterbi615, init_viterbi615, update_viterbi615_blk, chainback_viterbi615);
  lacking();
}
