package integer

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/congruence"
	"gfrepl/algebra/internal/montgomery"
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
	if rec == nil && len(residues) == len(moduli) {
		if x, lcm = solveInBatches(ctx, residues, moduli); x != nil {
			return x, lcm, nil
		}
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

// solveInBatches returns nil if the congruences disagree, or if ctx ends. It solves a
// batch at a time, since one long division costs far less than a pass for each word of the divisor.
func solveInBatches(ctx context.Context, residues, moduli []*big.Int) (x, lcm *big.Int) {
	const batchBits = 4096
	for start, end := 0, 0; start < len(moduli); start = end {
		for size := 0; end < len(moduli) && size < batchBits; end++ {
			size += moduli[end].BitLen()
		}
		solve := solveByWords
		if slices.ContainsFunc(moduli[start:end], func(m *big.Int) bool { return len(m.Bits()) > 1 }) {
			solve = solveInTurn
		}
		y, m := solve(residues[start:end], moduli[start:end])
		if y != nil && start > 0 {
			y, m, _ = CRT(x, lcm, y, m)
		}
		if x, lcm = y, m; x == nil || end < len(moduli) && report.Tell(ctx, report.Progress{Task: "solving congruences", Done: float64(end), Total: float64(len(moduli))}) != nil {
			return nil, nil
		}
	}
	return x, lcm
}

// solveByWords works in place, on moduli of a word. It returns nil if the congruences disagree.
func solveByWords(residues, moduli []*big.Int) (x, lcm *big.Int) {
	sum, step := make(natural, 0, len(moduli)+2), append(make(natural, 0, len(moduli)+2), 1)
	for i, modulus := range moduli {
		m := uint64(modulus.Bits()[0])
		mod := func(words []big.Word) uint64 { return uint64(primes.Remainder(words, uint(m))) }
		wanted := mod(residues[i].Bits())
		if residues[i].Sign() < 0 {
			wanted = machine.SubMod(0, wanted, m)
		}
		t, period, ok := machine.SolveLinear(machine.SubMod(wanted, mod(sum), m), mod(step), m)
		if !ok {
			return nil, nil
		}
		sum = sum.plusMultiple(step, uint(t))
		step = step.times(uint(period))
	}
	return sum.value(), step.value()
}

// solveInTurn is solveByWords for moduli of any size.
func solveInTurn(residues, moduli []*big.Int) (x, lcm *big.Int) {
	x, lcm = new(big.Int).Mod(residues[0], moduli[0]), new(big.Int).Set(moduli[0])
	for i := 1; i < len(moduli) && x != nil; i++ {
		x, lcm, _ = CRT(x, lcm, residues[i], moduli[i])
	}
	return x, lcm
}

func checkModulus(n *big.Int) error {
	if n.Sign() <= 0 {
		return report.Errorf("the modulus must be at least 1, not %s", limit.Brief(n))
	}
	return nil
}

// Jacobi returns the Jacobi symbol (a/n) for an odd n > 0, by quadratic reciprocity. For a
// prime n it is 1 if a is a nonzero square mod n, -1 if it is no square, and 0 if n divides a.
func Jacobi(ctx context.Context, a, n *big.Int, rec *report.Recorder) (int, error) {
	if n.Sign() <= 0 || n.Bit(0) == 0 {
		return 0, report.Errorf("the Jacobi symbol (a/n) needs an odd n of 1 or more, not %s", limit.Brief(n))
	}
	if rec == nil {
		if a.Sign() < 0 {
			a = new(big.Int).Mod(a, n)
		}
		return montgomery.Jacobi(ctx, a, n)
	}
	if err := checkExplainable(a, n); err != nil {
		return 0, err
	}
	rec.Heading("The Jacobi symbol $({} / {})$", a, n)
	table, sign := rec.Table("equals", "since"), 1
	step := func(flips bool, reason string, values ...any) {
		if flips {
			sign = -sign
		}
		table.Row(report.Math(map[int]string{-1: "-"}[sign]+"({} / {})", a, n), report.Prose(reason, values...))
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
