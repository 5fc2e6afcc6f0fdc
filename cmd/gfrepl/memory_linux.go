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
	if most, limited := addressLimit(); limited {
		// The runtime has already reserved much address space that it will never fill.
		pages, _ := numberIn("/proc/self/statm")
		const arena = 64 << 20 // the heap grows by these, and has one already
		free := most - min(most, pages*uint64(os.Getpagesize()))
		allowed = min(allowed, max(free/arena, 1)*arena)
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

// spareAddressSpace restarts the process if "ulimit -v" is set. A build without
// CGO_ENABLED=0 is linked to glibc, since readline imports net, and glibc reserves
// 64 MB for each thread unless it is told otherwise before the program starts.
func spareAddressSpace() {
	const arenas = "MALLOC_ARENA_MAX"
	_, told := os.LookupEnv(arenas)
	if _, limited := addressLimit(); !limited || told {
		return
	}
	if self, err := os.Executable(); err == nil {
		_ = unix.Exec(self, os.Args, append(os.Environ(), arenas+"=1")) // if it fails, this process will do
	}
}

func addressLimit() (bytes uint64, limited bool) {
	var limit unix.Rlimit
	err := unix.Getrlimit(unix.RLIMIT_AS, &limit)
	return limit.Cur, err == nil && limit.Cur != unix.RLIM_INFINITY
}
