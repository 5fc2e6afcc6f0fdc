package analysis

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Equal reports whether c and d have the same field and the same words. Their
// encodings may differ.
func Equal(ctx context.Context, c *block.Code, d *block.Code) (bool, error) {
	if c.CheckCompatible(d) != nil || c.K != d.K || c.IsLinear() != d.IsLinear() || !c.IsLinear() && len(c.Listed()) != len(d.Listed()) {
		return false, nil
	}
	return IsSubcode(ctx, c, d)
}

// IsSubcode reports whether every word of c is in d.
func IsSubcode(ctx context.Context, c *block.Code, d *block.Code) (bool, error) {
	if err := c.CheckCompatible(d); err != nil {
		return false, err
	}
	p, q := cyclic.Of(c), cyclic.Of(d)
	switch {
	case c == d:
		return true, nil
	case c.IsLinear() && d.IsLinear() && c.K > d.K:
		return false, nil
	case p != nil && q != nil && p.HighFirst == q.HighFirst && c.K > 0:
		return p.G.Mod(q.G).IsZero(), nil
	case !c.IsLinear() || !d.IsLinear():
		return listedIn(ctx, c, d)
	}
	if inner, err := evaluationOf(ctx, c); err != nil {
		return false, err
	} else if outer, err := evaluationOf(ctx, d); err != nil {
		return false, err
	} else if outer != nil && inner != nil && c.K > 0 && inner.points.Equal(outer.points) {
		return inner.liesIn(ctx, outer)
	}
	if d.HeldRows() < min(d.K, d.N-d.K) { // it tests a word without a matrix
		words, err := samples(ctx, c)
		if err != nil {
			return false, err
		}
		if inside, err := allIn(ctx, words, d); !inside {
			return false, err
		}
	}
	if c.N-c.K < c.K {
		// The dual of d must lie in the dual of c, and those are the smaller codes.
		return rowsSpan(ctx, c.ParityCheck, d.ParityCheck)
	}
	return rowsSpan(ctx, d.Generator, c.Generator)
}

// listedIn tests the words of c one at a time.
func listedIn(ctx context.Context, c *block.Code, d *block.Code) (bool, error) {
	if c.Size().Cmp(d.Size()) > 0 {
		return false, nil
	}
	words, err := c.Codewords(ctx)
	if err != nil {
		return false, err
	}
	return allIn(ctx, words, d)
}

// samples returns a few codewords of a large linear code, always the same. They nearly always
// refute a false claim about all its words, at far less cost than its matrices.
func samples(ctx context.Context, c *block.Code) (words []field.Vec, err error) {
	const count, leastDimension = 4, 32
	src := random.Seeded(0)
	for i := 0; i < count && c.K >= leastDimension; i++ {
		w, err := c.Form.Encode(ctx, c.Field.RandomVec(c.K, src))
		if err != nil {
			return nil, err
		}
		words = append(words, w)
	}
	return words, nil
}

func allIn(ctx context.Context, words []field.Vec, d *block.Code) (bool, error) {
	for _, w := range words {
		if inside, err := d.Contains(ctx, w, nil); !inside || err != nil {
			return false, err
		}
	}
	return true, nil
}

// rowsSpan reports whether the independent rows of one matrix span those of another.
func rowsSpan(ctx context.Context, basis, others block.MatrixMaker) (bool, error) {
	top, err := basis(ctx)
	if err != nil {
		return false, err
	}
	both, err := linear.StackIndependent(ctx, basis, others)
	return err == nil && both.Rows() == top.Rows(), err
}

// IsSelfOrthogonal reports whether the code is linear and lies in its dual.
func IsSelfOrthogonal(ctx context.Context, c *block.Code, rec *report.Recorder) (bool, error) {
	return liesInDual(ctx, c, false, rec)
}

// IsHermitianSelfOrthogonal is IsSelfOrthogonal for the Hermitian product.
func IsHermitianSelfOrthogonal(ctx context.Context, c *block.Code, rec *report.Recorder) (bool, error) {
	if err := needConjugation(c.Field); err != nil {
		return false, err
	}
	return liesInDual(ctx, c, true, rec)
}

func liesInDual(ctx context.Context, c *block.Code, hermitian bool, rec *report.Recorder) (bool, error) {
	if !c.IsLinear() {
		rec.Note("The code is not linear, so it has no dual.")
		return false, nil
	}
	rec.Heading("Does the code lie in its dual?")
	rec.Note("The code has dimension {}, and its dual has dimension {}.", c.K, c.N-c.K)
	if c.K > c.N-c.K {
		rec.Note("So the dual is too small to hold it.")
		return false, nil
	}
	if p := cyclic.Of(c); p != nil && p.IsCyclic && !hermitian {
		dual, err := p.Dual(ctx, rec)
		if err != nil {
			return false, err
		}
		rest := p.G.Mod(dual.G)
		rec.Note("The code lies in the dual just if that divides $g(x)$. The remainder is ${}$.", rest)
		return rest.IsZero(), nil
	}
	if !hermitian && rec == nil {
		if own, dual, err := withDual(ctx, c); err != nil {
			return false, err
		} else if own != nil {
			return own.liesIn(ctx, dual)
		}
		words, err := samples(ctx, c)
		if err != nil {
			return false, err
		}
		for i, w := range words {
			if slices.ContainsFunc(words[i:], func(other field.Vec) bool { return !w.Dot(other).IsZero() }) {
				return false, nil
			}
		}
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return false, err
	}
	if hermitian {
		rec.Note("It lies in the dual just if the rows of $G$ are orthogonal to themselves and each other.")
	} else {
		rec.Note("It lies in the dual just if the rows of $G$ are orthogonal to themselves and each other: $G G^T = 0$.")
	}
	products, err := gram(ctx, g, hermitian, rec)
	return err == nil && products.IsZero(), err
}

// IsSelfDual reports whether the code is its own dual.
func IsSelfDual(ctx context.Context, c *block.Code, rec *report.Recorder) (bool, error) {
	return isOwnDual(ctx, c, false, rec)
}

// IsHermitianSelfDual is IsSelfDual for the Hermitian product.
func IsHermitianSelfDual(ctx context.Context, c *block.Code, rec *report.Recorder) (bool, error) {
	if err := needConjugation(c.Field); err != nil {
		return false, err
	}
	return isOwnDual(ctx, c, true, rec)
}

func isOwnDual(ctx context.Context, c *block.Code, hermitian bool, rec *report.Recorder) (bool, error) {
	if c.IsLinear() && 2*c.K != c.N {
		rec.Note("The code has dimension {}, and its dual has dimension {}, so they differ.", c.K, c.N-c.K)
		return false, nil
	}
	return liesInDual(ctx, c, hermitian, rec)
}
