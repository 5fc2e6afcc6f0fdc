// Package eval runs gfrepl programs. It holds the values, the scopes, the
// operators and the rules by which integers, elements and fields mix.
//
// A [Session] runs source text. The functions that a program can call are
// declared elsewhere, each as a [Builtin], and see the interpreter through a [Call].
package eval

import (
	"math/big"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// A Value is a value of the language, and is never changed once made. It is one of
//
//	bool, string, [Bytes]
//	int, or *big.Int if it does not fit
//	*big.Rat (never a whole number), [Decimal], float64 (an approximation)
//	*field.Field, field.Value, [Poly], field.Vec (a word), [Erased], *matrix.Matrix
//	[List], [Range], or any [Object]
//
// or nil, for the result of a function that returns nothing.
type Value = any

// Bytes is a byte string.
type Bytes []byte

// A Decimal is an exact number that prints with a decimal point.
type Decimal struct{ Rat *big.Rat }

// A Poly is a polynomial with the name of its indeterminate. An empty Var is written x.
type Poly struct {
	poly.Poly
	Var string
}

// variable returns the name that p is written in.
func (p Poly) variable() string { return p.Field().Indeterminate(p.Var) }

// Erased is a word with at least one erasure.
type Erased struct {
	Word      field.Vec // zero at the erasures
	Positions []int     // ascending
}

// A List is a sequence of any values.
type List []Value

// A Range is the Count integers First, First + Step, ...
type Range struct{ First, Step, Count int }

// Kind names what v is, as type(v) does: "integer", "word", "polynomial", ...
func Kind(v Value) string {
	switch v := v.(type) {
	case bool:
		return "boolean"
	case string:
		return "string"
	case Bytes:
		return "byte string"
	case int, *big.Int:
		return "integer"
	case *big.Rat:
		return "fraction"
	case Decimal, float64:
		return "decimal"
	case *field.Field:
		return "field"
	case field.Value:
		return "element"
	case Poly:
		return "polynomial"
	case field.Vec, Erased:
		return "word"
	case *matrix.Matrix:
		return "matrix"
	case List:
		return "list"
	case Range:
		return "range"
	case Object:
		return v.Kind()
	}
	return "nothing"
}

// Describe returns v's kind with its article, for a message: "an integer", "a word".
func Describe(v Value) string {
	if _, ok := v.(Erased); ok {
		return "a word with erasures"
	}
	return withArticle(Kind(v))
}

func withArticle(noun string) string {
	switch {
	case noun == "nothing" || noun == "":
		return noun
	case strings.ContainsRune("aeiouAEIOU", rune(noun[0])):
		return "an " + noun
	}
	return "a " + noun
}

// ListOf returns the list of convert(item) for each item.
func ListOf[T any](items []T, convert func(T) Value) List {
	list := make(List, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}

// Elements returns the list of the given elements of f.
func Elements(f *field.Field, elems []field.Elem) List {
	return ListOf(elems, func(x field.Elem) Value { return f.Value(x) })
}

// Adopt turns a Go result into a Value. Besides Values it takes int64, uint64,
// any *big.Int or *big.Rat, []byte and poly.Poly, which is written in variable,
// and slices of Values and of these. Results of built-ins, attributes and
// operators pass through it, so they rarely need to call it.
func Adopt(v any, variable string) Value {
	switch v := v.(type) {
	case int64:
		return fromInt64(v)
	case uint64:
		return fromBig(new(big.Int).SetUint64(v))
	case *big.Int:
		return fromBig(v)
	case *big.Rat:
		return fromRat(v)
	case []byte:
		return Bytes(v)
	case poly.Poly:
		return Poly{v, variable}
	case []any:
		return adoptAll(v, variable)
	case []int:
		return adoptAll(v, variable)
	case [][]int:
		return adoptAll(v, variable)
	case []bool:
		return adoptAll(v, variable)
	case []string:
		return adoptAll(v, variable)
	case []float64:
		return adoptAll(v, variable)
	case []*big.Int:
		return adoptAll(v, variable)
	case []*big.Rat:
		return adoptAll(v, variable)
	case []*field.Field:
		return adoptAll(v, variable)
	case []field.Value:
		return adoptAll(v, variable)
	case []field.Vec:
		return adoptAll(v, variable)
	case []poly.Poly:
		return adoptAll(v, variable)
	case []*matrix.Matrix:
		return adoptAll(v, variable)
	}
	return v
}

func adoptAll[T any](items []T, variable string) List {
	return ListOf(items, func(item T) Value { return Adopt(item, variable) })
}

func fromInt64(n int64) Value {
	if int64(int(n)) == n {
		return int(n)
	}
	return big.NewInt(n)
}

func fromBig(n *big.Int) Value {
	if n.IsInt64() {
		return fromInt64(n.Int64())
	}
	return n
}

func fromRat(r *big.Rat) Value {
	if r.IsInt() {
		return fromBig(r.Num())
	}
	return r
}

// AsInteger returns v if it is an integer. The result must not be changed.
func AsInteger(v Value) (*big.Int, bool) {
	switch v := v.(type) {
	case int:
		return big.NewInt(int64(v)), true
	case *big.Int:
		return v, true
	}
	return nil, false
}

// AsNumber returns v exactly if it is a number of any kind. The result must not be changed.
func AsNumber(v Value) (*big.Rat, bool) {
	switch v := v.(type) {
	case int:
		return new(big.Rat).SetInt64(int64(v)), true
	case *big.Int:
		return new(big.Rat).SetInt(v), true
	case *big.Rat:
		return v, true
	case Decimal:
		return v.Rat, true
	case float64:
		r := new(big.Rat).SetFloat64(v)
		return r, r != nil
	}
	return nil, false
}

// IsInteger reports whether v is an integer.
func IsInteger(v Value) bool {
	switch v.(type) {
	case int, *big.Int:
		return true
	}
	return false
}

// IsNumber reports whether v is an integer, a fraction or a decimal.
func IsNumber(v Value) bool {
	switch v.(type) {
	case int, *big.Int, *big.Rat, Decimal, float64:
		return true
	}
	return false
}
