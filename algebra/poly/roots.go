package poly

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/report"
)

// Roots returns the distinct roots of p in its field, ordered by label.
func Roots(ctx context.Context, p Poly) (_ []field.Elem, err error) {
	if p.IsZero() {
		return nil, report.Errorf("every element is a root of the zero polynomial")
	}
	j := begin(ctx)
	defer j.finish(&err)
	return j.roots(p), nil
}

func (j *job) roots(p Poly) (roots []field.Elem) {
	f := p.Field()
	if k := p.valuation(); k > 0 {
		roots, p = []field.Elem{{}}, p.Shift(-k)
	}
	if lower, ok := overPrimeField(p); ok && p.Degree() > 2 && !triesEveryElement(p) {
		p = relabelled(j.gcd(lower, j.modulo(lower).imageOfX(f.Degree()).Sub(X(lower.Field()))), f)
	}
	switch {
	case p.Degree() == 0:
	case p.Degree() == 1:
		roots = append(roots, f.Neg(f.Div(p.Coeff(0), p.Lead())))
	case p.Degree() == 2 && !f.CharTwo():
		roots = append(roots, j.quadraticRoots(p)...)
	case triesEveryElement(p):
		values := j.evaluateUnits(p)
		for log, left := 0, values.Len()-values.Weight(); left > 0; log++ {
			if values.At(log).IsZero() {
				roots, left = append(roots, field.Label(uint64(f.Tables().Exp[log]))), left-1
			}
		}
	default:
		for _, factor := range j.newRootFinder(j.modulo(p)).allFactors() {
			roots = append(roots, f.Neg(factor.Coeff(0)))
		}
	}
	slices.SortFunc(roots, field.Elem.Cmp)
	return roots
}

// quadraticRoots returns the distinct roots of x² + 2bx + c = (x + b)² - (b² - c), or of a multiple, in odd characteristic.
func (j *job) quadraticRoots(p Poly) []field.Elem {
	f := p.Field()
	half := f.Inv(f.Add(p.Lead(), p.Lead()))
	middle := f.Neg(f.Mul(p.Coeff(1), half))
	square := f.Sub(f.Mul(middle, middle), f.Mul(p.Coeff(0), f.Add(half, half)))
	switch {
	case square.IsZero():
		return []field.Elem{middle}
	case !isSquare(f, square):
		return nil
	}
	root, err := f.Sqrt(j.ctx, square)
	j.must(err)
	return []field.Elem{f.Add(middle, root), f.Sub(middle, root)}
}

// isSquare is for a unit in odd characteristic, which is a square just when its norm is.
func isSquare(f *field.Field, a field.Elem) bool {
	for ; !f.IsPrime(); f = f.Base() {
		a = f.Norm(a)
	}
	if f.Width() <= 64 {
		return machine.Jacobi(a.Uint64(), f.Char().Uint64()) > 0
	}
	return big.Jacobi(a.Big(), f.Char()) > 0
}

// triesEveryElement reports whether the field is small enough, beside p, to be searched.
func triesEveryElement(p Poly) bool {
	const always, perDegree = 256, 64
	q, small := p.Field().SmallSize()
	return small && (q <= always || q/perDegree <= p.Degree()) && p.Field().Tables() != nil
}

// linearFactors appends the factors of a monic product of distinct linear ones.
func (j *job) linearFactors(factors []Poly, g Poly) []Poly {
	if triesEveryElement(g) || g.Degree() == 2 && !g.Field().CharTwo() {
		for _, root := range j.roots(g) {
			factors = append(factors, linearFactor(g.Field(), root))
		}
		return factors
	}
	finder := j.newRootFinder(j.modulo(g))
	return finder.split(factors, &piece{product: g}, 0)
}

func linearFactor(f *field.Field, root field.Elem) Poly {
	return Poly{f.VecOf(f.Neg(root), field.One())}
}
