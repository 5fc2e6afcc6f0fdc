package poly

import (
	"math"
	"math/bits"

	"gfrepl/algebra/integer"
)

// frobenius is the map p -> p^(q^steps) on residues. The map is also
// p -> p(x^(q^steps)), so it can be had by raising to powers or by Brent and
// Kung's modular composition, whichever costs less.
type frobenius struct {
	r     *residues
	steps int
	// powers holds the first powers of the image of x, and stride the next.
	// It is nil when raising to powers is cheaper.
	powers []Poly
	stride Poly
}

// frobenius prepares the map for about this many uses, given image = x^(q^steps).
func (r *residues) frobenius(steps int, image Poly, uses int) *frobenius {
	f, n := r.m.Field(), float64(r.n)
	size := max(min(int(math.Sqrt(n*float64(uses))), r.n, r.tableLength()), 1)
	// Costs are in products modulo m, for one use.
	composing := float64(size)/float64(uses) + n/float64(size) + n/float64(tuningOf(f).rows)
	m := &frobenius{r: r, steps: steps}
	if float64(steps)*r.powerCost() <= composing {
		return m
	}
	for m.stride = One(f); len(m.powers) < size; m.stride = r.mul(m.stride, image) {
		m.powers = append(m.powers, m.stride)
	}
	return m
}

// powerCost estimates the products that a q-th power is worth.
func (r *residues) powerCost() float64 {
	const oddFactor, denseSquare, tabledSquare, sparseWords = 1.4, 2.0 / 3, 0.25, 8.0
	f := r.m.Field()
	switch {
	case !f.CharTwo():
		return oddFactor * integer.Log2(f.Size())
	case f.IsBinary() && r.isSparse():
		return sparseWords / (sparseWords + float64(f.Words(r.n)))
	case r.hasSquareTable():
		return tabledSquare * float64(f.Degree())
	}
	return denseSquare * float64(f.Degree())
}

func (m *frobenius) apply(p Poly) Poly {
	r, f := m.r, p.Field()
	switch {
	case p.Degree() < 1:
		return p
	case m.powers != nil:
		return m.compose(p)
	case f.CharTwo():
		return r.square(p, m.steps*f.Degree())
	}
	for range m.steps {
		p = r.pow(p, f.Size())
	}
	return p
}

// compose is Horner's rule in stride, whose coefficients are sums of the powers.
func (m *frobenius) compose(p Poly) Poly {
	r, f, size := m.r, p.Field(), len(m.powers)
	result := Zero(f)
	for start := p.Degree() / size * size; start >= 0; start -= size {
		sum := r.mul(result, m.stride).Word(r.n)
		for i, power := range m.powers[:min(size, p.v.Len()-start)] {
			if c := p.v.At(start + i); !c.IsZero() {
				sum.AddMul(c, power.v)
				r.j.spend(f, r.n)
			}
		}
		result = New(sum)
	}
	return result
}

// orbit returns x^(q^k) and the trace a + a^q + ... + a^(q^(k-1)), for k >= 1, by
// doubling k. first is x^q. A caller that needs no trace passes 0.
func (r *residues) orbit(first, a Poly, k int) (image, trace Poly) {
	if k == 1 {
		return first, a
	}
	const tellFrom = 256
	users := 1 + min(a.v.Len(), 1)
	var once *frobenius
	if odd := bits.OnesCount(uint(k)) - 1; odd > 0 {
		once = r.frobenius(1, first, users*odd)
	}
	image, trace = first, a
	for bit := bits.Len(uint(k)) - 2; bit >= 0; bit-- {
		again := r.frobenius(k>>(bit+1), image, users)
		image, trace = again.apply(image), trace.Add(again.apply(trace))
		if k>>bit&1 == 1 {
			image, trace = once.apply(image), a.Add(once.apply(trace))
		}
		if r.n >= tellFrom {
			r.j.tell("iterating the Frobenius map", bits.Len(uint(k))-bit, bits.Len(uint(k)))
		}
	}
	return image, trace
}
