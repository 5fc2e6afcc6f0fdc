package standards

import (
	"gfrepl/algebra/standard"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/store"
)

// StoredStandard is the kind of a standard block code in a saved file.
const StoredStandard = "standard"

func (v Value) Stored() store.Object {
	o := v.options
	return store.Object{Kind: StoredStandard, Parts: eval.List{string(v.name), o.N, o.K, o.Version, o.Level, o.Size, o.Depth, string(o.Basis)}}
}

func Restore(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	name := standard.Name(store.Part[string](r))
	options := standard.Options{
		N: store.Part[int](r), K: store.Part[int](r), Version: store.Part[int](r), Level: store.Part[string](r),
		Size: store.Part[string](r), Depth: store.Part[int](r), Basis: standard.Basis(store.Part[string](r)),
	}
	if err := r.Done(); err != nil {
		return nil, err
	}
	return newValue(e, name, options)
}
