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
	powers lazy.Value[*matrix.Matrix] // row j is the x_i^j, for searching for roots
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
	for j, i := range found.positions {
		corrected.Set(i, f.Sub(corrected.At(i), found.values.At(j)))
	}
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

// diagnoseByHand is the textbook's way, over any field and by any method.
func (d *keyEquationDecoder) diagnoseByHand(ctx context.Context, syndromes field.Vec, erasures []int, rec *report.Recorder) (diagnosis, error) {
	count, s := syndromes.Len(), len(erasures)
	found := diagnosis{locator: poly.One(d.field()), values: d.Embedding.Sub().NewVec(0)}
	if s == 0 && syndromes.IsZero() {
		rec.Note("Every syndrome is 0, so there is no error to find.")
		rec.Equation("Λ(x) = {}", found.locator)
		return found, nil
	}
	erased := LocatorOf(d.Points.Pick(erasures))
	// Multiplying by the erasure locator cancels the erasures from all but the first s sums.
	errorSums := erased.Mul(poly.New(syndromes.Clone())).Word(count+s).Slice(s, count)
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
	found.values, found.reason, err = d.findValues(ctx, syndromes, locator.Mul(erased), found.positions, rec)
	return found, err
}

// LocatorOf returns the product of 1 - X·x over the points.
func LocatorOf(points field.Vec) poly.Poly {
	return poly.FromRoots(points.Field(), points.Elems()).Reciprocal()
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
	var positions []int
	for i := range values.Len() {
		if values.At(i).IsZero() {
			positions = append(positions, i)
		}
	}
	if rec != nil {
		d.explainRoots(locator, errors, positions, rec)
	}
	return positions, nil
}

func (d *keyEquationDecoder) valuesAtPoints(ctx context.Context, coefficients field.Vec) (field.Vec, error) {
	n, rows := d.Points.Len(), d.Count/2+1
	if rows > mostTabledPowers/n {
		return vec.Evaluate(ctx, poly.New(coefficients), d.Points)
	}
	powers, err := d.powers.Get(func() (*matrix.Matrix, error) { return matrix.Vandermonde(ctx, d.Points, rows) })
	if err != nil {
		return field.Vec{}, err
	}
	return powers.VecMul(coefficients.Resize(rows)), nil
}

// findValues applies Forney's formula, e·y = -X·Ω(1/X)/Ψ'(1/X), where Ψ locates
// errors and erasures together and Ω = S·Ψ mod x^count. If no error over the code's
// field has the syndromes, it says why.
func (d *keyEquationDecoder) findValues(ctx context.Context, syndromes field.Vec, locator poly.Poly, positions []int, rec *report.Recorder) (field.Vec, string, error) {
	f := d.field()
	evaluator := poly.New(syndromes.Clone()).Mul(locator).Truncate(syndromes.Len())
	if evaluator.Degree() >= len(positions) {
		rec.Note("The locator does not fit all of the syndromes.")
		return field.Vec{}, NoShortLocator(syndromes.Len() / 2), nil
	}
	derivative := locator.Derivative()
	table := d.explainForney(locator, evaluator, derivative, syndromes.Len(), rec)
	values, atZero, rest := f.NewVec(len(positions)), -1, syndromes.At(0)
	for j, i := range positions {
		if err := ctx.Err(); err != nil {
			return field.Vec{}, "", err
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
		if table != nil {
			table.Row(i, f.Value(x), f.Value(above), f.Value(below), f.Value(values.At(j)))
		}
	}
	if atZero >= 0 {
		values.Set(atZero, f.Div(rest, d.Multipliers.At(positions[atZero])))
		rec.Note("Position {} has the point 0 and shows only in the first syndrome. What the others leave of it gives $e = {}$ there.", positions[atZero], f.Value(values.At(atZero)))
	}
	low, inside := d.Embedding.DownVec(values)
	if !inside {
		return field.Vec{}, outsideSubfield(d.Embedding.Sub()), nil
	}
	return low, "", nil
}
