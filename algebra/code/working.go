package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// encodeByHand encodes in a linear code as a textbook does.
func (c *Code) encodeByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := checkWorking(c.field, message.Weight(), c.n, rec); err != nil {
		return field.Vec{}, err
	}
	if c.polynomial != nil {
		return c.polynomial.encodeByHand(ctx, message, rec)
	}
	if c.family == familyGRS {
		return c.evaluateByHand(ctx, message, rec)
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	rec.Heading("Encoding: $c = mG$")
	rec.Equation("m = {}", message)
	codeword := combineByHand(g, message, "row", "m", "G", rec)
	rec.Equation("c = {}", codeword)
	return codeword, nil
}

// combineByHand returns weights·rows, one row at a time. The working calls a row
// a line of a matrix with the given name.
func combineByHand(rows *matrix.Matrix, weights field.Vec, line, weightName, name string, rec *report.Recorder) field.Vec {
	f := rows.Field()
	sum := f.NewVec(rows.Cols())
	table := rec.Table(report.Math("i"), report.Math(weightName+"_i"), report.Prose(line+" $i$ of $"+name+"$"), "sum so far")
	for _, i := range weights.Support() {
		sum.AddMul(weights.At(i), rows.Row(i))
		table.Row(i, f.Value(weights.At(i)), rows.Row(i), sum.Clone())
	}
	return sum
}

func (p *polynomialForm) encodeByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	m, r := p.toPoly(message), p.g.Degree()
	if p.Systematic {
		rec.Heading("Systematic encoding: divide $x^{} m(x)$ by $g(x)$, and subtract the remainder", r)
	} else {
		rec.Heading("Encoding: $c(x) = m(x)g(x)$")
	}
	p.explainReading("m", message, rec)
	rec.Equation("g(x) = {}", p.g)
	var c poly.Poly
	if p.Systematic {
		_, rest, err := poly.Divide(ctx, m.Shift(r), p.g, rec)
		if err != nil {
			return field.Vec{}, err
		}
		c = m.Shift(r).Sub(rest)
		rec.Equation("c(x) = x^{} m(x) - ({}) = {}", r, rest, c)
	} else {
		c = multiplyByHand(m, p.g, rec)
		rec.Equation("c(x) = {}", c)
	}
	rec.Equation("c = {}", p.fromPoly(c))
	return p.fromPoly(c), nil
}

func multiplyByHand(m, g poly.Poly, rec *report.Recorder) poly.Poly {
	table := rec.Table(report.Prose("term of $m(x)$"), report.Prose("times $g(x)$"), "sum so far")
	sum := poly.Zero(m.Field())
	for _, i := range m.Coeffs().Support() {
		term := poly.Monomial(m.Field(), m.Coeff(i), i)
		part := term.Mul(g)
		sum = sum.Add(part)
		table.Row(term, part, sum)
	}
	return sum
}

// explainReading shows a word as a polynomial.
func (l Layout) explainReading(name string, w field.Vec, rec *report.Recorder) {
	first := "constant term"
	if l.HighFirst {
		first = "highest power"
	}
	rec.Note("With the {} first, $"+name+" = {}$ is", first, w)
	rec.Equation(name+"(x) = {}", l.toPoly(w))
}

func (c *Code) evaluateByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	points, multipliers, _, err := c.grs(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	rec.Heading("Encoding: $c_i = v_i m(x_i)$")
	Layout{}.explainReading("m", message, rec)
	values, err := evaluateAt(ctx, poly.New(message.Clone()), points)
	if err != nil {
		return field.Vec{}, err
	}
	f, codeword := c.field, timesEach(values, multipliers)
	table := rec.Table(report.Math("i"), report.Math("x_i"), report.Math("m(x_i)"), report.Math("v_i"), report.Math("c_i"))
	for i := range c.n {
		table.Row(i, f.Value(points.At(i)), f.Value(values.At(i)), f.Value(multipliers.At(i)), f.Value(codeword.At(i)))
	}
	rec.Equation("c = {}", codeword)
	return codeword, nil
}

