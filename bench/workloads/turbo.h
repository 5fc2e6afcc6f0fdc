// The IT++ side of the turbo workloads: LTE's code of 1024 bits at 0.75 dB, for at most 6 iterations.
#pragma once

#include <itpp/itcomm.h>

#include <cstdio>
#include <cstdlib>
#include <ctime>

// Prints the time of a whole simulation, with its encoding and noise, and whether the frame error rate is between the bounds.
inline void decode_frames(const char *metric, double scale, double least, double most) {
  using namespace itpp;
  const int k = 1024, frames = std::atoi(std::getenv("BENCH_SIZE"));
  const double n0 = (3 * k + 12.0) / k / inv_dB(0.75);
  const ivec taps = "11 13";  // 13 and 15 in octal
  const bool stop_early = true;
  Turbo_Codec turbo;
  turbo.set_parameters(taps, taps, 4, lte_turbo_interleaver_sequence(k), 6, metric, scale, stop_early);
  turbo.set_awgn_channel_parameters(1, n0);
  RNG_reset(1);
  AWGN_Channel channel(n0 / 2);
  const std::clock_t start = std::clock();
  int wrong = 0;
  for (int i = 0; i < frames; i++) {
    bvec message = randb(k), word, decoded;
    turbo.encode(message, word);
    vec samples = channel(BPSK().modulate_bits(word));
    turbo.decode(samples, decoded);
    wrong += decoded != message;
  }
  std::fprintf(stderr, "%d frames of %d are wrong\n", wrong, frames);
  std::printf("%f %s\n", double(std::clock() - start) / CLOCKS_PER_SEC, least * frames < wrong && wrong < most * frames ? "true" : "false");
}
