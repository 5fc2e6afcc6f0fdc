package codes

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/eval"
)

// These are the calls of a block code and a word of its own field that a loop makes. They leave
// any other call, and so every refusal and warning, to the built-in's Run.

// codeAndWord returns a nil code for any other arguments.
func codeAndWord(args []eval.Value) (*code.Code, field.Vec) {
	if len(args) == 2 {
		if v, ok := args[0].(Value); ok {
			if w, ok := args[1].(field.Vec); ok && v.Field().Equal(w.Field()) {
				return v.Code, w
			}
		}
	}
	return nil, field.Vec{}
}

func quickEncode(e *eval.Env, args []eval.Value) (eval.Value, error) {
	C, m := codeAndWord(args)
	if C == nil || m.Len() != C.Dim() {
		return nil, nil
	}
	codeword, storage := e.NewWord(C.Field(), C.Len())
	return codeword, C.EncodeInto(e.Context(), storage, m.Words())
}

func quickDecode(e *eval.Env, args []eval.Value) (eval.Value, error) {
	C, r := codeAndWord(args)
	if C == nil || r.Len() != C.Len() {
		return nil, nil
	}
	return decodePlainly(e, C, r)
}

func quickSyndrome(e *eval.Env, args []eval.Value) (eval.Value, error) {
	C, r := codeAndWord(args)
	if C == nil || r.Len() != C.Len() || hasRightIdentity(C) {
		return nil, nil
	}
	return C.Syndrome(e.Context(), r.Over(C.Field()), nil)
}
