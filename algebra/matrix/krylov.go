package matrix

import (
	"context"
	"errors"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// An operator is a square matrix of which only the last rows are stored. Each row i above them
// is the unit word i + shift.
type operator struct {
	dense *Matrix
	shift int
}

// apply returns v·m.
func (m operator) apply(v field.Vec) field.Vec {
	units := v.Len() - m.dense.rows
	if units == 0 {
		return m.dense.VecMul(v)
	}
	image := m.dense.VecMul(v.Slice(units, v.Len()))
	image.AddMulAt(m.shift, field.One(), v, 0, units)
	return image
}

// evaluate returns words·p(m), for a monic p, by Horner's rule.
func (m operator) evaluate(j *job, p poly.Poly, words *Matrix) (*Matrix, error) {
	sum, units := words, words.cols-m.dense.rows
	for power := p.Degree() - 1; power >= 0; power-- {
		next := words.Scaled(p.Coeff(power))
		for i := range sum.rows {
			next.Row(i).AddMulAt(m.shift, field.One(), sum.Row(i), 0, units)
		}
		if err := next.mulAdd(j, sum.Slice(0, sum.rows, units, sum.cols), m.dense); err != nil {
			return nil, err
		}
		sum = next
	}
	return sum, nil
}

// A triangulation is words whose images under an operator span the space, and their polynomials:
// in the basis of those images the operator is block triangular, with these companions.
type triangulation struct {
	operator
	seeds  []field.Vec
	blocks []poly.Poly
}

// A krylov is a subspace that m maps into itself, grown by spinning words.
type krylov struct {
	*job
	m operator
	// basis[i] has its last nonzero symbol, a 1, at pivots[i], and is 0 at the earlier pivots.
	basis  []field.Vec
	pivots []int
	// patience is how many more multiples of rows may be added before spin gives up with errDense.
	patience float64
}

var errDense = errors.New("matrix: too dense to spin a word at a time")

func spinningJob(ctx context.Context, m operator) *job {
	return &job{ctx: ctx, task: "spinning words", total: 2 * math.Pow(float64(m.dense.cols), 3)}
}

func newKrylov(ctx context.Context, m operator) *krylov {
	return &krylov{job: spinningJob(ctx, m), m: m, patience: math.Inf(1)}
}

// spin adds v, v·m, v·m^2, ... to the subspace until one depends on the rest. It returns the
// monic p of least degree for which v·p(m) was in the subspace. Each word costs O(n^2).
func (k *krylov) spin(v field.Vec) (poly.Poly, error) {
	f, n, start := v.Field(), v.Len(), len(k.basis)
	var multipliers []field.Vec // basis[start+i] is v·multipliers[i](m), modulo the earlier subspace
	v = v.Clone()
	for p := f.VecOf(field.One()); ; {
		for i, word := range k.basis {
			if c := v.At(k.pivots[i]); !c.IsZero() {
				c = f.Neg(c)
				v.AddMulAt(0, c, word, 0, k.pivots[i]+1)
				if k.patience--; i >= start {
					p.AddMulAt(0, c, multipliers[i-start], 0, i-start+1)
				}
			}
		}
		pivot := v.Last()
		if err := k.tick(float64(n) * float64(n+len(k.basis))); err != nil || pivot < 0 {
			return poly.New(p).Monic(), err
		}
		if k.patience -= float64(v.Weight()); k.patience < 0 {
			return poly.Poly{}, errDense
		}
		scale := f.Inv(v.At(pivot))
		v.Scale(scale)
		p.Scale(scale)
		k.basis, k.pivots, multipliers = append(k.basis, v), append(k.pivots, pivot), append(multipliers, p)
		v, p = k.m.apply(v), field.Concat(f.NewVec(1), p)
	}
}

// spinUnits spins unit words until they fill the space.
func (k *krylov) spinUnits() (triangulation, error) {
	t, n := triangulation{operator: k.m}, k.m.dense.cols
	for i := 0; len(k.basis) < n; i++ {
		unit := k.m.dense.f.NewVec(n)
		unit.Set(i, field.One())
		p, err := k.spin(unit)
		if err != nil {
			return t, err
		}
		if p.Degree() > 0 {
			t.seeds, t.blocks = append(t.seeds, unit), append(t.blocks, p)
		}
	}
	return t, nil
}
