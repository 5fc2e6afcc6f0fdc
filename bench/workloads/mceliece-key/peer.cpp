// libraries: -I/usr/include/botan-2 -lbotan-2
#include "botan.h"

int main() { peer::keys(peer::length(), 10); }
