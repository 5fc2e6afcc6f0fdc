// Package eval runs gfrepl programs.
//
// A [Session] runs source text. The functions that a program can call are
// declared elsewhere, each as a [Builtin], and see the interpreter through a [Call].
// A value of a new kind is an [Object].
package eval

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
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

type (
	// Bytes is a byte string, a []byte.
	Bytes = value.Bytes
	// A Decimal is an exact number that prints with a decimal point. Its one field is Rat, a *big.Rat.
	Decimal = value.Decimal
	// A Poly embeds a poly.Poly, and has in Var the name of its indeterminate. An empty Var is written x.
	Poly = value.Poly
	// Erased is a Word, a field.Vec, that is zero at the erasures, and their Positions, ascending. It has at least one.
	Erased = value.Erased
	// A List is a []Value. It is a [Sequence].
	List = value.List
	// A Range is the Count integers First, First + Step, ... It is a [Sequence].
	Range = value.Range
)

// MaxNesting bounds how deep lists nest where they are printed or compared.
const MaxNesting = value.MaxNesting

// Kind names what v is, as type(v) does: "integer", "word", "polynomial", ...
func Kind(v Value) string { return value.Name(v) }

// Describe returns v's kind with its article, for a message: "an integer", "a word".
func Describe(v Value) string { return value.Describe(v) }

// ListOf returns the list of convert(item) for each item.
func ListOf[T any](items []T, convert func(T) Value) List { return value.ListOf(items, convert) }

// Elements returns the list of the given elements of f.
func Elements(f *field.Field, elems []field.Elem) List {
	return ListOf(elems, func(x field.Elem) Value { return f.Value(x) })
}

// Adopt turns a Go result into a Value. Besides Values it takes int64, uint64,
// any *big.Int or *big.Rat, []byte and poly.Poly, which is written in variable,
// and slices of Values and of these. Results of built-ins, attributes and
// operators pass through it, so they rarely need to call it.
func Adopt(v any, variable string) Value { return value.Adopt(v, variable) }

// AsInteger returns v if it is an integer. The result must not be changed.
func AsInteger(v Value) (*big.Int, bool) { return value.AsInteger(v) }

// AsNumber returns v exactly if it is a number of any kind. The result must not be changed.
func AsNumber(v Value) (*big.Rat, bool) { return value.AsNumber(v) }

// IsInteger reports whether v is an integer.
func IsInteger(v Value) bool { return value.IsInteger(v) }

// IsNumber reports whether v is an integer, a fraction or a decimal.
func IsNumber(v Value) bool { return value.IsNumber(v) }

// ToBigInt returns an integer, or a whole decimal such as 1e6. It must not be changed.
func ToBigInt(v Value) (*big.Int, error) { return value.ToBigInt(v) }

// ToInt is ToBigInt for an integer of machine size.
func ToInt(v Value) (int, error) { return value.ToInt(v) }

// ToRat returns a number exactly. It must not be changed.
func ToRat(v Value) (*big.Rat, error) { return value.ToRat(v) }

// FieldOver returns the field that v is over, or nil if it has none. A list has none.
func FieldOver(v Value) *field.Field { return value.FieldOver(v) }

// AttrNames lists v's attributes.
func AttrNames(v Value) []string { return value.AttrNames(v) }

// WithErasures returns the word w with the given positions, in ascending order, erased.
// It takes w over, and zeroes those positions.
func WithErasures(w field.Vec, positions []int) Value { return value.WithErasures(w, positions) }

// CheckItems refuses a list of n items if that is too many.
func CheckItems(n int) error { return value.CheckItems(n) }

// CheckScan refuses to go through n items if that is too many.
func CheckScan(n int) error { return value.CheckScan(n) }

// IsFunction reports whether v is a built-in, or a function written in the language.
func IsFunction(v Value) bool { return arith.IsFunction(v) }
