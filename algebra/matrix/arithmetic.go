package matrix

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/report"
)

// Add returns a + b.
func Add(a, b *Matrix) (*Matrix, error) { return plusMultiple(a, field.One(), b) }

// Sub returns a - b.
func Sub(a, b *Matrix) (*Matrix, error) { return plusMultiple(a, b.f.Neg(field.One()), b) }

func plusMultiple(a *Matrix, c field.Elem, b *Matrix) (*Matrix, error) {
	if a.rows != b.rows || a.cols != b.cols {
		return nil, report.Errorf("a sum or difference needs matrices of one shape, and these are %s and %s", a.shape(), b.shape())
	}
	if err := checkFields(a.f, b.f); err != nil {
		return nil, err
	}
	sum, err := a.checkedClone()
	if err != nil {
		return nil, err
	}
	for top, rows := 0, sum.flatRows(); top < sum.rows; top += rows {
		sum.band(top, top+rows).flat().AddMul(c, b.band(top, top+rows).flat())
	}
	return sum, nil
}

// Scaled returns c·m.
func (m *Matrix) Scaled(c field.Elem) *Matrix {
	scaled := m.Clone()
	scaled.scale(c)
	return scaled
}

// scale multiplies m, which is no window, by c. The zeros that pad its rows stay so.
func (m *Matrix) scale(c field.Elem) {
	for top, rows := 0, m.flatRows(); top < m.rows; top += rows {
		m.band(top, top+rows).flat().Scale(c)
	}
}

// flatRows returns how many rows make one long vector, whose length any int holds.
func (m *Matrix) flatRows() int { return 1 + 1<<16/(m.stride+1) }

func (m *Matrix) negate() { m.scale(m.f.Neg(field.One())) }

// VecMul returns w·m, for a w with a symbol for each row.
func (m *Matrix) VecMul(w field.Vec) field.Vec {
	if w.Len() != m.rows {
		panic("matrix: the word does not have a symbol for each row")
	}
	sum := m.f.NewVec(m.cols)
	if m.f.IsBinary() {
		m.bits().AddRows(sum.Words(), w.Words())
		return sum
	}
	for i := range m.rows {
		sum.AddMul(w.At(i), m.Row(i))
	}
	return sum
}

// MulVec returns m·w, for a w with a symbol for each column.
func (m *Matrix) MulVec(w field.Vec) field.Vec {
	if w.Len() != m.cols {
		panic("matrix: the word does not have a symbol for each column")
	}
	product := m.f.NewVec(m.rows)
	if m.f.IsBinary() {
		for i := range product.Words() {
			product.Words()[i] = simd.Parities(w.Words(), m.words[64*i*m.stride:], m.stride, min(64, m.rows-64*i))
		}
		return product
	}
	const band = 512
	if m.f.Width() > 8 || m.f.IsPrime() || m.f.CharTwo() || m.rows < 64 {
		m.dotsWith(product, w)
		return product
	}
	// In a small odd extension only multiples of rows have a vector kernel.
	for top := 0; top < m.rows; top += band {
		for left := 0; left < m.cols; left += band {
			tile := m.window(top, left, band, band).Transpose()
			product.AddMulAt(top, field.One(), tile.VecMul(w.Slice(left, left+tile.rows)), 0, tile.cols)
		}
	}
	return product
}

// Mul returns a·b.
func Mul(ctx context.Context, a, b *Matrix) (*Matrix, error) {
	if a.cols != b.rows {
		err := report.Errorf("cannot multiply a %s matrix by a %s matrix: %d columns meet %d rows", a.shape(), b.shape(), a.cols, b.rows)
		if a.cols == b.cols {
			err = err.Hint("A * B.T multiplies by the transpose")
		}
		return nil, err
	}
	if err := checkFields(a.f, b.f); err != nil {
		return nil, err
	}
	product, err := New(a.f, a.rows, b.cols)
	if err == nil && product.mulAddSmall(a, b) {
		err = ctx.Err()
	} else if err == nil {
		err = product.mulAdd(productJob(ctx, float64(a.rows)*float64(a.cols)*float64(b.cols)), a, b)
	}
	if err != nil {
		return nil, err
	}
	return product, nil
}

func productJob(ctx context.Context, work float64) *job {
	return &job{ctx: ctx, task: "matrix product", total: work}
}

func (j *job) mul(a, b *Matrix) (*Matrix, error) {
	product, err := New(a.f, a.rows, b.cols)
	if err != nil {
		return nil, err
	}
	if err := product.mulAdd(j, a, b); err != nil {
		return nil, err
	}
	return product, nil
}
