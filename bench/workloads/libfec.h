// What the two libfec peers share: the blocks, a clock and the report.
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 255, K = 223 };

typedef unsigned char block[N];

// Returns BENCH_SIZE blocks, each with its first `length` bytes from the input.
static block *read_blocks(size_t length, int *count) {
    char path[4096];
    snprintf(path, sizeof path, "%s/blocks", getenv("BENCH_DIR"));
    *count = atoi(getenv("BENCH_SIZE"));
    FILE *file = fopen(path, "rb");
    block *blocks = calloc(*count, sizeof(block));
    for (int i = 0; i < *count; i++) {
        if (!file || !blocks || fread(blocks[i], 1, length, file) != length) {
            perror(path);
            exit(1);
        }
    }
    fclose(file);
    return blocks;
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

// Prints the time, and the sum of one column.
static void report(double taken, block *blocks, int count, int column) {
    long sum = 0;
    for (int i = 0; i < count; i++) sum += blocks[i][column];
    printf("%.6f %ld\n", taken, sum);
}
