package derive

import (
	"context"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// ConjugateFamily is that of the conjugate of a code, such as [HermitianDual] makes.
func ConjugateFamily() block.Family {
	return block.Family{
		Kind: "conjugate", Shape: block.Shape{Parents: 1},
		Rebuild: func(_ context.Context, _ block.Recipe, parents []*block.Code) (*block.Code, error) {
			return conjugate(parents[0])
		},
	}
}

// HermitianDual returns the words w with Σ c_i·w_i^q = 0 for each codeword c, over GF(q^2).
func HermitianDual(ctx context.Context, c *block.Code, rec *report.Recorder) (*block.Code, error) {
	q, err := block.SquareRootOfSize(c.Field)
	if err != nil {
		return nil, err
	}
	dual, err := Dual(ctx, c, rec)
	if err == nil {
		dual, err = conjugate(dual)
	}
	if err != nil {
		return nil, err
	}
	rec.Note("The Hermitian product is $Σ c_i w_i^{}$, so raise each symbol of that dual to the power {}.", q, q)
	return dual, explainMatrix(ctx, "G'", dual.Generator, rec)
}

// conjugate returns the code over GF(q^2) with each symbol raised to the power q.
func conjugate(c *block.Code) (*block.Code, error) {
	q, err := block.SquareRootOfSize(c.Field)
	if err == nil {
		err = c.NeedLinear("conjugate")
	}
	if err != nil {
		return nil, err
	}
	eachRow := func(build block.MatrixMaker) block.MatrixMaker {
		return func(ctx context.Context) (*matrix.Matrix, error) {
			m, err := build(ctx)
			if err != nil {
				return nil, err
			}
			return analysis.Conjugate(ctx, m)
		}
	}
	o := &block.Origin{Parent: c, Action: "conjugated", Detail: report.Prose("by raising each symbol to the power {}", q), Lower: block.SameDistance, Upper: block.SameDistance}
	o.Lift = func(ctx context.Context, r block.Request, rec *report.Recorder) (a block.Answer, err error) {
		if r.Word, err = vec.Powers(ctx, r.Word, q); err != nil {
			return a, err
		}
		rec.Note("Conjugate the word, to ${}$, decode that, and conjugate the answer.", r.Word)
		result, err := c.Correct(ctx, r, rec)
		if err != nil {
			return a, err
		}
		result.Algebraic = nil // its syndromes and locator are those of another word
		return result.Lifted(func(w field.Vec) (field.Vec, bool) {
			image, interrupted := vec.Powers(ctx, w, q)
			return image, interrupted == nil
		}), ctx.Err()
	}
	image := block.New(c.Field, c.N, c.K, &linear.GeneratorForm{MakeG: eachRow(c.Generator), MakeH: eachRow(c.ParityCheck)})
	return image.Derive(ConjugateFamily(), o, block.Recipe{}), nil
}
