package eval

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/algebra/ring"
	"gfrepl/lang"
)

// A Ring is Z(n), or a quotient F[x]/(f) that is not a field.
type Ring struct {
	integers *ring.Integers // one of these two is nil
	quotient *ring.Quotient
	variable string
}

// A Residue is an element of a Ring.
type Residue struct {
	Ring *Ring
	// Least is the integer or Poly of least size or degree that stands for it.
	Least Value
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
	return report.Math(template, r.coefficients(), report.Math(r.variable), shownPoly(r.modulus().(Poly)))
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
		return s.integers != nil && r.integers.Size().Cmp(s.integers.Size()) == 0
	}
	return s.quotient != nil && r.coefficients().Equal(s.coefficients()) && r.quotient.Modulus().Equal(s.quotient.Modulus())
}

func (r *Ring) modulus() Value {
	if r.integers != nil {
		return fromBig(r.integers.Size())
	}
	return Poly{r.quotient.Modulus(), r.variable}
}

// coefficients returns a quotient's F, or nil.
func (r *Ring) coefficients() *field.Field {
	if r.quotient == nil {
		return nil
	}
	return r.quotient.Modulus().Field()
}

func (r *Ring) generator() Residue {
	return Residue{r, Poly{poly.X(r.coefficients()).Mod(r.quotient.Modulus()), r.variable}}
}

func (r *Ring) size() (*big.Int, error) {
	if r.integers != nil {
		return r.integers.Size(), nil
	}
	if err := checkBits(float64(r.quotient.Modulus().Degree()) * integer.Log2(r.coefficients().Size())); err != nil {
		return nil, err
	}
	return r.quotient.Size(), nil
}

func (r *Ring) element(label int) Value {
	if r.integers != nil {
		return Residue{r, label}
	}
	return Residue{r, Poly{r.quotient.Element(big.NewInt(int64(label))), r.variable}}
}

// asField returns GF(p) for Z(p), since only a field can be current.
func (r *Ring) asField(e *Env) (*field.Field, error) {
	n := r.integers.Size()
	prime, err := integer.CheckPrime(e.ctx, n)
	if err != nil {
		return nil, err
	}
	if !prime {
		return nil, report.Errorf("Z(%s) is not a field, so it cannot be the current one", limit.Brief(n)).
			Hint(`name it, R = Z(%s), and compute with R(4) * 7; or write "4 * 7 over Z(%[1]s)"`, limit.Brief(n))
	}
	return e.GF(n)
}

// residue returns the element of r that a number, polynomial or element stands for.
func (r *Ring) residue(e *Env, o operand) (Value, error) {
	if u, ok := o.value.(Residue); ok {
		if !r.same(u.Ring) {
			return nil, report.Errorf("elements of %s and %s do not mix", e.Brief(u.Ring), e.Brief(r)).
				Hint("u.lift is the integer or polynomial that stands for u")
		}
		return u, nil
	}
	if r.integers != nil {
		if !IsInteger(o.value) && Kind(o.value) != "fraction" {
			return nil, report.Errorf("%s is not an element of %s", Describe(o.value), e.Brief(r))
		}
		least, err := e.reduceNumber(o.value, r.integers)
		return Residue{r, least}, err
	}
	p, err := e.toPoly(o, r.coefficients())
	if err == nil {
		p, err = r.quotient.Reduce(e.ctx, p, e.rec)
	}
	return Residue{r, Poly{p, r.variable}}, err
}

// Kind returns "residue".
func (u Residue) Kind() string { return "residue" }

// Show returns how the least representative prints.
func (u Residue) Show(*Env) any {
	if p, ok := u.Least.(Poly); ok {
		return shownPoly(p)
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

// residues brings two operands, of which one is a Residue, into its ring.
func (e *Env) residues(x, y operand) (u, v Residue, err error) {
	known, ok := x.value.(Residue)
	if !ok {
		known = y.value.(Residue)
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

func (e *Env) operateResidues(op lang.Op, x, y operand) (Value, error) {
	if op == lang.Mod || op == lang.Quotient {
		return nil, nil
	}
	u, v, err := e.residues(x, y)
	if err != nil {
		return nil, err
	}
	r := u.Ring
	if r.integers != nil {
		a, _ := AsInteger(u.Least)
		b, _ := AsInteger(v.Least)
		n, err := inRing(e, r.integers, op, a, b)
		if err != nil {
			return nil, err
		}
		return Residue{r, fromBig(n)}, nil
	}
	p, err := inRing(e, r.quotient, op, u.Least.(Poly).Poly, v.Least.(Poly).Poly)
	return Residue{r, Poly{p, r.variable}}, err
}

func inRing[E any](e *Env, r ring.Ring[E], op lang.Op, a, b E) (E, error) {
	switch op {
	case lang.Add:
		return r.Add(a, b), nil
	case lang.Subtract:
		return r.Sub(a, b), nil
	case lang.Divide:
		return ring.Div(e.ctx, r, a, b, e.rec)
	}
	return r.Mul(e.ctx, a, b, e.rec)
}

// quotientOf recognises F[t]/(m), given its left side, and returns t.
func quotientOf(index *lang.Index, op lang.Op, whole Value) (*field.Field, *lang.Name) {
	f, isField := whole.(*field.Field)
	if !isField || op != lang.Divide || len(index.Indexes) != 1 {
		return nil, nil
	}
	name, _ := index.Indexes[0].(*lang.Name)
	return f, name
}

// evalQuotient returns base[name]/(modulus): a field if the modulus is irreducible, and else a ring.
func (e *Env) evalQuotient(base *field.Field, name *lang.Name, modulus lang.Expr) (Value, error) {
	m, err := e.readModulus(base, name, modulus)
	if err != nil {
		return nil, err
	}
	quotient, err := ring.NewQuotient(m)
	if err != nil {
		return nil, at(modulus, err)
	}
	m = quotient.Modulus()
	isField := m.Degree() > 1 && !m.Eval(field.One()).IsZero() && !m.Coeff(0).IsZero()
	if isField {
		if isField, err = poly.IsIrreducible(e.ctx, m, nil); err != nil {
			return nil, err
		}
	}
	if !isField {
		return &Ring{quotient: quotient, variable: name.Name}, nil
	}
	f, err := e.CachedField(base.String()+"/"+m.String(), func() (*field.Field, error) { return galois.WithModulus(e.ctx, m) })
	if err != nil {
		return nil, err
	}
	return f.WithName(name.Name), nil
}

// readModulus evaluates a modulus over base, whose generators have their own names there.
func (e *Env) readModulus(base *field.Field, name *lang.Name, modulus lang.Expr) (poly.Poly, error) {
	names, err := e.bindings(base)
	if err != nil {
		return poly.Poly{}, err
	}
	inner := &scope{parent: e.scope}
	inner.define(name.Name, indeterminate(name.Name))
	for _, b := range names {
		if b.name == name.Name {
			return poly.Poly{}, at(name, report.Errorf("%s already names the generator of %s", b.name, nameOf(b.field)).
				Hint("choose another letter for the new generator"))
		}
		inner.define(b.name, b.value)
	}
	saved := e.fields
	defer func() { e.fields = saved }()
	e.fields.current, e.fields.over = base, nil
	v, err := e.within(inner, func() (Value, error) { return e.value(modulus) })
	if err != nil {
		return poly.Poly{}, err
	}
	m, err := e.toPoly(operand{v, modulus}, base)
	return m, at(modulus, err)
}
