package arith

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer"
)

// big.Rat reduces each result by one gcd of its whole terms. Henrici's rules need only
// gcds with the operands' own terms, which take linear time when one operand is short.

// coprimeFraction returns top/bottom, which have no common factor, and takes over their storage.
func coprimeFraction(top, bottom *big.Int) *big.Rat {
	r, sign := new(big.Rat).SetInt64(1), top.Sign()*bottom.Sign()
	if sign == 0 {
		return r.SetInt64(0)
	}
	r.Denom().SetBits(bottom.Bits()) // which refers to r's own
	if r.Num().SetBits(top.Bits()); sign < 0 {
		r.Neg(r)
	}
	return r
}

// without returns n/factor, which is whole. It must not be changed.
func without(n, factor *big.Int) *big.Int {
	if factor.BitLen() == 1 {
		return n
	}
	return new(big.Int).Quo(n, factor)
}

func gcd(a, b *big.Int) *big.Int {
	d, _ := integer.GCD(context.Background(), a, b, nil) // which fails only if its context has ended
	return d
}

func sumOfFractions(combine func(z, x, y *big.Int) *big.Int, a, b *big.Rat) *big.Rat {
	common := gcd(a.Denom(), b.Denom())
	rest := without(a.Denom(), common)
	top := new(big.Int).Mul(a.Num(), without(b.Denom(), common))
	combine(top, top, new(big.Int).Mul(b.Num(), rest))
	common = gcd(top, common)
	return coprimeFraction(without(top, common), new(big.Int).Mul(rest, without(b.Denom(), common)))
}

func productOfFractions(a, b *big.Rat) *big.Rat {
	g, h := gcd(a.Num(), b.Denom()), gcd(b.Num(), a.Denom())
	return coprimeFraction(new(big.Int).Mul(without(a.Num(), g), without(b.Num(), h)), new(big.Int).Mul(without(a.Denom(), h), without(b.Denom(), g)))
}
