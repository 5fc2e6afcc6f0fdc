package modp

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func residues[T Residue](r *rand.Rand, n int, p uint64) []T {
	v := make([]T, n)
	extreme := r.IntN(3) == 0
	for i := range v {
		if v[i] = T(r.Uint64N(p)); extreme {
			v[i] = T(p - 1)
		}
	}
	return v
}

func mulAddMod(sum, a, b, p uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, sum, 0)
	return bits.Rem64(hi+carry, lo, p)
}

func checkMulAdd[T uint8 | uint16 | uint32](t *testing.T, primes ...uint64) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, p := range primes {
		for n := range 70 {
			skip, c := n%5, residues[T](r, 1, p)[0]
			dst, src := residues[T](r, skip+n+3, p), residues[T](r, n+1, p)[1:]
			want := slices.Clone(dst)
			for i, x := range src {
				want[skip+i] = T(mulAddMod(uint64(dst[skip+i]), uint64(c), uint64(x), p))
			}
			if MulAdd(dst[skip:], src, uint32(c), uint32(p)); !slices.Equal(dst, want) {
				t.Fatalf("mod %d at length %d: got %v, want %v", p, n, dst, want)
			}
		}
	}
}

func TestMulAdd(t *testing.T) {
	checkMulAdd[uint8](t, 3, 7, 127, 251)
	checkMulAdd[uint16](t, 257, 65521)
	checkMulAdd[uint32](t, 65537, 1<<31-1)
}

func TestCyclicAgainstSchoolbook(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint64{3, 7919, 65537, 1<<31 - 1, 1<<32 - 5, 1<<48 - 59, 1<<61 - 1, 1<<64 - 59} {
		c := NewConvolver()
		for _, n := range []int{16, 256, 32, 512, 64} {
			for range 4 {
				a, b := residues[uint64](r, 1+r.IntN(n), p), residues[uint64](r, 1+r.IntN(n), p)
				if r.IntN(4) == 0 {
					b = a
				}
				want, got := make([]uint64, n), make([]uint64, 1+r.IntN(n))
				for i, x := range a {
					for k, y := range b {
						want[(i+k)%n] = mulAddMod(want[(i+k)%n], x, y, p)
					}
				}
				if Cyclic(c, got, a, b, n, p); !slices.Equal(got, want[:len(got)]) {
					t.Fatalf("mod %d, lengths %d and %d modulo x^%d - 1", p, len(a), len(b), n)
				}
			}
		}
	}
}

func TestMulIntegersAgainstBig(t *testing.T) {
	r, c := rand.New(rand.NewPCG(1, 5)), NewConvolver()
	value := func(digits []uint32) *big.Int {
		n := new(big.Int)
		for _, digit := range slices.Backward(digits) {
			n.Lsh(n, 32).Add(n, big.NewInt(int64(digit)))
		}
		return n
	}
	for range 40 {
		a, b := residues[uint32](r, 1+r.IntN(600), 1<<32), residues[uint32](r, 1+r.IntN(600), 1<<32)
		got := make([]uint32, len(a)+len(b))
		if c.MulIntegers(got, a, b); value(got).Cmp(new(big.Int).Mul(value(a), value(b))) != 0 {
			t.Fatalf("the product of %d and %d digits is wrong", len(a), len(b))
		}
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	const n = 3 * 2 * leaf * 2
	r := rand.New(rand.NewPCG(1, 3))
	for _, tr := range NewConvolver().transforms {
		tr.grow(2 * n)
		p := tr.p
		if power(tr.nonSquare, p/2, p) != p-1 {
			t.Errorf("%d is a square mod %d", tr.nonSquare, p)
		}
		other := residues[uint32](r, n+1, 2*uint64(p))[1:]
		compare := func(name string, bound uint32, tuned, portable func(v []uint32)) {
			got := residues[uint32](r, n+1, uint64(bound))[1:]
			want := slices.Clone(got)
			tuned(got)
			if portable(want); !slices.Equal(got, want) {
				t.Errorf("%s mod %d: got %v, want %v", name, p, got, want)
			}
		}
		few, many := tr.twiddles[2:4], tr.twiddles[:n/leaf/2]
		compare("forward", 4*p, func(v []uint32) { forward(v, n/4, few, p) }, func(v []uint32) { forwardPortable(v, n/4, few, p) })
		compare("backward", 2*p, func(v []uint32) { backward(v, n/4, few, p) }, func(v []uint32) { backwardPortable(v, n/4, few, p) })
		compare("mulLeaves", 4*p, func(v []uint32) { mulLeaves(v, other, many, p, p-2) }, func(v []uint32) { mulLeavesPortable(v, other, many, p, p-2) })
		compare("subScale", 2*p, func(v []uint32) { subScale(v, other, few[0], p) }, func(v []uint32) { subScalePortable(v, other, few[0], p) })
	}
}

func BenchmarkCyclic(b *testing.B) {
	for _, n := range []int{128, 2048, 1 << 17} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r, c := rand.New(rand.NewPCG(1, 4)), NewConvolver()
			dst, x, y := make([]uint32, n), residues[uint32](r, n/2, 65537), residues[uint32](r, n/2, 65537)
			for b.Loop() {
				Cyclic(c, dst, x, y, n, 65537)
			}
		})
	}
}
