// libraries: -lisal
#include <isa-l/crc.h>
#include <isa-l/crc64.h>

#include "checksum.h"

int main() {
  race("crc_32", [](auto data, long n) { return crc32_gzip_refl(0, data, n); });
  race("crc_32_bzip2", [](auto data, long n) { return crc32_ieee(0, data, n); });
  race("crc_32c", [](auto data, long n) { return ~crc32_iscsi(data, n, ~0u); });
  race("crc_64_xz", [](auto data, long n) { return crc64_ecma_refl(0, data, n); });
  race("crc_64_we", [](auto data, long n) { return crc64_ecma_norm(0, data, n); });
  race("crc_16_t10", [](auto data, long n) { return crc16_t10dif(0, data, n); });
  lacking();
}
