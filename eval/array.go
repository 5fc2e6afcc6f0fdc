package eval

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// evalWord evaluates '1011', which is over the prime field unless "over" says otherwise.
func (e *Env) evalWord(x *lang.Word) (Value, error) {
	f := e.Over()
	if f == nil || f.Notation() == field.Digits && len(x.Symbols) == f.Degree() {
		f = e.Current().PrimeField()
	}
	if err := checkWord(f, len(x.Symbols)); err != nil {
		return nil, err
	}
	w := f.NewVec(len(x.Symbols))
	var erased []int
	for i, digit := range []byte(x.Symbols) {
		if digit == '?' {
			erased = append(erased, i)
			continue
		}
		symbol, err := e.ToSymbol(int(digit-'0'), f)
		if err != nil {
			return nil, report.Errorf("%c is not a symbol of %s", digit, nameOf(f)).
				Hint(`a word in quotes is over the prime field unless "over GF(q)" follows; [1 2 3] is over the current field`)
		}
		w.Set(i, symbol)
	}
	return WithErasures(w, erased), e.charge(w)
}

// An arrayRow is a row in brackets, evaluated.
type arrayRow struct {
	*lang.Row
	entries List // nil if the row is held as labels
}

// evalArray evaluates a word or matrix in brackets. Entries that are words or
// matrices are joined, and keep their field; the rest are over the current one.
func (e *Env) evalArray(x *lang.Array) (Value, error) {
	rows := make([]arrayRow, len(x.Rows))
	var f *field.Field
	for i := range x.Rows {
		rows[i].Row = &x.Rows[i]
		if rows[i].Entries == nil {
			continue
		}
		var err error
		if rows[i].entries, err = e.evalEntries(rows[i].Entries); err == nil {
			f, err = e.widen(f, rows[i].entries, 0)
		}
		if err != nil {
			return nil, at(rows[i].Span, err)
		}
	}
	if hasBlocks := slices.ContainsFunc(rows, arrayRow.hasBlock); f == nil || !hasBlocks && e.Current().Contains(f) {
		f = e.Current()
	}
	if !x.Matrix && len(rows) == 1 && !slices.ContainsFunc(rows[0].entries, isMatrixLike) {
		return e.joinWord(rows[0], f)
	}
	m, err := e.stackRows(rows, f)
	if err != nil {
		return nil, err
	}
	return m, e.charge(m)
}

func (e *Env) evalEntries(exprs []lang.Expr) (List, error) {
	entries, err := e.evalList(exprs)
	for i, entry := range entries {
		_, isLiteral := exprs[i].(*lang.Word)
		if w, ok := entry.(field.Vec); ok && isLiteral && spellsElement(w, e.Current()) {
			x, err := e.toElem(operand{value: w}, e.Current())
			if err != nil {
				return nil, at(exprs[i], err)
			}
			entries[i] = e.Current().Value(x)
		}
	}
	return entries, err
}

func (r arrayRow) hasBlock() bool { return slices.ContainsFunc(r.entries, isBlock) }

func isBlock(v Value) bool {
	switch v.(type) {
	case field.Vec, Erased, *matrix.Matrix, List, Range:
		return true
	}
	return false
}

func isMatrixLike(v Value) bool {
	list, isList := v.(List)
	_, isMatrix := v.(*matrix.Matrix)
	return isMatrix || isList && holdsRows(list)
}

// joinWord returns a row of symbols and words as one word.
func (e *Env) joinWord(row arrayRow, f *field.Field) (Value, error) {
	if row.entries == nil {
		w, err := e.wordOf(labels(row.Labels), f)
		return w, at(row.Span, err)
	}
	var parts []field.Vec
	var erased []int
	n := 0
	for i, entry := range row.entries {
		switch w := entry.(type) {
		case erasure:
			entry, erased = 0, append(erased, n)
		case Erased:
			for _, position := range w.Positions {
				erased = append(erased, n+position)
			}
			entry = w.Word
		}
		part, err := e.wordPart(entry, f)
		if err == nil {
			n += part.Len()
			err = checkWord(f, n)
		}
		if err != nil {
			return nil, at(row.Entries[i], err)
		}
		parts = append(parts, part)
	}
	w := field.Concat(parts...)
	return WithErasures(w, erased), e.charge(w)
}

// labels is a row of plain integers.
type labels []uint32

func (l labels) Len() int       { return len(l) }
func (l labels) At(i int) Value { return fromInt64(int64(l[i])) }

func (e *Env) wordPart(entry Value, f *field.Field) (field.Vec, error) {
	if isBlock(entry) {
		return e.ToWord(entry, f)
	}
	symbol, err := e.ToSymbol(entry, f)
	if _, wrong := err.(*kindError); wrong {
		err = report.Errorf("a word or matrix holds elements, not %s", Describe(entry)).
			Hint("a list holds anything: put commas between its items")
	}
	return f.VecOf(symbol), err
}

func (e *Env) stackRows(rows []arrayRow, f *field.Field) (*matrix.Matrix, error) {
	var all []field.Vec
	width := 0
	for i, row := range rows {
		strip, cols, err := e.joinStrip(row, f)
		if err == nil && i > 0 && cols != width {
			err = report.Errorf("this row has length %d, but the first has length %d", cols, width)
		}
		if err != nil {
			return nil, at(row.Span, err)
		}
		all, width = append(all, strip...), cols
	}
	return e.buildMatrix(f, len(all), width, func(i int) (field.Vec, error) { return all[i], nil })
}

// joinStrip returns the rows, and their length, that one row of the brackets stands for.
func (e *Env) joinStrip(row arrayRow, f *field.Field) ([]field.Vec, int, error) {
	first := slices.IndexFunc(row.entries, isMatrixLike)
	if first < 0 {
		v, err := e.joinWord(row, f)
		w, whole := v.(field.Vec)
		if err == nil && !whole {
			err = report.Errorf("a matrix cannot have erasures")
		}
		return []field.Vec{w}, w.Len(), err
	}
	tallest, err := e.ToMatrix(row.entries[first], f)
	if err != nil {
		return nil, 0, at(row.Entries[first], err)
	}
	blocks, cols := make([]*matrix.Matrix, len(row.entries)), 0
	for i, entry := range row.entries {
		if blocks[i], err = e.block(entry, tallest.Rows(), f); err != nil {
			return nil, 0, at(row.Entries[i], err)
		}
		cols += blocks[i].Cols()
	}
	joined, err := e.buildMatrix(f, tallest.Rows(), cols, func(i int) (field.Vec, error) {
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
	return strip, cols, e.charge(joined)
}

// block returns an entry as a block of the given height. Beside a matrix, a word is a column.
func (e *Env) block(entry Value, height int, f *field.Field) (*matrix.Matrix, error) {
	if !isBlock(entry) {
		entry = List{entry}
	}
	m, err := e.ToMatrix(entry, f)
	if err != nil {
		return nil, err
	}
	if !isMatrixLike(entry) && height != 1 {
		m = m.Transpose()
	}
	if m.Rows() != height {
		return nil, report.Errorf("blocks side by side need the same number of rows, but these have %d and %d", height, m.Rows()).
			Hint("zeros(rows, cols) is a block of zeros, and ; stacks blocks")
	}
	return m, nil
}
