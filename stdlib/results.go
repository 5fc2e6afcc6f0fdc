package stdlib

import (
	"gfrepl/eval"
	"gfrepl/eval/display"
)

// A resultTable is a list of records of one kind that prints as a table. T[i] is a record, and T.name a column.
type resultTable struct {
	kind    string
	title   any      // printed above the table, if not nil
	columns []string // the members that are printed
	count   int
	record  func(i int) *eval.Record
}

func (t *resultTable) Kind() string        { return t.kind }
func (t *resultTable) Len() int            { return t.count }
func (t *resultTable) At(i int) eval.Value { return t.record(i) }

func (t *resultTable) Show(e *eval.Env) any {
	table := display.Table{Len: t.count, Row: func(i int) []any { return t.cells(e, i) }}
	for _, name := range t.columns {
		table.Header = append(table.Header, name)
	}
	if t.title == nil {
		return table
	}
	return display.Lines{t.title, table}
}

// cells returns row i, with a blank for an empty list.
func (t *resultTable) cells(e *eval.Env, i int) []any {
	record, cells := t.record(i), make([]any, len(t.columns))
	for j, name := range t.columns {
		value, _ := record.Attr(e, name)
		value = eval.Adopt(value, "")
		if list, isList := value.(eval.List); value != nil && (!isList || len(list) > 0) {
			cells[j] = e.Tree(value)
		}
	}
	return cells
}

func (t *resultTable) AttrNames() []string {
	if t.count == 0 {
		return t.columns
	}
	return t.record(0).AttrNames()
}

func (t *resultTable) Attr(e *eval.Env, name string) (eval.Value, error) {
	column := make([]any, t.count)
	for i := range column {
		value, err := t.record(i).Attr(e, name)
		if value == nil || err != nil {
			return nil, err
		}
		column[i] = value
	}
	return column, nil
}
