package kit

import (
	"gfrepl/eval"
	"gfrepl/eval/display"
)

// A ResultTable is a list of records of one kind that prints as a table. T[i] is a record, and T.name a column.
type ResultTable struct {
	Name    string   // of its kind
	Title   any      // printed above the table, if not nil
	Columns []string // the members that are printed
	Count   int
	Record  func(i int) *eval.Record
}

func (t *ResultTable) Kind() string { return t.Name }

func (t *ResultTable) Len() int { return t.Count }

func (t *ResultTable) At(i int) eval.Value { return t.Record(i) }

// Footprint counts a record for each row, though some tables make theirs only when asked.
func (t *ResultTable) Footprint() int {
	const bytesPerMember = 32
	return t.Count * len(t.Columns) * bytesPerMember
}

func (t *ResultTable) Show(e *eval.Env) any {
	table := display.Table{Len: t.Count, Row: func(i int) []any { return t.cells(e, i) }}
	for _, name := range t.Columns {
		table.Header = append(table.Header, name)
	}
	if t.Title == nil {
		return table
	}
	return display.Lines{t.Title, table}
}

// cells returns row i, with a blank for an empty list.
func (t *ResultTable) cells(e *eval.Env, i int) []any {
	record, cells := t.Record(i), make([]any, len(t.Columns))
	for j, name := range t.Columns {
		value, _ := record.Attr(e, name)
		value = eval.Adopt(value, "")
		if list, isList := value.(eval.List); value != nil && (!isList || len(list) > 0) {
			cells[j] = e.Tree(value)
		}
	}
	return cells
}

func (t *ResultTable) AttrNames() []string {
	if t.Count == 0 {
		return t.Columns
	}
	return t.Record(0).AttrNames()
}

func (t *ResultTable) Attr(e *eval.Env, name string) (eval.Value, error) {
	column := make([]any, t.Count)
	for i := range column {
		value, err := t.Record(i).Attr(e, name)
		if value == nil || err != nil {
			return nil, err
		}
		column[i] = value
	}
	return column, nil
}
