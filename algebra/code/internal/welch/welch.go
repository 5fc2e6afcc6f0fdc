// Package welch decodes a word as the values of a polynomial, with no syndromes. Both of its
// methods find an E and a Q with Q(x_i) = y_i·E(x_i) at every point; the polynomial is Q/E.
package welch

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// The methods serve GRS codes, and those that lie in one, such as BCH and Goppa codes.
var (
	Welch = block.Method{
		Name: "welch", Summary: "finds E and Q with Q(x_i) = r_i·E(x_i) from a linear system, as Berlekamp and Welch do",
		Takes: block.Bounded, PrefersParent: alternant.PrefersParent,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) {
			return newDecoder(ctx, c, byLinearSystem)
		},
	}
	Gao = block.Method{
		Name: "gao", Summary: "finds that E and Q by interpolation and Euclid's algorithm",
		Takes: block.Bounded, PrefersParent: alternant.PrefersParent,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) { return newDecoder(ctx, c, byEuclid) },
	}
)

// A solver returns a monic E of degree at most (n - k)/2, and a Q of degree below k more than
// that, which fit the n points. E is 0 if there are none.
type solver func(ctx context.Context, xs *alternant.PointSet, ys field.Vec, k int, rec *report.Recorder) (e, q poly.Poly, err error)

// A decoder is for a code whose words are among the v_i·m(x_i) with deg m < k.
type decoder struct {
	checks      *alternant.Checks
	multipliers field.Vec
	k           int
	solve       solver
}

func newDecoder(ctx context.Context, c *block.Code, solve solver) (block.Decoder, error) {
	checks, multipliers, err := alternant.Supercode(ctx, c)
	if err != nil {
		return nil, err
	}
	return decoder{checks, multipliers, c.N - checks.Count, solve}, nil
}

func (d decoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	a, err := d.decode(ctx, r, rec)
	if a.Distance = d.checks.Count + 1; err == nil && a.Reason == "" {
		a.Algebraic, err = d.keyEquation(ctx, &r, a.Codeword, rec)
	}
	return a, err
}

// keyEquation returns the syndromes and the locator that the methods which use syndromes would report.
func (d decoder) keyEquation(ctx context.Context, r *block.Request, codeword field.Vec, rec *report.Recorder) (*block.KeyEquation, error) {
	e := r.Word.Minus(codeword)
	changed := e.Support()
	sums, err := d.checks.SumsAt(ctx, changed, e.Pick(changed), d.checks.Count)
	if err != nil {
		return nil, err
	}
	locator, err := d.checks.PointSet.Pick(r.ErrorPattern(codeword).Support()).Locator(ctx)
	if err != nil {
		return nil, err
	}
	rec.Note("As the other algebraic methods do, the result gives the syndromes ${}$, and as the locator the product of $1 - x_i x$ over the errors:", sums)
	rec.Equation("Λ(x) = {}", locator)
	return &block.KeyEquation{Syndromes: sums, Locator: locator}, nil
}

func (d decoder) decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	f, n := d.checks.Points.Field(), d.checks.Points.Len()
	known := index.Complement(r.Erasures, n)
	if len(known) < max(d.k, 1) {
		return block.TooManyErasures(len(r.Erasures), n-max(d.k, 1)+1), nil
	}
	if err := block.CheckWorking(f, n, n, rec); err != nil {
		return block.Answer{}, err
	}
	xs, ys := d.checks.PointSet, vec.Over(d.checks.Embedding.UpVec(r.Word.Pick(known)), d.multipliers.Pick(known))
	if len(r.Erasures) > 0 {
		xs = xs.Pick(known)
	}
	solve := byEuclid // which solves the linear system too, in nearly linear time
	if rec != nil {
		d.explainValues(xs.Points, ys, rec)
		solve = d.solve
	}
	e, q, err := solve(ctx, xs, ys, d.k, rec)
	tooFar := block.NoCodewordWithin((len(known) - d.k) / 2)
	if err != nil || e.IsZero() {
		return tooFar, err
	}
	rec.Equation("E(x) = {}", e)
	rec.Equation("Q(x) = {}", q)
	m, rest, err := poly.Divide(ctx, q, e, rec)
	if err != nil || !rest.IsZero() || m.Degree() >= d.k {
		rec.Note("$Q/E$ is not a polynomial of degree below {}.", d.k)
		return tooFar, err
	}
	rec.Equation("P(x) = Q(x)/E(x) = {}", m)
	values, err := d.checks.Evaluate(ctx, m)
	if err != nil {
		return block.Answer{}, err
	}
	rec.Note("Its values at the points are ${}$. They can differ from the $y_i$ only at the roots of $E$.", values)
	codeword, inside := d.checks.Embedding.DownVec(vec.Times(values, d.multipliers))
	if !inside {
		return tooFar, nil
	}
	return block.Answer{Codeword: codeword}, nil
}

