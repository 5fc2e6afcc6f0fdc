package integer

import (
	"context"
	"math/big"

	"gfrepl/algebra/internal/congruence"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// SolveCongruences returns the least x >= 0 with x ≡ residues[i] mod moduli[i] for each i, and
// the lcm of the moduli. They may share factors; it is an error if the congruences then disagree.
func SolveCongruences(ctx context.Context, residues, moduli []*big.Int, rec *report.Recorder) (x, lcm *big.Int, err error) {
	size := 0.0
	for _, m := range moduli {
		if err := checkModulus(m); err != nil {
			return nil, nil, err
		}
		size += Log2(m)
	}
	if err := limit.Check("the number of bits in the product of the moduli", int(min(size, 1<<30)), limit.IntegerBits); err != nil {
		return nil, nil, err
	}
	return congruence.Ring[*big.Int]{
		Zero: new(big.Int), One: one(), Brief: limit.Brief, Unknown: "x",
		IsZero: func(a *big.Int) bool { return a.Sign() == 0 },
		Add:    func(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) },
		Sub:    func(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) },
		Mul:    func(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) },
		DivMod: func(a, m *big.Int) (*big.Int, *big.Int) { return new(big.Int).DivMod(a, m, new(big.Int)) },
		Bezout: func(a, m *big.Int) (d, s *big.Int) {
			s = new(big.Int)
			return new(big.Int).GCD(s, nil, a, m), s
		},
	}.Solve(ctx, residues, moduli, rec)
}

func checkModulus(n *big.Int) error {
	if n.Sign() <= 0 {
		return report.Errorf("the modulus must be at least 1, not %s", limit.Brief(n))
	}
	return nil
}

// uninterruptedJacobi is the size up to which big.Jacobi, which cannot be stopped, returns within about 50 ms.
const uninterruptedJacobi = 1 << 14

// Jacobi returns the Jacobi symbol (a/n) for an odd n > 0, by quadratic reciprocity. For a
// prime n it is 1 if a is a nonzero square mod n, -1 if it is no square, and 0 if n divides a.
func Jacobi(ctx context.Context, a, n *big.Int, rec *report.Recorder) (int, error) {
	if n.Sign() <= 0 || n.Bit(0) == 0 {
		return 0, report.Errorf("the Jacobi symbol (a/n) needs an odd n of 1 or more, not %s", limit.Brief(n))
	}
	if rec != nil {
		if err := checkExplainable(a, n); err != nil {
			return 0, err
		}
	}
	if rec == nil && n.BitLen() <= uninterruptedJacobi {
		return big.Jacobi(a, n), nil
	}
	rec.Heading("The Jacobi symbol $({} / {})$", a, n)
	table, sign := rec.Table("equals", "since"), 1
	step := func(flips bool, reason string, values ...any) {
		if flips {
			sign = -sign
		}
		if table != nil {
			table.Row(report.Math(map[int]string{-1: "-"}[sign]+"({} / {})", a, n), report.Prose(reason, values...))
		}
	}
	for !isOne(n) && !isOne(a) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		switch top, eighth := a, int(n.Bits()[0]%8); {
		case a.Sign() == 0:
			rec.Note("The two numbers share the factor {}, so the symbol is 0.", n)
			return 0, nil
		case a.Sign() < 0 || a.Cmp(n) >= 0:
			a = new(big.Int).Mod(a, n)
			step(false, "${} ≡ {}$ (mod {})", top, a, n)
		case a.Bit(0) == 0:
			twos, ofTwo := a.TrailingZeroBits(), 1
			if eighth == 3 || eighth == 5 {
				ofTwo = -1
			}
			a = new(big.Int).Rsh(a, twos)
			step(twos%2 == 1 && ofTwo < 0, "${} = 2^{} · {}$, and $(2 / {}) = {}$ as ${} ≡ {}$ (mod 8)", top, int(twos), a, n, ofTwo, n, eighth)
		default:
			a, n = n, a
			step(a.Bit(1)&n.Bit(1) == 1, "reciprocity: ${} ≡ {}$ and ${} ≡ {}$ (mod 4)", n, int(n.Bits()[0]%4), a, eighth%4)
		}
	}
	rec.Note("$({} / {}) = 1$, so the symbol is {}.", a, n, sign)
	return sign, nil
}
