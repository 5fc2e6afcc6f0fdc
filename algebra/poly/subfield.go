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

// imageOfX returns x^(q^k).
func (r *residues) imageOfX(k int) Poly {
	image, _ := r.orbit(r.toSize(r.x()), Zero(r.m.Field()), k)
	return image
}

// factorsOver returns the factors over f of square-free p, which is over its prime field. In an extension
// of degree m, an irreducible of degree d splits into gcd(d, m) factors of one degree.
func (j *job) factorsOver(p Poly, f *field.Field) (factors []Poly) {
	for _, irreducible := range j.irreducibleFactors(p, nil) {
		d, lifted := irreducible.Degree(), relabelled(irreducible, f)
		switch count := int(machine.GCD(uint64(d), uint64(f.Degree()))); count {
		case 1:
			factors = append(factors, lifted)
		case d:
			factors = j.linearFactors(factors, lifted)
		default:
			t, minimal := j.modulo(irreducible).subfieldGenerator(count)
			factors = j.separate(factors, lifted, d/count, separator{relabelled(t, f), j.roots(relabelled(minimal, f))})
		}
	}
	return factors
}

// subfieldGenerator returns a residue of degree k and its minimal polynomial, for an irreducible modulus
// whose degree k divides. Over a field with the roots of that, it is a different one modulo each factor.
func (r *residues) subfieldGenerator(k int) (t, minimal Poly) {
	step := r.frobenius(k, r.imageOfX(k), r.n/k)
	for minimal.Degree() < k {
		u := r.drawn()
		t = u
		for range r.n/k - 1 {
			t = step.apply(t).Add(u)
		}
		minimal = r.likelyMinimal(t, One(u.Field()), k)
	}
	return t, minimal
}
