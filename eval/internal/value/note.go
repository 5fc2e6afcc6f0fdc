package value

import (
	"math"
	"math/big"
	"runtime"
	"slices"
	"unsafe"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/reals"
)

// Go hosts are promised that an integer is an int or a *big.Int, and an approximation a
// float64. Yet a number must remember how it was typed or made, through every variable,
// list and built-in that it passes. So the note lies beside the number in memory, where
// it travels with the interface value and no type assertion sees it. Taking the number out
// of its interface drops the note, which can only cost a warning.

// A notedBox holds an int at an odd address. Go itself aligns every int and
// float64 that it boxes, so an odd address says that a note is there.
type notedBox struct {
	note   any
	base   byte
	number [8]byte
}

// A realBox is the same for a float64, whose note is the number that it stands for.
type realBox struct {
	real   reals.Real
	_      byte
	number [8]byte
}

// canMisalign reports whether the processor reads a number at any address.
const canMisalign = runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64" || runtime.GOARCH == "wasm" || runtime.GOARCH == "386"

// storedAt returns n as a value that lies in a box.
func storedAt[T int | float64](n T, number *[8]byte) Value {
	if !canMisalign {
		return n
	}
	*(*T)(unsafe.Pointer(number)) = n
	return inBox(T(0), unsafe.Pointer(number))
}

func withNote(n int, b *notedBox) Value { return storedAt(n, &b.number) }

// noteBeside returns the box of an int that has a note, or nil.
func noteBeside(v Value) *notedBox {
	if data := box(v); uintptr(data)&1 == 1 {
		return (*notedBox)(unsafe.Add(data, -int(unsafe.Offsetof(notedBox{}.number))))
	}
	return nil
}

// Approximation returns x, which may lie in a [reals.Scratch], as a float64 that remembers it.
func Approximation(x *reals.Real) Value {
	if x.IsMeasured() {
		return x.Float()
	}
	b := new(realBox)
	b.real.Keep(x)
	return storedAt(x.Float(), &b.number)
}

// RealBehind returns the number for which an approximation stands, or nil if v is no more than it shows.
func RealBehind(v Value) *reals.Real {
	if data := box(v); Is[float64](v) && uintptr(data)&1 == 1 {
		return &(*realBox)(unsafe.Add(data, -int(unsafe.Offsetof(realBox{}.number)))).real
	}
	return nil
}

// HexBase is the base of a hex literal, and of a byte of a byte string.
const HexBase = 16

// typedMark, and then the base, follow the digits of a typed big integer in their spare capacity.
const typedMark = big.Word(0x9e3779b97f4a7c15 & math.MaxUint)

// Typed returns the integer n as a value that remembers the base it was typed in.
func Typed(n Value, base int) Value {
	if small, ok := n.(int); ok {
		return withNote(small, &notedBox{base: byte(base)})
	}
	large := n.(*big.Int)
	digits := slices.Concat(large.Bits(), []big.Word{typedMark, big.Word(base)})
	typed := new(big.Int).SetBits(slices.Clip(digits)[:len(large.Bits())])
	if large.Sign() < 0 {
		typed.Neg(typed)
	}
	return typed
}

// Doubted returns the result n of arithmetic on integers that were typed in hex, with
// the element that the same arithmetic gives in a field. It counts as typed in hex too.
func Doubted(n int, element field.Value) Value {
	return withNote(n, &notedBox{note: element, base: HexBase})
}

// DoubtedElement returns the element that [Doubted] gave v.
func DoubtedElement(v Value) (element field.Value, ok bool) {
	if Is[int](v) {
		if b := noteBeside(v); b != nil {
			element, ok = b.note.(field.Value)
		}
	}
	return element, ok
}

// MayDoubt reports whether the int v has a note that arithmetic or a comparison may warn of.
func MayDoubt(v Value) bool {
	b := noteBeside(v)
	return b != nil && b.base%HexBase == 0 // hex, or a box of its own
}

// TypedBase returns the base that [Typed] gave v, or 0.
func TypedBase(v Value) int {
	switch n := v.(type) {
	case int:
		if b := noteBeside(v); b != nil {
			return int(b.base)
		}
	case *big.Int:
		digits := n.Bits()
		if spare := digits[len(digits):cap(digits)]; len(spare) == 2 && spare[0] == typedMark {
			return int(spare[1])
		}
	}
	return 0
}
