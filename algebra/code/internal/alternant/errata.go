package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/errata"
	"gfrepl/algebra/poly"
)

// errataDecoder returns the table-driven decoder of the checks, or nil if they have none. In odd
// characteristic its tables would cost more than a few words do, so it waits for those.
func (a *Checks) errataDecoder(ctx context.Context) (*errata.Decoder, error) {
	build := func() (*errata.Decoder, error) { return a.newErrataDecoder(ctx) }
	if a.field().CharTwo() {
		return a.errata.Now(build)
	}
	return a.errata.Get(build)
}

func (a *Checks) newErrataDecoder(ctx context.Context) (*errata.Decoder, error) {
	if !errata.Supports(a.field()) || a.isLong() {
		return nil, nil
	}
	return errata.New(ctx, a.Points, a.Multipliers, a.Count, a.Embedding.Sub().IsBinary())
}

// isLong reports whether products of polynomials beat the table-driven decoder, whose work grows
// as the square of the number of sums, and in odd characteristic has no vectors.
func (a *Checks) isLong() bool {
	const mostOddSums, squaresForAPoint = 64, 32
	if !a.field().CharTwo() {
		return a.Count > mostOddSums
	}
	return a.field().Width() > 8 && a.Count/squaresForAPoint > a.Points.Len()/max(a.Count, 1)
}

// InPlace serves a code whose symbols have the same labels in the field of the points.
func (d *keyEquationDecoder) InPlace(ctx context.Context) (block.Correction, int, error) {
	if d.solver != byBerlekamp {
		return nil, 0, nil
	}
	fast, err := d.errata.Now(func() (*errata.Decoder, error) { return d.newErrataDecoder(ctx) })
	sub := d.Embedding.Sub()
	if fast == nil || !fast.TakesBits() && (sub.Width() != d.field().Width() || !sub.IsPrime() && d.Embedding.Degree() > 1) {
		return nil, 0, err
	}
	correct, err := fast.Correction(ctx, sub)
	return correct, d.Count + 1, err
}

// errataSyndromes is syndromes by the errata decoder's tables.
func (a *Checks) errataSyndromes(ctx context.Context, fast *errata.Decoder, w field.Vec) (field.Vec, error) {
	if a.Source != nil && a.field().Width() > 8 && !a.field().IsPrime() {
		rest, err := a.shorten(ctx, w)
		if err != nil {
			return field.Vec{}, err
		}
		w = a.Source.Form.FromPoly(rest)
	}
	if a.Embedding.Degree() == 1 || fast.TakesBits() {
		return fast.Syndromes(ctx, w)
	}
	return fast.Syndromes(ctx, a.Embedding.UpVec(w))
}

// errataDiagnosis is diagnose by Berlekamp and Massey's method, without a working.
func (a *Checks) errataDiagnosis(ctx context.Context, fast *errata.Decoder, syndromes field.Vec, erasures []int) (diagnosis, error) {
	sub := a.Embedding.Sub()
	onlyOnes := sub.IsBinary() && len(erasures) == 0 // the only binary error, so Forney's formula is not needed
	s, err := fast.Solve(ctx, syndromes, erasures, !onlyOnes)
	if err != nil {
		return diagnosis{}, err
	}
	found := diagnosis{locator: poly.New(s.Locator), positions: s.Positions, values: s.Values}
	switch radius := (syndromes.Len() - len(erasures)) / 2; {
	case s.Errors > radius:
		found.reason = NoShortLocator(radius)
	case !s.Solved:
		found.reason = TooFewRoots(s.Errors, len(s.Positions), radius)
	case onlyOnes:
		found.values = vec.Ones(sub, s.Errors)
	case a.Embedding.Degree() > 1:
		var inside bool
		if found.values, inside = a.Embedding.DownVec(s.Values); !inside {
			found.reason = outsideSubfield(sub)
		}
	}
	return found, nil
}
