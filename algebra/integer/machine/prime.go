package machine

import (
	"math/bits"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/internal/montgomery"
)

// IsPrime reports whether n is prime, by trial division and the Baillie-PSW test, which is exact below 2^64.
func IsPrime(n uint64) bool {
	const primesBelow64 uint64 = 0x28208a20a08a28ac
	if n < 64 {
		return primesBelow64>>n&1 == 1
	}
	// One branch, which is hard to predict, settles four numbers in five.
	if isMultiple(n, 2)|isMultiple(n, 3)|isMultiple(n, 5)|isMultiple(n, 7)|isMultiple(n, 11)|isMultiple(n, 13) != 0 {
		return false
	}
	// The primes up to 317 cost a fraction of the test, and those up to 1031 less than all of it.
	divisors := primes.Trial()[5:65]
	if n < 1031*1031 {
		divisors = primes.Trial()[5:]
	}
	for ; len(divisors) >= 4; divisors = divisors[4:] {
		if p := divisors[0].Prime; p*p > n {
			return true
		}
		if divisors[0].Divides(n) || divisors[1].Divides(n) || divisors[2].Divides(n) || divisors[3].Divides(n) {
			return false
		}
	}
	return bailliePSW(n)
}

// isMultiple returns 1 or 0. It is for a constant d, which needs no division.
func isMultiple(n, d uint64) uint8 {
	if n%d == 0 {
		return 1
	}
	return 0
}

// bailliePSW tests an odd n with no small factor.
func bailliePSW(n uint64) bool {
	m := montgomery.NewWord(n)
	return isStrongProbablePrime(m) && isLucasProbablePrime(m)
}

// isStrongProbablePrime is Miller-Rabin to base 2: with n - 1 = s·2^r, 2^s is 1, or some 2^(s·2^i) with i < r is -1.
func isStrongProbablePrime(m montgomery.Word) bool {
	r := bits.TrailingZeros64(m.P - 1)
	y := m.Pow(AddMod(m.One, m.One, m.P), m.P>>r)
	if y == m.One {
		return true
	}
	for ; r > 0 && y != m.P-m.One; r-- {
		y = m.Mul(y, y)
	}
	return r > 0
}

// isLucasProbablePrime is the extra strong Lucas test, with Q = 1 and the least P for which P² - 4 is no square mod n.
// With n + 1 = s·2^r, either U(s) = 0 and V(s) = ±2, or some V(s·2^i) with i < r - 1 is 0.
func isLucasProbablePrime(m montgomery.Word) bool {
	n, least := m.P, uint64(3)
	if root := Root(n, 2); root*root == n {
		return false // no P would do
	}
	for ; Jacobi(least*least-4, n) != -1; least++ {
		if n%(least+2) == 0 {
			return false
		}
	}
	p, two, r := m.In(least), AddMod(m.One, m.One, n), bits.TrailingZeros64(n+1)
	s := (n + 1) >> r
	// V(2k) = V(k)² - 2 and V(2k + 1) = V(k)·V(k + 1) - P. Of V(k) and V(k + 1), even is the one of even index.
	even, odd := two, p
	for i, changes := bits.Len64(s)-1, s^s>>1; i >= 0; i-- {
		halfway := even ^ (even^odd)&-(changes>>(i&63)&1)
		even, odd = SubMod(m.Mul(halfway, halfway), two, n), SubMod(m.Mul(even, odd), p, n)
	}
	v := odd
	if (v == two || v == n-two) && m.Mul(p, v) == AddMod(even, even, n) { // (P² - 4)·U(s) = 2V(s + 1) - P·V(s)
		return true
	}
	for ; r > 1 && v != 0; r-- {
		v = SubMod(m.Mul(v, v), two, n)
	}
	return r > 1
}

// NextPrime returns the least prime above n, unless it is above 2^64.
func NextPrime(n uint64) (p uint64, fits bool) {
	if n < 2 {
		return 2, true
	}
	for p = (n + 1) | 1; p > n; p += 2 {
		if IsPrime(p) {
			return p, true
		}
	}
	return 0, false
}

// PrimePower returns the prime p and the m >= 1 with q = p^m, or m = 0 if there are none.
func PrimePower(q uint64) (p uint64, m int) {
	if q < 2 {
		return 0, 0
	}
	var room [1]Power
	small, rest := trialDivide(room[:0], q, 1)
	if len(small) > 0 && rest == 1 {
		return small[0].Prime, small[0].Times
	}
	if len(small) == 0 {
		if p, m = perfectPower(q); isRoughPrime(p) {
			return p, m
		}
	}
	return 0, 0
}

// isRoughPrime is IsPrime for an n > 1 that trial division left.
func isRoughPrime(n uint64) bool { return n < primes.TrialBound*primes.TrialBound || bailliePSW(n) }

// perfectPower writes an n that trial division left as root^times, with times greatest.
func perfectPower(n uint64) (root uint64, times int) {
	for k := (bits.Len64(n) - 1) / primes.TrialBits; k > 1; k-- {
		root = Root(n, k)
		if power, _ := pow(root, k); power == n {
			return root, k
		}
	}
	return n, 1
}
