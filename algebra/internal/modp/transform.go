package modp

import (
	"math/bits"
	"slices"
)

const (
	// leaf is where the number-theoretic transform stops: at residues modulo
	// x^leaf - w, which fill a vector and are multiplied directly.
	leaf = 8
	// lanes is how many values the kernels take at a time.
	lanes = 2 * leaf
	// cached is the longest block that is taken a layer at a time.
	cached = 1 << 12
)

// transform multiplies polynomials modulo x^n - 1 and a prime below 2^30 that is
// 1 mod n/leaf. As in Harvey's method, values are reduced only as far as 2p or 4p.
//
// Block 0 is a residue modulo x^n - 1. Block b, modulo x^(2h) - w² with w the b-th
// twiddle, splits into blocks 2b and 2b + 1, modulo x^h - w and x^h + w.
type transform struct {
	modulus
	nonSquare uint32
	// twiddles[b] is a root of unity to the power of b with its bits reversed.
	// One table serves every length.
	twiddles, inverses []factor
}

func newTransform(prime transformPrime) transform {
	return transform{modulus: newModulus(prime.p), nonSquare: prime.nonSquare}
}

// grow extends the tables to serve length n.
func (t *transform) grow(n int) {
	p, have, want := t.p, len(t.twiddles), n/lanes
	if have >= want {
		return
	}
	t.twiddles, t.inverses = slices.Grow(t.twiddles, want-have)[:want], slices.Grow(t.inverses, want-have)[:want]
	t.twiddles[0], t.inverses[0] = newFactor(1, p), newFactor(1, p)
	have = max(have, 1)
	var roots [32]uint32 // roots[k] has order 4·2^k
	top := bits.Len(uint(want)) - 1
	for k, root := top-1, t.power(t.weight(t.nonSquare), (p-1)>>(top+1)); k >= 0; k, root = k-1, t.times(root, root) {
		roots[k] = root
	}
	for ; have < want; have *= 2 {
		root := roots[bits.Len(uint(have))-1]
		for i, known := range t.twiddles[:have] {
			next := newFactor(t.times(root, known.w), p)
			// Within an octave, the inverses are the negatives in reverse.
			t.twiddles[have+i], t.inverses[2*have-1-i] = next, factor{p - next.w, ^next.scaled}
		}
	}
}

// evaluate transforms a block in place, as far as its first wanted values. The
// coefficients from used up are taken to be 0; used is a power of 2, at least leaf.
func (t *transform) evaluate(v []uint32, block, used, wanted int) {
	half := len(v) / 2
	switch {
	case used <= half: // both residues are the polynomial itself
		if wanted > half {
			copy(v[half:], v[:used])
		}
	case wanted >= len(v) && len(v) <= cached:
		for blocks := 1; half >= leaf; half, blocks = half/2, 2*blocks {
			forward(v, half, t.twiddles[block*blocks:][:blocks], t.p)
		}
		return
	default:
		forward(v, half, t.twiddles[block:block+1], t.p)
	}
	t.evaluate(v[:half], 2*block, used, wanted)
	if wanted > half {
		t.evaluate(v[half:], 2*block+1, used, wanted-half)
	}
}

// interpolate undoes evaluate, but for a factor of len(v)/leaf, on values below 2p.
// It is van der Hoeven's truncated inverse: the block's first known places hold
// values, and the others already hold their coefficients.
func (t *transform) interpolate(v []uint32, block, known int) {
	half := len(v) / 2
	timesTwiddle := func(weight uint32) uint32 { return t.times(t.twiddles[block].w, t.weight(weight)) }
	switch {
	case known == 0:
	case known == len(v) && len(v) <= cached:
		for half, blocks := leaf, len(v)/lanes; blocks > 0; half, blocks = 2*half, blocks/2 {
			backward(v, half, t.inverses[block*blocks:][:blocks], t.p)
		}
	case known > half:
		t.interpolate(v[:half], 2*block, half)
		if known < len(v) { // right = left - w·high
			sumRows(v[known:], v[known-half:], half, []uint32{t.unit, t.p - timesTwiddle(t.unit)}, t.modulus)
		}
		t.interpolate(v[half:], 2*block+1, known-half)
		backward(v, half, t.inverses[block:block+1], t.p)
	default: // left = (low + w·high)/2
		halved := t.times(t.unit, 1<<31)
		sumRows(v[known:half], v[known:], half, []uint32{halved, timesTwiddle(halved)}, t.modulus)
		t.interpolate(v[:half], 2*block, known)
		sumRows(v[:half], v, half, []uint32{below(2*t.unit, t.p), t.p - timesTwiddle(t.unit)}, t.modulus)
	}
}
