package curve

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// mostPoints bounds the field of an elliptic curve and the points of a Hermitian one, which are all listed.
const mostPoints = 1 << 20

// HermitianFamily is that of [Hermitian]. A recipe holds the field and m.
func HermitianFamily() block.Family {
	return block.Family{
		Name: "Hermitian", Kind: "hermitian", Shape: block.Shape{Field: true, Numbers: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return Hermitian(ctx, r.Field, r.Numbers[0], nil)
		},
		Dual: func(ctx context.Context, c *block.Code) (*block.Code, error) { // its m is n + 2g - 2 - m
			root, _ := block.SquareRootOfSize(c.Field)
			q := int(root.Int64())
			return Hermitian(ctx, c.Field, c.N+q*(q-1)-2-c.Recipe.Numbers[0], nil)
		},
	}
}

// Hermitian returns the one-point code on y^q + y = x^(q+1) over f, which has q^2 elements.
func Hermitian(ctx context.Context, f *field.Field, m int, rec *report.Recorder) (*block.Code, error) {
	root, err := block.SquareRootOfSize(f)
	if err != nil {
		return nil, err
	}
	if err := limit.CheckBig("the number of points of the curve", new(big.Int).Mul(root, f.Size()), mostPoints); err != nil {
		return nil, err
	}
	q := int(root.Int64())
	c := &curve{a: q, b: q + 1, yToA: poly.Monomial(f, field.One(), q*(q+1)).Sub(poly.Monomial(f, field.One(), q+1))}
	ofTrace := preimages(f, func(y field.Elem) field.Elem { return f.Add(f.Pow(y, int64(q)), y) })
	if err := c.findPoints(ctx, f, func(x field.Elem) []field.Elem { return ofTrace[f.Pow(x, int64(q+1)).Uint64()] }); err != nil {
		return nil, err
	}
	code, err := c.code(ctx, m, report.Math("y^{} + y = x^{}", q, q+1), rec)
	if err != nil {
		return nil, err
	}
	return code.Join(HermitianFamily(), block.Recipe{Field: f, Numbers: []int{m}}), nil
}

// EllipticFamily is that of [Elliptic]. A recipe holds m, and the coefficients of f and of h.
func EllipticFamily() block.Family {
	return block.Family{
		Name: "elliptic", Kind: "elliptic", Shape: block.Shape{Numbers: 1, Words: 2},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return Elliptic(ctx, poly.New(r.Words[0].Clone()), poly.New(r.Words[1].Clone()), r.Numbers[0], nil)
		},
	}
}

// Elliptic returns the one-point code on y^2 + h·y = cubic.
func Elliptic(ctx context.Context, cubic, h poly.Poly, m int, rec *report.Recorder) (*block.Code, error) {
	f := cubic.Field()
	switch {
	case !f.Equal(h.Field()):
		return nil, report.Errorf("f is over %s, but h is over %s", f, h.Field())
	case cubic.Degree() != 3 || h.Degree() > 1:
		return nil, report.Errorf("an elliptic curve y^2 + hy = f has f of degree 3, and h of degree at most 1")
	}
	if err := limit.CheckBig("the size of the curve's field", f.Size(), mostPoints); err != nil {
		return nil, err
	}
	byOrder := f.NewVec(7)
	for i := range 4 {
		byOrder.Set(2*i, cubic.Coeff(i))
	}
	byOrder.Set(3, f.Neg(h.Coeff(0)))
	byOrder.Set(5, f.Neg(h.Coeff(1)))
	c, solve := &curve{a: 2, b: 3, yToA: poly.New(byOrder)}, quadraticSolver(f)
	if err := c.findPoints(ctx, f, func(x field.Elem) []field.Elem { return solve(h.Eval(x), cubic.Eval(x)) }); err != nil {
		return nil, err
	}
	if err := c.checkSmooth(cubic, h); err != nil {
		return nil, err
	}
	equation := report.Math("y^2 + ({})·y = {}", h, cubic)
	if h.IsZero() {
		equation = report.Math("y^2 = {}", cubic)
	} else if h.IsOne() {
		equation = report.Math("y^2 + y = {}", cubic)
	}
	code, err := c.code(ctx, m, equation, rec)
	if err != nil {
		return nil, err
	}
	return code.Join(EllipticFamily(), block.Recipe{Numbers: []int{m}, Words: []field.Vec{cubic.Word(4), h.Word(2)}}), nil
}

// checkSmooth need look only at the points: a cubic has at most one singular point, so that lies over the field.
func (c *curve) checkSmooth(cubic, h poly.Poly) error {
	f, slope := cubic.Field(), cubic.Derivative()
	for i := range c.xs.Len() {
		x, y := c.xs.At(i), c.ys.At(i)
		if !f.Add(f.Add(y, y), h.Eval(x)).IsZero() || f.Mul(h.Coeff(1), y) != slope.Eval(x) {
			continue
		}
		singular := report.Errorf("the curve is singular at (%s, %s), so it is not elliptic", f.Value(x), f.Value(y))
		if f.CharTwo() && h.IsZero() {
			return singular.Hint("in characteristic 2 it needs a term in y: give h=1 or h=x")
		}
		return singular
	}
	if c.xs.Len() == 0 {
		return report.Errorf("the curve has no affine point over %s", f.Short())
	}
	return nil
}

// quadraticSolver returns the function that lists the y with y^2 + h·y = value. For h other
// than 0, y = h·z turns that into z^2 + z = value/h^2.
func quadraticSolver(f *field.Field) func(h, value field.Elem) []field.Elem {
	roots := preimages(f, func(y field.Elem) field.Elem { return f.Mul(y, y) })
	scaled := preimages(f, func(z field.Elem) field.Elem { return f.Add(f.Mul(z, z), z) })
	return func(h, value field.Elem) (ys []field.Elem) {
		if h.IsZero() {
			return roots[value.Uint64()]
		}
		for _, z := range scaled[f.Div(value, f.Mul(h, h)).Uint64()] {
			ys = append(ys, f.Mul(h, z))
		}
		slices.SortFunc(ys, field.Elem.Cmp)
		return ys
	}
}

// preimages lists, for each label, the elements that a function sends to it.
func preimages(f *field.Field, image func(field.Elem) field.Elem) [][]field.Elem {
	size, _ := f.SmallSize()
	lists := make([][]field.Elem, size)
	for label := range uint64(size) {
		to := image(field.Label(label)).Uint64()
		lists[to] = append(lists[to], field.Label(label))
	}
	return lists
}

// findPoints lists the points by the label of x, and then as above gives their y.
func (c *curve) findPoints(ctx context.Context, f *field.Field, above func(x field.Elem) []field.Elem) error {
	var xs, ys []field.Elem
	size, _ := f.SmallSize()
	for label := range size {
		if err := block.Poll(ctx, label); err != nil {
			return err
		}
		x := field.Label(uint64(label))
		for _, y := range above(x) {
			xs, ys = append(xs, x), append(ys, y)
		}
	}
	c.xs, c.ys = f.VecOf(xs...), f.VecOf(ys...)
	return nil
}
