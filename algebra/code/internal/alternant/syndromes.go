package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/errata"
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
// products, which is the quickest way if they are few.
func (a *Checks) syndromes(ctx context.Context, w field.Vec, rec *report.Recorder) (sums field.Vec, err error) {
	if err := block.CheckWorking(a.field(), a.Count, w.Len(), rec); err != nil {
		return field.Vec{}, err
	}
	var fast *errata.Decoder
	if rec == nil {
		if fast, err = a.errataDecoder(ctx); err != nil {
			return field.Vec{}, err
		}
	}
	switch {
	case fast != nil && (fast.HasTables() || a.Count <= mostSumsByLogarithms):
		sums, err = a.errataSyndromes(ctx, fast, w)
	case a.Source != nil && (!a.field().IsPrime() || !a.hasFewChecks()):
		sums, err = a.valuesAtZeros(ctx, w)
	default:
		sums, err = a.sumsOf(ctx, a.Embedding.UpVec(w))
	}
	if err == nil && rec != nil {
		a.explainSyndromes(w, sums, rec)
	}
	return sums, err
}

// mostSumsByLogarithms is the most sums that the table-driven decoder adds up a term at a time.
const mostSumsByLogarithms = 64

func (a *Checks) hasFewChecks() bool { return a.Count <= mostTabledPowers/a.Points.Len() }

// sumsOf returns the power sums of a word over the field of the points.
func (a *Checks) sumsOf(ctx context.Context, w field.Vec) (field.Vec, error) {
	h, err := a.rows.Get(func() (*matrix.Matrix, error) {
		if !a.hasFewChecks() {
			return nil, nil
		}
		return Vandermonde(ctx, a.Points, a.Multipliers, a.Count)
	})
	switch {
	case err != nil:
		return field.Vec{}, err
	case h != nil:
		return h.MulVec(w), nil
	}
	return a.PowerSums(ctx, vec.Times(w, a.Multipliers), a.Count)
}

// mostQuickDivisor is the degree of g up to which dividing by it costs less than it saves.
const mostQuickDivisor = 256

// shorten returns w(x), or its remainder mod g, which has the same values at the zeros.
func (a *Checks) shorten(ctx context.Context, w field.Vec) (poly.Poly, error) {
	p := a.Source.Form
	if degree := p.G.Degree(); 2*degree < w.Len() && (degree <= mostQuickDivisor || a.Embedding.Degree() > 1) {
		return p.Remainder(ctx, w)
	}
	return p.ToPoly(w), nil
}

// valuesAtZeros evaluates w along the run of zeros.
func (a *Checks) valuesAtZeros(ctx context.Context, w field.Vec) (field.Vec, error) {
	r, err := a.shorten(ctx, w)
	if err != nil {
		return field.Vec{}, err
	}
	z, run := a.Source.Zeros, a.Source.Run
	return poly.EvaluateGeometric(ctx, a.Embedding.UpPoly(r), z.Power(run.First), z.Power(run.Step), a.Count)
}

// SumsAt returns the first power sums of the word that has the values, in the code's field, at the positions.
func (a *Checks) SumsAt(ctx context.Context, positions []int, values field.Vec, count int) (field.Vec, error) {
	part := a.Pick(positions)
	return part.PowerSums(ctx, vec.Times(a.Embedding.UpVec(values), part.Multipliers), count)
}
