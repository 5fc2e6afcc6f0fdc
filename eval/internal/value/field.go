package value

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

type fieldKind struct{}

func (fieldKind) Name(Value) string { return "field" }

// Size counts the tables of a field that is small enough to have them.
func (fieldKind) Size(v Value) int {
	const tabled = 1 << 16
	q, small := v.(*field.Field).SmallSize()
	if !small || q > tabled {
		q = tabled
	}
	return q * wordBytes
}

func (fieldKind) Items(_ Context, v Value) (Sequence, error) {
	f := v.(*field.Field)
	return Enumerate(f.Size(), func(i int) Value { return f.Value(field.Label(uint64(i))) })
}

func (fieldKind) AttrNames(Value) []string {
	return []string{"q", "p", "m", "modulus", "gen", "primitive", "base"}
}

func (fieldKind) Attr(cx Context, v Value, name string) (Value, error) {
	return fieldAttr(cx, v.(*field.Field), name)
}

func fieldAttr(cx Context, f *field.Field, name string) (Value, error) {
	switch name {
	case "q":
		return f.Size(), nil
	case "p":
		return f.Char(), nil
	case "m":
		return f.Degree(), nil
	case "base":
		return f.Base(), nil
	case "primitive":
		x, err := f.Primitive(cx.Context())
		return f.Value(x), err
	case "gen":
		if f.IsPrime() {
			return fieldAttr(cx, f, "primitive")
		}
		return f.Value(f.Gen()), nil
	case "modulus":
		if f.IsPrime() {
			x, err := f.Primitive(cx.Context())
			return poly.FromRoots(f, []field.Elem{x}), err
		}
		return poly.New(f.Modulus()), nil
	}
	return nil, nil
}

// overField gives a kind the attribute field, which every value over a field has.
type overField struct{}

func (overField) Attr(Context, Value, string) (Value, error) { return nil, nil }
func (overField) AttrNames(Value) []string                   { return []string{"field"} }

type elementKind struct{ overField }

func (elementKind) Name(Value) string { return "element" }
func (elementKind) Size(v Value) int  { return v.(field.Value).Field.Width() / 8 }
