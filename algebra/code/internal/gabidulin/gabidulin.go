// Package gabidulin holds Gabidulin's codes, the analogue of Reed-Solomon codes in the rank metric.
package gabidulin

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Family is that of [New]. A recipe holds the ground field, k and the points.
func Family() block.Family {
	return block.Family{
		Name: "Gabidulin", Kind: "gabidulin", Shape: block.Shape{Field: true, Numbers: 1, Words: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return New(ctx, r.Field, r.Words[0], r.Numbers[0])
		},
		Dual: dual,
	}
}

// A design is the points of a code, and the subfield GF(q) over which they are independent.
type design struct {
	*galois.Embedding
	points field.Vec
	k      int
}

// New returns the code of the values at the points of the polynomials Σ m_i·x^(q^i), for i
// below k. The points are independent over ground, which has q elements.
func New(ctx context.Context, ground *field.Field, points field.Vec, k int) (*block.Code, error) {
	f, n := points.Field(), points.Len()
	if err := block.CheckLength(f, n); err != nil {
		return nil, err
	}
	embedding, err := galois.Embed(ctx, ground, f)
	if err != nil {
		return nil, err
	}
	if err := checkIndependent(ctx, embedding, points); err != nil {
		return nil, err
	}
	if k < 1 || k > n {
		return nil, report.Errorf("the dimension of a code of length %d is from 1 to %d, not %d", n, n, k)
	}
	d := design{embedding, points, k}
	c := block.New(f, n, k, &linear.GeneratorForm{MakeG: func(ctx context.Context) (*matrix.Matrix, error) { return d.moore(ctx, k) }})
	block.Attach(c, d)
	block.Attach(c, block.Points{points})
	block.Attach(c, block.RankMetric{Embedding: embedding})
	c.Design = block.Design{Method: &Method, Distance: n - k + 1}
	c.Exactly(n-k+1, "a word's Hamming weight being at least its rank")
	c.AddFact("metric", "rank over {}; C.d and weights(C) keep to Hamming's", ground)
	c.AddFact("points", "$g = {}$", points)
	c.AddFact(block.FactEncoding, "$c_j = Σ m_i g_j^({}^i)$", ground.Size())
	return c.Join(Family(), block.Recipe{Field: ground, Numbers: []int{k}, Words: []field.Vec{points}}), nil
}

func checkIndependent(ctx context.Context, e *galois.Embedding, points field.Vec) error {
	rank, err := e.Rank(ctx, points, nil)
	if err != nil || rank == points.Len() {
		return err
	}
	dependent := report.Errorf("the points must be independent over %s, but these %d have rank %d", e.Sub().Short(), points.Len(), rank)
	if e.Degree() == 1 {
		return dependent.Hint(`the points lie in an extension of the field of "over", or of the prime field; choose that extension with "use"`)
	}
	return dependent.Hint("%s has at most %d independent elements, such as [a^i for i in 0..%d]", e.Super().Short(), e.Degree(), e.Degree()-1)
}

// frobenius returns w with each symbol raised to the power q.
func (d design) frobenius(ctx context.Context, w field.Vec) (field.Vec, error) {
	if d.Sub().IsBinary() {
		return vec.Times(w, w), ctx.Err()
	}
	return vec.Powers(ctx, w, d.Sub().Size())
}

// moore returns the first rows of the matrix with entries g_j^(q^i).
func (d design) moore(ctx context.Context, rows int) (*matrix.Matrix, error) {
	row := d.points
	return vec.BuildRows(ctx, d.Super(), rows, row.Len(), func(i int) (_ field.Vec, err error) {
		if i > 0 {
			row, err = d.frobenius(ctx, row)
		}
		return row, err
	})
}

// dual uses that one word h is orthogonal to the first n - 1 rows of Moore's matrix. Then so
// are its n - k - 1 conjugates before it to the first k rows.
func dual(ctx context.Context, c *block.Code) (*block.Code, error) {
	d, _ := block.Structure[design](c)
	rows, err := d.moore(ctx, c.N-1)
	if err != nil {
		return nil, err
	}
	orthogonal, err := matrix.NullSpace(ctx, rows, nil)
	if err != nil {
		return nil, err
	}
	h := orthogonal.Row(0)
	for range d.Degree() - (c.N - c.K - 1) {
		if h, err = d.frobenius(ctx, h); err != nil {
			return nil, err
		}
	}
	return New(ctx, d.Sub(), h, c.N-c.K)
}
