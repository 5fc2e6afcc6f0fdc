// libraries: -litpp
#include "turbo.h"

int main() { decode_frames("LOGMAX", 0.75, 0.025, 0.08); }
