package output

import (
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

func tableBuiltins() []eval.Builtin {
	operands := param.List{param.Of("F", "field, ring or list").Optional(), param.Choice("by", "label", "power").Named()}
	return []eval.Builtin{{
		Name: "table", Area: kit.AreaGeneral,
		Params: param.List{
			param.Any("v").Optional(), param.Of("headers", "list").Optional(), param.Of("columns", "list of names").Named(),
			param.Choice("by", "power", "label").Named(), param.Bool("labelled").Named(),
		},
		Summary: "A table of a field, a list of rows or records, a code's words, a matrix or a polynomial's values.",
		Help: `A field's table (the current field's by default) has the columns power, polynomial, digits (constant first),
label, order and minpoly; "over" gives the ground field of minpoly. columns chooses among these and
element, log, hex, inverse, trace and zech, or among the members of records. headers names the columns, and
labelled=true rules off the first. T[i] is a row, and T.order a column.`,
		Example: `GF(2)> table(GF(4))
power  polynomial  digits  label  order  minpoly
────────────────────────────────────────────────────
0      0           00          0         x
1      1           10          1      1  x + 1
a      a           01          2      3  x^2 + x + 1
a^2    a + 1       11          3      3  x^2 + x + 1
GF(2)> table([[i, x^i mod x^2 + x + 1] for i in 1..3], ["i", "remainder"])
i  remainder
────────────
1  x
2  x + 1
3  1`,
		Run: runTable,
	}, {
		Name: "addition_table", Area: kit.AreaFields, Params: operands,
		Summary: "The table of sums in a field or ring, or of the items of a list.",
		Help:    "Elements that print as powers come in that order, and others by label, unless by says otherwise.",
		Example: `GF(2)> addition_table(GF(3))
+ │ 0  1  2
──┼────────
0 │ 0  1  2
1 │ 1  2  0
2 │ 2  0  1`,
		Run: func(c *eval.Call) (eval.Value, error) { return operationTable(c, lang.Add, "+") },
	}, {
		Name: "multiplication_table", Area: kit.AreaFields, Params: operands,
		Summary: "The table of products in a field or ring, or of the items of a list.",
		Help:    "Elements that print as powers come in that order, and others by label, unless by says otherwise.",
		Example: `GF(2)> multiplication_table(GF(4))
×   │ 0  1    a    a^2
────┼─────────────────
0   │ 0  0    0    0
1   │ 0  1    a    a^2
a   │ 0  a    a^2  1
a^2 │ 0  a^2  1    a`,
		Run: func(c *eval.Call) (eval.Value, error) { return operationTable(c, lang.Multiply, "×") },
	}}
}

// A tableValue is rows of values that print as a table. A nil cell is blank.
type tableValue struct {
	title    any       // printed above it, if not nil
	header   eval.List // may be empty
	names    []string  // of the columns, where they have names
	count    int
	row      func(i int) eval.List
	labelled bool
	field    *field.Field // of its elements, if it is a field's table
}

// A cell is a value that prints in a way of its own.
type cell struct {
	value eval.Value
	tree  any
}

func (*tableValue) Kind() string { return "table" }

func (*tableValue) PrintsItself() {}

// Footprint counts a place in a list for each row. Most cells are made only when they are shown.
func (t *tableValue) Footprint() int {
	const slotBytes = 16
	return t.count * slotBytes
}

func (t *tableValue) Len() int { return t.count }

func (t *tableValue) At(i int) eval.Value { return eval.ListOf(t.row(i), cellValue) }

func cellValue(v eval.Value) eval.Value {
	if c, ok := v.(cell); ok {
		v = c.value
	}
	if v == nil {
		return ""
	}
	return eval.Adopt(v, "")
}

func (t *tableValue) AttrNames() []string { return t.names }

func (t *tableValue) Attr(e *eval.Env, name string) (eval.Value, error) {
	j := slices.Index(t.names, name)
	if j < 0 {
		return nil, nil
	}
	if err := limit.Check("the number of rows", t.count, limit.Items); err != nil {
		return nil, err
	}
	column := make(eval.List, t.count)
	for i := range column {
		if err := e.Context().Err(); err != nil {
			return nil, err
		}
		column[i] = cellValue(cellAt(t.row(i), j))
	}
	return column, nil
}

func (t *tableValue) Show(e *eval.Env) any {
	trees := func(values eval.List) []any {
		shown := make([]any, len(values))
		for j, v := range values {
			if c, ok := v.(cell); ok {
				shown[j] = c.tree
			} else if v != nil {
				shown[j] = e.Tree(v)
			}
		}
		return shown
	}
	table := display.Table{Header: trees(t.header), Len: t.count, Labelled: t.labelled, Row: func(i int) []any { return trees(t.row(i)) }}
	if t.title == nil {
		return table
	}
	return display.Lines{t.title, table}
}

// namedTable returns a table whose columns are headed by their names.
func namedTable(names []string, count int, row func(i int) eval.List) *tableValue {
	return &tableValue{header: eval.Adopt(names, "").(eval.List), names: names, count: count, row: row}
}

func runTable(c *eval.Call) (eval.Value, error) {
	var v eval.Value = c.Current()
	if c.Has("v") {
		v = c.Value("v")
	}
	t, err := tableOf(c, v)
	if err != nil {
		return nil, c.Blame("v", err)
	}
	if c.Has("by") && t.field == nil {
		return nil, c.Blame("by", report.Errorf("by orders the table of a field, and this is %s", eval.Describe(v)).Hint("sort the rows first, with sorted"))
	}
	if c.Has("columns") && t.field == nil {
		t = t.pick(columnsArg(c, t.names))
	}
	if c.Has("labelled") {
		t.labelled = c.Bool("labelled")
	}
	if c.Has("headers") {
		return t, c.Blame("headers", t.rename(kit.ListArg(c, "headers")))
	}
	return t, nil
}

// columnsArg returns the names given as columns, each of which must be known.
func columnsArg(c *eval.Call, known []string) []string {
	if len(known) == 0 {
		c.Fail("columns", report.Errorf("these columns have no names to choose by").Hint("headers= names them"))
	}
	const mostNamed = 24
	var names []string
	for _, item := range kit.ListArg(c, "columns") {
		name, _ := item.(string)
		if !slices.Contains(known, name) {
			c.Fail("columns", report.Errorf("there is no column %s", c.Brief(item)).Hint("the columns are %s", strings.Join(known[:min(len(known), mostNamed)], ", ")))
		}
		names = append(names, name)
	}
	if len(names) == 0 {
		c.Fail("columns", report.Errorf("a table needs at least one column"))
	}
	return names
}

func (t *tableValue) pick(names []string) *tableValue {
	return namedTable(names, t.count, func(i int) eval.List {
		row := t.row(i)
		return eval.ListOf(names, func(name string) eval.Value { return cellAt(row, slices.Index(t.names, name)) })
	})
}

// cellAt returns nil past the end of a short row.
func cellAt(row eval.List, j int) eval.Value {
	if j < len(row) {
		return row[j]
	}
	return nil
}

func (t *tableValue) rename(headers eval.List) error {
	if t.count > 0 && len(headers) < len(t.row(0)) {
		return report.Errorf("the rows have %d columns, but the number of headers is %d", len(t.row(0)), len(headers)).Hint(`use "" for a column with no header`)
	}
	t.header, t.names = headers, make([]string, len(headers))
	for j, header := range headers {
		t.names[j], _ = header.(string)
	}
	return nil
}

func tableOf(c *eval.Call, v eval.Value) (*tableValue, error) {
	switch v := v.(type) {
	case *tableValue:
		copied := *v
		copied.field = nil
		return &copied, nil
	case *field.Field:
		return fieldTable(c, v)
	case eval.Poly:
		return valueTable(c, v)
	case *matrix.Matrix:
		return matrixTable(v, !c.Has("headers")), nil
	case *eval.Record:
		members := shownMembers(v)
		return &tableValue{count: len(members), row: func(i int) eval.List { return eval.List{members[i].Name, members[i].Value} }}, nil
	case *eval.Ring:
		return ringTable(c, v)
	case string:
	default:
		if block := blockCodeOf(v); block != nil {
			kit.WarnOfOwnAlphabet(c, "v", block.Field())
			return codewordTable(c, block)
		}
		if items, err := c.Sequence(v); err == nil {
			return itemTable(c, items)
		}
		if shown, ok := c.Tree(v).(display.Record); ok {
			return memberTable(c, v, shown), nil
		}
	}
	return nil, report.Errorf("there is no table of %s", eval.Describe(v)).
		Hint("table takes a field, a code, a matrix, a polynomial, or a list such as [[i, f(i)] for i in 1..5]")
}

// memberTable lists what v prints of itself. A line that is no attribute counts as its text.
func memberTable(c *eval.Call, v eval.Value, shown display.Record) *tableValue {
	if attributed, ok := v.(eval.Attributed); ok && len(shown.Members) == 0 {
		c.Warn("v", func() *report.Error {
			return report.Errorf("the table is empty: it lists what a value prints of itself, and %s prints only a title", eval.Describe(v)).
				Hint("give table one of its attributes, which are %s", strings.Join(attributed.AttrNames(), ", "))
		})
	}
	rows := make([]eval.List, len(shown.Members))
	for i, m := range shown.Members {
		entry := cell{display.Brief(m.Value, display.Style{}), m.Value}
		if attributed, ok := v.(eval.Attributed); ok {
			if value, err := attributed.Attr(c.Env, m.Name); value != nil && err == nil {
				entry.value = value
			}
		}
		rows[i] = eval.List{m.Name, entry}
	}
	return &tableValue{title: shown.Title, count: len(rows), row: func(i int) eval.List { return rows[i] }}
}

func shownMembers(r *eval.Record) []eval.Member {
	return slices.DeleteFunc(slices.Clone(r.Members), func(m eval.Member) bool { return m.Value == nil || m.Hidden })
}

// matrixTable sets the rows of m, perhaps with their indexes.
func matrixTable(m *matrix.Matrix, indexed bool) *tableValue {
	t := &tableValue{count: m.Rows(), labelled: indexed}
	t.row = func(i int) eval.List {
		row := eval.Elements(m.Field(), m.Row(i).Elems())
		if indexed {
			row = slices.Insert(row, 0, eval.Value(i))
		}
		return row
	}
	for j := -1; indexed && j < min(m.Cols(), limit.Items); j++ {
		t.header = append(t.header, j)
	}
	if indexed {
		t.header[0] = nil
	}
	return t
}

// itemTable tabulates a sequence by what its first item is.
func itemTable(c *eval.Call, items eval.Sequence) (*tableValue, error) {
	n := items.Len()
	if n == 0 {
		return &tableValue{}, nil
	}
	if err := limit.Check("the number of rows", n, limit.Items); err != nil {
		return nil, err
	}
	if blockCodeOf(items.At(0)) != nil {
		return codeListTable(c, items)
	}
	switch items.At(0).(type) {
	case *eval.Record:
		return recordTable(c, items)
	case eval.Sequence:
	default:
		if !c.Has("headers") || len(kit.ListArg(c, "headers")) == 2 {
			return namedTable([]string{"index", "value"}, n, func(i int) eval.List { return eval.List{i, items.At(i)} }), nil
		}
	}
	rows := make([]eval.List, n)
	for i := range rows {
		item := items.At(i)
		rows[i] = eval.List{item}
		_, isWord := item.(field.Vec)
		if _, isRow := item.(eval.Sequence); isRow || isWord && c.Has("headers") && len(kit.ListArg(c, "headers")) > 1 {
			var err error
			if rows[i], err = c.ToList(item); err != nil {
				return nil, err
			}
		}
	}
	return &tableValue{count: n, row: func(i int) eval.List { return rows[i] }}, nil
}

// recordTable has a column for each member that any of the records has.
func recordTable(c *eval.Call, items eval.Sequence) (*tableValue, error) {
	var names []string
	for i := range items.Len() {
		record, ok := items.At(i).(*eval.Record)
		if !ok {
			return nil, errMixedRows(items, i)
		}
		for _, m := range shownMembers(record) {
			if !slices.Contains(names, m.Name) {
				names = append(names, m.Name)
			}
		}
		if err := c.Context().Err(); err != nil {
			return nil, err
		}
	}
	return namedTable(names, items.Len(), func(i int) eval.List {
		row := make(eval.List, len(names))
		for _, m := range shownMembers(items.At(i).(*eval.Record)) {
			row[slices.Index(names, m.Name)] = m.Value
		}
		return row
	}), nil
}

func errMixedRows(items eval.Sequence, i int) error {
	return report.Errorf("item 0 is %s, but item %d is %s", eval.Describe(items.At(0)), i, eval.Describe(items.At(i))).
		Hint("make each row a list of its cells")
}
