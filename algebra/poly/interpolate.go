package poly

import (
	"context"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// mostPoints bounds an interpolation.
const mostPoints = limit.Items / 4

// Interpolate returns the polynomial of least degree that takes the value ys[i]
// at xs[i]. The points must be distinct.
func Interpolate(ctx context.Context, xs, ys field.Vec) (Poly, error) {
	return Lagrange(ctx, xs, ys, nil)
}

// Lagrange is [Interpolate] with a working: each basis polynomial, and their sum.
func Lagrange(ctx context.Context, xs, ys field.Vec, rec *report.Recorder) (_ Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	j.must(checkValueCount(xs.Len(), ys.Len()))
	if f := xs.Field(); rec == nil && isOddWordPrime(f) && xs.Len() <= modp.FewPoints {
		if p, distinct := kernels(f).interpolate(xs, ys); distinct {
			return p, ctx.Err()
		}
	}
	points := j.newPoints(xs)
	if rec != nil && xs.Len() > 0 {
		j.must(checkDistinct(xs))
		return j.explainLagrange(points, ys, rec), nil
	}
	return points.Interpolate(ctx, ys)
}

// explainLagrange builds the basis polynomials one by one, as by hand.
func (j *job) explainLagrange(points *Points, ys field.Vec, rec *report.Recorder) Poly {
	f, n := ys.Field(), ys.Len()
	j.checkWorking(f, n, n)
	rec.Heading("Lagrange interpolation through {} points of {}", n, f)
	rec.Note("$N_i$ is the product of $x - x_j$ over the other points. So $L_i = N_i / N_i(x_i)$ is 1 at $x_i$, and 0 at the others.")
	table := rec.Table(report.Math("i"), report.Math("x_i"), report.Math("y_i"), report.Math("N_i"), report.Math("N_i(x_i)"), report.Math("L_i"), report.Math("y_i·L_i"))
	sum, terms := Zero(f), []any{}
	for i, x := range points.xs.Elems() {
		others := j.quo(points.Product(), FromRoots(f, []field.Elem{x}))
		weight := others.Eval(x)
		basis := others.Scale(f.Inv(weight))
		term := basis.Scale(ys.At(i))
		table.Row(i, f.Value(x), f.Value(ys.At(i)), others, f.Value(weight), basis, term)
		sum, terms = sum.Add(term), append(terms, f.Value(ys.At(i)), i)
	}
	rec.Equation("f = ({})·L_{}"+strings.Repeat(" + ({})·L_{}", n-1)+" = {}", append(terms, sum)...)
	return sum
}
