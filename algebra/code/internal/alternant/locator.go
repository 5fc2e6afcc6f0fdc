package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// findLocator returns the shortest recurrence of the power sums of the errors: its
// polynomial, with constant term 1, and its length, which is the number of errors.
// The degree is one less if an error is at the point 0. A length above half the
// number of sums means that there is no such recurrence. plain says that the sums
// are the syndromes themselves.
func (d *keyEquationDecoder) findLocator(ctx context.Context, sums field.Vec, plain bool, rec *report.Recorder) (poly.Poly, int, error) {
	if sums.IsZero() {
		one := poly.One(d.field())
		rec.Note("No error shows in them, so $Λ(x) = {}$.", one)
		return one, 0, nil
	}
	names := sumNames{"T", 0}
	if plain {
		names = sumNames{"S", d.firstIndex()}
	}
	switch {
	case d.solver == byEuclid:
		return euclidLocator(ctx, sums, names, rec)
	case d.solver == byPeterson && plain && d.isTwoErrorBinary(sums):
		locator, errors := twoErrorLocator(sums, rec)
		return locator, errors, nil
	case d.solver == byPeterson:
		return petersonLocator(ctx, sums, names, rec)
	}
	return berlekampLocator(ctx, sums, names, rec)
}

// noLocator returns what stands for the locator in a result when none is found.
func noLocator(f *field.Field, rec *report.Recorder) poly.Poly {
	one := poly.One(f)
	rec.Note("No locator is found, and the result has ${}$ in its place.", one)
	return one
}

// sumNames says how the sums are written in a working: S_1, S_2, ... or T_0, T_1, ...
type sumNames struct {
	letter string
	first  int
}

func (n sumNames) name(j int) report.Phrase {
	if n.first+j < 0 {
		return report.Math(n.letter+"_({})", n.first+j)
	}
	return report.Math(n.letter+"_{}", n.first+j)
}

func berlekampLocator(ctx context.Context, sums field.Vec, names sumNames, rec *report.Recorder) (poly.Poly, int, error) {
	if rec != nil {
		rec.Note("The error locator $Λ(x)$ is the shortest recurrence that generates them. It is $C(x)$ below, where $s_0$ is {}, $s_1$ is {}, and so on.", names.name(0), names.name(1))
	}
	locator, length, err := poly.BerlekampMassey(ctx, sums, rec)
	if err == nil {
		rec.Equation("Λ(x) = {}", locator)
	}
	return locator, length, err
}

// HalfWay returns the first remainder of Euclid's algorithm that has degree below stop, which is
// positive, and the multiple of q in it.
func HalfWay(ctx context.Context, p, q poly.Poly, stop int, rec *report.Recorder) (remainder, multiplier poly.Poly, err error) {
	if rec == nil {
		return poly.KeyEquation(ctx, p, q, stop)
	}
	remainder, _, multiplier, err = poly.XGCD(ctx, p, q, stop, rec)
	return remainder, multiplier, err
}

// euclidLocator is Sugiyama's method: it stops Euclid's algorithm half way.
func euclidLocator(ctx context.Context, sums field.Vec, names sumNames, rec *report.Recorder) (poly.Poly, int, error) {
	f, count := sums.Field(), sums.Len()
	series := poly.New(sums.Clone())
	if rec != nil {
		name := report.Math(names.letter + "(x)")
		rec.Heading("The key equation")
		rec.Equation("{} = {} + {} x + ... = {}", name, names.name(0), names.name(1), series)
		rec.Note("The error locator has $Λ(x) {} ≡ Ω(x)$ mod $x^{}$, with $Ω$ of low degree. So run Euclid's algorithm on $x^{}$ and {}, and stop half way.", name, count, count, name)
	}
	remainder, multiplier, err := HalfWay(ctx, poly.Monomial(f, field.One(), count), series, (count+1)/2, rec)
	if err != nil {
		return poly.Poly{}, 0, err
	}
	if multiplier.Coeff(0).IsZero() {
		rec.Note("The last multiplier ${}$ has constant term 0, so it is no multiple of a locator.", multiplier)
		return noLocator(f, rec), count, nil
	}
	locator := multiplier.Scale(f.Inv(multiplier.Coeff(0)))
	rec.Note("Divide the last multiplier of $"+names.letter+"(x)$ by its constant term, {}.", f.Value(multiplier.Coeff(0)))
	rec.Equation("Λ(x) = {}", locator)
	return locator, max(locator.Degree(), remainder.Degree()+1), nil
}

