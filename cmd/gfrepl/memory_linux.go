package main

import (
	"fmt"
	"math"
	"os"

	"golang.org/x/sys/unix"
)

// allowedMemory returns how much more memory the process may take, under ulimit or in a container.
func allowedMemory() uint64 {
	allowed := uint64(math.MaxUint64)
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_DATA, &limit) == nil {
		allowed = limit.Cur
	}
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) == nil && limit.Cur != unix.RLIM_INFINITY {
		// The runtime has already reserved much address space that it will never fill.
		pages, _ := numberIn("/proc/self/statm")
		const leastHeap = 64 << 20
		allowed = min(allowed, limit.Cur-min(limit.Cur, pages*uint64(os.Getpagesize()))+leastHeap)
	}
	if most, ok := numberIn("/sys/fs/cgroup/memory.max"); ok {
		allowed = min(allowed, most)
	}
	return allowed
}

// numberIn returns the number with which a file starts.
func numberIn(path string) (n uint64, ok bool) {
	data, err := os.ReadFile(path)
	if err == nil {
		_, err = fmt.Sscan(string(data), &n)
	}
	return n, err == nil
}
