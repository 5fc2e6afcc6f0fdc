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

// Syndromes returns the syndromes that the algebraic decoders use: the values of w
// at the consecutive zeros of the code, or the power sums of a GRS or Goppa code.
func Syndromes(ctx context.Context, c *block.Code, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := c.CheckWord(w); err != nil {
		return field.Vec{}, err
	}
	checks, err := PowerSums(ctx, c)
	if err != nil {
		return field.Vec{}, err
	}
	return checks.syndromes(ctx, w, rec)
}

// syndromes returns the power sums of w. Tables and the matrix of the checks take count·n
// products. Along a run of zeros, w mod g has the same values and only deg g terms.
func (a *Checks) syndromes(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := block.CheckWorking(a.field(), a.Count, w.Len(), rec); err != nil {
		return field.Vec{}, err
	}
	fast, err := a.errataDecoder(ctx)
	var sums field.Vec
	switch {
	case err != nil:
	case fast != nil && rec == nil && (a.Source == nil || a.Count < leastChirp):
		sums, err = a.errataSyndromes(ctx, fast, w)
	case a.Count <= mostTabledPowers/w.Len() && (a.Source == nil || a.field().IsPrime()):
		sums, err = a.dotsWithChecks(ctx, w)
	case a.Source != nil:
		sums, err = a.valuesAtZeros(ctx, w)
	default:
		support := w.Support()
		sums, err = a.sumsOver(ctx, support, a.Embedding.UpVec(w.Pick(support)), a.Count)
	}
	if err == nil && rec != nil {
		a.explainSyndromes(w, sums, rec)
	}
	return sums, err
}

// dotsWithChecks multiplies w by the matrix of the checks.
func (a *Checks) dotsWithChecks(ctx context.Context, w field.Vec) (field.Vec, error) {
	h, err := a.rows.Get(func() (*matrix.Matrix, error) { return Vandermonde(ctx, a.Points, a.Multipliers, a.Count) })
	if err != nil {
		return field.Vec{}, err
	}
	return h.MulVec(a.Embedding.UpVec(w)), nil
}

// valuesAtZeros evaluates w, or its remainder mod g, along the run of zeros.
func (a *Checks) valuesAtZeros(ctx context.Context, w field.Vec) (field.Vec, error) {
	f, r := a.field(), a.Source.Form.ToPoly(w)
	if 2*a.Source.Form.G.Degree() < w.Len() {
		var err error
		if r, err = a.Source.Form.Remainder(ctx, w); err != nil {
			return field.Vec{}, err
		}
	}
	start, ratio := a.Source.Zeros.Power(a.Source.Run.First), a.Source.Zeros.Power(a.Source.Run.Step)
	if min(a.Count, r.Degree()) >= leastChirp {
		return chirp(ctx, a.Embedding.UpPoly(r), start, ratio, a.Count)
	}
	zeros := f.NewVec(a.Count)
	for j := range a.Count {
		zeros.Set(j, start)
		start = f.Mul(start, ratio)
	}
	return vec.Evaluate(ctx, a.Embedding.UpPoly(r), zeros)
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
	weighted := vec.Times(p.Coeffs(), triangular(start, f.Inv(ratio), terms))
	product, err := poly.Product(ctx, poly.New(weighted.Reversed()), poly.New(triangular(field.One(), ratio, terms+count)))
	if err != nil {
		return field.Vec{}, err
	}
	return vec.Times(product.Shift(1-terms).Word(count), triangular(field.One(), f.Inv(ratio), count)), nil
}

// sumsOver returns the first power sums of the word that has the values, in the
// field of the points, at the positions.
func (a *Checks) sumsOver(ctx context.Context, positions []int, values field.Vec, count int) (field.Vec, error) {
	sums := a.field().NewVec(count)
	points, terms := a.Points.Pick(positions), vec.Times(values, a.Multipliers.Pick(positions))
	for j := range count {
		if err := ctx.Err(); err != nil {
			return field.Vec{}, err
		}
		sums.Set(j, vec.Sum(terms))
		terms = vec.Times(terms, points)
	}
	return sums, nil
}
