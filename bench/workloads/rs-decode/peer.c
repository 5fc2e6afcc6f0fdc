// libraries: -lfec
#include "libfec.h"

int main(void) {
    int count;
    block *blocks = read_blocks(N, &count);
    double start = seconds();
    for (int i = 0; i < count; i++) decode_rs_8(blocks[i], NULL, 0, 0);
    report(seconds() - start, blocks, count, 0);
}
