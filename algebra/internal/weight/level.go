package weight

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

const (
	tableLimbs = 1 << 22 // the most that a level's table of tails holds
	// lookupCost is the price of filing or finding a word, in comparisons.
	lookupCost = 24
	// headStripes splits a level that has one pass, so that all cores share it.
	headStripes = 8
	mostBlocks  = 256                // more passes than this never pay
	pollWork    = 1 << 20            // comparisons between looks at the context
	scramble    = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, for hashing
)

// basis is a generator matrix that is the identity on an information set.
type basis struct {
	g *matrix.Matrix
	*packing
	// multiples holds c·row for c = 1..q-1, row by row, outside the information set.
	multiples []uint64
}

func newBasis(g *matrix.Matrix, pivots []int) *basis {
	isPivot := make([]bool, g.Cols())
	for _, j := range pivots {
		isPivot[j] = true
	}
	var others []int
	for j, pivot := range isPivot {
		if !pivot {
			others = append(others, j)
		}
	}
	b := &basis{g: g, packing: newPacking(g.Field(), len(others))}
	for i := range g.Rows() {
		redundancy := g.Row(i).Pick(others)
		for c := 1; c < b.q; c++ {
			multiple := redundancy.Clone()
			multiple.Scale(field.Label(uint64(c)))
			b.multiples = b.pack(b.multiples, multiple)
		}
	}
	return b
}

// level is the search among the messages of one weight, for a codeword of
// weight at most sought.
//
// A message is a head, whose first symbol is 1, less a tail of later rows. The
// tails are tabled, and the redundancy is light when head and tail are close. If
// they may differ in s places, they agree on one of any s + 1 blocks: so a pass
// for each block files the tails by it, and compares a head with its own bucket.
type level struct {
	*basis
	weight, sought int
	enough         int   // a weight that no word is below
	earliest       []int // the least row for each term of a message
	anchored       bool  // the first term is row 0
	tail           int   // terms in a tail
	blocks         []block
	dealer         dealer // of the heads, by their first terms
}

// block is some bits of one limb.
type block struct {
	limb, shift int
	mask        uint64
}

// plan chooses the tail, the blocks and how heads are dealt out, and returns a shard's cost in limb comparisons.
func (l *level) plan() float64 {
	rows, free, scalars := l.g.Rows(), l.weight, float64(l.q-1)
	if l.anchored {
		rows, free = rows-1, free-1
	}
	parts := float64(l.dealer.shard.Parts())
	messages := choose(rows, free) * math.Pow(scalars, float64(l.weight-1)) / parts
	blocks := l.split(l.sought - l.weight + 1)
	best := math.Inf(1)
	for tail := range l.weight {
		tails := choose(rows, tail) * math.Pow(scalars, float64(tail))
		if tails*float64(l.limbs) > tableLimbs {
			break
		}
		filing := lookupCost * (tails + choose(rows-tail, free-tail)*math.Pow(scalars, float64(l.weight-tail-1))/parts)
		if cost := filing + messages; cost < best {
			best, l.tail, l.blocks = cost, tail, nil
		}
		cost := 0.0
		for _, b := range blocks {
			cost += filing + messages/math.Pow(float64(l.q), float64(bits.OnesCount64(b.mask)/l.symbolBits))
		}
		if blocks != nil && cost < best {
			best, l.tail, l.blocks = cost, tail, blocks
		}
	}
	passes := float64(cmp.Or(len(l.blocks), headStripes))
	endings := func(rows, terms int) float64 { return choose(rows, terms) * math.Pow(scalars, float64(terms)) }
	l.dealer = newDealer(l.dealer.shard, tree{l.g.Rows(), l.weight, messages * parts, endings}, l.weight-l.tail, best/passes/dealCost)
	return best * float64(l.limbs)
}

// split returns count disjoint blocks of the redundancy, or nil if there is no room.
func (l *level) split(count int) []block {
	if count < 1 || count > min(l.length, mostBlocks) {
		return nil
	}
	// Each limb's symbols are shared evenly among the blocks that it is given.
	symbols := func(limb int) int { return min(l.perLimb, l.length-limb*l.perLimb) }
	shares := make([]int, l.limbs)
	for range count {
		widest := 0
		for limb := range shares {
			if symbols(limb)*(shares[widest]+1) > symbols(widest)*(shares[limb]+1) {
				widest = limb
			}
		}
		shares[widest]++
	}
	var blocks []block
	for limb, share := range shares {
		for i := range share {
			lo, hi := symbols(limb)*i/share, symbols(limb)*(i+1)/share
			blocks = append(blocks, block{limb, lo * l.symbolBits, 1<<((hi-lo)*l.symbolBits) - 1})
		}
	}
	return blocks
}

// choose is a binomial coefficient, roughly.
func choose(n, k int) float64 {
	if k < 0 || k > n {
		return 0
	}
	ways := 1.0
	for i := range min(k, n-k) {
		ways *= float64(n-i) / float64(i+1)
	}
	return ways
}

