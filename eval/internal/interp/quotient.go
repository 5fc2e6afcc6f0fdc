package interp

import (
	"cmp"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/algebra/ring"
	"gfrepl/eval/internal/diag"
	"gfrepl/lang"
)

// quotientOf recognises F[t]/(m), given its left side, and returns t.
func quotientOf(index *lang.Index, whole Value) (*field.Field, *lang.Name) {
	f, isField := whole.(*field.Field)
	if !isField {
		return nil, nil
	}
	name, _ := index.Indexes[0].(*lang.Name)
	return f, name
}

// evalQuotient returns base[name]/(modulus).
func (in *Interp) evalQuotient(base *field.Field, name *lang.Name, modulus lang.Expr) (Value, error) {
	m, err := in.readModulus(base, name, modulus)
	if err != nil {
		return nil, err
	}
	v, err := in.Quotient(m, name.Name)
	return v, diag.At(modulus, err)
}

// Quotient returns F[variable]/(m): a field if m is irreducible, and else a ring.
func (in *Interp) Quotient(m poly.Poly, variable string) (Value, error) {
	quotient, err := ring.NewQuotient(m)
	if err != nil {
		return nil, err
	}
	m = quotient.Modulus()
	isField := m.Degree() > 1 && !m.Eval(field.One()).IsZero() && !m.Coeff(0).IsZero()
	if isField {
		if isField, err = poly.IsIrreducible(in.Ctx, m, nil); err != nil {
			return nil, err
		}
	}
	if !isField {
		return in.host.Quotient(quotient, variable), nil
	}
	in.Forfeit() // the cache keeps the modulus
	f, err := in.CachedField(m.Field().String()+"/"+m.String(), func() (*field.Field, error) { return galois.WithModulus(in.Ctx, m) })
	if err != nil {
		return nil, err
	}
	return f.WithName(variable), nil
}

// readModulus evaluates a modulus over base, whose generators have their own names there.
func (in *Interp) readModulus(base *field.Field, name *lang.Name, modulus lang.Expr) (poly.Poly, error) {
	generators, err := in.bindings(base)
	if err != nil {
		return poly.Poly{}, err
	}
	names, values := []string{name.Name}, List{indeterminate(name.Name)}
	for _, b := range generators {
		if b.name == name.Name {
			return poly.Poly{}, diag.At(name, report.Errorf("%s already names the generator of %s", b.name, diag.FieldName(b.field)).
				Hint("choose another letter for the new generator"))
		}
		names, values = append(names, b.name), append(values, b.holds)
	}
	defer in.workOver(base)()
	v, err := in.evalBinding(modulus, names, values)
	if v == nil {
		return poly.Poly{}, cmp.Or(err, errNoValue(modulus))
	}
	m, err := in.ToPoly(Operand{Value: v, Expr: modulus}, base)
	return m, diag.At(modulus, err)
}
