package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// patterson corrects t = deg g errors in a binary Goppa code whose g has no
// repeated factor.
//
// The locator σ, the product of x - L_i over the errors, has σ·S ≡ σ' mod g. Write
// σ = A² + x·B², so that σ' = B². Then A ≡ B·√(1/S + x), and Euclid's algorithm
// finds the one small solution.
type patterson struct {
	checks    *alternant // of g²
	g, square poly.Poly
	prepared  lazy[*pattersonTables]
}

type pattersonTables struct {
	rootOfX poly.Poly // modulo g
	// Row i is the storage of the power sums of an error at i. In characteristic 2
	// the storage of a sum is the XOR of its terms'.
	sums *matrix.Matrix
	fft  *additiveFFT // nil where evaluating point by point is quicker
}

func (d *patterson) reach() int { return d.checks.count + 1 }

func (d *patterson) prepare(ctx context.Context) (*pattersonTables, error) {
	f, n, count := d.g.Field(), d.checks.points.Len(), d.checks.count
	sums, err := matrix.New(field.Binary(), n, 64*f.Words(count))
	if err != nil {
		return nil, err
	}
	for i := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		fillGeometric(f.View(sums.Row(i).Words(), count), d.checks.multipliers.At(i), d.checks.points.At(i))
	}
	// g = E² + x·O² is 0, and O² = g' is a unit, so √x = E/O.
	even, odd, err := squareParts(ctx, d.g)
	if err != nil {
		return nil, err
	}
	inverse, err := poly.InvMod(ctx, odd, d.g, nil)
	if err != nil {
		return nil, err
	}
	return &pattersonTables{even.Mul(inverse).Mod(d.g), sums, newAdditiveFFT(d.checks.points, d.g.Degree())}, nil
}

// fillGeometric sets symbol j of v to first·ratio^j.
func fillGeometric(v field.Vec, first, ratio field.Elem) {
	f := v.Field()
	if t := f.Tables(); t != nil && f.Width() == 16 && !first.IsZero() && !ratio.IsZero() {
		exponent, step, order := uint(t.Log[first.Uint64()]), uint(t.Log[ratio.Uint64()]), uint(len(t.Log)-1)
		for j, symbols := 0, field.Symbols[uint16](v); j < len(symbols); j++ {
			symbols[j] = t.Exp[exponent]
			exponent = min(exponent+step, exponent+step-order)
		}
		return
	}
	for j := range v.Len() {
		v.Set(j, first)
		first = f.Mul(first, ratio)
	}
}

// squareParts returns the E and O for which p = E² + x·O², in characteristic 2.
func squareParts(ctx context.Context, p poly.Poly) (even, odd poly.Poly, err error) {
	f := p.Field()
	parts := [2]field.Vec{f.NewVec(p.Degree()/2 + 1), f.NewVec(p.Degree()/2 + 1)}
	for i := range p.Degree() + 1 {
		root, err := f.Sqrt(ctx, p.Coeff(i))
		if err != nil {
			return even, odd, err
		}
		parts[i%2].Set(i/2, root)
	}
	return poly.New(parts[0]), poly.New(parts[1]), nil
}

func (d *patterson) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	tables, err := d.prepared.get(func() (*pattersonTables, error) { return d.prepare(ctx) })
	if err != nil {
		return answer{}, err
	}
	f := d.g.Field()
	sums := f.View(tables.sums.VecMul(r.word).Words(), d.checks.count)
	a := answer{codeword: r.word.Clone(), reach: d.reach(), algebraic: &KeyEquation{sums, poly.One(f)}}
	syndrome := d.syndrome(sums)
	if rec != nil {
		d.explainSyndrome(r.word, syndrome, rec)
	}
	if syndrome.IsZero() {
		rec.Note("It is 0, so there is no error to find.")
		return a, nil
	}
	locator, err := d.findLocator(ctx, syndrome, tables.rootOfX, rec)
	if err != nil {
		return answer{}, err
	}
	a.algebraic.Locator = locator.Monic().Reciprocal()
	if locator.Degree() > d.g.Degree() { // when S shares most of g
		a.reason = noShortLocator(d.g.Degree())
		return a, nil
	}
	positions, err := d.findRoots(ctx, locator, tables.fft)
	if err != nil {
		return answer{}, err
	}
	if rec != nil {
		d.explainRoots(locator, positions, rec)
	}
	if len(positions) != locator.Degree() {
		a.reason = tooFewRoots(locator.Degree(), len(positions), d.g.Degree())
	}
	for _, i := range positions {
		a.codeword.Set(i, field.Label(a.codeword.At(i).Uint64()^1))
	}
	return a, nil
}

