package matrix

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// A krylov is a subspace that m maps into itself, grown by spinning words.
type krylov struct {
	*job
	m *Matrix
	// basis[i] has its last nonzero symbol, a 1, at pivots[i], and is 0 at the earlier pivots.
	basis  []field.Vec
	pivots []int
}

func newKrylov(ctx context.Context, m *Matrix) *krylov {
	return &krylov{job: &job{ctx: ctx, task: "spinning words", total: 2 * math.Pow(float64(m.rows), 3)}, m: m}
}

// spin adds v, v·m, v·m^2, ... to the subspace until one depends on the rest. It returns the
// monic p of least degree for which v·p(m) was in the subspace. Each word costs O(n^2).
func (k *krylov) spin(v field.Vec) (poly.Poly, error) {
	f, n, start := k.m.f, k.m.rows, len(k.basis)
	var multipliers []field.Vec // basis[start+i] is v·multipliers[i](m), modulo the earlier subspace
	for p := f.VecOf(field.One()); ; {
		v = v.Clone()
		for i, word := range k.basis {
			if c := v.At(k.pivots[i]); !c.IsZero() {
				v.AddMulAt(0, f.Neg(c), word, 0, k.pivots[i]+1)
				if i >= start {
					p.AddMulAt(0, f.Neg(c), multipliers[i-start], 0, i-start+1)
				}
			}
		}
		pivot := v.Last()
		if err := k.tick(float64(n) * float64(n+len(k.basis))); err != nil || pivot < 0 {
			return poly.New(p).Monic(), err
		}
		scale := f.Inv(v.At(pivot))
		v.Scale(scale)
		p.Scale(scale)
		k.basis, k.pivots, multipliers = append(k.basis, v), append(k.pivots, pivot), append(multipliers, p)
		v, p = k.m.VecMul(v), field.Concat(f.NewVec(1), p)
	}
}

// spinUnits spins unit words until they fill the space. It returns those that were needed, and
// their polynomials: in the basis of their images m is block triangular, with these companions.
func spinUnits(ctx context.Context, m *Matrix) (seeds []field.Vec, blocks []poly.Poly, err error) {
	for i, k := 0, newKrylov(ctx, m); len(k.basis) < m.rows; i++ {
		unit := m.f.NewVec(m.rows)
		unit.Set(i, field.One())
		p, err := k.spin(unit)
		if err != nil {
			return nil, nil, err
		}
		if p.Degree() > 0 {
			seeds, blocks = append(seeds, unit), append(blocks, p)
		}
	}
	return seeds, blocks, nil
}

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
	seeds, blocks, err := spinUnits(ctx, m)
	if err != nil {
		return poly.Poly{}, err
	}
	if rec = fitting(rec, m); rec != nil {
		rec.Note("Take a unit word $v$, and $v·M$, $v·M^2$, ... until one depends on all the words so far; then take the next. " +
			"In that basis $M$ is block triangular, so the answer is the product of the polynomials that the dependences give.")
		table := rec.Table(report.Math("v"), report.Prose("least $p$ with $v·p(M)$ in the span of the earlier blocks"))
		for i, seed := range seeds {
			table.Row(seed, blocks[i])
		}
	}
	return poly.Product(ctx, append(blocks, poly.One(m.f))...)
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
	seeds, blocks, err := spinUnits(ctx, m)
	switch enough := int(witnessBits/integer.Log2(m.f.Size())) + 1; {
	case err != nil:
		return poly.Poly{}, err
	case rec != nil:
		return explainMinPoly(ctx, m, seeds, rec)
	case len(seeds) == 1:
		return blocks[0], nil
	case len(seeds) > enough:
		src := random.Seeded(1)
		for seeds = nil; len(seeds) < enough; {
			seeds = append(seeds, m.f.RandomVec(m.rows, src))
		}
	}
	return annihilator(ctx, m, seeds)
}

// annihilator returns the monic p of least degree with v·p(m) = 0 for each of the words, which it overwrites.
func annihilator(ctx context.Context, m *Matrix, words []field.Vec) (poly.Poly, error) {
	p := poly.One(m.f)
	for i := 0; i < len(words) && p.Degree() < m.rows; i++ { // the later words have been multiplied by p(m)
		factor, err := newKrylov(ctx, m).spin(words[i])
		if err != nil {
			return p, err
		}
		if p = p.Mul(factor); factor.IsOne() || p.Degree() == m.rows {
			continue
		}
		for j := i + 1; j < len(words); j++ {
			image := words[j].Clone()
			for power := factor.Degree() - 1; power >= 0 && ctx.Err() == nil; power-- { // Horner's rule
				image = m.VecMul(image)
				image.AddMul(factor.Coeff(power), words[j])
			}
			words[j] = image
		}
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
