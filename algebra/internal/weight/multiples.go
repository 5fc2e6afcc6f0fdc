package weight

import (
	"context"
	"fmt"
	"math/bits"

	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

const (
	// MostSparseTerms is the most terms of a multiple that [HasSparseMultiple] looks for.
	MostSparseTerms = 6
	// mostSums bounds its table.
	mostSums = 1 << 23
)

// HasSparseMultiple reports whether a binary g, of degree 1 to 64 with g(0) = 1, has a multiple of degree below n with so
// many terms, given that none has fewer. It is undecided if its table grows too large.
//
// Such a multiple can be shifted to start with 1. For each top term in turn, the sums of half the terms between
// are looked up among those of the other half, so a short multiple is found soon however great n is.
func HasSparseMultiple(ctx context.Context, g poly.Poly, n, terms int) (found, decided bool, err error) {
	degree, low := g.Degree(), g.Coeffs().Words()[0]
	tabled, tried := (terms-1)/2, (terms-2)/2
	var between []uint64 // the remainders of the powers after 1 and before the top
	sums, work := sumSet{slots: make([]uint64, 2), shift: 63}, 0
	for top, rest := 1, uint64(1); top < n; top++ {
		rest = rest<<1 ^ low&-(rest>>(degree-1))
		if ends := rest ^ 1; ends == 0 || sums.completes(ends, between, tried) {
			return true, true, nil
		}
		switch tabled {
		case 1:
			sums.add(rest)
		case 2:
			for _, earlier := range between {
				sums.add(rest ^ earlier)
			}
		}
		if terms > 3 {
			between = append(between, rest)
		}
		if sums.count > mostSums {
			return false, false, nil
		}
		if work += 1 + len(between)*(1+len(between)*(tried/2)); work > pollWork {
			work = 0
			progress := report.Progress{Task: fmt.Sprintf("searching the multiples of %d terms", terms), Done: float64(top), Total: float64(n)}
			if err := report.Tell(ctx, progress); err != nil {
				return false, false, err
			}
		}
	}
	return false, true, nil
}

// A sumSet is a hash table of numbers other than 0.
type sumSet struct {
	slots        []uint64
	count, shift int
}

// completes reports whether the sum and so many of the terms make a member.
func (s *sumSet) completes(sum uint64, terms []uint64, count int) bool {
	if count == 0 {
		return *s.slot(sum) != 0
	}
	for i, term := range terms {
		if count == 1 && *s.slot(sum ^ term) != 0 || count > 1 && s.completes(sum^term, terms[:i], count-1) {
			return true
		}
	}
	return false
}

// slot returns the place that holds x, or else the empty one where it would go.
func (s *sumSet) slot(x uint64) *uint64 {
	at := x * scramble >> (s.shift & 63)
	for s.slots[at] != 0 && s.slots[at] != x {
		at = (at + 1) & uint64(len(s.slots)-1)
	}
	return &s.slots[at]
}

func (s *sumSet) add(x uint64) {
	// While it is small the table is kept sparse, so that a look-up rarely takes a second step.
	const roomy = 1 << 17
	if s.count++; s.count > len(s.slots)/16 && len(s.slots) < roomy || s.count > len(s.slots)/4*3 {
		old := s.slots
		s.slots, s.shift = make([]uint64, 2*len(old)), 64-bits.Len(uint(len(old)))
		for _, member := range old {
			if member != 0 {
				*s.slot(member) = member
			}
		}
	}
	*s.slot(x) = x
}
