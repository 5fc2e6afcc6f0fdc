package codes

import (
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const (
	storedCode       = "code"
	storedFurther    = "further-code" // a code with a construction that version 1 lacks
	storedDecoding   = "decoding"
	storedArray      = "standard-array"
	storedEnumerator = "weight-enumerator"
)

// storedKinds returns the kinds of this topic that a saved file can hold.
func storedKinds() []kit.StoredKind {
	return []kit.StoredKind{
		{Name: storedCode, Version: 1, Restore: restoreCode},
		{Name: storedFurther, Version: 2, Restore: restoreCode},
		{Name: storedDecoding, Version: 2, Restore: restoreDecoding},
		{Name: storedArray, Version: 2, Restore: restoreArray},
		{Name: storedEnumerator, Version: 2, Restore: restoreEnumerator},
	}
}

func (v Value) Stored(*eval.Env) (string, eval.List) {
	recipe := v.Recipe()
	if needsVersionTwo(recipe) {
		return storedFurther, recipeParts(recipe)
	}
	return storedCode, recipeParts(recipe)
}

// versionOneKinds is the constructions of version 1, to which none is ever added.
const versionOneKinds = `generator check words polynomial bch rs qr fire grs alternant goppa hamming simplex golay reed_muller
	repetition parity dual extend even_subcode standard_form shorten puncture interleave expand subfield_subcode intersect`

func needsVersionTwo(r code.Recipe) bool {
	return !slices.Contains(strings.Fields(versionOneKinds), r.Kind) || slices.ContainsFunc(r.Parents, needsVersionTwo)
}

// recipeParts has a list of parts for each parent, which need not be built on its own.
func recipeParts(r code.Recipe) eval.List {
	over := eval.List{}
	if r.Field != nil {
		over = eval.List{r.Field}
	}
	parents := eval.ListOf(r.Parents, func(parent code.Recipe) eval.Value { return recipeParts(parent) })
	return eval.List{r.Kind, over, r.Numbers, r.Words, r.Matrices, parents}
}

func restoreCode(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	recipe := recipeOf(r)
	if err := r.Done(); err != nil {
		return nil, err
	}
	return ValueOf(code.Rebuild(e.Context(), recipe))
}

func recipeOf(r *store.PartReader) code.Recipe {
	defer r.End()
	recipe, over := code.Recipe{Kind: store.Part[string](r)}, r.Within()
	if over.More() {
		recipe.Field = store.Part[*field.Field](over)
	}
	over.End()
	recipe.Numbers, recipe.Words, recipe.Matrices = store.Parts[int](r), store.Parts[field.Vec](r), store.Parts[*matrix.Matrix](r)
	recipe.Parents = store.Each(r, func(parents *store.PartReader) code.Recipe { return recipeOf(parents.Within()) })
	return recipe
}

// Stored keeps what each attribute gives, and not the code, which may be large or secret.
func (d *Decoded) Stored(e *eval.Env) (string, eval.List) {
	all, shown := new(eval.Record), d.Record(e).AttrNames()
	for _, name := range d.AttrNames() {
		v, err := d.Attr(e, name)
		all.Members = append(all.Members, eval.Member{Name: name, Value: v, Refusal: err, Hidden: !slices.Contains(shown, name)})
	}
	return loadedDecoding{all}.Stored(e)
}

// A loadedDecoding stands for the [Decoded] that was saved.
type loadedDecoding struct{ all *eval.Record }

func restoreDecoding(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	return loadedDecoding{store.Part[*eval.Record](r)}, r.Done()
}

func (d loadedDecoding) Stored(*eval.Env) (string, eval.List) {
	return storedDecoding, eval.List{d.all}
}

func (d loadedDecoding) Kind() string         { return d.all.Kind() }
func (d loadedDecoding) Show(e *eval.Env) any { return d.all.Show(e) }
func (d loadedDecoding) AttrNames() []string  { return d.all.AttrNames() }

func (d loadedDecoding) Attr(e *eval.Env, name string) (eval.Value, error) {
	return d.all.Attr(e, name)
}

// Record returns the members that are printed, by which results are compared.
func (d loadedDecoding) Record(*eval.Env) *eval.Record {
	return &eval.Record{Members: slices.DeleteFunc(slices.Clone(d.all.Members), func(m eval.Member) bool { return m.Hidden || m.Value == nil })}
}

func (d loadedDecoding) Equal(e *eval.Env, other eval.Value) (bool, error) {
	if theirs, ok := other.(interface{ Record(*eval.Env) *eval.Record }); ok {
		return d.Record(e).Equal(e, theirs.Record(e))
	}
	return false, eval.Unlike(d, other)
}

func (a standardArray) Stored(*eval.Env) (string, eval.List) {
	return storedArray, eval.List{store.Items{Len: a.Len(), At: a.At}}
}

func restoreArray(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	rows := store.Each(r, store.Parts[field.Vec])
	r.Require(len(rows) > 0 && !slices.ContainsFunc(rows, func(row []field.Vec) bool { return len(row) == 0 || len(row) != len(rows[0]) }))
	return standardArray(rows), r.Done()
}

func (w enumerator) Stored(*eval.Env) (string, eval.List) {
	return storedEnumerator, eval.List{w.counts}
}

func restoreEnumerator(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	counts := store.Each(r, store.Integer)
	r.Require(len(counts) > 0 && !slices.ContainsFunc(counts, func(n *big.Int) bool { return n == nil || n.Sign() < 0 }))
	return enumerator{counts}, r.Done()
}
