package weight

import (
	"context"
	"fmt"
	"math"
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
			best = sort.Search(best, fails) - 1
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
	f, n := columns[0].Field(), len(columns)
	end := n
	if b.Wrap {
		// The other half of the way round is seen from the other window.
		end = start + min(n, n/2+length+1)
	}
	basis, ages := make([]field.Vec, columns[0].Len()), make([]int, columns[0].Len())
	for j := start; j < end && length > 0 && ctx.Err() == nil; j++ {
		column, age := columns[j%n].Clone(), j
		if j < start+length {
			age = forever
		}
		lead := column.Last()
		for ; lead >= 0 && basis[lead].Len() > 0; lead = column.Last() {
			if ages[lead] < age {
				basis[lead], column, ages[lead], age = column, basis[lead], age, ages[lead]
			}
			column.AddMul(f.Neg(f.Div(column.At(lead), basis[lead].At(lead))), basis[lead])
		}
		if lead >= 0 {
			basis[lead], ages[lead] = column, age
		} else if age > j-length {
			return j
		}
	}
	return -1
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
