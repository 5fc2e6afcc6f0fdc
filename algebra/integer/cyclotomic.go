package integer

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
)

// FactorPowerMinusOne factors q^m - 1, for q >= 2 and m >= 1. It splits the number into
// the values of the cyclotomic polynomials first, and those by Aurifeuille's identities.
func FactorPowerMinusOne(ctx context.Context, q *big.Int, m int) ([]Power, error) {
	if m*q.BitLen() <= 64 {
		return Factor(ctx, powers.Units(q, m))
	}
	base, times, err := perfectPower(ctx, q)
	if err != nil {
		return nil, err
	}
	var all []Power
	for _, d := range machine.Divisors(uint64(m * times)) {
		for _, piece := range cyclotomicPieces(base, int(d)) {
			part, err := factor(ctx, piece, false)
			if err != nil {
				return nil, err
			}
			all = append(all, part...)
		}
	}
	return merged(all), nil
}

// perfectPower writes n >= 2 as root^times, with times greatest.
func perfectPower(ctx context.Context, n *big.Int) (root *big.Int, times int, err error) {
	small, rest := trialDivide(n)
	common := uint64(0)
	for _, power := range small {
		common = machine.GCD(common, uint64(power.Times))
	}
	if common != 1 && !isOne(rest) {
		if _, times, err = roughPower(ctx, rest); err != nil {
			return nil, 0, err
		}
		common = machine.GCD(common, uint64(times))
	}
	root, err = Root(ctx, n, int(common))
	return root, int(common), err
}

// cyclotomicPieces returns one or two numbers whose product is Φ(d) at base, which is the product of the (base^e - 1)^μ(d/e).
func cyclotomicPieces(base *big.Int, d int) []*big.Int {
	value, below := one(), one()
	for _, e := range machine.Divisors(uint64(d)) {
		switch machine.Mobius(uint64(d) / e) {
		case 1:
			value.Mul(value, powers.Units(base, int(e)))
		case -1:
			below.Mul(below, powers.Units(base, int(e)))
		}
	}
	if value.Quo(value, below); !value.IsUint64() {
		if half := aurifeuillian(base, d, value); half != nil {
			return []*big.Int{half, value.Quo(value, half)}
		}
	}
	return []*big.Int{value}
}

// aurifeuillian returns a divisor of value, Φ(d) at base, that has about half its digits, or nil. There is one if base is
// s·t² with s squarefree, and d is an odd multiple of s for s ≡ 1 mod 4, or else of 2s.
//
// Modulo value, base is a primitive d-th root of unity ζ, and a unit times base has two square roots: one is a power of ζ,
// and one is t times a Gauss sum. They are equal modulo some primes of value, and opposite modulo the others.
func aurifeuillian(base *big.Int, d int, value *big.Int) *big.Int {
	s := 1
	for _, p := range PrimeDivisors(d) {
		if _, times := remove(base, big.NewInt(int64(p))); times%2 == 1 {
			s *= p
		}
	}
	period, square := s*min(s%4, 2), new(big.Int).Quo(base, big.NewInt(int64(s)))
	if s == 1 || d%(2*period) != period || !isSquare(square) {
		return nil
	}
	zeta := func(e int) *big.Int { return new(big.Int).Exp(base, big.NewInt(int64(e)), value) }
	odd := s / (2 - s%2)
	root, step := new(big.Int), zeta(d/odd)
	for a := odd - 1; a >= 0; a-- {
		root.Mul(root, step).Add(root, big.NewInt(int64(machine.Jacobi(uint64(a), uint64(odd))))).Mod(root, value)
	}
	root.Mul(root, square.Sqrt(square))
	e := 1 // root² = ζ^e
	if odd%4 == 3 {
		e += d / 2 // the Gauss sum is a root of -odd
	}
	if s%2 == 0 {
		root.Mul(root, new(big.Int).Add(zeta(d/4), one())) // (1 + i)² = 2i
		e += d / 4
	}
	return root.GCD(nil, nil, root.Sub(root, zeta((e+e%2*d)/2)), value)
}

// algebraicPieces splits rest, a divisor of n, along the factors of a number base^k ± 1 that n is, or is most of.
func algebraicPieces(ctx context.Context, n, rest *big.Int) ([]*big.Int, error) {
	base, order, err := powerBeside(ctx, n)
	if base == nil && err == nil {
		base, order = smallBase(rest)
	}
	if base == nil {
		return []*big.Int{rest}, err
	}
	var pieces []*big.Int
	for _, d := range machine.Divisors(uint64(order)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, piece := range cyclotomicPieces(base, int(d)) {
			piece.GCD(nil, nil, piece, rest)
			pieces, rest = append(pieces, piece), new(big.Int).Quo(rest, piece)
		}
	}
	return append(pieces, rest), nil
}

// powerBeside returns a base with base^order ≡ 1 mod n if n ± 1 is a power of it, or else nil.
func powerBeside(ctx context.Context, n *big.Int) (base *big.Int, order int, err error) {
	if n.BitLen() > 2*limit.PrimeBits { // it is mostly small primes
		return nil, 0, nil
	}
	if base, order, err = perfectPower(ctx, new(big.Int).Add(n, one())); order > 1 || err != nil {
		return base, order, err
	}
	if base, order, err = perfectPower(ctx, new(big.Int).Sub(n, one())); order > 1 || err != nil {
		return base, 2 * order, err
	}
	return nil, 0, nil
}

// smallBase returns a base below 100 with base^order ≡ 1 mod n, if some base^k ± 1 is n times a number below 2^64, or else nil.
// So it knows the like of (10^60 - 1)/9.
func smallBase(n *big.Int) (base *big.Int, order int) {
	if n.BitLen() < 140 { // the sieve takes hardly longer than the search
		return nil, 0
	}
	minusOne := new(big.Int).Sub(n, one())
	var product, quotient big.Int
	for b := int64(2); b < 100; b++ {
		if small := machine.Factor(uint64(b)); len(small) == 1 && small[0].Times > 1 {
			continue
		}
		base = big.NewInt(b)
		k := Log(n, base)
		power := Pow(base, k)
		for range machine.Log(1<<64-1, uint64(b)) + 1 {
			quotient.QuoRem(product.Mul(power, base), n, power)
			if k++; isOne(power) {
				return base, k
			} else if power.Cmp(minusOne) == 0 {
				return base, 2 * k
			}
		}
	}
	return nil, 0
}
