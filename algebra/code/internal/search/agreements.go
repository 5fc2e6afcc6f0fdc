package search

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// leastAgreementsCost is the number of error patterns from which guessing positions is weighed against guessing values.
const leastAgreementsCost = 1 << 20

// prefersAgreements reports whether byAgreements is cheaper than trying the errors of this weight. A nearest
// codeword agrees with the word on a whole information set, since otherwise one more error could be cancelled.
func (s *nearSearch) prefersAgreements(rank, weight int) bool {
	patterns := s.countPatterns(rank, weight) * float64(len(s.sets))
	return s.shrink && patterns > leastAgreementsCost && patterns > agreementsCost(rank, min(s.radius, len(s.sets)*(weight+1)-1))
}

// agreementsCost is the price in error patterns of finding all the codewords within a distance.
func agreementsCost(rank, distance int) float64 { return 8 * BinomialFloat(rank+distance, distance) }

// byAgreements ends a search for the nearest codewords, when those not yet met are at least this far. It guesses
// which positions are wrong, and solves for the codeword that agrees on the others, so the size of the field does not matter.
func (s *nearSearch) byAgreements(ctx context.Context, farther int) error {
	s.set = s.sets[0]
	rank := len(s.set.rows)
	a := agreements{nearSearch: s, bases: make([][]field.Vec, rank+1), errors: make([]field.Vec, rank+1)}
	for size := range rank + 1 {
		a.errors[size] = s.word.Pick(s.known)
		for _, row := range s.set.rows[:size] {
			a.bases[size] = append(a.bases[size], row.Clone())
		}
	}
	for ; !s.finished(farther); farther++ {
		cost := BinomialFloat(rank+farther, farther)
		if cost > 1<<maxSearchBits {
			return errTooManyPatterns(math.Log2(cost), farther)
		}
		s.progress = report.Progress{Task: s.progress.Task, Total: cost, Detail: fmt.Sprintf("distance %d", farther)}
		if err := a.from(ctx, 0, rank, farther); err != nil {
			return err
		}
	}
	return nil
}

// agreements holds, for each dimension, a basis of the codewords that are 0 where the word is taken to be
// right so far, and an error pattern that is 0 there too.
type agreements struct {
	*nearSearch
	bases  [][]field.Vec
	errors []field.Vec
}

// from decides the positions from j on, with so many errors to spare.
func (a *agreements) from(ctx context.Context, j, dimension, spare int) error {
	e, rows := a.errors[dimension], a.bases[dimension]
	if dimension == 0 {
		return a.visit(ctx, e)
	}
	if j == e.Len() {
		return nil
	}
	pivot := slices.IndexFunc(rows, func(row field.Vec) bool { return !row.At(j).IsZero() })
	if pivot < 0 && e.At(j).IsZero() {
		return a.from(ctx, j+1, dimension, spare)
	}
	if spare > 0 {
		if err := a.from(ctx, j+1, dimension, spare-1); err != nil {
			return err
		}
	}
	if pivot < 0 {
		return nil
	}
	f := e.Field()
	scale := f.Neg(f.Inv(rows[pivot].At(j)))
	cancel := func(to, from field.Vec) {
		copy(to.Words(), from.Words())
		to.AddMul(f.Mul(scale, from.At(j)), rows[pivot])
	}
	cancel(a.errors[dimension-1], e)
	for i, to := range a.bases[dimension-1] {
		if i >= pivot {
			i++
		}
		cancel(to, rows[i])
	}
	return a.from(ctx, j+1, dimension-1, spare)
}
