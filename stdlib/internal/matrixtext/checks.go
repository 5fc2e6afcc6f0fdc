package matrixtext

import (
	"context"
	"strconv"
	"strings"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// A grid is what a format that lists its entries fills in: a matrix, or a set of ones.
type grid interface {
	Rows() int
	Cols() int
	At(i, j int) field.Elem
	Set(i, j int, x field.Elem)
}

type onesGrid struct {
	rows, cols int
	ones       map[[2]int32]bool
}

func (g *onesGrid) Rows() int { return g.rows }
func (g *onesGrid) Cols() int { return g.cols }

func (g *onesGrid) At(i, j int) field.Elem {
	if g.ones[[2]int32{int32(i), int32(j)}] {
		return field.One()
	}
	return field.Elem{}
}

func (g *onesGrid) Set(i, j int, x field.Elem) {
	if !x.IsZero() {
		g.ones[[2]int32{int32(i), int32(j)}] = true
	}
}

func (r *reader) checkGrid(rows, cols int) error {
	if r.wantsOnes {
		return limit.Check("a side of the sparse matrix", max(rows, cols), limit.Items)
	}
	return matrix.CheckSize(r.Field, rows, cols)
}

// newGrid returns a grid of zeros, and the matrix that it is, unless only the ones are wanted.
func (r *reader) newGrid(rows, cols int) (grid, *matrix.Matrix, error) {
	if r.wantsOnes {
		r.ones = &onesGrid{rows, cols, map[[2]int32]bool{}}
		return r.ones, nil, nil
	}
	m, err := matrix.New(r.Field, rows, cols)
	return m, m, err
}

// ReadChecks is [Read] for a binary parity-check matrix, and also takes AFF3CT's .qc. From that,
// alist and MatrixMarket it holds only the ones.
func ReadChecks(ctx context.Context, text string, opt Options) (*code.Checks, error) {
	r := newReader(ctx, opt)
	r.wantsOnes, r.text.rest = true, pasted.Plain(text)
	if size, ok := r.shiftsHeader(); ok {
		h, err := r.readQuasiCyclic(size[0], size[1], size[2])
		return h, within(err, "as a .qc file")
	}
	m, err := r.read(text)
	if err != nil {
		return nil, err
	}
	if r.ones == nil {
		return code.ChecksOf(m)
	}
	rows := make([][]int, r.ones.rows)
	for at := range r.ones.ones {
		rows[at[0]] = append(rows[at[0]], int(at[1]))
	}
	return code.NewChecks(r.ones.cols, rows)
}

// shiftsHeader passes over "columns rows z", if a row of so many blocks follows.
func (r *reader) shiftsHeader() ([]int, bool) {
	c := r.text
	first, _ := c.data()
	rest := c
	second, _ := c.data()
	size, ok := counts(strings.Fields(first.text)...)
	if !ok || len(size) != 3 || len(strings.Fields(second.text)) != size[0] || r.isAlist() {
		return nil, false
	}
	r.text = rest
	return size, true
}

func (r *reader) readQuasiCyclic(cols, rows, z int) (*code.Checks, error) {
	table, err := r.readShifts()
	if err != nil {
		return nil, err
	}
	if len(table) == rows+1 {
		punctured, ok := puncturedBlocks(table[rows])
		if !ok || len(table[rows]) != cols {
			return nil, report.Errorf("a row follows the %d rows of shifts, and is not a pattern of %d zeros and ones", rows, cols)
		}
		if table = table[:rows]; punctured != nil && r.Warn != nil {
			r.Warn(report.Errorf("the file's last row punctures the blocks %v, and the code that is made keeps them", punctured).
				Hint("take that row out of the text, and write puncture(C, positions) for the punctured code"))
		}
	}
	if len(table) != rows {
		return nil, report.Errorf("it should have %d rows of shifts, but has %d", rows, len(table))
	}
	return code.ShiftedChecks(table, z)
}

func puncturedBlocks(pattern [][]int) (blocks []int, ok bool) {
	for j, cell := range pattern {
		if len(cell) != 1 || cell[0] > 1 {
			return nil, false
		}
		if cell[0] == 0 {
			blocks = append(blocks, j)
		}
	}
	return blocks, true
}

// ReadShifts returns a table of shifts. A row ends at a line, ";" or "/". A cell is a shift, a sum
// such as 0+7, or -1 or - for a zero block.
func ReadShifts(ctx context.Context, text string) ([][][]int, error) {
	r := newReader(ctx, Options{Field: field.Binary()})
	r.text.rest = pasted.Plain(text)
	return r.readShifts()
}

func (r *reader) readShifts() (table [][][]int, err error) {
	for l, ok := r.text.data(); ok; l, ok = r.text.data() {
		for row := range strings.FieldsFuncSeq(l.text, func(c rune) bool { return c == ';' || c == '/' }) {
			var cells [][]int
			for word := range strings.FieldsFuncSeq(row, func(c rune) bool { return c == ' ' || c == '\t' || c == ',' }) {
				var shifts []int
				if word != "-" && word != "-1" {
					if shifts, ok = counts(strings.Split(word, "+")...); !ok {
						return nil, l.errorf("%s is not a shift, a sum of shifts, or -1", strconv.Quote(pasted.Clip(word)))
					}
				}
				cells = append(cells, shifts)
			}
			if cells != nil {
				table = append(table, cells)
			}
		}
	}
	return table, r.ctx.Err()
}

// WriteChecks returns the alist of a sparse matrix.
func WriteChecks(ctx context.Context, h *code.Checks) (string, error) {
	w := &writer{ctx: ctx, field: field.Binary()}
	w.alistOf([2]int{h.Cols(), h.Rows()}, [2]func(int) []int{h.Column, h.Row}, nil)
	return w.finish()
}
