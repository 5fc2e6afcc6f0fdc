package matrix

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// cofactorSide is the largest side at which a determinant is expanded by hand.
const cofactorSide = 5

// explainCofactors writes out x·I - m, and returns its determinant.
func explainCofactors(m *Matrix, rec *report.Recorder) poly.Poly {
	header, entries := []any{report.Math("x·I - M")}, make([][]poly.Poly, m.rows)
	for j := range m.cols {
		header = append(header, report.Prose("column {}", j))
	}
	table := rec.Table(header...)
	for i := range entries {
		cells := []any{report.Prose("row {}", i)}
		for j := range m.cols {
			entry := poly.Constant(m.f, m.f.Neg(m.At(i, j)))
			if i == j {
				entry = entry.Add(poly.X(m.f))
			}
			entries[i], cells = append(entries[i], entry), append(cells, entry)
		}
		table.Row(cells...)
	}
	rec.Note("Expand along row 0. A minor is the determinant without that row and column $j$.")
	det := expandDeterminant(m.f, entries, rec.Table(report.Math("j"), "entry", "minor", report.Math("(-1)^j · entry · minor")))
	rec.Equation("det(x·I - M) = {}", det)
	return det
}

// expandDeterminant expands along the first row, and gives each term a row of the table, if there is one.
func expandDeterminant(f *field.Field, entries [][]poly.Poly, table *report.Table) poly.Poly {
	if len(entries) == 0 {
		return poly.One(f)
	}
	det := poly.Zero(f)
	for j, entry := range entries[0] {
		var rest [][]poly.Poly
		for _, row := range entries[1:] {
			rest = append(rest, slices.Concat(row[:j], row[j+1:]))
		}
		minor := expandDeterminant(f, rest, nil)
		term := entry.Mul(minor)
		if j%2 == 1 {
			term = term.Neg()
		}
		table.Row(j, entry, minor, term)
		det = det.Add(term)
	}
	return det
}

// explainMinPoly lists each seed's images up to the first dependence, and returns the lcm of what those give.
func explainMinPoly(ctx context.Context, m *Matrix, seeds []field.Vec, rec *report.Recorder) (poly.Poly, error) {
	rec.Note("For a unit word $v$, list $v$, $v·M$, $v·M^2$, ... until one depends on those before it. That gives the least $p$ with $v·p(M) = 0$.")
	lcm := poly.One(m.f)
	for _, v := range seeds {
		p, err := newKrylov(ctx, operator{dense: m}).spin(v)
		if err == nil {
			lcm, err = poly.LCM(ctx, lcm, p)
		}
		if err != nil {
			return lcm, err
		}
		table := rec.Table(report.Math("i"), report.Math("v·M^i"), report.Math("p_i"))
		for i := range p.Degree() + 1 {
			table.Row(i, v, m.f.Value(p.Coeff(i)))
			v = m.VecMul(v)
		}
		rec.Note("These words, each times its $p_i$, add up to 0. So $p = {}$.", p)
	}
	rec.Note("The words listed span the space, so the minimal polynomial is the lcm of each $p$: {}.", lcm)
	return lcm, nil
}
