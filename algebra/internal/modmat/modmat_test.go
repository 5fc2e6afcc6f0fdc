package modmat

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/internal/modp"
)

// filled returns a block inside a wider one, so that writing past a row shows.
func filled[T Entry](rows, cols int, entry func() uint64) Block[T] {
	b := newBlock[T](rows, cols+3)
	for i := range b.Entries {
		b.Entries[i] = T(entry())
	}
	b.Entries, b.Cols = b.Entries[:len(b.Entries)-3], cols
	return b
}

func (b Block[T]) clone() Block[T] {
	b.Entries = slices.Clone(b.Entries)
	return b
}

func schoolMulAdd[T Entry](c, a, b Block[T], p uint64) {
	for i := range c.Rows {
		for k, weight := range a.Row(i) {
			for j, x := range b.Row(k) {
				hi, lo := bits.Mul64(uint64(weight), uint64(x))
				lo, carry := bits.Add64(lo, uint64(c.Row(i)[j]), 0)
				c.Row(i)[j] = T(bits.Rem64(hi+carry, lo, p))
			}
		}
	}
}

func checkProducts[T Entry](t *testing.T, moduli ...uint64) {
	src, w := rand.New(rand.NewPCG(1, 2)), new(Workspace)
	for _, p := range moduli {
		m, random := NewModulus(p), func() uint64 { return src.Uint64N(p) }
		check := func(rows, depth, cols int, left, right func() uint64) {
			a, b, got := filled[T](rows, depth, left), filled[T](depth, cols, right), filled[T](rows, cols, right)
			want, twin, small := got.clone(), got.clone(), got.clone()
			schoolMulAdd(want, a, b, p)
			if MulAdd(w, got, a, b, &m); !slices.Equal(got.Entries, want.Entries) {
				t.Errorf("wrong %d x %d x %d product modulo %d", rows, depth, cols, p)
			}
			if MulAddSmall(small, a, b, &m); depth <= SmallDepth && !slices.Equal(small.Entries, want.Entries) {
				t.Errorf("wrong small %d x %d x %d product modulo %d", rows, depth, cols, p)
			}
			if mulAddShortPortable(w, twin, a, b, []modp.Divisor{m.Divisor}); p <= largestShort && !slices.Equal(twin.Entries, want.Entries) {
				t.Errorf("wrong portable %d x %d x %d product modulo %d", rows, depth, cols, p)
			}
		}
		for _, s := range [][3]int{{1, 1, 1}, {6, 2, 32}, {7, 33, 49}, {5, 515, 17}, {7, 3, 4200}, {1, 256, 500}} {
			check(s[0], s[1], s[2], random, random)
		}
		// The greatest and least sums, at the depths that fill a block.
		constant := func(x uint64) func() uint64 { return func() uint64 { return x } }
		for _, x := range []uint64{0, p / 2, p/2 + 1, p - 1} {
			for _, depth := range []int{64, 72, 128, 254, SmallDepth, 256, 512, 2048} {
				check(1, depth, 5, constant(x), constant(p-1))
				check(1, depth, 2, constant(x), constant(min(p-1, max(p|255, 256)-256)))
			}
		}
	}
}

func TestMulAdd(t *testing.T) {
	checkProducts[uint8](t, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 127, 251)
	checkProducts[uint16](t, 257, 2887, 2897, 4093, 4099, 32771, 65521)
	checkProducts[uint32](t, 65537, 5931641, 16777213, 16777259, 268435399, 536870909, 536870923, 1<<31-1, 4294967291)
	checkProducts[uint64](t, 4294967311, 1<<50-27, 1<<52-47, 1<<52+21, 1<<61-1, 1<<63+29, 1<<64-59)
}

func TestLongKernelMatchesItsTwin(t *testing.T) {
	src := rand.New(rand.NewPCG(3, 4))
	for steps := 1; steps < 10; steps++ {
		weights, lines := filled[uint32](1, tileRows*steps, src.Uint64).Entries, make([]line, 3*steps)
		copy(flat[uint64](lines), filled[uint64](1, 8*len(lines), src.Uint64).Entries)
		got, want := make([]line, 3*tileRows), make([]line, 3*tileRows)
		sumLong(got, weights, lines)
		if sumLongPortable(want, weights, lines); !slices.Equal(got, want) {
			t.Errorf("the kernels differ at %d steps", steps)
		}
	}
}

// Each number gets depth·a·b added, by way of its residues.
func TestResiduesAgainstBigIntegers(t *testing.T) {
	const count, depth = 150, 1024
	src, w := rand.New(rand.NewPCG(5, 6)), new(Workspace)
	for _, size := range []int{33, 61, 64, 65, 127, 128, 255, 256, 521, WidestResidues} {
		p := new(big.Int).Lsh(big.NewInt(1), uint(size))
		p.Sub(p, big.NewInt(59))
		r, limbs := NewResidues(p, depth), ceilDiv(size, 64)
		var values [3][count]*big.Int
		var numbers [3][]uint64
		for k := range values {
			for j := range count {
				n := big.NewInt([]int64{-1, 0, 1, -2}[j>>(2*k)%4])
				for l := 0; j >= 64 && l <= limbs; l++ {
					n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(src.Uint64()))
				}
				values[k][j] = n.Mod(n, p)
				numbers[k] = append(numbers[k], toLimbs(n, limbs)...)
			}
		}
		a, b := newBlock[uint16](len(r.Moduli), count), newBlock[uint16](len(r.Moduli), count)
		r.Spread(w, a, numbers[0], true)
		r.Spread(w, b, numbers[1], false)
		for i, m := range r.Moduli {
			for j, x := range b.Row(i) {
				a.Row(i)[j] = uint16(depth * uint64(a.Row(i)[j]) * uint64(x) % m.P)
			}
		}
		r.Gather(w, numbers[2], a)
		for j := range count {
			want := new(big.Int).Mul(values[0][j], values[1][j])
			want.Mul(want, big.NewInt(depth)).Add(want, values[2][j]).Mod(want, p)
			if !slices.Equal(numbers[2][j*limbs:][:limbs], toLimbs(want, limbs)) {
				t.Fatalf("%d bits: number %d is wrong", size, j)
			}
		}
	}
}

func benchmarkProduct[T Entry](b *testing.B, p uint64) {
	for _, n := range []int{16, 100, 500} {
		m, w := NewModulus(p), new(Workspace)
		x := filled[T](n, n, func() uint64 { return rand.Uint64N(p) })
		c := x.clone()
		b.Run(fmt.Sprint(p, "/", n), func(b *testing.B) {
			for b.Loop() {
				MulAdd(w, c, x, x, &m)
			}
		})
	}
}

func BenchmarkMulAdd(b *testing.B) {
	benchmarkProduct[uint8](b, 3)
	benchmarkProduct[uint8](b, 251)
	benchmarkProduct[uint16](b, 4093)
	benchmarkProduct[uint16](b, 65521)
	benchmarkProduct[uint32](b, 65537)
	benchmarkProduct[uint32](b, 1<<31-1)
	benchmarkProduct[uint64](b, 1<<61-1)
}
