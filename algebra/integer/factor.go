package integer

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Power is a prime and the number of times it divides a number.
type Power struct {
	Prime *big.Int
	Times int
}

const (
	trialBits  = 12
	trialBound = 1 << trialBits
)

// Factor returns the prime factors of |n| in increasing order. It uses trial
// division, Pollard's rho and elliptic curves, so its time depends on the
// second largest factor: seconds at 20 digits, and hours at 35.
func Factor(ctx context.Context, n *big.Int) ([]Power, error) {
	if n.Sign() == 0 {
		return nil, report.Errorf("0 has no factorisation: every prime divides it")
	}
	powers, rest := trialDivide(new(big.Int).Abs(n), trialBound)
	if err := limit.Check("the number of bits to factor", rest.BitLen(), limit.PrimeBits); err != nil {
		return nil, err
	}
	pending := []Power{{rest, 1}} // not yet known to be prime
	for len(pending) > 0 {
		part := pending[0]
		if pending = pending[1:]; isOne(part.Prime) {
			continue
		}
		root, times, err := perfectPower(ctx, part.Prime)
		if err != nil {
			return nil, err
		}
		times *= part.Times
		prime, err := CheckPrime(ctx, root)
		if err != nil {
			return nil, err
		}
		if prime {
			powers = append(powers, Power{root, times})
			continue
		}
		d, err := split(ctx, root)
		if err != nil {
			return nil, err
		}
		pending = append(pending, Power{d, times}, Power{new(big.Int).Quo(root, d), times})
	}
	return merged(powers), nil
}

// trialDivide takes up to most distinct primes below trialBound out of n > 0.
func trialDivide(n *big.Int, most int) (powers []Power, rest *big.Int) {
	rest = n
	var divisor, quotient, remainder big.Int
	for p := int64(2); p < trialBound && len(powers) < most && !isOne(rest); p += 1 + p%2 {
		if rest.IsInt64() {
			if small := rest.Int64(); p*p > small {
				return append(powers, Power{rest, 1}), one()
			} else if small%p != 0 {
				continue
			}
		} else if quotient.QuoRem(rest, divisor.SetInt64(p), &remainder); remainder.Sign() != 0 {
			continue
		}
		power := Power{Prime: big.NewInt(p)}
		rest, power.Times = remove(rest, power.Prime)
		powers = append(powers, power)
	}
	return powers, rest
}

// remove divides d out of n as often as it goes, squaring d on the way so that
// a high power costs few divisions.
func remove(n, d *big.Int) (rest *big.Int, times int) {
	quotient, remainder := new(big.Int).QuoRem(n, d, new(big.Int))
	if remainder.Sign() != 0 {
		return n, 0
	}
	rest, times = remove(quotient, new(big.Int).Mul(d, d))
	if quotient, remainder = new(big.Int).QuoRem(rest, d, remainder); remainder.Sign() == 0 {
		return quotient, 2*times + 2
	}
	return rest, 2*times + 1
}

// merged sorts powers and joins those of one prime.
func merged(powers []Power) []Power {
	slices.SortFunc(powers, func(a, b Power) int { return a.Prime.Cmp(b.Prime) })
	var joined []Power
	for _, power := range powers {
		if last := len(joined) - 1; last >= 0 && joined[last].Prime.Cmp(power.Prime) == 0 {
			joined[last].Times += power.Times
		} else {
			joined = append(joined, power)
		}
	}
	return joined
}

