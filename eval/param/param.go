// Package param describes the parameters of built-in functions.
//
// A declaration reads like the signature that help prints:
//
//	param.List{param.Int("n"), param.Int("k").Optional(), param.Int("first").Default(1).Named()}
package param

import "strings"

// A Param is one parameter. Unless a method says otherwise it is required, and
// is given by position or by name.
type Param struct {
	Name    string
	Type    string   // what it takes, in the words of help: "integer", "polynomial", ...
	Choices []string // the only strings it takes, if any
	Value   any      // its default, or nil

	IsOptional bool
	IsNamed    bool
	IsRest     bool
	IsKeywords bool
	IsLazy     bool
	IsSummed   bool
}

// A List is a built-in's parameters, in order.
type List []Param

// Of returns a parameter whose type is put in words, such as "code" or "integer or polynomial".
func Of(name, kind string) Param { return Param{Name: name, Type: kind} }

// Any returns a parameter that takes any value.
func Any(name string) Param { return Of(name, "any value") }

// Int returns a parameter that takes an integer.
func Int(name string) Param { return Of(name, "integer") }

// Number returns a parameter that takes an integer, a fraction or a decimal.
func Number(name string) Param { return Of(name, "number") }

// Bool returns a parameter that takes true or false.
func Bool(name string) Param { return Of(name, "true or false") }

// String returns a parameter that takes a string.
func String(name string) Param { return Of(name, "string") }

// Bytes returns a parameter that takes a byte string, or text as UTF-8.
func Bytes(name string) Param { return Of(name, "bytes or string") }

// Field returns a parameter that takes a field.
func Field(name string) Param { return Of(name, "field") }

// Elem returns a parameter that takes an element of a field.
func Elem(name string) Param { return Of(name, "element") }

// Poly returns a parameter that takes a polynomial.
func Poly(name string) Param { return Of(name, "polynomial") }

// Word returns a parameter that takes a word, or a list of its symbols.
func Word(name string) Param { return Of(name, "word") }

// Matrix returns a parameter that takes a matrix, or a list of its rows.
func Matrix(name string) Param { return Of(name, "matrix") }

// Items returns a parameter that takes a list, or a range, word or anything else that has items.
func Items(name string) Param { return Of(name, "list") }

// Func returns a parameter that takes a function.
func Func(name string) Param { return Of(name, "function") }

// Choice returns a parameter that takes one of the given strings.
func Choice(name string, choices ...string) Param {
	return Param{Name: name, Type: `"` + strings.Join(choices, `", "`) + `"`, Choices: choices}
}

// Optional returns p as a parameter that may be left out.
func (p Param) Optional() Param {
	p.IsOptional = true
	return p
}

// Default returns p as a parameter that is value, an int, bool or string, when left out.
func (p Param) Default(value any) Param {
	p.Value = value
	return p.Optional()
}

// Named returns p as an optional parameter that is only given by name.
func (p Param) Named() Param {
	p.IsNamed = true
	return p.Optional()
}

// Rest returns p as a parameter that gathers the remaining unnamed arguments in a list.
func (p Param) Rest() Param {
	p.IsRest = true
	return p.Optional()
}

// Keywords returns p as a parameter that gathers named arguments of any name in a record.
func (p Param) Keywords() Param {
	p.IsKeywords = true
	return p.Named()
}

// Summed returns p as a list of which only the sum matters, so that some items may come added up already.
func (p Param) Summed() Param {
	p.IsSummed = true
	return p
}

// Lazy returns p as a parameter whose argument the built-in evaluates itself.
func (p Param) Lazy() Param {
	p.IsLazy = true
	return p
}
