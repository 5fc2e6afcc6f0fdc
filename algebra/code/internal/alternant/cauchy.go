package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// SystematicGenerator returns the G = [I | A] of a GRS code.
// By Lagrange's formula A_ij = v_j·P(x_j) / (v_i·P'(x_i)·(x_j - x_i)), where P is 0 at the first k points.
func SystematicGenerator(ctx context.Context, points, multipliers field.Vec, k int) (*matrix.Matrix, error) {
	f, n := points.Field(), points.Len()
	if k == n {
		return matrix.Identity(f, n)
	}
	m, err := matrix.New(f, k, n)
	if err != nil || k == 0 {
		return m, err
	}
	first, others := NewPointSet(points.Slice(0, k)), points.Slice(k, n)
	vanishing, err := first.Product(ctx)
	if err != nil {
		return nil, err
	}
	weights, err := first.Weights(ctx)
	if err != nil {
		return nil, err
	}
	columns, err := poly.Evaluate(ctx, vanishing, others)
	if err != nil {
		return nil, err
	}
	columns.MulEach(multipliers.Slice(k, n))
	rows, ones := vec.Over(weights, multipliers), vec.Ones(f, n-k)
	gaps := func(i int) field.Vec {
		gap := others.Clone()
		gap.AddMul(f.Neg(points.At(i)), ones)
		return gap
	}
	// One inversion serves a whole column: row i first holds the product of the gaps above it.
	running := ones.Clone()
	for i := 0; i < k && ctx.Err() == nil; i++ {
		m.Row(i).CopyAt(k, running, 0, n-k)
		running.MulEach(gaps(i))
	}
	running = vec.Over(columns, running)
	for i := k - 1; i >= 0 && ctx.Err() == nil; i-- {
		row, entries := m.Row(i), m.Row(i).Slice(k, n)
		entries.MulEach(running)
		entries.Scale(rows.At(i))
		row.CopyAt(k, entries, 0, n-k)
		row.Set(i, field.One())
		running.MulEach(gaps(i))
	}
	return m, ctx.Err()
}
