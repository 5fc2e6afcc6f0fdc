// Package weight searches linear codes for light words and counts their words
// by weight. A code is given by a matrix of full row rank.
package weight

import (
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/parallel"
)

// each runs tasks 0 to n-1 on all cores.
func each(n int, task func(i int)) {
	_ = parallel.For(parallel.Workers(n), n, func(_, i int) error { // no task fails
		task(i)
		return nil
	})
}

// enumeratedSize is the largest field whose multiples of a row are listed.
const enumeratedSize = 1 << 16

// packing stores a word more tightly than field.Vec does, so that a few integer
// operations add many symbols. A symbol is a run of base-p digits; in odd
// characteristic each digit has a spare top bit for the carry. No symbol
// straddles two limbs.
type packing struct {
	f                     *field.Field
	q, p                  int
	length, limbs         int
	digitBits, symbolBits int
	perLimb               int
	symbolTops, digitTops uint64
	toOverflow            uint64 // 2^(digitBits-1) - p in every digit
}

// isEnumerable reports whether f is small enough for newPacking.
func isEnumerable(f *field.Field) bool {
	q, small := f.SmallSize()
	return small && q <= enumeratedSize
}

func newPacking(f *field.Field, length int) *packing {
	k := &packing{f: f, length: length, digitBits: 1}
	k.q, _ = f.SmallSize()
	if k.p, _ = f.PrimeField().SmallSize(); k.p > 2 {
		k.digitBits = bits.Len(uint(k.p)) + 1
	}
	k.symbolBits = k.digitBits * f.Degree()
	k.perLimb = 64 / k.symbolBits
	k.limbs = max(1, (length+k.perLimb-1)/k.perLimb)
	for i := range k.perLimb {
		k.symbolTops |= 1 << ((i+1)*k.symbolBits - 1)
	}
	for i := 0; k.p > 2 && i < k.perLimb*f.Degree(); i++ {
		k.digitTops |= 1 << ((i+1)*k.digitBits - 1)
		k.toOverflow |= uint64(1<<(k.digitBits-1)-k.p) << (i * k.digitBits)
	}
	return k
}

// pack appends v to limbs.
func (k *packing) pack(limbs []uint64, v field.Vec) []uint64 {
	start := len(limbs)
	limbs = append(limbs, make([]uint64, k.limbs)...)
	if k.q == 2 {
		copy(limbs[start:], v.Words())
		return limbs
	}
	for i := range v.Len() {
		shift := i % k.perLimb * k.symbolBits
		for label := v.At(i).Uint64(); label > 0; label /= uint64(k.p) {
			limbs[start+i/k.perLimb] |= label % uint64(k.p) << shift
			shift += k.digitBits
		}
	}
	return limbs
}

// add sets sum to a + b. In odd characteristic a digit s < 2p is at least p just if
// s + toOverflow sets its top bit, and those digits lose p.
func (k *packing) add(sum, a, b []uint64) {
	if k.p == 2 {
		for i := range sum {
			sum[i] = a[i] ^ b[i]
		}
		return
	}
	for i := range sum {
		s := a[i] + b[i]
		sum[i] = s - (s+k.toOverflow)&k.digitTops>>(k.digitBits-1)*uint64(k.p)
	}
}

// distance returns the weight of a - b.
func (k *packing) distance(a, b []uint64) (weight int) {
	for i, limb := range a {
		weight += differing(limb^b[i], k.symbolTops)
	}
	return weight
}

// differing counts the symbols of x that are not 0, given their top bits. Adding ones to all of a symbol's
// lower bits carries into its top bit unless they are 0.
func differing(x, tops uint64) int { return bits.OnesCount64((x&^tops + ^tops | x) & tops) }
