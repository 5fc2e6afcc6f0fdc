package poly

import (
	"cmp"
	"context"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// mostPoints bounds an interpolation.
const mostPoints = limit.Items / 4

// Interpolate returns the polynomial of least degree that takes the value ys[i]
// at xs[i]. The points must be distinct.
func Interpolate(ctx context.Context, xs, ys field.Vec) (_ Poly, err error) {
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
	return j.lagrange(tree, tree.product.Derivative(), ys.Elems()), nil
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
