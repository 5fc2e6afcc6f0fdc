package interp

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
)

// A cell is a value as nodes return it and variables hold it. Machine integers and
// elements need no allocation there. The zero cell is nothing, as a function may return.
type cell struct {
	ref Value
	n   uint64
	tag tag
}

// A tag says how to read a cell.
type tag uint8

const (
	// boxed is any value, in ref.
	boxed tag = iota
	// plainInt is the integer n. If it was boxed before, ref is that box, which knows how it was typed.
	plainInt
	// notedInt is the same, for an integer whose note may draw a warning: see [value.MayDoubt].
	notedInt
	// element has the label n, and ref is its [labelled] field.
	element
	// interim is a number in the registers, or another [arith.Figure], in ref. Only formulas see one.
	interim
	// monomial has the degree n, and ref is its [*factor]. Only a [sparse] node returns one.
	monomial
	// partialSum is a polynomial, in ref, that only the running chain refers to.
	partialSum
)

// labelled keeps the field of an element from being taken for a value.
type labelled struct{ f *field.Field }

// labelBits is the widest label that a cell holds.
const labelBits = 64

func intCell(n int) cell { return cell{n: uint64(n), tag: plainInt} }

func elementCell(f *field.Field, x field.Elem) cell {
	if f.Width() > labelBits {
		return cell{ref: f.Value(x)}
	}
	return cell{labelled{f}, x.Uint64(), element}
}

func cellOf(v Value) cell {
	n, ok := v.(int)
	switch {
	case !ok:
		return cell{ref: v}
	case value.MayDoubt(v):
		return cell{v, uint64(n), notedInt}
	}
	return cell{v, uint64(n), plainInt}
}

func (c cell) int() int { return int(c.n) }

func (c cell) isInt() bool { return c.tag == plainInt || c.tag == notedInt }

func (c cell) isNothing() bool { return c.tag == boxed && c.ref == nil }

// A sort says which of the quick paths may take a value. Of two operands, the later sort decides.
type sort uint8

const (
	scalarSort sort = iota // also booleans and strings, which are only compared
	figureSort
	wordSort
	polySort
	otherSort
)

func (c cell) sort() sort {
	switch {
	case c.tag == interim:
		return figureSort
	case c.tag > interim:
		return otherSort
	case c.tag != boxed:
		return scalarSort
	}
	return sortOf(c.ref)
}

func sortOf(v Value) sort {
	switch v.(type) {
	case field.Value, bool, string:
		return scalarSort
	case *big.Int, *big.Rat, value.Decimal, float64:
		return figureSort
	case field.Vec:
		return wordSort
	case Poly:
		return polySort
	}
	return otherSort
}

func (c cell) figure() arith.Figure {
	if c.isInt() {
		return arith.Figure{N: c.int()}
	}
	return arith.Figure{Ref: c.ref}
}

func figureCell(x arith.Figure) cell {
	if x.Ref == nil {
		return intCell(x.N)
	}
	return cell{ref: x.Ref, tag: interim}
}

// element returns c if it is an element, and else a nil field.
func (c cell) element() (*field.Field, field.Elem) {
	if c.tag == element {
		return c.ref.(labelled).f, field.Label(c.n)
	}
	x, _ := c.ref.(field.Value)
	return x.Field, x.Elem
}

// box returns c, which is no monomial, as a value.
func (in *Interp) box(c cell) Value {
	if c.tag == boxed {
		return c.ref
	}
	return in.boxScalar(c)
}

func (in *Interp) boxScalar(c cell) Value {
	switch {
	case c.tag == element:
		return in.elementBoxes.Box(c.ref.(labelled).f, field.Label(c.n))
	case c.ref == nil:
		return in.ints.Box(c.int())
	}
	return c.ref
}

// Int returns n as a value, with one allocation for several.
func (in *Interp) Int(n int) Value { return in.ints.Box(n) }

// Element returns x as a value, which may share its box.
func (in *Interp) Element(f *field.Field, x field.Elem) Value { return in.elementBoxes.Box(f, x) }

// IsAtom reports whether v has no storage that an update could change, and keeps no value that has.
func IsAtom(v Value) bool {
	switch v.(type) {
	case nil, bool, int, *big.Int, *big.Rat, value.Decimal, float64, string, value.Range, field.Value, labelled, *field.Field:
		return true
	}
	return false
}
