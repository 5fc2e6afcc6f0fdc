package poly

import (
	"context"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/report"
)

// IsIrreducible reports whether p has degree 1 or more and no proper factor. It
// records trial divisions if there are few to make, and else Ben-Or's gcds.
func IsIrreducible(ctx context.Context, p Poly, rec *report.Recorder) (_ bool, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	return j.isIrreducible(p, rec), nil
}

func (j *job) isIrreducible(p Poly, rec *report.Recorder) bool {
	if rec != nil {
		return j.explainIrreducible(p, rec)
	}
	if p.Degree() <= 1 || p.Coeff(0).IsZero() {
		return p.Degree() == 1
	}
	if p.Eval(field.One()).IsZero() {
		return false
	}
	if lower, ok := overPrimeField(p); ok {
		return machine.GCD(uint64(p.Degree()), uint64(p.Field().Degree())) == 1 && j.isIrreducible(lower, nil)
	}
	if mirror := p.Reciprocal(); mirror.tailLength() < p.tailLength() {
		p = mirror // as irreducible, and quicker to divide by
	}
	r := j.modulo(p)
	first := r.toSize(r.x())
	// Most polynomials have a small factor, and are found out at little cost.
	sieved := min(r.n/2, 2*bits.Len(uint(r.n)))
	return !r.hasFactorUpTo(sieved, first) && (sieved == r.n/2 || r.passesRabin(first, sieved))
}

// hasFactorUpTo takes one gcd for each doubling of the degree. first is x^q.
func (r *residues) hasFactorUpTo(most int, first Poly) bool {
	x := r.x()
	power, differences := first, first.Sub(x)
	var step *frobenius
	for degree := 1; degree <= most; degree++ {
		if degree == 2 {
			step = r.frobenius(1, first, max(most/2, 1)) // the search tends to end early
		}
		if degree > 1 {
			power = step.apply(power)
			differences = r.mul(differences, power.Sub(x))
		}
		if degree&(degree-1) == 0 || degree == most {
			if !r.j.gcd(r.m, differences).IsOne() {
				return true
			}
			differences = One(x.Field())
		}
	}
	return false
}

// passesRabin reports whether m divides x^(q^n) - x, and is coprime to
// x^(q^d) - x for each maximal divisor d of n that has not been sieved.
func (r *residues) passesRabin(first Poly, sieved int) bool {
	difference := func(k int) Poly {
		image, _ := r.orbit(first, Zero(first.Field()), k)
		return image.Sub(r.x())
	}
	if !difference(r.n).IsZero() {
		return false
	}
	for _, prime := range integer.PrimeDivisors(r.n) {
		if r.n/prime > sieved && !r.j.gcd(r.m, difference(r.n/prime)).IsOne() {
			return false
		}
	}
	return true
}

func (j *job) explainIrreducible(p Poly, rec *report.Recorder) bool {
	const trialBits = 6 // trial divisors are listed while there are at most 2^6 of a degree
	f, half := p.Field(), p.Degree()/2
	rec.Heading("Is {} irreducible over {}?", p, f)
	switch {
	case p.Degree() < 1:
		rec.Note("A constant is not irreducible.")
		return false
	case p.Degree() == 1:
		rec.Note("Every polynomial of degree 1 is irreducible.")
		return true
	}
	rec.Note("If it is not, it has a monic irreducible factor of degree at most {}.", half)
	search := j.explainBenOr
	if float64(half)*integer.Log2(f.Size()) <= trialBits {
		search = j.explainTrials
	}
	if factor := search(p, rec); !factor.IsOne() {
		rec.Note("It is reducible.")
		if factor.Degree() < p.Degree() {
			rec.Add(report.Equation{Phrase: divisionLine(p, j.quo(p, factor), factor, Zero(f))})
		}
		return false
	}
	rec.Note("There is none, so it is irreducible.")
	return true
}

// explainTrials returns the least irreducible factor of up to half p's degree, or 1.
func (j *job) explainTrials(p Poly, rec *report.Recorder) Poly {
	table := rec.Table("divisor", "remainder")
	for degree := 1; 2*degree <= p.Degree(); degree++ {
		for _, divisor := range j.listAll(p.Field(), degree, false) {
			rest := j.mod(p, divisor)
			if table.Row(divisor, rest); rest.IsZero() {
				return divisor
			}
		}
	}
	return One(p.Field())
}

// explainBenOr returns the product of p's factors of least degree, or 1 if that
// degree is more than half of p's.
func (j *job) explainBenOr(p Poly, rec *report.Recorder) Poly {
	f, r := p.Field(), j.modulo(p)
	rec.Note("One of degree $d$ would also divide $x^({}^d) - x$.", f.Size())
	table := rec.Table(report.Math("d"), report.Math("x^({}^d) mod f", f.Size()), report.Math("gcd(f, x^({}^d) - x)", f.Size()))
	common, power := One(f), X(f)
	for degree := 1; 2*degree <= p.Degree() && common.IsOne(); degree++ {
		power = r.pow(power, f.Size())
		common = j.gcd(p, power.Sub(X(f)))
		table.Row(degree, power, common)
		j.checkWorking(f, degree, p.v.Len())
	}
	if degree := len(table.Rows); !common.IsOne() {
		rec.Note("The last gcd is the product of its distinct factors of degree {}.", degree)
	}
	return common
}
