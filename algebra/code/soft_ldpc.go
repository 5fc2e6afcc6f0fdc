package code

import (
	"context"

	"gfrepl/algebra/code/internal/ldpc"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Checks is a binary parity-check matrix that is held by its ones. It never changes.
type Checks struct {
	graph *tanner.Graph
	z     int
}

func wrapChecks(g *tanner.Graph, err error) (*Checks, error) {
	if err != nil {
		return nil, err
	}
	return &Checks{graph: g}, nil
}

// NewChecks returns the matrix of n columns with ones at the given positions of each row.
func NewChecks(n int, rows [][]int) (*Checks, error) {
	return wrapChecks(tanner.New(len(rows), n, func(i int) []int { return rows[i] }))
}

// ChecksOf returns the ones of a binary matrix.
func ChecksOf(h *matrix.Matrix) (*Checks, error) { return wrapChecks(tanner.FromMatrix(h)) }

// ShiftedChecks returns a table of z x z circulants. Each is the sum of the shifts in its cell,
// and the shift s puts the 1 of row i in column (i + s) mod z.
func ShiftedChecks(table [][][]int, z int) (*Checks, error) {
	h, err := wrapChecks(tanner.Lift(table, z))
	if err == nil {
		h.z = z
	}
	return h, err
}

// Checks returns the H of a binary linear code, with any dependent rows that it was made from.
func (c *Code) Checks(ctx context.Context) (*Checks, error) {
	return wrapChecks(ldpc.GraphOf(ctx, c.inner))
}

// Rows returns the number of checks.
func (h *Checks) Rows() int { return h.graph.Rows() }

// Cols returns the length of a word.
func (h *Checks) Cols() int { return h.graph.Cols() }

// Ones returns the number of edges of the Tanner graph.
func (h *Checks) Ones() int { return h.graph.Edges() }

// Row returns the positions of check i, in increasing order.
func (h *Checks) Row(i int) []int { return h.graph.Row(i) }

// Column returns the checks on position j, in increasing order.
func (h *Checks) Column(j int) []int { return h.graph.Column(j) }

// Matrix returns H with its zeros.
func (h *Checks) Matrix() (*matrix.Matrix, error) { return h.graph.Matrix() }

// Girth returns the length of the shortest cycle of the Tanner graph, or 0 if it has none.
func (h *Checks) Girth(ctx context.Context, rec *report.Recorder) (int, error) {
	cycle, err := h.graph.ShortestCycle(ctx)
	if cycle == nil {
		return 0, err
	}
	rec.Heading("A shortest cycle, from a breadth-first search at each bit")
	table := rec.Table("from bit", "through check", "to bit")
	for i := 0; i < len(cycle); i += 2 {
		table.Row(cycle[i], cycle[i+1], cycle[(i+2)%len(cycle)])
	}
	return len(cycle), nil
}

// LDPC returns the code that h checks, held sparse. Its message is at the first independent
// positions. [Code.Syndrome] has a bit for each row of h, though [Code.ParityCheck] has full rank.
func LDPC(ctx context.Context, h *Checks) (*Code, error) { return wrap(ldpc.New(ctx, h.graph, h.z)) }

// RandomLDPC returns a code whose H has columns and rows of the given weights, and no cycle shorter
// than girth. A girth of 0 asks for 8, 6 or 4: the first that is found quickly. The message comes first.
func RandomLDPC(ctx context.Context, n, column, row, girth int, src *random.Source) (*Code, error) {
	return wrap(ldpc.Random(ctx, n, column, row, girth, src))
}
