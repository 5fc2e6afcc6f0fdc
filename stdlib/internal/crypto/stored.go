package crypto

import (
	"cmp"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/mceliece"
	"gfrepl/mceliece/attack"
	"gfrepl/mceliece/kem"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const (
	storedPublicKey  = "public-key"
	storedSecretKey  = "secret-key"
	storedKEMPublic  = "kem-public-key"
	storedHQCPublic  = "hqc-public-key"
	storedHQCSecret  = "hqc-secret-key"
	storedMDPCPublic = "mdpc-public-key"
	storedMDPCSecret = "mdpc-secret-key"
	storedKEMSecret  = "kem-secret-key"
	storedWorkFactor = "work-factor"
)

// StoredKinds returns the kinds of this topic that a saved file can hold.
func StoredKinds() []kit.StoredKind {
	return []kit.StoredKind{
		{Name: storedPublicKey, Version: 1, Restore: restorePublicKey},
		{Name: storedSecretKey, Version: 1, Restore: restoreSecretKey, Secret: true},
		{Name: storedHQCPublic, Version: 2, Restore: restoreHQC(false)},
		{Name: storedHQCSecret, Version: 2, Restore: restoreHQC(true), Secret: true},
		{Name: storedMDPCPublic, Version: 2, Restore: restoreMDPC(false)},
		{Name: storedMDPCSecret, Version: 2, Restore: restoreMDPC(true), Secret: true},
		{Name: storedKEMPublic, Version: 1, Restore: restoreKEMPublic},
		{Name: storedKEMSecret, Version: 1, Restore: restoreKEMSecret, Secret: true},
		{Name: storedWorkFactor, Version: 2, Restore: restoreWorkFactor},
		{Name: storedEstimate, Version: 2, Restore: restoreEstimate},
	}
}

func (v PublicKeyValue) Stored(*eval.Env) (string, eval.List) {
	return storedPublicKey, eval.List{string(v.key.Scheme()), v.seeded, v.key.T(), v.key.Matrix()}
}

func (v SecretKeyValue) Stored(*eval.Env) (string, eval.List) {
	public, p := v.key.Public(), v.key.P()
	scales := public.Field().NewVec(0)
	if p.Scales.Len() > 0 {
		scales = p.Scales
	}
	return storedSecretKey, eval.List{string(public.Scheme()), v.seeded, public.T(), codes.Value{Code: v.key.Code()}, v.key.S(), p.To, scales}
}

// textbookParts reads the parts with which both halves of a textbook key begin.
func textbookParts(r *store.PartReader) (scheme mceliece.Scheme, seeded bool, t int, err error) {
	if scheme, seeded, t = mceliece.Scheme(store.Part[string](r)), store.Part[bool](r), store.Part[int](r); t < 1 {
		err = report.Errorf("a key must have t of 1 or more")
	}
	return scheme, seeded, t, err
}

func restorePublicKey(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	scheme, seeded, t, err := textbookParts(r)
	m := store.Part[*matrix.Matrix](r)
	if err = cmp.Or(err, r.Done()); err != nil {
		return nil, err
	}
	key, err := mceliece.NewPublicKey(scheme, m, t)
	return PublicKeyValue{key, seeded}, err
}

func restoreSecretKey(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	scheme, seeded, t, err := textbookParts(r)
	hidden, s := store.Part[codes.Value](r), store.Part[*matrix.Matrix](r)
	p := &mceliece.Permutation{To: store.Parts[int](r), Scales: store.Part[field.Vec](r)}
	if err = cmp.Or(err, r.Done()); err != nil {
		return nil, err
	}
	key, err := mceliece.NewKey(e.Context(), scheme, hidden.Code, mceliece.Options{S: s, P: p, T: t}, nil)
	return SecretKeyValue{key, seeded}, err
}

func (v kemPublicValue) Stored(*eval.Env) (string, eval.List) {
	return storedKEMPublic, eval.List{v.key.Scheme().FullName(), v.seeded, v.key.Bytes()}
}

func (v kemSecretValue) Stored(*eval.Env) (string, eval.List) {
	return storedKEMSecret, eval.List{v.key.PublicKey().Scheme().FullName(), v.seeded, v.key.Bytes()}
}

// kemParts reads the parts of either half of a KEM's key.
func kemParts(r *store.PartReader) (scheme kem.Scheme, seeded bool, encoding []byte, err error) {
	name, seeded, encoding := store.Part[string](r), store.Part[bool](r), store.Part[eval.Bytes](r)
	scheme, err = kit.LookupKEM(name)
	return scheme, seeded, encoding, cmp.Or(r.Done(), err)
}

func restoreKEMPublic(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	scheme, seeded, encoding, err := kemParts(r)
	if err != nil {
		return nil, err
	}
	key, err := scheme.ParsePublicKey(encoding)
	return kemPublicValue{key: key, seeded: seeded}, err
}

func restoreKEMSecret(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	scheme, seeded, encoding, err := kemParts(r)
	if err != nil {
		return nil, err
	}
	key, err := scheme.ParseSecretKey(e.Context(), encoding)
	return kemSecretValue{key: key, seeded: seeded}, err
}

func (w workFactorValue) Stored(*eval.Env) (string, eval.List) {
	parts := eval.List{w.Record, w.f, w.n, w.k, w.t}
	for _, cost := range w.costs {
		parts = append(parts, string(cost.Method), cost.P, cost.L, cost.Iterations, cost.Sums, cost.Work)
	}
	return storedWorkFactor, parts
}

func restoreWorkFactor(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	w := workFactorValue{
		Record: store.Part[*eval.Record](r), f: store.Part[*field.Field](r),
		n: store.Part[int](r), k: store.Part[int](r), t: store.Part[int](r),
	}
	for r.More() {
		tuning := attack.Tuning{Method: attack.Method(store.Part[string](r)), P: store.Part[int](r), L: store.Part[int](r)}
		r.Require(slices.Contains(attack.Methods(), tuning.Method))
		w.costs = append(w.costs, attack.Cost{Tuning: tuning, Iterations: store.Part[float64](r), Sums: store.Part[float64](r), Work: store.Part[float64](r)})
	}
	return w, r.Done()
}
