//go:build !purego

package digits

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Vectorised reports whether the kernels use vector instructions.
func Vectorised() bool { return cpu.X86.HasAVX2 }

func address[T any](s []T) *byte { return (*byte)(unsafe.Pointer(unsafe.SliceData(s))) }

func combine[T lane](dst, addend, weights []T, rows strided[T], d *divisor) {
	if !Vectorised() || len(weights) == 0 {
		combinePortable(dst, addend, weights, rows, d)
		return
	}
	size, n := sizeOf[T](), len(dst)
	_ = rows.row(len(weights)-1, n)
	combineAVX2(address(dst), address(addend[:n]), address(weights), address(rows.row(0, n)), &d.p, size, n*size, len(weights), size, int(rows.step)*size)
}

func combineEach[T lane](dst, addend []T, weights, rows strided[T], count int, d *divisor) {
	if !Vectorised() {
		combineEachPortable(dst, addend, weights, rows, count, d)
		return
	}
	size, n := sizeOf[T](), len(dst)
	_, _ = weights.row(count-1, n), rows.row(count-1, n)
	combineEachAVX2(address(dst), address(addend[:n]), address(weights.row(0, n)), address(rows.row(0, n)), &d.p, size, n*size, count, int(weights.step)*size, int(rows.step)*size)
}

// divide never meets lanes of 64 bits, which are given one digit each.
func divide[T lane](rest, quotients []T, d *divisor) {
	if !Vectorised() {
		dividePortable(rest, quotients, d)
		return
	}
	divideAVX2(address(rest), address(quotients[:len(rest)]), &d.p, sizeOf[T](), len(rest)*sizeOf[T]())
}

func (b *Bytes) mulAddVectors(dst, src []byte, c byte) (done int) {
	if done = len(src) &^ (vectorBytes - 1); done == 0 || !Vectorised() {
		return 0
	}
	images := &b.images[int(c)*b.m*b.parts][0]
	if b.p == 3 {
		mulAddTrits(&dst[0], &src[0], images, &b.own[0][0], b.m-1, done, 3, 9, 1<<16/9+1)
	} else {
		mulAddDigits(&dst[0], &src[0], images, &b.own[0][0], b.m-1, done, b.p, b.p, 1<<16/b.p+1)
	}
	return done
}