// syndrome returns the sum of r_i/(x - L_i) mod g. Modulo G = g², each term is
// (G(x) - G(L))/(x - L)/G(L), whose coefficients combine those of G with L^j/G(L).
func (d *patterson) syndrome(sums field.Vec) poly.Poly {
	count := sums.Len()
	s, reversed := sums.Field().NewVec(count), sums.Reversed()
	for power := 2; power <= count; power += 2 {
		s.AddMulAt(0, d.square.Coeff(power), reversed, count-power, count)
	}
	return poly.New(s).Mod(d.g)
}

// findLocator returns σ, up to a constant, for a syndrome that is not 0.
func (d *patterson) findLocator(ctx context.Context, syndrome, rootOfX poly.Poly, rec *report.Recorder) (poly.Poly, error) {
	f, t, modulus := d.g.Field(), d.g.Degree(), d.g
	rec.Heading("The error locator, by Patterson's method")
	rec.Note("The locator $σ(x)$ has $σS ≡ σ'$. With $σ = A^2 + xB^2$, that is $A ≡ BR$, where $R^2 ≡ 1/S + x$.")
	common, _, inverse, err := poly.XGCD(ctx, d.g, syndrome, 0, nil)
	if err == nil && common.Degree() > 0 {
		modulus, _ = d.g.DivMod(common)
		rec.Note("$S$ shares the factor $h = {}$ with $g$, so $h$ divides $B$. Work modulo $g/h = {}$; Euclid's algorithm, with $hR$ in place of $R$, will give $B/h$.", common, modulus)
		inverse, err = poly.InvMod(ctx, syndrome, modulus, nil)
	}
	if err != nil {
		return poly.Poly{}, err
	}
	even, odd, err := squareParts(ctx, inverse.Add(poly.X(f)))
	if err != nil {
		return poly.Poly{}, err
	}
	root := even.Add(odd.Mul(rootOfX)).Mod(modulus)
	rec.Equation("T(x) = 1/S(x) = {}", inverse)
	rec.Equation("R(x) = (T(x) + x)^(1/2) = {}", root)
	rec.Note("Run Euclid's algorithm on the modulus and $R$ until the remainder $A$ has degree at most {}.", t/2)
	a, _, b, err := poly.XGCD(ctx, modulus, root.Mul(common).Mod(modulus), t/2+1, rec)
	if err != nil {
		return poly.Poly{}, err
	}
	b = b.Mul(common)
	locator := a.Mul(a).Add(b.Mul(b).Shift(1))
	rec.Equation("A(x) = {}", a)
	rec.Equation("B(x) = {}", b)
	rec.Equation("σ(x) = A^2 + xB^2 = {}", locator)
	return locator, nil
}

func (d *patterson) findRoots(ctx context.Context, locator poly.Poly, fft *additiveFFT) ([]int, error) {
	if fft != nil {
		return fft.roots(locator), nil
	}
	values, err := evaluateAt(ctx, locator, d.checks.points)
	if err != nil {
		return nil, err
	}
	return complement(values.Support(), values.Len()), nil
}

func (d *patterson) explainSyndrome(w field.Vec, syndrome poly.Poly, rec *report.Recorder) {
	f := d.g.Field()
	rec.Heading("The syndrome: $S(x) = Σ r_i/(x - L_i)$ mod $g(x)$")
	rec.Equation("r = {}", w)
	rec.Equation("g(x) = {}", d.g)
	if w.Len() <= longestGoppaShown && !w.IsZero() {
		table := rec.Table(report.Math("i"), report.Math("L_i"), report.Math("1/(x - L_i)"))
		for _, i := range w.Support() {
			point := d.checks.points.At(i)
			quotient, rest := d.g.DivMod(poly.FromRoots(f, []field.Elem{point}))
			table.Row(i, f.Value(point), quotient.Scale(f.Inv(rest.Lead())))
		}
	}
	rec.Equation("S(x) = {}", syndrome)
}

func (d *patterson) explainRoots(locator poly.Poly, positions []int, rec *report.Recorder) {
	rec.Heading("The error positions")
	rec.Note("$σ$ has degree {}, and {} in the support.", locator.Degree(), counted(len(positions), "root"))
	if len(positions) > 0 {
		table := rec.Table(report.Prose("root $L_i$"), report.Prose("position $i$"))
		for _, i := range positions {
			table.Row(locator.Field().Value(d.checks.points.At(i)), i)
		}
	}
}
