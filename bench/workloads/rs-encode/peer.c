// libraries: -lfec
#include "libfec.h"

int main(void) {
    int count;
    block *blocks = read_blocks(K, &count);
    double start = seconds();
    for (int i = 0; i < count; i++) encode_rs_8(blocks[i], blocks[i] + K, 0);
    report(seconds() - start, blocks, count, N - 1);
}
