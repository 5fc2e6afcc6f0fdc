package matrixtext

import (
	"slices"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// readTable reads rows of entries, with whatever a person or a session has put around them.
func (r *reader) readTable() (*matrix.Matrix, error) {
	lines, err := r.cleanLines()
	if err == nil {
		lines, err = r.chooseOutput(lines)
	}
	if err == nil {
		lines, err = r.readHeadings(lines)
	}
	if err != nil {
		return nil, err
	}
	titles, rows := r.separateTitles(lines)
	r.remarks = append(r.remarks, titles...)
	r.forgetEntries()
	if len(rows) > 0 && !r.checked && r.shape == nil && r.scale == "" && r.Digits == nil && r.Name == "" {
		r.firstRow = rows[0].number
	}
	if len(rows) > 0 && r.sparseEntry(rows[0]) != nil {
		return r.readSparseDisplay(rows)
	}
	return r.readRows(titles, rows)
}

func (r *reader) readRows(titles, rows []line) (*matrix.Matrix, error) {
	rows, err := r.unbracket(rows)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		if s := r.shape; s != nil && (s.rows == 0 || s.cols == 0 || r.made.isZero) {
			return matrix.New(r.Field, s.rows, s.cols)
		}
		if r.layout.bracketed && r.labelled && r.shape == nil && !r.made.isZero {
			return matrix.New(r.Field, 1, 0)
		}
		return nil, r.errNoRows(titles)
	}
	if rows, err = r.chooseSplitter(rows); err != nil {
		return nil, err
	}
	if rows, err = r.dropHeader(titles, rows); err != nil {
		return nil, err
	}
	digits, err := r.readsDigits(rows)
	if err != nil {
		return nil, err
	}
	m, err := r.fill(rows, digits)
	if err != nil {
		return nil, err
	}
	r.weighTriples(rows, m)
	return r.asStated(m)
}

// weighTriples warns if a table is laid out as a MatrixMarket file that has lost its banner.
func (r *reader) weighTriples(rows []line, m *matrix.Matrix) {
	const fewest = 3 // entries, below which it is likely to be chance
	if m.Cols() != 3 || len(rows) <= fewest || r.split.mark == ',' || r.layout.bracketed || r.Skip != nil {
		return
	}
	size, ok := counts(r.cells(rows[0])...)
	if !ok || len(size) != 3 || size[2] != len(rows)-1 || size[2] > size[0]*size[1] {
		return
	}
	for _, row := range rows[1:] {
		if at, _ := counts(r.cells(row)...); len(at) != 3 || at[0] < 1 || at[0] > size[0] || at[1] < 1 || at[1] > size[1] {
			return
		}
	}
	r.warn(report.Errorf("the text is read as a %d x 3 matrix, but may be the size and entries of a %d x %d one", len(rows), size[0], size[1]).
		Hint("say skip=0 for the first, or start the text with %%%%MatrixMarket matrix coordinate integer general"))
}

