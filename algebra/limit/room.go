package limit

import (
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"gfrepl/algebra/report"
)

// CheckRoom refuses a large allocation that would take the process past the Go
// runtime's memory limit, since to ask for more than the system allows ends the
// process. With no limit set it refuses nothing, whatever the process holds.
// what names the thing for the error, as in "a 9000 x 9000 matrix over GF(7)".
func CheckRoom(bytes int, what func() string) error {
	if bytes < megabyte || hasRoom(int64(bytes)) {
		return nil
	}
	return report.Errorf("%s would take %d MB, which is more memory than is left under the limit", what(), bytes/megabyte)
}

func hasRoom(bytes int64) bool {
	most := debug.SetMemoryLimit(-1)
	// The limit is soft, and is set some way below the hard one. A request that is
	// small beside it fits in that margin, even in a process that is over the limit.
	if most == math.MaxInt64 || bytes < min(most/16, Bytes/2) || HeapBytes() <= most-bytes {
		return true
	}
	runtime.GC()
	return HeapBytes() <= most-bytes
}

// HeapBytes returns what the whole process holds, with the garbage that is not yet
// collected. It is quick, and is an upper bound on what any part of the process holds.
func HeapBytes() int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
