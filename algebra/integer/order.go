package integer

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Order returns the least m >= 1 with q^m ≡ 1 mod n.
func Order(ctx context.Context, q, n *big.Int, rec *report.Recorder) (*big.Int, error) {
	if err := checkUnit(q, n); err != nil {
		return nil, err
	}
	if rec == nil && n.IsUint64() {
		return fromWord(machine.Order(new(big.Int).Mod(q, n).Uint64(), n.Uint64())), nil
	}
	factors, err := Factor(ctx, n)
	if err != nil {
		return nil, err
	}
	if rec != nil {
		return orderByPhi(ctx, q, n, factors, rec)
	}
	// The order is the lcm of those modulo the prime powers, where the exponents and the products are all shorter.
	order := one()
	for i, p := range factors {
		var part *big.Int
		if modulus := Pow(p.Prime, p.Times); modulus.IsUint64() {
			part = fromWord(machine.Order(new(big.Int).Mod(q, modulus).Uint64(), modulus.Uint64()))
		} else if part, err = orderByPhi(ctx, q, modulus, factors[i:i+1], nil); err != nil {
			return nil, err
		}
		order = LCM(part, order)
	}
	return order, nil
}

// orderByPhi is Order for an n with these factors.
func orderByPhi(ctx context.Context, q, n *big.Int, factors []Power, rec *report.Recorder) (*big.Int, error) {
	order, primes, err := factoredPhi(ctx, factors)
	if err != nil {
		return nil, err
	}
	rec.Heading("The order of {} mod {}", q, n)
	rec.Note("It divides $φ({}) = {}$. Take a prime out of the exponent for as long as the power stays 1.", n, order)
	order, err = powers.Order(order, primes, func(exponent *big.Int) (any, bool, error) {
		power, err := PowMod(ctx, q, exponent, n, nil)
		return power, err == nil && isOne(power), err
	}, rec)
	if err != nil {
		return nil, err
	}
	rec.Note("The order is {}.", order)
	return order, nil
}

// factoredPhi returns φ and its primes, for a number with these factors. Each p - 1 is factored by itself, as their product would be harder.
func factoredPhi(ctx context.Context, factors []Power) (phi *big.Int, primes []Power, err error) {
	for _, p := range factors {
		below, err := Factor(ctx, powers.Units(p.Prime, 1))
		if err != nil {
			return nil, nil, err
		}
		if primes = append(primes, below...); p.Times > 1 {
			primes = append(primes, Power{p.Prime, p.Times - 1})
		}
	}
	return phiOf(factors), merged(primes), nil
}

func checkUnit(q, n *big.Int) error {
	if err := checkModulus(n); err != nil {
		return err
	}
	if d := gcd(q, n); !isOne(d) {
		return report.Errorf("no power of %s is 1 mod %s: they share the factor %s", limit.Brief(q), limit.Brief(n), limit.Brief(d))
	}
	return nil
}

// Cosets returns the cyclotomic cosets of q mod n by their least members, each
// in the order that multiplying by q generates it.
func Cosets(q *big.Int, n int) ([][]int, error) {
	modulus := big.NewInt(int64(n))
	if err := checkUnit(q, modulus); err != nil {
		return nil, err
	}
	if err := limit.Check("the modulus of the cosets", n, limit.Length); err != nil {
		return nil, err
	}
	step := new(big.Int).Mod(q, modulus).Int64()
	seen, members := make([]bool, n), make([]int, 0, n)
	var cosets [][]int
	for leader := range n {
		start := len(members)
		for i := leader; !seen[i]; i = int(int64(i) * step % int64(n)) {
			seen[i] = true
			members = append(members, i)
		}
		if end := len(members); end > start {
			if err := limit.Check("the number of cosets", len(cosets)+1, limit.Items); err != nil {
				return nil, err
			}
			cosets = append(cosets, members[start:end:end])
		}
	}
	return cosets, nil
}
