package display

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"unicode/utf8"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// exactBits is the size of the integers that every JSON reader holds exactly.
// Larger ones are written as strings.
const exactBits = 53

// A jsonWriter streams a tree. It keeps a record's members in order and can be
// interrupted, which encoding/json could not do without a copy of the tree.
type jsonWriter struct {
	*layout
	out []byte
}

func (w *jsonWriter) raw(text string) {
	if w.spend(len(text)) {
		w.out = append(w.out, text...)
	}
}

func (w *jsonWriter) string(text string) {
	if !w.spend(len(text)) {
		return
	}
	w.out = append(w.out, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			w.out = append(w.out, '\\', byte(r))
		case r == '\n':
			w.out = append(w.out, `\n`...)
		case IsControl(r):
			w.out = fmt.Appendf(w.out, `\u%04x`, r)
		default:
			w.out = utf8.AppendRune(w.out, r)
		}
	}
	w.out = append(w.out, '"')
}

// An object is the members of a JSON object, in order.
type object []Member

// typed returns an object of the given type, with v's text and more members.
func (w *jsonWriter) typed(kind string, v any, more ...Member) object {
	return append(object{{"type", kind}, {"text", w.lineOf(v).flat()}}, more...)
}

func (w *jsonWriter) value(v any) {
	defer w.ascend()
	if !w.descend() {
		return
	}
	switch v := canonical(v).(type) {
	case nil:
		w.raw("null")
	case bool:
		w.raw(strconv.FormatBool(v))
	case string:
		w.string(v)
	case Quoted:
		w.string(string(v))
	case Verbatim:
		w.string(string(v))
	case int:
		w.integer(big.NewInt(int64(v)))
	case *big.Int:
		w.integer(v)
	case field.Elem:
		w.integer(v.Big())
	case Decimal:
		w.raw(w.decimal(v.Rat))
	case float64:
		w.float(v)
	case List:
		w.array(v)
	case object:
		w.object(v)
	case Styled:
		w.styled(v.Restyle(w.style), func() { w.value(v.Value) })
	default:
		w.value(w.described(v))
	}
}

func (w *jsonWriter) integer(n *big.Int) {
	if n.BitLen() > exactBits {
		w.string(n.String())
	} else {
		w.raw(n.String())
	}
}

func (w *jsonWriter) float(x float64) {
	if text := strconv.FormatFloat(x, 'g', -1, 64); math.IsInf(x, 0) || math.IsNaN(x) {
		w.string(text)
	} else {
		w.raw(text)
	}
}

func (w *jsonWriter) array(list List) {
	w.reserve(list.Len, 1)
	w.raw("[")
	for i := 0; i < list.Len && w.err == nil; i++ {
		if i > 0 {
			w.raw(",")
		}
		w.value(list.At(i))
	}
	w.raw("]")
}

func (w *jsonWriter) object(members object) {
	w.raw("{")
	for i, m := range members {
		if i > 0 {
			w.raw(",")
		}
		w.string(m.Name)
		w.raw(":")
		w.value(m.Value)
	}
	w.raw("}")
}

// labels returns the symbols of a word, with nil for an erasure.
func labels(word Word) List {
	return List{word.Symbols.Len(), func(i int) any {
		if word.isErased(i) {
			return nil
		}
		return word.Symbols.At(i)
	}}
}

func over(f *field.Field) Member { return Member{"field", f.String()} }

// described returns a value that JSON lacks as an array or an object with a type.
func (w *jsonWriter) described(v any) any {
	switch v := v.(type) {
	case *big.Rat:
		return w.typed("fraction", v, Member{"numerator", v.Num()}, Member{"denominator", v.Denom()})
	case Bytes:
		return object{{"type", "bytes"}, {"hex", hex.EncodeToString(v)}}
	case *field.Field:
		described := w.typed("field", v, Member{"p", v.Char()}, Member{"m", v.Degree()})
		if !v.IsPrime() {
			described = append(described, Member{"modulus", Poly{Coeffs: v.Modulus()}})
		}
		return described
	case field.Value:
		return w.typed("element", v, over(v.Field), Member{"label", v.Elem})
	case Poly:
		return w.typed("polynomial", v, over(v.Coeffs.Field()), Member{"coefficients", labels(Word{Symbols: v.Coeffs})})
	case Word:
		return w.typed("word", v, over(v.Symbols.Field()), Member{"symbols", labels(v)})
	case *matrix.Matrix:
		rows := List{v.Rows(), func(i int) any { return labels(Word{Symbols: v.Row(i)}) }}
		return object{{"type", "matrix"}, over(v.Field()), {"columns", v.Cols()}, {"rows", rows}}
	case Product:
		factors := List{len(v.Factors), func(i int) any { return []any{v.Factors[i].Base, v.Factors[i].Times} }}
		return w.typed("factorisation", v, Member{"unit", v.Unit}, Member{"factors", factors})
	case Record:
		return w.record(v)
	case Table:
		return object{{"type", "table"}, {"header", v.Header}, {"rows", v.rows()}}
	case Image:
		return object{{"type", "image"}, {"path", v.Path}}
	case report.Set:
		return []int(v)
	case Line:
		return []any(v)
	case Working:
		return object{{"type", "working"}, {"steps", listOf(v)}}
	case Lines:
		return []any(v)
	}
	return w.step(v)
}

func (w *jsonWriter) record(r Record) object {
	described := object{{"type", "record"}}
	if r.Kind != "" {
		described[0].Value = r.Kind
	}
	if r.Title != nil {
		described = append(described, Member{"text", w.lineOf(r.Title).flat()})
	}
	return append(described, Member{"members", object(r.Members)})
}

func (w *jsonWriter) step(v any) any {
	switch v := v.(type) {
	case report.Heading:
		return w.typed("heading", v)
	case report.Note:
		return w.typed("note", v, Member{"values", v.Values})
	case report.Equation:
		return w.typed("equation", v, Member{"values", v.Values})
	case *report.Division:
		lines := List{len(v.Lines), func(i int) any {
			return object{{"term", v.Lines[i].Term}, {"product", v.Lines[i].Product}, {"rest", v.Lines[i].Rest}}
		}}
		return object{
			{"type", "division"}, {"dividend", v.Dividend}, {"divisor", v.Divisor},
			{"quotient", v.Quotient}, {"remainder", v.Remainder}, {"lines", lines},
		}
	}
	return w.lineOf(v).flat()
}
