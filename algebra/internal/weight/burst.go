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
// windows of b positions are independent.
func (b Bursts) Capability(ctx context.Context, h *matrix.Matrix) (int, error) {
	n := h.Cols()
	if h.Rows() == n {
		return n, nil
	}
	columns := rowsOf(h.Transpose())
	best, starts := h.Rows()/2, n // Reiger's bound
	if b.Cyclic {
		starts = 1
	}
	for start := 0; start < starts && best > 0; start++ {
		progress := report.Progress{Task: "burst capability", Done: float64(start), Total: float64(starts), Detail: fmt.Sprintf("at most %d", best)}
		if err := report.Tell(ctx, progress); err != nil {
			return 0, err
		}
		if fails := func(length int) bool { return !b.separates(ctx, columns, start, length) }; fails(best) {
			best = sort.Search(best, fails) - 1
		}
	}
	return best, ctx.Err()
}

// separates reports whether the window at start is independent together with
// each later window. It slides the second window along a basis in which every
// vector is as recent as it can be, so the column that a new one makes
// redundant tells the shortest dependent run.
func (b Bursts) separates(ctx context.Context, columns []field.Vec, start, length int) bool {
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
			return false
		}
	}
	return true
}
