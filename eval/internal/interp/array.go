package interp

import (
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// An arrayNode is a word or matrix in brackets. Entries that are words or
// matrices are joined, and keep their field; the rest are over the current one.
type arrayNode struct {
	origin[*lang.Array]
	rows [][]node // nil for a row that is held as labels
}

func (c compiler) array(x *lang.Array) node {
	rows := make([][]node, len(x.Rows))
	for i, row := range x.Rows {
		if row.Entries != nil {
			rows[i] = c.exprs(row.Entries)
		}
		for _, entry := range rows[i] {
			if len(rows[i]) > 1 || len(rows) == 1 {
				grouping(entry)
			}
		}
	}
	return &arrayNode{from(x), rows}
}

// An arrayRow is a row in brackets, evaluated.
type arrayRow struct {
	*lang.Row
	entries List // nil if the row is held as labels
}

func (n *arrayNode) eval(in *Interp) (cell, error) {
	v, err := n.build(in, nil)
	return in.settle(n.expr, v, err)
}

// build returns the word or matrix. known is the entries of the first rows, if they have been evaluated.
func (n *arrayNode) build(in *Interp, known []List) (Value, error) {
	x := n.expr
	if err := in.needField("a word or matrix"); err != nil {
		return nil, err
	}
	defer func(outer lang.Span) { in.Site = outer }(in.Site)
	in.Site = x.Span
	rows := make([]arrayRow, len(x.Rows))
	var f *field.Field
	for i := range x.Rows {
		rows[i].Row = &x.Rows[i]
		if rows[i].Entries == nil {
			continue
		}
		var err error
		if i < len(known) {
			rows[i].entries = known[i]
		} else {
			rows[i].entries, err = in.values(n.rows[i])
		}
		if err == nil {
			err = in.spellEntries(n.rows[i], rows[i].entries)
		}
		if err == nil {
			f, err = in.Widen(f, rows[i].entries)
		}
		if err != nil {
			return nil, diag.At(rows[i].Span, err)
		}
	}
	if hasBlocks := slices.ContainsFunc(rows, arrayRow.hasBlock); f == nil || !hasBlocks && in.Current.Contains(f) {
		f = in.Current
	}
	if !x.Matrix && len(rows) == 1 && !slices.ContainsFunc(rows[0].entries, value.IsMatrixLike) {
		return in.joinWord(rows[0], f)
	}
	m, err := in.stackRows(rows, f)
	if err != nil {
		return nil, err
	}
	return m, in.Charge(m)
}

// spellEntries replaces the words that are elements in digit notation.
func (in *Interp) spellEntries(nodes []node, entries List) error {
	for i, entry := range entries {
		isLiteral := value.Is[*wordNode](nodes[i])
		w, ok := entry.(field.Vec)
		if !ok || !arith.SpellsElement(w, in.Current) {
			continue
		}
		element, err := in.ElementOf(Operand{Value: w}, in.Current)
		switch {
		case isLiteral:
			entries[i] = element
		case err == nil && value.Is[*nameNode](bare(nodes[i])) && len(nodes) > 1 && !strings.Contains(in.Site.Text(), "|"):
			err = in.doubtSpelling(nodes[i].source(), w, element)
		default:
			err = nil
		}
		if err != nil {
			return diag.At(nodes[i].source(), err)
		}
	}
	return nil
}

// doubtSpelling warns of a named word among entries, which in quotes would be an element in digit notation.
func (in *Interp) doubtSpelling(name lang.Expr, w field.Vec, element Value) error {
	return in.Warn(name.Where(), func() *report.Error {
		return report.Errorf("a named word gives %d entries here; in quotes it would be the one element %s of %s", w.Len(), in.Brief(element), diag.FieldName(in.Current)).
			Hint("write F(%s) for the element, where F is the field, or put | between words to join them", name.Where().Brief())
	})
}

func (r arrayRow) hasBlock() bool { return slices.ContainsFunc(r.entries, value.IsBlock) }

// joinWord returns a row of symbols and words as one word.
func (in *Interp) joinWord(row arrayRow, f *field.Field) (Value, error) {
	if row.entries == nil {
		w, err := in.WordOf(labels(row.Labels), f)
		return w, diag.At(row.Span, err)
	}
	var parts []field.Vec
	var erased []int
	n := 0
	for i, entry := range row.entries {
		if value.IsErasure(entry) {
			entry, erased = 0, append(erased, n)
		} else if w, ok := entry.(value.Erased); ok {
			for _, position := range w.Positions {
				erased = append(erased, n+position)
			}
			entry = w.Word
		}
		part, err := in.wordPart(entry, f)
		if err == nil {
			n += part.Len()
			err = value.CheckWord(f, n)
		}
		if err != nil {
			return nil, diag.At(row.Entries[i], err)
		}
		parts = append(parts, part)
	}
	w := field.Concat(parts...)
	return value.WithErasures(w, erased), in.Charge(w)
}

// labels is a row of plain integers.
type labels []uint32

func (l labels) Len() int { return len(l) }

func (l labels) At(i int) Value { return value.FromInt64(int64(l[i])) }

func (in *Interp) wordPart(entry Value, f *field.Field) (field.Vec, error) {
	if value.IsBlock(entry) {
		return in.ToWord(entry, f)
	}
	symbol, err := in.ToSymbol(entry, f)
	if value.IsKindError(err) {
		err = report.Errorf("a word or matrix holds elements, not %s", value.Describe(entry)).
			Hint("a list holds anything: put commas between its items")
	}
	return f.VecOf(symbol), err
}

func (in *Interp) stackRows(rows []arrayRow, f *field.Field) (*matrix.Matrix, error) {
	var all []field.Vec
	width := 0
	for i, row := range rows {
		strip, cols, err := in.joinStrip(row, f)
		if err == nil && i > 0 && cols != width {
			err = report.Errorf("this row has length %d, but the first has length %d", cols, width)
		}
		if err != nil {
			return nil, diag.At(row.Span, err)
		}
		all, width = append(all, strip...), cols
	}
	return in.BuildMatrix(f, len(all), width, func(i int) (field.Vec, error) { return all[i], nil })
}

// joinStrip returns the rows, and their length, that one row of the brackets stands for.
func (in *Interp) joinStrip(row arrayRow, f *field.Field) ([]field.Vec, int, error) {
	first := slices.IndexFunc(row.entries, value.IsMatrixLike)
	if first < 0 {
		v, err := in.joinWord(row, f)
		w, whole := v.(field.Vec)
		if err == nil && !whole {
			err = report.Errorf("a matrix cannot have erasures")
		}
		return []field.Vec{w}, w.Len(), err
	}
	tallest, err := in.ToMatrix(row.entries[first], f)
	if err != nil {
		return nil, 0, diag.At(row.Entries[first], err)
	}
	blocks, cols := make([]*matrix.Matrix, len(row.entries)), 0
	for i, entry := range row.entries {
		if blocks[i], err = in.block(entry, tallest.Rows(), f); err != nil {
			return nil, 0, diag.At(row.Entries[i], err)
		}
		cols += blocks[i].Cols()
	}
	joined, err := in.BuildMatrix(f, tallest.Rows(), cols, func(i int) (field.Vec, error) {
		parts := make([]field.Vec, len(blocks))
		for j, block := range blocks {
			parts[j] = block.Row(i)
		}
		return field.Concat(parts...), nil
	})
	if err != nil {
		return nil, 0, err
	}
	strip := make([]field.Vec, joined.Rows())
	for i := range strip {
		strip[i] = joined.Row(i)
	}
	return strip, cols, in.Charge(joined)
}

// block returns an entry as a block of the given height. Beside a matrix, a word is a column.
func (in *Interp) block(entry Value, height int, f *field.Field) (*matrix.Matrix, error) {
	if !value.IsBlock(entry) {
		entry = List{entry}
	}
	m, err := in.ToMatrix(entry, f)
	if err != nil {
		return nil, err
	}
	if !value.IsMatrixLike(entry) && height != 1 {
		if m, err = value.Transpose(in, m); err != nil {
			return nil, err
		}
	}
	if m.Rows() != height {
		return nil, report.Errorf("blocks side by side need the same number of rows, but these have %d and %d", height, m.Rows()).
			Hint("zeros(rows, cols) is a block of zeros, and ; stacks blocks")
	}
	return m, nil
}
