package interp

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// ResultOf evaluates a lazy argument, which may give nothing.
func (in *Interp) ResultOf(a *Argument) (Value, error) { return in.eval(a.node) }

// EvaluateOver evaluates a lazy argument as a polynomial over f, whatever "use" and "over"
// say. x, y, z and X are indeterminates there, unless they hold a polynomial or stand alone.
func (in *Interp) EvaluateOver(a *Argument, f *field.Field) (Value, error) {
	defer in.workOver(f)()
	var letters []string
	if !value.Is[*lang.Name](a.Expr) {
		letters = slices.DeleteFunc(indeterminateNames(), func(letter string) bool {
			v := in.find(letter)
			return v == nil || value.Is[Poly](v.ref)
		})
	}
	return in.withIndeterminates(a, letters)
}

// EvaluateIn evaluates a lazy argument in which letter, if it has no value, is an indeterminate.
func (in *Interp) EvaluateIn(a *Argument, letter string) (Value, error) {
	if in.find(letter) != nil {
		return in.ResultOf(a)
	}
	return in.withIndeterminates(a, []string{letter})
}

func (in *Interp) withIndeterminates(a *Argument, letters []string) (Value, error) {
	if len(letters) == 0 {
		return in.ResultOf(a)
	}
	return in.evalBinding(a.Expr, letters, value.ListOf(letters, func(letter string) Value { return indeterminate(letter) }))
}
