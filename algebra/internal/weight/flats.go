package weight

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// The searches here choose positions instead of symbols, so that their time does
// not depend on the size of the field.

// vanishing returns a basis of the combinations of rows that are zero at j, or
// false if they all are already.
func vanishing(rows []field.Vec, j int) ([]field.Vec, bool) {
	pivot := slices.IndexFunc(rows, func(row field.Vec) bool { return !row.At(j).IsZero() })
	if pivot < 0 {
		return rows, false
	}
	f := rows[pivot].Field()
	scale := f.Neg(f.Inv(rows[pivot].At(j)))
	rest := append(make([]field.Vec, 0, len(rows)-1), rows[:pivot]...)
	for _, row := range rows[pivot+1:] {
		if c := row.At(j); !c.IsZero() {
			row = row.Clone()
			row.AddMul(f.Mul(c, scale), rows[pivot])
		}
		rest = append(rest, row)
	}
	return rest, true
}

// Rows returns views of the rows of m.
func Rows(m *matrix.Matrix) []field.Vec {
	rows := make([]field.Vec, m.Rows())
	for i := range rows {
		rows[i] = m.Row(i)
	}
	return rows
}

// nodeCost is the price of one call of vanishing, in limb comparisons.
func nodeCost(f *field.Field, n int) float64 {
	cost := 400 + 6*float64(n)
	if f.Tables() == nil {
		cost *= float64(f.Width()) / 8
	}
	return cost
}

// zeroSetsCost is the price of zeroSets, which visits the sets of fewer than k positions.
func zeroSetsCost(f *field.Field, n, k int) (cost float64) {
	for size, sets := 0, 1.0; size < k && !math.IsInf(cost, 1); size++ {
		cost += sets
		sets *= float64(n-size) / float64(size+1)
	}
	return cost * nodeCost(f, n)
}

// census counts the sets of positions by the subcode that is zero on them. A
// class has rank positions that each cut the subcode down, and free ones that
// may be in the set or not.
type census struct {
	ctx      context.Context
	n, k     int
	classes  map[class]int64
	lightest field.Vec
}

type class struct{ rank, free int }

func (c *census) visit(rows []field.Vec, from, free int) {
	if len(rows) == 1 && (c.lightest.Len() == 0 || rows[0].Weight() < c.lightest.Weight()) {
		c.lightest = rows[0]
	}
	if len(rows) == 0 {
		free, from = free+c.n-from, c.n
	}
	for j := from; j < c.n && (len(rows) == 1 || c.ctx.Err() == nil); j++ {
		if smaller, cut := vanishing(rows, j); cut {
			c.visit(smaller, j+1, free)
		} else {
			free++
		}
	}
	c.classes[class{c.k - len(rows), free}]++
}

// zeroSets returns the weight distribution and a lightest word of a nonzero
// code. The sum of z^|S|·q^(dimension of the subcode zero on S) over all sets S
// is the sum of A_w·(1 + z)^(n-w).
func zeroSets(ctx context.Context, g *matrix.Matrix) ([]*big.Int, field.Vec, error) {
	n, k, rows := g.Cols(), g.Rows(), Rows(g)
	total := census{classes: map[class]int64{}, lightest: rows[0]}
	parts, freeBefore := make([]census, n), make([]int, n+1)
	for j := range n {
		if freeBefore[j+1] = freeBefore[j]; g.Column(j).IsZero() {
			freeBefore[j+1]++
		}
	}
	total.classes[class{0, freeBefore[n]}] = 1
	each(n, func(j int) {
		parts[j] = census{ctx: ctx, n: n, k: k, classes: map[class]int64{}}
		progress := report.Progress{Task: "searching sets of zeros", Done: float64(j), Total: float64(n)}
		if smaller, cut := vanishing(rows, j); cut && report.Tell(ctx, progress) == nil {
			parts[j].visit(smaller, j+1, freeBefore[j])
		}
	})
	for _, part := range parts {
		for class, count := range part.classes {
			total.classes[class] += count
		}
		if part.lightest.Len() > 0 && part.lightest.Weight() < total.lightest.Weight() {
			total.lightest = part.lightest
		}
	}
	// With y = 1 + z, a class adds q^(k-rank)·y^free·(y - 1)^rank.
	counts := zeroCounts(n)
	for class, count := range total.classes {
		term := new(big.Int).Exp(g.Field().Size(), big.NewInt(int64(k-class.rank)), nil)
		term.Mul(term, big.NewInt(count))
		for i := range class.rank + 1 {
			w := n - class.free - class.rank + i
			counts[w].Add(counts[w], term)
			term.Mul(term, big.NewInt(int64(i-class.rank))).Quo(term, big.NewInt(int64(i+1)))
		}
	}
	return counts, total.lightest.Clone(), ctx.Err()
}

// dependenceCost is the price of dependentColumns, which projects along C(n, size - 2) sets.
func dependenceCost(f *field.Field, n, checks, size int) float64 {
	return choose(n, size-2) * nodeCost(f, n) * float64(4+2*checks)
}

// dependentColumns returns size >= 2 columns of h that are dependent, or nil if
// there are none, given that no fewer are. It projects along all but the last
// two, which are then parallel.
func dependentColumns(ctx context.Context, rows []field.Vec, n, from, size int) []int {
	if size == 2 {
		return parallelColumns(rows, n, from)
	}
	for j := from; j <= n-size && ctx.Err() == nil; j++ {
		projected, _ := vanishing(rows, j)
		if columns := dependentColumns(ctx, projected, n, j+1, size-1); columns != nil {
			return append(columns, j)
		}
	}
	return nil
}

// parallelColumns returns two columns from the given one on that are multiples
// of each other, or nil.
func parallelColumns(rows []field.Vec, n, from int) []int {
	if len(rows) == 0 {
		return nil
	}
	f := rows[0].Field()
	type direction struct {
		column int
		scaled field.Vec
	}
	seen := make(map[uint64][]direction, n-from)
	for j := from; j < n; j++ {
		scaled := f.NewVec(len(rows))
		for i, row := range rows {
			scaled.Set(i, row.At(j))
		}
		scaled.Scale(f.Inv(scaled.At(scaled.Last())))
		var hash uint64
		for _, word := range scaled.Words() {
			hash = (hash ^ hash>>32 ^ word) * scramble
		}
		for _, earlier := range seen[hash] {
			if earlier.scaled.Equal(scaled) {
				return []int{earlier.column, j}
			}
		}
		seen[hash] = append(seen[hash], direction{j, scaled})
	}
	return nil
}