// syndromeByHand finds H·w as a textbook does.
func (c *Code) syndromeByHand(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := checkWorking(c.field, w.Weight(), c.n-c.k, rec); err != nil {
		return field.Vec{}, err
	}
	var syndrome field.Vec
	if p := c.polynomial; p != nil && !p.checksByH() {
		rec.Heading("The syndrome: $s(x) = r(x)$ mod $g(x)$")
		p.explainReading("r", w, rec)
		_, rest, err := poly.Divide(ctx, p.toPoly(w), p.g, rec)
		if err != nil {
			return field.Vec{}, err
		}
		rec.Equation("s(x) = {}", rest)
		syndrome = p.toWord(rest, p.g.Degree())
	} else {
		h, err := c.ParityCheck(ctx)
		if err != nil {
			return field.Vec{}, err
		}
		rec.Heading("The syndrome: $s = H r^T$")
		rec.Equation("H = {}", h)
		rec.Equation("r = {}", w)
		syndrome = combineByHand(h.Transpose(), w, "column", "r", "H", rec)
	}
	rec.Equation("s = {}", syndrome)
	return syndrome, nil
}

// explainResult ends the working of any decoder.
func (c *Code) explainResult(r request, result Result, rec *report.Recorder) {
	rec.Heading("Result")
	if !result.OK {
		rec.Note("Decoding fails: {}.", result.Reason)
		return
	}
	rec.Equation("e = {}", result.Error)
	if result.Codeword.Len() == 0 {
		return
	}
	rec.Equation("c = r - e = {}", result.Codeword)
	if len(r.Erasures) > 0 {
		rec.Note("The erased symbols of $r$ count as 0.")
	}
	if c.k > 0 {
		rec.Equation("m = {}", result.Message)
	}
}

// firstIndex returns the subscript of the first syndrome: its exponent, in a run
// with step 1.
func (a *alternant) firstIndex() int {
	if a.source != nil && a.run.step == 1 {
		return a.run.first
	}
	return 0
}

func (a *alternant) explainSyndromes(w, sums field.Vec, rec *report.Recorder) {
	f, names := a.field(), sumNames{"S", a.firstIndex()}
	rec.Heading("Syndromes")
	if a.source == nil {
		rec.Equation("r = {}", w)
		rec.Note("They are $S_j = Σ r_i y_i x_i^j$ in {}, with the points and multipliers", describeField(f))
		rec.Equation("x = {}", a.points)
		rec.Equation("y = {}", a.multipliers)
		for j := range sums.Len() {
			rec.Equation("{} = {}", names.name(j), f.Value(sums.At(j)))
		}
		return
	}
	a.source.explainReading("r", w, rec)
	rec.Note("Evaluate it at the zeros of the code, where {}.", a.zeros.describeRoot())
	r := a.embedding.UpPoly(a.source.toPoly(w))
	for j := range sums.Len() {
		exponent := a.run.first + j
		if a.run.step != 1 {
			exponent = a.run.exponent(a.zeros, j)
		}
		rec.Equation("{} = r({}) = {}", names.name(j), a.zeros.describePower(exponent), spelledSum(r, a.zeros.power(exponent), sums.At(j)))
	}
}

// mostSpelledTerms is the longest sum that a working writes out term by term.
const mostSpelledTerms = 12

// spelledSum writes the value of r at x, after its terms if they are few.
func spelledSum(r poly.Poly, x, sum field.Elem) report.Phrase {
	f, powers := r.Field(), r.Coeffs().Support()
	if len(powers) < 2 || len(powers) > mostSpelledTerms {
		return report.Math("{}", f.Value(sum))
	}
	template, terms := "{} = {}", []any{f.Value(sum)}
	for i, power := range powers {
		if i > 0 {
			template = "{} + " + template
		}
		terms = append([]any{f.Value(f.Mul(r.Coeff(power), f.Pow(x, int64(power))))}, terms...)
	}
	return report.Math(template, terms...)
}

func (a *alternant) explainGivenSyndromes(sums field.Vec, rec *report.Recorder) {
	rec.Heading("Syndromes")
	for j := range sums.Len() {
		rec.Equation("{} = {}", sumNames{"S", a.firstIndex()}.name(j), a.field().Value(sums.At(j)))
	}
}

func (a *alternant) explainErasures(erasures []int, locator poly.Poly, sums field.Vec, rec *report.Recorder) {
	rec.Heading("Erasures")
	rec.Note("The erased positions {}, read as 0, have the locators ${}$.", erasures, a.points.Pick(erasures))
	rec.Equation("Γ(x) = Π(1 - X x) = {}", locator)
	if sums.Len() == 0 {
		rec.Note("They use up all of the syndromes.")
		return
	}
	rec.Note("Let $S(x)$ have the syndromes as its coefficients. Those of $Γ(x)S(x)$ from $x^{}$ to $x^{}$ depend on the errors alone:", len(erasures), len(erasures)+sums.Len()-1)
	rec.Equation("T = {}", sums)
}

