package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// GRSFamily is that of [GRS]. A recipe holds k, the points and the multipliers.
func GRSFamily() block.Family {
	return block.Family{
		Name: "generalised Reed-Solomon", Kind: "grs", Shape: block.Shape{Numbers: 1, Words: 2},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return GRS(ctx, r.Words[0], r.Words[1], r.Numbers[0])
		},
	}
}

// GRS returns the generalised Reed-Solomon code of the words v_i·f(x_i), for the
// polynomials f of degree below k. A message is the coefficients of f, the constant
// first. Empty multipliers are all 1.
func GRS(ctx context.Context, points, multipliers field.Vec, k int) (*block.Code, error) {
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
	c := block.New(f, n, k, newEvaluationForm(points, multipliers, checkMultipliers, k))
	Design(c, NewChecks(same, points, checkMultipliers, n-k), "a polynomial having no more roots than its degree")
	block.Attach(c, evaluation{points: points, multipliers: multipliers})
	block.Attach(c, block.Points{points})
	c.AddFact("points", "$x = {}$", points)
	if multipliers.Equal(vec.Ones(f, n)) {
		c.AddFact(block.FactEncoding, "$c_i = m(x_i)$, where the message is the coefficients of $m$, constant first")
	} else {
		c.AddFact("multipliers", "$v = {}$", multipliers)
		c.AddFact(block.FactEncoding, "$c_i = v_i m(x_i)$, where the message is the coefficients of $m$, constant first")
	}
	return c.Join(GRSFamily(), block.Recipe{Numbers: []int{k}, Words: []field.Vec{points, multipliers}}), nil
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
	dual, err := vec.Evaluate(ctx, p, points)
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
func isGRS(c *block.Code) bool {
	return Of(c) != nil && Of(c).Count == c.N-c.K && c.Field.Equal(Of(c).field())
}

// AsGRS returns the x_i and v_i for which c is the words v_i·f(x_i) with deg f < k,
// and whether its design gives any.
func AsGRS(ctx context.Context, c *block.Code) (points, multipliers field.Vec, ok bool, err error) {
	if !isGRS(c) {
		return points, multipliers, false, nil
	}
	multipliers, err = dualMultipliers(ctx, Of(c).Points, Of(c).Multipliers)
	return Of(c).Points, multipliers, err == nil, err
}

// Supercode returns the code's power sums, and the v_i for which the words that pass them are
// v_i·f(x_i). Those are its own if it was given any, and otherwise start with 1.
func Supercode(ctx context.Context, c *block.Code) (checks *Checks, multipliers field.Vec, err error) {
	if checks, err = PowerSums(ctx, c); err != nil {
		return nil, multipliers, err
	}
	if own, ok := block.Structure[evaluation](c); ok {
		return checks, own.multipliers, nil
	}
	if multipliers, err = dualMultipliers(ctx, checks.Points, checks.Multipliers); err == nil {
		multipliers.Scale(checks.field().Inv(multipliers.At(0)))
	}
	return checks, multipliers, err
}

// DualGRS returns the dual of a code that is a GRS code by design, and otherwise nil.
// Its checks are the rows of the dual's G.
func DualGRS(ctx context.Context, c *block.Code) (*block.Code, error) {
	if !isGRS(c) || c.K == c.N {
		return nil, nil
	}
	return GRS(ctx, Of(c).Points, Of(c).Multipliers, c.N-c.K)
}

// mostEliminationWork is the greatest k²n at which a GRS code is encoded and read
// through G. That is faster for each word, but starts with an elimination.
const mostEliminationWork = 1 << 27

func newEvaluationForm(points, multipliers, checkMultipliers field.Vec, k int) block.Form {
	n := points.Len()
	matrices := &linear.GeneratorForm{
		MakeG: func(ctx context.Context) (*matrix.Matrix, error) { return Vandermonde(ctx, points, multipliers, k) },
		MakeH: func(ctx context.Context) (*matrix.Matrix, error) {
			return Vandermonde(ctx, points, checkMultipliers, n-k)
		},
	}
	if float64(k)*float64(k)*float64(n) <= mostEliminationWork {
		return matrices
	}
	return &evaluationForm{matrices, evaluation{points: points, multipliers: multipliers}, k}
}

// evaluationForm encodes a GRS code by evaluation and reads it by interpolation.
type evaluationForm struct {
	*linear.GeneratorForm
	evaluation
	k int
}

func (e *evaluationForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	values, err := vec.Evaluate(ctx, poly.New(message.Clone()), e.points)
	if err != nil {
		return field.Vec{}, err
	}
	return vec.Times(values, e.multipliers), nil
}

func (e *evaluationForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	m, err := poly.Interpolate(ctx, e.points.Slice(0, e.k), vec.Over(w.Slice(0, e.k), e.multipliers))
	if err != nil {
		return field.Vec{}, false, err
	}
	message := m.Word(e.k)
	codeword, err := e.Encode(ctx, message)
	return message, err == nil && codeword.Equal(w), err
}

// An evaluation is the rule c_i = v_i·m(x_i).
type evaluation struct {
	points, multipliers field.Vec
	systematic          bool // the message is the first c_i, and not the coefficients of m
}

var _ block.TextbookEncoder = evaluation{}

func (e evaluation) EncodeByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	points, multipliers := e.points, e.multipliers
	rec.Heading("Encoding: $c_i = v_i m(x_i)$")
	m, err := e.polynomialByHand(ctx, message, rec)
	if err != nil {
		return field.Vec{}, err
	}
	values, err := vec.Evaluate(ctx, m, points)
	if err != nil {
		return field.Vec{}, err
	}
	f, codeword := points.Field(), vec.Times(values, multipliers)
	table := rec.Table(report.Math("i"), report.Math("x_i"), report.Math("m(x_i)"), report.Math("v_i"), report.Math("c_i"))
	for i := range points.Len() {
		table.Row(i, f.Value(points.At(i)), f.Value(values.At(i)), f.Value(multipliers.At(i)), f.Value(codeword.At(i)))
	}
	rec.Equation("c = {}", codeword)
	return codeword, nil
}

func (e evaluation) polynomialByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (poly.Poly, error) {
	if !e.systematic {
		cyclic.Layout{}.ExplainReading("m", message, rec)
		return poly.New(message.Clone()), nil
	}
	rec.Note("The message is the first {}, so $m$ is the polynomial with $m(x_i) = c_i/v_i$ there.", block.Counted(message.Len(), "symbol"))
	return poly.Lagrange(ctx, e.points.Slice(0, message.Len()), vec.Over(message, e.multipliers), rec)
}
