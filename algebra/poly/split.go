package poly

import (
	"gfrepl/algebra/field"
)

// A separator is a polynomial that is a constant modulo each factor of another,
// with a list of the constants that it is likely to be.
type separator struct {
	t      Poly
	values []field.Elem
}

// separate appends the parts of g modulo which s has one value. The factors of g
// have this degree, and those with a value that is not listed go with the last.
func (j *job) separate(parts []Poly, g Poly, degree int, s separator) []Poly {
	if g.Degree() == 0 {
		return parts
	}
	if g.Degree() == degree || len(s.values) < 2 {
		return append(parts, g)
	}
	r := j.modulo(g)
	t, half := r.reduce(s.t), len(s.values)/2
	if t.Degree() < 1 {
		return append(parts, g)
	}
	test := t.Sub(Constant(g.Field(), s.values[0]))
	for _, value := range s.values[1:half] {
		test = r.mul(test, t.Sub(Constant(g.Field(), value)))
	}
	part := j.gcd(g, test)
	parts = j.separate(parts, part, degree, separator{t, s.values[:half]})
	return j.separate(parts, j.quo(g, part), degree, separator{t, s.values[half:]})
}

// fewValues is the largest field whose elements are all listed in a separator.
const fewValues = 13

// allValues lists the elements of k, or returns nil if they are not few.
func allValues(k *field.Field) (values []field.Elem) {
	if q, small := k.SmallSize(); small && q <= fewValues {
		for label := range uint64(q) {
			values = append(values, field.Label(label))
		}
	}
	return values
}

// equalDegree appends g's factors. Modulo each, the trace of a random residue is a
// random constant. In a large field those are the roots of its minimal polynomial,
// which is shorter than the product, and one trace tells all the factors apart.
func (j *job) equalDegree(factors []Poly, g group) []Poly {
	const gcdCost = 64 // in products modulo the polynomial
	f, count := g.product.Field(), g.product.Degree()/g.degree
	switch {
	case count == 1:
		return append(factors, g.product)
	case g.degree == 1:
		return j.linearFactors(factors, g.product)
	}
	if q, small := f.SmallSize(); small {
		count = min(count, q)
	}
	r := j.modulo(g.product)
	g.first = r.reduce(g.first)
	var trace Poly
	if g.degree == 2 { // the norm of x + c serves as well, and takes one product
		c := Constant(f, j.draw(f))
		trace = r.mul(X(f).Add(c), g.first.Add(c))
	} else {
		_, trace = r.orbit(g.first, r.drawn(), g.degree)
	}
	s := separator{trace, allValues(f)}
	switch {
	case s.values != nil:
	case count <= gcdCost+f.Size().BitLen():
		s.values = j.roots(r.likelyMinimal(trace, r.drawn(), count))
	default:
		s = separator{r.halving(trace), allValues(field.Binary())}
	}
	for _, part := range j.separate(nil, g.product, g.degree, s) {
		factors = j.equalDegree(factors, group{part, g.degree, g.first})
	}
	return factors
}

// likelyMinimal returns a factor of the minimal polynomial of the residue t, whose degree
// is at most bound: that of the constant terms of the start·t^i. Most often it is the whole.
func (r *residues) likelyMinimal(t, start Poly, bound int) Poly {
	sequence, power, times := t.Field().NewVec(2*bound), start, r.multiplier(t)
	for i := range sequence.Len() {
		if i > 0 {
			power = times(power)
		}
		sequence.Set(i, power.Coeff(0))
	}
	return r.j.generator(sequence)
}
