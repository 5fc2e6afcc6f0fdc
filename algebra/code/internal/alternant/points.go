package alternant

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// A PointSet is distinct points x_i, and the maps between polynomials and words that they give,
// each in nearly linear time. Where the points fill much of a geometric progression, a map is
// one product, by Bluestein's method; otherwise it goes through a tree of products. Either is
// found when it is first needed, and kept.
type PointSet struct {
	Points field.Vec

	// A subset knows the set that it was picked from.
	whole  *PointSet
	picked []int

	progression lazy.Value[*progression]
	tree        lazy.Value[*poly.Points]
	product     lazy.Value[poly.Poly]
	weights     lazy.Value[field.Vec]
}

// A progression holds the points among the first·ratio^e for e below span.
type progression struct {
	first, ratio field.Elem
	span         int
	exponents    []int // of each point; span stands for the point 0
}

const (
	// sparsest is the most terms of a progression, for each point, at which it beats the tree.
	sparsest = 16
	// fewTerms is the most points, coefficients or sums that are taken one at a time.
	fewTerms = 32
	// fewSumsForATree is the same for sums that would otherwise need a tree.
	fewSumsForATree = 256
)

// NewPointSet takes points that are distinct, and must not change.
func NewPointSet(points field.Vec) *PointSet { return &PointSet{Points: points} }

// Pick returns the points at some positions, in their order.
func (s *PointSet) Pick(positions []int) *PointSet {
	return &PointSet{Points: s.Points.Pick(positions), whole: s, picked: positions}
}

// geometric returns nil if the points are few, or lie in no progression that is short enough.
func (s *PointSet) geometric(ctx context.Context) (*progression, error) {
	if s.Points.Len() <= fewTerms {
		return nil, nil
	}
	return s.progression.Get(func() (*progression, error) {
		if own := consecutive(s.Points); own != nil {
			return own, nil
		}
		if s.whole != nil {
			if wide, err := s.whole.geometric(ctx); err != nil || wide != nil {
				return wide.pick(s.picked), err
			}
		}
		return byLogarithms(ctx, s.Points)
	})
}

// consecutive returns the progression that the points are in their order, 0 apart, or nil.
func consecutive(points field.Vec) *progression {
	f, n := points.Field(), points.Len()
	units, zero := points, n
	if points.Weight() < n {
		for zero = 0; !points.At(zero).IsZero(); zero++ {
		}
		units = field.Concat(points.Slice(0, zero), points.Slice(zero+1, n))
	}
	p := &progression{first: units.At(0), ratio: f.Div(units.At(1), units.At(0)), span: units.Len()}
	if f.Mul(units.At(1), p.ratio) != units.At(2) {
		return nil
	}
	next := units.Slice(0, p.span-1)
	if next.Scale(p.ratio); !next.Equal(units.Slice(1, p.span)) {
		return nil
	}
	if p.exponents = index.UpTo(p.span); zero < n {
		p.exponents = slices.Insert(p.exponents, zero, p.span)
	}
	return p
}

// pick returns the progression of some of the points, or nil if they are too sparse in it.
func (p *progression) pick(positions []int) *progression {
	if p == nil || p.span/sparsest > len(positions) {
		return nil
	}
	return &progression{p.first, p.ratio, p.span, index.Pick(p.exponents, positions)}
}

// byLogarithms returns the progression of all the units, or nil if the points are too sparse in it.
func byLogarithms(ctx context.Context, points field.Vec) (*progression, error) {
	f := points.Field()
	q, small := f.SmallSize()
	if !small || q/sparsest > points.Len() || poly.CheckDegree(f, min(q, math.MaxInt32/2)*2) != nil {
		return nil, nil
	}
	primitive, err := f.Primitive(ctx)
	if err != nil {
		return nil, err
	}
	units, err := vec.Geometric(ctx, f, field.One(), primitive, q-1)
	if err != nil {
		return nil, err
	}
	logs := make([]int32, q)
	logs[0] = int32(q - 1)
	for e := range q - 1 {
		logs[units.At(e).Uint64()] = int32(e)
	}
	p := &progression{field.One(), primitive, q - 1, make([]int, points.Len())}
	for i := range p.exponents {
		p.exponents[i] = int(logs[points.At(i).Uint64()])
	}
	return p, nil
}

func (s *PointSet) products(ctx context.Context) (*poly.Points, error) {
	return s.tree.Get(func() (*poly.Points, error) { return poly.NewPoints(ctx, s.Points) })
}

