package poly

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func fieldOf(p, modulus *big.Int) *field.Field {
	f := prime(p.String())
	if m := must(FromLabel(direct().ctx, f, modulus)); m.Degree() > 1 {
		return field.Extend(f, m.Coeffs())
	}
	return f
}

func tails(members []Poly) (labels []*big.Int) {
	for _, p := range members {
		labels = append(labels, p.Truncate(p.Degree()).Label())
	}
	return labels
}

func TestFirstAgainstPARI(t *testing.T) {
	for line := range strings.Lines(string(must(os.ReadFile("testdata/first.txt")))) {
		var p, modulus, first, second big.Int
		var set Irreducibles
		must(fmt.Sscan(line, &p, &modulus, &set.Degree, &set.Primitive, &first, &second))
		set.Field = fieldOf(&p, &modulus)
		if got := tails(must(set.First(t.Context(), 2))); got[0].Cmp(&first) != 0 || got[1].Cmp(&second) != 0 {
			t.Errorf("got %v for %s", got, line)
		}
	}
}

// x^2 + x + c is irreducible if c has trace 1, and with this modulus the least such label is 2^61.
func TestFirstPassesOverHalfAField(t *testing.T) {
	set := Irreducibles{Field: fieldOf(big.NewInt(2), number("0x1000000000000001b")), Degree: 2}
	if got := fmt.Sprintf("%#x", tails(must(set.First(t.Context(), 2)))); got != "[0x12000000000000000 0x12000000000000001]" {
		t.Errorf("got %s", got)
	}
}

func TestSolveCongruences(t *testing.T) {
	src := random.Seeded(1)
	for _, f := range []*field.Field{field.Binary(), prime("7"), extension(prime("3"), 2), prime("170141183460469231731687303715884105727")} {
		for range 20 {
			hidden, shared, lcm := Random(f, 15, src), Random(f, 1, src), One(f)
			var residues, moduli []Poly
			for range src.IntN(5) {
				m := Random(f, src.IntN(4), src).Mul(shared)
				residues, moduli, lcm = append(residues, hidden.Add(m)), append(moduli, m), must(LCM(t.Context(), lcm, m))
			}
			got, period, err := SolveCongruences(t.Context(), f, residues, moduli, new(report.Recorder))
			if err != nil || !got.Equal(hidden.Mod(lcm)) || !period.Equal(lcm) {
				t.Fatalf("%v: %v mod %v gave %v mod %v, %v", f, residues, moduli, got, period, err)
			}
			if len(moduli) > 1 {
				residues[1] = residues[1].Add(One(f))
				if _, _, err := SolveCongruences(t.Context(), f, residues, moduli, nil); err == nil {
					t.Errorf("%v: %v mod %v disagree modulo %v", f, residues, moduli, shared)
				}
			}
		}
	}
}

func TestLagrangeWorkingInterpolates(t *testing.T) {
	f, src := prime("101"), random.Seeded(1)
	for n := 1; n < 40; n += 6 {
		p, xs, ys := Random(f, n-1, src), f.NewVec(n), f.NewVec(n)
		for i, x := range src.Sample(101, n) {
			xs.Set(i, field.Label(uint64(x)))
			ys.Set(i, p.Eval(xs.At(i)))
		}
		if got := must(Lagrange(t.Context(), xs, ys, new(report.Recorder))); !got.Equal(p) {
			t.Errorf("got %v, want %v", got, p)
		}
	}
}
