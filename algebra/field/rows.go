package field

import "gfrepl/algebra/internal/simd"

// rows is the row kernels of one kind of field. Ranges are checked, c is not
// zero, and operands either do not overlap or coincide.
type rows interface {
	addMul(v Vec, at int, c Elem, w Vec, lo, hi int)
	scale(v Vec, c Elem)
	dot(v, w Vec) Elem
	eval(v Vec, x Elem) Elem
}

// Add adds w, which is no longer than v, to v in place.
func (v Vec) Add(w Vec) { v.AddMul(One(), w) }

// Sub subtracts w, which is no longer than v, from v in place.
func (v Vec) Sub(w Vec) { v.AddMul(v.f.Neg(One()), w) }

// Minus returns v - w, for a w no longer than v, and changes neither.
func (v Vec) Minus(w Vec) Vec {
	difference := v.Clone()
	difference.Sub(w)
	return difference
}

// AddMul adds c·w, which is no longer than v, to v in place.
func (v Vec) AddMul(c Elem, w Vec) {
	if v.f.charTwo && c.IsOne() && w.n <= v.n {
		simd.Xor(v.words[:len(w.words)], w.words)
		return
	}
	v.AddMulAt(0, c, w, 0, w.n)
}

// AddMulAt adds c·w[lo:hi] to v from position at, in place. The two ranges
// must not overlap, unless they coincide.
func (v Vec) AddMulAt(at int, c Elem, w Vec, lo, hi int) {
	v.checkRanges(at, w, lo, hi)
	if !c.IsZero() {
		v.f.rows.addMul(v, at, c, w, lo, hi)
	}
}

// Scale multiplies v by c in place.
func (v Vec) Scale(c Elem) {
	if c.IsZero() {
		clear(v.words)
	} else if !c.IsOne() {
		v.f.rows.scale(v, c)
	}
}

// Dot returns the sum of v[i]·w[i]. The vectors have one length.
func (v Vec) Dot(w Vec) Elem {
	if v.n != w.n {
		panic("field: dot product of unequal lengths")
	}
	return v.f.rows.dot(v, w)
}

// Eval returns the sum of v[i]·x^i.
func (v Vec) Eval(x Elem) Elem {
	if v.n == 0 {
		return Elem{}
	}
	if x.IsZero() {
		return v.At(0)
	}
	return v.f.rows.eval(v, x)
}

// anyRows works a symbol at a time, for fields whose scalar arithmetic costs
// far more than the dispatch.
type anyRows struct{}

func (anyRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	for i := range hi - lo {
		term := w.At(lo + i)
		if term.IsZero() {
			continue
		}
		if !c.IsOne() {
			term = v.f.Mul(c, term)
		}
		v.Set(at+i, v.f.Add(v.At(at+i), term))
	}
}

func (anyRows) scale(v Vec, c Elem) {
	for i := range v.n {
		v.Set(i, v.f.Mul(c, v.At(i)))
	}
}

func (anyRows) dot(v, w Vec) (sum Elem) {
	for i := range v.n {
		sum = v.f.Add(sum, v.f.Mul(v.At(i), w.At(i)))
	}
	return sum
}

func (anyRows) eval(v Vec, x Elem) (sum Elem) {
	for i := v.n - 1; i >= 0; i-- {
		sum = v.f.Add(v.f.Mul(sum, x), v.At(i))
	}
	return sum
}
