package attack

import (
	"context"

	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// rotation returns the positions to pick from a word of length n, to move each
// of its blocks so many places to the right.
func rotation(n, block, places int) []int {
	from := make([]int, n)
	for i := range from {
		from[i] = i - i%block + (i+block-places)%block
	}
	return from
}

func checkBlock(n, block int) error {
	if block < 1 || n%block != 0 {
		return report.Errorf("cyclic is the size of a block, so it must divide the length %d, and %d does not", n, block)
	}
	return nil
}

// checkCyclic makes sure that rotating each block keeps the code, whatever basis H has.
func (fm *form) checkCyclic(ctx context.Context, block int) error {
	h := fm.matrix()
	if err := checkBlock(h.Cols(), block); err != nil {
		return err
	}
	both, err := matrix.Stack(h, h.PickColumns(rotation(h.Cols(), block, 1)))
	if err != nil {
		return err
	}
	rank, err := matrix.Rank(ctx, both)
	if err == nil && rank > fm.r {
		return report.Errorf("the code is not quasi-cyclic in blocks of %d: rotating each block of adjacent positions gives another code", block).
			Hint("leave out cyclic=, or put the columns of each circulant side by side")
	}
	return err
}

// addRotations appends the syndromes of the error's other rotations. They are those of
// the rotations of any word that has its syndrome, since the two differ by a codeword.
func (fm *form) addRotations(ctx context.Context, block int) error {
	h := fm.matrix()
	word, syndrome := fm.f.NewVec(h.Cols()), fm.column(len(fm.info))
	for row, position := range fm.pivots {
		word.Set(position, syndrome.At(row))
	}
	for step, i := rotation(h.Cols(), block, 1), 1; i < block && ctx.Err() == nil; i++ {
		word = word.Pick(step)
		fm.appendColumn(h.MulVec(word))
	}
	return ctx.Err()
}
