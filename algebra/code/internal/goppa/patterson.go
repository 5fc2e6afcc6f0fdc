package goppa

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Patterson is the default method of the codes that it suits, which come with their decoder.
var Patterson = block.Method{
	Name: "patterson", Summary: "corrects deg g errors in a binary Goppa code",
	Takes: block.Bounded, Algebraic: true,
	Prepare: func(context.Context, *block.Code) (block.Decoder, error) {
		return nil, report.Errorf("Patterson's method is for binary Goppa codes whose polynomial has no repeated factor")
	},
}

// patterson corrects t = deg g errors in a binary Goppa code whose g has no
// repeated factor.
//
// The locator σ, the product of x - L_i over the errors, has σ·S ≡ σ' mod g. Write
// σ = A² + x·B², so that σ' = B². Then A ≡ B·√(1/S + x), and Euclid's algorithm
// finds the one small solution.
type patterson struct {
	code     *block.Code
	checks   *alternant.Checks // of g²
	held     *linear.CheckForm
	g        poly.Poly
	prepared lazy.Value[*pattersonTables]
}

type pattersonTables struct {
	rootOfX poly.Poly // modulo g
	// Row j of each is the storage of what an error at check position j adds to the
	// power sums, and to S. In characteristic 2, adding is XOR on the storage.
	sums, fractions *matrix.Matrix
	fft             *additiveFFT // nil where evaluating point by point is quicker
}

func (d *patterson) prepare(ctx context.Context) (*pattersonTables, error) {
	sums, err := d.tabulate(ctx, d.checks.Count, d.powerSums)
	if err != nil {
		return nil, err
	}
	fractions, err := d.tabulate(ctx, d.g.Degree(), func(i int) field.Vec { return d.fraction(i).Coeffs() })
	if err != nil {
		return nil, err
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
	return &pattersonTables{even.Mul(inverse).Mod(d.g), sums, fractions, newAdditiveFFT(d.checks.Points, d.g.Degree())}, nil
}

// tabulate returns the bits of a word of some length for each check position.
func (d *patterson) tabulate(ctx context.Context, length int, word func(i int) field.Vec) (*matrix.Matrix, error) {
	width := 64 * d.g.Field().Words(length)
	return vec.BuildRows(ctx, field.Binary(), len(d.held.Solved), width, func(j int) (field.Vec, error) {
		return field.Binary().View(word(d.held.Solved[j]).Words(), width), nil
	})
}

// powerSums returns those of a single error at position i.
func (d *patterson) powerSums(i int) field.Vec {
	f := d.g.Field()
	sums, term, point := f.NewVec(d.checks.Count), d.checks.Multipliers.At(i), d.checks.Points.At(i)
	for j := range sums.Len() {
		sums.Set(j, term)
		term = f.Mul(term, point)
	}
	return sums
}

// fraction returns 1/(x - L_i) mod g, which is the quotient of g by x - L_i over g(L_i).
func (d *patterson) fraction(i int) poly.Poly {
	f := d.g.Field()
	quotient, rest := d.g.DivMod(poly.New(f.VecOf(d.checks.Points.At(i), field.One())))
	return quotient.Scale(f.Inv(rest.Lead()))
}

// syndromes returns the power sums of w, and the sum of w_i/(x - L_i) mod g. Adding
// the codeword that has w's message changes neither, and leaves only check symbols.
func (d *patterson) syndromes(w field.Vec, tables *pattersonTables) (field.Vec, poly.Poly) {
	f, rest := d.g.Field(), w.Pick(d.held.Solved)
	rest.Add(d.held.Parity.MulVec(w.Pick(d.held.Message)))
	return f.View(tables.sums.VecMul(rest).Words(), d.checks.Count),
		poly.New(f.View(tables.fractions.VecMul(rest).Words(), d.g.Degree()))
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

// Decode reports the power sums and the locator Λ that the other algebraic methods do,
// although its own way lies through S(x) and σ.
func (d *patterson) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if len(r.Erasures) > 0 {
		return d.decodeErasures(ctx, r, rec)
	}
	a, err := errorsOnly{d}.Decode(ctx, r, rec)
	if err == nil && rec != nil {
		how := report.Prose("That is $σ$ made monic, with its coefficients reversed.")
		if a.Algebraic.Syndromes.IsZero() {
			how = report.Prose("Here there are none.")
		}
		d.explainKeyEquation(a.Algebraic, how, rec)
	}
	return a, err
}

// decodeErasures fills them in by trial. What the last trial found is about the filled
// word, so the sums and the locator are taken again, for the word as it came.
func (d *patterson) decodeErasures(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	a, err := d.code.FillErasures(ctx, errorsOnly{d}, r, rec)
	if err != nil || a.Reason != "" {
		return a, err
	}
	tables, _ := d.prepared.Peek() // the trials have filled it
	sums, _ := d.syndromes(r.Word, tables)
	errors := r.ErrorPattern(a.Codeword).Support()
	locator, err := d.checks.PointSet.Pick(errors).Locator(ctx)
	if err != nil {
		return block.Answer{}, err
	}
	a.Algebraic = &block.KeyEquation{Syndromes: sums, Locator: locator}
	if rec != nil {
		d.explainKeyEquation(a.Algebraic, report.Prose("Here they are at {}: the erased symbols are read as 0, and do not count as errors.", errors), rec)
	}
	return a, nil
}

// errorsOnly is Patterson's algorithm itself, which knows nothing of erasures.
type errorsOnly struct{ *patterson }

func (d errorsOnly) Distance() int { return d.checks.Count + 1 }

func (d errorsOnly) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	tables, err := d.prepared.Get(func() (*pattersonTables, error) { return d.prepare(ctx) })
	if err != nil {
		return block.Answer{}, err
	}
	sums, syndrome := d.syndromes(r.Word, tables)
	a := block.Answer{Codeword: r.Word.Clone(), Distance: d.Distance(), Findings: block.Findings{Algebraic: &block.KeyEquation{Syndromes: sums, Locator: poly.One(d.g.Field())}}}
	if rec != nil {
		d.explainSyndrome(r.Word, syndrome, rec)
	}
	if syndrome.IsZero() {
		rec.Note("It is 0, so there is no error to find.")
		return a, nil
	}
	locator, err := d.findLocator(ctx, syndrome, tables.rootOfX, rec)
	if err != nil {
		return block.Answer{}, err
	}
	a.Algebraic.Locator = locator.Monic().Reciprocal()
	if locator.Degree() > d.g.Degree() { // when S shares most of g
		a.Reason = alternant.NoShortLocator(d.g.Degree())
		return a, nil
	}
	positions, err := d.findRoots(ctx, locator, tables.fft)
	if err != nil {
		return block.Answer{}, err
	}
	if rec != nil {
		d.explainRoots(locator, positions, rec)
	}
	if len(positions) != locator.Degree() {
		a.Reason = alternant.TooFewRoots(locator.Degree(), len(positions), d.g.Degree())
	}
	for _, i := range positions {
		a.Codeword.Set(i, field.Label(a.Codeword.At(i).Uint64()^1))
	}
	return a, nil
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
	a, b, err := alternant.HalfWay(ctx, modulus, root.Mul(common).Mod(modulus), t/2+1, rec)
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
	values, err := d.checks.Evaluate(ctx, locator)
	if err != nil {
		return nil, err
	}
	return index.Complement(values.Support(), values.Len()), nil
}
