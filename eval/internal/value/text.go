package value

import (
	"math"
	"slices"
	"sync"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
)

type stringKind struct{}

func (stringKind) Name(Value) string                   { return "string" }
func (stringKind) Size(v Value) int                    { return len(v.(string)) }
func (stringKind) Tree(v Value, _ func(Value) any) any { return display.Quoted(v.(string)) }

func (stringKind) Items(_ Context, v Value) (Sequence, error) {
	s := v.(string)
	if err := limit.CheckBytes("the characters of the string", float64(len(s)), 32); err != nil {
		return nil, err
	}
	runes := []rune(s)
	return Indexed{len(runes), func(i int) Value { return string(runes[i]) }}, nil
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
