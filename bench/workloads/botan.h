// The McEliece peer: Botan at t = 50. It offers the scheme only as a KEM, so its
// encryption and decryption times include one SHA-256 of under a kilobyte.
#include <botan/chacha_rng.h>
#include <botan/mceliece.h>
#include <botan/pubkey.h>
#include <botan/system_rng.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace peer {

using Bytes = Botan::secure_vector<uint8_t>;

constexpr size_t errors = 50, secret_size = 32;
constexpr const char *kdf = "KDF1(SHA-256)";

inline size_t length() { return std::atoi(std::getenv("BENCH_SIZE")); }

// each returns the mean seconds of operation(0), ..., operation(count - 1).
template <typename Operation> double each(int count, Operation operation) {
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < count; i++) operation(i);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / count;
}

// keys prints the mean time to make a key, and how many keys had n - mt message bits.
inline void keys(size_t n, int count) {
  Botan::ChaCha_RNG rng(Botan::system_rng());
  size_t m = 0;
  while ((size_t{1} << m) < n) m++;
  int full = 0;
  const double seconds = each(count, [&](int) {
    full += Botan::McEliece_PrivateKey(rng, n, errors).get_message_word_bit_length() == n - m * errors;
  });
  std::printf("%.9f %d\n", seconds, full);
}

enum class Timed { encryption, decryption };

// messages prints the mean time of one direction, and how many messages came back.
inline void messages(size_t n, int count, Timed timed) {
  Botan::ChaCha_RNG rng(Botan::system_rng());
  const Botan::McEliece_PrivateKey key(rng, n, errors);
  Botan::PK_KEM_Encryptor encryptor(key, rng, kdf);
  Botan::PK_KEM_Decryptor decryptor(key, rng, kdf);
  std::vector<Bytes> ciphertexts(count), secrets(count);
  int returned = 0;
  const double there = each(count, [&](int i) { encryptor.encrypt(ciphertexts[i], secrets[i], secret_size, rng); });
  const double back = each(count, [&](int i) {
    returned += decryptor.decrypt(ciphertexts[i].data(), ciphertexts[i].size(), secret_size) == secrets[i];
  });
  std::printf("%.9f %d\n", timed == Timed::encryption ? there : back, returned);
}

}  // namespace peer
