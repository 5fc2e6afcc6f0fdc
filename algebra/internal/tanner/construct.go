package tanner

import (
	"cmp"
	"context"
	"slices"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Lift returns the graph of a table of z x z circulants. Each is the sum of the shifts in its
// cell, and the shift s puts the 1 of row i in column (i + s) mod z.
func Lift(table [][][]int, z int) (*Graph, error) {
	if z < 1 || len(table) == 0 {
		return nil, report.Errorf("a table of shifts needs at least one row, and blocks of size at least 1")
	}
	if err := limit.Check("the size of a block", z, limit.Items); err != nil {
		return nil, err
	}
	for i, cells := range table {
		if len(cells) != len(table[0]) {
			return nil, report.Errorf("row %d of the shifts has %d blocks, but row 0 has %d", i, len(cells), len(table[0]))
		}
		for j, shifts := range cells {
			for at, s := range shifts {
				if s < 0 || s >= z {
					return nil, report.Errorf("the shift in row %d and column %d is %d, and those of a block of size %d are 0 to %d", i, j, s, z, z-1).
						Hint("-1 is a zero block; a table for a larger z is reduced by its standard's own rule, such as s mod z")
				}
				if slices.Contains(shifts[:at], s) {
					return nil, report.Errorf("the block in row %d and column %d has the shift %d twice", i, j, s)
				}
			}
		}
	}
	return New(len(table)*z, len(table[0])*z, func(i int) (bits []int) {
		for j, shifts := range table[i/z] {
			for _, s := range shifts {
				bits = append(bits, j*z+(i+s)%z)
			}
		}
		return bits
	})
}

// RandomRegular returns a graph with n bits of one degree and checks of another, and no cycle
// shorter than girth. It returns nil if it finds none.
//
// It joins the nodes at random, and then exchanges the checks of an edge on a short cycle and of
// another edge, where that leaves neither on one. So no exchange makes a new short cycle.
func RandomRegular(ctx context.Context, n, column, row, girth int, src *random.Source) (*Graph, error) {
	if err := cmp.Or(CheckSize(max(column, row), n, 0), CheckSize(0, n, n*column)); err != nil {
		return nil, err
	}
	if column < 1 || row <= column || row > n {
		return nil, report.Errorf("the weights must have 1 <= column < row <= n, and they are %d and %d with n = %d", column, row, n)
	}
	if n*column%row != 0 {
		return nil, report.Errorf("%d columns of weight %d have %d ones, which do not make whole rows of weight %d", n, column, n*column, row).
			Hint("choose n so that n * column is a multiple of row")
	}
	s := &sockets{column: column, row: row, girth: girth, atCheck: src.Perm(n * column), seen: make([]int, n), met: make([]int, n*column/row)}
	s.atBit, s.near = make([]int, len(s.atCheck)), make([]int, len(s.met))
	for edge, place := range s.atCheck {
		s.atBit[place] = edge
	}
	const tries, passes = 400, 8
	for range passes {
		stuck := 0
		for edge := 0; edge < len(s.atCheck) && stuck <= tries/passes; edge++ {
			mended := !s.onShortCycle(edge)
			for try := 0; !mended && try < tries && ctx.Err() == nil; try++ {
				other := src.IntN(len(s.atCheck))
				s.exchange(edge, other)
				if mended = !s.onShortCycle(edge) && !s.onShortCycle(other); !mended {
					s.exchange(edge, other)
				}
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if !mended {
				stuck++
			}
		}
		if stuck == 0 {
			return New(len(s.met), n, s.bitsOf)
		}
	}
	return nil, nil
}

// sockets number the edges twice: edge e belongs to bit e/column, and place p to check p/row.
type sockets struct {
	column, row, girth int
	atCheck, atBit     []int // the place of each edge, and the edge at each place
	seen, met          []int // the last search to reach each bit, and each check
	near               []int // the last search to find each check within two steps of its goal
	searches           int
	frontier, next     []int
}

func (s *sockets) bitsOf(check int) []int {
	bits := make([]int, s.row)
	for i, edge := range s.atBit[check*s.row:][:s.row] {
		bits[i] = edge / s.column
	}
	return bits
}

func (s *sockets) exchange(a, b int) {
	s.atCheck[a], s.atCheck[b] = s.atCheck[b], s.atCheck[a]
	s.atBit[s.atCheck[a]], s.atBit[s.atCheck[b]] = a, b
}

// onShortCycle looks for another way from the edge's bit to its check. It takes the last two steps of that from the check's end.
func (s *sockets) onShortCycle(edge int) bool {
	s.searches++
	target, longest := s.atCheck[edge]/s.row, max(s.girth-4, 2)
	s.near[target] = s.searches
	for _, last := range s.atBit[target*s.row:][:s.row] {
		for e := last - last%s.column; s.girth > 4 && last != edge && e < last-last%s.column+s.column; e++ {
			s.near[s.atCheck[e]/s.row] = s.searches
		}
	}
	s.frontier, s.seen[edge/s.column] = append(s.frontier[:0], edge/s.column), s.searches
	for length := 2; length <= longest && len(s.frontier) > 0; length += 2 {
		s.next = s.next[:0]
		for _, bit := range s.frontier {
			for e := bit * s.column; e < (bit+1)*s.column; e++ {
				check := s.atCheck[e] / s.row
				if s.near[check] == s.searches && e != edge {
					return true
				}
				if e != edge && length < longest && s.met[check] != s.searches {
					s.reach(check)
				}
			}
		}
		s.frontier, s.next = s.next, s.frontier
	}
	return false
}

func (s *sockets) reach(check int) {
	s.met[check] = s.searches
	for _, edge := range s.atBit[check*s.row:][:s.row] {
		if bit := edge / s.column; s.seen[bit] != s.searches {
			s.seen[bit], s.next = s.searches, append(s.next, bit)
		}
	}
}
