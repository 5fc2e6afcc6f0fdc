package poly

import (
	"cmp"
	"context"
	"math/bits"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Points is a list of points x_i, prepared for evaluation and interpolation in
// nearly linear time. It is safe for concurrent use.
type Points struct {
	xs   field.Vec
	tree *pointTree
	// These are found when first needed.
	inverse atomic.Pointer[Poly] // 1/product of 1 - x_i·x, to as many terms as there are points
	weights atomic.Pointer[field.Vec]
}

// NewPoints prepares the points xs, which must not change afterwards.
func NewPoints(ctx context.Context, xs field.Vec) (_ *Points, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	return j.newPoints(xs), nil
}

func (j *job) newPoints(xs field.Vec) *Points {
	// The tree holds n coefficients at each of its levels.
	n := xs.Len()
	j.must(cmp.Or(limit.Check("the number of points", n, mostPoints),
		limit.CheckBytes("the working space of this interpolation", float64(n*bits.Len(uint(n))), float64(xs.Field().Width()))))
	return &Points{xs: xs, tree: j.pointTree(xs, 0, n)}
}

// Len returns the number of points.
func (ps *Points) Len() int { return ps.xs.Len() }

// Footprint returns about how many bytes ps holds, with all that it may cache.
func (ps *Points) Footprint() int {
	const nodeBytes, rows = 80, 4
	leaves := ps.Len()/leafPoints + 1
	return 8*ps.xs.Field().Words(ps.Len())*(bits.Len(uint(leaves))+rows) + 2*leaves*nodeBytes
}

// Product returns the product of the x - x_i.
func (ps *Points) Product() Poly { return ps.tree.product }

// Evaluate returns the values p(x_i).
func (ps *Points) Evaluate(ctx context.Context, p Poly) (_ field.Vec, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	return j.evaluateAt(ps, p), nil
}

func (j *job) evaluateAt(ps *Points, p Poly) field.Vec {
	if values, ok := j.evaluateWithoutTree(p, ps.xs, treeFactor/3); ok {
		return values
	}
	return j.evaluateByTree(ps, p)
}

func (j *job) evaluateByTree(ps *Points, p Poly) field.Vec {
	n := ps.Len()
	values, backwards := ps.xs.Field().NewVec(n), New(j.mod(p, ps.Product()).Word(n).Reversed())
	j.descendTree(ps.tree, New(j.middle(backwards, j.inverseOf(ps, n), 0, n).Word(n).Reversed()), ps.xs, values)
	return values
}

// inverseOf returns at least count terms of the series 1/product of 1 - x_i·x.
func (j *job) inverseOf(ps *Points, count int) Poly {
	if known := ps.inverse.Load(); known != nil && count <= ps.Len() {
		return *known
	}
	inverse := j.seriesInverse(ps.Product().Reciprocal(), count)
	if count == ps.Len() {
		ps.inverse.Store(&inverse)
	}
	return inverse
}

// Weights returns, for each i, 1 over the product of x_i - x_k for the other k.
// They are read-only. It is an error if a point is repeated.
func (ps *Points) Weights(ctx context.Context) (_ field.Vec, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	return j.weightsOf(ps), nil
}

func (j *job) weightsOf(ps *Points) field.Vec {
	if known := ps.weights.Load(); known != nil {
		return *known
	}
	weights := j.evaluateAt(ps, j.derivative(ps.Product()))
	if weights.Weight() < ps.Len() {
		j.must(checkDistinct(ps.xs))
	}
	j.invertEach(weights)
	ps.weights.Store(&weights)
	return weights
}

func checkDistinct(xs field.Vec) error {
	seen := make(map[field.Elem]bool, xs.Len())
	for _, x := range xs.Elems() {
		if seen[x] {
			return report.Errorf("the point %v is given twice, and interpolation needs distinct points", xs.Field().Value(x))
		}
		seen[x] = true
	}
	return nil
}

// invertEach inverts nonzero symbols in place, with one inversion in all.
func (j *job) invertEach(v field.Vec) {
	f := v.Field()
	before, running := f.NewVec(v.Len()), field.One()
	for i := range v.Len() {
		before.Set(i, running)
		running = f.Mul(running, v.At(i))
		j.spend(f, 1)
	}
	running = f.Inv(running)
	for i := v.Len() - 1; i >= 0; i-- {
		x := v.At(i)
		v.Set(i, f.Mul(running, before.At(i)))
		running = f.Mul(running, x)
		j.spend(f, 1)
	}
}

// mulEach returns the products v[i]·w[i], for a w at least as long as v.
func (j *job) mulEach(v, w field.Vec) field.Vec {
	f, products := v.Field(), v.Clone()
	for at := 0; at < v.Len(); at += unpolledRun {
		n := min(unpolledRun, v.Len()-at)
		f.View(products.Words()[f.Words(at):], n).MulEach(f.View(w.Words()[f.Words(at):], n))
		j.spend(f, n)
	}
	return products
}

func checkValueCount(points, values int) error {
	if values != points {
		return report.Errorf("interpolation needs one value for each point, and there are %d points and %d values", points, values)
	}
	return nil
}

// Interpolate returns the polynomial of least degree that takes the value ys[i]
// at x_i. It is an error if a point is repeated.
func (ps *Points) Interpolate(ctx context.Context, ys field.Vec) (_ Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	j.must(checkValueCount(ps.Len(), ys.Len()))
	return j.ascendTree(ps.tree, ps.xs, j.mulEach(ys, j.weightsOf(ps))), nil
}

// Combine returns the sum of cs[i]·Product/(x - x_i).
func (ps *Points) Combine(ctx context.Context, cs field.Vec) (_ Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	j.must(checkValueCount(ps.Len(), cs.Len()))
	return j.ascendTree(ps.tree, ps.xs, cs), nil
}

// PowerSums returns, for each k below count, the sum of cs[i]·x_i^k.
func (ps *Points) PowerSums(ctx context.Context, cs field.Vec, count int) (_ field.Vec, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	j.must(cmp.Or(checkValueCount(ps.Len(), cs.Len()), checkCount(ps.xs.Field(), count)))
	// They are the coefficients of the sum of cs[i]/(1 - x_i·x).
	numerator := New(j.ascendTree(ps.tree, ps.xs, cs).Word(ps.Len()).Reversed())
	return j.middle(numerator, j.inverseOf(ps, max(count, ps.Len())), 0, count).Word(count), nil
}

func checkCount(f *field.Field, count int) error {
	if count < 0 {
		return report.Errorf("there cannot be %d values", count)
	}
	return CheckDegree(f, count)
}
