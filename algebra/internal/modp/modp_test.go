package modp

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func residues[T uint8 | uint16 | uint32](r *rand.Rand, n int, p uint64) []T {
	v := make([]T, n)
	extreme := r.IntN(3) == 0
	for i := range v {
		if v[i] = T(r.Uint64N(p)); extreme {
			v[i] = T(p - 1)
		}
	}
	return v
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	const n = 6 * tile
	r := rand.New(rand.NewPCG(1, 3))
	for _, prime := range knownPrimes() {
		tr, p := newTransform(prime), prime.p
		tr.grow(1024)
		a, b := residues[uint32](r, n+1, 4*uint64(p))[1:], residues[uint32](r, n, 4*uint64(p))
		compare := func(name string, bound uint32, tuned, portable func(v []uint32)) {
			got := residues[uint32](r, n+1, uint64(bound))[1:]
			want := slices.Clone(got)
			tuned(got)
			if portable(want); !slices.Equal(got, want) {
				t.Errorf("%s mod %d: got %v, want %v", name, p, got, want)
			}
		}
		m, few, many, weights := tr.modulus, tr.twiddles[2:4], tr.twiddles[:n/lanes], residues[uint32](r, 6, 1<<29)
		compare("forward", 4*p, func(v []uint32) { forward(v, n/4, few, p) }, func(v []uint32) { forwardPortable(v, n/4, few, p) })
		compare("backward", 2*p, func(v []uint32) { backward(v, n/4, few, p) }, func(v []uint32) { backwardPortable(v, n/4, few, p) })
		for _, add := range []bool{false, true} {
			compare("mulLeaves", 2*p, func(v []uint32) { mulLeaves(v, a, b, many, m, add) }, func(v []uint32) { mulLeavesPortable(v, a, b, many, m, add) })
		}
		compare("sumRows", 2*p, func(v []uint32) { sumRows(v[:32], v, 40, weights, m) }, func(v []uint32) { sumRowsPortable(v[:32], v, 40, weights, m) })
		compare("sumDigits", p, func(v []uint32) { sumDigits(v, a, weights, 48, 2, 29) }, func(v []uint32) { sumDigitsPortable(v, a, weights, 48, 2, 29) })
	}
}
