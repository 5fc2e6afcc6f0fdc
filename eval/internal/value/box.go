package value

import (
	"math"
	"unsafe"

	"gfrepl/algebra/field"
)

// Go allocates a box for each value that it puts in an interface. This file makes fewer.

// An emptyInterface is how Go lays out a value of type any.
type emptyInterface struct{ dynamicType, data unsafe.Pointer }

// box returns where v's content lies, which all copies of v share.
func box(v Value) unsafe.Pointer { return (*emptyInterface)(unsafe.Pointer(&v)).data }

// SameBox reports whether v and w are copies of one value. Small integers may share a box unless they are [Typed].
func SameBox(v, w Value) bool { return box(v) == box(w) }

// inBox returns the value of the model's type that lies at an address.
func inBox(model Value, content unsafe.Pointer) Value {
	(*emptyInterface)(unsafe.Pointer(&model)).data = content
	return model
}

// Rebox returns v as a value. With reuse, nothing else refers to old, whose box it takes over if that has a T.
// It takes no string: a call that returns one is taken to keep nothing, though it may have returned the very box.
func Rebox[T List | Bytes | field.Vec | Poly](old Value, v T, reuse bool) Value {
	if !reuse || !Is[T](old) || IsJoinable(old) && Length(old) == 0 { // Go shares one box among empty values
		return v
	}
	*(*T)(box(old)) = v
	return old
}

// IntBoxes makes values of machine integers, with one allocation for several.
type IntBoxes struct {
	block *[SmallBytes / wordBytes]int // so that a box which outlives the others is still a small value
	left  int
}

// Box returns n as a value.
func (b *IntBoxes) Box(n int) Value {
	if uint(n) <= math.MaxUint8 {
		return n // which Go does not allocate
	}
	if b.left == 0 {
		b.block, b.left = new([len(b.block)]int), len(b.block)
	}
	b.left--
	b.block[b.left] = n
	return inBox(0, unsafe.Pointer(&b.block[b.left]))
}

// ElementBoxes makes values of elements. Those with small labels share the boxes that it made last.
type ElementBoxes struct{ latest *[256]*field.Value }

// Box returns x as a value.
func (b *ElementBoxes) Box(f *field.Field, x field.Elem) Value {
	label := x.Uint64()
	if label >= uint64(len(b.latest)) || x != field.Label(label) {
		return f.Value(x)
	}
	if b.latest == nil {
		b.latest = new([len(b.latest)]*field.Value)
	}
	known := &b.latest[label]
	if *known == nil || (*known).Field != f {
		*known = new(f.Value(x))
	}
	return inBox(field.Value{}, unsafe.Pointer(*known))
}

// NewWord returns n zeros as a value, and their storage. A short word lies in one allocation with its box.
func NewWord(f *field.Field, n int) (word Value, storage []uint64) {
	switch count := f.Words(n); {
	case count <= 2:
		both := new(withStorage[[2]uint64])
		return both.word(f.View(both.storage[:], n))
	case count <= 8:
		both := new(withStorage[[8]uint64])
		return both.word(f.View(both.storage[:], n))
	}
	w := f.NewVec(n)
	return w, w.Words()
}

type withStorage[Array any] struct {
	field.Vec
	storage Array
}

func (b *withStorage[Array]) word(w field.Vec) (Value, []uint64) {
	b.Vec = w
	return inBox(field.Vec{}, unsafe.Pointer(b)), w.Words()
}
