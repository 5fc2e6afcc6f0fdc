package primes

import (
	"math/big"
	"slices"
	"testing"
)

func TestBetween(t *testing.T) {
	const top = 2*segment + 300
	var all []int
	for n := range top {
		if n < 2 || slices.ContainsFunc(all[:min(len(all), 60)], func(p int) bool { return n%p == 0 }) {
			continue
		}
		all = append(all, n)
	}
	ends := []int{-1, 0, 1, 2, 3, 4, 8, 9, 10, 25, 509, 511, 2*segment - 1, 2 * segment, 2*segment + 1, 2*segment + 3, top - 1}
	for _, low := range ends {
		for _, high := range ends {
			want := slices.DeleteFunc(slices.Clone(all), func(p int) bool { return p < low || p > high })
			if got := Between(low, high); !slices.Equal(got, want) {
				t.Fatalf("from %d to %d: got %d primes, want %d", low, high, len(got), len(want))
			}
		}
	}
	far := Between(2_000_000_000, 2_000_001_000)
	for n := 2_000_000_000; n <= 2_000_001_000; n++ {
		if slices.Contains(far, n) != big.NewInt(int64(n)).ProbablyPrime(0) {
			t.Fatalf("is %d prime?", n)
		}
	}
}
