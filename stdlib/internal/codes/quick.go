package codes

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/eval"
)

// These are the calls of a block code and a word of its own field that a loop makes. They leave
// any other call, and so every refusal and warning, to the built-in's Run.

// codeAndWord returns the storage and the length of the word, which are passed in registers as a
// [field.Vec] is not. The code is nil for any other arguments.
func codeAndWord(args []eval.Value) (C *code.Code, words []uint64, length int) {
	if len(args) == 2 {
		if v, ok := args[0].(Value); ok {
			if w, ok := args[1].(field.Vec); ok && v.Field().Equal(w.Field()) {
				return v.Code, w.Words(), w.Len()
			}
		}
	}
	return nil, nil, 0
}

func quickEncode(e *eval.Env, args []eval.Value) (eval.Value, error) {
	C, m, k := codeAndWord(args)
	if C == nil || k != C.Dim() {
		return nil, nil
	}
	codeword, storage := e.NewWord(C.Field(), C.Len())
	return codeword, C.EncodeInto(e.Context(), storage, m)
}

func quickDecode(e *eval.Env, args []eval.Value) (eval.Value, error) {
	C, r, n := codeAndWord(args)
	if C == nil || n != C.Len() {
		return nil, nil
	}
	return decodePlainly(e.Context(), C, r)
}

func quickSyndrome(e *eval.Env, args []eval.Value) (eval.Value, error) {
	C, r, n := codeAndWord(args)
	if C == nil || n != C.Len() || hasRightIdentity(C) {
		return nil, nil
	}
	return C.Syndrome(e.Context(), C.Field().View(r, n), nil)
}
