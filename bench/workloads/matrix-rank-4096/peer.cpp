#include "matrices.h"

int main() { binary_rank(); }
