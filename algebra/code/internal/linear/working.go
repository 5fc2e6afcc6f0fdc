package linear

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// GeneratorByHand has nothing to show: G is what the form holds.
func (f *GeneratorForm) GeneratorByHand(ctx context.Context, _ *report.Recorder) (*matrix.Matrix, error) {
	return f.Generator(ctx)
}

// ParityCheckByHand reads H off the reduced G, unless the construction has its own.
func (f *GeneratorForm) ParityCheckByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error) {
	if f.MakeH != nil {
		return f.MakeH(ctx)
	}
	g, err := f.Generator(ctx)
	if err != nil {
		return nil, err
	}
	if rec == nil {
		return matrix.NullSpace(ctx, g, nil)
	}
	reduced, pivots, err := matrix.RREF(ctx, g, rec)
	if err != nil {
		return nil, err
	}
	h, err := matrix.NullSpace(ctx, reduced, nil)
	if err != nil {
		return nil, err
	}
	products, err := matrix.Mul(ctx, g, h.Transpose())
	if err != nil {
		return nil, err
	}
	free := index.Complement(pivots, g.Cols())
	rec.Heading("The parity-check matrix")
	switch {
	case len(free) == 0:
		rec.Note("Every column has a pivot, so the code is the whole space and needs no checks.")
		return h, nil
	case free[0] == len(pivots):
		rec.Note("The reduced $G$ is $[I | A]$, so $H = [-A^T | I]$.")
	default:
		rec.Note("The reduced $G$ has $I$ in the columns {}. Let $A$ be its other columns, {}. Then $H$ has $-A^T$ in the first of these sets and $I$ in the second.", pivots, free)
	}
	rec.Equation("A = {}", reduced.PickColumns(free))
	rec.Equation("-A^T = {}", h.PickColumns(pivots))
	rec.Equation("H = {}", h)
	rec.Note("It has $n - k = {} - {} = {}$ independent rows, and they are orthogonal to those of the first $G$:", g.Cols(), g.Rows(), h.Rows())
	rec.Equation("G H^T = {}", products)
	return h, nil
}

// GeneratorByHand shows the checks as solved, and the codeword of each unit message.
func (f *CheckForm) GeneratorByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error) {
	if err := block.CheckWorking(f.Given.Field(), len(f.Solved), f.K(), rec); err != nil {
		return nil, err
	}
	rec.Heading("The generator matrix")
	rec.Equation("H = {}", f.Given)
	rec.Note("Solve $H c^T = 0$ for its last independent symbols, which leaves the message at {}:", block.DescribePositions(f.Message))
	for j, position := range f.Solved {
		rec.Equation("c_{} = {}", position, block.DescribeSum("c", f.Parity.Row(j), f.Message))
	}
	rec.Note("Each row of $G$ has one message symbol 1 and the others 0, and its check symbols from these.")
	return f.Generator(ctx)
}

// ParityCheckByHand has nothing to show: H is what the form holds.
func (f *CheckForm) ParityCheckByHand(ctx context.Context, _ *report.Recorder) (*matrix.Matrix, error) {
	return f.ParityCheck(ctx)
}

// IsLinear reports whether c is a subspace. For a list of words the working shows why.
func IsLinear(ctx context.Context, c *block.Code, rec *report.Recorder) (bool, error) {
	if rec == nil {
		return c.IsLinear(), nil
	}
	rec.Heading("Is the code linear?")
	words := c.Listed()
	if words == nil {
		rec.Note("It was built as the words $mG$ for a matrix $G$ of rank {}. Since $mG + m'G = (m + m')G$ and $λ(mG) = (λm)G$, it holds the sums and multiples of its words.", c.K)
		return true, nil
	}
	rec.Note("A code is linear if it holds every sum and every multiple of its words.")
	basis, err := matrix.IndependentRows(ctx, matrix.FromRows(c.Field, c.N, words))
	if err != nil {
		return false, err
	}
	if list, nonlinear := c.Form.(*wordList); nonlinear {
		return false, list.explainGap(ctx, basis, rec)
	}
	rec.Note("Those of its words that do not depend on earlier ones are the rows of")
	rec.Equation("G = {}", basis)
	rec.Note("So the words lie in a subspace of ${}^{}$ words. There are {} of them, so they are all of it.", c.Field.Size(), c.K, len(words))
	shown, err := c.ShownWords(ctx, rec)
	if len(shown) > 0 && c.K > 0 {
		table := rec.Table("word", report.Prose("is $mG$ for $m$"))
		for _, w := range shown {
			message, err := c.Message(ctx, w)
			if err != nil {
				return false, err
			}
			table.Row(w, message)
		}
	}
	return true, err
}

// explainGap names a word that a linear code would hold. There is one among those tried:
// a set that holds 0, and is closed under adding each word of a basis and under
// multiplying by a generator of the field, holds all that the basis spans.
func (l *wordList) explainGap(ctx context.Context, basis *matrix.Matrix, rec *report.Recorder) error {
	f := basis.Field()
	lacks := func(w field.Vec) bool {
		_, listed := l.index[vec.Key(w)]
		return !listed
	}
	if zero := f.NewVec(basis.Cols()); lacks(zero) {
		rec.Note("It lacks {}, which is 0 times any word.", zero)
		return nil
	}
	for _, u := range l.words {
		for _, v := range weight.Rows(basis) {
			sum := u.Clone()
			if sum.Add(v); lacks(sum) {
				rec.Note("It holds {} and {}, but not their sum {}.", u, v, sum)
				return nil
			}
		}
		multiple := u.Clone()
		if multiple.Scale(f.Gen()); !f.IsPrime() && lacks(multiple) {
			rec.Note("It holds {}, but not ${}$ times that, which is {}.", u, f.Value(f.Gen()), multiple)
			return nil
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
