package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/errata"
	"gfrepl/algebra/poly"
)

// tuned returns the fast decoder of the checks, or nil if their field has none.
func (a *alternant) tuned(ctx context.Context) (*errata.Decoder, error) {
	return a.fast.get(func() (*errata.Decoder, error) {
		if !errata.Supports(a.field()) {
			return nil, nil
		}
		return errata.New(ctx, a.points, a.multipliers, a.count, a.embedding.Sub().IsBinary())
	})
}

// tunedSyndromes is syndromes without a working.
func (a *alternant) tunedSyndromes(ctx context.Context, fast *errata.Decoder, w field.Vec) (field.Vec, error) {
	if a.source != nil && a.field().Width() > 8 && 2*a.source.g.Degree() < w.Len() {
		// The remainder has the same values at the zeros, and fewer terms.
		rest, err := a.source.remainder(ctx, w)
		if err != nil {
			return field.Vec{}, err
		}
		w = a.source.fromPoly(rest)
	}
	if a.embedding.Degree() == 1 || fast.TakesBits() {
		return fast.Syndromes(ctx, w)
	}
	return fast.Syndromes(ctx, a.embedding.UpVec(w))
}

// tunedDiagnosis is diagnose by Berlekamp and Massey's method, without a working.
func (a *alternant) tunedDiagnosis(ctx context.Context, fast *errata.Decoder, syndromes field.Vec, erasures []int) (diagnosis, error) {
	sub := a.embedding.Sub()
	onlyOnes := sub.IsBinary() && len(erasures) == 0
	s, err := fast.Solve(ctx, syndromes, erasures, !onlyOnes)
	if err != nil {
		return diagnosis{}, err
	}
	found := diagnosis{locator: poly.New(s.Locator), positions: s.Positions, values: s.Values}
	switch radius := (syndromes.Len() - len(erasures)) / 2; {
	case s.Errors > radius:
		found.reason = noShortLocator(radius)
	case !s.Solved:
		found.reason = tooFewRoots(s.Errors, len(s.Positions), radius)
	case onlyOnes:
		found.values = allOnes(sub, s.Errors)
	case a.embedding.Degree() > 1:
		var inside bool
		if found.values, inside = a.embedding.DownVec(s.Values); !inside {
			found.reason = outsideSubfield(sub)
		}
	}
	return found, nil
}
