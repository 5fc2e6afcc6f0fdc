package value

import (
	"cmp"
	"slices"
	"unsafe"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
)

// A Buffer is the storage of a list, string or byte string that is growing, with its spare capacity.
// Values that share its earlier items are shorter, so they never see the new ones.
type Buffer struct {
	items List
	bytes []byte
}

// IsJoinable reports whether v is a list, a string or a byte string.
func IsJoinable(v Value) bool { return Joins(v, v) }

// Joins reports whether head and tail are both lists, strings or byte strings.
func Joins(head, tail Value) bool {
	switch head.(type) {
	case List:
		return Is[List](tail)
	case string:
		return Is[string](tail)
	case Bytes:
		return Is[Bytes](tail)
	}
	return false
}

// bytesOf returns the storage of a string or byte string, which must not be changed.
func bytesOf(v Value) []byte {
	if s, ok := v.(string); ok {
		return unsafe.Slice(unsafe.StringData(s), len(s))
	}
	data, _ := v.(Bytes)
	return data
}

// Length returns the items of a list, or the bytes of a string or byte string.
func Length(v Value) int {
	if list, ok := v.(List); ok {
		return len(list)
	}
	return len(bytesOf(v))
}

func isSameSlice[T any](a, b []T) bool { return len(a) == len(b) && len(a) > 0 && &a[0] == &b[0] }

// Holds reports whether v is all that b holds.
func (b *Buffer) Holds(v Value) bool {
	if list, ok := v.(List); ok {
		return isSameSlice(list, b.items)
	}
	return isSameSlice(bytesOf(v), b.bytes)
}

// Join returns head + tail, which [Joins] takes, and holds it. It copies head unless it holds that.
// With reuse, nothing else refers to head. It changes nothing if it fails.
func (b *Buffer) Join(cx Context, head, tail Value, reuse bool) (_ Value, err error) {
	if list, ok := head.(List); ok {
		more := tail.(List)
		if err = CheckItems(len(list) + len(more)); err == nil {
			b.items, err = join(cx, b.items, list, more)
		}
		if err != nil {
			return nil, err
		}
		return Rebox(head, slices.Clip(b.items), reuse), nil
	}
	data, more := bytesOf(head), bytesOf(tail)
	if len(more) > limit.Bytes-len(data) {
		return nil, limit.CheckBytes("the string", float64(len(data))+float64(len(more)), 8)
	}
	if b.bytes, err = join(cx, b.bytes, data, more); err != nil {
		return nil, err
	}
	if Is[string](head) {
		return unsafe.String(unsafe.SliceData(b.bytes), len(b.bytes)), nil // in a new box: see [Rebox]
	}
	return Rebox(head, Bytes(slices.Clip(b.bytes)), reuse), nil
}

// Push adds an item to a list that nothing else refers to, in its own box, if b holds it and has room.
func (b *Buffer) Push(list, item Value) bool {
	if !isSameSlice(list.(List), b.items) || len(b.items) >= min(cap(b.items), limit.Items) {
		return false
	}
	b.items = append(b.items, item)
	*(*List)(box(list)) = slices.Clip(b.items)
	return true
}

// Extend returns head + tail, if b holds head and has room.
func (b *Buffer) Extend(head, tail string) (string, bool) {
	if !isSameSlice(unsafe.Slice(unsafe.StringData(head), len(head)), b.bytes) || len(tail) > min(cap(b.bytes), limit.Bytes)-len(head) {
		return "", false
	}
	b.bytes = append(b.bytes, tail...)
	return unsafe.String(unsafe.SliceData(b.bytes), len(b.bytes)), true
}

func join[S ~[]T, T any](cx Context, held, head, tail S) (S, error) {
	length, isHeld := len(head)+len(tail), isSameSlice(held, head)
	if isHeld && length <= cap(held) {
		return append(held, tail...), nil
	}
	room := length
	if isHeld {
		room = roomFor(length, int(unsafe.Sizeof(tail[0])))
	}
	if err := cmp.Or(cx.Context().Err(), cx.Reserve(length*int(unsafe.Sizeof(tail[0])))); err != nil {
		return held, err
	}
	return append(append(make(S, 0, room), head...), tail...), nil
}

// roomFor returns the capacity for a growing value of n units of that size: twice that, until it is a large part of memory.
func roomFor(n, size int) int {
	const large = 16 << 20
	return n + max(min(n, large/size), n/4)
}

// Trim returns list[lo:hi], where nothing else refers to list, and holds it.
func (b *Buffer) Trim(list List, lo, hi int) List {
	if !b.Holds(list) {
		b.items = list
	}
	clear(list[:lo])
	clear(list[hi:])
	if b.items = b.items[lo:hi]; len(b.items) < cap(b.items)/4 {
		b.items = slices.Clone(b.items)
	}
	return slices.Clip(b.items)
}

// WordIn returns the word in v's box, or nil if v is no word. Only one that nothing else refers to may be changed.
func WordIn(v Value) *field.Vec {
	if !Is[field.Vec](v) {
		return nil
	}
	return (*field.Vec)(box(v))
}

// PolyIn returns the polynomial in v's box, which must not be changed, or nil if v is none.
func PolyIn(v Value) *Poly {
	if !Is[Poly](v) {
		return nil
	}
	return (*Poly)(box(v))
}

// Stretch adds zeros to w up to n symbols, if its storage, to which nothing else refers, has room.
func Stretch(w *field.Vec, n int) bool {
	f, words := w.Field(), w.Words()
	needed := f.Words(n)
	if needed > cap(words) {
		return false
	}
	if needed > len(words) {
		clear(words[len(words):needed])
	}
	*w = f.ViewWithRoom(words, n)
	return true
}

// Lengthen returns w with zeros added up to n symbols. With inPlace, nothing else refers to w's storage, which it reuses.
func Lengthen(cx Context, w field.Vec, n int, inPlace bool) (field.Vec, error) {
	if inPlace && Stretch(&w, n) {
		return w, nil
	}
	f, words := w.Field(), w.Words()
	needed := f.Words(n)
	room := needed
	if inPlace {
		room = roomFor(needed, wordBytes)
	}
	if err := cmp.Or(cx.Context().Err(), cx.Reserve(needed*wordBytes)); err != nil {
		return w, err
	}
	return f.ViewWithRoom(append(make([]uint64, 0, room), words...), n), nil
}
