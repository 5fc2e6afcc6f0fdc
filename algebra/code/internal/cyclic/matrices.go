package cyclic

import (
	"context"

	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Generator returns the G of the form's encoding.
func (p *Form) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return p.GeneratorByHand(ctx, nil)
}

// GeneratorByHand is Generator with its working.
func (p *Form) GeneratorByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error) {
	rec.Heading("The generator matrix")
	r := p.G.Degree()
	if !p.Systematic {
		rec.Equation("g(x) = {}", p.G)
		rec.Note("The rows are the $k = {}$ shifts of the coefficients of $g$, with the {} first.", p.K(), firstTerm(p.HighFirst))
		return shifts(p.toWord(p.G, r+1), p.K(), p.N)
	}
	g, err := matrix.New(p.G.Field(), p.K(), p.N)
	if err != nil {
		return nil, err
	}
	rec.Note("The row of each message power $x^i$ is $x^i$ less its remainder mod $g(x)$, with the {} first.", firstTerm(p.HighFirst))
	lo, _ := p.messageRange()
	err = p.eachRemainder(ctx, r, rec, func(power int, rest poly.Poly) {
		row := p.FromPoly(rest.Neg())
		row.Set(p.Index(power), field.One())
		g.Row(p.Index(power)-lo).CopyAt(0, row, 0, p.N)
	})
	return g, err
}

// Column returns one of G. In a systematic code, the coefficient of x^j in x^i mod g is that of
// x^-i in -(g mod x^(j+1))/(x^j·g), for each i from deg g on.
func (p *Form) Column(ctx context.Context, position int) (field.Vec, error) {
	f, k, r, j := p.G.Field(), p.K(), p.G.Degree(), p.Index(position)
	switch {
	case !p.Systematic: // row i has g_(j-i)
		return p.turn(p.G.Shift(k - 1 - j).Word(k).Reversed()), nil
	case j >= r:
		return p.turn(vec.Unit(f, k, j-r)), nil
	}
	series, _, err := poly.Divide(ctx, p.G.Truncate(j+1).Shift(p.N-1-j), p.G, nil)
	if err != nil {
		return field.Vec{}, err
	}
	return p.turn(series.Word(k).Reversed()), nil
}

// ParityCheck returns the H whose syndromes [Form.Syndrome] gives.
func (p *Form) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	return p.ParityCheckByHand(ctx, nil)
}

// ParityCheckByHand is ParityCheck with its working.
func (p *Form) ParityCheckByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error) {
	rec.Heading("The parity-check matrix")
	r := p.G.Degree()
	if p.checksByH() {
		h, err := p.checkPoly(ctx)
		if err != nil {
			return nil, err
		}
		p.explainCheckPoly(h, rec)
		rec.Note("A codeword has $c(x)h(x) ≡ 0$ mod $x^{} - 1$. So the rows are the $n - k = {}$ shifts of the coefficients of $h$ in reverse, with the {} first.",
			p.N, r, firstTerm(!p.HighFirst))
		return shifts(p.toWord(h, p.K()+1).Reversed(), r, p.N)
	}
	columns, err := matrix.New(p.G.Field(), p.N, r)
	if err != nil {
		return nil, err
	}
	rec.Note("The column of each power $x^i$ is its remainder mod $g(x)$, with the {} first.", firstTerm(p.HighFirst))
	err = p.eachRemainder(ctx, 0, rec, func(power int, rest poly.Poly) {
		columns.Row(p.Index(power)).CopyAt(0, p.toWord(rest, r), 0, r)
	})
	return columns.Transpose(), err
}

// eachRemainder visits x^power mod g for each power below n from the first given.
func (p *Form) eachRemainder(ctx context.Context, first int, rec *report.Recorder, visit func(power int, rest poly.Poly)) error {
	rec.Equation("g(x) = {}", p.G)
	table := rec.Table(report.Math("i"), report.Prose("$x^i$ mod $g(x)$"))
	rest := poly.Monomial(p.G.Field(), field.One(), first).Mod(p.G)
	for power := first; power < p.N; power++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if visit(power, rest); table != nil {
			table.Row(power, rest)
		}
		rest = rest.Shift(1).Mod(p.G)
	}
	return nil
}

// shifts returns the matrix whose row i is pattern moved i places to the right.
func shifts(pattern field.Vec, rows, cols int) (*matrix.Matrix, error) {
	m, err := matrix.New(pattern.Field(), rows, cols)
	if err != nil {
		return nil, err
	}
	for i := range rows {
		m.Row(i).CopyAt(i, pattern, 0, pattern.Len())
	}
	return m, nil
}
