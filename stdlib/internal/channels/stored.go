package channels

import (
	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const storedConvolutional = "convolutional-code"

// storedKinds returns the kinds of this topic that a saved file can hold.
func storedKinds() []kit.StoredKind {
	return []kit.StoredKind{{Name: storedConvolutional, Version: 1, Restore: restoreConvolutional}}
}

func (v Convolutional) Stored(*eval.Env) (string, eval.List) {
	taps := eval.ListOf(v.Taps(), func(g poly.Poly) eval.Value { return g.Word(v.Memory() + 1) })
	return storedConvolutional, eval.List{taps, v.HasTail()}
}

func restoreConvolutional(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	words, tail := store.Parts[field.Vec](r), store.Part[bool](r)
	if err := r.Done(); err != nil {
		return nil, err
	}
	taps := make([]poly.Poly, len(words))
	for j, word := range words {
		taps[j] = poly.New(word.Clone())
	}
	made, err := convolutional.New(taps, convolutional.Options{Tail: tail})
	return Convolutional{Code: made}, err
}
