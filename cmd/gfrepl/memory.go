package main

import (
	"os"
	"runtime/debug"
)

const (
	// usualHeap is the size at which garbage is collected eagerly. It leaves room,
	// inside 2 GiB, for the address space that the runtime reserves.
	usualHeap = 1 << 30
	// ballastSize spaces out the collections of a small heap. The ballast is
	// never written to, so it takes no real memory.
	ballastSize = 8 << 20
)

// tuneCollector sets up the garbage collector, unless the environment has.
// The ballast that it returns must be kept alive.
func tuneCollector() (ballast []byte) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(min(usualHeap, allowedMemory()/4*3)))
	}
	if os.Getenv("GOGC") == "" {
		ballast = make([]byte, ballastSize)
	}
	return ballast
}
