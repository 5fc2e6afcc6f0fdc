package cyclic

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// EncodeByHand is Encode by long multiplication or division.
func (p *Form) EncodeByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	m, r := p.ToPoly(message), p.G.Degree()
	if p.Systematic {
		rec.Heading("Systematic encoding: divide $x^{} m(x)$ by $g(x)$, and subtract the remainder", r)
	} else {
		rec.Heading("Encoding: $c(x) = m(x)g(x)$")
	}
	p.ExplainReading("m", message, rec)
	rec.Equation("g(x) = {}", p.G)
	var c poly.Poly
	if p.Systematic {
		_, rest, err := poly.Divide(ctx, m.Shift(r), p.G, rec)
		if err != nil {
			return field.Vec{}, err
		}
		c = m.Shift(r).Sub(rest)
		rec.Equation("c(x) = x^{} m(x) - ({}) = {}", r, rest, c)
	} else {
		c = multiplyByHand(m, p.G, rec)
		rec.Equation("c(x) = {}", c)
	}
	rec.Equation("c = {}", p.FromPoly(c))
	return p.FromPoly(c), nil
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

func firstTerm(highFirst bool) string {
	if highFirst {
		return "highest power"
	}
	return "constant term"
}

func (p *Form) explainCheckPoly(h poly.Poly, rec *report.Recorder) {
	rec.Equation("g(x) = {}", p.G)
	rec.Equation("h(x) = (x^{} - 1)/g(x) = {}", p.N, h)
}

// ExplainReading shows a word as a polynomial.
func (l Layout) ExplainReading(name string, w field.Vec, rec *report.Recorder) {
	rec.Note("With the {} first, $"+name+" = {}$ is", firstTerm(l.HighFirst), w)
	rec.Equation(name+"(x) = {}", l.ToPoly(w))
}

// HasOwnSyndrome reports whether H·w is the remainder of w(x) mod g.
func (p *Form) HasOwnSyndrome() bool { return !p.checksByH() }

// SyndromeByHand finds that remainder by long division.
func (p *Form) SyndromeByHand(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	rec.Heading("The syndrome: $s(x) = r(x)$ mod $g(x)$")
	p.ExplainReading("r", w, rec)
	_, rest, err := poly.Divide(ctx, p.ToPoly(w), p.G, rec)
	if err != nil {
		return field.Vec{}, err
	}
	syndrome := p.toWord(rest, p.G.Degree())
	rec.Equation("s(x) = {}", rest)
	rec.Equation("s = {}", syndrome)
	return syndrome, nil
}

// ContainsByHand tests a word by long division.
func (p *Form) ContainsByHand(ctx context.Context, w field.Vec, rec *report.Recorder) (bool, error) {
	r := p.ToPoly(w)
	rec.Heading("A word is a codeword just if $g(x)$ divides it")
	rec.Equation("r(x) = {}", r)
	rec.Equation("g(x) = {}", p.G)
	_, rest, err := poly.Divide(ctx, r, p.G, rec)
	if err != nil {
		return false, err
	}
	rec.Note("The remainder is ${}$.", rest)
	return rest.IsZero(), nil
}

// Explain records why the generator of a cyclic code makes one, and what
// follows from it.
func Explain(ctx context.Context, c *block.Code, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	if constant, ok := block.Structure[Twist](c); ok {
		rec.Heading("A constacyclic code of length {}: $g(x)$ divides $x^{} - c$ for $c = {}$", c.N, c.N, c.Field.Value(field.Elem(constant)))
		h, _, err := poly.Divide(ctx, poly.Monomial(c.Field, field.One(), c.N).Sub(poly.Constant(c.Field, field.Elem(constant))), Of(c).G, rec)
		rec.Equation("h(x) = {}", h)
		return err
	}
	p, err := needCyclic(ctx, c, "check polynomial")
	if err != nil {
		return err
	}
	rec.Heading("A cyclic code of length {}: $g(x)$ must divide $x^{} - 1$", c.N, c.N)
	h, _, err := poly.Divide(ctx, Modulus(c.Field, c.N), p.G, rec)
	rec.Equation("h(x) = {}", h)
	rec.Equation("k = n - deg g = {} - {} = {}", c.N, p.G.Degree(), c.K)
	return err
}
