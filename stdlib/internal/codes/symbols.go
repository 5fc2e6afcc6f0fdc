package codes

import (
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// toSymbols reads a word or a message for a code. A polynomial is written as so many
// symbols, in the code's word order.
func toSymbols(e *eval.Env, C *code.Code, v eval.Value, length int) (field.Vec, error) {
	if w, isWord := v.(field.Vec); isWord && w.Field() == C.Field() {
		return w, nil
	}
	if _, isPoly := v.(eval.Poly); !isPoly {
		if data, isBytes := v.(eval.Bytes); isBytes {
			return BytesAsSymbols(e, data, C.Field(), length)
		}
		return e.ToWord(v, C.Field())
	}
	moved, err := e.Move(v, C.Field())
	if err != nil {
		return field.Vec{}, err
	}
	p := moved.(eval.Poly)
	if p.Degree() >= length {
		return field.Vec{}, report.Errorf("the polynomial has degree %d, but the code takes one of degree below %d here", p.Degree(), length)
	}
	if layout, _ := C.Layout(); layout.HighFirst {
		return p.Word(length).Reversed(), nil
	}
	return p.Word(length), nil
}

// symbolsArg is toSymbols for an argument.
func symbolsArg(c *eval.Call, name string, C *code.Code, length int) field.Vec {
	w, err := toSymbols(c.Env, C, c.Value(name), length)
	if err == nil && length >= 0 && w.Len() != length {
		// The code words the refusal; here it is only placed under the argument.
		if length == C.Len() {
			_, err = C.Contains(c.Context(), w)
		} else {
			_, err = C.Encode(c.Context(), w, nil)
		}
	}
	c.Check(name, err)
	warnOfSigns(c, name, w)
	return w
}

// BytesAsSymbols reads a byte string as a word of the given length. Each byte is a symbol,
// unless the word is binary and eight times as long: then it is the inverse of bytes(w).
func BytesAsSymbols(e *eval.Env, data eval.Bytes, f *field.Field, length int) (field.Vec, error) {
	if !f.IsBinary() || len(data) == length && !slices.ContainsFunc(data, func(b byte) bool { return b > 1 }) {
		return e.ToWord(data, f)
	}
	if 8*len(data) != length {
		return field.Vec{}, report.Errorf("the byte string has %d bits, but the code takes %d here", 8*len(data), length).
			Hint("bits(b) is the word of its bits, which can be sliced, or padded as in [bits(b) | zeros(n)]")
	}
	word := f.NewVec(length)
	for i := range length {
		word.Set(i, field.Label(uint64(data[i/8]>>(7-i%8)&1)))
	}
	return word, nil
}

// warnOfSigns warns of a list with negative numbers as a binary word, where 1 and -1 are one symbol.
func warnOfSigns(c *eval.Call, name string, word field.Vec) {
	items, isList := c.Value(name).(eval.List)
	if !isList || !word.Field().IsBinary() || !slices.Contains(items, eval.Value(-1)) || slices.Contains(items, eval.Value(0)) {
		return
	}
	c.Warn(name, func() *report.Error {
		signs := word.Field().NewVec(len(items))
		for i, item := range items {
			if x, ok := eval.AsNumber(item); ok && x.Sign() < 0 {
				signs.Set(i, field.One())
			}
		}
		return report.Errorf("-1 is 1 in GF(2), so the list is the word %s; as signals that send 0 as +1 it is %s", c.Brief(word), c.Brief(signs)).
			Hint("write [(1 - s) div 2 for s in r] for the signals, or (word(r) over GF(2)) for the symbols")
	})
}
