package weight

import (
	"context"
	"math"
	"slices"
	"sort"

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
	g       *matrix.Matrix
	basis   *basis // made when it is first needed
	pivots  []int
	overlap int // how many of the pivots belong to earlier sets
}

const mostListedSets, mostListingSteps = 64, 1 << 42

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
	set.g = reduced.PickColumns(back)
	for _, p := range pivots {
		set.pivots = append(set.pivots, order[p])
	}
	return set, nil
}

// messages returns how many messages have the weight, up to scalars.
func (l *Lister) messages(weight int) float64 {
	return math.Round(choose(l.k, weight)) * math.Pow(math.Exp2(integer.Log2(l.f.Size()))-1, float64(weight-1))
}

func (l *Lister) allMessages() float64 { return countOfWords(l.f, l.k) }

// Reach returns the greatest weight whose words can be listed in about so many machine
// steps. It depends on q, n and k alone, and so is the same for equivalent codes.
func (l *Lister) Reach(steps float64) int {
	if l.allMessages()*l.wordCost() <= steps {
		return l.n
	}
	return sort.Search(l.n, func(lighter int) bool { return l.cost(lighter+1, steps) > steps })
}

// cost returns the steps that listing the words up to a weight takes, or gives up once they pass a limit.
func (l *Lister) cost(most int, limit float64) (steps float64) {
	bound := 0 // no word that is lighter is unseen
	for level := 0; level <= l.k && steps <= limit; level++ {
		each := l.levelCost(level, most)
		for set := 0; set < mostListedSets && set*l.k < l.n; set++ {
			if overlap := (set+1)*l.k - l.n; level < overlap {
				continue
			}
			if steps, bound = steps+each, bound+1; bound > most {
				return steps
			}
		}
	}
	return steps
}

// isPacked reports whether the messages of a weight are searched as a level, and not one by one.
func (l *Lister) isPacked(weight int) bool { return weight > 1 && isEnumerable(l.f) }

func (l *Lister) wordCost() float64 {
	if l.f.IsBinary() {
		return float64(max(1, l.f.Words(l.n-l.k)))
	}
	return float64(16 + l.f.Words(l.n))
}

// levelCost is that of the messages of one weight on one set.
func (l *Lister) levelCost(weight, most int) float64 {
	switch {
	case weight == 0:
		return 0
	case !l.isPacked(weight):
		return l.messages(weight) * l.wordCost()
	}
	model := level{basis: &basis{g: l.sets[0].g, packing: newPacking(l.f, l.n-l.k)}, weight: weight, sought: most}
	return model.plan()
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
				if _, small := l.f.SmallSize(); p.total > mostListingSteps && l.levelCost(p.done[i]+1, p.most) > mostListingSteps || !small && p.done[i] > 0 {
					return Class{}, report.Errorf("the search is too large: to list the words of weight %d or more takes at least %.1e codewords", p.bound(), p.total)
				}
				spent += p.total
				if err := p.encode(p.done[i] + 1); err != nil {
					return Class{}, err
				}
			}
		}
	}
	return p.class, nil
}
