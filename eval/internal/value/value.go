// Package value holds the kinds of value of the language, and what each can do.
//
// A value is a plain Go value, which cannot be given methods, so its [Kind] stands
// for it: the kind says what the value can do by the small interfaces that it has.
package value

import (
	"math/big"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
)

// A Value is a value of the language, and is never changed once made. It is one of the
// types that [Of] knows, an object, or nil for the result of a function that returns nothing.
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

// Erased is a word with at least one erasure.
type Erased struct {
	Word      field.Vec // zero at the erasures
	Positions []int     // ascending
}

// A List is a sequence of any values.
type List []Value

// A Range is the Count integers First, First + Step, ...
type Range struct{ First, Step, Count int }

// An object is a value from outside this package, such as a code or a key.
type object interface{ Kind() string }

// Name says what v is, as type(v) does. It is for the user: code asks the [Kind].
func Name(v Value) string {
	if kind := Of(v); kind != nil {
		return kind.Name(v)
	}
	if o, ok := v.(object); ok {
		return o.Kind()
	}
	return "nothing"
}

// Describe returns v's kind with its article, for a message: "an integer", "a word".
func Describe(v Value) string {
	if _, ok := v.(Erased); ok {
		return "a word with erasures"
	}
	return WithArticle(Name(v))
}

// WithArticle returns the noun with "a" or "an".
func WithArticle(noun string) string {
	switch {
	case noun == "nothing" || noun == "":
		return noun
	case strings.ContainsRune("aeiouAEIOU", rune(noun[0])):
		return "an " + noun
	}
	return "a " + noun
}

// Is reports whether v is a T.
func Is[T any](v Value) bool {
	_, ok := v.(T)
	return ok
}

// FieldOver returns the field that v is over, or nil if it has none. A list has none.
func FieldOver(v Value) *field.Field {
	switch v := v.(type) {
	case int:
	case field.Value:
		return v.Field
	case Erased:
		return v.Word.Field()
	case interface{ Field() *field.Field }:
		return v.Field()
	}
	return nil
}

// IsWord reports whether v is a word, with or without erasures.
func IsWord(v Value) bool { return Is[field.Vec](v) || Is[Erased](v) }

// IsBlock reports whether v can stand for several entries of a word or matrix.
func IsBlock(v Value) bool {
	switch v.(type) {
	case field.Vec, Erased, *matrix.Matrix, List, Range:
		return true
	}
	return false
}

// IsMatrixLike reports whether v is a matrix or a list of rows.
func IsMatrixLike(v Value) bool {
	list, isList := v.(List)
	return Is[*matrix.Matrix](v) || isList && HoldsRows(list)
}

// HoldsRows reports whether a list is to be read as a matrix rather than as a word.
func HoldsRows(list List) bool {
	if len(list) == 0 {
		return false
	}
	switch list[0].(type) {
	case List, Range, field.Vec, Bytes:
		return true
	}
	return false
}
