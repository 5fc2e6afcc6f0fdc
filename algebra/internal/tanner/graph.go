// Package tanner holds a sparse binary matrix as its Tanner graph, and decodes on it.
//
// A ratio is ln(P(0)/P(1)). The decoders look for a word w with H·w equal to a given
// syndrome; the zero [field.Vec] stands for the syndrome of a codeword.
package tanner

import (
	"slices"
	"sync"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// MostEdges bounds the ones of a matrix, so that a message for each fits in [limit.Bytes].
const MostEdges = limit.Bytes / 8

// lists are many short lists of indexes, end to end.
type lists struct {
	start []int32 // of each list, and then the end of the last
	items []int32
}

func (l *lists) len() int         { return len(l.start) - 1 }
func (l *lists) at(i int) []int32 { return l.items[l.start[i]:l.start[i+1]] }
func (l *lists) add(items []int32) {
	l.items = append(l.items, items...)
	l.start = append(l.start, int32(len(l.items)))
}

func (l *lists) longest() (most int) {
	for i := range l.len() {
		most = max(most, len(l.at(i)))
	}
	return most
}

// transposed returns, for each index below count, the lists that hold it.
func (l *lists) transposed(count int) lists {
	t := lists{make([]int32, count+1), make([]int32, len(l.items))}
	for _, j := range l.items {
		t.start[j+1]++
	}
	for j := range count {
		t.start[j+1] += t.start[j]
	}
	next := slices.Clone(t.start)
	for i := range l.len() {
		for _, j := range l.at(i) {
			t.items[next[j]] = int32(i)
			next[j]++
		}
	}
	return t
}

// A Graph joins check i to bit j where H has a 1. It never changes once made.
type Graph struct {
	rows, columns lists
	binary        *field.Field // kept, since making it allocates
	widest        int          // the largest weight of a row
	heaviest      int          // and of a column
	quads         func() *quads
}

// CheckSize refuses a matrix that is too large to hold sparsely.
func CheckSize(rows, cols, ones int) error {
	if cols < 1 {
		return report.Errorf("a parity-check matrix needs at least one column")
	}
	if err := limit.Check("a side of the sparse matrix", max(rows, cols), limit.Items); err != nil {
		return err
	}
	return limit.Check("the number of ones in the sparse matrix", ones, MostEdges)
}

// New returns the graph whose check i has the bits row(i), in any order.
func New(rows, cols int, row func(i int) []int) (*Graph, error) {
	if err := CheckSize(rows, cols, 0); err != nil {
		return nil, err
	}
	held := lists{start: make([]int32, 1, rows+1)}
	var bits []int32
	for i := range rows {
		bits = bits[:0]
		for _, j := range row(i) {
			if j < 0 || j >= cols {
				return nil, report.Errorf("check %d has position %d, and the positions are 0 to %d", i, j, cols-1)
			}
			bits = append(bits, int32(j))
		}
		if slices.Sort(bits); len(slices.Compact(bits)) < len(bits) {
			return nil, report.Errorf("check %d has a position twice", i)
		}
		if err := CheckSize(rows, cols, len(held.items)+len(bits)); err != nil {
			return nil, err
		}
		held.add(bits)
	}
	columns := held.transposed(cols)
	g := &Graph{rows: held, columns: columns, binary: field.Binary(), widest: held.longest(), heaviest: columns.longest()}
	g.quads = sync.OnceValue(g.newQuads)
	return g, nil
}

// FromMatrix returns the graph of a binary matrix.
func FromMatrix(h *matrix.Matrix) (*Graph, error) {
	if !h.Field().IsBinary() {
		return nil, report.Errorf("a Tanner graph needs a binary matrix, and this one is over %s", h.Field())
	}
	return New(h.Rows(), h.Cols(), func(i int) []int { return h.Row(i).Support() })
}

// Rows returns the number of checks.
func (g *Graph) Rows() int { return g.rows.len() }

// Cols returns the number of bits.
func (g *Graph) Cols() int { return g.columns.len() }

// Edges returns the number of ones.
func (g *Graph) Edges() int { return len(g.rows.items) }

// Row returns the bits of check i, in increasing order.
func (g *Graph) Row(i int) []int { return widen(g.rows.at(i)) }

// Column returns the checks of bit j, in increasing order.
func (g *Graph) Column(j int) []int { return widen(g.columns.at(j)) }

func widen(indexes []int32) []int {
	wide := make([]int, len(indexes))
	for i, index := range indexes {
		wide[i] = int(index)
	}
	return wide
}

// Matrix returns H with its zeros.
func (g *Graph) Matrix() (*matrix.Matrix, error) {
	h, err := matrix.New(field.Binary(), g.Rows(), g.Cols())
	if err != nil {
		return nil, err
	}
	for i := range g.Rows() {
		for _, j := range g.rows.at(i) {
			h.Set(i, int(j), field.One())
		}
	}
	return h, nil
}

// Syndrome returns H·w.
func (g *Graph) Syndrome(w field.Vec) field.Vec {
	s := g.binary.NewVec(g.Rows())
	bits, sums := w.Words(), s.Words()
	for i := range g.Rows() {
		sums[i>>6] |= parity(bits, g.rows.at(i)) << (i & 63)
	}
	return s
}

// failing returns a 1 for each check that w does not meet.
func (g *Graph) failing(w, syndrome field.Vec) field.Vec {
	s := g.Syndrome(w)
	if syndrome.Len() > 0 {
		s.Add(syndrome)
	}
	return s
}

// meets reports whether w meets every check.
func (g *Graph) meets(w, syndrome field.Vec) bool {
	bits := w.Words()
	for i := range g.Rows() {
		if parity(bits, g.rows.at(i)) != bit(syndrome, i) {
			return false
		}
	}
	return true
}

// parity returns the sum of some packed bits.
func parity(bits []uint64, positions []int32) (sum uint64) {
	for _, j := range positions {
		sum ^= bits[j>>6] >> (j & 63)
	}
	return sum & 1
}

// bit returns symbol i of a binary word, or 0 of the zero Vec.
func bit(w field.Vec, i int) uint64 {
	if w.Len() == 0 {
		return 0
	}
	return w.Words()[i>>6] >> (i & 63) & 1
}

func flip(w field.Vec, i int) { w.Words()[i>>6] ^= 1 << (i & 63) }
