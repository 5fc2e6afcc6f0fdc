package goppa

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// longestGoppaShown is the greatest length at which a working writes out H.
const longestGoppaShown = 64

func explainGoppa(ctx context.Context, c *block.Code, g poly.Poly, rec *report.Recorder) error {
	f, checks, held := g.Field(), alternant.Of(c), c.Form.(*linear.CheckForm)
	rec.Heading("The parity checks of the Goppa code")
	rec.Equation("g(x) = {}", g)
	rec.Note("A word $c$ is a codeword when $Σ c_i/(x - L_i) ≡ 0$ mod $g(x)$, that is, when $Σ c_i L_i^j/g(L_i) = 0$ for $0 <= j < {}$.", g.Degree())
	if c.N <= longestGoppaShown {
		table := rec.Table(report.Math("i"), report.Math("L_i"), report.Math("g(L_i)"), report.Math("1/g(L_i)"))
		for i, y := range checks.Multipliers.Elems() {
			table.Row(i, f.Value(checks.Points.At(i)), f.Value(f.Inv(y)), f.Value(y))
		}
		wide, err := alternant.Vandermonde(ctx, checks.Points, checks.Multipliers, g.Degree())
		if err != nil {
			return err
		}
		rec.Equation("(L_i^j/g(L_i)) = {}", wide)
		rec.Note("Write each entry as a column of its coordinates over {}, the constant first.", c.Field)
		rec.Equation("H = {}", held.Given)
	}
	rec.Note("Over {} that is {} of rank {}, so $k = {} - {} = {}$.", c.Field, block.Counted(held.Given.Rows(), "check"), c.N-c.K, c.N, c.N-c.K, c.K)
	return nil
}

func (d *patterson) explainSyndrome(w field.Vec, syndrome poly.Poly, rec *report.Recorder) {
	f := d.g.Field()
	rec.Heading("The syndrome: $S(x) = Σ r_i/(x - L_i)$ mod $g(x)$")
	rec.Equation("r = {}", w)
	rec.Equation("g(x) = {}", d.g)
	if w.Len() <= longestGoppaShown && !w.IsZero() {
		table := rec.Table(report.Math("i"), report.Math("L_i"), report.Math("1/(x - L_i)"))
		for _, i := range w.Support() {
			table.Row(i, f.Value(d.checks.Points.At(i)), d.fraction(i))
		}
	}
	rec.Equation("S(x) = {}", syndrome)
}

func (d *patterson) explainRoots(locator poly.Poly, positions []int, rec *report.Recorder) {
	rec.Heading("The error positions")
	rec.Note("$σ$ has degree {}, and {} in the support.", locator.Degree(), block.Counted(len(positions), "root"))
	if len(positions) > 0 {
		table := rec.Table(report.Prose("root $L_i$"), report.Prose("position $i$"))
		for _, i := range positions {
			table.Row(locator.Field().Value(d.checks.Points.At(i)), i)
		}
	}
}

// explainKeyEquation says how the syndromes and the locator of the result follow from the working.
func (d *patterson) explainKeyEquation(found *block.KeyEquation, how report.Phrase, rec *report.Recorder) {
	rec.Heading("The same in the terms of the other methods")
	rec.Note("The result's syndromes are not the coefficients of $S(x)$, but the sums $S_j = Σ r_i L_i^j/g(L_i)^2$ for $0 <= j < {}$:", d.checks.Count)
	rec.Equation("(S_j) = {}", found.Syndromes)
	rec.Note("Its locator is $Π(1 - L_i x)$ over the errors, to which one at $L_i = 0$ adds nothing. {}", how)
	rec.Equation("Λ(x) = {}", found.Locator)
}
