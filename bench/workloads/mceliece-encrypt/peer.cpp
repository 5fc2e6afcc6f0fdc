#include "botan.h"

int main() { peer::messages(peer::length(), 1000, peer::Timed::encryption); }
