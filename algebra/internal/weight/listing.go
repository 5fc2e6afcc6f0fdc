package weight

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// A listing is one call of Next. Its most falls to the weight of the class in hand.
type listing struct {
	*Lister
	ctx                  context.Context
	least, most, symbols int
	class                Class
	done                 []int // for each set, the weight up to which its messages have been encoded
	set                  int
	sums                 []field.Vec // of the first so many terms of the message in hand
	total                float64
	seen, work           int
}

func (l *Lister) newListing(ctx context.Context, least, most, symbols int) *listing {
	return &listing{Lister: l, ctx: ctx, least: least, most: most, symbols: symbols, done: make([]int, len(l.sets))}
}

// bound returns the least weight that an unseen word can have.
func (p *listing) bound() (weight int) {
	for i, set := range p.sets {
		weight += max(p.done[i]+1-set.overlap, 0)
	}
	return weight
}

// encode offers the light words whose messages have the given weight, on the present set.
func (p *listing) encode(weight int) error {
	for len(p.sums) <= weight {
		p.sums = append(p.sums, p.f.NewVec(p.n))
	}
	if !p.isPacked(weight) {
		return p.extend(0, 0, weight)
	}
	set := &p.sets[p.set]
	if set.basis == nil {
		set.basis = newBasis(set.g, set.pivots)
	}
	l := &level{basis: set.basis, weight: weight, sought: p.most, earliest: make([]int, weight)}
	l.plan()
	var terms []int32
	t := l.tailsWith(func(tail []int) {
		for _, term := range tail {
			terms = append(terms, int32(term))
		}
	})
	if l.blocks == nil {
		l.blocks = []block{{}} // on which all words agree
	}
	p.total = p.messages(weight-l.tail) * choose(p.k-l.tail, weight-l.tail) / choose(p.k, weight-l.tail) * float64(len(l.blocks))
	for i := range l.blocks {
		if err := p.pass(l, i, t, terms); err != nil {
			return err
		}
	}
	return nil
}

// pass offers each light word whose head and tail agree on this block, and on no earlier one.
func (p *listing) pass(l *level, current int, t tails, tailTerms []int32) (err error) {
	filed := l.file(t, l.blocks[current])
	var w *walk
	w = l.newWalk(l.weight-l.tail, func(head []uint64, lastRow int) bool {
		key := filed.key(head)
		first, hi := int(filed.starts[key]), int(filed.starts[key+1])
		for lo := first; ; {
			at, found := filed.firstNear(l.packing, head, lo, hi, t.after[lastRow], p.most-l.weight)
			if lo = at + 1; !found {
				err = p.count(lookupCost + at - first)
				return err == nil
			}
			tail := filed.sums[at*l.limbs:][:l.limbs]
			agrees := func(b block) bool { return (head[b.limb]^tail[b.limb])>>b.shift&b.mask == 0 }
			if weight := l.weight + l.distance(head, tail); p.wants(weight) && slices.IndexFunc(l.blocks, agrees) == current {
				p.offer(p.wordOf(l, w.terms[:w.end], tailTerms[int(filed.index[at])*l.tail:][:l.tail]), weight)
			}
		}
	})
	w.from(0, 0, math.MaxInt)
	return err
}

// wordOf returns the head less the tail. It lasts until the next call.
func (p *listing) wordOf(l *level, head []int, tail []int32) field.Vec {
	word, scalars := p.sums[1], l.q-1
	clear(word.Words())
	for _, term := range head {
		word.AddMul(field.Label(uint64(term%scalars+1)), l.g.Row(term/scalars))
	}
	for _, term := range tail {
		word.AddMul(p.f.Neg(field.Label(uint64(int(term)%scalars+1))), l.g.Row(int(term)/scalars))
	}
	return word
}

// extend completes a message that has so many terms with more, from the given row on.
func (p *listing) extend(depth, from, more int) error {
	g, sum, next := p.sets[p.set].g, p.sums[depth], p.sums[depth+1]
	multiples := 1
	if depth > 0 {
		q, _ := p.f.SmallSize()
		multiples = q - 1
	}
	for i := from; i <= p.k-more; i++ {
		for label := 1; label <= multiples; label++ {
			copy(next.Words(), sum.Words())
			next.AddMul(field.Label(uint64(label)), g.Row(i))
			var err error
			if more > 1 {
				err = p.extend(depth+1, i+1, more-1)
			} else {
				p.offer(next, next.Weight())
				err = p.count(lookupCost)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// count notes one more message or head, which took so much work.
func (p *listing) count(work int) error {
	p.seen++
	if p.work += work; p.work < pollWork {
		return nil
	}
	p.work = 0
	return report.Tell(p.ctx, report.Progress{Task: "listing light words", Done: float64(p.seen), Total: p.total,
		Detail: fmt.Sprintf("all are known below weight %d", p.bound())})
}

func (p *listing) wants(weight int) bool {
	return p.least <= weight && weight <= p.most && !(p.class.TooMany && weight == p.class.Weight)
}

// offer keeps a word of the weight that is sought, unless another set has given it.
func (p *listing) offer(word field.Vec, weight int) {
	if !p.wants(weight) {
		return
	}
	if weight != p.class.Weight {
		p.class, p.most = Class{Weight: weight}, weight
	}
	for i, set := range p.sets {
		if i != p.set && p.done[i] > 0 && isLightOn(word, set.pivots, p.done[i]) {
			return
		}
	}
	p.class.Words = append(p.class.Words, word.Clone())
	p.class.TooMany = len(p.class.Words)*max(weight, 8+len(word.Words())) > p.symbols
}

// isLightOn reports whether the word has at most so many nonzero symbols at the positions.
func isLightOn(word field.Vec, positions []int, most int) bool {
	for _, j := range positions {
		if !word.At(j).IsZero() {
			if most--; most < 0 {
				return false
			}
		}
	}
	return true
}