// walk lists sums of rows. A term is row·(q-1) + scalar - 1, which indexes
// multiples.
type walk struct {
	*level
	terms []int
	sums  []uint64 // the sum of the terms before each depth
	// visit gets each sum of the terms from some depth to end. False stops the walk.
	visit func(sum []uint64, lastRow int) bool
	end   int
	deal  dealer
}

func (l *level) newWalk(end int, visit func(sum []uint64, lastRow int) bool) *walk {
	return &walk{level: l, terms: make([]int, l.weight), sums: make([]uint64, (l.weight+1)*l.limbs), visit: visit, end: end, deal: l.dealer}
}

// from tries the rows first to last as term depth, and all later terms after it.
func (w *walk) from(depth, first, last int) bool {
	limbs, scalars := w.limbs, w.q-1
	before, sum := w.sums[depth*limbs:][:limbs], w.sums[(depth+1)*limbs:][:limbs]
	tried := scalars
	if depth == 0 {
		tried = 1
	}
	last = min(last, w.g.Rows()-w.weight+depth)
	for row := max(first, w.earliest[depth]); row <= last; row++ {
		for term := row * scalars; term < row*scalars+tried; term++ {
			if !w.deal.takes(depth, row) {
				continue
			}
			w.terms[depth] = term
			w.add(sum, before, w.multiples[term*limbs:])
			if depth+1 == w.end {
				if !w.visit(sum, row) {
					return false
				}
			} else if !w.from(depth+1, row+1, math.MaxInt) {
				return false
			}
		}
	}
	return true
}

// hit is a light codeword, as the terms of its head and the sum of its tail.
type hit struct {
	weight int
	head   []int
	tail   []uint64
}

// search returns the lightest word that the level holds, if it is light enough.
// Of several, it is the first of the earliest task, on any number of cores.
func (l *level) search(ctx context.Context, progress report.Progress) (word field.Vec, found bool, err error) {
	t, tasks := l.tails(), len(l.blocks)
	if tasks == 0 {
		tasks, t.unsorted = headStripes, l.file(t, block{})
	}
	hits := make([]*hit, tasks)
	var settled, finished atomic.Int64 // the first task to reach enough; tasks done
	var settling sync.Mutex
	settled.Store(int64(tasks))
	each(tasks, func(task int) {
		hits[task] = l.pass(t, task, func() bool {
			now := progress
			now.Done, now.Total = float64(finished.Load()), float64(tasks)
			return report.Tell(ctx, now) == nil && int64(task) < settled.Load()
		})
		finished.Add(1)
		if hits[task] != nil && hits[task].weight <= l.enough {
			settling.Lock()
			defer settling.Unlock()
			settled.Store(min(settled.Load(), int64(task)))
		}
	})
	var best *hit
	for _, h := range hits {
		if h != nil && (best == nil || h.weight < best.weight) {
			best = h
		}
	}
	if best == nil {
		return field.Vec{}, false, ctx.Err()
	}
	return l.codeword(best), true, ctx.Err()
}

// pass runs one task: a block, or with no blocks a stripe of the heads.
func (l *level) pass(t tails, task int, wanted func() bool) (best *hit) {
	if !wanted() {
		return nil
	}
	filed, striped := t.unsorted, l.blocks == nil
	if !striped {
		filed = l.file(t, l.blocks[task])
	}
	slack, heads, work := l.sought-l.weight, 0, 0
	var w *walk
	w = l.newWalk(l.weight-l.tail, func(head []uint64, lastRow int) bool {
		if heads++; striped && heads%headStripes != task {
			return true
		}
		key := filed.key(head)
		for lo, hi := int(filed.starts[key]), int(filed.starts[key+1]); ; {
			at, found := filed.firstNear(l.packing, head, lo, hi, t.after[lastRow], slack)
			if work += lookupCost + at - lo; !found {
				break
			}
			tail := filed.sums[at*l.limbs:][:l.limbs]
			slack, lo = l.distance(head, tail)-1, at+1
			if best = (&hit{l.weight + slack + 1, slices.Clone(w.terms[:w.end]), tail}); best.weight <= l.enough {
				return false
			}
		}
		if work < pollWork {
			return true
		}
		work = 0
		return wanted()
	})
	if l.anchored {
		w.from(0, 0, 0)
	} else {
		w.from(0, 0, math.MaxInt)
	}
	return best
}

// codeword rebuilds a hit, finding the terms of its tail again.
func (l *level) codeword(h *hit) field.Vec {
	w := l.newWalk(l.weight, func(sum []uint64, _ int) bool { return !slices.Equal(sum, h.tail) })
	if l.tail > 0 {
		w.from(len(h.head), h.head[len(h.head)-1]/(l.q-1)+1, math.MaxInt)
	}
	copy(w.terms, h.head)
	word := l.f.NewVec(l.g.Cols())
	for i, term := range w.terms {
		c := field.Label(uint64(term%(l.q-1) + 1))
		if i >= len(h.head) {
			c = l.f.Neg(c)
		}
		word.AddMul(c, l.g.Row(term/(l.q-1)))
	}
	return word
}
