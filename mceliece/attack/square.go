package attack

import (
	"context"
	"fmt"
	"math"
	"math/bits"

	"gfrepl/algebra/code"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A Square compares the span of the symbol-by-symbol products of a code's words with that of a random code.
type Square struct {
	N, K      int
	Dimension int
	Random    int  // min(n, k(k+1)/2), which a random code nearly always has
	Unusual   bool // Dimension is too far below Random for chance
}

// A Distinction is what the squares of a code and of its dual show.
type Distinction struct {
	Code, Dual Square
	Verdict    string
}

// Distinguished reports whether the code was told from a random one.
func (d Distinction) Distinguished() bool { return d.Code.Unusual || d.Dual.Unusual }

// Distinguish tries to tell a linear code from a random one by its square and that of its dual. That exposes
// GRS codes (Wieschebrink, 2010), and Goppa codes of high rate (Faugère, Gauthier-Umaña, Otmani, Perret and Tillich, 2011).
func Distinguish(ctx context.Context, c *code.Code, rec *report.Recorder) (d Distinction, err error) {
	dual, err := c.Dual(ctx)
	if err != nil {
		return d, err
	}
	if d.Code, err = squareOf(ctx, c); err != nil {
		return d, err
	}
	if d.Dual, err = squareOf(ctx, dual); err != nil {
		return d, err
	}
	d.Verdict = d.verdict(c.Field().IsBinary())
	rec.Heading("The square code")
	rec.Note("The square of an $[n, k]$ code is spanned by the $k(k + 1)/2$ products of two rows, taken symbol by symbol. Scrambling the rows and permuting the positions do not change its dimension.")
	rec.Note("For a random code the products are independent until they fill the space. For a GRS code they are values of polynomials of degree below $2k - 1$, and the dual of a Goppa code inherits some of those relations.")
	table := rec.Table("", "k", "its square", "if random", "if GRS")
	for i, s := range []Square{d.Code, d.Dual} {
		table.Row([]string{"the code", "its dual"}[i], s.K, s.Dimension, s.Random, max(0, min(s.N, 2*s.K-1)))
	}
	return d, nil
}

func squareOf(ctx context.Context, c *code.Code) (Square, error) {
	square, err := c.Schur(ctx, c, nil)
	if err != nil {
		return Square{}, err
	}
	n, k := c.Len(), c.Dim()
	s := Square{N: n, K: k, Dimension: square.Dim(), Random: int(min(int64(n), int64(k)*int64(k+1)/2))}
	if s.Dimension < s.Random {
		g, err := c.Generator(ctx)
		if err != nil {
			return Square{}, err
		}
		const convincing = 20 // bits
		s.Unusual = surprise(newProblem(c.Field().Size(), countPoints(g), k, 0), s.Dimension) >= convincing
	}
	return s, nil
}

// countPoints counts the columns that are not 0 or a multiple of an earlier one. The others add nothing to any square.
func countPoints(g *matrix.Matrix) int {
	columns, points := g.Transpose(), map[string]bool{}
	for j := range columns.Rows() {
		if column := columns.Row(j); !column.IsZero() {
			column.Scale(g.Field().Inv(column.At(column.Last())))
			points[fmt.Sprint(column.Words())] = true
		}
	}
	return len(points)
}

// surprise estimates -log2 of the chance that n random points in dimension k have so small a square.
// A random matrix falls d short of full rank with chance about q^(-d(d + |rows - columns|)).
// In a small code, each lost dimension has a likelier cause.
func surprise(pr problem, dimension int) float64 {
	n, k := float64(pr.n), float64(pr.k)
	products := k * (k + 1) / 2
	short := min(n, products) - float64(dimension)
	var cause float64
	switch {
	case products <= n: // the points lie on two hyperplanes, each with chance (2q - 1)/q²
		cause = n*(pr.q-math.Log2(2-math.Exp2(-pr.q))) - 2*(k-1)*pr.q
	case pr.q == 1: // eight points are an affine space, in one of 30 ways
		cause = 4*k - binomial(pr.n+1, 8) - math.Log2(30)
	default: // four points lie on a line
		cause = 2*(k-2)*pr.q - binomial(pr.n, 4)
	}
	return max(0, short) * max(0, min(cause, (short+math.Abs(products-n))*pr.q))
}

func (d Distinction) verdict(binary bool) string {
	for i, s := range []Square{d.Code, d.Dual} {
		if s.Unusual && s.Dimension == 2*s.K-1 {
			return fmt.Sprintf("not random: the square of %s has dimension 2k - 1, as for a GRS code", []string{"the code", "the dual"}[i])
		}
	}
	if m, t := goppaSizes(d.Dual); binary && d.Dual.Unusual && t > 0 {
		return fmt.Sprintf("not random: the square of the dual is that of a binary Goppa code of degree %d over GF(2^%d)", t, m)
	}
	switch {
	case d.Dual.Unusual:
		return "not random: the square of the dual is too small, as for an alternant or other algebraic code of high rate"
	case d.Code.Unusual:
		return "not random: the square of the code is too small, as for a subcode of a GRS code or another algebraic code"
	case d.Code.Dimension < d.Code.Random || d.Dual.Dimension < d.Dual.Random:
		return "cannot tell: a square is smaller than is usual, but chance or repeated columns could account for that"
	}
	return "cannot tell: both squares are as for a random code. That does not show the code to be random, since most Goppa codes pass too"
}

// goppaSizes returns the m and t of a binary Goppa code whose dual has this square, or zeros.
// Its dimension is C(mt + 1, 2) - (mt/2)·((2e + 1)·t - 2^e - 1), where e = ⌈log2 t⌉ + 1.
func goppaSizes(dual Square) (m, t int) {
	for m, r := bits.Len(uint(dual.N-1)), dual.K; 0 < m && m <= r; m++ {
		t := r / m
		if e := bits.Len(uint(t-1)) + 1; m*t == r && r*(r+1)-r*((2*e+1)*t-1<<e-1) == 2*dual.Dimension {
			return m, t
		}
	}
	return 0, 0
}
