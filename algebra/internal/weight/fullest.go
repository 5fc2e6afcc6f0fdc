package weight

import (
	"context"
	"fmt"
	"slices"

	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// mostFlatBits bounds the dimension of a code whose columns index a table.
const mostFlatBits = 24

// A flatSearch finds the most columns of a binary G that lie in a subspace of some dimension j. The rest are the
// support of a subcode of dimension k - j, so it meets a [subcodeSearch] from the other end of the hierarchy.
type flatSearch struct {
	ctx    context.Context
	most   int
	rooms  [][]uint32 // for the columns at each dimension that is left
	counts []int32    // of each column; all 0 between uses
	steps  int
}

// flatsCost is about the number of columns that fullestFlat looks at, when it starts from so many.
func flatsCost(n, dimension, starts int) float64 {
	return min(choose(n, dimension), float64(starts)*choose(n-1, dimension-1))
}

// fullestFlat returns that number of columns, or known if that is more. Automorphisms join the positions of each orbit.
func fullestFlat(ctx context.Context, g *matrix.Matrix, dimension, known int, orbits [][]int) (int, error) {
	s := flatSearch{ctx: ctx, most: known, counts: make([]int32, 1<<g.Rows())}
	for range dimension {
		s.rooms = append(s.rooms, make([]uint32, g.Cols()))
	}
	orbits = slices.DeleteFunc(slices.Clone(orbits), func(orbit []int) bool { return g.Column(orbit[0]).IsZero() })
	var columns []uint32
	for _, j := range slices.Concat(orbits...) {
		columns = append(columns, uint32(g.Column(j).Words()[0]))
	}
	// Some image of a subspace holds the first column of the first orbit that it meets.
	zeros := g.Cols() - len(columns)
	for _, orbit := range orbits {
		if err := s.through(columns, zeros, dimension); err != nil {
			return 0, err
		}
		columns = columns[len(orbit):]
	}
	return s.most, nil
}

// through searches the subspaces that hold the first of some columns, which are not 0 modulo the inside ones, and have so many dimensions more.
func (s *flatSearch) through(columns []uint32, inside, dimensions int) error {
	first, rest, kept := columns[0], s.rooms[dimensions-1], 0
	pivot := first & -first
	for _, column := range columns[1:] {
		if column&pivot != 0 {
			column ^= first
		}
		if rest[kept] = column; column != 0 {
			kept++
		}
	}
	rest, inside = rest[:kept], inside+len(columns)-kept
	s.most = max(s.most, inside)
	if s.steps += len(columns); s.steps > pollWork {
		s.steps = 0
		if err := report.Tell(s.ctx, report.Progress{Task: "searching the subspaces", Detail: fmt.Sprintf("%d columns in one", s.most)}); err != nil {
			return err
		}
	}
	if dimensions == 2 { // the last dimension takes the commonest column
		most := int32(0)
		for _, column := range rest {
			s.counts[column]++
			most = max(most, s.counts[column])
		}
		for _, column := range rest {
			s.counts[column] = 0
		}
		s.most = max(s.most, inside+int(most))
	}
	for ; dimensions > 2 && inside+len(rest) > s.most; rest = rest[1:] {
		if err := s.through(rest, inside, dimensions-1); err != nil {
			return err
		}
	}
	return nil
}

// orbitsOf returns those of n positions under some permutations.
func orbitsOf(n int, generators [][]int) (orbits [][]int) {
	seen := make([]bool, n)
	for start := range n {
		if seen[start] {
			continue
		}
		orbit := []int{start}
		seen[start] = true
		for at := 0; at < len(orbit); at++ {
			for _, goesTo := range generators {
				if j := goesTo[orbit[at]]; !seen[j] {
					seen[j], orbit = true, append(orbit, j)
				}
			}
		}
		orbits = append(orbits, orbit)
	}
	return orbits
}
