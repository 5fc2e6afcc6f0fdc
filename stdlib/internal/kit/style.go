package kit

import (
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/store"
)

// mostDigits bounds the significant digits that can be asked for.
const mostDigits = 10000

func StyleParams() param.List {
	return param.List{
		param.Choice("terms", "descending", "ascending").Named(),
		param.Bool("signed").Named(),
		param.Choice("notation", "auto", "power", "poly", "int", "hex", "digits").Named(),
		param.String("var").Named(),
		param.Int("group").Named(),
		param.Bool("quotes").Named(),
		param.Int("digits").Named(),
		param.Of("steps", `integer or "all"`).Named(),
	}
}

// A Restyling is the settings that a call gave.
type Restyling struct {
	Style display.Style
	Given map[string]bool
}

func RestylingArgs(c *eval.Call) Restyling {
	r := Restyling{Given: map[string]bool{}}
	for _, p := range StyleParams() {
		if r.Given[p.Name] = c.Has(p.Name); c.Has(p.Name) {
			r.read(c, p.Name)
		}
	}
	return r
}

func (r *Restyling) read(c *eval.Call, name string) {
	switch s := &r.Style; name {
	case "terms":
		s.Ascending = c.String(name) == "ascending"
	case "signed":
		s.Signed = c.Bool(name)
	case "notation":
		if c.String(name) != "auto" {
			s.Notation = field.Notation(c.String(name))
		}
	case "var":
		if s.Var = c.String(name); s.Var != "" && !store.IsName(s.Var) {
			c.Fail(name, report.Errorf("%q cannot name an indeterminate", eval.Clip(s.Var)).Hint(`use a name such as "D" or "λ"`))
		}
	case "group":
		s.Group = c.IntIn(name, 0, math.MaxInt)
	case "quotes":
		s.Bare = !c.Bool(name)
	case "digits":
		s.Digits = c.IntIn(name, 0, mostDigits)
	case "steps":
		if word, ok := c.Value(name).(string); ok && word == "all" || c.Value(name) == true {
			s.Steps = display.AllSteps
		} else if eval.IsInteger(c.Value(name)) {
			s.Steps = c.IntIn(name, 2, limit.Steps)
		} else {
			c.Fail(name, c.Wrong(name))
		}
	}
}

// Apply returns s with the given settings changed.
func (r Restyling) Apply(s display.Style) display.Style {
	replaceIf(r.Given["terms"], &s.Ascending, r.Style.Ascending)
	replaceIf(r.Given["signed"], &s.Signed, r.Style.Signed)
	replaceIf(r.Given["notation"], &s.Notation, r.Style.Notation)
	replaceIf(r.Given["notation"], &s.Primes, r.Style.Primes)
	replaceIf(r.Given["var"], &s.Var, r.Style.Var)
	replaceIf(r.Given["group"], &s.Group, r.Style.Group)
	replaceIf(r.Given["quotes"], &s.Bare, r.Style.Bare)
	replaceIf(r.Given["digits"], &s.Digits, r.Style.Digits)
	replaceIf(r.Given["steps"], &s.Steps, r.Style.Steps)
	return s
}

func replaceIf[T any](given bool, setting *T, value T) {
	if given {
		*setting = value
	}
}
