// Package congruence is the Chinese remainder theorem, for integers and polynomials alike.
package congruence

import (
	"context"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// A Ring is the arithmetic of a Euclidean ring. Its operations do not change their operands.
type Ring[T any] struct {
	Zero, One     T
	IsZero        func(T) bool
	Add, Sub, Mul func(a, b T) T
	DivMod        func(a, m T) (quotient, rest T)
	// Bezout returns d = gcd(a, m), and an s with s·a ≡ d mod m.
	Bezout func(a, m T) (d, s T)
	Brief  func(T) string
	// Unknown is the name of the solution in a working.
	Unknown string
}

func (r Ring[T]) quo(a, m T) T {
	quotient, _ := r.DivMod(a, m)
	return quotient
}

func (r Ring[T]) mod(a, m T) T {
	_, rest := r.DivMod(a, m)
	return rest
}

// Solve returns the least x with x ≡ residues[i] mod moduli[i] for each i, and the lcm of the
// moduli. They are positive or monic, and may share factors. It substitutes each solution
// into the next congruence, and records that.
func (r Ring[T]) Solve(ctx context.Context, residues, moduli []T, rec *report.Recorder) (x, lcm T, err error) {
	if len(residues) != len(moduli) {
		return x, lcm, report.Errorf("each residue needs a modulus, and there are %d residues and %d moduli", len(residues), len(moduli))
	}
	if rec != nil {
		if err := limit.Check("the number of steps", 4*len(moduli), limit.Steps); err != nil {
			return x, lcm, err
		}
	}
	rec.Heading("The Chinese remainder theorem, a congruence at a time")
	x, lcm = r.Zero, r.One
	for i, m := range moduli {
		if err := report.Tell(ctx, report.Progress{Task: "solving congruences", Done: float64(i), Total: float64(len(moduli))}); err != nil {
			return x, lcm, err
		}
		// x + lcm·t ≡ residue is step·t ≡ gap, which is soluble if d divides gap.
		step, gap := r.mod(lcm, m), r.mod(r.Sub(residues[i], x), m)
		d, inverse := r.Bezout(step, m)
		right, rest := r.DivMod(gap, d)
		if !r.IsZero(rest) {
			return x, lcm, r.conflict(residues[:i+1], moduli)
		}
		period := r.quo(m, d)
		t := r.mod(r.Mul(inverse, right), period)
		if rec != nil && i > 0 {
			rec.Note("Put $"+r.Unknown+" = {} + ({})·t$ into $"+r.Unknown+" ≡ {}$ (mod {}). That gives $({})·t ≡ {}$.", x, lcm, residues[i], m, step, gap)
			if !r.IsZero(r.Sub(d, r.One)) {
				rec.Note("The moduli share the factor {}. Divide by it: $({})·t ≡ {}$ (mod {}).", d, r.quo(step, d), right, period)
			}
			rec.Equation("t ≡ ({})^-1 · ({}) ≡ ({}) · ({}) ≡ {} (mod {})", r.quo(step, d), right, r.mod(inverse, period), right, t, period)
		}
		x, lcm = r.Add(x, r.Mul(lcm, t)), r.Mul(lcm, period)
		rec.Equation(r.Unknown+" ≡ {} (mod {})", x, lcm)
	}
	return x, lcm, nil
}

// conflict names an earlier congruence that the last one contradicts. There is one,
// since congruences that agree in pairs have a solution.
func (r Ring[T]) conflict(residues, moduli []T) error {
	last := len(residues) - 1
	for i := 0; ; i++ {
		if d, _ := r.Bezout(moduli[i], moduli[last]); !r.IsZero(r.mod(r.Sub(residues[i], residues[last]), d)) {
			return report.Errorf("nothing is both %s mod %s and %s mod %s: the moduli share the factor %s, and the residues differ modulo it",
				r.Brief(residues[i]), r.Brief(moduli[i]), r.Brief(residues[last]), r.Brief(moduli[last]), r.Brief(d))
		}
	}
}
