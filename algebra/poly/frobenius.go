package poly

import (
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
)

// frobenius is the map p -> p^(q^steps) on residues. The map is also
// p -> p(x^(q^steps)), so it can be had by raising to powers or by
// composition, whichever costs less.
type frobenius struct {
	r        *residues
	steps    int
	composer *composer // nil when raising to powers is cheaper
}

// frobenius prepares the map for about this many uses, given image = x^(q^steps).
func (r *residues) frobenius(steps int, image Poly, uses int) *frobenius {
	m := &frobenius{r: r, steps: steps}
	if _, cost := r.blockLength(uses); cost < float64(steps)*r.powerCost() {
		m.composer = r.composer(image, uses)
	}
	return m
}

// powerCost estimates the products that a q-th power is worth.
func (r *residues) powerCost() float64 {
	const oddFactor, denseSquare, tabledSquare, sparseWords = 1.4, 2.0 / 3, 0.25, 8.0
	f := r.m.Field()
	switch {
	case r.spreads() && r.isSparse():
		return float64(f.Degree()) * sparseWords / (sparseWords + float64(r.n)/sparseWords)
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
	switch {
	case p.Degree() < 1:
		return p
	case m.composer != nil:
		return m.composer.apply(p)
	case p.Field().CharTwo(): // in one call, which reuses its storage
		return m.r.square(p, m.steps*p.Field().Degree())
	}
	for range m.steps {
		p = m.r.toSize(p)
	}
	return p
}

// toSize returns p^q, for reduced p.
func (r *residues) toSize(p Poly) Poly {
	switch f := p.Field(); {
	case f.CharTwo():
		return r.square(p, f.Degree())
	case !r.spreads():
		return r.pow(p, f.Size())
	default:
		for range f.Degree() {
			p = r.toCharacteristic(p)
		}
		return p
	}
}

// toCharacteristic raises reduced p to the power of the characteristic.
func (r *residues) toCharacteristic(p Poly) Poly {
	switch f := p.Field(); {
	case f.CharTwo():
		return r.square(p, 1)
	case r.spreads():
		return r.reduce(r.j.spread(p))
	default:
		return r.pow(p, f.Char())
	}
}

// spreads reports whether that power is best found whole, and then reduced.
func (r *residues) spreads() bool {
	const mostDense, mostSparse = 3, 13
	p := r.m.Field().Char()
	return p.Bit(0) == 1 && p.IsInt64() && !r.isShort() && (p.Int64() <= mostDense || p.Int64() <= mostSparse && r.isSparse())
}

// spread raises p to the power of a small characteristic, term by term.
func (j *job) spread(p Poly) Poly {
	f, coeffs := p.Field(), p.v
	if p.IsZero() {
		return p
	}
	characteristic := int(f.Char().Int64())
	if !f.IsPrime() {
		for range characteristic - 1 {
			coeffs = j.mulEach(coeffs, p.v)
		}
	}
	v := f.NewVec(p.Degree()*characteristic + 1)
	switch f.Width() {
	case 8:
		spreadSymbols(field.Symbols[uint8](v), field.Symbols[uint8](coeffs), 1, characteristic)
	case 16:
		spreadSymbols(field.Symbols[uint16](v), field.Symbols[uint16](coeffs), 1, characteristic)
	case 32:
		spreadSymbols(field.Symbols[uint32](v), field.Symbols[uint32](coeffs), 1, characteristic)
	default:
		spreadSymbols(v.Words(), coeffs.Words(), f.Width()/64, characteristic)
	}
	return Poly{v}
}

// spreadSymbols copies the symbols of src, each of size items, to every step-th place of dst.
func spreadSymbols[T field.Symbol](dst, src []T, size, step int) {
	for k := range size {
		for i := k; i < len(src); i += size {
			dst[(i-k)*step+k] = src[i]
		}
	}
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
