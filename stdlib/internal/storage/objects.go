package storage

import (
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/channels"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/crypto"
	"gfrepl/stdlib/internal/standards"
	"gfrepl/stdlib/internal/store"
)

// storedRecord is a kind of object in a saved file. docs/file-formats.md lists the parts
// of each kind, which keep their order and meaning for good.
const storedRecord = "record"

func takeApart(e *eval.Env, v eval.Value) (store.Object, error) {
	switch v := v.(type) {
	case *eval.Record:
		parts := eval.List{v.Name}
		for _, m := range v.Members {
			if m.Value != nil {
				parts = append(parts, m.Name, m.Hidden, m.Value)
			}
		}
		return store.Object{Kind: storedRecord, Parts: parts}, nil
	case interface{ Stored() store.Object }:
		return v.Stored(), nil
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
	case codes.StoredCode:
		return codes.Restore(e, o.Parts)
	case standards.StoredStandard:
		return standards.Restore(e, r)
	case channels.StoredConvolutional:
		return channels.Restore(r)
	case crypto.StoredPublicKey, crypto.StoredSecretKey:
		return crypto.RestoreTextbookKey(e, r, o.Kind == crypto.StoredSecretKey)
	case crypto.StoredKEMPublic, crypto.StoredKEMSecret:
		return crypto.RestoreKEMKey(e, r, o.Kind == crypto.StoredKEMSecret)
	}
	return nil, report.Errorf("there is no kind of object called %q", eval.Clip(o.Kind)).Hint("a newer gfrepl may have written it")
}
