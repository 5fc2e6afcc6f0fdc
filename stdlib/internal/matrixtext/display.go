package matrixtext

import (
	"cmp"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// columnsShown returns the first and last columns under a heading such as "Columns 1 through 8", or nil.
func (r *reader) columnsShown(l line) []int {
	if !strings.HasPrefix(l.text, "Column") {
		return nil
	}
	g := r.match(`^Columns? (\d+)(?: (?:through|and|to) (\d+))?:?$`, l.text)
	if g == nil {
		return nil
	}
	if g[2] == "" {
		g[2] = g[1]
	}
	ends, _ := counts(g[1], g[2])
	return ends
}

// joinColumns puts side by side the strips in which MATLAB and Octave show a wide matrix.
func (r *reader) joinColumns(lines []line) ([]line, error) {
	isHeading := func(l line) bool { return r.columnsShown(l) != nil }
	start := slices.IndexFunc(lines, isHeading)
	if start < 0 {
		return lines, nil
	}
	if r.endsInRow(lines[:start]) {
		return nil, lines[start-1].errorf("this row is under no heading of columns")
	}
	var rows [][]string
	shown := 0
	for rest := lines[start:]; len(rest) > 0; {
		heading, ends, strip := rest[0], r.columnsShown(rest[0]), rest[1:]
		if end := slices.IndexFunc(strip, isHeading); end >= 0 {
			strip = strip[:end]
		}
		if rows == nil {
			rows = make([][]string, len(strip))
		}
		if ends[0] != shown+1 {
			return nil, heading.errorf("column %d should come next, not column %d", shown+1, ends[0]).Hint("part of the display may be missing")
		}
		if len(strip) != len(rows) {
			return nil, heading.errorf("these columns have %d rows, but the first have %d", len(strip), len(rows))
		}
		for i, l := range strip {
			if n := len(strings.Fields(l.text)); n != ends[1]-shown {
				return nil, l.errorf("there are %d entries under %q", n, pasted.Clip(heading.text))
			}
			rows[i] = append(rows[i], l.text)
		}
		shown, rest = ends[1], rest[1+len(strip):]
	}
	r.Digits = cmp.Or(r.Digits, new(false))
	for i, parts := range rows {
		lines[start+i] = line{lines[start+i+1].number, strings.Join(parts, " ")}
	}
	return lines[:start+len(rows)], nil
}

// sparsity is what the heading of a sparse display states, besides the shape.
type sparsity struct {
	entries int
	origin  int // the number of the first row and column
}

func (r *reader) stateSparse(rows, cols, entries string, origin int) error {
	n, _ := counts(entries)
	r.sparse, r.made.isZero = &sparsity{n[0], origin}, n[0] == 0
	return r.stateShape(rows, cols, false)
}

// sparseEntry returns the row, column and value of "(1, 3) -> 2" or "(1,3)  2", or nil.
func (r *reader) sparseEntry(l line) []string {
	if !strings.HasPrefix(l.text, "(") {
		return nil
	}
	if g := r.match(`^\((\d+), ?(\d+)\)\s+(?:-> +)?([^\s(,]+)$`, l.text); g != nil {
		return g[1:]
	}
	return nil
}

func (r *reader) readSparseDisplay(lines []line) (*matrix.Matrix, error) {
	if r.shape == nil {
		return nil, lines[0].errorf("this display of a sparse matrix does not give its size, nor whether it counts from 0 or 1").
			Hint("display full(S) or S.toarray(), or save it as MatrixMarket")
	}
	if r.sparse == nil {
		r.sparse = &sparsity{len(lines), 1} // MATLAB's heading, which any array may have
	}
	m, err := matrix.New(r.Field, r.shape.rows, r.shape.cols)
	if err != nil {
		return nil, err
	}
	for _, l := range lines {
		words := r.sparseEntry(l)
		if strings.HasPrefix(l.text, ":") {
			return nil, errElided()
		} else if words == nil {
			return nil, l.errorf("%q is not an entry of a sparse matrix", pasted.Clip(l.text))
		}
		if err := r.readTriple(m, words, r.sparse.origin); err != nil {
			return nil, l.blame(err)
		}
	}
	return m, checkEntries(r.sparse.entries, len(lines))
}

// readTriple sets an entry from its row, its column and its value.
func (r *reader) readTriple(m *matrix.Matrix, words []string, origin int) error {
	i, j, err := position(m, words[0], words[1], origin)
	if err != nil {
		return err
	}
	x, err := r.symbol(words[2])
	if err != nil {
		return err
	}
	return setOnce(m, i, j, x, origin)
}

func position(m grid, row, col string, origin int) (i, j int, err error) {
	at, ok := counts(row, col)
	if i, j = at[0]-origin, at[1]-origin; !ok || i < 0 || j < 0 || i >= m.Rows() || j >= m.Cols() {
		return 0, 0, report.Errorf("a %d x %d matrix has no row %s and column %s, counting from %d", m.Rows(), m.Cols(), pasted.Clip(row), pasted.Clip(col), origin)
	}
	return i, j, nil
}

// setOnce refuses a second value, which some programs add to the first and others put in its place.
func setOnce(m grid, i, j int, x field.Elem, origin int) error {
	if !m.At(i, j).IsZero() {
		return report.Errorf("the entry in row %d and column %d is given twice", i+origin, j+origin)
	}
	m.Set(i, j, x)
	return nil
}

// checkRoom refuses a count of entries that so many bytes cannot hold, before their matrix is made.
func checkRoom(entries, bytes int) error {
	if entries > bytes {
		return report.Errorf("the file is too short to have its %d entries", entries).Hint(cutShort)
	}
	return nil
}

const cutShort = "it may have been cut short"

func checkEntries(stated, found int) error {
	if found == stated {
		return nil
	}
	err := report.Errorf("the file should have %d entries, but has %d", stated, found)
	if found < stated {
		return err.Hint(cutShort)
	}
	return err
}
