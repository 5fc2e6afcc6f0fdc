package eval

import (
	"math/big"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/algebra/ring"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/interp"
	"gfrepl/eval/internal/value"
)

// A Ring is Z(n), or a quotient F[x]/(f) that is not a field.
type Ring struct {
	integers *ring.Integers // one of these two is nil
	quotient *ring.Quotient
	variable string
}

// IntegersMod returns the ring Z(n).
func IntegersMod(n *big.Int) (*Ring, error) {
	z, err := ring.NewIntegers(n)
	return &Ring{integers: z}, err
}

// Kind returns "ring".
func (r *Ring) Kind() string { return "ring" }

// Show returns the ring as it is typed.
func (r *Ring) Show(*Env) any {
	if r.integers != nil {
		return report.Math("Z({})", r.integers.Size())
	}
	template := "{}[{}]/({})"
	if f := r.coefficients(); !f.Base().IsPrime() { // else the brackets would index a tower's modulus
		template = "({})[{}]/({})"
	}
	return report.Math(template, r.coefficients(), report.Math(r.variable), value.ShownPoly(r.modulus().(Poly)))
}

// Attr returns the ring's modulus or size, or a quotient's generator or field of coefficients.
func (r *Ring) Attr(_ *Env, name string) (Value, error) {
	switch {
	case name == "modulus":
		return r.modulus(), nil
	case name == "size":
		return r.size()
	case name == "gen" && r.quotient != nil:
		return r.generator(), nil
	case name == "base" && r.quotient != nil:
		return r.coefficients(), nil
	}
	return nil, nil
}

// AttrNames lists the ring's attributes.
func (r *Ring) AttrNames() []string {
	if r.quotient == nil {
		return []string{"modulus", "size"}
	}
	return []string{"modulus", "size", "gen", "base"}
}

// Equal reports whether other is the same ring.
func (r *Ring) Equal(_ *Env, other Value) (bool, error) {
	s, ok := other.(*Ring)
	if !ok {
		return false, Unlike(r, other)
	}
	return r.same(s), nil
}

// Contains reports whether item is an element of the ring.
func (r *Ring) Contains(_ *Env, item Value) (bool, error) {
	u, ok := item.(Residue)
	if !ok {
		return false, Unlike(item, Residue{})
	}
	return r.same(u.Ring), nil
}

func (r *Ring) same(s *Ring) bool {
	if r.integers != nil {
		return r == s || s.integers != nil && r.integers.Size().Cmp(s.integers.Size()) == 0
	}
	return s.quotient != nil && r.coefficients().Equal(s.coefficients()) && r.quotient.Modulus().Equal(s.quotient.Modulus())
}

func (r *Ring) modulus() Value {
	if r.integers != nil {
		return value.FromBig(r.integers.Size())
	}
	return Poly{Poly: r.quotient.Modulus(), Var: r.variable}
}

// coefficients returns a quotient's F, or nil.
func (r *Ring) coefficients() *field.Field {
	if r.quotient == nil {
		return nil
	}
	return r.quotient.Modulus().Field()
}

func (r *Ring) generator() Residue {
	return Residue{r, Poly{Poly: poly.X(r.coefficients()).Mod(r.quotient.Modulus()), Var: r.variable}}
}

func (r *Ring) size() (*big.Int, error) {
	if r.integers != nil {
		return r.integers.Size(), nil
	}
	if err := arith.CheckBits(float64(r.quotient.Modulus().Degree()) * integer.Log2(r.coefficients().Size())); err != nil {
		return nil, err
	}
	return r.quotient.Size(), nil
}

func (r *Ring) element(label int) Value {
	if r.integers != nil {
		return Residue{r, label}
	}
	return Residue{r, Poly{Poly: r.quotient.Element(big.NewInt(int64(label))), Var: r.variable}}
}

// residue returns the element of r that a number, polynomial or element stands for.
func (r *Ring) residue(e *Env, o arith.Operand) (Value, error) {
	if u, ok := o.Value.(Residue); ok {
		if !r.same(u.Ring) {
			return nil, report.Errorf("elements of %s and %s do not mix", e.Brief(u.Ring), e.Brief(r)).
				Hint("u.lift is the integer or polynomial that stands for u")
		}
		return u, nil
	}
	if r.integers != nil {
		if !IsInteger(o.Value) && !value.Is[*big.Rat](o.Value) {
			return nil, report.Errorf("%s is not an element of %s", Describe(o.Value), e.Brief(r))
		}
		if n, ok := o.Value.(int); ok && e.in.Rec == nil && r.integers.Size().BitLen() < bits.UintSize {
			return Residue{r, arith.Remainder(n, int(r.integers.Size().Int64()))}, nil
		}
		least, err := e.in.ReduceNumber(o.Value, r.integers)
		return Residue{r, least}, err
	}
	p, err := e.in.ToPoly(o, r.coefficients())
	if err == nil {
		p, err = r.quotient.Reduce(e.in.Ctx, p, e.in.Rec)
	}
	return Residue{r, Poly{Poly: p, Var: r.variable}}, err
}

type ringKind struct{ objectKind }

func (ringKind) IsFunction()                {}
func (ringKind) IsRing()                    {}
func (k ringKind) Ring(v Value) interp.Ring { return ringView{v.(*Ring), k.e} }

func (ringKind) Items(_ value.Context, v Value) (value.Sequence, error) {
	r := v.(*Ring)
	size, err := r.size()
	if err != nil {
		return nil, err
	}
	return value.Enumerate(size, r.element)
}

// A ringView is a ring as "use" and "over" see it.
type ringView struct {
	r *Ring
	e *Env
}

func (v ringView) Coefficients() *field.Field             { return v.r.coefficients() }
func (v ringView) Variable() string                       { return v.r.variable }
func (v ringView) Generator() Value                       { return v.r.generator() }
func (v ringView) Modulus() Value                         { return v.r.modulus() }
func (v ringView) Residue(o arith.Operand) (Value, error) { return v.r.residue(v.e, o) }
