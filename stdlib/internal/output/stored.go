package output

import (
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const storedTable = "table"

// StoredKinds returns the kinds of this topic that a saved file can hold.
func StoredKinds() []kit.StoredKind {
	return []kit.StoredKind{{Name: storedTable, Version: 2, Restore: restoreTable}}
}

func (t *tableValue) Stored(e *eval.Env) (string, eval.List) {
	cells := func(row eval.List) eval.Value {
		return eval.ListOf(row, func(v eval.Value) eval.Value { return storedCell(e, v) })
	}
	rows := store.Items{Len: t.count, At: func(i int) eval.Value { return cells(t.row(i)) }}
	return storedTable, eval.List{kit.StoredTree(e, t.title), t.labelled, t.names, cells(t.header), rows}
}

// storedCell returns an empty list for a blank, and else a list of the value and, if it has a way of its own, how it prints.
func storedCell(e *eval.Env, v eval.Value) eval.List {
	switch v := v.(type) {
	case nil:
		return nil
	case cell:
		return eval.List{cellValue(v), kit.StoredTree(e, v.tree)}
	}
	return eval.List{v}
}

func restoreTable(e *eval.Env, r *store.PartReader) (eval.Value, error) {
	cells := func(r *store.PartReader) eval.List {
		return store.Each(r, func(row *store.PartReader) eval.Value { return cellPart(e, row) })
	}
	t := &tableValue{title: kit.TreePart(e, r), labelled: store.Part[bool](r), names: store.Parts[string](r), header: cells(r)}
	rows := store.Each(r, cells)
	t.count, t.row = len(rows), func(i int) eval.List { return rows[i] }
	return t, r.Done()
}

func cellPart(e *eval.Env, row *store.PartReader) (v eval.Value) {
	r := row.Within()
	defer r.End()
	if r.More() {
		v = store.Part[eval.Value](r)
	}
	if r.More() {
		return cell{v, kit.TreePart(e, r)}
	}
	return v
}
