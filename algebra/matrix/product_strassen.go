package matrix

import "gfrepl/algebra/field"

// strassenSide returns the shortest side at which seven half-size products and their additions beat eight.
func strassenSide(f *field.Field) int {
	switch {
	case f.IsBinary():
		return 12288
	case f.IsPrime() && f.Width() > 8 && f.Width() <= 32 && f.Char().Uint64() > 1<<12:
		return 768
	}
	return 2048
}

// quarters returns the blocks of the top left part of m, which has twice their sides.
func (m *Matrix) quarters(rows, cols int) (m11, m12, m21, m22 *Matrix) {
	return m.window(0, 0, rows, cols), m.window(0, cols, rows, cols), m.window(rows, 0, rows, cols), m.window(rows, cols, rows, cols)
}

// addMultiple adds c·other to m. Either may be a window.
func (m *Matrix) addMultiple(c field.Elem, other *Matrix) {
	for i := range m.rows {
		m.Row(i).AddMul(c, other.Row(i))
	}
}

func (m *Matrix) set(other *Matrix) {
	for i := range m.rows {
		copy(m.rowWords(i), other.rowWords(i))
	}
}

// mulAddStrassen is Winograd's form of Strassen's product, on the largest part that halves at
// word boundaries. Ordinary products add what the fringe contributes.
func (m *Matrix) mulAddStrassen(j *job, a, b *Matrix) (err error) {
	mul := func(c, a, b *Matrix) {
		if err == nil {
			err = c.mulAdd(j, a, b)
		}
	}
	rows, inner, cols := m.rows/2, m.wordStart(b.rows/2), m.wordStart(m.cols/2)
	a11, a12, a21, a22 := a.quarters(rows, inner)
	b11, b12, b21, b22 := b.quarters(inner, cols)
	c11, c12, c21, c22 := m.quarters(rows, cols)
	s, t, z := zeros(m.f, rows, inner), zeros(m.f, inner, cols), zeros(m.f, rows, cols)
	plus, minus, credit := field.One(), m.f.Neg(field.One()), j.credit

	j.credit = (1+credit)*8/7 - 1
	s.addMultiple(minus, a21)
	s.addMultiple(minus, a22)
	t.set(b12)
	t.addMultiple(minus, b11)
	mul(z, s, t)
	c12.addMultiple(minus, z)
	c22.addMultiple(minus, z)
	z.clear()
	mul(z, a11, b11)
	c11.addMultiple(plus, z)
	mul(c11, a12, b21)
	s.addMultiple(plus, a11)
	t.addMultiple(minus, b22)
	mul(z, s, t)
	c12.addMultiple(plus, z)
	s.addMultiple(plus, a12)
	mul(c12, s, b22)
	t.addMultiple(plus, b21)
	mul(c21, a22, t)
	s.set(a11)
	s.addMultiple(minus, a21)
	t.set(b22)
	t.addMultiple(minus, b12)
	mul(z, s, t)
	c21.addMultiple(plus, z)
	c22.addMultiple(plus, z)
	j.credit = credit

	rows, inner, cols = 2*rows, 2*inner, 2*cols
	mul(m.window(0, 0, rows, cols), a.window(0, inner, rows, a.cols), b.window(inner, 0, b.rows, cols))
	mul(m.window(0, cols, rows, m.cols), a.band(0, rows), b.window(0, cols, b.rows, b.cols))
	mul(m.band(rows, m.rows), a.band(rows, a.rows), b)
	return err
}
