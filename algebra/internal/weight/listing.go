package weight

import (
	"context"
	"fmt"
	"math/bits"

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
	chosen               []int       // the rows of the message in hand
	sums                 []field.Vec // of the first so many of them
	total                float64
	seen, told           int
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

// encode offers the word of each message of the given weight, on the present set.
func (p *listing) encode(weight int) error {
	length, extend := p.n, p.extend
	if p.f.IsBinary() {
		length, extend = p.n-p.k, p.extendBinary
	}
	p.chosen = make([]int, weight)
	for len(p.sums) <= weight {
		p.sums = append(p.sums, p.f.NewVec(length))
	}
	return extend(0, 0)
}

// extend completes the message from its first so many rows, with those from the given one on.
func (p *listing) extend(depth, from int) error {
	rows, sum, next, more := p.sets[p.set].rows, p.sums[depth], p.sums[depth+1], len(p.chosen)-depth
	multiples := 1
	if depth > 0 {
		q, _ := p.f.SmallSize()
		multiples = q - 1
	}
	for i := from; i <= p.k-more; i++ {
		for label := 1; label <= multiples; label++ {
			copy(next.Words(), sum.Words())
			next.AddMul(field.Label(uint64(label)), rows[i])
			var err error
			if more > 1 {
				err = p.extend(depth+1, i+1)
			} else {
				p.offer(next, next.Weight())
				err = p.count(1)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// extendBinary is extend on the check positions alone, since the message's weight is known.
func (p *listing) extendBinary(depth, from int) error {
	checks, sum, next := p.sets[p.set].checks, p.sums[depth].Words(), p.sums[depth+1].Words()
	stride, more := len(sum), len(p.chosen)-depth
	if more > 1 {
		for i := from; i <= p.k-more; i++ {
			for j := range next {
				next[j] = sum[j] ^ checks[i*stride+j]
			}
			p.chosen[depth] = i
			if err := p.extendBinary(depth+1, i+1); err != nil {
				return err
			}
		}
		return nil
	}
	most := p.most - len(p.chosen)
	if stride == 1 {
		for i, word := range checks[from:] {
			if weight := bits.OnesCount64(sum[0] ^ word); weight <= most {
				p.offerBinary(from+i, weight)
			}
		}
		return p.count(p.k - from)
	}
	for i := from; i < p.k; i++ {
		weight := 0
		for j, word := range checks[i*stride:][:stride] {
			weight += bits.OnesCount64(word ^ sum[j])
		}
		if weight <= most {
			p.offerBinary(i, weight)
		}
	}
	return p.count(p.k - from)
}

func (p *listing) offerBinary(lastRow, checkWeight int) {
	weight, rows := len(p.chosen)+checkWeight, p.sets[p.set].rows
	if weight < p.least || weight == p.class.Weight && p.class.TooMany {
		return
	}
	word := rows[lastRow].Clone()
	for _, i := range p.chosen[:len(p.chosen)-1] {
		word.Add(rows[i])
	}
	p.offer(word, weight)
}

func (p *listing) count(words int) error {
	p.seen += words
	if p.told += words; p.told < 1<<16 {
		return nil
	}
	p.told = 0
	return report.Tell(p.ctx, report.Progress{Task: "listing light words", Done: float64(p.seen), Total: p.total,
		Detail: fmt.Sprintf("all are known below weight %d", p.bound())})
}

// offer keeps a word of the weight that is sought, unless another set has given it.
func (p *listing) offer(word field.Vec, weight int) {
	if weight < p.least || weight > p.most {
		return
	}
	if weight != p.class.Weight {
		p.class, p.most = Class{Weight: weight}, weight
	}
	if p.class.TooMany {
		return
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
