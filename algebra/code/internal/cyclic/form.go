package cyclic

import (
	"context"

	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// Form holds the multiples of g that have degree below n.
type Form struct {
	G        poly.Poly
	N        int
	IsCyclic bool // g divides x^n - 1
	Options
	residues *Zeros // the zeros of a quadratic-residue code, perhaps with no root

	h       lazy.Value[poly.Poly]
	zeros   lazy.Value[*Zeros]
	encoder lazy.Value[encoder]
}

func (p *Form) K() int { return p.N - p.G.Degree() }

// Index returns the position of the coefficient of x^power. It is its own inverse.
func (p *Form) Index(power int) int {
	if p.HighFirst {
		return p.N - 1 - power
	}
	return power
}

// ToPoly reads a word or a message of any length as a polynomial.
func (l Layout) ToPoly(w field.Vec) poly.Poly {
	if l.HighFirst {
		return poly.New(w.Reversed())
	}
	return poly.New(w.Clone())
}

// ToWord writes a polynomial as so many symbols.
func (l Layout) ToWord(f poly.Poly, length int) field.Vec { return l.turn(f.Word(length)) }

// FromPoly writes a polynomial of degree below n as a word.
func (p *Form) FromPoly(f poly.Poly) field.Vec { return p.ToWord(f, p.N) }

// checkPoly returns h = (x^n - 1)/g, for a cyclic code.
func (p *Form) checkPoly(ctx context.Context) (poly.Poly, error) {
	return p.h.Get(func() (poly.Poly, error) {
		h, _, err := poly.Divide(ctx, Modulus(p.G.Field(), p.N), p.G, nil)
		return h, err
	})
}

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
	return p.ToWord(quotient, p.K()), rest.IsZero(), nil
}

// messageRange returns where a systematic codeword has its message.
func (p *Form) messageRange() (lo, hi int) {
	if p.HighFirst {
		return 0, p.K()
	}
	return p.G.Degree(), p.N
}

// ChecksByH reports whether H is the shifts of h reversed. If not, its columns are
// the remainders x^i mod g.
func (p *Form) ChecksByH() bool { return p.IsCyclic && !p.Systematic }

func (p *Form) Syndrome(ctx context.Context, w field.Vec) (field.Vec, error) {
	r := p.G.Degree()
	if !p.ChecksByH() {
		rest, err := p.Remainder(ctx, w)
		if err != nil {
			return field.Vec{}, err
		}
		return p.ToWord(rest, r), nil
	}
	h, err := p.checkPoly(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	product, err := poly.Product(ctx, p.ToPoly(w), h)
	if err != nil {
		return field.Vec{}, err
	}
	return p.ToWord(poly.New(product.Word(p.N+p.K()).Slice(p.K(), p.N)), r), nil
}

func (p *Form) Generator(ctx context.Context) (*matrix.Matrix, error) {
	if !p.Systematic {
		return shifts(p.ToWord(p.G, p.G.Degree()+1), p.K(), p.N)
	}
	r := p.G.Degree()
	g, err := matrix.New(p.G.Field(), p.K(), p.N)
	if err != nil {
		return nil, err
	}
	err = p.eachRemainder(ctx, func(power int, rest poly.Poly) {
		if power >= r {
			lo, _ := p.messageRange()
			row := p.FromPoly(rest.Neg())
			row.Set(p.Index(power), field.One())
			g.Row(p.Index(power)-lo).CopyAt(0, row, 0, p.N)
		}
	})
	return g, err
}

func (p *Form) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	r := p.G.Degree()
	if p.ChecksByH() {
		h, err := p.checkPoly(ctx)
		if err != nil {
			return nil, err
		}
		return shifts(p.ToWord(h, p.K()+1).Reversed(), r, p.N)
	}
	columns, err := matrix.New(p.G.Field(), p.N, r)
	if err != nil {
		return nil, err
	}
	err = p.eachRemainder(ctx, func(power int, rest poly.Poly) {
		columns.Row(p.Index(power)).CopyAt(0, p.ToWord(rest, r), 0, r)
	})
	return columns.Transpose(), err
}

// eachRemainder visits x^power mod g for each power below n.
func (p *Form) eachRemainder(ctx context.Context, visit func(power int, rest poly.Poly)) error {
	rest := poly.One(p.G.Field()).Mod(p.G)
	for power := range p.N {
		if err := ctx.Err(); err != nil {
			return err
		}
		visit(power, rest)
		rest = rest.Shift(1).Mod(p.G)
	}
	return nil
}

// shifts returns the matrix whose row i is pattern moved i places to the right.
func shifts(pattern field.Vec, rows, cols int) (*matrix.Matrix, error) {
	m, err := matrix.New(pattern.Field(), rows, cols)
	if err != nil {
		return nil, err
	}
	for i := range rows {
		m.Row(i).CopyAt(i, pattern, 0, pattern.Len())
	}
	return m, nil
}

// Shortened returns the multiples of g of degree below n.
func (p *Form) Shortened(n int) *Form {
	cyclic := Modulus(p.G.Field(), n).Mod(p.G).IsZero()
	short := &Form{G: p.G, N: n, IsCyclic: cyclic, Options: p.Options}
	if zeros, found := p.zeros.Peek(); found && p.Root.Field != nil {
		short.zeros.Set(zeros)
	} else if cyclic {
		short.Root = field.Value{} // its order suits the longer code
	}
	return short
}