// FactorPowerMinusOne factors q^m - 1, for q >= 2 and m >= 1. It splits the
// number into the values of the cyclotomic polynomials first.
func FactorPowerMinusOne(ctx context.Context, q *big.Int, m int) ([]Power, error) {
	if p, times, err := PrimePower(ctx, q); err != nil {
		return nil, err
	} else if times > 1 {
		q, m = p, m*times
	}
	var powers []Power
	cyclotomic := map[int]*big.Int{}
	for d := 1; d <= m; d++ {
		if m%d != 0 {
			continue
		}
		value := Pow(q, d)
		value.Sub(value, one())
		for e, lower := range cyclotomic {
			if d%e == 0 {
				value.Quo(value, lower)
			}
		}
		cyclotomic[d] = value
		for _, piece := range aurifeuillian(q, d, value) {
			part, err := Factor(ctx, piece)
			if err != nil {
				return nil, err
			}
			powers = append(powers, part...)
		}
	}
	return merged(powers), nil
}

// aurifeuillian splits value, the d-th cyclotomic polynomial at q, in two if q = 2 and d = 8k + 4.
// It then divides 2^(4k+2) + 1 = (2^(2k+1) - 2^(k+1) + 1)(2^(2k+1) + 2^(k+1) + 1).
func aurifeuillian(q *big.Int, d int, value *big.Int) []*big.Int {
	if q.Cmp(big.NewInt(2)) != 0 || d%8 != 4 {
		return []*big.Int{value}
	}
	half := Pow(q, d/4)
	half.Add(half, Pow(q, d/8+1)).Add(half, one()).GCD(nil, nil, half, value)
	return []*big.Int{half, new(big.Int).Quo(value, half)}
}

// PrimeDivisors returns the distinct primes that divide n >= 1, in increasing
// order, by trial division. It is meant for degrees and lengths.
func PrimeDivisors(n int) []int {
	var primes []int
	for p := 2; p <= n/p; p++ {
		if n%p == 0 {
			primes = append(primes, p)
			for n%p == 0 {
				n /= p
			}
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

// Divisors returns the positive divisors of n in increasing order.
func Divisors(ctx context.Context, n *big.Int) ([]*big.Int, error) {
	powers, err := Factor(ctx, n)
	if err != nil {
		return nil, err
	}
	count := one()
	for _, power := range powers {
		count.Mul(count, big.NewInt(int64(power.Times+1)))
	}
	if err := limit.CheckBig("the number of divisors", count, limit.Items); err != nil {
		return nil, err
	}
	if err := limit.CheckBytes("the list of divisors", float64(count.Int64()), float64(n.BitLen())); err != nil {
		return nil, err
	}
	divisors := []*big.Int{one()}
	for _, power := range powers {
		for i := range len(divisors) * power.Times {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			divisors = append(divisors, new(big.Int).Mul(divisors[i], power.Prime))
		}
	}
	slices.SortFunc(divisors, (*big.Int).Cmp)
	return divisors, nil
}

// Phi returns Euler's function of n >= 1: how many of 1, ..., n are coprime to n.
func Phi(ctx context.Context, n *big.Int) (*big.Int, error) {
	if n.Sign() <= 0 {
		return nil, report.Errorf("Euler's phi is defined for n >= 1, not for %s", limit.Brief(n))
	}
	powers, err := Factor(ctx, n)
	if err != nil {
		return nil, err
	}
	phi := new(big.Int).Set(n)
	for _, power := range powers {
		phi.Sub(phi, new(big.Int).Quo(phi, power.Prime))
	}
	return phi, nil
}

// Mobius returns Möbius's function of n >= 1: 0 if a square above 1 divides n, and
// otherwise 1 or -1, as n has an even or odd number of prime factors.
func Mobius(ctx context.Context, n *big.Int) (int, error) {
	if n.Sign() <= 0 {
		return 0, report.Errorf("Möbius's function is defined for n >= 1, not for %s", limit.Brief(n))
	}
	repeated := func(power Power) bool { return power.Times > 1 }
	small, rest := trialDivide(n, trialBound)
	if slices.ContainsFunc(small, repeated) { // the rest may be too hard to factor
		return 0, nil
	}
	large, err := Factor(ctx, rest)
	if err != nil || slices.ContainsFunc(large, repeated) {
		return 0, err
	}
	return 1 - (len(small)+len(large))%2*2, nil
}
