package field

import (
	"math/bits"

	"gfrepl/algebra/internal/simd"
)

// rows is the row kernels of one kind of field. Ranges are checked, c is not
// zero, and operands either do not overlap or coincide.
type rows interface {
	addMul(v Vec, at int, c Elem, w Vec, lo, hi int)
	scale(v Vec, c Elem)
	mulEach(v, w Vec)
	dot(v, w Vec) Elem
	eval(v Vec, x Elem) Elem
}

// Add adds w, which is no longer than v, to v in place.
func (v Vec) Add(w Vec) { v.AddMul(One(), w) }

// Sub subtracts w, which is no longer than v, from v in place.
func (v Vec) Sub(w Vec) { v.AddMul(v.f.minusOne, w) }

// Minus returns v - w, for a w no longer than v, and changes neither.
func (v Vec) Minus(w Vec) Vec {
	difference := v.Clone()
	difference.Sub(w)
	return difference
}

// AddMul adds c·w, which is no longer than v, to v in place.
func (v Vec) AddMul(c Elem, w Vec) {
	if v.f.charTwo && c.IsOne() && w.n <= v.n {
		simd.Xor(v.room(), w.Words())
		return
	}
	v.AddMulAt(0, c, w, 0, w.n)
}

// AddMulAt adds c·w[lo:hi] to v from position at, in place. The two ranges
// must not overlap, unless they coincide.
func (v Vec) AddMulAt(at int, c Elem, w Vec, lo, hi int) {
	checkRanges(at, v.n, lo, hi, w.n)
	if !c.IsZero() {
		v.f.rows.addMul(v, at, c, w, lo, hi)
	}
}

// Scale multiplies v by c in place.
func (v Vec) Scale(c Elem) {
	if c.IsZero() {
		clear(v.Words())
	} else if !c.IsOne() {
		v.f.rows.scale(v, c)
	}
}

// scaleByAdding is Scale for c != 1, as v + (c - 1)·v.
func (v Vec) scaleByAdding(c Elem) { v.f.rows.addMul(v, 0, v.f.Sub(c, One()), v, 0, v.n) }

// MulEach multiplies each symbol of v by the one beside it in w, in place. The vectors have one length.
func (v Vec) MulEach(w Vec) {
	if v.n != w.n {
		panic("field: product of unequal lengths")
	}
	v.f.rows.mulEach(v, w)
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

// folded returns at most longest symbols that have the value of v at x. It adds
// x^h times the symbols from h on to those below, so the work is that of AddMul.
func (v Vec) folded(x Elem, longest int) Vec {
	// The first stretch stays in the cache while the rest of v is added to it.
	const mostBits = 12
	if v.n <= longest {
		return v
	}
	var squares [mostBits + 1]Elem
	top := min(bits.Len(uint(v.n-1))-1, mostBits)
	squares[0] = x
	for i := range top {
		squares[i+1] = v.f.Mul(squares[i], squares[i])
	}
	sum := v.Slice(0, 1<<top)
	for at, power := sum.n, squares[top]; at < v.n; at += sum.n {
		if sum.AddMulAt(0, power, v, at, min(at+sum.n, v.n)); at+sum.n < v.n {
			power = v.f.Mul(power, squares[top])
		}
	}
	for ; 1<<top > longest; top-- {
		sum.AddMulAt(0, squares[top-1], sum, 1<<(top-1), 1<<top)
	}
	return v.f.View(sum.Words(), 1<<top)
}

// anyRows works a symbol at a time, for rows too short to repay anything else.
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

func (anyRows) mulEach(v, w Vec) {
	for i := range v.n {
		v.Set(i, v.f.Mul(v.At(i), w.At(i)))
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
