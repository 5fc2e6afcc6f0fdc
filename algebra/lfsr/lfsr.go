// Package lfsr runs linear feedback shift registers over any field.
package lfsr

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// pollWork is the number of cell updates between looks at the context.
const pollWork = 1 << 20

// Form says how a polynomial f = f_0 + f_1 x + ... + f_L x^L and a state describe a register.
type Form int

const (
	// Connection is the form that Berlekamp-Massey finds: f_0 s_j + f_1 s_(j-1) + ... + f_L s_(j-L) = 0.
	// The state is the first symbols of the output, at least L of them.
	Connection Form = iota
	// Characteristic is the recurrence f_0 s_j + f_1 s_(j+1) + ... + f_L s_(j+L) = 0.
	// The state is the first L symbols of the output.
	Characteristic
	// Galois has for its state the L coefficients of a polynomial, constant first.
	// Each step puts out the top one, and multiplies by x modulo f.
	Galois
)

// Register is a shift register with its starting state.
type Register struct {
	form  Form
	taps  field.Vec // monic; the recurrence is taps · (s_j, ..., s_(j+L)) = 0
	state field.Vec
}

// New returns the register that f and state describe in the given form.
func New(f poly.Poly, state field.Vec, form Form) (*Register, error) {
	switch {
	case !f.Field().Equal(state.Field()):
		return nil, report.Errorf("the polynomial is over %v, but the state is over %v", f.Field(), state.Field())
	case f.IsZero():
		return nil, report.Errorf("the polynomial of a shift register cannot be 0")
	case form == Connection && f.Coeff(0).IsZero():
		return nil, report.Errorf("a connection polynomial needs a nonzero constant term, which multiplies the newest symbol")
	case state.Len() < f.Degree(), state.Len() > f.Degree() && form != Connection:
		return nil, report.Errorf("a polynomial of degree %d describes a register of %d cells, but the state has %d symbols", f.Degree(), f.Degree(), state.Len())
	}
	if form == Connection {
		f = poly.New(f.Word(state.Len() + 1).Reversed())
	}
	return &Register{form: form, taps: f.Monic().Coeffs(), state: state.Clone()}, nil
}

// Run returns the first n symbols of the output.
func (r *Register) Run(ctx context.Context, n int, rec *report.Recorder) (field.Vec, error) {
	if n < 0 {
		return field.Vec{}, report.Errorf("a register cannot run for %d steps", n)
	}
	if err := limit.Check("the length of the output", n, limit.Length); err != nil {
		return field.Vec{}, err
	}
	if rec == nil {
		return r.expand(ctx, n)
	}
	f := r.state.Field()
	table := r.startWorking(rec)
	output, cells := f.NewVec(n), r.load()
	for j := range n {
		if err := r.poll(ctx, j, n); err != nil {
			return field.Vec{}, err
		}
		before := cells.contents()
		output.Set(j, cells.step())
		table.Row(j, before, f.Value(output.At(j)))
	}
	return output, nil
}

// expand finds the output by division. The sum of the s_j·x^(-j-1) is a fraction
// over the taps, whose numerator is the state of the Galois form.
func (r *Register) expand(ctx context.Context, n int) (field.Vec, error) {
	taps, numerator := poly.New(r.taps), poly.New(r.state)
	if r.form != Galois {
		product, err := poly.Product(ctx, taps, poly.New(r.state.Reversed()))
		if err != nil {
			return field.Vec{}, err
		}
		numerator = product.Shift(-taps.Degree())
	}
	quotient, _, err := poly.Divide(ctx, numerator.Shift(n), taps, nil)
	if err != nil {
		return field.Vec{}, err
	}
	return quotient.Word(n).Reversed(), nil
}

// Period returns the number of steps after which the starting state first comes back.
// That is the order of the shortest recurrence of the output, which 2L symbols fix.
func (r *Register) Period(ctx context.Context) (*big.Int, error) {
	output, err := r.Run(ctx, 2*r.state.Len(), nil)
	if err != nil {
		return nil, err
	}
	shortest, length, err := poly.BerlekampMassey(ctx, output, nil)
	if err != nil {
		return nil, err
	}
	if shortest.Degree() < length {
		return nil, report.Errorf("the register never comes back to its starting state, so its output has no period").
			Hint("give the number of symbols to put out")
	}
	return poly.Order(ctx, shortest)
}

func (r *Register) poll(ctx context.Context, step, total int) error {
	if (step+1)%max(1, pollWork/r.taps.Len()) != 0 {
		return nil
	}
	return report.Tell(ctx, report.Progress{Task: "running the register", Done: float64(step), Total: float64(total)})
}

// cells is a running register. Both buffers have one cell more than the state, which is 0 between steps.
type cells struct {
	*Register
	now, next field.Vec
}

func (r *Register) load() *cells {
	return &cells{r, r.state.Resize(r.taps.Len()), r.state.Field().NewVec(r.taps.Len())}
}

func (c *cells) contents() field.Vec { return c.now.Slice(0, c.state.Len()) }

// step shifts once and returns the symbol put out.
func (c *cells) step() (out field.Elem) {
	f, length := c.state.Field(), c.state.Len()
	if length == 0 {
		return field.Elem{}
	}
	if c.form == Galois {
		out = c.now.At(length - 1)
		c.next.Set(0, field.Elem{})
		c.next.CopyAt(1, c.now, 0, length)
		c.next.AddMul(f.Neg(out), c.taps)
	} else {
		out = c.now.At(0)
		c.next.CopyAt(0, c.now, 1, length)
		c.next.Set(length-1, f.Neg(c.now.Dot(c.taps)))
	}
	c.now, c.next = c.next, c.now
	return out
}

func (r *Register) startWorking(rec *report.Recorder) *report.Table {
	rec.Heading("Run the register")
	if r.form == Galois {
		rec.Note("Each step puts out the last cell, and multiplies the state by $x$ modulo {}.", poly.New(r.taps.Clone()))
	} else {
		feedback := r.taps.Slice(0, r.state.Len())
		feedback.Scale(r.taps.Field().Neg(field.One()))
		rec.Note("Each step puts out the first cell, shifts left, and feeds in the dot product of the state with {}.", feedback)
	}
	return rec.Table(report.Math("j"), "state", report.Math("s_j"))
}
