package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bytemat"
	"gfrepl/algebra/internal/fixedpoly"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// A coder encodes and reads the words of a polynomial code from tables, which is
// faster than multiplying and dividing afresh.
type coder interface {
	codeword(message field.Vec) field.Vec
	// message also reports whether w is a codeword.
	message(w field.Vec) (field.Vec, bool)
}

// mostCoderSymbols bounds a matrix that a coder holds, so that it stays in cache.
const mostCoderSymbols = 1 << 16

// tuned returns the form's coder, or nil if it can have none.
func (p *polynomialForm) tuned(ctx context.Context) (coder, error) {
	return p.fast.get(func() (coder, error) {
		f, k := p.g.Field(), p.k()
		switch {
		case k == 0 || k == p.n:
		case bytemat.Supports(f) && k <= mostCoderSymbols/p.n:
			return newByteCoder(ctx, p)
		case fixedpoly.Supports(p.g):
			return newTableCoder(p), nil
		case f.IsPrime() && p.Systematic && p.n-k <= mostCoderSymbols/p.n:
			return newDotCoder(ctx, p)
		}
		return nil, nil
	})
}

// checkRange returns the positions that messageRange leaves.
func (p *polynomialForm) checkRange() (lo, hi int) {
	if p.HighFirst {
		return p.k(), p.n
	}
	return 0, p.g.Degree()
}

// join returns the systematic codeword with these parts.
func (l Layout) join(message, checks field.Vec) field.Vec {
	if l.HighFirst {
		return field.Concat(message, checks)
	}
	return field.Concat(checks, message)
}

// parityRows returns the matrix that takes a message to its check symbols, for a
// systematic code.
func (p *polynomialForm) parityRows(ctx context.Context) (*matrix.Matrix, error) {
	h, err := p.check(ctx)
	if err != nil {
		return nil, err
	}
	lo, hi := p.messageRange()
	return h.Slice(0, h.Rows(), lo, hi).Scaled(h.Field().Neg(field.One())), nil
}

// A byteCoder serves a short code over a field of bytes, with byte shuffles.
type byteCoder struct {
	f                      *field.Field
	n, k                   int
	top                    int // where the k highest powers start
	encodedFrom, encodedTo int // the positions that encoder fills
	// encoder gives the check symbols of a systematic code, and else the codeword.
	encoder *bytemat.Matrix
	// reader gives the message from the k highest powers; nil if they are the message.
	reader *bytemat.Matrix
}

func newByteCoder(ctx context.Context, p *polynomialForm) (coder, error) {
	lo, hi := p.messageRange()
	b := &byteCoder{f: p.g.Field(), n: p.n, k: p.k(), top: lo, encodedTo: p.n}
	g, err := p.generator(ctx)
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

func (b *byteCoder) codeword(message field.Vec) field.Vec {
	w := b.f.NewVec(b.n)
	b.encodeInto(w, message)
	return w
}

func (b *byteCoder) encodeInto(w, message field.Vec) {
	symbols, m := field.Symbols[uint8](w), field.Symbols[uint8](message)
	if b.reader == nil {
		copy(symbols[b.top:], m)
	}
	b.encoder.Apply(symbols[b.encodedFrom:b.encodedTo], m)
}

func (b *byteCoder) message(w field.Vec) (field.Vec, bool) {
	message, symbols := b.f.NewVec(b.k), field.Symbols[uint8](w)
	m := field.Symbols[uint8](message)
	if b.reader == nil {
		copy(m, symbols[b.top:])
	} else {
		b.reader.Apply(m, symbols[b.top:][:b.k])
	}
	return message, b.encoder.Gives(symbols[b.encodedFrom:b.encodedTo], m)
}

// A tableCoder serves a code in characteristic 2 whose generator is not too long.
type tableCoder struct {
	*polynomialForm
	divider    *fixedpoly.Divider
	multiplier *fixedpoly.Multiplier // nil if the code is systematic
}

func newTableCoder(p *polynomialForm) tableCoder {
	t := tableCoder{polynomialForm: p, divider: fixedpoly.NewDivider(p.g)}
	if !p.Systematic {
		t.multiplier = fixedpoly.NewMultiplier(p.g)
	}
	return t
}

// turn takes a word to its coefficients, constant first, or back.
func (l Layout) turn(w field.Vec) field.Vec {
	if l.HighFirst {
		return w.Reversed()
	}
	return w
}

func (t tableCoder) codeword(message field.Vec) field.Vec {
	if !t.Systematic {
		return t.turn(t.multiplier.Times(t.turn(message)))
	}
	_, rest := t.divider.Divide(t.turn(message), t.g.Degree())
	return t.join(message, t.turn(rest))
}

func (t tableCoder) message(w field.Vec) (field.Vec, bool) {
	quotient, rest := t.divider.Divide(t.turn(w), 0)
	if t.Systematic {
		return w.Slice(t.messageRange()), rest.IsZero()
	}
	return t.turn(quotient), rest.IsZero()
}

// remainder returns w(x) mod g.
func (p *polynomialForm) remainder(ctx context.Context, w field.Vec) (poly.Poly, error) {
	fast, err := p.tuned(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	if t, ok := fast.(tableCoder); ok {
		_, rest := t.divider.Divide(p.turn(w), 0)
		return poly.New(rest), nil
	}
	_, rest, err := poly.Divide(ctx, p.toPoly(w), p.g, nil)
	return rest, err
}

// A dotCoder serves a systematic code over a prime field, where a dot product needs
// only one reduction.
type dotCoder struct {
	*polynomialForm
	parity *matrix.Matrix
}

func newDotCoder(ctx context.Context, p *polynomialForm) (coder, error) {
	parity, err := p.parityRows(ctx)
	return dotCoder{p, parity}, err
}

func (d dotCoder) codeword(message field.Vec) field.Vec {
	return d.join(message, d.parity.MulVec(message))
}

func (d dotCoder) message(w field.Vec) (field.Vec, bool) {
	message := w.Slice(d.messageRange())
	return message, d.parity.MulVec(message).Equal(w.Slice(d.checkRange()))
}
