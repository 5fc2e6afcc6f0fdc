package alternant

import (
	"context"
	"math/bits"
	"sync"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// An evaluation holds a GRS code as the rule c_i = v_i·m(x_i). It encodes by evaluation and reads
// by interpolation, and builds G or H only if it is asked for them, or is short and in steady use.
type evaluation struct {
	*linear.GeneratorForm
	*PointSet
	multipliers field.Vec
	isPlain     bool // they are all 1
	k           int
	systematic  bool // the message is the first c_i, and not the coefficients of m

	powerSums lazy.Value[*Checks]
	parts     func() (message, rest *PointSet) // the first k points, and the others
	steady    lazy.Habit[linear.GeneratorForm]
}

var _ interface {
	block.LinearForm
	block.SyndromeForm
	block.ColumnForm
	block.CompactForm
	block.TextbookEncoder
	cyclic.IdealFinder
} = (*evaluation)(nil)

func newEvaluation(points *PointSet, multipliers field.Vec, k int, systematic bool) *evaluation {
	n := multipliers.Len()
	e := &evaluation{PointSet: points, multipliers: multipliers, isPlain: multipliers.Equal(vec.Ones(multipliers.Field(), n)), k: k, systematic: systematic}
	e.GeneratorForm = &linear.GeneratorForm{MakeG: e.makeG, MakeH: e.makeH}
	e.parts = sync.OnceValues(func() (message, rest *PointSet) {
		all := index.UpTo(n)
		return points.Pick(all[:k]), points.Pick(all[k:])
	})
	return e
}

func (e *evaluation) makeG(ctx context.Context) (*matrix.Matrix, error) {
	if e.systematic {
		return SystematicGenerator(ctx, e.Points, e.multipliers, e.k)
	}
	return Vandermonde(ctx, e.Points, e.multipliers, e.k)
}

func (e *evaluation) makeH(ctx context.Context) (*matrix.Matrix, error) {
	a, err := e.checks(ctx)
	if err != nil {
		return nil, err
	}
	return Vandermonde(ctx, a.Points, a.Multipliers, a.Count)
}

func (e *evaluation) checks(ctx context.Context) (*Checks, error) {
	return e.powerSums.Get(func() (*Checks, error) {
		multipliers, err := dualMultipliers(ctx, e.PointSet, e.multipliers)
		if err != nil {
			return nil, err
		}
		same, err := galois.Embed(ctx, e.Points.Field(), e.Points.Field())
		return &Checks{PointSet: e.PointSet, Embedding: same, Multipliers: multipliers, Count: e.Points.Len() - e.k}, err
	})
}

// mostEliminationWork is the greatest k²n at which a GRS code in steady use is encoded and read
// through G. That is faster for each word, but starts with an elimination.
const mostEliminationWork = 1 << 27

// matrices returns the form that goes through G, once that is the quicker, and else nil.
func (e *evaluation) matrices() *linear.GeneratorForm {
	form, _ := e.steady.Get(func() (*linear.GeneratorForm, error) {
		if float64(e.k)*float64(e.k)*float64(e.Points.Len()) > mostEliminationWork {
			return nil, nil
		}
		return e.GeneratorForm, nil
	})
	return form
}

// Encode evaluates m, which it first interpolates if the code is systematic.
func (e *evaluation) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	if form := e.matrices(); form != nil {
		return form.Encode(ctx, message)
	}
	if !e.systematic {
		return e.symbols(ctx, poly.New(message), e.PointSet)
	}
	first, rest := e.parts()
	values := message
	if !e.isPlain {
		values = vec.Over(message, e.multipliers)
	}
	m, err := first.Interpolate(ctx, values)
	if err != nil {
		return field.Vec{}, err
	}
	checks, err := e.symbols(ctx, m, rest)
	if err != nil {
		return field.Vec{}, err
	}
	return field.Concat(message, checks), nil
}

// symbols returns the v_i·m(x_i) at some points, which are the last of the code's.
func (e *evaluation) symbols(ctx context.Context, m poly.Poly, last *PointSet) (field.Vec, error) {
	values, err := last.Evaluate(ctx, m)
	if n := e.Points.Len(); err == nil && !e.isPlain {
		values.MulEach(e.multipliers.Slice(n-values.Len(), n))
	}
	return values, err
}

