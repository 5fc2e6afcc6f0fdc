// Package poly is polynomials in one indeterminate over a finite field.
//
// The methods of Poly are meant for modest sizes, and panic on misuse. The
// functions that take a context check their arguments and the size limits, and
// stop when the context ends. Operands must be over one field.
package poly

import (
	"cmp"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

// Poly is an immutable polynomial. The zero Poly has no field and is not usable.
type Poly struct {
	v field.Vec // constant first; the last symbol is not 0
}

// New returns the polynomial with these coefficients, constant first. It takes
// over their storage, which must not change afterwards.
func New(coeffs field.Vec) Poly {
	f, words, n := coeffs.Field(), coeffs.Words(), coeffs.Last()+1
	if len(words) == cap(words) { // high zeros are no room to grow
		return Poly{f.View(words, n)}
	}
	return Poly{f.ViewWithRoom(words, n)}
}

// Zero returns the polynomial 0.
func Zero(f *field.Field) Poly { return Poly{f.NewVec(0)} }

// One returns the polynomial 1.
func One(f *field.Field) Poly { return Monomial(f, field.One(), 0) }

// X returns the indeterminate.
func X(f *field.Field) Poly { return Monomial(f, field.One(), 1) }

// Constant returns c as a polynomial.
func Constant(f *field.Field, c field.Elem) Poly { return Monomial(f, c, 0) }

// Monomial returns c·x^n.
func Monomial(f *field.Field, c field.Elem, n int) Poly {
	v := f.NewVec(n + 1)
	v.Set(n, c)
	return New(v)
}

// Random returns a uniform polynomial of exactly this degree, which is 0 or more.
func Random(f *field.Field, degree int, src *random.Source) Poly {
	v := f.RandomVec(degree+1, src)
	for v.At(degree).IsZero() {
		v.Set(degree, f.Random(src))
	}
	return Poly{v}
}

// Field returns the field of the coefficients.
func (p Poly) Field() *field.Field { return p.v.Field() }

// Degree returns the degree, or -1 for 0.
func (p Poly) Degree() int { return p.v.Len() - 1 }

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return p.v.Len() == 0 }

// IsOne reports whether p is 1.
func (p Poly) IsOne() bool { return p.v.Len() == 1 && p.v.At(0).IsOne() }

// Coeff returns the coefficient of x^i, for any i.
func (p Poly) Coeff(i int) field.Elem {
	if i < 0 || i >= p.v.Len() {
		return field.Elem{}
	}
	return p.v.At(i)
}

// Lead returns the leading coefficient, or 0 for 0.
func (p Poly) Lead() field.Elem { return p.Coeff(p.Degree()) }

// Coeffs returns the Degree()+1 coefficients, constant first. They are read-only.
func (p Poly) Coeffs() field.Vec { return p.v }

// Word returns a copy of the coefficients of x^0 to x^(n-1).
func (p Poly) Word(n int) field.Vec { return p.v.Resize(n) }

// Equal reports whether p and q have the same field and coefficients.
func (p Poly) Equal(q Poly) bool { return p.v.Equal(q.v) }

// Cmp orders polynomials by label, and so by degree first. It returns -1, 0 or 1.
func (p Poly) Cmp(q Poly) int {
	if p.v.Len() != q.v.Len() {
		return cmp.Compare(p.v.Len(), q.v.Len())
	}
	ours, theirs := p.v.Words(), q.v.Words()
	for i := len(ours) - 1; i >= 0; i-- {
		if ours[i] != theirs[i] {
			return cmp.Compare(ours[i], theirs[i])
		}
	}
	return 0
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return p.addMul(field.One(), q) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return p.addMul(p.Field().Neg(field.One()), q) }

func (p Poly) addMul(c field.Elem, q Poly) Poly {
	sum := p.v.Resize(max(p.v.Len(), q.v.Len()))
	sum.AddMul(c, q.v)
	return New(sum)
}

// Neg returns -p.
func (p Poly) Neg() Poly { return p.Scale(p.Field().Neg(field.One())) }

// Scale returns c·p.
func (p Poly) Scale(c field.Elem) Poly {
	if c.IsOne() {
		return p
	}
	v := p.v.Clone()
	v.Scale(c)
	return New(v)
}

// Shift returns p·x^n, or for a negative n the quotient of p by x^-n.
func (p Poly) Shift(n int) Poly {
	if p.IsZero() || p.v.Len()+n <= 0 {
		return Zero(p.Field())
	}
	v := p.Field().NewVec(p.v.Len() + n)
	v.CopyAt(max(n, 0), p.v, max(-n, 0), p.v.Len())
	return Poly{v}
}

// Truncate returns p mod x^n.
func (p Poly) Truncate(n int) Poly {
	if n >= p.v.Len() {
		return p
	}
	return New(p.v.Slice(0, n))
}

// Monic returns p divided by its leading coefficient, or 0 for 0.
func (p Poly) Monic() Poly {
	if p.IsZero() {
		return p
	}
	return p.Scale(p.Field().Inv(p.Lead()))
}

// Reciprocal returns x^deg(p)·p(1/x), which has the coefficients in reverse.
func (p Poly) Reciprocal() Poly { return New(p.v.Reversed()) }

// Derivative returns the formal derivative.
func (p Poly) Derivative() Poly { return (*job)(nil).derivative(p) }

func (j *job) derivative(p Poly) Poly {
	f, v := p.Field(), p.Shift(-1).v
	if f.IsBinary() {
		const evenPowers = 0x5555555555555555
		for i := range v.Words() {
			v.Words()[i] &= evenPowers
		}
		return New(v)
	}
	if p.hasFewerTerms(v.Len() / 4) {
		for _, i := range v.Support() {
			v.Set(i, f.Mul(f.FromInt(int64(i+1)), v.At(i)))
			j.spend(f, 0)
		}
		return New(v)
	}
	for at := 0; at < v.Len(); at += unpolledRun {
		timesCounts(f.View(v.Words()[f.Words(at):], min(unpolledRun, v.Len()-at)), at+1, 1)
		j.spend(f, min(unpolledRun, v.Len()-at))
	}
	return New(v)
}

// timesCounts multiplies the first run of symbols by the integer first, the next by first + 1, and so on.
func timesCounts(v field.Vec, first, run int) {
	f := v.Field()
	if !f.IsPrime() && !f.CharTwo() && f.Width() > 64 { // the coordinates multiply much more quickly
		m := f.Degree() / f.Base().Degree()
		flat := f.Base().NewVec(m * v.Len())
		v.Spread(flat, m, 1)
		timesCounts(flat, first, run*m)
		v.Collect(flat, m, m, 1)
		return
	}
	counts := f.NewVec(v.Len())
	for at := 0; at < v.Len(); at, first = at+run, first+1 {
		for i, count := at, f.FromInt(int64(first)); i < at+run; i++ {
			counts.Set(i, count)
		}
	}
	v.MulEach(counts)
}

// Eval returns p(x).
func (p Poly) Eval(x field.Elem) field.Elem { return p.v.Eval(x) }

// valuation returns the highest power of x that divides p, which is not 0.
func (p Poly) valuation() int {
	i := 0
	for p.v.At(i).IsZero() {
		i++
	}
	return i
}

// String writes p as the language reads it, as in x^4 + a^13 x^3 + a x + 1.
func (p Poly) String() string { return p.v.PolyText(p.Field().Indeterminate("")) }
