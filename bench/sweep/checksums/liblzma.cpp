// libraries: -llzma
#include <lzma.h>

#include "checksum.h"

int main() {
  race("crc_32", [](auto data, long n) { return lzma_crc32(data, n, 0); });
  race("crc_64_xz", [](auto data, long n) { return lzma_crc64(data, n, 0); });
  lacking();
}
