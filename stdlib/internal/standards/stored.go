package standards

import (
	"gfrepl/algebra/crc"
	"gfrepl/algebra/standard"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const (
	storedStandard   = "standard"
	storedDataMatrix = "data-matrix" // with an order of parity blocks
	storedCRC        = "crc"
	storedCRCFits    = "crc-fits"
)

// storedKinds returns the kinds of this topic that a saved file can hold.
func storedKinds() []kit.StoredKind {
	return []kit.StoredKind{
		{Name: storedStandard, Version: 1, Restore: restoreStandard},
		{Name: storedDataMatrix, Version: 2, Restore: restoreDataMatrix},
		{Name: storedCRC, Version: 2, Restore: restoreCRC},
		{Name: storedCRCFits, Version: 2, Restore: restoreCRCFits},
	}
}

func (v Value) Stored(*eval.Env) (string, eval.List) {
	o := v.options
	if o.Parity == standard.ISOParity {
		return storedDataMatrix, eval.List{o.Size, string(o.Parity)}
	}
	return storedStandard, eval.List{string(v.name), o.N, o.K, o.Version, o.Level, o.Size, o.Depth, string(o.Basis)}
}

func restoreStandard(e *eval.Env, r *store.PartReader) (eval.Value, error) {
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

func restoreDataMatrix(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	options := standard.Options{Size: store.Part[string](r), Parity: standard.ParityOrder(store.Part[string](r))}
	if err := r.Done(); err != nil {
		return nil, err
	}
	return newValue(e, standard.DataMatrix, options)
}

func (v crcValue) Stored(*eval.Env) (string, eval.List) {
	p := v.check.Params()
	return storedCRC, eval.List{p.Name, p.Width, p.Poly, p.Init, p.ReflectIn, p.ReflectOut, p.XorOut, &eval.Record{Members: v.extra}}
}

func restoreCRC(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	p := crc.Params{
		Name: store.Part[string](r), Width: store.Part[int](r), Poly: store.Integer(r), Init: store.Integer(r),
		ReflectIn: store.Part[bool](r), ReflectOut: store.Part[bool](r), XorOut: store.Integer(r),
	}
	extra := store.Part[*eval.Record](r)
	if err := r.Done(); err != nil {
		return nil, err
	}
	check, err := crc.New(p)
	if err != nil {
		return nil, err
	}
	return newCRCValue(check).with(extra.Members), nil
}

func (t crcFits) Stored(*eval.Env) (string, eval.List) {
	return storedCRCFits, eval.List{store.Items{Len: t.Len(), At: t.At}, t.notes}
}

func restoreCRCFits(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	return newCRCFits(store.Parts[crcValue](r), store.Parts[string](r)), r.Done()
}
