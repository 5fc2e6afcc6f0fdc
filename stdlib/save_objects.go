package stdlib

import (
	"cmp"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/mceliece"
	"gfrepl/mceliece/classic"
	"gfrepl/stdlib/internal/store"
)

// The kinds of object in a saved file. docs/file-formats.md lists their parts,
// which keep their order and meaning for good.
const (
	storedRecord    = "record"
	storedCode      = "code"
	storedPublicKey = "public-key"
	storedSecretKey = "secret-key"
	storedKEMPublic = "kem-public-key"
	storedKEMSecret = "kem-secret-key"
)

func takeApart(e *eval.Env, v eval.Value) (store.Object, error) {
	object := func(kind string, parts ...eval.Value) (store.Object, error) {
		return store.Object{Kind: kind, Parts: parts, Secret: kind == storedSecretKey || kind == storedKEMSecret}, nil
	}
	switch v := v.(type) {
	case *eval.Record:
		parts := eval.List{v.Name}
		for _, m := range v.Members {
			if m.Value != nil {
				parts = append(parts, m.Name, m.Hidden, m.Value)
			}
		}
		return object(storedRecord, parts...)
	case codeValue:
		return object(storedCode, recipeParts(v.Recipe())...)
	case interface{ stored() store.Object }:
		return v.stored(), nil
	case publicKeyValue:
		return object(storedPublicKey, string(v.key.Scheme()), v.seeded, v.key.T(), v.key.Matrix())
	case secretKeyValue:
		public, p := v.key.Public(), v.key.P()
		scales := public.Field().NewVec(0)
		if p.Scales.Len() > 0 {
			scales = p.Scales
		}
		return object(storedSecretKey, string(public.Scheme()), v.seeded, public.T(), codeValue{v.key.Code()}, v.key.S(), p.To, scales)
	case kemPublicValue:
		return object(storedKEMPublic, v.key.Parameters().String(), v.seeded, v.key.Bytes())
	case kemSecretValue:
		return object(storedKEMSecret, v.key.EncapsulationKey().Parameters().String(), v.seeded, v.key.Bytes())
	}
	refusal := report.Errorf("%s cannot be saved", eval.Describe(v))
	switch v.(type) {
	case eval.Sequence:
		refusal = refusal.Hint("save list(v), which holds its items")
	case eval.Attributed:
		refusal = refusal.Hint("save the attributes that you need, in a list or a record")
	}
	return store.Object{}, refusal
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

func recipeOf(parts eval.List) (code.Recipe, error) {
	r := store.Reader(parts)
	recipe := code.Recipe{Kind: store.Part[string](r)}
	over := store.Reader(store.Part[eval.List](r))
	if over.More() {
		recipe.Field = store.Part[*field.Field](over)
	}
	recipe.Numbers, recipe.Words, recipe.Matrices = store.Parts[int](r), store.Parts[field.Vec](r), store.Parts[*matrix.Matrix](r)
	for _, parts := range store.Parts[eval.List](r) {
		parent, err := recipeOf(parts)
		if err != nil {
			return code.Recipe{}, err
		}
		recipe.Parents = append(recipe.Parents, parent)
	}
	return recipe, cmp.Or(r.Done(), over.Done())
}

func putTogether(e *eval.Env, o store.Object) (eval.Value, error) {
	r := store.Reader(o.Parts)
	switch o.Kind {
	case storedRecord:
		record := &eval.Record{Name: store.Part[string](r)}
		for r.More() {
			name, hidden := store.Part[string](r), store.Part[bool](r)
			record.Members = append(record.Members, eval.Member{Name: name, Hidden: hidden, Value: store.Part[eval.Value](r)})
		}
		return record, r.Done()
	case storedCode:
		recipe, err := recipeOf(o.Parts)
		if err != nil {
			return nil, err
		}
		return asCode(code.Rebuild(e.Context(), recipe))
	case storedStandard:
		return standardOf(e, r)
	case storedConvolutional:
		return convolutionalOf(r)
	case storedPublicKey, storedSecretKey:
		return textbookKeyOf(e, r, o.Kind == storedSecretKey)
	case storedKEMPublic, storedKEMSecret:
		return kemKeyOf(e, r, o.Kind == storedKEMSecret)
	}
	return nil, report.Errorf("there is no kind of object called %q", eval.Clip(o.Kind)).Hint("a newer gfrepl may have written it")
}

func textbookKeyOf(e *eval.Env, r *store.PartReader, secret bool) (eval.Value, error) {
	scheme, seeded, t := mceliece.Scheme(store.Part[string](r)), store.Part[bool](r), store.Part[int](r)
	if t < 1 {
		return nil, report.Errorf("a key must have t of 1 or more")
	}
	if !secret {
		m := store.Part[*matrix.Matrix](r)
		if err := r.Done(); err != nil {
			return nil, err
		}
		key, err := mceliece.NewPublicKey(scheme, m, t)
		return publicKeyValue{key, seeded}, err
	}
	hidden, s := store.Part[codeValue](r), store.Part[*matrix.Matrix](r)
	p := &mceliece.Permutation{To: store.Parts[int](r), Scales: store.Part[field.Vec](r)}
	if err := r.Done(); err != nil {
		return nil, err
	}
	key, err := mceliece.NewKey(e.Context(), scheme, hidden.Code, mceliece.Options{S: s, P: p, T: t}, nil)
	return secretKeyValue{key, seeded}, err
}

func kemKeyOf(e *eval.Env, r *store.PartReader, secret bool) (eval.Value, error) {
	name, seeded, encoding := store.Part[string](r), store.Part[bool](r), store.Part[eval.Bytes](r)
	set, err := classic.Lookup(name)
	if err = cmp.Or(r.Done(), err); err != nil {
		return nil, err
	}
	if secret {
		key, err := classic.ParseDecapsulationKey(e.Context(), set, encoding)
		return kemSecretValue{key, seeded}, err
	}
	key, err := classic.NewEncapsulationKey(set, encoding)
	return kemPublicValue{key, seeded}, err
}
