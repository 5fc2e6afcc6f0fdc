package equivalence

import (
	"cmp"
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A problem is a code whose positions have colours, which a map must keep.
type problem struct {
	columns *matrix.Matrix // of a generator matrix of full rank, a column to a row
	colours []int
	names   []int // what the user calls each position
	scales  bool  // whether a map may multiply a position by a scalar other than 1
	hurried bool  // whether to give up a long search
}

// A solution speaks of positions alone. The scalars that go with them follow from normal forms.
type solution struct {
	order      []int    // the canonical one
	generators [][]Move // of the permutations that automorphisms make
	factors    []int    // whose product is the number of those permutations
}

// solve takes away the symmetry that needs no search, and searches what is left.
func solve(ctx context.Context, p problem, rec *report.Recorder) (solution, error) {
	n, k := p.columns.Rows(), p.columns.Cols()
	if n == 1 {
		return solution{order: []int{0}}, ctx.Err()
	}
	if 2*k > n {
		rec.Note("The dual of this [{}, {}] code is smaller, and the same permutations serve for it.", n, k)
		dual, err := matrix.NullSpace(ctx, p.columns.Transpose(), nil)
		if err != nil {
			return solution{}, err
		}
		p.columns = dual.Transpose()
		return solve(ctx, p, rec)
	}
	if twins := p.twins(); len(twins) < n {
		return solveTwins(ctx, p, twins, rec)
	}
	summands, err := p.summands(ctx)
	if err != nil {
		return solution{}, err
	}
	if len(summands) > 1 {
		return solveSummands(ctx, p, summands, rec)
	}
	if found, ok, err := solveByConductor(ctx, p, rec); ok || err != nil {
		return found, err
	}
	return searchTree(ctx, p, rec)
}

func pick[T any](list []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = list[index]
	}
	return picked
}

// on returns the problem of the code punctured to the given positions.
func (p problem) on(ctx context.Context, positions []int) (problem, error) {
	rows, err := matrix.IndependentRows(ctx, p.columns.PickRows(positions).Transpose())
	if err != nil {
		return p, err
	}
	return problem{rows.Transpose(), pick(p.colours, positions), pick(p.names, positions), p.scales, p.hurried}, nil
}

// twins returns the sets of positions that have one colour and, up to any scalars allowed, one column.
func (p problem) twins() [][]int {
	type key struct {
		colour int
		column string
	}
	return groupBy(len(p.colours), func(j int) key {
		column := p.columns.Row(j)
		if p.scales {
			column = column.Clone()
			makeMonic(column)
		}
		return key{p.colours[j], vec.Key(column)}
	})
}

// solveTwins keeps one position of each set, coloured by the size of the set.
func solveTwins(ctx context.Context, p problem, twins [][]int, rec *report.Recorder) (solution, error) {
	rec.Note("Positions with the same column{} can be permuted freely. Keeping one of each leaves {}.", upToScalars(p.scales), block.Counted(len(twins), "position"))
	kept, kinds := make([]int, len(twins)), make([][2]int, len(twins))
	for i, set := range twins {
		kept[i], kinds[i] = set[0], [2]int{p.colours[set[0]], len(set)}
	}
	smaller, err := p.on(ctx, kept)
	if err != nil {
		return solution{}, err
	}
	compare := func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }
	sorted := slices.Compact(slices.SortedFunc(slices.Values(kinds), compare))
	for i, kind := range kinds {
		smaller.colours[i], _ = slices.BinarySearchFunc(sorted, kind, compare)
	}
	inner, err := solve(ctx, smaller, rec)
	if err != nil {
		return solution{}, err
	}
	whole := solution{order: slices.Concat(pick(twins, inner.order)...), factors: inner.factors}
	for _, g := range inner.generators {
		var moves []Move
		for _, m := range g {
			moves = appendMoves(moves, twins[m.From], twins[m.To])
		}
		whole.generators = append(whole.generators, moves)
	}
	orbits := orbitsOf(len(twins), inner.generators)
	for i, set := range twins {
		whole.factors = appendFactorial(whole.factors, len(set))
		if orbits.root(i) == i {
			whole.generators = append(whole.generators, exchanges(slices.Collect(slices.Chunk(set, 1)))...)
		}
	}
	return whole, nil
}

func orbitsOf(n int, generators [][]Move) classes {
	orbits := newClasses(n)
	for _, g := range generators {
		for _, m := range g {
			orbits.join(m.From, m.To)
		}
	}
	return orbits
}

func appendMoves(moves []Move, from, to []int) []Move {
	for i := range from {
		moves = append(moves, Move{From: from[i], To: to[i]})
	}
	return moves
}

func appendFactorial(factors []int, n int) []int {
	for i := 2; i <= n; i++ {
		factors = append(factors, i)
	}
	return factors
}

// exchanges returns a swap and a cycle, which generate every permutation of some lists of positions.
func exchanges(lists [][]int) (generators [][]Move) {
	cycle := func(count int) (moves []Move) {
		for i := range count {
			moves = appendMoves(moves, lists[i], lists[(i+1)%count])
		}
		return moves
	}
	if len(lists) > 1 {
		generators = append(generators, cycle(2))
	}
	if len(lists) > 2 {
		generators = append(generators, cycle(len(lists)))
	}
	return generators
}

// summands returns the positions of each part of the finest direct sum. In echelon form, no row meets two parts.
func (p problem) summands(ctx context.Context) ([][]int, error) {
	rows, pivots, err := matrix.RREF(ctx, p.columns.Transpose(), nil)
	if err != nil {
		return nil, err
	}
	parts := newClasses(rows.Cols())
	for i, pivot := range pivots {
		for _, j := range rows.Row(i).Support() {
			parts.join(pivot, j)
		}
	}
	return parts.lists(), nil
}

// solveSummands sorts the parts of a direct sum by their canonical forms. Equal ones can be exchanged.
func solveSummands(ctx context.Context, p problem, summands [][]int, rec *report.Recorder) (solution, error) {
	rec.Note("The code is a direct sum of {} codes, which are taken one at a time. Equivalent ones can be exchanged.", len(summands))
	type part struct {
		solution
		positions, colours []int
		k                  int
		form               string
	}
	parts := make([]part, len(summands))
	for i, positions := range summands {
		smaller, err := p.on(ctx, positions)
		if err != nil {
			return solution{}, err
		}
		inner, err := solve(ctx, smaller, rec)
		if err != nil {
			return solution{}, err
		}
		form, err := smaller.normalForm(ctx, inner.order)
		if err != nil {
			return solution{}, err
		}
		parts[i] = part{inner, positions, pick(smaller.colours, inner.order), smaller.columns.Cols(), form.key()}
	}
	compare := func(a, b part) int {
		return cmp.Or(slices.Compare(a.colours, b.colours), cmp.Compare(a.k, b.k), cmp.Compare(a.form, b.form))
	}
	slices.SortStableFunc(parts, compare)
	var whole solution
	for len(parts) > 0 {
		var copies [][]int
		first := parts[0]
		for ; len(parts) > 0 && compare(parts[0], first) == 0; parts = parts[1:] {
			copies = append(copies, pick(parts[0].positions, parts[0].order))
			whole.factors = append(whole.factors, parts[0].factors...)
		}
		for _, g := range first.generators {
			for i, m := range g {
				g[i] = Move{From: first.positions[m.From], To: first.positions[m.To]}
			}
		}
		whole.order = append(whole.order, slices.Concat(copies...)...)
		whole.generators = append(append(whole.generators, first.generators...), exchanges(copies)...)
		whole.factors = appendFactorial(whole.factors, len(copies))
	}
	return whole, nil
}
