package codes

import (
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
	return w
}
