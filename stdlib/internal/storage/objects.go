package storage

import (
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// Kinds returns the topics' kinds of object that a saved file can hold.
type Kinds func() []kit.StoredKind

// objects takes values apart into the objects of a file, and puts them together again.
type objects struct {
	env   *eval.Env
	kinds map[string]kit.StoredKind
}

func (kinds Kinds) objects(e *eval.Env) objects {
	o := objects{e, map[string]kit.StoredKind{}}
	for _, kind := range slices.Concat(languageKinds(), kit.StoredKinds(), kinds()) {
		o.kinds[kind.Name] = kind
	}
	return o
}

func (o objects) takeApart(v eval.Value) (store.Object, error) {
	name, parts := stored(o.env, v)
	if kind, ok := o.kinds[name]; ok {
		return store.Object{Kind: name, Parts: parts, Version: kind.Version, Secret: kind.Secret}, nil
	}
	refusal := report.Errorf("%s cannot be saved", eval.Describe(v))
	switch v.(type) {
	case eval.SelfPrinting:
		refusal = refusal.Hint("save the value that it shows; write(path, v) writes it as text, and plot takes file=")
	case eval.Sequence:
		refusal = refusal.Hint("save list(v), which holds its items")
	case eval.Attributed:
		refusal = refusal.Hint("save the attributes that you need, in a list or a record")
	}
	return store.Object{}, refusal
}

func (o objects) putTogether(object store.Object) (eval.Value, error) {
	kind, ok := o.kinds[object.Kind]
	if !ok {
		return nil, report.Errorf("there is no kind of object called %q", eval.Clip(object.Kind)).Hint("a newer gfrepl may have written it")
	}
	return kind.Restore(o.env, store.Reader(object.Parts))
}
