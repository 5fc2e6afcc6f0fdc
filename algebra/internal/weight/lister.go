package weight

import (
	"context"
	"math"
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
	checks  []uint64 // over GF(2), the other positions of each row, end to end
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
	for _, p := range pivots {
		set.pivots, back[order[p]] = append(set.pivots, order[p]), -1
	}
	if g.Field().IsBinary() {
		for _, row := range Rows(reduced.PickColumns(slices.DeleteFunc(back, func(i int) bool { return i < 0 }))) {
			set.checks = append(set.checks, row.Words()...)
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
	perWord := float64(1+l.f.Words(l.n-l.k)) / 2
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
				if err := p.encode(p.done[i] + 1); err != nil {
					return Class{}, err
				}
			}
		}
	}
	return p.class, nil
}
