//go:build !amd64 || purego

package digits

func combine[T lane](dst, addend, weights []T, rows strided[T], d *divisor) {
	combinePortable(dst, addend, weights, rows, d)
}

func combineEach[T lane](dst, addend []T, weights, rows strided[T], count int, d *divisor) {
	combineEachPortable(dst, addend, weights, rows, count, d)
}

func divide[T lane](rest, quotients []T, d *divisor) { dividePortable(rest, quotients, d) }

// Vectorised reports whether the kernels use vector instructions.
func Vectorised() bool { return false }

func (b *Bytes) mulAddVectors(_, _ []byte, _ byte) (done int) { return 0 }
