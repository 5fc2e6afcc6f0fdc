// libraries: -lz
#include <zlib.h>

#include "checksum.h"

int main() {
  race("crc_32", [](auto data, long n) { return crc32_z(0, data, n); });
  lacking();
}
