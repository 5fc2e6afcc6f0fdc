package field

import (
	"context"
	"fmt"
	"strings"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Notation is a way to write elements.
type Notation string

// The notations, each with a^7 of GF(16) as an example.
const (
	// Auto is Int in a prime field, Power where that is possible, and else Poly.
	Auto   Notation = ""
	Power  Notation = "power"  // a^7
	Poly   Notation = "poly"   // a^3 + a + 1
	Int    Notation = "int"    // 11
	Hex    Notation = "hex"    // 0xb
	Digits Notation = "digits" // '1101', constant first
)

// style is how a field is written. It has no bearing on the arithmetic.
type style struct {
	name      string
	notation  Notation
	chosen    Elem // the chosen primitive element, or 0
	isDefault bool
	host      *Field
	toHost    func(Elem) Elem
}

// freshName returns the first letter from a on that names no generator of base.
func freshName(base *Field) string {
	taken := map[string]bool{}
	for f := base; f != nil; f = f.base {
		taken[f.name] = true
	}
	letter := 'a'
	for taken[string(letter)] {
		letter++
	}
	return string(letter)
}

// Name returns the generator's name. A prime field has none unless given one.
func (f *Field) Name() string { return f.name }

// Indeterminate returns the name to write a polynomial over f in: wanted, unless
// that names a generator, as x does in GF(2)[x]/(x^2 + x + 1).
func (f *Field) Indeterminate(wanted string) string {
	for _, name := range [...]string{wanted, "x", "y", "z", "X"} {
		if name != "" && !f.hasGenerator(name) {
			return name
		}
	}
	return freshName(f)
}

func (f *Field) hasGenerator(name string) bool {
	if f.host != nil {
		return f.host.hasGenerator(name)
	}
	return f.name == name || f.base != nil && f.base.hasGenerator(name)
}

// WithName returns f with its generator renamed.
func (f *Field) WithName(name string) *Field {
	g := *f
	g.name, g.host = name, nil
	return &g
}

// Notation returns the notation that was chosen for f, or for its Host.
func (f *Field) Notation() Notation {
	if f.host != nil {
		return f.host.Notation()
	}
	return f.notation
}

// WithNotation returns f with its elements written another way, or an error if
// they cannot be.
func (f *Field) WithNotation(notation Notation) (*Field, error) {
	g := *f
	if f.host != nil {
		host, err := f.host.WithNotation(notation)
		g.host = host
		return &g, err
	}
	g.notation = notation
	switch notation {
	case Auto, Poly, Int, Hex:
	case Digits:
		if !f.PrimeField().hasOneDigitSymbols() {
			return nil, report.Errorf("digit notation needs one digit a coefficient, and the characteristic is %s", limit.Brief(f.p)).
				Hint(`use notation="poly"; digits(e) gives the coefficients as a word`)
		}
	case Power:
		if !f.hasLogTable() {
			return nil, report.Errorf("power notation needs a field of at most 2^20 elements, and %s is larger", f.Short()).
				Hint("log(e) gives the exponent of one element")
		}
		if f.IsPrime() {
			g.chosen, _ = f.Primitive(context.Background()) // small, so it cannot fail
			if g.name == "" {
				g.name = "a"
			}
		} else if f.Gen() != f.smallPrimitive() {
			return nil, report.Errorf("%s is not primitive in %v, so its powers do not give every element", f.name, f).
				Hint(`use notation="poly", or a primitive modulus`)
		}
	default:
		return nil, report.Errorf("there is no notation %.40q", notation).Hint(`choose "power", "poly", "int", "hex" or "digits"`)
	}
	return &g, nil
}

// WithPrimitive returns f with a as its primitive element, or an error if a is
// not primitive.
func (f *Field) WithPrimitive(ctx context.Context, a Elem) (*Field, error) {
	order, err := f.Order(ctx, a, nil)
	if err != nil {
		return nil, err
	}
	if order.Cmp(f.units()) != 0 {
		return nil, report.Errorf("%v is not primitive in %s: its order is %s, not %s", f.Value(a), f.Short(), limit.Brief(order), limit.Brief(f.units()))
	}
	g := *f
	g.chosen = a
	return &g, nil
}

// ChosenPrimitive returns the element given to WithPrimitive, if any.
func (f *Field) ChosenPrimitive() (Elem, bool) { return f.chosen, !f.chosen.IsZero() }

// Plain returns f with the default notation and primitive element. An extension
// keeps its generator's name.
func (f *Field) Plain() *Field {
	g := &Field{structure: f.structure}
	if !f.IsPrime() {
		g.name, g.isDefault = f.name, f.isDefault
	}
	return g
}

// AsDefault returns f marked as having the default modulus, which String then
// leaves out.
func (f *Field) AsDefault() *Field {
	g := *f
	g.isDefault = true
	return &g
}

// IsDefault reports whether f was marked by AsDefault.
func (f *Field) IsDefault() bool { return f.isDefault }

// WrittenAs returns f with each element e written as host writes embed(e).
func (f *Field) WrittenAs(host *Field, embed func(Elem) Elem) *Field {
	g := *f
	g.host, g.toHost = host, embed
	return &g
}

// Host returns the field given to WrittenAs, or nil.
func (f *Field) Host() *Field { return f.host }

// Short returns the field by its size alone, as in GF(16) or GF(2^571).
func (f *Field) Short() string { return "GF(" + f.sizeText() + ")" }

func (f *Field) sizeText() string {
	if f.IsPrime() || f.Tables() != nil {
		return f.q.String()
	}
	return fmt.Sprintf("%v^%d", f.p, f.degree)
}

// String returns the field as the language reads it, with whatever differs from
// the default.
func (f *Field) String() string {
	parts := []string{f.sizeText()}
	isTower := !f.Base().IsPrime()
	switch {
	case isTower:
		base := f.base.String()
		if !f.base.Base().IsPrime() { // else the brackets would index its modulus
			base = "(" + base + ")"
		}
		parts[0] = fmt.Sprintf("%s[%s]/(%s)", base, f.name, f.modulus.PolyText(f.name))
	case f.base != nil && !f.isDefault:
		parts = append(parts, f.modulus.PolyText("x"))
	}
	if !isTower && f.name != "" && (f.name != "a" || f.IsPrime()) {
		parts = append(parts, fmt.Sprintf("name=%q", f.name))
	}
	if !f.chosen.IsZero() {
		parts = append(parts, "primitive="+f.chosen.Big().String())
	}
	if f.notation != Auto {
		parts = append(parts, fmt.Sprintf("notation=%q", f.notation))
	}
	if isTower && len(parts) == 1 {
		return parts[0]
	}
	return "GF(" + strings.Join(parts, ", ") + ")"
}
