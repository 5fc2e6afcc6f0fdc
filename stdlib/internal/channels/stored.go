package channels

import (
	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/store"
)

// StoredConvolutional is the kind of a convolutional code in a saved file.
const StoredConvolutional = "convolutional-code"

func (v Convolutional) Stored() store.Object {
	taps := eval.ListOf(v.Taps(), func(g poly.Poly) eval.Value { return g.Word(v.Memory() + 1) })
	return store.Object{Kind: StoredConvolutional, Parts: eval.List{taps, v.HasTail()}}
}

func Restore(r *store.PartReader) (eval.Value, error) {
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
