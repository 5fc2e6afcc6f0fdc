package codes

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/eval"
)

// groundCodeArg is codeArg for a built-in whose answer depends on the alphabet.
// Under an "over" that extends the code's field, it returns the code with the same
// generator matrix, or if it is nonlinear the same words, over that field.
func groundCodeArg(c *eval.Call, name string) *code.Code {
	C, f := Arg(c, name), c.Over()
	if f == nil || f.Degree() <= C.Field().Degree() {
		return C
	}
	extended, err := extendScalars(c, C)
	c.Check(name, err)
	return extended
}

func extendScalars(c *eval.Call, C *code.Code) (*code.Code, error) {
	embedding, err := c.Embedding(C.Field(), c.Over())
	if err != nil {
		return nil, err
	}
	if !C.IsLinear() {
		words, err := C.Codewords(c.Context())
		if err != nil {
			return nil, err
		}
		moved := make([]field.Vec, len(words))
		for i, w := range words {
			moved[i] = embedding.UpVec(w)
		}
		return code.FromWords(c.Context(), moved)
	}
	g, err := C.Generator(c.Context())
	if err != nil {
		return nil, err
	}
	moved, err := c.Move(g, c.Over())
	if err != nil {
		return nil, err
	}
	return code.FromGenerator(c.Context(), moved.(*matrix.Matrix))
}
