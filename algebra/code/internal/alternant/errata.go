package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/errata"
	"gfrepl/algebra/poly"
)

// errataDecoder returns the table-driven decoder of the checks, or nil if their field has none.
func (a *Checks) errataDecoder(ctx context.Context) (*errata.Decoder, error) {
	return a.errata.Get(func() (*errata.Decoder, error) {
		if !errata.Supports(a.field()) {
			return nil, nil
		}
		return errata.New(ctx, a.Points, a.Multipliers, a.Count, a.Embedding.Sub().IsBinary())
	})
}

// errataSyndromes is syndromes by the errata decoder's tables.
func (a *Checks) errataSyndromes(ctx context.Context, fast *errata.Decoder, w field.Vec) (field.Vec, error) {
	if a.Source != nil && a.field().Width() > 8 && 2*a.Source.Form.G.Degree() < w.Len() {
		// The remainder has the same values at the zeros, and fewer terms.
		rest, err := a.Source.Form.Remainder(ctx, w)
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
