package weight

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// A Lister finds every word of a given weight, by encoding the light messages on
// information sets that overlap as little as they can.
type Lister struct {
	f    *field.Field
	n, k int
	sets []listedSet
}

// A listedSet is a generator matrix that is the identity on an information set.
type listedSet struct {
	rows    []field.Vec
	packed  []uint64 // the same rows end to end, over GF(2)
	pivots  []int
	overlap int // how many of the pivots belong to earlier sets
}

const mostListedSets = 64

// NewLister prepares the information sets of the nonzero code that g generates.
func NewLister(ctx context.Context, g *matrix.Matrix) (*Lister, error) {
	l := &Lister{f: g.Field(), n: g.Cols(), k: g.Rows()}
	used, isUsed := []int{}, make([]bool, l.n)
	fresh := random.Seeded(1).Perm(l.n) // codes are often built so that neighbouring positions are dependent
	for len(l.sets) < mostListedSets && len(fresh) > 0 {
		set, err := newListedSet(ctx, g, slices.Concat(fresh, used))
		if err != nil {
			return nil, err
		}
		for _, j := range set.pivots {
			if isUsed[j] {
				set.overlap++
			} else {
				used, isUsed[j] = append(used, j), true
			}
		}
		if set.overlap == l.k {
			break
		}
		fresh = slices.DeleteFunc(fresh, func(j int) bool { return isUsed[j] })
		if l.sets = append(l.sets, set); l.allMessages() <= 4*float64(l.n) {
			break // to list every word is less work than another elimination
		}
	}
	return l, nil
}

// newListedSet takes the first information set in the given order of positions.
func newListedSet(ctx context.Context, g *matrix.Matrix, order []int) (set listedSet, err error) {
	reduced, pivots, err := matrix.RREF(ctx, g.PickColumns(order), nil)
	if err != nil {
		return set, err
	}
	back := make([]int, len(order))
	for i, j := range order {
		back[j] = i
	}
	set.rows = Rows(reduced.PickColumns(back))
	for i, p := range pivots {
		if set.pivots = append(set.pivots, order[p]); g.Field().IsBinary() {
			set.packed = append(set.packed, set.rows[i].Words()...)
		}
	}
	return set, nil
}

// messages returns how many messages have the weight, up to scalars.
func (l *Lister) messages(weight int) float64 {
	logFactorial := func(n int) float64 { v, _ := math.Lgamma(float64(n + 1)); return v }
	count := math.Exp(logFactorial(l.k) - logFactorial(weight) - logFactorial(l.k-weight))
	return math.Round(count) * math.Pow(math.Exp2(integer.Log2(l.f.Size()))-1, float64(weight-1))
}

func (l *Lister) allMessages() (total float64) {
	for weight := 1; weight <= l.k; weight++ {
		total += l.messages(weight)
	}
	return total
}

// Reach returns the greatest weight whose words can be listed in about so many machine
// steps. It depends on q, n and k alone, and so is the same for equivalent codes.
func (l *Lister) Reach(steps float64) int {
	perWord := float64(1+l.f.Words(l.n)) / 2
	if !l.f.IsBinary() {
		perWord += 16
	}
	affordable := steps / perWord
	if l.allMessages() <= affordable {
		return l.n
	}
	bound := 0 // no word that is lighter is unseen
	for level := 0; level <= l.k; level++ {
		for set := 0; set < mostListedSets && set*l.k < l.n; set++ {
			if overlap := (set+1)*l.k - l.n; level < overlap {
				continue
			}
			if level > 0 {
				affordable -= l.messages(level)
			}
			if affordable < 0 {
				return bound - 1
			}
			bound++
		}
	}
	return l.n
}

// A Class is the words of one weight, one from each set of multiples.
type Class struct {
	Weight  int // 0 if there is none
	Words   []field.Vec
	TooMany bool // and then Words is not all of them
}

