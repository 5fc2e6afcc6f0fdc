package value

import (
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
)

// Variable returns the name that p is written in.
func Variable(p Poly) string { return p.Field().Indeterminate(p.Var) }

// ShownPoly returns how p prints.

func ShownPoly(p Poly) display.Poly { return display.Poly{Coeffs: p.Coeffs(), Var: p.Var} }

type polyKind struct{ overField }

func (polyKind) Name(Value) string                   { return "polynomial" }
func (polyKind) Size(v Value) int                    { return WordSize(v.(Poly).Coeffs()) }
func (polyKind) Tree(v Value, _ func(Value) any) any { return ShownPoly(v.(Poly)) }

// Index returns p[i], the coefficient of x^i.
func (polyKind) Index(_ Context, v Value, indexes List) (Value, error) {
	if len(indexes) != 1 {
		return nil, errIndexCount(v, len(indexes))
	}
	i, err := ToInt(indexes[0])
	if err != nil || i < 0 {
		return nil, report.Errorf("f[i] is the coefficient of x^i, so i must be an integer from 0 up").
			Hint("coeffs(f) gives all the coefficients")
	}
	p := v.(Poly)
	return p.Field().Value(p.Coeff(i)), nil
}

func (polyKind) Assign(Context, Value, List, Value, bool) (Value, error) {
	return nil, report.Errorf("a polynomial's coefficients cannot be assigned to").Hint("add a term, or change coeffs(f) and use poly(...)")
}
