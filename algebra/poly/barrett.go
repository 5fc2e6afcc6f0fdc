package poly

// barrett divides by a monic m of degree n with two products, whose other factors
// are transformed once. The quotient is the top of a product with a reciprocal of m.
// The remainder is shorter than n, so it can be found modulo any x^period - 1.
type barrett struct {
	n, step    int
	quotients  domain // if step is n - 1, it also holds products of residues
	rests      domain
	period     int
	reciprocal spectrum // x^(n+step) div m, in quotients
	negated    spectrum // -m, in rests
}

func (r *residues) barrett() *barrett {
	if r.prepared != nil {
		return r.prepared
	}
	n, step := r.n, r.step
	b := &barrett{n: n, step: step, quotients: r.domain(shape{length: 2*step + 1, shorter: step + 1, summed: 2})}
	b.rests = b.quotients
	if step != n-1 {
		b.rests = r.domain(shape{length: n + step, shorter: min(n, step) + 1, summed: 1})
	}
	b.rests, b.period = b.rests.folded(n)
	b.reciprocal = b.quotients.forward(r.reciprocalOfModulus())
	b.negated = b.rests.forward(b.fold(r.m).Neg())
	r.prepared = b
	return b
}

func (r *residues) reciprocalOfModulus() Poly {
	if r.reciprocal.IsZero() {
		r.reciprocal = Poly{r.j.seriesInverse(r.m.Reciprocal(), r.step+1).Word(r.step + 1).Reversed()}
	}
	return r.reciprocal
}

// fold returns as much of p as bears on a remainder.
func (b *barrett) fold(p Poly) Poly {
	if b.period == 0 {
		return p.Truncate(b.n)
	}
	return p.wrap(b.period)
}

// quotient returns p div m, given p div x^n.
func (b *barrett) quotient(top Poly) Poly {
	s := b.quotients.forward(top)
	return b.quotients.backward(b.quotients.mul(s, s, b.reciprocal), b.step, b.step+top.v.Len())
}

// divMod needs a quotient of degree at most step.
func (b *barrett) divMod(p Poly) (quotient, rest Poly) {
	quotient = b.quotient(p.Shift(-b.n))
	s, v := b.rests.forward(b.fold(quotient)), b.fold(p).Word(b.n)
	v.Add(b.rests.backward(b.rests.mul(s, s, b.negated), 0, b.n).v)
	return quotient, New(v)
}

// rest returns what is left of a product when quotient·m is taken from it.
func (b *barrett) rest(product spectrum, quotient Poly) Poly {
	s := b.rests.forward(quotient)
	defer b.rests.release(s)
	return b.rests.backward(b.rests.mulAdd(product, s, b.negated), 0, b.n)
}

// mul multiplies residues whose degrees add up to n or more. The low half of
// their product is never transformed back.
func (b *barrett) mul(p, q Poly) Poly {
	product := productIn(b.quotients, p, q)
	return b.rest(product, b.quotient(b.quotients.backward(b.quotients.clone(product), b.n, p.v.Len()+q.Degree())))
}

// multiplier is Shoup's product: with q·x^n div m at hand, the quotient of p·q is
// the top of one product.
func (b *barrett) multiplier(q Poly) func(p Poly) Poly {
	scaled, plain := b.quotients.forward(b.quotient(q)), b.rests.forward(q)
	return func(p Poly) Poly {
		s := b.quotients.forward(p)
		quotient := b.quotients.backward(b.quotients.mul(nil, s, scaled), b.n, 2*b.n-1)
		return b.rest(b.rests.mul(s, s, plain), quotient)
	}
}
