package stdlib

import (
	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/standard"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/store"
)

// More kinds of object in a saved file, whose parts also keep their order and meaning for good.
const (
	storedStandard      = "standard"
	storedConvolutional = "convolutional-code"
)

func (v standardValue) stored() store.Object {
	o := v.options
	return store.Object{Kind: storedStandard, Parts: eval.List{string(v.name), o.N, o.K, o.Version, o.Level, o.Size, o.Depth, string(o.Basis)}}
}

func standardOf(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	name := standard.Name(store.Part[string](r))
	options := standard.Options{
		N: store.Part[int](r), K: store.Part[int](r), Version: store.Part[int](r), Level: store.Part[string](r),
		Size: store.Part[string](r), Depth: store.Part[int](r), Basis: standard.Basis(store.Part[string](r)),
	}
	if err := r.Done(); err != nil {
		return nil, err
	}
	return newStandardValue(e, name, options)
}

func (v convolutionalValue) stored() store.Object {
	taps := eval.ListOf(v.Taps(), func(g poly.Poly) eval.Value { return g.Word(v.Memory() + 1) })
	return store.Object{Kind: storedConvolutional, Parts: eval.List{taps, v.HasTail()}}
}

func convolutionalOf(r *store.PartReader) (eval.Value, error) {
	words, tail := store.Parts[field.Vec](r), store.Part[bool](r)
	if err := r.Done(); err != nil {
		return nil, err
	}
	taps := make([]poly.Poly, len(words))
	for j, word := range words {
		taps[j] = poly.New(word.Clone())
	}
	made, err := convolutional.New(taps, convolutional.Options{Tail: tail})
	return convolutionalValue{Code: made}, err
}
