package field

func (t *tower) inv(a Elem) Elem {
	if t.m == 2 {
		conjugate, norm := t.quadratic(a)
		conjugate.Scale(t.base.Inv(norm))
		return t.join(conjugate)
	}
	inverse, _ := t.euclid(a, true)
	return inverse
}

func (t *tower) norm(a Elem) (norm Elem) {
	if t.m == 2 {
		_, norm = t.quadratic(a)
	} else {
		_, norm = t.euclid(a, false)
	}
	return norm
}

// quadratic returns the Coords of the conjugate of u + v·x, and its norm. With the
// modulus x² + b·x + c, they are (u - b·v) - v·x and u(u - b·v) + c·v².
func (t *tower) quadratic(a Elem) (conjugate Vec, norm Elem) {
	base, coords := t.base, t.split(a)
	conjugate = coords.Clone()
	conjugate.Set(1, Elem{})
	conjugate.AddMulAt(0, base.Neg(t.f.modulus.At(1)), coords, 1, 2)
	conjugate.AddMulAt(1, t.f.modulus.At(0), coords, 1, 2)
	norm = conjugate.Dot(coords)
	conjugate.Set(1, base.Neg(coords.At(1)))
	return conjugate, norm
}

// euclid runs Euclid's algorithm on the modulus and a != 0, a term at a time. It returns
// their resultant, or if asked the inverse, for which r ≡ s·a and nextR ≡ nextS·a throughout.
func (t *tower) euclid(a Elem, invert bool) (inverse, resultant Elem) {
	base, m := t.base, t.m
	words := base.Words(m + 1)
	space := make([]uint64, 3*words)
	r, s, nextS, nextR := base.View(space, m+1), base.View(space[words:], m), base.View(space[2*words:], m), t.split(a)
	copy(r.Words(), t.f.modulus.Words())
	nextS.Set(0, One())
	above, degree, resultant := m, nextR.Last(), One()
	for degree > 0 {
		lead := nextR.At(degree)
		scale := base.Neg(base.Inv(lead))
		for top := above; top >= degree; top-- {
			c := base.Mul(r.At(top), scale)
			if r.AddMulAt(top-degree, c, nextR, 0, degree); invert {
				s.AddMulAt(top-degree, c, nextS, 0, m-above+1)
			}
		}
		below := degree - 1
		for below > 0 && r.At(below).IsZero() {
			below--
		}
		// Res(r, nextR) = (-1)^(above·degree)·lead^(above - below)·Res(nextR, r mod nextR).
		if !invert {
			if resultant = base.Mul(resultant, base.Pow(lead, int64(above-below))); above&degree&1 == 1 {
				resultant = base.Neg(resultant)
			}
		}
		r, nextR, s, nextS, above, degree = nextR, r, nextS, s, degree, below
	}
	if !invert {
		return Elem{}, base.Mul(resultant, base.Pow(nextR.At(0), int64(above)))
	}
	nextS.Scale(base.Inv(nextR.At(0)))
	return t.join(nextS), Elem{}
}
