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
	debug.SetGCPercent(growthPercent(live, scanned, 0))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector(lastCollection()) }, struct{}{})
}

// lastCollection returns the bytes that it found alive, and those of the heap that hold pointers.
func lastCollection() (live, scanned uint64) {
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(heap)
	return heap[0].Value.Uint64(), heap[1].Value.Uint64()
}

// makeRoom puts off the next collection by the bytes of a new list. One that the list
// itself set off would only find it alive, and would slow every store into it meanwhile.
func makeRoom(bytes int) {
	if os.Getenv("GOGC") != "" {
		return
	}
	live, scanned := lastCollection()
	percent := growthPercent(live, scanned, uint64(bytes))
	if before := debug.SetGCPercent(percent); before > percent {
		debug.SetGCPercent(before)
	}
}

// growthPercent returns how far a heap may grow before it is collected. The cost of
// a collection is in the part that it scans for pointers, so a heap of packed
// symbols can be collected often, and then peaks at little more than it holds.
func growthPercent(live, scanned, extra uint64) int {
	garbage := extra + max(leastGarbage, min(live, live/4+scanned))
	return int(100 * garbage / max(live, smallHeap))
}
