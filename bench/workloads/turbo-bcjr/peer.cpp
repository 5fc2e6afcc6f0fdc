// libraries: -litpp
#include "turbo.h"

int main() { decode_frames("TABLE", 1, 0.008, 0.045); }
