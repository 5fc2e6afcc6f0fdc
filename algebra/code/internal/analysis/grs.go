package analysis

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// PointsOfGRS returns the points, a row for each position, at which a generalised Reed-Solomon
// code evaluates its polynomials, or nil for any other code. It needs 2 <= k <= n - 2, and
// they are then unique up to a projective map. With G = [I | A], such a code has 1/A_ij = det(X_i, Y_j).
func PointsOfGRS(ctx context.Context, g *matrix.Matrix) (*matrix.Matrix, error) {
	f, n, k := g.Field(), g.Cols(), g.Rows()
	if q, small := f.SmallSize(); k < 2 || n-k < 2 || small && n > q+1 {
		return nil, nil
	}
	rows, pivots, err := matrix.RREF(ctx, g, nil)
	if err != nil || pivots[k-1] != k-1 {
		return nil, err
	}
	inverses := rows.Slice(0, k, k, n)
	for i := range k {
		for j := range n - k {
			if inverses.At(i, j).IsZero() {
				return nil, nil
			}
			inverses.Set(i, j, f.Inv(inverses.At(i, j)))
		}
	}
	right, pivots, err := matrix.RREF(ctx, inverses, nil)
	if err != nil || len(pivots) != 2 {
		return nil, err
	}
	var points []field.Vec
	for i := range k {
		points = append(points, inverses.Row(i).Pick(pivots))
	}
	for j := range n - k {
		points = append(points, f.VecOf(f.Neg(right.At(1, j)), right.At(0, j)))
	}
	seen := map[string]bool{}
	for _, point := range points {
		point.Scale(f.Inv(point.At(point.Last())))
		seen[vec.Key(point)] = true
	}
	if len(seen) < n {
		return nil, nil
	}
	return matrix.FromRows(f, 2, points), nil
}

// isAffineGRS reports whether a linear code is a generalised Reed-Solomon code that needs no
// point at infinity, by its design or else by its matrix.
func isAffineGRS(ctx context.Context, c *block.Code) (bool, error) {
	if _, _, ok, err := alternant.AsGRS(ctx, c); ok || err != nil {
		return ok, err
	}
	if q, small := c.Field.SmallSize(); small && c.N > q {
		return false, nil
	}
	g, err := SmallerBasis(ctx, c) // the dual of such a code is one too
	if err != nil {
		return false, err
	}
	points, err := PointsOfGRS(ctx, g)
	return points != nil, err
}