// petersonLocator solves the largest Hankel system of the sums that is not singular.
func petersonLocator(ctx context.Context, sums field.Vec, names sumNames, rec *report.Recorder) (poly.Poly, int, error) {
	f, most := sums.Field(), sums.Len()/2
	if err := block.CheckWorking(f, most, most*most, rec); err != nil {
		return poly.Poly{}, 0, err
	}
	rec.Heading("The error locator, by Peterson's method")
	rec.Note("With $v$ errors, the $v × v$ matrix $M_v$ with rows $({}, {}, ...)$, $({}, {}, ...)$, ... is not singular, and the larger ones are.", names.name(0), names.name(1), names.name(1), names.name(2))
	hankel, err := vec.BuildRows(ctx, f, most, most, func(i int) (field.Vec, error) { return sums.Slice(i, i+most), nil })
	if err != nil {
		return poly.Poly{}, 0, err
	}
	errors, err := largestRegularCorner(ctx, hankel, rec)
	if err != nil || errors == 0 {
		return noLocator(f, rec), sums.Len(), err
	}
	right := sums.Slice(errors, 2*errors)
	right.Scale(f.Neg(field.One()))
	solution, err := matrix.Solve(ctx, hankel.Slice(0, errors, 0, errors), right, nil)
	if err != nil {
		return poly.Poly{}, 0, err
	}
	locator := poly.New(field.Concat(solution.X, f.VecOf(field.One())).Reversed())
	rec.Note("So try {}. Solve $M_{} u = {}$, whose right side is minus the sums from {} on, for the coefficients of $Λ$ from the highest down.", block.Counted(errors, "error"), errors, right, names.name(errors))
	rec.Equation("u = {}", solution.X)
	rec.Equation("Λ(x) = {}", locator)
	return locator, errors, nil
}

// largestRegularCorner returns the size of the largest top left corner that is not
// singular, or 0.
func largestRegularCorner(ctx context.Context, m *matrix.Matrix, rec *report.Recorder) (size int, err error) {
	if size = m.Rows(); rec == nil {
		// Corners larger than the rank are singular, and only a working need show it.
		if size, err = matrix.Rank(ctx, m); err != nil {
			return 0, err
		}
	}
	for ; size > 0; size-- {
		corner := m.Slice(0, size, 0, size)
		det, err := matrix.Det(ctx, corner, nil)
		if err != nil {
			return 0, err
		}
		rec.Equation("M_{} = {}", size, corner)
		rec.Equation("det M_{} = {}", size, m.Field().Value(det))
		if !det.IsZero() {
			break
		}
	}
	return size, nil
}

// isTwoErrorBinary reports whether the sums are S_1, ..., S_4 of a binary word.
func (a *Checks) isTwoErrorBinary(sums field.Vec) bool {
	return sums.Len() == 4 && a.Embedding.Sub().IsBinary() && a.Source != nil && a.Source.Run.First == 1 && a.Source.Run.Step == 1
}

// twoErrorLocator is Peterson's method in closed form: from X + Y = S_1 and
// X^3 + Y^3 = S_3 comes XY = S_3/S_1 + S_1^2.
func twoErrorLocator(sums field.Vec, rec *report.Recorder) (poly.Poly, int) {
	f, s1, s3 := sums.Field(), sums.At(0), sums.At(2)
	rec.Heading("The error locator, for at most two errors")
	if s1.IsZero() {
		rec.Note("One or two errors would make $S_1$ nonzero, and it is 0.")
		return noLocator(f, rec), sums.Len()
	}
	ratio, square := f.Div(s3, s1), f.Mul(s1, s1)
	locator := poly.New(f.VecOf(field.One(), s1, f.Add(ratio, square)))
	rec.Equation("S_1^3 = {}", f.Value(f.Mul(s1, square)))
	if locator.Degree() == 1 {
		rec.Note("That equals $S_3$, so there is one error, with locator $X = S_1$.")
	} else {
		rec.Note("That is not $S_3$, so try two errors. Their locators have $X + Y = S_1$ and $X^3 + Y^3 = S_3$.")
		rec.Equation("X Y = S_3/S_1 + S_1^2 = {} + {} = {}", f.Value(ratio), f.Value(square), f.Value(locator.Lead()))
		rec.Note("So $X$ and $Y$ are the roots of the quadratic ${}$.", locator.Reciprocal())
	}
	rec.Equation("Λ(x) = {}", locator)
	return locator, locator.Degree()
}