func (a *alternant) explainRoots(locator poly.Poly, errors int, positions []int, rec *report.Recorder) {
	f := a.field()
	rec.Heading("Roots of the locator")
	switch p := a.source; {
	case p == nil:
		rec.Note("Position $i$ has the locator $X = x_i$. It is in error if $Λ(1/X) = 0$.")
	case p.HighFirst:
		rec.Note("Position $i$ holds the coefficient of $x^j$ with $j = {} - i$, and has the locator $X = {}$. It is in error if $Λ(1/X) = 0$.", p.n-1, a.locatorName("j"))
	default:
		rec.Note("Position $i$ has the locator $X = {}$. It is in error if $Λ(1/X) = 0$.", a.locatorName("i"))
	}
	if errors > locator.Degree() {
		rec.Note("The recurrence is longer than the degree of $Λ$, which can only mean an error with the locator 0.")
	}
	if len(positions) == 0 {
		rec.Note("No position gives a root.")
		return
	}
	table := rec.Table(report.Prose("root $1/X$"), report.Math("X"), "position")
	for _, i := range positions {
		var root any
		if x := a.points.At(i); !x.IsZero() {
			root = f.Value(f.Inv(x))
		}
		table.Row(root, f.Value(a.points.At(i)), i)
	}
}

// locatorName writes the locator of the coefficient of x^power.
func (a *alternant) locatorName(power string) report.Phrase {
	if a.run.step == 1 {
		return report.Math(a.zeros.named("β^") + power)
	}
	return report.Math(a.zeros.named("β^({}")+power+")", a.run.step)
}

// explainForney opens the table of error values.
func (a *alternant) explainForney(locator, evaluator, derivative poly.Poly, count int, rec *report.Recorder) *report.Table {
	if rec == nil {
		return nil
	}
	rec.Heading("Error values, by Forney's formula")
	rec.Note("Let $Ψ$ locate the errors and any erasures, and let $S(x)$ have the syndromes as its coefficients.")
	rec.Equation("Ψ(x) = {}", locator)
	rec.Note("$Ω(x) = S(x)Ψ(x)$ mod $x^{} = {}$", count, evaluator)
	rec.Equation("Ψ'(x) = {}", derivative)
	switch {
	case a.points.Equal(a.multipliers):
		rec.Equation("e = -Ω(1/X)/Ψ'(1/X)")
	case a.source != nil && a.run.step == 1:
		rec.Equation("e = -X^({}) Ω(1/X)/Ψ'(1/X)", 1-a.run.first)
	case a.source != nil:
		rec.Note(a.zeros.named("$e = -X Ω(1/X)/(y Ψ'(1/X))$, where $y = β^({}j)$ at the coefficient of $x^j$"), a.run.first)
	default:
		rec.Equation("e_i = -X Ω(1/X)/(y_i Ψ'(1/X))")
	}
	return rec.Table("position", report.Math("X"), report.Math("Ω(1/X)"), report.Math("Ψ'(1/X)"), report.Math("e"))
}

// ExplainCyclic records why the generator of a cyclic code makes one, and what
// follows from it.
func (c *Code) ExplainCyclic(ctx context.Context, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	p, err := c.needCyclic(ctx, "check polynomial")
	if err != nil {
		return err
	}
	rec.Heading("A cyclic code of length {}: $g(x)$ must divide $x^{} - 1$", c.n, c.n)
	h, _, err := poly.Divide(ctx, cycle(c.field, c.n), p.g, rec)
	rec.Equation("h(x) = {}", h)
	rec.Equation("k = n - deg g = {} - {} = {}", c.n, p.g.Degree(), c.k)
	return err
}

// checkWorking refuses a working of so many lines, each of which holds so many symbols.
func checkWorking(f *field.Field, lines, symbols int, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	const overhead = 8 // a symbol takes far more room written out
	if err := limit.Check("the number of lines in the working", lines, limit.Steps); err != nil {
		return err
	}
	return limit.CheckBytes("the working", float64(lines)*float64(symbols), overhead*float64(f.Width()))
}
