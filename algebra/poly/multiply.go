package poly

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/modp"
)

// fromWords returns the polynomial over GF(2) that is packed in words.
func fromWords(f *field.Field, words []uint64) Poly { return New(f.View(words, 64*len(words))) }

func (j *job) square(p Poly) Poly {
	f := p.Field()
	if !f.CharTwo() || p.IsZero() {
		return j.mul(p, p)
	}
	j.spend(f, p.Degree())
	if f.IsBinary() {
		words := make([]uint64, 2*len(p.v.Words()))
		gf2x.Square(words, p.v.Words())
		return fromWords(f, words)
	}
	v := f.NewVec(2*p.Degree() + 1) // the cross terms cancel
	for i := range p.v.Len() {
		if c := p.v.At(i); !c.IsZero() {
			v.Set(2*i, f.Mul(c, c))
		}
		if i%unpolledRun == unpolledRun-1 {
			j.poll()
		}
	}
	return Poly{v}
}

// mul chooses the algorithm for a product.
func (j *job) mul(p, q Poly) Poly {
	if p.v.Len() < q.v.Len() {
		p, q = q, p
	}
	f, length := p.Field(), p.v.Len()+q.Degree()
	if q.IsZero() {
		return q
	}
	j.spend(f, length)
	if q.Degree() == 0 {
		return j.scale(p, q.Lead())
	}
	few := tuningOf(f).product
	switch {
	case length > longestProduct(f) && q.v.Weight() >= few:
		return j.karatsuba(p, q)
	case f.IsBinary():
		words := make([]uint64, len(p.v.Words())+len(q.v.Words()))
		gf2x.Mul(words, p.v.Words(), q.v.Words())
		return Poly{f.View(words, length)}
	case q.v.Len() < few || q.v.Weight() < few:
		return j.schoolbook(p, q)
	case p.v.Weight() < few:
		return j.schoolbook(q, p)
	case isWordPrime(f):
		return j.transformProduct(p, q)
	case f.IsPrime():
		return j.integerProduct(p, q)
	}
	return j.baseProduct(p, q)
}

// scale is Poly.Scale, polling on the way if p is long.
func (j *job) scale(p Poly, c field.Elem) Poly {
	if c.IsOne() || p.v.Len() <= unpolledRun {
		return p.Scale(c)
	}
	return j.schoolbook(p, Constant(p.Field(), c))
}

// monic is Poly.Monic, polling on the way.
func (j *job) monic(p Poly) Poly {
	if p.IsZero() {
		return p
	}
	return j.scale(p, p.Field().Inv(p.Lead()))
}

func isWordPrime(f *field.Field) bool { return f.IsPrime() && f.Width() <= 64 }

// longestProduct bounds the coefficients of one fast product, and so its
// working space and the time that it runs unpolled.
func longestProduct(f *field.Field) int {
	const mostBits = 1 << 25
	switch {
	case f.IsBinary():
		return mostBits
	case isWordPrime(f):
		return modp.MaxLength * 8 / max(f.Width(), 16)
	}
	return mostBits / f.Width() / 2
}

// schoolbook adds a multiple of p for each term of q.
func (j *job) schoolbook(p, q Poly) Poly {
	f := p.Field()
	v := f.NewVec(p.v.Len() + q.Degree())
	for i := range q.v.Len() {
		if c := q.v.At(i); !c.IsZero() {
			j.addMulAt(v, i, c, p.v, p.v.Len())
		}
	}
	return Poly{v}
}

// karatsuba makes three products of half the length, for deg p >= deg q.
func (j *job) karatsuba(p, q Poly) Poly {
	f, half := p.Field(), (p.v.Len()+1)/2
	v := f.NewVec(p.v.Len() + q.Degree())
	add := func(at int, part Poly) { v.AddMulAt(at, field.One(), part.v, 0, part.v.Len()) }
	pLow, pHigh, qLow, qHigh := p.Truncate(half), p.Shift(-half), q.Truncate(half), q.Shift(-half)
	low, high := j.mul(pLow, qLow), j.mul(pHigh, qHigh)
	add(0, low)
	if qHigh.IsZero() {
		add(half, j.mul(pHigh, q))
		return Poly{v}
	}
	add(half, j.mul(pLow.Add(pHigh), qLow.Add(qHigh)).Sub(low).Sub(high))
	add(2*half, high)
	return Poly{v}
}

// transformProduct multiplies over an odd prime below 2^64. A product a little
// longer than a power of 2 is let wrap round, and its low end found separately.
func (j *job) transformProduct(p, q Poly) Poly {
	length := p.v.Len() + q.Degree()
	n := modp.Length(length)
	excess := length - n/2
	if excess <= 0 || excess > n/8 {
		return Poly{j.cyclicProduct(p, q, n, length)}
	}
	wrapped := j.cyclicProduct(p.wrap(n/2), q, n/2, n/2)
	low := j.mul(p.Truncate(excess), q.Truncate(excess)).Word(excess)
	high := wrapped.Slice(0, excess)
	high.Sub(low)
	wrapped.CopyAt(0, low, 0, excess)
	return Poly{field.Concat(wrapped, high)}
}

// wrap returns p mod x^n - 1.
func (p Poly) wrap(n int) Poly {
	if p.v.Len() <= n {
		return p
	}
	v := p.Word(n)
	for at := n; at < p.v.Len(); at += n {
		v.AddMulAt(0, field.One(), p.v, at, min(at+n, p.v.Len()))
	}
	return New(v)
}

// cyclicProduct returns the first length coefficients of p·q mod x^n - 1.
func (j *job) cyclicProduct(p, q Poly, n, length int) field.Vec {
	v := p.Field().NewVec(length)
	switch width := p.Field().Width(); {
	case p.IsZero() || q.IsZero():
	case width == 8:
		cyclic[uint8](j, v, p, q, n)
	case width == 16:
		cyclic[uint16](j, v, p, q, n)
	case width == 32:
		cyclic[uint32](j, v, p, q, n)
	default:
		cyclic[uint64](j, v, p, q, n)
	}
	return v
}

func cyclic[T field.Symbol](j *job, v field.Vec, p, q Poly, n int) {
	modp.Cyclic(j.convolver(), field.Symbols[T](v), field.Symbols[T](p.v), field.Symbols[T](q.v), n, v.Field().Char().Uint64())
}