// Evaluate returns the values p(x_i).
func (s *PointSet) Evaluate(ctx context.Context, p poly.Poly) (field.Vec, error) {
	n := s.Points.Len()
	if min(n, p.Degree()) <= fewTerms {
		return poly.Evaluate(ctx, p, s.Points)
	}
	run, err := s.geometric(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	if run != nil {
		values, err := poly.EvaluateGeometric(ctx, p, run.first, run.ratio, run.span)
		if err != nil {
			return field.Vec{}, err
		}
		return field.Concat(values, p.Word(1)).Pick(run.exponents), nil
	}
	if _, built := s.tree.Peek(); !built && p.Degree() < n/sparsest { // which needs only the low levels of a tree
		return poly.Evaluate(ctx, p, s.Points)
	}
	tree, err := s.products(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	return tree.Evaluate(ctx, p)
}

// PowerSums returns Σ c_i·x_i^j for each j below count.
func (s *PointSet) PowerSums(ctx context.Context, cs field.Vec, count int) (field.Vec, error) {
	if min(count, cs.Len()) <= fewTerms {
		return s.sumsOneByOne(ctx, cs, count)
	}
	run, err := s.geometric(ctx)
	switch {
	case err != nil:
		return field.Vec{}, err
	case run != nil:
		return run.powerSums(ctx, cs, count)
	case count <= fewSumsForATree:
		return s.sumsOneByOne(ctx, cs, count)
	}
	tree, err := s.products(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	return tree.PowerSums(ctx, cs, count)
}

func (s *PointSet) sumsOneByOne(ctx context.Context, cs field.Vec, count int) (field.Vec, error) {
	f, terms := cs.Field(), cs.Clone()
	sums, ones := f.NewVec(count), vec.Ones(f, cs.Len())
	for j := range count {
		if err := ctx.Err(); err != nil {
			return field.Vec{}, err
		}
		sums.Set(j, terms.Dot(ones))
		terms.MulEach(s.Points)
	}
	return sums, nil
}

// powerSums are first^j times the value at ratio^j of the polynomial that has each c_i at its exponent.
func (p *progression) powerSums(ctx context.Context, cs field.Vec, count int) (field.Vec, error) {
	f := cs.Field()
	spread := f.NewVec(p.span + 1)
	vec.Scatter(spread, p.exponents, cs)
	atZero := spread.At(p.span)
	spread.Set(p.span, field.Elem{})
	sums, err := poly.EvaluateGeometric(ctx, poly.New(spread), field.One(), p.ratio, count)
	if err != nil {
		return field.Vec{}, err
	}
	if !p.first.IsOne() {
		scales, err := vec.Geometric(ctx, f, field.One(), p.first, count)
		if err != nil {
			return field.Vec{}, err
		}
		sums.MulEach(scales)
	}
	sums.Set(0, f.Add(sums.At(0), atZero))
	return sums, nil
}

// Product returns P, the product of the x - x_i.
func (s *PointSet) Product(ctx context.Context) (poly.Poly, error) {
	return s.product.Get(func() (poly.Poly, error) {
		run, err := s.geometric(ctx)
		if err != nil {
			return poly.Poly{}, err
		}
		f, n := s.Points.Field(), s.Points.Len()
		if run == nil || 3*(run.span-n) >= n {
			tree, err := s.products(ctx)
			if err != nil {
				return poly.Poly{}, err
			}
			return tree.Product(), nil
		}
		// The whole progression has a formula, and only a few of its terms are missing.
		whole, err := vec.RunPolynomial(ctx, f, run.first, run.ratio, run.span)
		if err != nil {
			return poly.Poly{}, err
		}
		present := make([]bool, run.span+1)
		for _, e := range run.exponents {
			present[e] = true
		}
		var missing []field.Elem
		for e, isPresent := range present[:run.span] {
			if !isPresent {
				missing = append(missing, f.Mul(run.first, f.Pow(run.ratio, int64(e))))
			}
		}
		if present[run.span] {
			whole = whole.Shift(1)
		}
		others, err := poly.NewPoints(ctx, f.VecOf(missing...))
		if err != nil {
			return poly.Poly{}, err
		}
		product, _, err := poly.Divide(ctx, whole, others.Product(), nil)
		return product, err
	})
}

// Weights returns the 1/P'(x_i), which are shared.
func (s *PointSet) Weights(ctx context.Context) (field.Vec, error) {
	return s.weights.Get(func() (field.Vec, error) {
		product, err := s.Product(ctx)
		if err != nil {
			return field.Vec{}, err
		}
		slopes, err := s.Evaluate(ctx, product.Derivative())
		if err != nil {
			return field.Vec{}, err
		}
		return vec.Inverses(slopes), nil
	})
}

// Combine returns the sum of the c_i·P/(x - x_i).
func (s *PointSet) Combine(ctx context.Context, cs field.Vec) (poly.Poly, error) {
	run, err := s.geometric(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	if run == nil {
		tree, err := s.products(ctx)
		if err != nil {
			return poly.Poly{}, err
		}
		return tree.Combine(ctx, cs)
	}
	sums, err := run.powerSums(ctx, cs, cs.Len())
	if err != nil {
		return poly.Poly{}, err
	}
	product, err := s.Product(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	// The sum over P is Σ S_j/x^(j+1). For a codeword most of those are 0, and take no work.
	series := poly.New(sums.Reversed())
	terms := series.Degree() + 1
	sum, err := poly.Product(ctx, series, product.Shift(terms-cs.Len()))
	if err != nil {
		return poly.Poly{}, err
	}
	return sum.Shift(-terms), nil
}

// Interpolate returns the polynomial of least degree that has the value y_i at x_i.
func (s *PointSet) Interpolate(ctx context.Context, ys field.Vec) (poly.Poly, error) {
	weights, err := s.Weights(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	return s.Combine(ctx, vec.Times(ys, weights))
}

// Locator returns the product of the 1 - x_i·x.
func (s *PointSet) Locator(ctx context.Context) (poly.Poly, error) {
	if s.Points.Len() <= fewTerms {
		return poly.FromRoots(s.Points.Field(), s.Points.Elems()).Reciprocal(), nil
	}
	product, err := s.Product(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	return product.Reciprocal(), nil
}
