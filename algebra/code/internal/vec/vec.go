// Package vec has the small operations on words that many codes need.
package vec

import (
	"context"
	"encoding/binary"
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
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
	if n > 0 {
		v.Set(0, field.One())
	}
	for done := 1; done < n; done *= 2 {
		v.CopyAt(done, v, 0, min(done, n-done))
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
	product := a.Clone()
	product.MulEach(b)
	return product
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

// Scatter sets w[positions[i]] to part[i].
func Scatter(w field.Vec, positions []int, part field.Vec) {
	for i, position := range positions {
		w.Set(position, part.At(i))
	}
}

// Rotated returns w with its first symbol moved to the end.
func Rotated(w field.Vec) field.Vec { return field.Concat(w.Slice(1, w.Len()), w.Slice(0, 1)) }
