package analysis

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Conjugate returns m with each entry x of GF(r^2) replaced by x^r.
func Conjugate(ctx context.Context, m *matrix.Matrix) (*matrix.Matrix, error) {
	f := m.Field()
	if err := needConjugation(f); err != nil {
		return nil, err
	}
	return vec.BuildRows(ctx, f, m.Rows(), m.Cols(), func(i int) (field.Vec, error) { return vec.Powers(ctx, m.Row(i), squareRootOfSize(f)) })
}

func squareRootOfSize(f *field.Field) *big.Int { return integer.Pow(f.Char(), f.Degree()/2) }

func needConjugation(f *field.Field) error {
	if f.Degree()%2 == 0 {
		return nil
	}
	return report.Errorf("the Hermitian product needs a field whose size is a square, and the code is over %s", f.Short()).
		Hint("leave out hermitian= for the ordinary product")
}

// gram returns the inner products of the rows of g, and records them.
func gram(ctx context.Context, g *matrix.Matrix, hermitian bool, rec *report.Recorder) (*matrix.Matrix, error) {
	rec.Equation("G = {}", g)
	other, name := g, "G G^T = {}"
	if hermitian {
		var err error
		if other, err = Conjugate(ctx, g); err != nil {
			return nil, err
		}
		rec.Note("The Hermitian product uses $K$, in which each entry of $G$ is raised to the power {}.", squareRootOfSize(g.Field()))
		rec.Equation("K = {}", other)
		name = "G K^T = {}"
	}
	products, err := matrix.Mul(ctx, g, other.Transpose())
	if err == nil {
		rec.Equation(name, products)
	}
	return products, err
}

// Hull returns the codewords that are orthogonal to every codeword. Its G is in reduced row echelon form.
func Hull(ctx context.Context, c *block.Code, hermitian bool, rec *report.Recorder) (*block.Code, error) {
	if err := c.NeedLinear("hull"); err != nil {
		return nil, err
	}
	rec.Heading("The hull: the words of the code that lie in its dual")
	if !hermitian && rec == nil {
		if words, err := hullByStructure(ctx, c); err != nil {
			return nil, err
		} else if words != nil {
			return linear.FromIndependent(words), nil
		}
	}
	basis := c.Generator
	if c.N-c.K < c.K && !hermitian && rec == nil {
		basis = c.ParityCheck // the dual has the same hull
	}
	g, err := basis(ctx)
	if err != nil {
		return nil, err
	}
	products, err := gram(ctx, g, hermitian, rec)
	if err != nil {
		return nil, err
	}
	messages, err := matrix.NullSpace(ctx, products.Transpose(), nil)
	if err != nil {
		return nil, err
	}
	rec.Note("The word $m G$ is in the hull just if $m$ times that matrix is 0. Its rank is {}, so the hull has dimension ${} - {} = {}$.",
		c.K-messages.Rows(), c.K, c.K-messages.Rows(), messages.Rows())
	words, err := matrix.Mul(ctx, messages, g)
	if err != nil {
		return nil, err
	}
	if words, err = echelonBasis(ctx, words); err != nil {
		return nil, err
	}
	return linear.FromIndependent(words), nil
}

// hullByStructure returns the reduced basis of the hull of a cyclic or GRS code, or nil if it needs an elimination.
func hullByStructure(ctx context.Context, c *block.Code) (*matrix.Matrix, error) {
	if p := cyclic.Of(c); p != nil && p.IsCyclic {
		dual, err := p.Dual(ctx, nil)
		if err != nil {
			return nil, err
		}
		g, err := poly.LCM(ctx, p.G, dual.G)
		if err != nil {
			return nil, err
		}
		return reducedMultiples(ctx, g, p.HighFirst, c.N)
	}
	own, dual, err := withDual(ctx, c)
	if own == nil {
		return nil, err
	}
	return own.meet(ctx, dual)
}

// echelonBasis returns the nonzero rows of the reduced row echelon form of m.
func echelonBasis(ctx context.Context, m *matrix.Matrix) (*matrix.Matrix, error) {
	reduced, pivots, err := matrix.RREF(ctx, m, nil)
	if err != nil {
		return nil, err
	}
	return reduced.Slice(0, len(pivots), 0, m.Cols()), nil
}

// HullDimension returns the dimension of the hull of a linear code.
func HullDimension(ctx context.Context, c *block.Code, hermitian bool) (int, error) {
	g, err := SmallerBasis(ctx, c) // the dual's hull is the same, or its conjugate
	if err != nil {
		return 0, err
	}
	products, err := gram(ctx, g, hermitian, nil)
	if err != nil {
		return 0, err
	}
	rank, err := matrix.Rank(ctx, products)
	return g.Rows() - rank, err
}

// SmallerBasis returns H if it has fewer rows than G, and otherwise G.
func SmallerBasis(ctx context.Context, c *block.Code) (*matrix.Matrix, error) {
	if 2*c.K > c.N {
		return c.ParityCheck(ctx)
	}
	return c.Generator(ctx)
}
