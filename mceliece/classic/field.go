package classic

import (
	"gfrepl/mceliece/classic/internal/kernel"
)

type (
	plane = kernel.Plane
	batch = kernel.Batch
)

const (
	width = kernel.Width
	// mostBatches hold a value at each point of the largest field.
	mostBatches = 1 << kernel.MaxDegree / width
)

// gf is the field GF(2^m), named by m.
type gf int

// mul returns a·b in every lane.
func (f gf) mul(a, b *batch) (product batch) {
	kernel.Mul(int(f), &product, a, b)
	return product
}

// mulAdd adds a·b to dst, which is neither a nor b.
func (f gf) mulAdd(dst, a, b *batch) { kernel.MulAdd(int(f), dst, a, b) }

// invert returns a^(q-2) = a^2·a^4···a^(q/2) in every lane.
func (f gf) invert(a *batch) batch {
	square := f.mul(a, a)
	inverse := square
	for range f - 2 {
		square = f.mul(&square, &square)
		inverse = f.mul(&inverse, &square)
	}
	return inverse
}

// reverse returns the low m bits of x in the opposite order.
// Package bits would index a table by x.
func (f gf) reverse(x uint16) (reversed uint16) {
	for b := range f {
		reversed = reversed<<1 | x>>b&1
	}
	return reversed
}

// broadcast returns x in every lane.
func broadcast(x uint16) (v batch) {
	for b := range v {
		bit := -uint64(x >> b & 1)
		v[b] = plane{bit, bit, bit, bit}
	}
	return v
}

// lane returns the element in lane i.
func lane(v *batch, i int) (x uint16) {
	for b := range v {
		x |= uint16(v[b][i/64]>>(i%64)&1) << b
	}
	return x
}

// addLane adds x to lane i.
func addLane(v *batch, i int, x uint16) {
	for b := range v {
		v[b][i/64] ^= uint64(x>>b&1) << (i % 64)
	}
}

// add adds src to dst.
func add(dst, src *batch) { kernel.Gather(dst[:], src[:], 0, []uint64{^uint64(0)}) }

// rotated returns the lanes of v that are in mask, each moved up cyclically.
func rotated(v *batch, mask *plane, by int) (moved batch) {
	kernel.Rotate(&moved, v, mask, by)
	return moved
}

// lanesWhere returns the mask of the lanes that pass a test.
func lanesWhere(test func(i int) bool) (mask plane) {
	for i := range width {
		if test(i) {
			mask[i/64] |= 1 << (i % 64)
		}
	}
	return mask
}

// lanesFrom returns the mask of the lanes lo to hi-1.
func lanesFrom(lo, hi int) (mask plane) {
	below := func(n int) uint64 { return 1<<max(n, 0) - 1 }
	for w := range mask {
		mask[w] = below(hi-64*w) &^ below(lo-64*w)
	}
	return mask
}
