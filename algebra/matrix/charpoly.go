package matrix

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// CharPoly returns the characteristic polynomial det(x·I - m), in O(n^3) operations.
// A working expands a small determinant by cofactors.
func CharPoly(ctx context.Context, m *Matrix, rec *report.Recorder) (poly.Poly, error) {
	if err := m.checkSquare("a characteristic polynomial"); err != nil {
		return poly.Poly{}, err
	}
	rec.Heading("The characteristic polynomial, $det(x·I - M)$")
	if rec != nil && 0 < m.rows && m.rows <= cofactorSide {
		return explainCofactors(m, rec), nil
	}
	switch rec = fitting(rec, m); {
	case rec != nil:
	case isWordField(m.f) && tinySide < m.rows && m.rows < blockSide:
		return poly.New(wordFieldOf(m.f).charPoly(m)), ctx.Err()
	case m.rows <= smallCharPoly && (m.f.Width() <= 16 || isWordField(m.f)):
		return poly.New(m.berkowitz()), ctx.Err()
	}
	t, err := triangulate(ctx, m, rec != nil)
	if err != nil {
		return poly.Poly{}, err
	}
	if rec != nil {
		rec.Note("Take a unit word $v$, and $v·M$, $v·M^2$, ... until one depends on all the words so far; then take the next. " +
			"In that basis $M$ is block triangular, so the answer is the product of the polynomials that the dependences give.")
		table := rec.Table(report.Math("v"), report.Prose("least $p$ with $v·p(M)$ in the span of the earlier blocks"))
		for i, seed := range t.seeds {
			table.Row(seed, t.blocks[i])
		}
	}
	return poly.Product(ctx, append(t.blocks, poly.One(m.f))...)
}

// witnessBits is log2 of the odds against random words all missing one factor of a minimal polynomial.
const witnessBits = 96

// MinPoly returns the monic polynomial p of least degree with p(m) = 0, in O(n^3) operations.
//
// It is the least polynomial that annuls some words whose images span the space. If m needs more
// than 96/log2(q) such words, that many random ones stand in for them, from a fixed
// stream. The chance that they miss a factor is below n·2^-96.
func MinPoly(ctx context.Context, m *Matrix, rec *report.Recorder) (poly.Poly, error) {
	if err := m.checkSquare("a minimal polynomial"); err != nil {
		return poly.Poly{}, err
	}
	rec.Heading("The minimal polynomial")
	rec = fitting(rec, m)
	t, err := triangulate(ctx, m, rec != nil)
	switch enough := symbolsFor(witnessBits, m.f); {
	case err != nil:
		return poly.Poly{}, err
	case rec != nil:
		return explainMinPoly(ctx, m, t.seeds, rec)
	case len(t.seeds) == 0:
		return poly.One(m.f), nil
	case len(t.seeds) > 1+enough:
		src := random.Seeded(1)
		for t.seeds = t.seeds[:1]; len(t.seeds) <= enough; {
			t.seeds = append(t.seeds, m.f.RandomVec(m.rows, src))
		}
	}
	return annihilator(ctx, t.operator, t.blocks[0], t.seeds[1:])
}

// symbolsFor returns how many random symbols hold more than so many bits.
func symbolsFor(bits float64, f *field.Field) int { return int(bits/integer.Log2(f.Size())) + 1 }

// annihilator returns the least monic multiple p of factor with v·p(m) = 0 for each of the words.
func annihilator(ctx context.Context, m operator, factor poly.Poly, words []field.Vec) (p poly.Poly, err error) {
	n, j := m.dense.cols, spinningJob(ctx, m)
	rest := FromRows(factor.Field(), n, words) // each has been multiplied by p(m)/factor(m)
	for p = factor; rest.rows > 0 && p.Degree() < n; p = p.Mul(factor) {
		if rest, err = m.evaluate(j, factor, rest); err != nil {
			return p, err
		}
		if factor, err = newKrylov(ctx, m).spin(rest.Row(0)); err != nil {
			return p, err
		}
		rest = rest.Slice(1, rest.rows, 0, n)
	}
	return p, ctx.Err()
}

// Order returns the least e >= 1 with m^e = I. It is the order of m's minimal polynomial.
func Order(ctx context.Context, m *Matrix, rec *report.Recorder) (*big.Int, error) {
	if err := m.checkSquare("an order"); err != nil {
		return nil, err
	}
	p, err := MinPoly(ctx, m, rec)
	if err != nil {
		return nil, err
	}
	if p.Coeff(0).IsZero() {
		return nil, report.Errorf("the %s matrix has no order: it is singular over %s, so no power of it is I", m.shape(), m.f.Short())
	}
	rec.Note("$M^e = I$ exactly when this divides $x^e - 1$.")
	return poly.OrderMod(ctx, poly.X(m.f), p, rec)
}
