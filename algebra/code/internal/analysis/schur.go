package analysis

import (
	"cmp"
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// The product of two random codewords misses a given hyperplane with probability at least
// (1 - 1/q)^2 >= 1/4, so this many all lie in it with probability below 2^-106.
const convincingProducts = 256

// Schur returns the span of the symbol-by-symbol products of a word of c and a word of d.
func Schur(ctx context.Context, c, d *block.Code, rec *report.Recorder) (*block.Code, error) {
	if err := cmp.Or(c.CheckCompatible(d), c.NeedLinear("Schur product"), d.NeedLinear("Schur product")); err != nil {
		return nil, err
	}
	rec.Heading("The Schur product")
	if product, err := schurOfGRS(ctx, c, d, rec); product != nil || err != nil {
		return product, err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	h, err := d.Generator(ctx)
	if err != nil {
		return nil, err
	}
	basis, err := SchurBasis(ctx, g, h, rec)
	if err != nil {
		return nil, err
	}
	return linear.FromGenerator(ctx, basis)
}

// SchurBasis returns the product of the codes that g and h generate, in reduced row echelon form.
func SchurBasis(ctx context.Context, g, h *matrix.Matrix, rec *report.Recorder) (basis *matrix.Matrix, err error) {
	pairs := g.Rows() * h.Rows()
	if g == h {
		pairs = g.Rows() * (g.Rows() + 1) / 2
	}
	rec.Note("It is spanned by the {} products of two rows, taken symbol by symbol.", pairs)
	if pairs <= 2*g.Cols()+convincingProducts {
		basis, err = spanOfRowProducts(ctx, g, h, pairs, rec)
	} else {
		basis, err = spanOfRandomProducts(ctx, g, h)
	}
	if err == nil {
		rec.Note("They have rank {}. With no structure, about {} would be expected.", basis.Rows(), min(pairs, g.Cols()))
	}
	return basis, err
}

// schurOfGRS returns the product of two GRS codes on the same points, and otherwise nil.
func schurOfGRS(ctx context.Context, c, d *block.Code, rec *report.Recorder) (*block.Code, error) {
	points, u, ok, err := alternant.AsGRS(ctx, c)
	if !ok || c.K == 0 || d.K == 0 {
		return nil, err
	}
	others, v, ok, err := alternant.AsGRS(ctx, d)
	if !ok || !points.Equal(others) {
		return nil, err
	}
	k := min(c.K+d.K-1, c.N)
	rec.Note("The codes evaluate polynomials of degree at most {} and {} at the same points. Degrees add, so the product is a generalised Reed-Solomon code of dimension {}.", c.K-1, d.K-1, k)
	return alternant.GRS(ctx, points, vec.Times(u, v), k)
}

func spanOfRowProducts(ctx context.Context, g, h *matrix.Matrix, pairs int, rec *report.Recorder) (*matrix.Matrix, error) {
	var table *report.Table
	if pairs <= 2*block.MostShownLength && g.Cols() <= block.MostShownLength {
		table = rec.Table("rows", "product")
	}
	i, j := 0, -1
	products, err := vec.BuildRows(ctx, g.Field(), pairs, g.Cols(), func(int) (field.Vec, error) {
		if j++; j == h.Rows() || g == h && j > i {
			i, j = i+1, 0
		}
		product := vec.Times(g.Row(i), h.Row(j))
		table.Row(report.Prose("{} and {}", i, j), product)
		return product, nil
	})
	if err != nil {
		return nil, err
	}
	return echelonBasis(ctx, products)
}

// spanOfRandomProducts adds products of codewords from a fixed stream until a batch adds nothing.
func spanOfRandomProducts(ctx context.Context, g, h *matrix.Matrix) (*matrix.Matrix, error) {
	f, n, src := g.Field(), g.Cols(), random.Seeded(1)
	basis := matrix.FromRows(f, n, nil)
	for rank := -1; rank < basis.Rows() && basis.Rows() < n; {
		rank = basis.Rows()
		count := max(convincingProducts, min(rank, n-rank+convincingProducts))
		left, err := randomWords(ctx, g, count, src)
		if err != nil {
			return nil, err
		}
		right, err := randomWords(ctx, h, count, src)
		if err != nil {
			return nil, err
		}
		for i := range count {
			left.Row(i).CopyAt(0, vec.Times(left.Row(i), right.Row(i)), 0, n)
		}
		if basis, err = matrix.Stack(basis, left); err != nil {
			return nil, err
		}
		if basis, err = echelonBasis(ctx, basis); err != nil {
			return nil, err
		}
	}
	return basis, nil
}

func randomWords(ctx context.Context, g *matrix.Matrix, count int, src *random.Source) (*matrix.Matrix, error) {
	messages, err := matrix.Random(ctx, g.Field(), count, g.Rows(), src)
	if err != nil {
		return nil, err
	}
	return matrix.Mul(ctx, messages, g)
}
