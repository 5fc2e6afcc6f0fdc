package poly

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
)

// A spectrum is a polynomial in the form in which its domain multiplies.
type spectrum []uint64

// A domain takes a product in three stages, so that a factor that recurs is
// transformed once, and a sum of products is transformed back once.
type domain interface {
	forward(p Poly) spectrum
	// mul returns a·b. It may use the storage of spare, which is nil or a.
	mul(spare, a, b spectrum) spectrum
	// mulAdd returns sum + a·b, for a sum of products, and may use its storage.
	mulAdd(sum, a, b spectrum) spectrum
	// backward returns coefficients lo to hi-1 of a sum of products, and releases it.
	backward(sum spectrum, lo, hi int) Poly
	// clone returns a copy of a sum, to be finished with separately.
	clone(sum spectrum) spectrum
	// folded returns a domain that may work modulo x^period - 1, with period >= n, or
	// else has period 0. If this one holds 2n - 1 coefficients, its spectra serve there too.
	folded(n int) (d domain, period int)
	// release lets the storage of spectra be used again.
	release(spectra ...spectrum)
}

// shape describes the sums of products that a domain is for.
type shape struct {
	length  int // coefficients of the longest product
	shorter int // coefficients of the shorter factor
	summed  int // products in a sum
	// If span is not 0, the coefficients from span up may be added to those span
	// or more places lower. No factor is longer than span.
	span int
}

// domainFor returns the quickest domain for a shape.
func (j *job) domainFor(f *field.Field, s shape) domain {
	if s.shorter < j.transformFrom(f, s.length) || s.length > longestProduct(f) {
		return plainDomain{j, f}
	}
	return j.fastDomain(f, s)
}

func (j *job) fastDomain(f *field.Field, s shape) domain {
	if j == nil {
		j = begin(context.Background())
	}
	switch {
	case f.IsBinary():
		return j.binaryDomain(f, s)
	case f.IsPrime():
		return j.primeDomain(f, s)
	}
	return j.slotDomain(f, s)
}

// plainDomain is for products that gain nothing from a transform. A spectrum is
// the coefficients themselves.
type plainDomain struct {
	j *job
	f *field.Field
}

func (d plainDomain) poly(s spectrum) Poly {
	return New(d.f.View(s, int(64*int64(len(s))/int64(d.f.Width()))))
}

func (plainDomain) forward(p Poly) spectrum { return p.v.Words() }

func (d plainDomain) mul(_, a, b spectrum) spectrum { return d.forward(d.j.mul(d.poly(a), d.poly(b))) }

func (d plainDomain) mulAdd(sum, a, b spectrum) spectrum {
	return d.forward(d.poly(sum).Add(d.j.mul(d.poly(a), d.poly(b))))
}

func (d plainDomain) backward(sum spectrum, lo, hi int) Poly { return d.poly(sum).part(lo, hi) }

func (plainDomain) clone(sum spectrum) spectrum { return sum }

func (d plainDomain) folded(int) (domain, int) { return d, 0 }

func (plainDomain) release(...spectrum) {}

// part returns coefficients lo to hi-1 as a polynomial.
func (p Poly) part(lo, hi int) Poly {
	if hi = min(hi, p.v.Len()); lo == 0 && hi == p.v.Len() {
		return p
	}
	return New(p.v.Slice(min(lo, hi), hi))
}

// middle returns coefficients lo to hi-1 of p·q.
func (j *job) middle(p, q Poly, lo, hi int) Poly {
	p, q = p.Truncate(hi), q.Truncate(hi)
	length := p.v.Len() + q.Degree()
	if hi = min(hi, length); lo >= hi || p.IsZero() || q.IsZero() {
		return Zero(p.Field())
	}
	d := j.domainFor(p.Field(), shape{length, min(p.v.Len(), q.v.Len()), 1, max(hi, length-lo)})
	return timesOnce(d, p, q, lo, hi)
}

// timesOnce returns coefficients lo to hi-1 of p·q.
func timesOnce(d domain, p, q Poly, lo, hi int) Poly {
	return d.backward(productIn(d, p, q), lo, hi)
}

// productIn returns p·q as a sum of one product.
func productIn(d domain, p, q Poly) spectrum {
	a := d.forward(p)
	if slices.Equal(p.v.Words(), q.v.Words()) {
		return d.mul(a, a, a)
	}
	b := d.forward(q)
	defer d.release(b)
	return d.mul(a, a, b)
}
