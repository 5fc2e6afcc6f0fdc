package tanner

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Search says how far [OrderedStatistics] looks.
type Search struct {
	// Flips is the order. With as many as there are positions, the search is exact.
	Flips int
	// Costs, if set, are the channel's ratios, and the ratios in hand are a decoder's beliefs. The
	// positions are then ordered from the likeliest 1, the others start at 0, and Costs judge the words.
	Costs []float64
}

// OrderedStatistics solves H·w = syndrome for the least reliable independent positions, with
// the others as decided but for a few flips. It returns the likeliest of those words, which
// are several if they tie, and none if no word has the syndrome.
func OrderedStatistics(ctx context.Context, h *matrix.Matrix, ratios []float64, syndrome field.Vec, search Search, rec *report.Recorder) ([]field.Vec, error) {
	n := h.Cols()
	keys, judged := Bounded(ratios), search.Costs
	if judged == nil {
		for j, x := range keys {
			keys[j] = math.Abs(x)
		}
		judged = ratios
	}
	order := make([]int, n)
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })

	s := &flipSearch{ctx: ctx, decided: Decide(h.Field(), judged)}
	owed := h.MulVec(s.decided)
	if syndrome.Len() > 0 {
		owed.Add(syndrome)
	}
	system, err := matrix.Beside(h.PickColumns(order), matrix.FromRows(h.Field(), h.Rows(), []field.Vec{owed}).Transpose())
	if err != nil {
		return nil, err
	}
	reduced, pivots, err := matrix.RREF(ctx, system, nil)
	if err != nil || slices.Contains(pivots, n) {
		return nil, err
	}
	columns := reduced.Transpose()
	for at, j := range order {
		p := position{j, min(math.Abs(judged[j]), Certain), columns.Row(at).Words()}
		if len(s.solved) < len(pivots) && pivots[len(s.solved)] == at {
			s.solved = append(s.solved, p)
		} else {
			s.free = append(s.free, p)
		}
	}
	slices.SortStableFunc(s.free, func(a, b position) int { return cmp.Compare(a.cost, b.cost) })
	s.explain(search.Flips, rec)
	// Fewer flips come first, since a good word found early cuts most of the later branches.
	s.sums = [][]uint64{columns.Row(n).Words()}
	floor := 0.0
	for flips := 0; s.err == nil && floor <= s.best.Limit(); flips++ {
		if s.extend(0, flips, 0); flips == min(search.Flips, len(s.free)) {
			break
		}
		floor += s.free[flips].cost
		s.sums = append(s.sums, make([]uint64, len(s.sums[0])))
	}
	return s.best.Words, s.err
}

type position struct {
	index  int
	cost   float64  // of changing its decision
	column []uint64 // the solved positions that change with it
}

// flipSearch goes through sets of free positions to flip, by branch and bound.
type flipSearch struct {
	ctx          context.Context
	decided      field.Vec
	solved, free []position // free is in increasing order of cost
	flipped      []int
	sums         [][]uint64    // which solved positions change, after each flip
	cheapest     [][64]float64 // for each part, the least that so many changes cost
	best         Likeliest
	table        *report.Table
	visits       int
	err          error
}

// extend tries every way to flip so many more free positions, from the first on.
func (s *flipSearch) extend(first, more int, cost float64) {
	const pollEvery = 1 << 10
	if s.visits++; s.visits%pollEvery == 0 {
		s.err = s.ctx.Err()
	}
	depth := len(s.flipped)
	if more == 0 {
		s.weigh(s.sums[depth], cost)
		return
	}
	for at := first; at+more <= len(s.free) && s.err == nil; at++ {
		if more == 1 && depth > 0 {
			if at = s.nextHopeful(at, s.sums[depth], cost); at == len(s.free) {
				return
			}
		}
		floor := cost
		for i := range more {
			floor += s.free[at+i].cost
		}
		if floor > s.best.Limit() {
			return
		}
		p, sum := &s.free[at], s.sums[depth+1]
		for w, word := range s.sums[depth] {
			sum[w] = word ^ p.column[w]
		}
		s.flipped = append(s.flipped, p.index)
		s.extend(at+1, more-1, cost+p.cost)
		s.flipped = s.flipped[:depth]
	}
}

// partBits is how many solved positions make a part, whose changes are bounded by their number.
const partBits = 32

// nextHopeful returns the first free position from one on whose flip, as the last, may give a word that is cheap enough.
func (s *flipSearch) nextHopeful(first int, changes []uint64, cost float64) int {
	if s.cheapest == nil {
		s.cheapest = make([][64]float64, 2*len(changes))
		for part := 0; part*partBits < len(s.solved); part++ {
			sums := s.cheapest[part][1 : 1+min(partBits, len(s.solved)-part*partBits)]
			for i := range sums {
				sums[i] = s.solved[part*partBits+i].cost
			}
			slices.Sort(sums)
			for i := 1; i < len(sums); i++ {
				sums[i] += sums[i-1]
			}
		}
	}
	most, cheapest := s.best.Limit()*(1+rounding), s.cheapest
	for at := first; at < len(s.free); at++ {
		p := &s.free[at]
		floor := cost + p.cost
		if floor > most {
			break
		}
		for w, word := range p.column[:len(changes)] {
			word ^= changes[w]
			floor += cheapest[2*w][bits.OnesCount32(uint32(word))&63] + cheapest[2*w+1][bits.OnesCount32(uint32(word>>partBits))&63]
		}
		if floor <= most {
			return at
		}
	}
	return len(s.free)
}

// weigh adds the cost of the solved positions that change, the dearest first.
func (s *flipSearch) weigh(changes []uint64, cost float64) {
	most := s.best.Limit()
	for w, word := range slices.Backward(changes) {
		for word != 0 {
			top := bits.Len64(word) - 1
			if cost += s.solved[64*w+top].cost; cost > most {
				return
			}
			word &^= 1 << top
		}
	}
	word := s.decided.Clone()
	for _, j := range s.flipped {
		flip(word, j)
	}
	for i, p := range s.solved {
		if changes[i>>6]>>(i&63)&1 == 1 {
			flip(word, p.index)
		}
	}
	if s.table != nil {
		s.table.Row(slices.Clone(s.flipped), word, Shown(cost))
	}
	s.best.Offer(word, cost)
}

func (s *flipSearch) explain(flips int, rec *report.Recorder) {
	if rec == nil {
		return
	}
	var reliable []int
	for _, p := range slices.Backward(s.free) {
		reliable = append(reliable, p.index)
	}
	rec.Heading("Ordered statistics")
	rec.Note("The decisions are {}, and the most reliable independent positions are {}.", s.decided, reliable)
	rec.Note("Flip at most {} of those, and solve the checks for the rest. A word costs the sum of |ratio| where it differs from the decisions.", min(flips, len(s.free)))
	rec.Note("These are the words that were as cheap as any before them.")
	s.table = rec.Table("flipped", "word", "cost")
}
