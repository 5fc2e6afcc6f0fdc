package poly

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/congruence"
	"gfrepl/algebra/report"
)

// SolveCongruences returns the p over f of least degree with p ≡ residues[i] mod moduli[i] for each i, and
// the monic lcm of the moduli. They may share factors; it is an error if the congruences then disagree.
func SolveCongruences(ctx context.Context, f *field.Field, residues, moduli []Poly, rec *report.Recorder) (p, lcm Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	monic, degree := make([]Poly, len(moduli)), 0
	for i, m := range moduli {
		if m.IsZero() {
			return Poly{}, Poly{}, errZeroDivisor()
		}
		monic[i], degree = m.Monic(), degree+m.Degree()
		j.must(CheckDegree(f, degree))
	}
	if rec != nil {
		j.checkWorking(f, len(moduli), degree)
	}
	return congruence.Ring[Poly]{
		Zero: Zero(f), One: One(f), Brief: brief, Unknown: "f",
		IsZero: Poly.IsZero, Add: Poly.Add, Sub: Poly.Sub, Mul: j.mul, DivMod: j.divMod,
		Bezout: func(a, m Poly) (d, s Poly) {
			d, s, _, err := XGCD(ctx, a, m, 0, nil)
			j.must(err)
			return d, s
		},
	}.Solve(ctx, residues, monic, rec)
}
