package eval

import (
	"math/big"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// This file is the language's own operations and conversions, for built-ins and objects to use.

// Operate returns x op y, for Add, Subtract, Multiply, Divide, Quotient, Mod or Power.
// It records no working.
func (e *Env) Operate(op lang.Op, x, y Value) (Value, error) { return e.in.OperateQuietly(op, x, y) }

// SumOfInts returns the sum of a list if its items, and all sums of them, are machine integers that can draw no warning.
func (e *Env) SumOfInts(items List) (sum int, ok bool) {
	sizes, heedsHex := uint(0), !e.in.Current.IsPrime()
	for _, item := range items {
		n, ok := item.(int)
		if !ok || heedsHex && value.MayDoubt(item) {
			return 0, false
		}
		sum, sizes = sum+n, sizes|uint(max(n, -n))
	}
	return sum, bits.Len(sizes)+bits.Len(uint(len(items))) < bits.UintSize
}

// Equal returns x == y. Values of unlike kinds, or over unrelated fields, give an error.
func (e *Env) Equal(x, y Value) (bool, error) { return e.in.Equal(x, y) }

// Compare orders two values for sorting: numbers by size, elements by label,
// polynomials by degree and then label, and strings, words and lists as in a dictionary.
func (e *Env) Compare(x, y Value) (int, error) { return e.in.Compare(x, y) }

// Contains returns "item in whole".
func (e *Env) Contains(whole, item Value) (bool, error) {
	return e.in.Contains(arith.Operand{Value: whole}, arith.Operand{Value: item})
}

// Position returns where item first occurs among whole's items, or -1.
func (e *Env) Position(whole, item Value) (int, error) {
	return e.in.Position(arith.Operand{Value: whole}, arith.Operand{Value: item})
}

// Apply calls a function, polynomial or field. The result is nil if the function returns nothing.
func (e *Env) Apply(callee Value, values ...Value) (Value, error) {
	return e.in.Apply(callee, values...)
}

// Attr returns v.name.
func (e *Env) Attr(v Value, name string) (Value, error) { return e.in.Attr(v, name) }

// Dot returns the inner product of two words of one length and field.
func (e *Env) Dot(u, v field.Vec) (field.Elem, error) { return e.in.Dot(u, v) }

// NewRange returns the integers from lo to hi, both included: a Range, or a List if they are large.
func (e *Env) NewRange(lo, hi, step *big.Int) (Value, error) {
	return value.NewRange(e.in, lo, hi, step)
}

// Rebuild returns items, taken from original, as a value of the same kind: a
// word, matrix, string or byte string, and otherwise a list.
func (e *Env) Rebuild(original Value, items List) (Value, error) {
	return value.Rebuild(e.in, original, items)
}

// TypedBase returns the base, 2, 8, 10 or 16, in which an integer was typed, however it has
// been named or passed on since. A byte of a byte string counts as 16. For any other value it is 0.
func (e *Env) TypedBase(v Value) int { return value.TypedBase(v) }

// ToList returns the items of anything that has them. They must not be changed.
func (e *Env) ToList(v Value) (List, error) { return e.in.ToList(v) }

// ToInts returns a list or range of integers of machine size. One integer counts as a list of one.
func (e *Env) ToInts(v Value) ([]int, error) { return e.in.ToInts(v) }

// ToSymbol reads v as a symbol of a word over f, where an integer is a label.
func (e *Env) ToSymbol(v Value, f *field.Field) (field.Elem, error) { return e.in.ToSymbol(v, f) }

// ToPoly reads v as a polynomial over f. A number or an element is a constant.
func (e *Env) ToPoly(v Value, f *field.Field) (poly.Poly, error) {
	return e.in.ToPoly(arith.Operand{Value: v}, f)
}

// ToWord returns a word over f, from a word, a matrix of one row or column, or a
// list, range or byte string of symbols. It must not be changed.
func (e *Env) ToWord(v Value, f *field.Field) (field.Vec, error) { return e.in.ToWord(v, f) }

// ToMatrix returns a matrix over f, from a matrix, a list of rows, or one row. It must not be changed.
func (e *Env) ToMatrix(v Value, f *field.Field) (*matrix.Matrix, error) { return e.in.ToMatrix(v, f) }

// Label returns the label of x, which F(n) reads back.
func (e *Env) Label(x field.Value) (*big.Int, error) { return e.in.Label(x) }

// GF returns the field of q elements with the default modulus.
func (e *Env) GF(q *big.Int) (*field.Field, error) { return e.in.GF(q) }

// CachedField returns the field that build made for this key earlier in the session,
// or builds it now.
func (e *Env) CachedField(key string, build func() (*field.Field, error)) (*field.Field, error) {
	return e.in.CachedField(key, build)
}

// Embedding returns the embedding of sub in super.
func (e *Env) Embedding(sub, super *field.Field) (*galois.Embedding, error) {
	return e.in.Embedding(sub, super)
}

// CommonField returns the largest of the fields of the values and their items,
// which must contain the rest, or the current field if none has one.
func (e *Env) CommonField(values ...Value) (*field.Field, error) { return e.in.CommonField(values...) }

// Move returns an element, polynomial, word or matrix over f:
// up into an extension, or down into a subfield where it lies. Other values are unchanged.
func (e *Env) Move(v Value, f *field.Field) (Value, error) { return e.in.Move(v, f) }

// Sequence returns v's items without listing them: the symbols of a word, the
// rows of a matrix, the characters of a string, the elements of a field.
func (e *Env) Sequence(v Value) (Sequence, error) { return value.Items(e.in, v) }

// Quotient returns F[x]/(modulus): a field if the modulus is irreducible, and else a [*Ring].
func (e *Env) Quotient(modulus Poly) (Value, error) {
	return e.in.Quotient(modulus.Poly, value.Variable(modulus))
}
