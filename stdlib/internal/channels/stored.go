package channels

import (
	"gfrepl/algebra/convolutional"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const (
	storedConvolutional = "convolutional-code"
	storedDesign        = "convolutional-design"
	storedTurbo         = "turbo-code"
)

// storedKinds returns the kinds of this topic that a saved file can hold.
func storedKinds() []kit.StoredKind {
	return []kit.StoredKind{
		{Name: storedConvolutional, Version: 1, Restore: restoreConvolutional},
		{Name: storedDesign, Version: 2, Restore: restoreDesign},
	}
}

func turboKinds() []kit.StoredKind {
	return []kit.StoredKind{{Name: storedTurbo, Version: 2, Restore: restoreTurbo}}
}

func (v Convolutional) Stored(*eval.Env) (string, eval.List) {
	words := func(polys []poly.Poly) eval.Value {
		return eval.ListOf(polys, func(g poly.Poly) eval.Value { return g.Word(v.Memory() + 1) })
	}
	if v.isSimple() {
		return storedConvolutional, eval.List{words(v.Taps()), v.HasTail()}
	}
	d := v.Design()
	return storedDesign, eval.List{eval.ListOf(d.Rows, words), words(d.Feedback), punctureWords(d.Puncture), d.Tail, d.Biting}
}

func polysOf(words []field.Vec) (polys []poly.Poly) {
	for _, word := range words {
		polys = append(polys, poly.New(word.Clone()))
	}
	return polys
}

func punctureOf(words []field.Vec) (rows [][]bool) {
	for _, word := range words {
		rows = append(rows, marksOf(word))
	}
	return rows
}

func restoreDesign(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	rows, feedback, puncture := store.Each(r, store.Parts[field.Vec]), store.Parts[field.Vec](r), store.Parts[field.Vec](r)
	d := convolutional.Design{Tail: store.Part[bool](r), Biting: store.Part[bool](r)}
	if err := r.Done(); err != nil {
		return nil, err
	}
	for _, row := range rows {
		d.Rows = append(d.Rows, polysOf(row))
	}
	d.Feedback, d.Puncture = polysOf(feedback), punctureOf(puncture)
	made, err := d.Build(e.Context())
	return Convolutional{Code: made}, err
}

func (v Turbo) Stored(*eval.Env) (string, eval.List) {
	return storedTurbo, eval.List{v.component(), v.Interleaver(), punctureWords(v.Puncture())}
}

func restoreTurbo(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	component, interleaver, puncture := store.Part[Convolutional](r), store.Parts[int](r), store.Parts[field.Vec](r)
	if err := r.Done(); err != nil {
		return nil, err
	}
	made, err := convolutional.NewTurbo(e.Context(), component.Code, interleaver, punctureOf(puncture))
	return Turbo{made}, err
}

func restoreConvolutional(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	words, tail := store.Parts[field.Vec](r), store.Part[bool](r)
	if err := r.Done(); err != nil {
		return nil, err
	}
	made, err := convolutional.New(polysOf(words), convolutional.Options{Tail: tail})
	return Convolutional{Code: made}, err
}
