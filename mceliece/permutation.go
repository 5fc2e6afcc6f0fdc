package mceliece

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A Permutation is the matrix P, held sparsely: the one nonzero entry of row i
// is in column To[i]. Over a larger field than GF(2) the entries need not be 1.
type Permutation struct {
	To     []int
	Scales field.Vec // the nonzero entry of each row; empty if all are 1
}

// PermutationOf reads a square matrix with one nonzero entry in each row and column.
func PermutationOf(m *matrix.Matrix) (*Permutation, error) {
	if m.Rows() != m.Cols() {
		return nil, report.Errorf("P must be square, but it is %d x %d", m.Rows(), m.Cols())
	}
	p := &Permutation{To: make([]int, m.Rows()), Scales: m.Field().NewVec(m.Rows())}
	for i := range p.To {
		if weight := m.Row(i).Weight(); weight != 1 {
			return nil, report.Errorf("P is not a permutation matrix: row %d has %d nonzero entries", i, weight).
				Hint("any other matrix would change the number of errors; permutation(L) builds one from a list")
		}
		p.To[i] = m.Row(i).Last()
		p.Scales.Set(i, m.At(i, p.To[i]))
	}
	if !slices.ContainsFunc(p.Scales.Elems(), func(c field.Elem) bool { return !c.IsOne() }) {
		p.Scales = field.Vec{}
	}
	return p, p.check(m.Field(), m.Rows())
}

// Matrix returns P in full.
func (p *Permutation) Matrix(f *field.Field) (*matrix.Matrix, error) {
	m, err := matrix.New(f, len(p.To), len(p.To))
	if err != nil {
		return nil, err
	}
	for i, j := range p.To {
		m.Set(i, j, p.scale(i))
	}
	return m, nil
}

func (p *Permutation) check(f *field.Field, n int) error {
	if len(p.To) != n {
		return report.Errorf("P permutes %d positions, but the code has n = %d", len(p.To), n)
	}
	taken := make([]bool, n)
	for _, j := range p.To {
		if j < 0 || j >= n {
			return report.Errorf("P has no column %d: they count from 0 to %d", j, n-1)
		}
		if taken[j] {
			return report.Errorf("P is not a permutation matrix: column %d has more than one nonzero entry", j)
		}
		taken[j] = true
	}
	switch {
	case p.Scales.Len() == 0:
		return nil
	case !p.Scales.Field().Equal(f):
		return report.Errorf("P is over %s, but the code is over %s", p.Scales.Field(), f)
	case p.Scales.Len() != n || p.Scales.Weight() != n:
		return report.Errorf("P needs one nonzero entry for each of its %d rows", n)
	}
	return nil
}

func (p *Permutation) scale(i int) field.Elem {
	if p.Scales.Len() == 0 {
		return field.One()
	}
	return p.Scales.At(i)
}

// unscale divides symbol i of w by the entry of row i, in place.
func (p *Permutation) unscale(w field.Vec) {
	for i := range p.Scales.Len() {
		w.Set(i, w.Field().Div(w.At(i), p.Scales.At(i)))
	}
}

// solveRow returns w·P⁻¹.
func (p *Permutation) solveRow(w field.Vec) field.Vec {
	v := w.Pick(p.To)
	p.unscale(v)
	return v
}

// solveColumn returns P⁻¹·w.
func (p *Permutation) solveColumn(w field.Vec) field.Vec {
	w = w.Clone()
	p.unscale(w)
	v := w.Field().NewVec(w.Len())
	for _, i := range w.Support() {
		v.Set(p.To[i], w.At(i))
	}
	return v
}

// moveColumns returns m·P.
func (p *Permutation) moveColumns(ctx context.Context, m *matrix.Matrix) (*matrix.Matrix, error) {
	from := make([]int, len(p.To))
	for i, j := range p.To {
		from[j] = i
	}
	moved := m.PickColumns(from)
	for i, scale := range p.Scales.Elems() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for row := range moved.Rows() {
			moved.Set(row, p.To[i], m.Field().Mul(m.At(row, i), scale))
		}
	}
	return moved, nil
}
