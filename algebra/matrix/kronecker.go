package matrix

import (
	"context"
	"math/big"

	"gfrepl/algebra/limit"
)

// Kronecker returns the Kronecker product: the matrix whose block (i, j) is a[i, j]·b.
func Kronecker(ctx context.Context, a, b *Matrix) (*Matrix, error) {
	if err := checkFields(a.f, b.f); err != nil {
		return nil, err
	}
	longest := max(int64(a.rows)*int64(b.rows), int64(a.cols)*int64(b.cols))
	if err := limit.CheckBig("a side of the matrix", big.NewInt(longest), limit.Length); err != nil {
		return nil, err
	}
	product, err := New(a.f, a.rows*b.rows, a.cols*b.cols)
	if err != nil {
		return nil, err
	}
	for i := range product.rows {
		left, right := a.Row(i/b.rows), b.Row(i%b.rows)
		for _, j := range left.Support() {
			product.Row(i).AddMulAt(j*b.cols, left.At(j), right, 0, b.cols)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return product, nil
}
