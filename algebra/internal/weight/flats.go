package weight

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

// The searches here choose positions instead of symbols, so that their time does
// not depend on the size of the field.

// pivotAt returns the first row that is not zero at j, or -1.
func pivotAt(rows []field.Vec, j int) int {
	return slices.IndexFunc(rows, func(row field.Vec) bool { return !row.At(j).IsZero() })
}

// vanishing returns a basis of the combinations of rows that are zero at j, or
// false if they all are already.
func vanishing(rows []field.Vec, j int) ([]field.Vec, bool) {
	pivot := pivotAt(rows, j)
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
func zeroSetsCost(f *field.Field, n, k int) float64 { return setsUpTo(n, k-1) * nodeCost(f, n) }

// setsUpTo counts the sets of at most so many of n positions.
func setsUpTo(n, most int) (count float64) {
	for size, sets := 0, 1.0; size <= most && !math.IsInf(count, 1); size++ {
		count += sets
		sets *= float64(n-size) / float64(size+1)
	}
	return count
}

// census counts the sets of positions by the subcode that is zero on them. A
// class has rank positions that each cut the subcode down, and free ones that
// may be in the set or not.
type census struct {
	ctx      context.Context
	n, k     int
	classes  map[class]int64
	lightest field.Vec
	dealer
}

type class struct{ rank, free int }

func (c *census) visit(rows []field.Vec, from, free int) {
	counts := c.counts()
	if len(rows) == 1 && (c.lightest.Len() == 0 || rows[0].Weight() < c.lightest.Weight()) {
		c.lightest = rows[0]
	}
	if len(rows) == 0 {
		free, from = free+c.n-from, c.n
	}
	for j := from; j < c.n && (len(rows) == 1 || c.ctx.Err() == nil); j++ {
		if !c.cutAt(rows, j, free) {
			free++
		}
	}
	if counts {
		c.classes[class{c.k - len(rows), free}]++
	}
}

// cutAt visits the sets whose next position to cut the subcode down is j, and reports whether it does that.
func (c *census) cutAt(rows []field.Vec, j, free int) bool {
	if pivotAt(rows, j) < 0 {
		return false
	}
	if c.takes(c.k-len(rows), j) {
		smaller, _ := vanishing(rows, j)
		c.visit(smaller, j+1, free)
	}
	return true
}

// setsDealer deals out a search of the given cost, among the sets of at most so many of n positions.
func setsDealer(shard parallel.Shard, n, size int, cost, nodeCost float64) dealer {
	return newDealer(shard, tree{n, size, setsUpTo(n, size), setsUpTo}, size, cost/nodeCost/float64(shard.Parts()))
}

func zeroSetsDealer(f *field.Field, n, k int, shard parallel.Shard) dealer {
	return setsDealer(shard, n, k, zeroSetsCost(f, n, k), nodeCost(f, n)/nodesPerGrain)
}

func zeroSetsPlan(f *field.Field, n, k int, shard parallel.Shard) string {
	return fmt.Sprintf("sets of zeros, dealt from %v", zeroSetsDealer(f, n, k, shard).smallFrom)
}

// zeroSets returns the weight distribution and a lightest word of a nonzero
// code. The sum of z^|S|·q^(dimension of the subcode zero on S) over all sets S
// is the sum of A_w·(1 + z)^(n-w). A shard sums over its own sets.
func zeroSets(ctx context.Context, g *matrix.Matrix, shard parallel.Shard) ([]*big.Int, field.Vec, error) {
	n, k, rows := g.Cols(), g.Rows(), Rows(g)
	total := census{classes: map[class]int64{}, lightest: rows[0]}
	parts, freeBefore := make([]census, n), make([]int, n+1)
	for j := range n {
		if freeBefore[j+1] = freeBefore[j]; g.Column(j).IsZero() {
			freeBefore[j+1]++
		}
	}
	if shard.Index == 0 {
		total.classes[class{0, freeBefore[n]}] = 1
	}
	deal := zeroSetsDealer(g.Field(), n, k, shard)
	each(n, func(j int) {
		parts[j] = census{ctx: ctx, n: n, k: k, classes: map[class]int64{}, dealer: deal.within(j)}
		progress := report.Progress{Task: "searching sets of zeros", Done: float64(j), Total: float64(n)}
		if report.Tell(ctx, progress) == nil {
			parts[j].cutAt(rows, j, freeBefore[j])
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
	counts := ZeroCounts(n)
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

// dependenceCost is the price of a dependence search, which projects along C(n, size - 2) sets.
func dependenceCost(f *field.Field, n, checks, size int) float64 {
	return choose(n, size-2) * nodeCost(f, n) * float64(4+2*checks)
}

// dependence is a search for size columns of a matrix that are dependent. It projects along
// all but the last two, which are then parallel. It may come upon fewer, if there are such.
type dependence struct {
	ctx     context.Context
	n, size int
	dealer
}

// through returns the rest of such columns, if the next is j after so many are chosen, and else nil.
func (d *dependence) through(rows []field.Vec, j, chosen int) (columns []int) {
	if !d.takes(chosen, j) {
		return nil
	}
	chosen++
	projected, cut := vanishing(rows, j)
	if !cut {
		return []int{j}
	}
	left := d.size - chosen
	if left == 2 {
		columns = parallelColumns(projected, d.n, j+1)
	}
	for next := j + 1; left > 2 && columns == nil && next <= d.n-left && d.ctx.Err() == nil; next++ {
		columns = d.through(projected, next, chosen)
	}
	if columns == nil {
		return nil
	}
	return append(columns, j)
}

// parallelColumns returns two columns from the given one on that are multiples
// of each other, or one that is zero, or nil.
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
		if scaled.IsZero() {
			return []int{j}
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
