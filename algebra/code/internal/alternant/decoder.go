package alternant

import (
	"context"
	"fmt"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// A keyEquationDecoder corrects e errors and s erasures, for 2e + s up to the number
// of power sums. It finds the error locator by one of three methods, the positions
// from its roots, and the values by Forney's formula.
type keyEquationDecoder struct {
	*Checks
	solver solver
	powers lazy.Habit[matrix.Matrix] // row j is the x_i^j, for searching for roots
}

// A diagnosis is what the syndromes say about the errors.
type diagnosis struct {
	reason    string // why no correctable error has these syndromes
	locator   poly.Poly
	positions []int     // of the errors, and then of the erasures
	values    field.Vec // in the code's field
}

// answer returns all of the decoder's claim but the codeword.
func (found *diagnosis) answer(syndromes field.Vec) block.Answer {
	a := block.Answer{Reason: found.reason, Distance: syndromes.Len() + 1}
	a.Algebraic = &block.KeyEquation{Syndromes: syndromes, Locator: found.locator}
	return a
}

// correct returns w minus the errors.
func (found *diagnosis) correct(w field.Vec) field.Vec {
	f, corrected := w.Field(), w.Clone()
	if f.CharTwo() && f.Width() == 8 {
		symbols, values := field.Symbols[uint8](corrected), field.Symbols[uint8](found.values)
		for j, i := range found.positions {
			symbols[i] ^= values[j]
		}
		return corrected
	}
	vec.Scatter(corrected, found.positions, w.Pick(found.positions).Minus(found.values))
	return corrected
}

func (d *keyEquationDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	syndromes, err := d.syndromes(ctx, r.Word, rec)
	if err != nil {
		return block.Answer{}, err
	}
	found, err := d.diagnose(ctx, syndromes, r.Erasures, rec)
	if err != nil {
		return block.Answer{}, err
	}
	a := found.answer(syndromes)
	if found.reason == "" {
		a.Codeword = found.correct(r.Word)
	}
	return a, nil
}

// diagnose finds the errors and erased symbols that have the given syndromes.
func (d *keyEquationDecoder) diagnose(ctx context.Context, syndromes field.Vec, erasures []int, rec *report.Recorder) (diagnosis, error) {
	if len(erasures) > syndromes.Len() {
		return diagnosis{locator: noLocator(d.field(), rec), reason: block.TooManyErasures(len(erasures), syndromes.Len()+1).Reason}, nil
	}
	if d.solver == byBerlekamp && rec == nil {
		if fast, err := d.errataDecoder(ctx); err != nil {
			return diagnosis{}, err
		} else if fast != nil {
			return d.errataDiagnosis(ctx, fast, syndromes, erasures)
		}
	}
	return d.diagnoseByHand(ctx, syndromes, erasures, rec)
}

// diagnoseByHand is the textbook's way, over any field and by any method. With no working to show,
// each step is a few products of polynomials, and so takes nearly linear time.
func (d *keyEquationDecoder) diagnoseByHand(ctx context.Context, syndromes field.Vec, erasures []int, rec *report.Recorder) (diagnosis, error) {
	count, s := syndromes.Len(), len(erasures)
	found := diagnosis{locator: poly.One(d.field()), values: d.Embedding.Sub().NewVec(0)}
	if s == 0 && syndromes.IsZero() {
		rec.Note("Every syndrome is 0, so there is no error to find.")
		rec.Equation("Λ(x) = {}", found.locator)
		return found, nil
	}
	points := d.PointSet.Pick(erasures)
	erased, err := points.Locator(ctx)
	if err != nil {
		return found, err
	}
	// Multiplying by the erasure locator cancels the erasures from all but the first s sums.
	cancelled, err := lowProduct(ctx, erased, poly.New(syndromes), count)
	if err != nil {
		return found, err
	}
	errorSums := cancelled.Shift(-s).Word(count - s)
	if s > 0 && rec != nil {
		d.explainErasures(erasures, erased, errorSums, rec)
	}
	locator, errors, err := d.findLocator(ctx, errorSums, s == 0, rec)
	if err != nil {
		return found, err
	}
	found.locator = locator
	if radius := errorSums.Len() / 2; errors > radius {
		found.reason = NoShortLocator(radius)
		return found, nil
	}
	positions, err := d.findPositions(ctx, locator, errors, rec)
	if err != nil {
		return found, err
	}
	if positions = index.Without(positions, erasures); len(positions) != errors {
		found.reason = TooFewRoots(errors, len(positions), errorSums.Len()/2)
		return found, nil
	}
	found.positions = slices.Concat(positions, erasures)
	if sub := d.Embedding.Sub(); sub.IsBinary() && s == 0 {
		rec.Note("An error in a binary word can only be 1.")
		found.values = vec.Ones(sub, errors)
		return found, nil
	}
	if errors > 0 {
		points = d.PointSet.Pick(found.positions)
	}
	both, err := poly.Product(ctx, locator, erased)
	if err != nil {
		return found, err
	}
	evaluator, err := lowProduct(ctx, cancelled, locator, count)
	if err != nil {
		return found, err
	}
	if evaluator.Degree() >= len(found.positions) {
		rec.Note("The locator does not fit all of the syndromes.")
		found.reason = NoShortLocator(count / 2)
		return found, nil
	}
	var values field.Vec
	if rec != nil {
		values, err = d.valuesByHand(ctx, syndromes, both, evaluator, found.positions, rec)
	} else {
		values, err = d.findValues(ctx, both, evaluator, points, found.positions)
	}
	if err != nil {
		return found, err
	}
	var inside bool
	if found.values, inside = d.Embedding.DownVec(values); !inside {
		found.reason = outsideSubfield(d.Embedding.Sub())
	}
	return found, nil
}

// lowProduct returns p·q mod x^n.
func lowProduct(ctx context.Context, p, q poly.Poly, n int) (poly.Poly, error) {
	product, err := poly.Product(ctx, p, q)
	if err != nil {
		return poly.Poly{}, err
	}
	return product.Truncate(n), nil
}

func moreThan(radius int) string {
	if radius == 0 {
		return "there are errors, and no checks are left to correct them"
	}
	if radius == 1 {
		return "there is more than 1 error"
	}
	return fmt.Sprintf("there are more than %d errors", radius)
}

// NoShortLocator is the reason for failing when the locator would be longer than the radius.
func NoShortLocator(radius int) string {
	return fmt.Sprintf("no error locator of degree at most %d fits the syndromes, so %s", radius, moreThan(radius))
}

// TooFewRoots is the reason for failing when the locator does not split over the points.
func TooFewRoots(errors, roots, radius int) string {
	found := "no position"
	if roots > 0 {
		found = "only " + block.Counted(roots, "position")
	}
	return fmt.Sprintf("the error locator calls for %s, but its roots give %s, so %s", block.Counted(errors, "error"), found, moreThan(radius))
}

func outsideSubfield(sub *field.Field) string {
	return fmt.Sprintf("an error value does not lie in %s, so there are more errors than the decoder corrects", sub.Short())
}

// mostTabledPowers bounds a table of powers of the points, in symbols.
const mostTabledPowers = 1 << 20

// findPositions returns the positions whose points are roots of the reversed
// locator, the product of z - X. That form also finds an error at the point 0.
func (d *keyEquationDecoder) findPositions(ctx context.Context, locator poly.Poly, errors int, rec *report.Recorder) ([]int, error) {
	if errors == 0 {
		return nil, nil
	}
	values, err := d.valuesAtPoints(ctx, locator.Word(errors+1).Reversed())
	if err != nil {
		return nil, err
	}
	positions := index.Complement(values.Support(), values.Len())
	if rec != nil {
		d.explainRoots(locator, errors, positions, rec)
	}
	return positions, nil
}

func (d *keyEquationDecoder) valuesAtPoints(ctx context.Context, coefficients field.Vec) (field.Vec, error) {
	rows := d.Count/2 + 1
	powers, err := d.powers.Get(func() (*matrix.Matrix, error) {
		if rows > mostTabledPowers/d.Points.Len() {
			return nil, nil
		}
		return matrix.Vandermonde(ctx, d.Points, rows)
	})
	switch {
	case err != nil:
		return field.Vec{}, err
	case powers != nil:
		return powers.VecMul(coefficients.Resize(rows)), nil
	}
	return d.Evaluate(ctx, poly.New(coefficients))
}

// findValues is valuesByHand for the reversed polynomials, in which the point 0 needs no special
// case: with Ψ the product of z - X over the points, Σ e·y/(z - X) = Ω/Ψ, so e·y = Ω(X)/Ψ'(X).
func (d *keyEquationDecoder) findValues(ctx context.Context, locator, evaluator poly.Poly, points *PointSet, positions []int) (field.Vec, error) {
	above, err := points.Evaluate(ctx, poly.New(evaluator.Word(len(positions)).Reversed()))
	if err != nil {
		return field.Vec{}, err
	}
	below, err := points.Evaluate(ctx, poly.New(locator.Word(len(positions)+1).Reversed()).Derivative())
	if err != nil {
		return field.Vec{}, err
	}
	below.MulEach(d.Multipliers.Pick(positions))
	return vec.Over(above, below), nil
}

// valuesByHand applies Forney's formula, e·y = -X·Ω(1/X)/Ψ'(1/X), where Ψ locates
// errors and erasures together and Ω = S·Ψ mod x^count.
func (d *keyEquationDecoder) valuesByHand(ctx context.Context, syndromes field.Vec, locator, evaluator poly.Poly, positions []int, rec *report.Recorder) (field.Vec, error) {
	f := d.field()
	derivative := locator.Derivative()
	table := d.explainForney(locator, evaluator, derivative, syndromes.Len(), rec)
	values, atZero, rest := f.NewVec(len(positions)), -1, syndromes.At(0)
	for j, i := range positions {
		if err := ctx.Err(); err != nil {
			return field.Vec{}, err
		}
		x := d.Points.At(i)
		if x.IsZero() {
			atZero = j
			continue
		}
		above, below := evaluator.Eval(f.Inv(x)), derivative.Eval(f.Inv(x))
		weighted := f.Neg(f.Mul(x, f.Div(above, below)))
		rest = f.Sub(rest, weighted)
		values.Set(j, f.Div(weighted, d.Multipliers.At(i)))
		table.Row(i, f.Value(x), f.Value(above), f.Value(below), f.Value(values.At(j)))
	}
	if atZero >= 0 {
		values.Set(atZero, f.Div(rest, d.Multipliers.At(positions[atZero])))
		rec.Note("Position {} has the point 0 and shows only in the first syndrome. What the others leave of it gives $e = {}$ there.", positions[atZero], f.Value(values.At(atZero)))
	}
	return values, nil
}
