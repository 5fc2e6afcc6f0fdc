package modp

import "math/bits"

// A transformPrime is below 2^30.
type transformPrime struct{ p, nonSquare uint32 }

// knownPrimes returns the first of the primes between 2^29 and 2^30, in
// decreasing order of the power of 2 in p - 1 and then of size.
func knownPrimes() [40]transformPrime {
	return [...]transformPrime{
		{119<<23 + 1, 3}, {107<<23 + 1, 3}, {105<<23 + 1, 13}, {90<<23 + 1, 11}, {77<<23 + 1, 3}, {71<<23 + 1, 3},
		{235<<22 + 1, 3}, {225<<22 + 1, 7}, {223<<22 + 1, 3}, {219<<22 + 1, 5}, {163<<22 + 1, 3}, {159<<22 + 1, 5},
		{483<<21 + 1, 5}, {479<<21 + 1, 3}, {465<<21 + 1, 11}, {459<<21 + 1, 7}, {453<<21 + 1, 5}, {441<<21 + 1, 5},
		{429<<21 + 1, 7}, {393<<21 + 1, 5}, {381<<21 + 1, 5}, {375<<21 + 1, 7}, {353<<21 + 1, 3}, {341<<21 + 1, 3},
		{339<<21 + 1, 11}, {309<<21 + 1, 17}, {305<<21 + 1, 3}, {303<<21 + 1, 5}, {285<<21 + 1, 7}, {275<<21 + 1, 3},
		{1005<<20 + 1, 7}, {1003<<20 + 1, 3}, {997<<20 + 1, 3}, {961<<20 + 1, 3}, {931<<20 + 1, 3},
		{927<<20 + 1, 5}, {913<<20 + 1, 3}, {897<<20 + 1, 5}, {895<<20 + 1, 3}, {883<<20 + 1, 3},
	}
}

// nextPrime continues that list from p, for thousands of primes.
func nextPrime(p uint32) transformPrime {
	for step := uint32(2) << bits.TrailingZeros32(p-1); ; {
		if p -= step; p < 1<<29 {
			step /= 2
			p = 1<<30 - step/2 + 1
		}
		if p%3 != 0 && p%5 != 0 && p%7 != 0 && isPrime(p) {
			return withNonSquare(p)
		}
	}
}

// isPrime is the strong test to three bases, which is exact for odd p from 63 to 2^32.
func isPrime(p uint32) bool {
	m, twos := newModulus(p), bits.TrailingZeros32(p-1)
	for _, base := range [...]uint32{2, 7, 61} {
		x := m.power(m.weight(base), p>>twos)
		if x == m.unit {
			continue
		}
		for i := 1; i < twos && x != p-m.unit; i++ {
			x = m.times(x, x)
		}
		if x != p-m.unit {
			return false
		}
	}
	return true
}

func withNonSquare(p uint32) transformPrime {
	m, a := newModulus(p), uint32(2)
	for m.power(m.weight(a), p/2) == m.unit {
		a++
	}
	return transformPrime{p, a}
}