func (r *reader) errNoRows(titles []line) error {
	err := report.Errorf("the text has no row of symbols of %s", r.Field.Short())
	if len(titles) == 0 {
		return err
	}
	if len(titles) == 1 && strings.ContainsAny(titles[0].text, `./\`) && !strings.Contains(titles[0].text, " ") {
		return err.Hint("if %.60q is a file, write matrix(read(%[1]q))", pasted.Clip(titles[0].text))
	}
	for _, cell := range looseCells(titles[len(titles)-1].text) {
		if _, cause := r.symbol(cell); cause != nil {
			return err.Hint("on line %d, %v", titles[len(titles)-1].number, cause)
		}
	}
	return err
}

// cells returns a row's entries, empty ones included.
func (r *reader) cells(row line) []string {
	cells := r.split.cells(row.text)
	if r.indexed && len(cells) > 0 {
		return cells[1:]
	}
	return cells
}

const surelyNumbered = 6 // a shorter row 0, 1, 2, ... is as likely to be data

// dropHeader recognises a row of column numbers, and a first column of row names.
func (r *reader) dropHeader(titles, rows []line) ([]line, error) {
	if r.layout.bracketed {
		return rows, nil
	}
	if r.split.mark == 0 {
		return r.dropFrame(titles, rows), nil
	}
	first := r.cells(rows[0])
	if len(titles) > 0 {
		header := r.cells(titles[len(titles)-1])
		r.indexed = len(first) > 2 && len(header) == len(first) && header[0] == "" && first[0] != "" && !slices.Contains(header[1:], "")
	}
	switch {
	case r.Skip != nil || r.labelled || len(rows) < 2 || len(first) < 3:
	case first[0] == "" && countsFromZero(first[1:]) && r.cells(rows[1])[0] == "0":
		r.indexed = true
		return rows[1:], nil
	case r.split.mark == ',' && len(titles) == 0 && len(first) >= surelyNumbered && countsFromZero(first):
		return nil, report.Errorf("line %d is 0 to %d in order, which may be a row or the numbers of the columns", rows[0].number, len(first)-1).
			Hint("skip=%d leaves it out, and skip=0 reads it as a row", rows[0].number)
	}
	return rows, nil
}

// dropFrame recognises a data frame as pandas prints it: a heading over each column but the first, which numbers the rows.
func (r *reader) dropFrame(titles, rows []line) []line {
	isFrame := func(headings []string, body []line) bool {
		for i, row := range body {
			if cells := r.cells(row); len(cells) != len(headings)+1 || cells[0] != strconv.Itoa(i) {
				return false
			}
		}
		return len(headings) > 1 && len(body) > 1
	}
	if first := r.cells(rows[0]); countsFromZero(first) && isFrame(first, rows[1:]) {
		r.indexed = true
		return rows[1:]
	}
	if len(titles) > 0 {
		headings := strings.Fields(titles[len(titles)-1].text)
		isProse := slices.ContainsFunc(headings, func(word string) bool { return len(word) > 1 && !strings.ContainsAny(word, decimalDigits) })
		r.indexed = !isProse && isFrame(headings, rows)
	}
	return rows
}

func countsFromZero(cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// readsDigits decides whether 1101 is four symbols or one label.
func (r *reader) readsDigits(rows []line) (bool, error) {
	if r.Digits != nil {
		return *r.Digits, nil
	}
	first := nonEmpty(r.cells(rows[0]))
	long := slices.IndexFunc(first, func(cell string) bool { return len(cell) > 1 })
	q, small := r.Field.SmallSize()
	oneDigitLabels := small && q <= 10 && r.Field.Host() == nil
	if r.labelled && (!oneDigitLabels || r.layout.bracketed) || long < 0 || len(first) > 1 && (r.split.mark != 0 || !oneDigitLabels) {
		return false, nil
	}
	areLabels, sameGroups := !oneDigitLabels, true
	for _, row := range rows {
		cells := nonEmpty(r.cells(row))
		if row == rows[0] && slices.ContainsFunc(cells, func(cell string) bool { return !isDigits(cell) }) {
			return false, nil
		}
		sameGroups = sameGroups && slices.EqualFunc(cells, first, func(a, b string) bool { return len(a) == len(b) })
		areLabels = areLabels && len(cells) == 1 && r.isSymbol(cells[0])
	}
	if areLabels && sameGroups {
		return false, report.Errorf("line %d: %s may be one symbol of %s, or a row of %d digits", rows[0].number, pasted.Clip(first[0]), r.Field.Short(), len(first[0])).
			Hint("say digits=false for a column of labels, or digits=true")
	}
	return sameGroups || len(first) == 1 && oneDigitLabels, nil
}

func (r *reader) fill(rows []line, digits bool) (*matrix.Matrix, error) {
	shape := r.cells(rows[0])
	cols := countSymbols(shape, digits)
	if cols == 0 {
		return nil, r.errNoRows(nil)
	}
	if err := r.fillRow(r.Field.NewVec(0), rows[0], shape, digits); err != nil {
		if r.layout.bracketed {
			return nil, err
		}
		return nil, mayBeHeading(err, rows[0], shape)
	}
	// Every symbol takes a byte, so a ragged text is found out before a huge matrix is made.
	for _, row := range rows {
		if len(row.text) < cols {
			return nil, r.checkShape(row, r.cells(row), rows[0], shape, digits)
		}
	}
	m, err := matrix.New(r.Field, len(rows), cols)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		cells := r.cells(row)
		if err := r.checkShape(row, cells, rows[0], shape, digits); err != nil {
			return nil, err
		}
		if err := r.fillRow(m.Row(i), row, cells, digits); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func countSymbols(cells []string, digits bool) (n int) {
	for _, cell := range cells {
		if digits {
			n += len(cell)
		} else if cell != "" {
			n++
		}
	}
	return n
}

// checkShape allows an empty cell only in a column that is empty throughout.
func (r *reader) checkShape(row line, cells []string, first line, shape []string, digits bool) error {
	if digits {
		if rest := strings.TrimLeft(strings.Join(cells, ""), decimalDigits); rest != "" {
			return report.Errorf("line %d: %.1q is not a digit", row.number, rest)
		}
	}
	for j := range min(len(cells), len(shape)) {
		if (cells[j] == "") != (shape[j] == "") {
			if shape[j] == "" {
				row = first
			}
			return report.Errorf("line %d: entry %d is empty", row.number, j+1).Hint("write 0 for a zero")
		}
	}
	got, want := countSymbols(cells, digits), countSymbols(shape, digits)
	if got == want {
		return nil
	}
	err := report.Errorf("the row on line %d has length %d, but the row on line %d has length %d", row.number, got, first.number, want)
	if want < got && want <= 3 {
		return err.Hint("if line %d is a heading, skip=%[1]d leaves it out", first.number)
	}
	return err
}

// fillRow reads a row's symbols, and stores as many as to has room for.
func (r *reader) fillRow(to field.Vec, row line, cells []string, digits bool) error {
	j := 0
	for _, cell := range cells {
		step := len(cell)
		if digits {
			step = 1
		}
		for ; cell != ""; cell, j = cell[step:], j+1 {
			x, err := r.symbol(cell[:step])
			if err != nil {
				return within(err, "line %d, entry %d", row.number, j+1)
			}
			if j < to.Len() {
				to.Set(j, x)
			}
		}
	}
	return r.ctx.Err()
}

// mayBeHeading adds to an error in the first row the way to leave that row out.
func mayBeHeading(err error, first line, cells []string) error {
	if cause, ok := err.(*report.Error); ok && (report.HintOf(err) == "" || len(cells) > 2 && countsFromZero(cells)) {
		return cause.Hint("if line %d is a heading, skip=%[1]d leaves it out", first.number)
	}
	return err
}
