package storage

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// The objects of the language itself, which knows nothing of saving.
const (
	storedRecord  = "record" // whose members all hold values
	storedResult  = "result" // any other record
	storedRing    = "ring"
	storedResidue = "residue"
	storedErasure = "erasure"
)

func languageKinds() []kit.StoredKind {
	return []kit.StoredKind{
		{Name: storedRecord, Version: 1, Restore: restoreRecord},
		{Name: storedResult, Version: 2, Restore: restoreResult},
		{Name: storedRing, Version: 2, Restore: restoreRing},
		{Name: storedResidue, Version: 2, Restore: restoreResidue},
		{Name: storedErasure, Version: 2, Restore: func(e *eval.Env, r *store.PartReader) (eval.Value, error) { return erasure(e), r.Done() }},
	}
}

// stored returns the kind and parts of an object, or "" if it has none.
func stored(e *eval.Env, v eval.Value) (kind string, parts eval.List) {
	switch v := v.(type) {
	case kit.Storable:
		return v.Stored(e)
	case *eval.Record:
		if slices.ContainsFunc(v.Members, func(m eval.Member) bool { return m.Value == nil }) {
			return storedResult, resultParts(e, v)
		}
		parts = eval.List{v.Name}
		for _, m := range v.Members {
			parts = append(parts, m.Name, m.Hidden, m.Value)
		}
		return storedRecord, parts
	case *eval.Ring:
		modulus, _ := e.Attr(v, "modulus") // every ring has one
		return storedRing, eval.List{modulus}
	case eval.Residue:
		return storedResidue, eval.List{v.Ring, v.Least}
	}
	if erasure(e) == v {
		return storedErasure, nil
	}
	return "", nil
}

// erasure returns the symbol ? of a word.
func erasure(e *eval.Env) eval.Value {
	symbols, _ := e.Sequence(eval.WithErasures(field.Binary().NewVec(1), []int{0}))
	return symbols.At(0)
}

func restoreRecord(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	record := &eval.Record{Name: store.Part[string](r)}
	for r.More() {
		record.Members = append(record.Members, eval.Member{Name: store.Part[string](r), Hidden: store.Part[bool](r), Value: store.Part[eval.Value](r)})
	}
	return record, r.Done()
}

// What a member of a result is.
const (
	shown    = "shown"
	hidden   = "hidden"
	computed = "computed" // on being read, and so neither printed nor compared
	refused  = "refused"
)

func resultParts(e *eval.Env, record *eval.Record) eval.List {
	parts := eval.List{record.Name}
	for _, m := range record.Members {
		v, err := record.Attr(e, m.Name)
		switch {
		case err != nil:
			parts = append(parts, m.Name, refused, []string{err.Error(), report.HintOf(err)})
		case v == nil: // as if it were not there
		case m.Compute != nil:
			parts = append(parts, m.Name, computed, v)
		case m.Hidden:
			parts = append(parts, m.Name, hidden, v)
		default:
			parts = append(parts, m.Name, shown, v)
		}
	}
	return parts
}

func restoreResult(_ *eval.Env, r *store.PartReader) (eval.Value, error) {
	record := &eval.Record{Name: store.Part[string](r)}
	for r.More() {
		m := eval.Member{Name: store.Part[string](r)}
		switch state := store.Part[string](r); state {
		case shown, hidden:
			m.Value, m.Hidden = store.Part[eval.Value](r), state == hidden
		case computed:
			v := store.Part[eval.Value](r)
			m.Compute = func(*eval.Env) (eval.Value, error) { return v, nil }
		case refused:
			why := r.Within()
			m.Refusal = report.Errorf("%s", store.Part[string](why)).Hint("%s", store.Part[string](why))
			why.End()
		default:
			r.Require(false)
		}
		record.Members = append(record.Members, m)
	}
	return record, r.Done()
}

func restoreRing(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	modulus := store.Part[eval.Value](r)
	n, isInteger := eval.AsInteger(modulus)
	p, isPoly := modulus.(eval.Poly)
	r.Require(isInteger || isPoly)
	if err := r.Done(); err != nil {
		return nil, err
	}
	if isInteger {
		return eval.IntegersMod(n)
	}
	return e.Quotient(p)
}

func restoreResidue(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	ring, least := store.Part[*eval.Ring](r), store.Part[eval.Value](r)
	if err := r.Done(); err != nil {
		return nil, err
	}
	return e.Apply(ring, least)
}
