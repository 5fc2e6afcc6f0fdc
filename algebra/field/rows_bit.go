package field

import (
	"math/bits"

	"gfrepl/algebra/internal/simd"
)

// bitRows is the kernels of GF(2), where the only nonzero scalar is 1.
type bitRows struct{}

func (bitRows) addMul(v Vec, at int, _ Elem, w Vec, lo, hi int) {
	xorBits(v.room(), at, w.room(), lo, hi-lo)
}

func (bitRows) scale(Vec, Elem) {}

func (bitRows) mulEach(v, w Vec) {
	words := v.Words()
	for i, word := range w.Words() {
		words[i] &= word
	}
}

func (bitRows) dot(v, w Vec) Elem {
	var sum uint64
	words := v.Words()
	for i, word := range w.room()[:len(words)] {
		sum ^= words[i] & word
	}
	return Label(uint64(bits.OnesCount64(sum) & 1))
}

func (bitRows) eval(v Vec, _ Elem) Elem { return Label(uint64(v.Weight() & 1)) }

// bitsAt returns n bits of src from bit lo, for 0 < n <= 64.
func bitsAt(src []uint64, lo, n int) uint64 {
	word := src[lo>>6] >> (lo & 63)
	if lo&63+n > 64 {
		word |= src[lo>>6+1] << (64 - lo&63)
	}
	return word & (1<<n - 1)
}

// xorBits adds n bits of src from bit lo to dst from bit at.
func xorBits(dst []uint64, at int, src []uint64, lo, n int) {
	if head := min(n, -at&63); head > 0 {
		dst[at>>6] ^= bitsAt(src, lo, head) << (at & 63)
		at, lo, n = at+head, lo+head, n-head
	}
	if whole := n >> 6; whole > 0 {
		to, from := dst[at>>6:][:whole], src[lo>>6:]
		if shift := uint(lo & 63); shift == 0 {
			simd.Xor(to, from[:whole])
		} else {
			previous := from[0]
			for i, word := range from[1:][:len(to)] {
				to[i] ^= previous>>(shift&63) | word<<(-shift&63)
				previous = word
			}
		}
	}
	if tail := n & 63; tail > 0 {
		dst[(at+n)>>6] ^= bitsAt(src, lo+n-tail, tail)
	}
}

// clearBits zeroes bits lo to hi-1.
func clearBits(words []uint64, lo, hi int) {
	if head := min(hi-lo, -lo&63); head > 0 {
		words[lo>>6] &^= (1<<head - 1) << (lo & 63)
		lo += head
	}
	clear(words[lo>>6 : hi>>6])
	if lo < hi && hi&63 != 0 {
		words[hi>>6] &^= 1<<(hi&63) - 1
	}
}

// copyRuns copies n runs of length bits. Each slice has the bit at which its first run starts, and the step to the next.
func copyRuns(dst []uint64, to, toStep int, src []uint64, from, fromStep, n, length int) {
	for ; length > 0; to, from, length = to+64, from+64, length-64 {
		copyShortRuns(dst, to, toStep, src, from, fromStep, n, min(length, 64)-1)
	}
}

// copyShortRuns is copyRuns for runs of last + 1 <= 64 bits.
func copyShortRuns(dst []uint64, to, toStep int, src []uint64, from, fromStep, n, last int) {
	mask := ^uint64(0) >> (^last & 63)
	for ; n > 0; n, to, from = n-1, to+toStep, from+fromStep {
		// Where a run lies in one word, the second operand falls outside the mask.
		run := (src[from>>6]>>(from&63) | src[(from+last)>>6]<<1<<(^from&63)) & mask
		dst[to>>6] = dst[to>>6]&^(mask<<(to&63)) | run<<(to&63)
		if to&63+last >= 64 {
			dst[to>>6+1] = dst[to>>6+1]&^(mask>>(-to&63)) | run>>(-to&63)
		}
	}
}
