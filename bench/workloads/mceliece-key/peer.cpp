#include "botan.h"

int main() { peer::keys(peer::length(), 10); }
