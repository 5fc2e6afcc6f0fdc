package value

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// A Kind is a class of values. The other interfaces in this file are what its values may do.
type Kind interface {
	Name(v Value) string
}

// Of returns the kind of v, or nil for an object, whose kind only a [Context] knows.
func Of(v Value) Kind {
	switch v.(type) {
	case int, *big.Int, *big.Rat, Decimal, float64:
		return numberKind{}
	case bool:
		return booleanKind{}
	case string:
		return stringKind{}
	case Bytes:
		return bytesKind{}
	case List:
		return listKind{}
	case Range:
		return rangeKind{}
	case *field.Field:
		return fieldKind{}
	case field.Value:
		return elementKind{}
	case Poly:
		return polyKind{}
	case field.Vec:
		return wordKind{}
	case Erased:
		return erasedKind{}
	case *matrix.Matrix:
		return matrixKind{}
	}
	return nil
}

// A Sequential kind has items, so it can be counted, indexed, sliced, unpacked and looped over.
type Sequential interface {
	Items(cx Context, v Value) (Sequence, error)
}

// A Rebuilder makes a value of its own kind from some of the items of one. Other slices are lists.
type Rebuilder interface {
	Rebuild(cx Context, original Value, items List) (Value, error)
}

// An Indexer answers v[indexes] in its own way. The result never shares v's storage.
type Indexer interface {
	Index(cx Context, v Value, indexes List) (Value, error)
}

// An Assigner returns v with item at the indexes. With inPlace, nothing else sees v,
// and its storage may be reused. It changes nothing if it fails.
type Assigner interface {
	Assign(cx Context, v Value, indexes List, item Value, inPlace bool) (Value, error)
}

// An Attributed kind answers v.name with anything that [Adopt] takes, or nil for a name that it lacks.
type Attributed interface {
	Attr(cx Context, v Value, name string) (Value, error)
	AttrNames(v Value) []string
}

// A Shown kind prints as a tree of package display; any other is its own tree. inner gives the tree of a part.
type Shown interface {
	Tree(v Value, inner func(Value) any) any
}

// A Sized kind reports the bytes that v holds, apart from those of its parts.
type Sized interface {
	Size(v Value) int
}

// A Holder keeps other values in memory.
type Holder interface {
	Parts(v Value) List
}

// A Context is what kinds need of a session.
type Context interface {
	Context() context.Context
	// Kind is [Of] for any value.
	Kind(v Value) Kind
	// Erasure returns the symbol ? of a word.
	Erasure() Value
	// Charge accounts for a value that has been made, and Reserve for bytes that are about to be.
	Charge(v Value) error
	Reserve(bytes int) error
	Brief(v Value) string
	Texts() *Texts

	ToList(v Value) (List, error)
	ToInts(v Value) ([]int, error)
	ToSymbol(v Value, f *field.Field) (field.Elem, error)
	ToWord(v Value, f *field.Field) (field.Vec, error)
	ToMatrix(v Value, f *field.Field) (*matrix.Matrix, error)
	WordOfSymbols(symbols List, f *field.Field) (Value, error)
	Widen(f *field.Field, v Value) (*field.Field, error)
	MoveWord(w field.Vec, f *field.Field) (field.Vec, error)
	MoveMatrix(m *matrix.Matrix, f *field.Field) (*matrix.Matrix, error)
	BuildMatrix(f *field.Field, rows, cols int, row func(i int) (field.Vec, error)) (*matrix.Matrix, error)
}

// AttrNames lists v's attributes.
func AttrNames(v Value) []string {
	if kind, ok := Of(v).(Attributed); ok {
		return kind.AttrNames(v)
	}
	if o, ok := v.(interface{ AttrNames() []string }); ok {
		return o.AttrNames()
	}
	return nil
}
