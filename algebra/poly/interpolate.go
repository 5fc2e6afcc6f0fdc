package poly

import (
	"cmp"
	"context"
	"math/bits"
	"strings"

	"gfrepl/algebra/field"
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
	f, n := xs.Field(), xs.Len()
	if ys.Len() != n {
		return Poly{}, report.Errorf("interpolation needs one value for each point, and there are %d points and %d values", n, ys.Len())
	}
	if n == 0 {
		return Zero(f), nil
	}
	// The tree holds n coefficients at each of its levels.
	if err := cmp.Or(limit.Check("the number of points", n, mostPoints),
		limit.CheckBytes("the working space of this interpolation", float64(n*bits.Len(uint(n))), float64(f.Width()))); err != nil {
		return Poly{}, err
	}
	points, seen := xs.Elems(), make(map[field.Elem]bool, n)
	for _, x := range points {
		if seen[x] {
			return Poly{}, report.Errorf("the point %v is given twice, and interpolation needs distinct points", f.Value(x))
		}
		seen[x] = true
	}
	j := begin(ctx)
	defer j.finish(&err)
	tree := j.pointTree(f, points)
	if rec != nil {
		return j.explainLagrange(tree, ys, rec), nil
	}
	return j.lagrange(tree, tree.product.Derivative(), ys.Elems()), nil
}

// explainLagrange builds the basis polynomials one by one, as by hand.
func (j *job) explainLagrange(t *pointTree, ys field.Vec, rec *report.Recorder) Poly {
	f, n := ys.Field(), ys.Len()
	j.checkWorking(f, n, n)
	rec.Heading("Lagrange interpolation through {} points of {}", n, f)
	rec.Note("$N_i$ is the product of $x - x_j$ over the other points. So $L_i = N_i / N_i(x_i)$ is 1 at $x_i$, and 0 at the others.")
	table := rec.Table(report.Math("i"), report.Math("x_i"), report.Math("y_i"), report.Math("N_i"), report.Math("N_i(x_i)"), report.Math("L_i"), report.Math("y_i·L_i"))
	sum, terms := Zero(f), []any{}
	for i, x := range t.points {
		others := j.quo(t.product, FromRoots(f, []field.Elem{x}))
		weight := others.Eval(x)
		basis := others.Scale(f.Inv(weight))
		term := basis.Scale(ys.At(i))
		table.Row(i, f.Value(x), f.Value(ys.At(i)), others, f.Value(weight), basis, term)
		sum, terms = sum.Add(term), append(terms, f.Value(ys.At(i)), i)
	}
	rec.Equation("f = ({})·L_{}"+strings.Repeat(" + ({})·L_{}", n-1)+" = {}", append(terms, sum)...)
	return sum
}

// pointTree holds the product of x - point over some points, and the same for
// each half of them.
type pointTree struct {
	points      []field.Elem
	product     Poly
	left, right *pointTree // nil at a leaf
}

func (j *job) pointTree(f *field.Field, points []field.Elem) *pointTree {
	const leafPoints = 16
	if len(points) <= leafPoints {
		return &pointTree{points: points, product: j.fromRoots(f, points)}
	}
	left, right := j.pointTree(f, points[:len(points)/2]), j.pointTree(f, points[len(points)/2:])
	return &pointTree{points, j.mul(left.product, right.product), left, right}
}

// lagrange returns the sum of values[i]/weights(x_i) · t.product/(x - x_i).
func (j *job) lagrange(t *pointTree, weights Poly, values []field.Elem) Poly {
	f := weights.Field()
	weights = j.mod(weights, t.product)
	if t.left != nil {
		half := len(t.left.points)
		left, right := j.lagrange(t.left, weights, values[:half]), j.lagrange(t.right, weights, values[half:])
		return j.mul(left, t.right.product).Add(j.mul(right, t.left.product))
	}
	n := len(t.points)
	sum := f.NewVec(n)
	for i, x := range t.points {
		scale, term := f.Div(values[i], weights.Eval(x)), field.Elem{}
		for k := n - 1; k >= 0; k-- { // synthetic division by x - x_i
			term = f.Add(f.Mul(term, x), t.product.v.At(k+1))
			sum.Set(k, f.Add(sum.At(k), f.Mul(scale, term)))
		}
		j.spend(f, n)
	}
	return New(sum)
}
