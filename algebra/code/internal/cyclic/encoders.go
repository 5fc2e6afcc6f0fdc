package cyclic

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bytemat"
	"gfrepl/algebra/internal/fixedpoly"
	"gfrepl/algebra/matrix"
)

// An encoder encodes and reads the words of a polynomial code from tables, which is
// faster than multiplying and dividing afresh.
type encoder interface {
	codeword(message field.Vec) field.Vec
	// message also reports whether w is a codeword.
	message(w field.Vec) (field.Vec, bool)
}

// mostEncoderSymbols bounds a matrix that an encoder holds, so that it stays in cache.
const mostEncoderSymbols = 1 << 16

// tables returns the form's encoder, or nil if it can have none.
func (p *Form) tables(ctx context.Context) (encoder, error) {
	return p.encoder.Get(func() (encoder, error) {
		f, k := p.G.Field(), p.K()
		switch {
		case k == 0 || k == p.N:
		case bytemat.Supports(f) && k <= mostEncoderSymbols/p.N:
			return newShuffleEncoder(ctx, p)
		case fixedpoly.Supports(p.G):
			return newRegisterEncoder(p), nil
		case f.IsPrime() && p.Systematic && p.N-k <= mostEncoderSymbols/p.N:
			return newDotEncoder(ctx, p)
		}
		return nil, nil
	})
}

// parityRows returns the matrix that takes a message to its check symbols, for a
// systematic code.
func (p *Form) parityRows(ctx context.Context) (*matrix.Matrix, error) {
	h, err := p.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	lo, hi := p.messageRange()
	return h.Slice(0, h.Rows(), lo, hi).Scaled(h.Field().Neg(field.One())), nil
}

// A shuffleEncoder serves a short code over a field of bytes, with byte shuffles. The check
// symbols are linear in the message, so each is one product with a block of G. The k highest
// powers of m(x)g(x) are a triangular map of m, whose inverse reads the message back.
type shuffleEncoder struct {
	f                      *field.Field
	n, k                   int
	top                    int // where the k highest powers start
	encodedFrom, encodedTo int // the positions that encoder fills
	// encoder gives the check symbols of a systematic code, and else the codeword.
	encoder *bytemat.Matrix
	// reader gives the message from the k highest powers; nil if they are the message.
	reader *bytemat.Matrix
}

func newShuffleEncoder(ctx context.Context, p *Form) (encoder, error) {
	lo, hi := p.messageRange()
	b := &shuffleEncoder{f: p.G.Field(), n: p.N, k: p.K(), top: lo, encodedTo: p.N}
	g, err := p.Generator(ctx)
	if err != nil {
		return nil, err
	}
	if p.Systematic {
		b.encodedFrom, b.encodedTo = p.checkRange()
	} else {
		inverse, err := matrix.Inverse(ctx, g.Slice(0, b.k, lo, hi), nil)
		if err != nil {
			return nil, err
		}
		b.reader = bytemat.New(inverse)
	}
	b.encoder = bytemat.New(g.Slice(0, b.k, b.encodedFrom, b.encodedTo))
	return b, nil
}

func (b *shuffleEncoder) codeword(message field.Vec) field.Vec {
	w := b.f.NewVec(b.n)
	symbols, m := field.Symbols[uint8](w), field.Symbols[uint8](message)
	if b.reader == nil {
		copy(symbols[b.top:], m)
	}
	b.encoder.Apply(symbols[b.encodedFrom:b.encodedTo], m)
	return w
}

func (b *shuffleEncoder) message(w field.Vec) (field.Vec, bool) {
	message, symbols := b.f.NewVec(b.k), field.Symbols[uint8](w)
	m := field.Symbols[uint8](message)
	if b.reader == nil {
		copy(m, symbols[b.top:])
	} else {
		b.reader.Apply(m, symbols[b.top:][:b.k])
	}
	return message, b.encoder.Gives(symbols[b.encodedFrom:b.encodedTo], m)
}

// A registerEncoder serves a code in characteristic 2 whose generator is not too long. It is
// the shift register of g, which divides or multiplies by several symbols to a table look-up.
type registerEncoder struct {
	*Form
	divider    *fixedpoly.Divider
	multiplier *fixedpoly.Multiplier // nil if the code is systematic
}

func newRegisterEncoder(p *Form) registerEncoder {
	t := registerEncoder{Form: p, divider: fixedpoly.NewDivider(p.G)}
	if !p.Systematic {
		t.multiplier = fixedpoly.NewMultiplier(p.G)
	}
	return t
}

func (t registerEncoder) codeword(message field.Vec) field.Vec {
	if !t.Systematic {
		return t.turn(t.multiplier.Times(t.turn(message)))
	}
	_, rest := t.divider.Divide(t.turn(message), t.G.Degree())
	return t.join(message, t.turn(rest))
}

func (t registerEncoder) message(w field.Vec) (field.Vec, bool) {
	quotient, rest := t.divider.Divide(t.turn(w), 0)
	if t.Systematic {
		return w.Slice(t.messageRange()), rest.IsZero()
	}
	return t.turn(quotient), rest.IsZero()
}

// A dotEncoder serves a systematic code over a prime field, where a dot product needs
// only one reduction.
type dotEncoder struct {
	*Form
	parity *matrix.Matrix
}

func newDotEncoder(ctx context.Context, p *Form) (encoder, error) {
	parity, err := p.parityRows(ctx)
	return dotEncoder{p, parity}, err
}

func (d dotEncoder) codeword(message field.Vec) field.Vec {
	return d.join(message, d.parity.MulVec(message))
}

func (d dotEncoder) message(w field.Vec) (field.Vec, bool) {
	message := w.Slice(d.messageRange())
	return message, d.parity.MulVec(message).Equal(w.Slice(d.checkRange()))
}