// Unencode interpolates through all the points, which gives a degree below k just for a codeword.
func (e *evaluation) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	if form := e.matrices(); form != nil {
		return form.Unencode(ctx, w)
	}
	if e.systematic {
		sums, err := e.Syndrome(ctx, w)
		return w.Slice(0, e.k), err == nil && sums.IsZero(), err
	}
	a, err := e.checks(ctx)
	if err != nil {
		return field.Vec{}, false, err
	}
	m, err := e.Combine(ctx, vec.Times(w, a.Multipliers))
	if err != nil {
		return field.Vec{}, false, err
	}
	return m.Word(e.k), m.Degree() < e.k, nil
}

// Syndrome returns the power sums, since they are the rows of H.
func (e *evaluation) Syndrome(ctx context.Context, w field.Vec) (field.Vec, error) {
	a, err := e.checks(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	return a.syndromes(ctx, w, nil)
}

// Column returns v times the values at x of the polynomials of the unit messages: the powers of x,
// or in a systematic code Lagrange's w_i·P(x)/(v_i·(x - x_i)) for the first k points.
func (e *evaluation) Column(ctx context.Context, position int) (field.Vec, error) {
	f, x, v := e.Points.Field(), e.Points.At(position), e.multipliers.At(position)
	switch {
	case !e.systematic:
		return vec.Geometric(ctx, f, v, x, e.k)
	case position < e.k:
		return vec.Unit(f, e.k, position), nil
	}
	first, _ := e.parts()
	weights, err := first.Weights(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	product, err := first.Product(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	gaps := vec.Ones(f, e.k)
	gaps.Scale(x)
	gaps.Sub(first.Points)
	column := vec.Over(weights, vec.Times(gaps, e.multipliers.Slice(0, e.k)))
	column.Scale(f.Mul(v, product.Eval(x)))
	return column, nil
}

// FindIdeal looks for points x_0·ρ^i and check multipliers y_0·δ^i, with ρ^n = δ^n = 1. The checks
// then say that c(δ·ρ^j) = 0.
func (e *evaluation) FindIdeal(ctx context.Context) (g poly.Poly, found bool, err error) {
	ratio, isRound := roundRatio(e.Points)
	if !isRound {
		return g, false, nil
	}
	a, err := e.checks(ctx)
	if err != nil {
		return g, false, err
	}
	first, isRound := roundRatio(a.Multipliers)
	if !isRound {
		return g, false, nil
	}
	g, err = vec.RunPolynomial(ctx, e.Points.Field(), first, ratio, a.Count)
	return g, err == nil, err
}

// roundRatio returns the ratio of each symbol to the one before it, round the circle, if there is one.
func roundRatio(w field.Vec) (field.Elem, bool) {
	if w.At(0).IsZero() {
		return field.Elem{}, false
	}
	next := vec.Rotated(w)
	ratio := w.Field().Div(next.At(0), w.At(0))
	next.AddMul(w.Field().Neg(ratio), w)
	return ratio, next.IsZero()
}

// HeldRows counts the levels of the trees, which a systematic code has two sets of.
func (e *evaluation) HeldRows() int { return 2 * bits.Len(uint(e.Points.Len())) }

func (e *evaluation) EncodeByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	points, multipliers := e.Points, e.multipliers
	rec.Heading("Encoding: $c_i = v_i m(x_i)$")
	m, err := e.polynomialByHand(ctx, message, rec)
	if err != nil {
		return field.Vec{}, err
	}
	values, err := poly.Evaluate(ctx, m, points)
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

func (e *evaluation) polynomialByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (poly.Poly, error) {
	if !e.systematic {
		cyclic.Layout{}.ExplainReading("m", message, rec)
		return poly.New(message.Clone()), nil
	}
	rec.Note("The message is the first {}, so $m$ is the polynomial with $m(x_i) = c_i/v_i$ there.", block.Counted(message.Len(), "symbol"))
	return poly.Lagrange(ctx, e.Points.Slice(0, message.Len()), vec.Over(message, e.multipliers), rec)
}
