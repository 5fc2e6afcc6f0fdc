package matrix

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/report"
)

// Add returns a + b.
func Add(a, b *Matrix) (*Matrix, error) { return addMultiple(a, field.One(), b) }

// Sub returns a - b.
func Sub(a, b *Matrix) (*Matrix, error) { return addMultiple(a, b.f.Neg(field.One()), b) }

func addMultiple(a *Matrix, c field.Elem, b *Matrix) (*Matrix, error) {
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
	for i := range sum.rows {
		sum.Row(i).AddMul(c, b.Row(i))
	}
	return sum, nil
}

// Scaled returns c·m.
func (m *Matrix) Scaled(c field.Elem) *Matrix {
	scaled := m.Clone()
	scaled.scale(c)
	return scaled
}

func (m *Matrix) scale(c field.Elem) {
	for i := range m.rows {
		m.Row(i).Scale(c)
	}
}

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
	for i := range m.rows {
		product.Set(i, m.Row(i).Dot(w))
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
	if err != nil {
		return nil, err
	}
	j := &job{ctx: ctx, task: "matrix product", total: float64(a.rows) * float64(a.cols) * float64(b.cols)}
	if err := product.mulAdd(j, a, b); err != nil {
		return nil, err
	}
	return product, nil
}

// Pow returns m^n. A negative n needs an invertible m.
func Pow(ctx context.Context, m *Matrix, n *big.Int) (*Matrix, error) {
	err := m.checkSquare("powers")
	if err == nil && n.Sign() < 0 {
		m, err = Inverse(ctx, m, nil)
	}
	if err != nil {
		return nil, err
	}
	if n.Sign() == 0 {
		return Identity(m.f, m.rows)
	}
	n = new(big.Int).Abs(n)
	power, err := m.checkedClone()
	for i := n.BitLen() - 2; i >= 0 && err == nil; i-- {
		if power, err = Mul(ctx, power, power); err == nil && n.Bit(i) == 1 {
			power, err = Mul(ctx, power, m)
		}
	}
	return power, err
}
