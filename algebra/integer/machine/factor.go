package machine

import (
	"math/bits"
	"slices"

	"gfrepl/algebra/integer/internal/primes"
)

// Power is a prime and the number of times it divides a number.
type Power struct {
	Prime uint64
	Times int
}

// mostPrimes is the most distinct primes that divide a number below 2^64.
const mostPrimes = 15

// Factor returns the prime factors of n >= 1 in increasing order, by trial division, Pollard's rho and elliptic curves.
func Factor(n uint64) []Power {
	return factor(make([]Power, 0, mostPrimes), n) // once inlined, the list can lie on the caller's stack
}

func factor(powers []Power, n uint64) []Power {
	powers, rest := trialDivide(powers, n, mostPrimes)
	return appendRough(powers, rest)
}

// trialDivide takes up to most distinct primes out of n > 0. If it takes fewer, the rest has none below primes.TrialBound.
func trialDivide(powers []Power, n uint64, most int) (_ []Power, rest uint64) {
	if twos := bits.TrailingZeros64(n); twos > 0 {
		powers, n = append(powers, Power{2, twos}), n>>twos
	}
	for divisors := primes.Trial(); len(powers) < most && n > 1; {
		i := 0
		for ; i < len(divisors); i++ {
			if quotient, divides := divisors[i].Divide(n); divides {
				n = quotient
				break
			} else if p := divisors[i].Prime; p*p > n {
				return append(powers, Power{n, 1}), 1
			}
		}
		if i == len(divisors) {
			break
		}
		d, times := &divisors[i], 1
		for quotient, divides := d.Divide(n); divides; quotient, divides = d.Divide(n) {
			n, times = quotient, times+1
		}
		powers, divisors = append(powers, Power{d.Prime, times}), divisors[i+1:]
	}
	return powers, n
}

// appendRough adds the primes of an n that trial division left.
func appendRough(powers []Power, n uint64) []Power {
	for n > 1 {
		p := n
		for !isRoughPrime(p) {
			if root, times := perfectPower(p); times > 1 {
				p = root
			} else {
				d := split(p)
				p = min(d, p/d)
			}
		}
		power := Power{Prime: p}
		for ; n%p == 0; n /= p {
			power.Times++
		}
		powers = append(powers, power)
		for i := len(powers) - 1; i > 0 && powers[i-1].Prime > p; i-- {
			powers[i-1], powers[i] = power, powers[i-1]
		}
	}
	return powers
}

// Divisors returns the divisors of n >= 1 in increasing order.
func Divisors(n uint64) []uint64 {
	powers, count := Factor(n), 1
	for _, power := range powers {
		count *= power.Times + 1
	}
	divisors := make([]uint64, count)
	divisors[0], count = 1, 1
	for _, power := range slices.Backward(powers) {
		// The divisors so far move to the end, and are merged with the multiples of the list that is being made.
		total := count * (power.Times + 1)
		old := divisors[total-count : total]
		copy(old, divisors[:count])
		divisors[0], old = 1, old[1:]
		full, _ := pow(power.Prime, power.Times)
		for made, next := 1, 0; made < total; made++ {
			for next < made && divisors[next]%full == 0 {
				next++
			}
			if len(old) > 0 && (next == made || old[0] < divisors[next]*power.Prime) {
				divisors[made], old = old[0], old[1:]
			} else {
				divisors[made], next = divisors[next]*power.Prime, next+1
			}
		}
		count = total
	}
	return divisors
}

// Phi returns Euler's function of n >= 1: how many of 1, ..., n are coprime to n.
func Phi(n uint64) uint64 {
	phi := uint64(1)
	for _, power := range Factor(n) {
		repeats, _ := pow(power.Prime, power.Times-1)
		phi *= (power.Prime - 1) * repeats
	}
	return phi
}

// Mobius returns Möbius's function of n >= 1: 0 if a square above 1 divides n, and
// otherwise 1 or -1, as n has an even or odd number of prime factors.
func Mobius(n uint64) int {
	if n%4 == 0 {
		return 0
	}
	repeated := func(power Power) bool { return power.Times > 1 }
	powers, rest := trialDivide(make([]Power, 0, mostPrimes), n, mostPrimes)
	if !slices.ContainsFunc(powers, repeated) {
		powers = appendRough(powers, rest)
	}
	if slices.ContainsFunc(powers, repeated) {
		return 0
	}
	return 1 - len(powers)%2*2
}
