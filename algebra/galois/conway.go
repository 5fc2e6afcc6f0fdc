package galois

import (
	"context"
	"fmt"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// conwayBits bounds the candidates that a search for a Conway polynomial tries.
const conwayBits = 26

// Conway returns the Conway polynomial of degree m over a prime field, the
// modulus that Magma, GAP and Sage use. It is the first primitive polynomial, in
// an order with alternating signs, whose root has a root of each smaller Conway
// polynomial as its norm. It is computed from that definition, so a degree with
// large divisors, such as 64 over GF(2), is refused.
func Conway(ctx context.Context, prime *field.Field, m int) (poly.Poly, error) {
	if !prime.IsPrime() || m < 1 {
		return poly.Poly{}, report.Errorf("a Conway polynomial needs a prime and a degree of 1 or more")
	}
	if err := checkSize(prime.Size(), m); err != nil {
		return poly.Poly{}, err
	}
	return conways{}.find(ctx, prime, m)
}

// conways remembers Conway polynomials by degree.
type conways map[int]poly.Poly

// conwaySearch is the search at one degree.
type conwaySearch struct {
	prime    *field.Field
	m        int
	units    *big.Int    // p^m - 1
	maximal  []poly.Poly // the Conway polynomials of the maximal subfields
	constant field.Elem  // (-1)^m times the least primitive root
}

func (known conways) find(ctx context.Context, prime *field.Field, m int) (poly.Poly, error) {
	if found, ok := known[m]; ok {
		return found, nil
	}
	root, err := prime.Plain().Primitive(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	s := conwaySearch{prime: prime, m: m, units: powers.Units(prime.Size(), m), constant: alternate(prime, root, m)}
	if m == 1 {
		return poly.New(prime.VecOf(s.constant, field.One())), nil
	}
	// One element in every period has the right norms.
	period := big.NewInt(1)
	for _, l := range integer.PrimeDivisors(m) {
		period = integer.LCM(period, powers.Units(prime.Size(), m/l))
	}
	byPolynomials := integer.Log2(period) - integer.Log2(prime.Size())
	byElements := integer.Log2(s.units) - integer.Log2(period)
	if cost := min(byPolynomials, byElements); cost > conwayBits {
		return poly.Poly{}, report.Errorf("finding the Conway polynomial of degree %d over GF(%s) would take about 2^%.0f trials, and the limit is 2^%d", m, limit.Brief(prime.Size()), cost, conwayBits).
			Hint("type the modulus from a published table")
	}
	for _, l := range integer.PrimeDivisors(m) {
		smaller, err := known.find(ctx, prime, m/l)
		if err != nil {
			return poly.Poly{}, err
		}
		s.maximal = append(s.maximal, smaller)
	}
	if byPolynomials < byElements {
		known[m], err = s.firstPolynomial(ctx)
	} else {
		known[m], err = s.leastOverElements(ctx)
	}
	return known[m], err
}

// alternate returns (-1)^k·c.
func alternate(f *field.Field, c field.Elem, k int) field.Elem {
	if k%2 == 1 {
		return f.Neg(c)
	}
	return c
}

// flipped changes the sign of every other coefficient below the leading one.
// Conway's order is that of the labels of the flipped polynomials.
func flipped(coeffs field.Vec) poly.Poly {
	coeffs = coeffs.Clone()
	for i := range coeffs.Len() {
		coeffs.Set(i, alternate(coeffs.Field(), coeffs.At(i), coeffs.Len()-1-i))
	}
	return poly.New(coeffs)
}

func (s conwaySearch) tell(ctx context.Context, done, total float64) error {
	return report.Tell(ctx, report.Progress{Task: fmt.Sprintf("Conway polynomial of degree %d", s.m), Done: done, Total: total})
}

// firstPolynomial tries polynomials in order. The norm fixes the constant term.
func (s conwaySearch) firstPolynomial(ctx context.Context) (poly.Poly, error) {
	constant, upper := s.prime.VecOf(alternate(s.prime, s.constant, s.m)), s.prime.NewVec(s.m)
	upper.Set(s.m-1, field.One())
	for tried := 0.0; ; tried++ {
		candidate := flipped(field.Concat(constant, upper))
		if ok, err := s.accepts(ctx, candidate); ok || err != nil {
			return candidate, err
		}
		if err := s.tell(ctx, tried, 0); err != nil {
			return poly.Poly{}, err
		}
		increment(upper)
	}
}

// increment adds 1 to the number whose digits, least first, are the symbols of
// a word over a prime field.
func increment(digits field.Vec) {
	for i := range digits.Len() {
		if digits.Set(i, digits.Field().Add(digits.At(i), field.One())); !digits.At(i).IsZero() {
			return
		}
	}
}

func (s conwaySearch) accepts(ctx context.Context, candidate poly.Poly) (bool, error) {
	if ok, err := poly.IsIrreducible(ctx, candidate, nil); !ok {
		return false, err
	}
	for _, smaller := range s.maximal {
		norm, err := poly.PowMod(ctx, poly.X(s.prime), new(big.Int).Quo(s.units, powers.Units(s.prime.Size(), smaller.Degree())), candidate)
		if err != nil {
			return false, err
		}
		value := poly.Zero(s.prime)
		for i := smaller.Degree(); i >= 0; i-- {
			value = value.Mul(norm).Add(poly.Constant(s.prime, smaller.Coeff(i))).Mod(candidate)
		}
		if !value.IsZero() {
			return false, nil
		}
	}
	return poly.IsPrimitive(ctx, candidate, nil)
}

// leastOverElements lists, in any model of the field, the primitive elements
// with the right norms, and keeps the least of their minimal polynomials (Heath
// and Loehr's method).
func (s conwaySearch) leastOverElements(ctx context.Context) (poly.Poly, error) {
	f, err := defaultField(ctx, s.prime, s.m)
	if err != nil {
		return poly.Poly{}, err
	}
	primitive, err := f.Primitive(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	exponent, period, err := s.compatibleExponents(ctx, f, primitive)
	if err != nil {
		return poly.Poly{}, err
	}
	count := new(big.Int).Quo(s.units, period).Int64()
	element, _ := f.Exp(ctx, primitive, exponent)
	step, _ := f.Exp(ctx, primitive, period) // a cancellation shows below
	overPrime, _ := Embed(ctx, s.prime, f)   // f is built on it
	least := poly.Monomial(s.prime, field.One(), s.m+1)
	for i := range count {
		if err := s.tell(ctx, float64(i), float64(count)); err != nil {
			return poly.Poly{}, err
		}
		if new(big.Int).GCD(nil, nil, exponent, s.units).BitLen() == 1 {
			minimal, err := overPrime.MinPoly(ctx, element, nil)
			if err != nil {
				return poly.Poly{}, err
			}
			if key := flipped(minimal.Coeffs()); key.Cmp(least) < 0 {
				least = key
			}
		}
		element = f.Mul(element, step)
		exponent.Add(exponent, period)
	}
	return flipped(least.Coeffs()), nil
}

// compatibleExponents returns a class of exponents, first mod period, that give
// primitive's powers the right norms. The other such classes are its conjugates.
func (s conwaySearch) compatibleExponents(ctx context.Context, f *field.Field, primitive field.Elem) (first, period *big.Int, err error) {
	first, period = new(big.Int), big.NewInt(1)
	for _, smaller := range s.maximal {
		order := powers.Units(s.prime.Size(), smaller.Degree())
		norm, err := f.Exp(ctx, primitive, new(big.Int).Quo(s.units, order))
		if err != nil {
			return nil, nil, err
		}
		roots, err := poly.Roots(ctx, poly.New(f.VecOf(smaller.Coeffs().Elems()...)))
		if err != nil {
			return nil, nil, err
		}
		for _, root := range roots {
			log, err := f.Log(ctx, root, norm)
			if err != nil {
				return nil, nil, err
			}
			if x, modulus, ok := integer.CRT(first, period, log, order); ok {
				first, period = x, modulus
				break
			}
		}
	}
	return first, period, nil
}
