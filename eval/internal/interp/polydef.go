package interp

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A polyDef is "g(x) = ...".
type polyDef struct {
	*lang.PolyDef
	target target
	body   scoped
}

func (c compiler) polyDef(s *lang.PolyDef) *polyDef {
	inner := c.layout.binding(s.Var.Name)
	return &polyDef{s, c.target(s.Name.Name), scoped{inner, c.inside(inner).expr(s.Value)}}
}

func (s *polyDef) exec(in *Interp) (flow, error) {
	_, err := s.result(in)
	return flowNext, err
}

// result defines and returns the polynomial.
func (s *polyDef) result(in *Interp) (Value, error) {
	name := s.Var.Name
	if f := in.Current; !f.IsPrime() && !isIndeterminateName(name) && slices.Contains(generatorNames(f), name) {
		return nil, diag.At(s.Var, report.Errorf("%s is the generator of %s, so it cannot be an indeterminate too", name, diag.FieldName(f)).
			Hint("write %s(x) = ...", s.Name.Brief()))
	}
	v, err := in.within(s.body.layout, List{indeterminate(name)}, s.body.node)
	if v == nil && err == nil {
		err = errNoValue(s.Value)
	}
	if err != nil {
		return nil, err
	}
	if p, ok := v.(Poly); ok && p.Degree() > 0 && p.Var != "" && p.Var != name {
		return nil, diag.At(s.Value, report.Errorf("the polynomial is declared in %s, but this one is in %s", s.Var.Brief(), diag.Clip(p.Var)).
			Hint("f(%s) is f written in %[1]s", s.Var.Brief()))
	}
	f := value.FieldOver(v)
	if _, isWord := v.(field.Vec); f == nil || isWord {
		f = in.Current
	}
	p, err := in.ToPoly(Operand{Value: v, Expr: s.Value}, f)
	if value.IsKindError(err) && value.ConversionHint(v, value.APolynomial) == "" {
		err = report.Errorf("%s(%s) = ... makes a polynomial, but this is %s", s.Name.Brief(), s.Var.Brief(), value.Describe(v)).
			Hint("a function is written %s = %s -> ...", s.Name.Brief(), s.Var.Brief())
	}
	if err == nil {
		err = in.Warnings.Release(in.Ctx)
	}
	if err != nil {
		return nil, diag.At(s.Value, err)
	}
	v = Poly{Poly: p, Var: name}
	s.target.variable(in).set(v)
	return v, nil
}
