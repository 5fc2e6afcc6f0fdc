package analysis

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Reduced returns G in reduced row echelon form, and its pivots. With no working to show, that
// takes no elimination for a code that is built from a polynomial, or is a GRS code by design.
func Reduced(ctx context.Context, c *block.Code, rec *report.Recorder) (*matrix.Matrix, []int, error) {
	if rec == nil && c.K > 0 {
		if p := cyclic.Of(c); p != nil && !p.G.Coeff(0).IsZero() {
			g, err := reducedMultiples(ctx, p.G, p.HighFirst, c.N)
			return g, index.UpTo(c.K), err
		}
		if e, err := evaluationOf(ctx, c); err != nil {
			return nil, nil, err
		} else if e != nil {
			g, err := e.reduced(ctx)
			return g, index.UpTo(c.K), err
		}
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, nil, err
	}
	return matrix.RREF(ctx, g, rec)
}

// reducedMultiples returns [I | A] for the multiples of g of length n, where g(0) is not 0. The last row is a shift
// of g, and each other is the one below it moved left, less the multiple of the last that clears its column.
func reducedMultiples(ctx context.Context, g poly.Poly, highFirst bool, n int) (*matrix.Matrix, error) {
	f, k, last := g.Field(), n-g.Degree(), g.Coeffs().Clone()
	if highFirst {
		last = last.Reversed()
	}
	last.Scale(f.Inv(last.At(0)))
	m, err := matrix.New(f, k, n)
	if err != nil || k == 0 {
		return m, err
	}
	m.Row(k-1).CopyAt(k-1, last, 0, last.Len())
	for i := k - 2; i >= 0 && ctx.Err() == nil; i-- {
		row, below := m.Row(i), m.Row(i+1)
		row.Set(i, field.One())
		row.CopyAt(k-1, below, k, n)
		row.AddMulAt(k-1, f.Neg(row.At(k-1)), last, 0, last.Len())
	}
	return m, ctx.Err()
}

// An evaluation is the words v_i·f(x_i) for deg f < k, where no v_i is 0.
type evaluation struct {
	points, multipliers field.Vec
	k                   int
}

// evaluationOf returns nil unless the code is a GRS code by design.
func evaluationOf(ctx context.Context, c *block.Code) (*evaluation, error) {
	points, multipliers, ok, err := alternant.AsGRS(ctx, c)
	if !ok || err != nil {
		return nil, err
	}
	return &evaluation{points, multipliers, c.K}, nil
}

func (e *evaluation) reduced(ctx context.Context) (*matrix.Matrix, error) {
	return alternant.SystematicGenerator(ctx, e.points, e.multipliers, e.k)
}

// ratio returns the polynomial that takes other's multipliers to e's, at the points that they share.
func (e *evaluation) ratio(ctx context.Context, other *evaluation) (poly.Poly, error) {
	return alternant.NewPointSet(e.points).Interpolate(ctx, vec.Over(e.multipliers, other.multipliers))
}

// liesIn reports whether e is a subcode of another on the same points. Some x^i times their ratio
// has the degree other.k unless all are below it.
func (e *evaluation) liesIn(ctx context.Context, other *evaluation) (bool, error) {
	ratio, err := e.ratio(ctx, other)
	return err == nil && (other.k == e.points.Len() || ratio.Degree()+e.k <= other.k), err
}

// meet returns the reduced basis of the words that e shares with another on the same points, of dimension n - k, or nil if they
// have a zero in common. They are those of the f with f·ratio ≡ r at the points for deg r < n - k, which Euclid's algorithm finds.
func (e *evaluation) meet(ctx context.Context, other *evaluation) (*matrix.Matrix, error) {
	points := alternant.NewPointSet(e.points)
	vanishing, err := points.Product(ctx)
	if err != nil {
		return nil, err
	}
	ratio, err := e.ratio(ctx, other)
	if err != nil {
		return nil, err
	}
	r, least, err := poly.KeyEquation(ctx, vanishing, ratio, other.k)
	if err != nil {
		return nil, err
	}
	k := min(e.k-least.Degree(), other.k-r.Degree())
	if k <= 0 {
		return matrix.New(e.points.Field(), 0, e.points.Len())
	}
	values, err := points.Evaluate(ctx, least)
	if err != nil || values.Weight() < values.Len() {
		return nil, err
	}
	return (&evaluation{e.points, vec.Times(values, e.multipliers), k}).reduced(ctx)
}

// withDual returns a GRS code by design and its dual, or nils for any other code.
func withDual(ctx context.Context, c *block.Code) (own, dual *evaluation, err error) {
	d, err := alternant.DualGRS(ctx, c)
	if d == nil || err != nil || c.K == 0 {
		return nil, nil, err
	}
	if own, err = evaluationOf(ctx, c); err == nil {
		dual, err = evaluationOf(ctx, d)
	}
	if err != nil || own == nil || dual == nil || !own.points.Equal(dual.points) {
		return nil, nil, err
	}
	return own, dual, nil
}