// Next returns the lightest class whose weight is from least to most. It holds at most
// so many nonzero symbols.
func (l *Lister) Next(ctx context.Context, least, most, symbols int) (Class, error) {
	p := l.newListing(ctx, least, most, symbols)
	spent, all := 0.0, l.allMessages()
	for level := 1; level <= l.k; level++ {
		for i, set := range l.sets {
			if p.bound() > p.most {
				return p.class, nil
			}
			// Once they have cost as much as all the words would, the other sets are given up.
			if i > 0 && (level < set.overlap || spent > all || level == l.k) {
				continue
			}
			for p.set = i; p.done[i] < level; p.done[i]++ {
				p.total, p.seen = l.messages(p.done[i]+1), 0
				if _, small := l.f.SmallSize(); p.total > 1<<42 || !small && p.done[i] > 0 {
					return Class{}, report.Errorf("the search is too large: to list the words of weight %d or more takes at least %.1e codewords", p.bound(), p.total)
				}
				spent += p.total
				if err := p.extend(0, 0, p.done[i]+1); err != nil {
					return Class{}, err
				}
			}
		}
	}
	return p.class, nil
}

// A listing is one call of Next. Its most falls to the weight of the class in hand.
type listing struct {
	*Lister
	ctx                  context.Context
	least, most, symbols int
	class                Class
	done                 []int // for each set, the weight up to which its messages have been encoded
	set                  int
	sums                 []field.Vec
	total                float64
	seen, told           int
}

func (l *Lister) newListing(ctx context.Context, least, most, symbols int) *listing {
	return &listing{Lister: l, ctx: ctx, least: least, most: most, symbols: symbols, done: make([]int, len(l.sets)), sums: []field.Vec{l.f.NewVec(l.n)}}
}

// bound returns the least weight that an unseen word can have.
func (p *listing) bound() (weight int) {
	for i, set := range p.sets {
		weight += max(p.done[i]+1-set.overlap, 0)
	}
	return weight
}

// extend adds to sums[depth] each combination of so many more rows, from the given row on.
func (p *listing) extend(depth, from, more int) error {
	if depth+1 == len(p.sums) {
		p.sums = append(p.sums, p.f.NewVec(p.n))
	}
	set, sum, next := &p.sets[p.set], p.sums[depth], p.sums[depth+1]
	if more == 1 && set.packed != nil {
		p.scanBinary(set, sum, next, from)
		return p.count(p.k - from)
	}
	multiples := 1
	if depth > 0 {
		q, _ := p.f.SmallSize()
		multiples = q - 1
	}
	for i := from; i <= p.k-more; i++ {
		for label := 1; label <= multiples; label++ {
			copy(next.Words(), sum.Words())
			next.AddMul(field.Label(uint64(label)), set.rows[i])
			var err error
			if more > 1 {
				err = p.extend(depth+1, i+1, more-1)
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

func (p *listing) scanBinary(set *listedSet, sum, next field.Vec, from int) {
	words, most := sum.Words(), p.most
	found := func(row, weight int) {
		copy(next.Words(), words)
		next.Add(set.rows[row])
		p.offer(next, weight)
	}
	switch rows := set.packed; len(words) {
	case 1:
		for i, a := from, words[0]; i < len(rows); i++ {
			if weight := bits.OnesCount64(a ^ rows[i]); weight <= most {
				found(i, weight)
			}
		}
	case 2:
		for i, a, b := 2*from, words[0], words[1]; i+1 < len(rows); i += 2 {
			if weight := bits.OnesCount64(a^rows[i]) + bits.OnesCount64(b^rows[i+1]); weight <= most {
				found(i/2, weight)
			}
		}
	default:
		for i := from; i < p.k; i++ {
			weight := 0
			for j, word := range rows[i*len(words):][:len(words)] {
				weight += bits.OnesCount64(word ^ words[j])
			}
			if weight <= most {
				found(i, weight)
			}
		}
	}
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
