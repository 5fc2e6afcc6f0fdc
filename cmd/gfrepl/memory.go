package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// usualHeap is the size at which garbage is collected eagerly. It leaves room,
	// inside 2 GiB, for the address space that the runtime reserves.
	usualHeap = 1 << 30
	// leastGarbage is how much may be allocated between collections, however small the heap.
	leastGarbage = 16 << 20
	// smallHeap is what the runtime takes a smaller heap to be, when it sets its goal.
	smallHeap = 4 << 20
)

// tuneCollector sets up the garbage collector, unless the environment has.
func tuneCollector() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(min(usualHeap, allowedMemory()/4*3)))
	}
	if os.Getenv("GOGC") == "" {
		paceCollector(0, 0)
	}
}

// paceCollector sets when the next collection comes, and runs again after it.
func paceCollector(live, scanned uint64) {
	debug.SetGCPercent(growthPercent(live, scanned))
	runtime.AddCleanup(new(*byte), func(struct{}) {
		heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
		metrics.Read(heap)
		paceCollector(heap[0].Value.Uint64(), heap[1].Value.Uint64())
	}, struct{}{})
}

// growthPercent returns how far a heap may grow before it is collected. The cost of
// a collection is in the part that it scans for pointers, so a heap of packed
// symbols can be collected often, and then peaks at little more than it holds.
func growthPercent(live, scanned uint64) int {
	garbage := max(leastGarbage, min(live, live/4+scanned))
	return int(100 * garbage / max(live, smallHeap))
}
