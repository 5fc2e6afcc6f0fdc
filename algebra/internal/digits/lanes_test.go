package digits

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The fields of package field test the rest, against math/big.
func TestKernelsMatchTheirTwins(t *testing.T) {
	checkLanes[uint16](t, 3, 7, 181)
	checkLanes[uint32](t, 3, 251, 46337)
	checkLanes[uint64](t, 3, 65537, 1<<30-35)
}

func checkLanes[T lane](t *testing.T, primes ...uint64) {
	src := rand.New(rand.NewPCG(1, 1))
	random := func(n int, mask uint64) []T {
		lanes := make([]T, n)
		for i := range lanes {
			lanes[i] = T([]uint64{mask, src.Uint64() & mask}[src.IntN(2)])
		}
		return lanes
	}
	for _, p := range primes {
		d := newDivisor[T](p)
		for vectors := 1; vectors <= 9; vectors++ {
			const count, operand, full = 5, 1<<32 - 1, 1<<64 - 1
			n := vectors * whole[T](1)
			addend, weights, rows := random(n, full), random(count*n, operand), rowsOf(random(count*n, operand), count, -1)
			got, want := random(2*n, full), make([]T, 2*n)
			combine(got[:n], addend, weights[:count], rows, &d)
			combinePortable(want[:n], addend, weights[:count], rows, &d)
			combineEach(got[n:], addend, rowsOf(weights, 0, n), rows, count, &d)
			combineEachPortable(want[n:], addend, rowsOf(weights, 0, n), rows, count, &d)
			if !slices.Equal(got, want) {
				t.Fatalf("%d vectors combine wrongly mod %d", vectors, p)
			}
			if sizeOf[T]() == 8 {
				continue
			}
			copy(got, addend)
			copy(want, addend)
			divide(got[:n], got[n:], &d)
			if dividePortable(want[:n], want[n:], &d); !slices.Equal(got, want) {
				t.Fatalf("%d vectors divide wrongly by %d", vectors, p)
			}
		}
	}
}
