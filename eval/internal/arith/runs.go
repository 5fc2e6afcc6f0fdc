package arith

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// Arithmetic on a word cannot be interrupted, and in a large field a long word
// takes seconds. So here it is done in runs, with a look at the context after each.

// runBits is the size of a run.
const runBits = 1 << 16

func runLength(f *field.Field) int { return max(1, runBits/f.Width()) }

// isQuick reports whether even the largest word or matrix over f takes a fraction of a second.
func isQuick(f *field.Field) bool {
	return f.IsPrime() && f.Width() <= 32 || f.CharTwo() && f.Width() <= 16
}

// addMul adds c·w to sum.
func (e *Engine) addMul(sum field.Vec, c field.Elem, w field.Vec) error {
	run := runLength(w.Field())
	for lo := 0; lo < w.Len() && e.Ctx.Err() == nil; lo += run {
		sum.AddMulAt(lo, c, w, lo, min(lo+run, w.Len()))
	}
	return e.Ctx.Err()
}

// plusMultiple returns u + c·w.
func (e *Engine) plusMultiple(u field.Vec, c field.Elem, w field.Vec) (field.Vec, error) {
	sum := u.Clone()
	return sum, e.addMul(sum, c, w)
}

// sumOfPolys returns p + c·q.
func (e *Engine) sumOfPolys(p poly.Poly, c field.Elem, q poly.Poly) (poly.Poly, error) {
	sum := p.Word(max(p.Degree(), q.Degree()) + 1)
	err := e.addMul(sum, c, q.Coeffs())
	return poly.New(sum), err
}

func (e *Engine) scaled(w field.Vec, c field.Elem) (field.Vec, error) {
	product := w.Field().NewVec(w.Len())
	return product, e.addMul(product, c, w)
}

// Dot returns the inner product of two words of one length and field.
func (e *Engine) Dot(u, v field.Vec) (field.Elem, error) {
	f := u.Field()
	run := runLength(f)
	if isQuick(f) || u.Len() <= run {
		return u.Dot(v), e.Ctx.Err()
	}
	var sum field.Elem
	for lo := 0; lo < u.Len() && e.Ctx.Err() == nil; lo += run {
		hi := min(lo+run, u.Len())
		sum = f.Add(sum, u.Slice(lo, hi).Dot(v.Slice(lo, hi)))
	}
	return sum, e.Ctx.Err()
}

// vecMul returns w·m.
func (e *Engine) vecMul(w field.Vec, m *matrix.Matrix) (field.Vec, error) {
	if isQuick(m.Field()) {
		return m.VecMul(w), nil
	}
	sum := m.Field().NewVec(m.Cols())
	for i := range m.Rows() {
		if err := e.addMul(sum, w.At(i), m.Row(i)); err != nil {
			return sum, err
		}
	}
	return sum, nil
}

// mulVec returns m·w.
func (e *Engine) mulVec(m *matrix.Matrix, w field.Vec) (field.Vec, error) {
	if isQuick(m.Field()) {
		return m.MulVec(w), nil
	}
	product := m.Field().NewVec(m.Rows())
	for i := range m.Rows() {
		entry, err := e.Dot(m.Row(i), w)
		if err != nil {
			return product, err
		}
		product.Set(i, entry)
	}
	return product, nil
}
