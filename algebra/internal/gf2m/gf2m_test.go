package gf2m

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// The fields of package field test the rest, against schoolbook products.
func TestKernelsMatchTheirTwins(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 1))
	random := func(count, n, length int) []uint64 {
		words := make([]uint64, count*n)
		for i := range words {
			words[i] = src.Uint64() >> max(64*(i%n+1)-length, 0)
		}
		return words
	}
	for m := 2; m < 660; m += 1 + m/130*20 {
		for _, tail := range []int{1, min(m/2, 64), min(m/2+1, 65), m} {
			const count = 131
			f := random(1, m/64+1, tail)
			f[m/64] |= 1 << (m % 64)
			f[(tail-1)/64] |= 1 << ((tail - 1) % 64)
			r := New(f, m)
			x, y, got := random(count, r.n, m), random(count, r.n, m), random(count, r.n, m)
			want := slices.Clone(got)
			r.MulAdd(got, x, y[:r.n])
			r.mulAddAny(want, x, y, 0, math.MaxUint64)
			r.Mul(got, got, y)
			r.mulAddAny(want, want, y, r.n, 0)
			r.Dot(got, got, x)
			wide, space := make([]uint64, 2*r.n), make([]uint64, 3*r.n)
			r.dotAny(wide, want, x, space)
			if r.reduce(want, wide, space); !slices.Equal(got, want) {
				t.Fatalf("wrong modulo %x", f)
			}
			if r.n == 1 && r.MulWord(x[0], y[0]) != r.mulWordAny(x[0], y[0]) {
				t.Fatalf("a word is wrong modulo %x", f)
			}
		}
	}
}
