package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bytemat"
	"gfrepl/algebra/internal/errata"
	"gfrepl/algebra/matrix"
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
	switch {
	case a.embedding.Degree() == 1, fast.TakesBits():
		return fast.Syndromes(ctx, w)
	case a.source != nil && 2*a.source.g.Degree() < w.Len():
		// The remainder has the same values at the zeros, and fewer terms.
		_, rest, err := poly.Divide(ctx, a.source.toPoly(w), a.source.g, nil)
		if err != nil {
			return field.Vec{}, err
		}
		w = a.source.fromPoly(rest)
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

// mostShuffledSymbols bounds the size of G for a byteCoder, so that it stays in cache.
const mostShuffledSymbols = 1 << 16

// A byteCoder encodes and reads a short polynomial code over a field of bytes, with
// matrices prepared for byte shuffles.
type byteCoder struct {
	*polynomialForm
	f *field.Field
	// encoder gives the check symbols of a systematic code, and else the codeword.
	encoder *bytemat.Matrix
	// reader gives the message from the k highest powers; nil if the code is systematic.
	reader *bytemat.Matrix
}

// tuned returns the form's byteCoder, or nil if it can have none.
func (p *polynomialForm) tuned(ctx context.Context) (*byteCoder, error) {
	return p.fast.get(func() (*byteCoder, error) {
		if k := p.k(); !bytemat.Supports(p.g.Field()) || k == 0 || k > mostShuffledSymbols/p.n {
			return nil, nil
		}
		g, err := p.generator(ctx)
		if err != nil {
			return nil, err
		}
		coder := &byteCoder{polynomialForm: p, f: g.Field()}
		if p.Systematic {
			lo, hi := p.checkRange()
			coder.encoder = bytemat.New(g.Slice(0, p.k(), lo, hi))
			return coder, nil
		}
		lo, hi := p.messageRange()
		inverse, err := matrix.Inverse(ctx, g.Slice(0, p.k(), lo, hi), nil)
		if err != nil {
			return nil, err
		}
		coder.encoder, coder.reader = bytemat.New(g), bytemat.New(inverse)
		return coder, nil
	})
}

// checkRange returns the positions that messageRange leaves.
func (p *polynomialForm) checkRange() (lo, hi int) {
	if p.HighFirst {
		return p.k(), p.n
	}
	return 0, p.g.Degree()
}

func (b *byteCoder) codeword(message field.Vec) field.Vec {
	w := b.f.NewVec(b.n)
	symbols, m := field.Symbols[uint8](w), field.Symbols[uint8](message)
	if b.Systematic {
		at, _ := b.messageRange()
		copy(symbols[at:], m)
		lo, hi := b.checkRange()
		symbols = symbols[lo:hi]
	}
	b.encoder.Apply(symbols, m)
	return w
}

func (b *byteCoder) message(w field.Vec) (field.Vec, bool) {
	lo, hi := b.messageRange()
	message, symbols := b.f.NewVec(b.k()), field.Symbols[uint8](w)
	m := field.Symbols[uint8](message)
	if b.Systematic {
		copy(m, symbols[lo:hi])
		lo, hi = b.checkRange()
		symbols = symbols[lo:hi]
	} else {
		b.reader.Apply(m, symbols[lo:hi])
	}
	return message, b.encoder.Gives(symbols, m)
}
