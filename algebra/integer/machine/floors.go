package machine

import (
	"math"
	"math/bits"
)

// Root returns the greatest r with r^k <= n, for k >= 1.
func Root(n uint64, k int) uint64 {
	var r uint64
	switch {
	case k == 1 || n == 0:
		return n
	case k >= bits.Len64(n):
		return 1
	case k == 2:
		r = uint64(math.Sqrt(float64(n)) + 0.5)
	case k == 3:
		r = uint64(math.Cbrt(float64(n)) + 0.5)
	default:
		r = uint64(math.Exp(math.Log(float64(n))/float64(k)) + 0.5)
	}
	// The estimate is good to far better than 1/2, so the floor is the nearest integer or the one below.
	if power, fits := pow(r, k); !fits || power > n {
		return r - 1
	}
	return r
}

func pow(base uint64, k int) (power uint64, fits bool) {
	power = 1
	for hi := uint64(0); k > 0; k-- {
		if hi, power = bits.Mul64(power, base); hi != 0 {
			return 0, false
		}
	}
	return power, true
}

// Log returns the greatest k with base^k <= n, for n >= 1 and base >= 2.
func Log(n, base uint64) int {
	if base&(base-1) == 0 {
		return (bits.Len64(n) - 1) / bits.TrailingZeros64(base)
	}
	k := 0
	for hi, power := uint64(0), base; hi == 0 && power <= n; k++ {
		hi, power = bits.Mul64(power, base)
	}
	return k
}

// Factorial returns the product of 1, ..., n, unless it is 2^64 or more.
func Factorial(n uint64) (product uint64, fits bool) {
	if n > 20 {
		return 0, false
	}
	for product = 1; n > 1; n-- {
		product *= n
	}
	return product, true
}

// Binomial returns the number of ways to choose k things from n, unless it is 2^64 or more.
func Binomial(n, k uint64) (ways uint64, fits bool) {
	if k > n {
		return 0, true
	}
	ways = 1
	for i := range min(k, n-k) {
		hi, lo := bits.Mul64(ways, n-i)
		if hi > i {
			return 0, false
		}
		ways, _ = bits.Div64(hi, lo, i+1)
	}
	return ways, true
}
