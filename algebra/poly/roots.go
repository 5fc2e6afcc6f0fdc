package poly

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Roots returns the distinct roots of p in its field, ordered by label.
func Roots(ctx context.Context, p Poly) (roots []field.Elem, err error) {
	const mostTrials = 1 << 11 // the largest field in which every element is tried
	f := p.Field()
	switch p.Degree() {
	case -1:
		return nil, report.Errorf("every element is a root of the zero polynomial")
	case 0:
		return nil, nil
	}
	j := begin(ctx)
	defer j.finish(&err)
	if q, small := f.SmallSize(); small && q <= mostTrials {
		return j.tryElements(p, q), nil
	}
	r := j.modulo(p)
	linear := j.gcd(r.m, r.pow(r.x(), f.Size()).Sub(X(f)))
	if linear.Coeff(0).IsZero() {
		roots, linear = []field.Elem{{}}, linear.Shift(-1)
	}
	if linear.Degree() == 0 {
		return roots, nil
	}
	factors, ok := j.binomialFactors(linear)
	if !ok {
		factors = j.splitGroup(nil, group{linear, 1, X(f)}, nil)
	}
	for _, factor := range factors {
		roots = append(roots, f.Neg(factor.Coeff(0)))
	}
	slices.SortFunc(roots, field.Elem.Cmp)
	return roots, nil
}

func (j *job) tryElements(p Poly, q int) (roots []field.Elem) {
	f := p.Field()
	if p.Coeff(0).IsZero() {
		roots = append(roots, field.Elem{})
	}
	if !f.IsBinary() {
		p = p.wrap(q - 1) // every other element has x^(q-1) = 1
	}
	for label := 1; label < q; label++ {
		if x := field.Label(uint64(label)); p.Eval(x).IsZero() {
			roots = append(roots, x)
		}
		j.spend(f, p.Degree())
	}
	return roots
}
