// Package pages allocates large arrays that will be written all over. Fresh memory takes a fault
// for each 4 KB, which can cost more than the work done in it, so they ask for huge pages.
package pages

import "unsafe"

const (
	hugeBytes = 2 << 20
	// leastScratch is the size whose faults cost well more than clearing whole huge pages.
	leastScratch = hugeBytes / 2
)

// Make returns n zeros, of a type without pointers. It takes no more of the heap than make.
func Make[T any](n int) []T {
	items := make([]T, n)
	if all := bytesOf(items); len(all) >= hugeBytes {
		adviseHuge(all)
	}
	return items
}

// Scratch is Make for a short-lived array. It takes up to 4 MB more, so that all of it lies in huge pages.
func Scratch[T any](n int) []T {
	var item T
	size := n * int(unsafe.Sizeof(item))
	if size < leastScratch || !hasHugePages {
		return make([]T, n)
	}
	size = (size + hugeBytes - 1) &^ (hugeBytes - 1)
	all := make([]byte, size+hugeBytes)
	inner := all[toBoundary(all):][:size]
	adviseHuge(inner)
	return unsafe.Slice((*T)(unsafe.Pointer(&inner[0])), size/int(unsafe.Sizeof(item)))[:n]
}

// Grown returns n items of a scratch buffer, which it replaces if it is too short. They may hold anything.
func Grown[T any](buffer *[]T, n int) []T {
	if cap(*buffer) < n {
		*buffer = Scratch[T](n)
	}
	return (*buffer)[:n]
}

func bytesOf[T any](items []T) []byte {
	var item T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), len(items)*int(unsafe.Sizeof(item)))
}

func toBoundary(b []byte) int { return int(-uintptr(unsafe.Pointer(&b[0])) & (hugeBytes - 1)) }
