package weight

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"sort"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Bursts says which bursts count, and what symmetry the code has.
type Bursts struct {
	Wrap   bool // a burst may run round the end of the word
	Cyclic bool // the code is cyclic
}

// Capability returns the greatest b for which bursts of length at most b have
// distinct syndromes under h, of full rank. That is so when the columns in any two
// windows of b positions are independent. If b is below Reiger's bound (n - k)/2, it
// also returns the starts of two windows of b + 1 positions that are not.
func (b Bursts) Capability(ctx context.Context, h *matrix.Matrix) (best int, windows []int, err error) {
	n := h.Cols()
	if h.Rows() == n {
		return n, nil, nil
	}
	columns := Rows(h.Transpose())
	best, starts := h.Rows()/2, n
	if b.Cyclic {
		starts = 1
	}
	for start := 0; start < starts && best > 0; start++ {
		progress := report.Progress{Task: "burst capability", Done: float64(start), Total: float64(starts), Detail: fmt.Sprintf("at most %d", best)}
		if err := report.Tell(ctx, progress); err != nil {
			return 0, nil, err
		}
		if fails := func(length int) bool { return b.firstDependent(ctx, columns, start, length) >= 0 }; fails(best) {
			// A length that fails is quick to try, and the answer is seldom far below.
			gap := 1
			for ; gap < best && fails(best-gap); gap *= 2 {
				best -= gap
			}
			holds := max(best-gap, 0)
			best = holds + sort.Search(best-holds-1, func(i int) bool { return fails(holds + 1 + i) })
			windows = []int{start, max(start, b.firstDependent(ctx, columns, start, best+1)-best)}
		}
	}
	return best, windows, ctx.Err()
}

// firstDependent returns the last position of the first later window that is dependent
// together with the one at start, not reduced mod n, or -1 if there is none. It slides the second window along a basis in which every
// vector is as recent as it can be, so the column that a new one makes
// redundant tells the shortest dependent run.
func (b Bursts) firstDependent(ctx context.Context, columns []field.Vec, start, length int) int {
	const forever = math.MaxInt
	n := len(columns)
	end := n
	if b.Wrap {
		// The other half of the way round is seen from the other window.
		end = start + min(n, n/2+length+1)
	}
	basis := newRecentBasis(columns[0].Field(), columns[0].Len())
	for j := start; j < end && length > 0 && ctx.Err() == nil; j++ {
		age := j
		if j < start+length {
			age = forever
		}
		if dropped, dependent := basis.add(columns[j%n], age); dependent && dropped > j-length {
			return j
		}
	}
	return -1
}

// A recentBasis has at most one vector that ends at each place. The greater its age, the more recent it is.
type recentBasis struct {
	vectors []field.Vec
	ages    []int
	spare   field.Vec
}

func newRecentBasis(f *field.Field, length int) *recentBasis {
	return &recentBasis{make([]field.Vec, length), make([]int, length), f.NewVec(length)}
}

// add reports whether a column depends on the basis, and if so the age of the vector that it makes redundant.
func (b *recentBasis) add(given field.Vec, age int) (dropped int, dependent bool) {
	column, f := b.spare, given.Field()
	copy(column.Words(), given.Words())
	for lead := column.Last(); lead >= 0; {
		held := &b.vectors[lead]
		if held.Len() == 0 {
			*held, b.ages[lead], b.spare = column, age, f.NewVec(given.Len())
			return 0, false
		}
		if b.ages[lead] < age {
			*held, column, b.ages[lead], age = column, *held, age, b.ages[lead]
		}
		if f.IsBinary() {
			lead = addBits(column.Words()[:lead/64+1], held.Words())
		} else {
			column.AddMulAt(0, f.Neg(f.Div(column.At(lead), held.At(lead))), *held, 0, lead+1)
			lead = column.Last()
		}
	}
	b.spare = column
	return age, true
}

// addBits adds to a binary word, and returns the place of its last 1, or -1.
func addBits(sum, term []uint64) (last int) {
	last = -1
	for i := range sum {
		if sum[i] ^= term[i]; sum[i] != 0 {
			last = 64*i + bits.Len64(sum[i]) - 1
		}
	}
	return last
}

// CapabilityOfWords is Capability for any list of distinct words. Bursts confuse
// two words just when two windows cover the positions where they differ. It also
// returns two words that bursts of the next length confuse.
func (b Bursts) CapabilityOfWords(ctx context.Context, words []field.Vec) (best int, closest []field.Vec, err error) {
	n := words[0].Len()
	best = n
	for i := 0; i < len(words) && best > 0; i++ {
		progress := report.Progress{Task: "burst capability", Done: float64(i), Total: float64(len(words)), Detail: fmt.Sprintf("at most %d", best)}
		for _, other := range words[:i] {
			if err := report.Tell(ctx, progress); err != nil {
				return 0, nil, err
			}
			difference := words[i].Clone()
			difference.Sub(other)
			support := difference.Support()
			if fails := func(length int) bool { return b.covers(support, n, length) }; fails(best) {
				best, closest = sort.Search(best, fails)-1, []field.Vec{other, words[i]}
			}
		}
	}
	return best, closest, nil
}

// covers reports whether two windows of this length hold all the given positions,
// which are in order and below n. Each window may as well start at one of them.
func (b Bursts) covers(support []int, n, length int) bool {
	count, starts := len(support), 1
	if b.Wrap {
		starts = count
	}
	for first := range starts {
		at := func(j int) int { return support[(first+j)%count] + (first+j)/count*n }
		next := sort.Search(count, func(j int) bool { return at(j) >= at(0)+length })
		if next == count || at(count-1) < at(next)+length {
			return true
		}
	}
	return false
}
