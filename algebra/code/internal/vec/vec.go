// Package vec has the small operations on words that many codes need.
package vec

import (
	"context"
	"encoding/binary"
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// Unit returns the word of length n with a single 1, at position i.
func Unit(f *field.Field, n, i int) field.Vec {
	v := f.NewVec(n)
	v.Set(i, field.One())
	return v
}

// Ones returns the word of n ones.
func Ones(f *field.Field, n int) field.Vec {
	v := f.NewVec(n)
	if f.IsBinary() {
		for i := range v.Words() {
			v.Words()[i] = math.MaxUint64 >> max(64*(i+1)-n, 0)
		}
		return v
	}
	for i := range n {
		v.Set(i, field.One())
	}
	return v
}

// Sum returns the sum of the symbols of w.
func Sum(w field.Vec) field.Elem { return w.Eval(field.One()) }

// Key returns a map key for w among words of its field and length.
func Key(w field.Vec) string {
	key := make([]byte, 0, 8*len(w.Words()))
	for _, word := range w.Words() {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

// Digits returns the last count base-q digits of number, the least first.
func Digits(f *field.Field, number, count int) field.Vec {
	digits := f.NewVec(count)
	q, _ := f.SmallSize()
	for i := range count {
		digits.Set(i, field.Label(uint64(number%q)))
		number /= q
	}
	return digits
}

// Times returns the products a_i·b_i.
func Times(a, b field.Vec) field.Vec {
	f := a.Field()
	product := f.NewVec(a.Len())
	if f.Width() == 16 && !f.IsPrime() { // the fields of Goppa codes, where this is much of a key's cost
		t, ys, products := f.Tables(), field.Symbols[uint16](b), field.Symbols[uint16](product)
		for i, x := range field.Symbols[uint16](a) {
			if y := ys[i]; x != 0 && y != 0 {
				products[i] = t.Exp[int(t.Log[x])+int(t.Log[y])]
			}
		}
		return product
	}
	for i := range a.Len() {
		product.Set(i, f.Mul(a.At(i), b.At(i)))
	}
	return product
}

// Evaluate returns the values of p at the points.
func Evaluate(ctx context.Context, p poly.Poly, points field.Vec) (field.Vec, error) {
	values := points.Field().NewVec(points.Len())
	for i := range points.Len() {
		if err := ctx.Err(); err != nil {
			return field.Vec{}, err
		}
		values.Set(i, p.Eval(points.At(i)))
	}
	return values, nil
}

// BuildRows returns the matrix whose rows come, in order, from row.
func BuildRows(ctx context.Context, f *field.Field, rows, cols int, row func(i int) (field.Vec, error)) (*matrix.Matrix, error) {
	m, err := matrix.New(f, rows, cols)
	if err != nil {
		return nil, err
	}
	for i := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		w, err := row(i)
		if err != nil {
			return nil, err
		}
		m.Row(i).CopyAt(0, w, 0, cols)
	}
	return m, nil
}

// Powers returns w with each symbol raised to a power.
func Powers(ctx context.Context, w field.Vec, exponent *big.Int) (field.Vec, error) {
	powers := w.Field().NewVec(w.Len())
	for _, i := range w.Support() {
		power, err := w.Field().Exp(ctx, w.At(i), exponent)
		if err != nil {
			return field.Vec{}, err
		}
		powers.Set(i, power)
	}
	return powers, ctx.Err()
}

// Over returns the quotients a_i/b_i, as far as a goes.
func Over(a, b field.Vec) field.Vec {
	quotients := a.Field().NewVec(a.Len())
	for i := range a.Len() {
		quotients.Set(i, a.Field().Div(a.At(i), b.At(i)))
	}
	return quotients
}
