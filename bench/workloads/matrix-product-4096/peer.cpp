// libraries: -I/usr/include/botan-2 -lbotan-2 -lm4ri
#include "matrices.h"

int main() { binary_product(); }
