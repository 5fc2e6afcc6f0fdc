package poly

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

// Power is a factor with its multiplicity.
type Power struct {
	Poly  Poly
	Times int
}

// Factorization is Unit times a product of powers of distinct monic irreducible
// polynomials, ordered by degree and then by label.
type Factorization struct {
	Unit    field.Elem
	Factors []Power
}

// Factor returns the factorisation of p, which must not be 0.
func Factor(ctx context.Context, p Poly) (_ Factorization, err error) {
	if p.IsZero() {
		return Factorization{}, report.Errorf("0 has no factorisation: every polynomial divides it")
	}
	j := begin(ctx)
	defer j.finish(&err)
	result, f := Factorization{Unit: p.Lead()}, p.Field()
	p = p.Monic()
	for d, h := 1, X(f); p.Degree() > 0; d++ {
		h = j.modulo(p).pow(h, f.Size())
		for _, g := range j.equalDegree(j.gcd(p, h.Sub(X(f))), d) {
			times := 0
			for ; j.mod(p, g).IsZero(); times++ {
				p = j.quo(p, g)
			}
			result.Factors = append(result.Factors, Power{g, times})
		}
	}
	slices.SortFunc(result.Factors, func(a, b Power) int { return a.Poly.Cmp(b.Poly) })
	return result, nil
}

func (j *job) equalDegree(p Poly, d int) []Poly {
	if p.Degree() <= d {
		return []Poly{p}[:p.Degree()/d]
	}
	f, r := p.Field(), j.modulo(p)
	for {
		t := j.random(f, p.Degree())
		if u := t; f.CharTwo() {
			for range d*f.Degree() - 1 {
				u = r.mul(u, u)
				t = t.Add(u)
			}
		} else {
			t = r.pow(t, new(big.Int).Rsh(integer.Pow(f.Size(), d), 1)).Sub(One(f))
		}
		if g := j.gcd(p, t); g.Degree() > 0 && g.Degree() < p.Degree() {
			return append(j.equalDegree(g, d), j.equalDegree(j.quo(p, g), d)...)
		}
	}
}

// Roots returns the distinct roots of p in its field, ordered by label.
func Roots(ctx context.Context, p Poly) (roots []field.Elem, err error) {
	if p.IsZero() {
		return nil, report.Errorf("every element is a root of the zero polynomial")
	}
	j := begin(ctx)
	defer j.finish(&err)
	f := p.Field()
	for _, g := range j.equalDegree(j.gcd(p, j.modulo(p).pow(X(f), f.Size()).Sub(X(f))), 1) {
		roots = append(roots, f.Neg(g.Coeff(0)))
	}
	slices.SortFunc(roots, field.Elem.Cmp)
	return roots, nil
}

// IsIrreducible reports whether p has degree 1 or more and no proper factor.
func IsIrreducible(ctx context.Context, p Poly, rec *report.Recorder) (_ bool, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	f, r := p.Field(), j.modulo(p)
	for d, h := 1, X(f); 2*d <= p.Degree(); d++ {
		if h = r.pow(h, f.Size()); j.gcd(p, h.Sub(X(f))).Degree() > 0 {
			return false, nil
		}
	}
	return p.Degree() > 0, nil
}

// ExplainFactor is Factor with a working.
func ExplainFactor(ctx context.Context, p Poly, _ *report.Recorder) (Factorization, error) {
	return Factor(ctx, p)
}

func (j *job) factor(p Poly, _ *report.Recorder) []Power {
	factored, err := Factor(j.ctx, p)
	j.must(err)
	return factored.Factors
}

func (j *job) isIrreducible(p Poly, rec *report.Recorder) bool {
	ok, err := IsIrreducible(j.ctx, p, rec)
	j.must(err)
	return ok
}
