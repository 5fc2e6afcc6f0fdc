package simd

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/internal/montgomery"
)

// residues returns n numbers below p, of which many are 0 or p - 1.
func residues[T uint8 | uint16 | uint32 | uint64](n int, p uint64, src *rand.Rand) []T {
	xs := make([]T, n)
	for i := range xs {
		xs[i] = T([]uint64{0, p - 1, src.Uint64N(p), src.Uint64N(p)}[src.IntN(4)])
	}
	return xs
}

// checkSubMul compares a kernel and its twin with math/big, at each length of a tail.
func checkSubMul[T uint8 | uint16 | uint32 | uint64](t *testing.T, p uint64, kernels ...func(dst, src []T, c uint64)) {
	src, number := rand.New(rand.NewPCG(p, 1)), func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	for n := range 131 {
		before, xs, c := residues[T](n+1, p, src), residues[T](n, p, src), residues[uint64](1, p, src)[0]
		want := slices.Clone(before)
		for i, x := range xs {
			z := number(c)
			want[i] = T(z.Mod(z.Sub(number(uint64(want[i])), z.Mul(z, number(uint64(x)))), number(p)).Uint64())
		}
		for _, kernel := range kernels {
			got := slices.Clone(before)
			if kernel(got[:n], xs, c); !slices.Equal(got, want) {
				t.Fatalf("mod %d, %v - %d·%v is not %v", p, before, c, xs, got)
			}
		}
	}
}

func checkWords[T uint16 | uint32 | uint64](t *testing.T, primes ...uint64) {
	for _, p := range primes {
		prime := montgomery.NewWord(p)
		checkSubMul(t, p, func(dst, src []T, c uint64) { SubMul(dst, src, c, &prime) }, func(dst, src []T, c uint64) { subMulPortable(dst, src, c, &prime) })
	}
}

func TestSubMul(t *testing.T) {
	for _, p := range []byte{3, 13, 17, 127, 251} {
		tables := NewPrimeShuffles(p)
		checkSubMul(t, uint64(p), func(dst, src []byte, c uint64) { SubMulBytes(dst, src, &tables[c], p) },
			func(dst, src []byte, c uint64) { subMulBytesPortable(dst, src, &tables[c], p) })
	}
	checkWords[uint16](t, 257, 65521)
	checkWords[uint32](t, 65537, 1<<31-1, 1<<32-5)
	checkWords[uint64](t, 1<<32+15, 1<<50-27, 1<<50+55, 1<<63-25, 1<<63+29, 1<<64-59)
}

func checkDot[T uint8 | uint16 | uint32](t *testing.T) {
	src := rand.New(rand.NewPCG(2, 2))
	for n := range 70 {
		xs, ys, want := residues[T](n, 1<<bitsOf[T](), src), residues[T](n, 1<<bitsOf[T](), src), new(big.Int)
		for i := range xs {
			want.Add(want, new(big.Int).SetUint64(uint64(xs[i])*uint64(ys[i])))
		}
		if hi, lo := Dot(xs, ys); montgomery.Load(new(big.Int), []uint64{lo, hi}).Cmp(want) != 0 {
			t.Fatalf("%v·%v is not %d, %d", xs, ys, hi, lo)
		}
	}
}

func checkCarrylessDot[T uint8 | uint16](t *testing.T) {
	src := rand.New(rand.NewPCG(3, 3))
	for n := range 100 {
		xs, ys := residues[T](n, 1<<bitsOf[T](), src), residues[T](n, 1<<bitsOf[T](), src)
		sum, done := CarrylessDot(xs, ys)
		for i, x := range xs[:done] {
			for bit := range bitsOf[T]() {
				sum ^= uint32(x>>bit&1*ys[i]) << bit
			}
		}
		if sum != 0 {
			t.Fatalf("%v·%v is wrong", xs, ys)
		}
	}
}

func TestDots(t *testing.T) {
	checkDot[uint8](t)
	checkDot[uint16](t)
	checkDot[uint32](t)
	checkCarrylessDot[uint8](t)
	checkCarrylessDot[uint16](t)
}

func checkSubMulRows[T uint16 | uint32 | uint64](t *testing.T, primes ...uint64) {
	src := rand.New(rand.NewPCG(4, 4))
	for _, p := range primes {
		prime := montgomery.NewWord(p)
		for rows := range 5 {
			n := (1 + rows%3) * 256 / bitsOf[T]()
			stride, row := n+3, residues[T](n, p, src)
			got := residues[T](rows*stride+1, p, src)
			want := slices.Clone(got)
			for i := range rows {
				subMulPortable(want[i*stride:], row, uint64(want[i*stride+1]), &prime)
			}
			if SubMulRows(got, got[1:], row, rows, stride, stride, &prime); !slices.Equal(got, want) {
				t.Fatalf("%d rows modulo %d", rows, p)
			}
		}
	}
}

func TestSubMulRows(t *testing.T) {
	checkSubMulRows[uint16](t, 3, 257, 65521)
	checkSubMulRows[uint32](t, 65537, 1<<31-1, 1<<32-5)
	checkSubMulRows[uint64](t, 1<<32+15, 1<<64-59)
}
