package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A Ring is Z(n), or a quotient F[x]/(f) that is not a field.
type Ring interface {
	// Coefficients returns a quotient's F, or nil.
	Coefficients() *field.Field
	// Variable and Generator return a quotient's x, by name and as a residue.
	Variable() string
	Generator() Value
	// Modulus returns n or f.
	Modulus() Value
	// Residue returns the element that a number, polynomial or element stands for.
	Residue(o Operand) (Value, error)
}

// A RingKind is the kind of a ring.
type RingKind interface {
	Ring(v Value) Ring
}

// ringOf returns v as a ring, or nil.
func (in *Interp) ringOf(v Value) Ring {
	if kind, ok := in.Kind(v).(RingKind); ok {
		return kind.Ring(v)
	}
	return nil
}

// A ground is what follows "use" or "over": a field, or a ring with its field of coefficients.
type ground struct {
	value Value
	field *field.Field // nil for Z(n)
	ring  Ring         // nil for a field
	names []binding
	body  lang.Expr // the left side of its "over", without parentheses
}

func (g *ground) isBody(expr lang.Expr) bool { return g.body != nil && g.body == expr }

// A binding is a name that a field or ring gives a meaning to.
type binding struct {
	name  string
	holds Value
	field *field.Field // whose generator it is; nil for a ring's
}

// generatorNames returns the names for f's generator. That of an odd prime
// field is its primitive element, and is never bound unless the field names it.
func generatorNames(f *field.Field) []string {
	switch name := f.Name(); {
	case f.Host() != nil:
		return generatorNames(f.Host())
	case name == "a" || name == "α" || name == "" && !f.IsBinary():
		return []string{"a", "α"}
	case name != "":
		return []string{name}
	}
	return nil
}

// generator returns the element that f's elements are written in terms of.
func (in *Interp) generator(f *field.Field) (Value, error) {
	for f.Host() != nil {
		f = f.Host()
	}
	if !f.IsPrime() {
		return f.Value(f.Gen()), nil
	}
	x, err := f.Primitive(in.Ctx)
	return f.Value(x), err
}

// bindings returns the generators of f and of the fields under it in a tower, lowest first.
func (in *Interp) bindings(f *field.Field) ([]binding, error) {
	for f.Host() != nil {
		f = f.Host()
	}
	if f.Name() == "" {
		return nil, nil
	}
	var all []binding
	if !f.Base().IsPrime() {
		var err error
		if all, err = in.bindings(f.Base()); err != nil {
			return nil, err
		}
	}
	gen, err := in.generator(f)
	for _, name := range generatorNames(f) {
		if name != "a" || f.Name() == "a" {
			all = append(all, binding{name, gen, f})
		}
	}
	return all, err
}

func (in *Interp) evalGround(n node) (g ground, err error) {
	over, outer := in.Over, in.ground // an enclosing "over" does not ask that this field be related to its own
	in.Over, in.ground = nil, ground{}
	g.value, err = in.value(n)
	if in.Over, in.ground = over, outer; err != nil {
		return g, err
	}
	g.field, _ = g.value.(*field.Field)
	if g.ring = in.ringOf(g.value); g.ring != nil {
		g.field = g.ring.Coefficients()
	} else if g.field == nil {
		return g, diag.At(n.source(), in.errNoField(g.value))
	}
	if g.field == nil {
		return g, nil
	}
	if g.names, err = in.bindings(g.field); g.ring != nil {
		g.names = append(g.names, binding{name: g.ring.Variable(), holds: g.ring.Generator()})
	}
	return g, diag.At(n.source(), err)
}

func (in *Interp) errNoField(v Value) error {
	err := report.Errorf("a field is needed here, not %s", value.Describe(v))
	if value.IsInteger(v) {
		return err.Hint("write GF(%s)", in.Brief(v))
	}
	if arith.IsFunction(v) && v == in.host.Builtin("Z") {
		return err.Hint("polynomials are over finite fields; weight_enumerator(C) has integer coefficients, and v -> 1 + 7v^3 is a function of numbers")
	}
	return err
}

// workOver makes f current, free of any "over", and returns the function that undoes that.
func (in *Interp) workOver(f *field.Field) (undo func()) {
	fields, ring, outer := in.Fields, in.ring, in.ground
	in.Current, in.Over, in.Chosen, in.ground = f, nil, true, ground{}
	return func() { in.Fields, in.ring, in.ground = fields, ring, outer }
}
