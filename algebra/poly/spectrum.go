package poly

import "gfrepl/algebra/field"

// A spectrum is a polynomial in the form in which its domain multiplies.
type spectrum []uint64

// A domain takes a product in three stages, so that a factor that recurs is
// transformed once, and a sum of products is transformed back once.
type domain interface {
	forward(p Poly) spectrum
	// mul returns a·b. It may use the storage of spare, which is nil, a, or finished with.
	mul(spare, a, b spectrum) spectrum
	// mulAdd returns sum + a·b, for a sum of products that is then finished with.
	mulAdd(sum, a, b spectrum) spectrum
	// backward returns coefficients lo to hi-1 of a sum of products, and releases it.
	backward(sum spectrum, lo, hi int) Poly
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

func (j *job) domainFor(f *field.Field, s shape) domain { return plainDomain{j, f} }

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
	a, b := d.forward(p), d.forward(q)
	defer d.release(b)
	return d.backward(d.mul(a, a, b), lo, hi)
}
