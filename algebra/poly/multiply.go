package poly

import (
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/modp"
)

// fromWords returns the polynomial over GF(2) that is packed in words.
func fromWords(f *field.Field, words []uint64) Poly { return New(f.View(words, 64*len(words))) }

func fromWord(f *field.Field, word uint64) Poly {
	return Poly{f.View([]uint64{word}, bits.Len64(word))}
}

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
	return j.spread(p)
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
	if f.IsBinary() && length <= 64 {
		_, word := gf2x.Mul64(p.v.Words()[0], q.v.Words()[0])
		return fromWord(f, word)
	}
	j.spend(f, length)
	if q.Degree() == 0 {
		return j.scale(p, q.Lead())
	}
	few := j.transformFrom(f, length)
	if isShortProduct(p, q, few) {
		return kernels(f).product(p, q)
	}
	if f.IsBinary() {
		few = 0
	}
	switch {
	case length > longestProduct(f) && q.v.Weight() >= few:
		return j.karatsuba(p, q)
	case f.IsBinary():
		words := make([]uint64, len(p.v.Words())+len(q.v.Words()))
		gf2x.Mul(words, p.v.Words(), q.v.Words())
		return Poly{f.View(words, length)}
	case q.hasFewerTerms(few):
		return j.schoolbook(p, q)
	case p.hasFewerTerms(few):
		return j.schoolbook(q, p)
	}
	return j.transformProduct(p, q)
}

// hasFewerTerms is Weight() < n, but quick for a dense p.
func (p Poly) hasFewerTerms(n int) bool {
	if sample := 64 * (n/16 + 1); sample < p.v.Len() && p.Field().View(p.v.Words(), sample).Weight() >= n {
		return false
	}
	return p.v.Len() < n || p.v.Weight() < n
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

// longestProduct bounds the coefficients of one fast product, and so its
// working space and the time that it runs unpolled.
func longestProduct(f *field.Field) int {
	const mostBits = 1 << 26
	switch {
	case f.IsBinary():
		return mostBits
	case f.IsPrime():
		return modp.Longest(f.Char().BitLen())
	}
	return longestProduct(f.Base()) / slotLength(f)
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

// transformProduct multiplies for deg p >= deg q. It takes a much longer p in
// pieces, which share the transform of q.
func (j *job) transformProduct(p, q Poly) Poly {
	const unbalanced, shortestRun = 4, 1 << 10
	f, length := p.Field(), p.v.Len()+q.Degree()
	run := max(2*leftPart(unbalanced*q.v.Len()), shortestRun)
	if length <= 2*run {
		d := j.fastDomain(f, shape{length: length, shorter: q.v.Len(), summed: 1})
		return timesOnce(d, p, q, 0, length)
	}
	d := j.fastDomain(f, shape{length: run, shorter: q.v.Len(), summed: 1})
	v, b := f.NewVec(length), d.forward(q)
	defer d.release(b)
	for at := 0; at < p.v.Len(); at += run - q.Degree() {
		a := d.forward(p.part(at, at+run-q.Degree()))
		piece := d.backward(d.mul(a, a, b), 0, run)
		v.AddMulAt(at, field.One(), piece.v, 0, piece.v.Len())
	}
	return Poly{v}
}

// addMulAt adds c·w[:n] to v from position at, polling on the way.
func (j *job) addMulAt(v field.Vec, at int, c field.Elem, w field.Vec, n int) {
	for lo := 0; lo < n; lo += unpolledRun {
		v.AddMulAt(at+lo, c, w, lo, min(lo+unpolledRun, n))
		j.spend(v.Field(), min(unpolledRun, n))
	}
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
