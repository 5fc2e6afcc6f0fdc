// libraries: -I/usr/include/botan-2 -lbotan-2
#include "botan.h"

int main() { peer::messages(peer::length(), 1000, peer::Timed::decryption); }
