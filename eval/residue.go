package eval

import (
	"math/big"
	"math/bits"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/ring"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A Residue is an element of a Ring.
type Residue struct {
	Ring *Ring
	// Least is the integer or Poly of least size or degree that stands for it.
	Least Value
}

// Kind returns "residue".
func (u Residue) Kind() string { return "residue" }

// Show returns how the least representative prints.
func (u Residue) Show(*Env) any {
	if p, ok := u.Least.(Poly); ok {
		return value.ShownPoly(p)
	}
	return u.Least
}

// Attr returns the residue's ring, or its lift: the least integer or polynomial that stands for it.
func (u Residue) Attr(_ *Env, name string) (Value, error) {
	switch name {
	case "ring":
		return u.Ring, nil
	case "lift":
		return u.Least, nil
	}
	return nil, nil
}

// AttrNames lists the residue's attributes.
func (u Residue) AttrNames() []string { return []string{"lift", "ring"} }

// residueDomain is the row of the table of domains for the elements of rings.
func (e *Env) residueDomain() arith.Domain {
	return arith.Domain{
		Holds: value.Is[Residue],
		Operate: func(_ *arith.Engine, op lang.Op, x, y arith.Operand) (Value, error) {
			return e.operateResidues(op, x, y)
		},
		Power: powerOfResidue,
		One: func(_ *arith.Engine, v Value) (Value, error) {
			return v.(Residue).Ring.residue(e, arith.Operand{Value: 1})
		},
		Equal: func(engine *arith.Engine, x, y arith.Operand) (bool, error) {
			u, v, err := e.residues(x, y)
			if err != nil {
				return false, err
			}
			return engine.Equal(u.Least, v.Least)
		},
		Compare: func(engine *arith.Engine, x, y arith.Operand) (int, error) {
			u, v, err := e.residues(x, y)
			if err != nil {
				return 0, err
			}
			return engine.Compare(u.Least, v.Least)
		},
		Scalar: true,
	}
}

// residues brings two operands, of which one is a Residue, into its ring.
func (e *Env) residues(x, y arith.Operand) (u, v Residue, err error) {
	known, ok := x.Value.(Residue)
	if !ok {
		known = y.Value.(Residue)
	}
	left, err := known.Ring.residue(e, x)
	if err != nil {
		return u, v, err
	}
	right, err := known.Ring.residue(e, y)
	if err != nil {
		return u, v, err
	}
	return left.(Residue), right.(Residue), nil
}

func (e *Env) operateResidues(op lang.Op, x, y arith.Operand) (Value, error) {
	if op == lang.Mod || op == lang.Quotient {
		return nil, nil
	}
	u, v, err := e.residues(x, y)
	if err != nil {
		return nil, err
	}
	r := u.Ring
	if r.integers != nil {
		if n, ok := operateSmallResidues(op, u.Least, v.Least, r.integers.Size()); ok && e.in.Rec == nil {
			return Residue{r, n}, nil
		}
		a, _ := AsInteger(u.Least)
		b, _ := AsInteger(v.Least)
		n, err := inRing(e, r.integers, op, a, b)
		if err != nil {
			return nil, err
		}
		return Residue{r, value.FromBig(n)}, nil
	}
	p, err := inRing(e, r.quotient, op, u.Least.(Poly).Poly, v.Least.(Poly).Poly)
	return Residue{r, Poly{Poly: p, Var: r.variable}}, err
}

// operateSmallResidues returns x op y mod m, unless there is none or m is no machine integer.
func operateSmallResidues(op lang.Op, x, y Value, m *big.Int) (int, bool) {
	u, xSmall := x.(int)
	v, ySmall := y.(int)
	if !xSmall || !ySmall || min(u, v) < 0 || m.BitLen() >= bits.UintSize || int64(max(u, v)) >= m.Int64() {
		return 0, false
	}
	switch a, b, n := uint64(u), uint64(v), m.Uint64(); op {
	case lang.Add:
		return int(machine.AddMod(a, b, n)), true
	case lang.Subtract:
		return int(machine.SubMod(a, b, n)), true
	case lang.Multiply:
		return int(machine.MulMod(a, b, n)), true
	case lang.Divide:
		if inverse, ok := machine.InvMod(b, n); ok {
			return int(machine.MulMod(a, inverse, n)), true
		}
	}
	return 0, false
}

func inRing[E any](e *Env, r ring.Ring[E], op lang.Op, a, b E) (E, error) {
	switch op {
	case lang.Add:
		return r.Add(a, b), nil
	case lang.Subtract:
		return r.Sub(a, b), nil
	case lang.Divide:
		return ring.Div(e.in.Ctx, r, a, b, e.in.Rec)
	}
	return r.Mul(e.in.Ctx, a, b, e.in.Rec)
}

func powerOfResidue(e *arith.Engine, base arith.Operand, exponent Value) (Value, error) {
	if _, err := arith.Exponent(exponent); err != nil {
		return nil, err
	}
	u := base.Value.(Residue)
	least, err := e.PowMod(arith.Operand{Value: u.Least}, exponent, u.Ring.modulus())
	return Residue{u.Ring, least}, err
}
