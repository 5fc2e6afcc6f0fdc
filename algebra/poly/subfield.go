package poly

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer/machine"
)

// A polynomial over an extension often has all its coefficients in the prime field. Most of the
// work of factoring it can then be done there, where it costs far less.

// overPrimeField returns p over the prime field, if it is over an extension and lies there.
func overPrimeField(p Poly) (lower Poly, ok bool) {
	f := p.Field()
	if f.IsPrime() {
		return Poly{}, false
	}
	prime := f.PrimeField()
	last := prime.Neg(field.One())
	for i := range p.v.Len() {
		if p.v.At(i).Cmp(last) > 0 {
			return Poly{}, false
		}
	}
	return relabelled(p, prime), true
}

// relabelled returns the polynomial over f with the labels of p.
func relabelled(p Poly, f *field.Field) Poly {
	v := f.NewVec(p.v.Len())
	for _, i := range p.v.Support() {
		v.Set(i, p.v.At(i))
	}
	return Poly{v}
}

// imageOfX returns x^q mod p, where p is over the prime field of f, which has q elements.
func (j *job) imageOfX(p Poly, f *field.Field) Poly {
	r := j.modulo(p)
	image, _ := r.orbit(r.toSize(r.x()), Zero(p.Field()), f.Degree())
	return image
}

// factorsOver returns the factors over f of square-free p, which is over its prime field. In an extension
// of degree m, an irreducible of degree d splits into gcd(d, m) factors of one degree.
func (j *job) factorsOver(p Poly, f *field.Field) (factors []Poly) {
	for _, irreducible := range j.irreducibleFactors(p, nil) {
		d := irreducible.Degree()
		g := group{product: relabelled(irreducible, f), degree: d / int(machine.GCD(uint64(d), uint64(f.Degree())))}
		if 1 < g.degree && g.degree < d {
			g.first = relabelled(j.imageOfX(irreducible, f), f)
		}
		factors = j.equalDegree(factors, g)
	}
	return factors
}
