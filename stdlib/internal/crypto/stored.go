package crypto

import (
	"cmp"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/mceliece"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// The kinds of key in a saved file.
const (
	StoredPublicKey = "public-key"
	StoredSecretKey = "secret-key"
	StoredKEMPublic = "kem-public-key"
	StoredKEMSecret = "kem-secret-key"
)

func (v PublicKeyValue) Stored() store.Object {
	return store.Object{Kind: StoredPublicKey, Parts: eval.List{string(v.key.Scheme()), v.seeded, v.key.T(), v.key.Matrix()}}
}

func (v SecretKeyValue) Stored() store.Object {
	public, p := v.key.Public(), v.key.P()
	scales := public.Field().NewVec(0)
	if p.Scales.Len() > 0 {
		scales = p.Scales
	}
	parts := eval.List{string(public.Scheme()), v.seeded, public.T(), codes.Value{Code: v.key.Code()}, v.key.S(), p.To, scales}
	return store.Object{Kind: StoredSecretKey, Parts: parts, Secret: true}
}

func (v kemPublicValue) Stored() store.Object {
	return store.Object{Kind: StoredKEMPublic, Parts: eval.List{v.key.Scheme().Name, v.seeded, v.key.Bytes()}}
}

func (v kemSecretValue) Stored() store.Object {
	parts := eval.List{v.key.PublicKey().Scheme().Name, v.seeded, v.key.Bytes()}
	return store.Object{Kind: StoredKEMSecret, Parts: parts, Secret: true}
}

func RestoreTextbookKey(e *eval.Env, r *store.PartReader, secret bool) (eval.Value, error) {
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
		return PublicKeyValue{key, seeded}, err
	}
	hidden, s := store.Part[codes.Value](r), store.Part[*matrix.Matrix](r)
	p := &mceliece.Permutation{To: store.Parts[int](r), Scales: store.Part[field.Vec](r)}
	if err := r.Done(); err != nil {
		return nil, err
	}
	key, err := mceliece.NewKey(e.Context(), scheme, hidden.Code, mceliece.Options{S: s, P: p, T: t}, nil)
	return SecretKeyValue{key, seeded}, err
}

func RestoreKEMKey(e *eval.Env, r *store.PartReader, secret bool) (eval.Value, error) {
	name, seeded, encoding := store.Part[string](r), store.Part[bool](r), store.Part[eval.Bytes](r)
	set, err := kit.LookupKEM(name)
	if err = cmp.Or(r.Done(), err); err != nil {
		return nil, err
	}
	if secret {
		key, err := set.ParseSecretKey(e.Context(), encoding)
		return kemSecretValue{key, seeded}, err
	}
	key, err := set.ParsePublicKey(encoding)
	return kemPublicValue{key, seeded}, err
}
