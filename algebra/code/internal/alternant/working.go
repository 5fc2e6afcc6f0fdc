package alternant

import (
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// firstIndex returns the subscript of the first syndrome: its exponent, in a run
// with step 1.
func (a *Checks) firstIndex() int {
	if a.Source != nil && a.Source.Run.Step == 1 {
		return a.Source.Run.First
	}
	return 0
}

func (a *Checks) explainSyndromes(w, sums field.Vec, rec *report.Recorder) {
	f, names := a.field(), sumNames{"S", a.firstIndex()}
	rec.Heading("Syndromes")
	if a.Source == nil {
		rec.Equation("r = {}", w)
		rec.Note("They are $S_j = Σ r_i y_i x_i^j$ in {}, with the points and multipliers", block.DescribeField(f))
		rec.Equation("x = {}", a.Points)
		rec.Equation("y = {}", a.Multipliers)
		for j := range sums.Len() {
			rec.Equation("{} = {}", names.name(j), f.Value(sums.At(j)))
		}
		return
	}
	a.Source.Form.ExplainReading("r", w, rec)
	rec.Note("Evaluate it at the zeros of the code, where {}.", a.Source.Zeros.DescribeRoot())
	r := a.Embedding.UpPoly(a.Source.Form.ToPoly(w))
	for j := range sums.Len() {
		exponent := a.Source.Run.First + j
		if a.Source.Run.Step != 1 {
			exponent = a.Source.Run.Exponent(a.Source.Zeros, j)
		}
		rec.Equation("{} = r({}) = {}", names.name(j), a.Source.Zeros.DescribePower(exponent), spelledSum(r, a.Source.Zeros.Power(exponent), sums.At(j)))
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

func (a *Checks) explainGivenSyndromes(sums field.Vec, rec *report.Recorder) {
	rec.Heading("Syndromes")
	for j := range sums.Len() {
		rec.Equation("{} = {}", sumNames{"S", a.firstIndex()}.name(j), a.field().Value(sums.At(j)))
	}
}

func (a *Checks) explainErasures(erasures []int, locator poly.Poly, sums field.Vec, rec *report.Recorder) {
	rec.Heading("Erasures")
	rec.Note("The erased positions {}, read as 0, have the locators ${}$.", erasures, a.Points.Pick(erasures))
	rec.Equation("Γ(x) = Π(1 - X x) = {}", locator)
	if sums.Len() == 0 {
		rec.Note("They use up all of the syndromes.")
		return
	}
	rec.Note("Let $S(x)$ have the syndromes as its coefficients. Those of $Γ(x)S(x)$ from $x^{}$ to $x^{}$ depend on the errors alone:", len(erasures), len(erasures)+sums.Len()-1)
	rec.Equation("T = {}", sums)
}

func (a *Checks) explainRoots(locator poly.Poly, errors int, positions []int, rec *report.Recorder) {
	f := a.field()
	rec.Heading("Roots of the locator")
	switch source := a.Source; {
	case source == nil:
		rec.Note("Position $i$ has the locator $X = x_i$. It is in error if $Λ(1/X) = 0$.")
	case source.Form.HighFirst:
		rec.Note("Position $i$ holds the coefficient of $x^j$ with $j = {} - i$, and has the locator $X = {}$. It is in error if $Λ(1/X) = 0$.", source.Form.N-1, a.locatorName("j"))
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
		if x := a.Points.At(i); !x.IsZero() {
			root = f.Value(f.Inv(x))
		}
		table.Row(root, f.Value(a.Points.At(i)), i)
	}
}

// locatorName writes the locator of the coefficient of x^power.
func (a *Checks) locatorName(power string) report.Phrase {
	if a.Source.Run.Step == 1 {
		return report.Math(a.Source.Zeros.Named("β^") + power)
	}
	return report.Math(a.Source.Zeros.Named("β^({}")+power+")", a.Source.Run.Step)
}

// explainForney opens the table of error values.
func (a *Checks) explainForney(locator, evaluator, derivative poly.Poly, count int, rec *report.Recorder) *report.Table {
	rec.Heading("Error values, by Forney's formula")
	rec.Note("Let $Ψ$ locate the errors and any erasures, and let $S(x)$ have the syndromes as its coefficients.")
	rec.Equation("Ψ(x) = {}", locator)
	rec.Note("$Ω(x) = S(x)Ψ(x)$ mod $x^{} = {}$", count, evaluator)
	rec.Equation("Ψ'(x) = {}", derivative)
	switch {
	case a.Points.Equal(a.Multipliers):
		rec.Equation("e = -Ω(1/X)/Ψ'(1/X)")
	case a.Source != nil && a.Source.Run.Step == 1:
		rec.Equation("e = -X^({}) Ω(1/X)/Ψ'(1/X)", 1-a.Source.Run.First)
	case a.Source != nil:
		rec.Note(a.Source.Zeros.Named("$e = -X Ω(1/X)/(y Ψ'(1/X))$, where $y = β^({}j)$ at the coefficient of $x^j$"), a.Source.Run.First)
	default:
		rec.Equation("e_i = -X Ω(1/X)/(y_i Ψ'(1/X))")
	}
	return rec.Table("position", report.Math("X"), report.Math("Ω(1/X)"), report.Math("Ψ'(1/X)"), report.Math("e"))
}
