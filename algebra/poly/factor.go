package poly

import (
	"context"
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

// Factor returns the factorisation of p, which must not be 0. It records its stages:
// square-free parts, then factors of one degree, then single factors. With no
// recorder it takes a direct route for x^n - 1 and x^n + 1.
func Factor(ctx context.Context, p Poly, rec *report.Recorder) (_ Factorization, err error) {
	if p.IsZero() {
		return Factorization{}, report.Errorf("0 has no factorisation: every polynomial divides it")
	}
	j := begin(ctx)
	defer j.finish(&err)
	monic := j.monic(p)
	if rec != nil {
		rec.Heading("Factoring {} over {}", p, p.Field())
	}
	if rec != nil && !p.Lead().IsOne() {
		rec.Note("Take out the leading coefficient, {}, which leaves {}.", p.Field().Value(p.Lead()), monic)
	}
	factors := j.factor(monic, rec)
	if rec != nil && len(factors) > 0 {
		rec.Add(report.Equation{Phrase: productLine(monic, factors)})
	}
	return Factorization{p.Lead(), factors}, nil
}

// factor factors a monic polynomial.
func (j *job) factor(p Poly, rec *report.Recorder) (factors []Power) {
	if k := p.valuation(); k > 0 {
		factors, p = []Power{{X(p.Field()), k}}, p.Shift(-k)
		rec.Note("Take out the factor {}, which leaves {}.", Monomial(p.Field(), field.One(), k), p)
	}
	for _, part := range j.squareFree(p, rec) {
		for _, irreducible := range j.irreducibleFactors(part.Poly, rec) {
			factors = append(factors, Power{irreducible, part.Times})
		}
	}
	slices.SortFunc(factors, func(a, b Power) int { return j.compare(a.Poly, b.Poly) })
	merged := factors[:0]
	for _, factor := range factors {
		if last := len(merged) - 1; last >= 0 && merged[last].Poly.Equal(factor.Poly) {
			merged[last].Times += factor.Times
		} else {
			merged = append(merged, factor)
		}
	}
	return merged
}

// irreducibleFactors factors a square-free polynomial.
func (j *job) irreducibleFactors(p Poly, rec *report.Recorder) (factors []Poly) {
	if p.Degree() == 1 {
		return []Poly{p}
	}
	if rec != nil {
		for _, group := range j.explainDegrees(p, rec) {
			factors = j.explainSplit(factors, group, rec)
		}
		return factors
	}
	lower, descends := overPrimeField(p)
	if _, small := p.Field().SmallSize(); small || !descends {
		if factors, ok := j.binomialFactors(p); ok {
			return factors
		}
	}
	if descends {
		return j.factorsOver(lower, p.Field())
	}
	for _, group := range j.degreeGroups(p) {
		factors = j.equalDegree(factors, group)
	}
	return factors
}

// squareFree writes monic p as a product of powers of square-free parts. Yun's
// algorithm finds each multiplicity modulo the characteristic, and what it
// leaves is a perfect power; so a factor may be in more than one part.
func (j *job) squareFree(p Poly, rec *report.Recorder) (parts []Power) {
	f := p.Field()
	for scale := 1; p.Degree() > 0; {
		derivative := j.derivative(p)
		if derivative.IsZero() {
			characteristic := int(f.Char().Int64()) // it divides the degree
			root := j.root(p, characteristic)
			rec.Note("The derivative of {} is 0, so it is $({})^{}$.", p, root, characteristic)
			p, scale = root, scale*characteristic
			continue
		}
		common := j.gcd(p, derivative)
		if common.IsOne() {
			if rec != nil {
				rec.Note("{} is coprime to its derivative, {}, so it has no repeated factor.", p, derivative)
			}
			return append(parts, Power{p, scale})
		}
		rec.Note("The gcd of {} and its derivative, {}, is {}, so there are repeated factors. Further gcds sort them by multiplicity:", p, derivative, common)
		found, rest := j.yun(p, derivative, common)
		for _, part := range found {
			parts = append(parts, Power{part.Poly, part.Times * scale})
		}
		if !rest.IsOne() {
			found = append(found, Power{rest, 1})
		}
		if rec != nil {
			rec.Add(report.Equation{Phrase: productLine(p, found)})
		}
		p = rest
	}
	return parts
}

// yun returns the product of the factors of each nonzero multiplicity mod the
// characteristic, and p without those powers of them.
func (j *job) yun(p, derivative, common Poly) (parts []Power, rest Poly) {
	unsorted, weighted, rest := j.quo(p, common), j.quo(derivative, common), common
	for times := 1; unsorted.Degree() > 0; times++ {
		weighted = weighted.Sub(j.derivative(unsorted))
		if part := j.gcd(unsorted, weighted); part.Degree() > 0 {
			parts = append(parts, Power{part, times})
			unsorted, weighted, rest = j.quo(unsorted, part), j.quo(weighted, part), j.quo(rest, j.pow(part, times-1))
		}
	}
	return parts, rest
}

// root returns the polynomial whose power p is, the exponent being the characteristic.
func (j *job) root(p Poly, characteristic int) Poly {
	f := p.Field()
	v, exponent := f.NewVec(p.Degree()/characteristic+1), integer.Pow(f.Char(), f.Degree()-1)
	for i := range v.Len() {
		c := p.v.At(i * characteristic)
		if !f.IsPrime() && !c.IsOne() {
			var err error
			c, err = f.Exp(j.ctx, c, exponent)
			j.must(err)
		}
		v.Set(i, c)
		j.spend(f, 1)
	}
	return Poly{v}
}
