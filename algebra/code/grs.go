package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// GRS returns the generalised Reed-Solomon code of the words v_i·f(x_i), for the
// polynomials f of degree below k. A message is the coefficients of f, the constant
// first. Empty multipliers are all 1.
func GRS(ctx context.Context, points, multipliers field.Vec, k int) (*Code, error) {
	f, n := points.Field(), points.Len()
	multipliers, err := checkPoints(points, multipliers)
	if err != nil {
		return nil, err
	}
	if k < 1 || k > n {
		return nil, report.Errorf("the dimension of a code of length %d is from 1 to %d, not %d", n, n, k)
	}
	checkMultipliers, err := dualMultipliers(ctx, points, multipliers)
	if err != nil {
		return nil, err
	}
	same, err := galois.Embed(ctx, f, f)
	if err != nil {
		return nil, err
	}
	c := newCode(f, n, k, familyGRS, newEvaluationForm(points, multipliers, checkMultipliers, k))
	c.design(newAlternant(same, points, checkMultipliers, n-k), "a polynomial having no more roots than its degree")
	c.addFact("points", "$x = {}$", points)
	if multipliers.Equal(allOnes(f, n)) {
		c.addFact(factEncoding, "$c_i = m(x_i)$, where the message is the coefficients of $m$, constant first")
	} else {
		c.addFact("multipliers", "$v = {}$", multipliers)
		c.addFact(factEncoding, "$c_i = v_i m(x_i)$, where the message is the coefficients of $m$, constant first")
	}
	c.recipe = Recipe{Kind: kindGRS, Numbers: []int{k}, Words: []field.Vec{points, multipliers}}
	return c, nil
}

// dualMultipliers returns 1/(v_i·P'(x_i)), where P vanishes at the points. They
// are the multipliers of the dual code.
func dualMultipliers(ctx context.Context, points, multipliers field.Vec) (field.Vec, error) {
	f := points.Field()
	roots, inverted := points.Elems(), false
	if q, small := f.SmallSize(); small && q < 2*len(roots) {
		// P·Q = x^q - x for the Q that vanishes elsewhere, so 1/P' = -Q at the points.
		roots, inverted = otherElements(q, roots), true
	}
	p := poly.FromRoots(f, roots)
	if inverted {
		p = p.Neg()
	} else {
		p = p.Derivative()
	}
	dual, err := evaluateAt(ctx, p, points)
	if err != nil {
		return field.Vec{}, err
	}
	for i := range dual.Len() {
		if inverted {
			dual.Set(i, f.Div(dual.At(i), multipliers.At(i)))
		} else {
			dual.Set(i, f.Inv(f.Mul(dual.At(i), multipliers.At(i))))
		}
	}
	return dual, nil
}

// otherElements returns the elements of GF(q) that are not listed.
func otherElements(q int, listed []field.Elem) []field.Elem {
	taken := make([]bool, q)
	for _, e := range listed {
		taken[e.Uint64()] = true
	}
	var others []field.Elem
	for label, isTaken := range taken {
		if !isTaken {
			others = append(others, field.Label(uint64(label)))
		}
	}
	return others
}

// isGRS reports whether the code's checks lie in its own field and are all of its checks.
func (c *Code) isGRS() bool {
	return c.checks != nil && c.checks.count == c.n-c.k && c.field.Equal(c.checks.field())
}

// grs returns the x_i and v_i for which c is the words v_i·f(x_i) with deg f < k,
// and whether its design gives any.
func (c *Code) grs(ctx context.Context) (points, multipliers field.Vec, ok bool, err error) {
	if !c.isGRS() {
		return points, multipliers, false, nil
	}
	multipliers, err = dualMultipliers(ctx, c.checks.points, c.checks.multipliers)
	return c.checks.points, multipliers, err == nil, err
}

// mostEliminationWork is the greatest k²n at which a GRS code is encoded and read
// through G. That is faster for each word, but starts with an elimination.
const mostEliminationWork = 1 << 27

func newEvaluationForm(points, multipliers, checkMultipliers field.Vec, k int) form {
	n := points.Len()
	matrices := &generatorForm{
		makeG: func(ctx context.Context) (*matrix.Matrix, error) { return vandermonde(ctx, points, multipliers, k) },
		makeH: func(ctx context.Context) (*matrix.Matrix, error) {
			return vandermonde(ctx, points, checkMultipliers, n-k)
		},
	}
	if float64(k)*float64(k)*float64(n) <= mostEliminationWork {
		return matrices
	}
	return &evaluationForm{matrices, points, multipliers, k}
}

// evaluationForm encodes a GRS code by evaluation and reads it by interpolation.
type evaluationForm struct {
	*generatorForm
	points, multipliers field.Vec
	k                   int
}

func (e *evaluationForm) encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	values, err := evaluateAt(ctx, poly.New(message.Clone()), e.points)
	if err != nil {
		return field.Vec{}, err
	}
	return timesEach(values, e.multipliers), nil
}

func (e *evaluationForm) unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	values := w.Slice(0, e.k)
	for i := range e.k {
		values.Set(i, w.Field().Div(values.At(i), e.multipliers.At(i)))
	}
	m, err := poly.Interpolate(ctx, e.points.Slice(0, e.k), values)
	if err != nil {
		return field.Vec{}, false, err
	}
	message := m.Word(e.k)
	codeword, err := e.encode(ctx, message)
	return message, err == nil && codeword.Equal(w), err
}
