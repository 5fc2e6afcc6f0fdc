package cyclic

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// Form holds the multiples of g that have degree below n.
type Form struct {
	G        poly.Poly
	N        int
	IsCyclic bool // g divides x^n - 1
	Options
	residues *Zeros // the zeros of a quadratic-residue code, perhaps with no root
	// rooted holds the zeros if they were fixed with the root when the form was built. What
	// a derived code inherits depends on it, and never on whether zeros happens to be filled.
	rooted *Zeros

	h       lazy.Value[poly.Poly]
	zeros   lazy.Value[*Zeros]
	encoder lazy.Value[encoder]
}

// What a Form does better than the general way.
var _ interface {
	block.LinearForm
	block.SyndromeForm
	block.ColumnForm
	block.CompactForm
	block.DistanceBounder
	block.SelfDescriber
	block.TextbookEncoder
	block.TextbookChecker
	block.TextbookMatrices
} = (*Form)(nil)

// K returns the dimension.
func (p *Form) K() int { return p.N - p.G.Degree() }

// HeldRows counts g.
func (*Form) HeldRows() int { return 1 }

// Index returns the position of the coefficient of x^power. It is its own inverse.
func (p *Form) Index(power int) int {
	if p.HighFirst {
		return p.N - 1 - power
	}
	return power
}

// FromPoly writes a polynomial of degree below n as a word.
func (p *Form) FromPoly(f poly.Poly) field.Vec { return p.toWord(f, p.N) }

// checkPoly returns h = (x^n - 1)/g, for a cyclic code.
func (p *Form) checkPoly(ctx context.Context) (poly.Poly, error) {
	return p.h.Get(func() (poly.Poly, error) {
		h, _, err := poly.Divide(ctx, Modulus(p.G.Field(), p.N), p.G, nil)
		return h, err
	})
}

// Encode multiplies by g, or if the form is systematic subtracts the remainder of x^(n-k)·m(x).
func (p *Form) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	if fast, err := p.tables(ctx); err != nil {
		return field.Vec{}, err
	} else if fast != nil {
		return fast.codeword(message), nil
	}
	m := p.ToPoly(message)
	if !p.Systematic {
		product, err := poly.Product(ctx, m, p.G)
		if err != nil {
			return field.Vec{}, err
		}
		return p.FromPoly(product), nil
	}
	shifted := m.Shift(p.G.Degree())
	_, rest, err := poly.Divide(ctx, shifted, p.G, nil)
	if err != nil {
		return field.Vec{}, err
	}
	return p.FromPoly(shifted.Sub(rest)), nil
}

// Unencode divides by g.
func (p *Form) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	if fast, err := p.tables(ctx); err != nil {
		return field.Vec{}, false, err
	} else if fast != nil {
		message, ok := fast.message(w)
		return message, ok, nil
	}
	quotient, rest, err := poly.Divide(ctx, p.ToPoly(w), p.G, nil)
	if err != nil {
		return field.Vec{}, false, err
	}
	if p.Systematic {
		return w.Slice(p.messageRange()), rest.IsZero(), nil
	}
	return p.toWord(quotient, p.K()), rest.IsZero(), nil
}

// messageRange returns where a systematic codeword has its message.
func (p *Form) messageRange() (lo, hi int) {
	if p.HighFirst {
		return 0, p.K()
	}
	return p.G.Degree(), p.N
}

// checksByH reports whether H is the shifts of h reversed. If not, its columns are
// the remainders x^i mod g.
func (p *Form) checksByH() bool { return p.IsCyclic && !p.Systematic }

// Syndrome returns w(x) mod g, or if H is made from h the coefficients k to n - 1 of w(x)h(x).
func (p *Form) Syndrome(ctx context.Context, w field.Vec) (field.Vec, error) {
	r := p.G.Degree()
	if !p.checksByH() {
		rest, err := p.Remainder(ctx, w)
		if err != nil {
			return field.Vec{}, err
		}
		return p.toWord(rest, r), nil
	}
	h, err := p.checkPoly(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	product, err := poly.Product(ctx, p.ToPoly(w), h)
	if err != nil {
		return field.Vec{}, err
	}
	return p.toWord(poly.New(product.Word(p.N+p.K()).Slice(p.K(), p.N)), r), nil
}

// Shortened returns the multiples of g of degree below n.
func (p *Form) Shortened(n int) *Form {
	cyclic := Modulus(p.G.Field(), n).Mod(p.G).IsZero()
	short := &Form{G: p.G, N: n, IsCyclic: cyclic, Options: p.Options}
	if p.rooted != nil {
		short.setZeros(p.rooted)
	} else if cyclic {
		short.Root = field.Value{} // its order suits the longer code
	}
	return short
}

// checkRange returns the positions that messageRange leaves.
func (p *Form) checkRange() (lo, hi int) {
	if p.HighFirst {
		return p.K(), p.N
	}
	return 0, p.G.Degree()
}

// Remainder returns w(x) mod g.
func (p *Form) Remainder(ctx context.Context, w field.Vec) (poly.Poly, error) {
	fast, err := p.tables(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	if t, ok := fast.(registerEncoder); ok {
		_, rest := t.divider.Divide(p.turn(w), 0)
		return poly.New(rest), nil
	}
	_, rest, err := poly.Divide(ctx, p.ToPoly(w), p.G, nil)
	return rest, err
}
