package search

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// solutionCount says how many codewords agree with the symbols that are not erased.
type solutionCount int

const (
	noSolution solutionCount = iota
	oneSolution
	manySolutions
)

// decodeErasures decodes a word with erasures in any linear code. If the parity checks fix the
// erased symbols, that is the answer. Otherwise it searches on the other positions.
func decodeErasures(ctx context.Context, c *block.Code, r block.Request, rec *report.Recorder) (block.Answer, error) {
	// At a low rate H is far larger than G, and the search's first step finds the same answer.
	if rec != nil || c.K == 0 || c.N < 2*maxSearchSets*c.K {
		codeword, solutions, err := solveErasures(ctx, c, r, rec)
		if solutions == oneSolution || err != nil {
			return block.Answer{Codeword: codeword}, err
		}
		if solutions == manySolutions {
			rec = nil // the search only lists them
		}
	}
	sets, err := NewInformationSets(ctx, c, r.Erasures)
	if err != nil {
		return block.Answer{}, err
	}
	return sets.nearest(ctx, r, rec)
}

// solveErasures solves H·c = 0 for the erased symbols, and returns the codeword if there is just one.
func solveErasures(ctx context.Context, c *block.Code, r block.Request, rec *report.Recorder) (field.Vec, solutionCount, error) {
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return field.Vec{}, noSolution, err
	}
	f, unknowns := c.Field, len(r.Erasures)
	sums := h.MulVec(r.Word)
	sums.Scale(f.Neg(field.One()))
	system := h.PickColumns(append(r.Erasures[:unknowns:unknowns], 0))
	for i := range system.Rows() {
		system.Set(i, unknowns, sums.At(i))
	}
	reduced, pivots, err := matrix.RREF(ctx, system, nil)
	if err != nil {
		return field.Vec{}, noSolution, err
	}
	if rec != nil {
		rec.Heading("Solve for the erased symbols")
		rec.Note("Each row of $H$ gives an equation, with the known symbols moved to the right:")
		recordEquations(system, r.Erasures, rec)
	}
	switch rank := len(pivots); {
	case rank > 0 && pivots[rank-1] == unknowns:
		rec.Note("These contradict each other, so the word has errors as well.")
		return field.Vec{}, noSolution, nil
	case rank < unknowns:
		rec.Note("They have rank {} for {}, so they have ${}^{}$ solutions.", rank, block.Counted(unknowns, "unknown"), f.Size(), unknowns-rank)
		return field.Vec{}, manySolutions, nil
	}
	if rec != nil {
		rec.Note("The erased columns of $H$ are independent, so there is one solution:")
		recordEquations(reduced, r.Erasures, rec)
	}
	codeword := r.Word.Clone()
	for i, position := range r.Erasures {
		codeword.Set(position, reduced.At(i, unknowns))
	}
	return codeword, oneSolution, nil
}

// recordEquations writes out the nonzero rows of an augmented matrix, whose unknowns are the symbols at positions.
func recordEquations(system *matrix.Matrix, positions []int, rec *report.Recorder) {
	f := system.Field()
	for i := range system.Rows() {
		if system.Row(i).IsZero() {
			continue
		}
		rec.Equation("{} = {}", block.DescribeSum("c", system.Row(i).Slice(0, len(positions)), positions), f.Value(system.At(i, len(positions))))
	}
}
