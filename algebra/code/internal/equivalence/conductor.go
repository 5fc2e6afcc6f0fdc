package equivalence

import (
	"context"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// smallCodeBits is log2 of the size of a code that is quick to search by its words.
const smallCodeBits = 16

// smallConductor returns a small code that Schur products derive from a large self-orthogonal one,
// or nil. The words that multiply A into B are the dual of A * B⊥. For RM(a, m) and RM(b, m) those
// are RM(b - a, m), so Euclid's algorithm on the code and its dual ends at the order gcd(r, m - 1).
func smallConductor(ctx context.Context, p problem) (*matrix.Matrix, error) {
	inner := p.columns.Transpose()
	isSmall := func(g *matrix.Matrix) bool { return float64(g.Rows())*block.SymbolBits(g.Field()) <= smallCodeBits }
	if hermitian, ok := keptProduct(inner.Field(), p.scales); hermitian || !ok || isSmall(inner) || matrix.CheckSize(inner.Field(), inner.Cols(), inner.Cols()) != nil {
		return nil, nil
	}
	if products, err := matrix.Mul(ctx, inner, p.columns); err != nil || !products.IsZero() {
		return nil, err
	}
	for checks := inner; inner.Rows()+checks.Rows() < inner.Cols(); { // checks spans the dual of B
		product, err := analysis.SchurBasis(ctx, inner, checks, nil)
		if err != nil || product.Rows() <= checks.Rows() || product.Rows() >= inner.Cols()-1 {
			return nil, err
		}
		if checks = product; inner.Rows()+checks.Rows() <= inner.Cols() {
			continue
		}
		smaller, err := matrix.NullSpace(ctx, checks, nil)
		if err != nil || isSmall(smaller) {
			return smaller, err
		}
		if checks, err = matrix.NullSpace(ctx, inner, nil); err != nil {
			return nil, err
		}
		inner = smaller
	}
	return nil, nil
}

// solveByConductor solves the small code instead. Its group holds the code's own, so if its generators
// are automorphisms of the code too, then the groups are equal and one canonical order serves both.
func solveByConductor(ctx context.Context, p problem, rec *report.Recorder) (found solution, ok bool, err error) {
	g, err := smallConductor(ctx, p)
	if g == nil || err != nil {
		return found, false, err
	}
	small := p
	small.columns = g.Transpose()
	if found, err = solve(ctx, small, nil); err != nil {
		return found, false, err
	}
	n := len(p.colours)
	own, err := p.normalForm(ctx, upTo(n))
	if err != nil {
		return found, false, err
	}
	for _, moves := range found.generators {
		if form, err := p.normalForm(ctx, imagesOf(n, moves)); err != nil || !form.columns.Equal(own.columns) {
			return found, false, err
		}
	}
	rec.Note("Schur products of the code and its dual lead to a [{}, {}] code, whose automorphisms prove to make the same permutations.", n, g.Rows())
	if rec != nil {
		_, err = solve(ctx, small, rec)
	}
	return found, true, err
}

func imagesOf(n int, moves []Move) []int {
	images := upTo(n)
	for _, m := range moves {
		images[m.From] = m.To
	}
	return images
}
