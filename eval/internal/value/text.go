package value

import (
	"math"
	"slices"
	"strconv"
	"sync"
	"unicode/utf8"
	"unsafe"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
)

type stringKind struct{}

func (stringKind) Name(Value) string                   { return "string" }
func (stringKind) Size(v Value) int                    { return len(v.(string)) }
func (stringKind) Tree(v Value, _ func(Value) any) any { return display.Quoted(v.(string)) }

func (stringKind) Items(cx Context, v Value) (Sequence, error) {
	s := v.(string)
	if cx.Texts().IsASCII(s) {
		return letters(s), nil
	}
	if err := limit.CheckBytes("the characters of the string", float64(len(s)), 32); err != nil {
		return nil, err
	}
	runes := cx.Texts().runesOf(s)
	return Indexed{len(runes), func(i int) Value { return string(runes[i]) }}, nil
}

// letterValues holds each character of ASCII as a string, so that making one allocates nothing.
var letterValues = sync.OnceValue(func() (all *[utf8.RuneSelf]Value) {
	all = new([utf8.RuneSelf]Value)
	for c := range all {
		all[c] = string(rune(c))
	}
	return all
})

// Letter returns a character of ASCII as a string.
func Letter(c byte) Value { return letterValues()[c] }

// Numeral returns n in decimal, as a string.
func Numeral(n int) Value {
	if 0 <= n && n <= 9 {
		return Letter(byte('0' + n))
	}
	return strconv.Itoa(n)
}

// letters is the characters of a string in ASCII.
type letters string

func (s letters) Len() int       { return len(s) }
func (s letters) At(i int) Value { return Letter(s[i]) }

// Texts remembers where the characters of the latest long strings lie, so that s[i] and len(s) need not look each time.
type Texts struct {
	ascii      [4]string
	next, last int // the slots to fill, and to try first
	decoded    string
	runes      []rune
}

// IsASCII reports whether each byte of s is a character.
func (t *Texts) IsASCII(s string) bool {
	if last := t.ascii[t.last]; unsafe.StringData(last) == unsafe.StringData(s) && len(last) == len(s) {
		return true
	}
	const long = 64
	slot, known := t.next, 0
	for i, seen := range t.ascii {
		if len(s) >= long && unsafe.StringData(seen) == unsafe.StringData(s) { // s may have grown from it
			slot, known = i, min(len(seen), len(s))
		}
	}
	if isSameSlice(bytesOf(s), bytesOf(t.decoded)) || slices.ContainsFunc(bytesOf(s)[known:], func(b byte) bool { return b >= utf8.RuneSelf }) {
		return false
	}
	if t.last = slot; len(s) >= long && known < len(s) {
		if t.ascii[slot] = s; known == 0 {
			t.next = (slot + 1) % len(t.ascii)
		}
	}
	return true
}

func (t *Texts) runesOf(s string) []rune {
	if !isSameSlice(bytesOf(s), bytesOf(t.decoded)) {
		t.decoded, t.runes = s, []rune(s)
	}
	return t.runes
}

func (k stringKind) Index(cx Context, v Value, indexes List) (Value, error) {
	items, err := k.Items(cx, v)
	if err != nil {
		return nil, err
	}
	chosen, err := chooseOne(cx, v, indexes, items.Len())
	switch {
	case err != nil:
		return nil, err
	case chosen.single:
		return items.At(chosen.first), nil
	case Is[letters](items):
		part, err := gather(cx, bytesOf(v), chosen)
		return unsafe.String(unsafe.SliceData(part), len(part)), err
	}
	part, err := gather(cx, cx.Texts().runesOf(v.(string)), chosen)
	return string(part), err
}

func (stringKind) Rebuild(_ Context, _ Value, items List) (Value, error) {
	var text []byte
	for _, item := range items {
		text = append(text, item.(string)...)
	}
	return string(text), nil
}

type bytesKind struct{}

func (bytesKind) Name(Value) string                   { return "byte string" }
func (bytesKind) Size(v Value) int                    { return len(v.(Bytes)) }
func (bytesKind) Tree(v Value, _ func(Value) any) any { return display.Bytes(v.(Bytes)) }

// byteValues holds each byte as if typed in hex, so that reading one allocates nothing.
var byteValues = sync.OnceValue(func() *[256]Value {
	var all [256]Value
	for n := range all {
		all[n] = Typed(n, HexBase)
	}
	return &all
})

// Byte returns an item of a byte string.
func Byte(b byte) Value { return byteValues()[b] }

// byteItems is the items of a byte string.
type byteItems Bytes

func (b byteItems) Len() int       { return len(b) }
func (b byteItems) At(i int) Value { return Byte(b[i]) }

func (bytesKind) Items(_ Context, v Value) (Sequence, error) { return byteItems(v.(Bytes)), nil }

func (bytesKind) Index(cx Context, v Value, indexes List) (Value, error) {
	data := v.(Bytes)
	chosen, err := chooseOne(cx, v, indexes, len(data))
	switch {
	case err != nil:
		return nil, err
	case chosen.single:
		return Byte(data[chosen.first]), nil
	}
	return gather(cx, data, chosen)
}

func (bytesKind) Rebuild(_ Context, _ Value, items List) (Value, error) {
	data := make(Bytes, len(items))
	for i, item := range items {
		data[i] = byte(item.(int))
	}
	return data, nil
}

func (bytesKind) Assign(cx Context, v Value, indexes List, item Value, inPlace bool) (Value, error) {
	data := v.(Bytes)
	chosen, err := chooseOne(cx, v, indexes, len(data))
	if err != nil {
		return nil, err
	}
	if run, ok := item.(Bytes); ok && !chosen.single && chosen.listed == nil && chosen.step == 1 && len(run) == chosen.count {
		if !inPlace {
			data = slices.Clone(data)
		}
		copy(data[chosen.first:], run)
		return data, nil
	}
	items, err := replacements(cx, chosen, item)
	if err != nil {
		return nil, err
	}
	for _, item := range items {
		if n, ok := item.(int); !ok || n < 0 || n > math.MaxUint8 {
			return nil, report.Errorf("a byte is an integer from 0 to 255, not %s", cx.Brief(item))
		}
	}
	if !inPlace {
		data = slices.Clone(data)
	}
	for i, item := range items {
		data[chosen.at(i)] = byte(item.(int))
	}
	return data, nil
}