func (d decoder) explainValues(xs, ys field.Vec, rec *report.Recorder) {
	rec.Heading("The word as the values of a polynomial $P$ of degree below {}", d.k)
	if !d.multipliers.Equal(vec.Ones(xs.Field(), d.checks.Points.Len())) {
		rec.Note("A codeword is $c_i = v_i P(x_i)$ for $v = {}$, so take $y_i = r_i/v_i$.", d.multipliers)
	}
	if xs.Len() < d.checks.Points.Len() {
		rec.Note("The erased positions are left out.")
	}
	rec.Equation("x = {}", xs)
	rec.Equation("y = {}", ys)
}

func byLinearSystem(ctx context.Context, points *alternant.PointSet, ys field.Vec, k int, rec *report.Recorder) (e, q poly.Poly, err error) {
	xs := points.Points
	f, t := xs.Field(), (xs.Len()-k)/2
	minusYs := ys.Clone()
	minusYs.Scale(f.Neg(field.One()))
	forQ, err := matrix.Vandermonde(ctx, xs, t+k)
	if err != nil {
		return e, q, err
	}
	forE, err := alternant.Vandermonde(ctx, xs, minusYs, t+1)
	if err != nil {
		return e, q, err
	}
	columns, err := matrix.Stack(forQ, forE.Slice(0, t, 0, xs.Len()))
	if err != nil {
		return e, q, err
	}
	system, sums := columns.Transpose(), f.NewVec(xs.Len()).Minus(forE.Row(t))
	rec.Heading("The Berlekamp-Welch equations $Q(x_i) = y_i E(x_i)$")
	rec.Note("For at most {}, $E$ is monic of degree {}, and $Q$ has degree below {}. The unknowns $u$ are the coefficients of $Q$ and then the rest of $E$, each constant first. Each point gives a row of $M u = b$:", block.Counted(t, "error"), t, t+k)
	rec.Equation("M = {}", system)
	rec.Equation("b = {}", sums)
	solution, err := matrix.Solve(ctx, system, sums, nil)
	if err != nil || !solution.Consistent {
		rec.Note("They have no solution.")
		return poly.Zero(f), q, err
	}
	if len(solution.Free) > 0 {
		rec.Note("They have many solutions, as they do when there are fewer errors, and all give the same $Q/E$. Take 0 for the free unknowns.")
	}
	rec.Equation("u = {}", solution.X)
	return poly.New(solution.X.Slice(t+k, 2*t+k)).Add(poly.Monomial(f, field.One(), t)), poly.New(solution.X.Slice(0, t+k)), nil
}

func byEuclid(ctx context.Context, xs *alternant.PointSet, ys field.Vec, k int, rec *report.Recorder) (e, q poly.Poly, err error) {
	f, stop := ys.Field(), (ys.Len()+k+1)/2
	through, err := xs.Interpolate(ctx, ys)
	if err != nil {
		return e, q, err
	}
	vanishing, err := xs.Product(ctx)
	if err != nil {
		return e, q, err
	}
	rec.Heading("Gao's algorithm")
	rec.Note("$g_0$ is 0 at every point, and $g_1$ takes the values $y_i$.")
	rec.Equation("g_0(x) = {}", vanishing)
	rec.Equation("g_1(x) = {}", through)
	rec.Note("Run Euclid's algorithm on them, as far as the first remainder $Q = s g_0 + E g_1$ of degree below {}.", stop)
	if q, e, err = alternant.HalfWay(ctx, vanishing, through, stop, rec); err != nil {
		return e, q, err
	}
	rec.Note("Scale both so that $E$ is monic.")
	return e.Monic(), q.Scale(f.Inv(e.Lead())), nil
}
