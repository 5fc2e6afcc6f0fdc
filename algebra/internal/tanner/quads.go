package tanner

import (
	"cmp"
	"slices"
)

// A quad has a number for each of four checks.
type quad [4]float64

// quads lays out the checks in fours of equal weight, for a flooding round of [odds] in vectors.
// A spare place is filled with a check on the bit after the last, whose odds are 1.
type quads struct {
	checks  [][4]int32 // -1 for a spare place
	weights []int32    // of each four
	bits    [][4]int32 // for each edge of each four
	places  []int32    // for each edge in the order of the columns, four times its place in bits plus its lane
}

func (g *Graph) newQuads() *quads {
	order := without(0, g.Rows(), nil)
	order = slices.DeleteFunc(order, func(i int) bool { return len(g.rows.at(i)) == 0 })
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(len(g.rows.at(i)), len(g.rows.at(j))) })
	q, first, spare := &quads{places: make([]int32, g.Edges())}, make([]int32, g.Rows()), int32(g.Cols())
	for len(order) > 0 {
		weight, start, checks := len(g.rows.at(order[0])), len(q.bits), [4]int32{-1, -1, -1, -1}
		for range weight {
			q.bits = append(q.bits, [4]int32{spare, spare, spare, spare})
		}
		for lane := 0; lane < 4 && len(order) > 0 && len(g.rows.at(order[0])) == weight; lane, order = lane+1, order[1:] {
			checks[lane], first[order[0]] = int32(order[0]), int32(4*start+lane)
			for e, j := range g.rows.at(order[0]) {
				q.bits[start+e][lane] = j
			}
		}
		q.checks, q.weights = append(q.checks, checks), append(q.weights, int32(weight))
	}
	next := slices.Clone(g.columns.start)
	for i := range g.Rows() {
		for e, j := range g.rows.at(i) {
			q.places[next[j]] = first[i] + int32(4*e)
			next[j]++
		}
	}
	return q
}

// floodInQuads returns a round that does just what the flooding [odds.round] does, to the last bit.
func (b *odds) floodInQuads() func() bool {
	q := b.quads()
	sent, scratch := slices.Repeat([]float64{1}, 4*len(q.bits)), make([]quad, 4*b.widest)
	sums := make([]quad, len(q.checks)) // 1 where the bits of a check add up to 1
	for at, checks := range q.checks {
		for lane, i := range checks {
			if i >= 0 {
				sums[at][lane] = float64(bit(b.syndrome, int(i)))
			}
		}
	}
	return func() bool {
		totals := b.totals
		if !answerQuads(sent, append(totals, 1), q, sums, scratch, b.least, b.most) {
			return false
		}
		for j, total := range b.channel {
			for _, place := range q.places[b.columns.start[j]:b.columns.start[j+1]] {
				total *= sent[place]
			}
			totals[j] = total
		}
		return true
	}
}
