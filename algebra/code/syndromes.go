package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Syndromes returns the syndromes that the algebraic decoders use: the values of w
// at the consecutive zeros of the code, or the power sums of a GRS or Goppa code.
func (c *Code) Syndromes(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := c.checkWord(w); err != nil {
		return field.Vec{}, err
	}
	checks, err := c.powerSums(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	return checks.syndromes(ctx, w, rec)
}

// SyndromeField returns the field of the syndromes that [Code.DecodeSyndromes] takes.
func (c *Code) SyndromeField(ctx context.Context) (*field.Field, error) {
	if c.lacksPowerSums(ctx) {
		return c.field, nil
	}
	checks, err := c.powerSums(ctx)
	if err != nil {
		return nil, err
	}
	return checks.field(), nil
}

// DecodeSyndromes finds the error that has the given values of [Code.Syndromes],
// or of [Code.Syndrome] if the code has none of those. The result has no codeword
// and no message.
func (c *Code) DecodeSyndromes(ctx context.Context, syndromes field.Vec, opt DecodeOptions, rec *report.Recorder) (Result, error) {
	if c.lacksPowerSums(ctx) {
		return c.decodeCoset(ctx, syndromes, opt, rec)
	}
	d, r, err := c.syndromeDecoder(ctx, syndromes, opt)
	if err != nil {
		return Result{}, err
	}
	if rec != nil {
		d.explainGivenSyndromes(syndromes, rec)
	}
	found, err := d.diagnose(ctx, syndromes, r.Erasures, rec)
	if err != nil {
		return Result{}, err
	}
	result := Result{Reason: found.reason, Method: r.Method, Erasures: r.Erasures, Algebraic: &KeyEquation{syndromes, found.locator}}
	if found.reason == "" {
		if result, err = d.verifyError(ctx, r, found, result); err != nil {
			return Result{}, err
		}
	}
	if rec != nil {
		c.explainResult(r, result, rec)
	}
	return result, nil
}

func (c *Code) syndromeDecoder(ctx context.Context, syndromes field.Vec, opt DecodeOptions) (*algebraicDecoder, request, error) {
	if opt.Method == "" && !opt.Complete && opt.Priors == nil && opt.P == nil {
		opt.Method = MethodBerlekamp
	}
	r, err := c.newRequest(ctx, c.field.NewVec(c.n), opt)
	if err != nil {
		return nil, r, err
	}
	if !r.Method.isAlgebraic() {
		return nil, r, report.Errorf("only the methods berlekamp, euclid and peterson work from syndromes alone")
	}
	checks, err := c.powerSums(ctx)
	switch {
	case err != nil:
		return nil, r, err
	case syndromes.Len() != checks.count && (c.asked == 0 || syndromes.Len() != c.asked-1):
		return nil, r, report.Errorf("the code has %s, not %d", counted(checks.count, "syndrome"), syndromes.Len()).
			Hint("syndromes(C, r) shows them for a word r")
	case !checks.field().Equal(syndromes.Field()):
		return nil, r, report.Errorf("the syndromes are in %s, but those of the code lie in %s", syndromes.Field(), checks.field())
	}
	return newAlgebraicDecoder(checks, r.Method), r, nil
}

// verifyError is verify where there is no word: the error must have the syndromes.
func (d *algebraicDecoder) verifyError(ctx context.Context, r request, found diagnosis, result Result) (Result, error) {
	syndromes := result.Algebraic.Syndromes
	sums, err := d.sumsOver(ctx, found.positions, d.embedding.UpVec(found.values), syndromes.Len())
	if err != nil {
		return Result{}, err
	}
	e := r.word.Clone()
	for j, i := range found.positions {
		e.Set(i, found.values.At(j))
	}
	positions := without(e.Support(), r.Erasures)
	if result.Reason = r.beyondRadius(len(positions), syndromes.Len()+1); !sums.Equal(syndromes) {
		result.Reason = noShortLocator(syndromes.Len() / 2)
	}
	if result.Reason == "" {
		result.OK, result.Error, result.Positions = true, e, positions
	}
	return result, nil
}

// syndromes returns the power sums of w.
func (a *alternant) syndromes(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := checkWorking(a.field(), a.count, w.Len(), rec); err != nil {
		return field.Vec{}, err
	}
	fast, err := a.tuned(ctx)
	var sums field.Vec
	switch {
	case err != nil:
	case fast != nil && rec == nil && (a.source == nil || a.count < leastChirp):
		sums, err = a.tunedSyndromes(ctx, fast, w)
	case a.count <= mostTabledPowers/w.Len() && (a.source == nil || a.field().IsPrime()):
		sums, err = a.dotsWithChecks(ctx, w)
	case a.source != nil:
		sums, err = a.valuesAtZeros(ctx, w)
	default:
		support := w.Support()
		sums, err = a.sumsOver(ctx, support, a.embedding.UpVec(w.Pick(support)), a.count)
	}
	if err == nil && rec != nil {
		a.explainSyndromes(w, sums, rec)
	}
	return sums, err
}

// dotsWithChecks multiplies w by the matrix of the checks.
func (a *alternant) dotsWithChecks(ctx context.Context, w field.Vec) (field.Vec, error) {
	h, err := a.rows.get(func() (*matrix.Matrix, error) { return vandermonde(ctx, a.points, a.multipliers, a.count) })
	if err != nil {
		return field.Vec{}, err
	}
	return h.MulVec(a.embedding.UpVec(w)), nil
}

// valuesAtZeros evaluates w, or its remainder mod g, along the run of zeros.
func (a *alternant) valuesAtZeros(ctx context.Context, w field.Vec) (field.Vec, error) {
	f, r := a.field(), a.source.toPoly(w)
	if 2*a.source.g.Degree() < w.Len() {
		var err error
		if r, err = a.source.remainder(ctx, w); err != nil {
			return field.Vec{}, err
		}
	}
	start, ratio := a.zeros.power(a.run.first), a.zeros.power(a.run.step)
	if min(a.count, r.Degree()) >= leastChirp {
		return chirp(ctx, a.embedding.UpPoly(r), start, ratio, a.count)
	}
	zeros := f.NewVec(a.count)
	for j := range a.count {
		zeros.Set(j, start)
		start = f.Mul(start, ratio)
	}
	return evaluateAt(ctx, a.embedding.UpPoly(r), zeros)
}

// leastChirp is the number of points and of terms from which chirp beats Horner's rule.
const leastChirp = 1 << 10

// chirp returns p at start·ratio^j for each j below count, from one product. It is
// Bluestein's method, with ij = C(i+j, 2) - C(i, 2) - C(j, 2).
func chirp(ctx context.Context, p poly.Poly, start, ratio field.Elem, count int) (field.Vec, error) {
	f, terms := p.Field(), p.Degree()+1
	triangular := func(scale, base field.Elem, n int) field.Vec { // scale^i·base^C(i, 2)
		powers, power := f.NewVec(n), field.One()
		for i := range n {
			powers.Set(i, power)
			power, scale = f.Mul(power, scale), f.Mul(scale, base)
		}
		return powers
	}
	weighted := timesEach(p.Coeffs(), triangular(start, f.Inv(ratio), terms))
	product, err := poly.Product(ctx, poly.New(weighted.Reversed()), poly.New(triangular(field.One(), ratio, terms+count)))
	if err != nil {
		return field.Vec{}, err
	}
	return timesEach(product.Shift(1-terms).Word(count), triangular(field.One(), f.Inv(ratio), count)), nil
}

// sumsOver returns the first power sums of the word that has the values, in the
// field of the points, at the positions.
func (a *alternant) sumsOver(ctx context.Context, positions []int, values field.Vec, count int) (field.Vec, error) {
	sums := a.field().NewVec(count)
	points, terms := a.points.Pick(positions), timesEach(values, a.multipliers.Pick(positions))
	for j := range count {
		if err := ctx.Err(); err != nil {
			return field.Vec{}, err
		}
		sums.Set(j, symbolSum(terms))
		terms = timesEach(terms, points)
	}
	return sums, nil
}
