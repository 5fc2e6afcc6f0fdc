package kit

import (
	"gfrepl/eval"
	"gfrepl/stdlib/internal/store"
)

// A Storable value can be saved.
type Storable interface {
	// Stored returns the name of its [StoredKind], and parts that can be saved in turn.
	// A long list may be given as [store.Items].
	Stored(e *eval.Env) (kind string, parts eval.List)
}

// A StoredKind is a kind of object in a saved file. Each topic or [Family] lists its own, and
// docs/file-formats.md gives the parts of each, which keep their order and meaning for good.
type StoredKind struct {
	Name    string
	Version int  // of the format that first had it
	Secret  bool // a file with one in it is a secret key
	// Restore makes the value again. It trusts nothing in the parts, and uses none before r.Done.
	Restore func(e *eval.Env, r *store.PartReader) (eval.Value, error)
}

// StoredKinds returns the kinds of this package.
func StoredKinds() []StoredKind {
	return []StoredKind{{Name: storedResultTable, Version: 2, Restore: restoreResultTable}}
}

const storedResultTable = "result-table"

func (t *ResultTable) Stored(e *eval.Env) (string, eval.List) {
	return storedResultTable, eval.List{t.Name, StoredTree(e, t.Title), t.Columns, store.Items{Len: t.Count, At: t.At}}
}

func restoreResultTable(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	t := &ResultTable{Name: store.Part[string](r), Title: TreePart(e, r), Columns: store.Parts[string](r)}
	records := store.Parts[*eval.Record](r)
	t.Count, t.Record = len(records), func(i int) *eval.Record { return records[i] }
	return t, r.Done()
}
