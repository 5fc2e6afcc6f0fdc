package integer

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// explainedBits bounds the numbers whose Euclid steps are recorded: the working
// grows as the square of their size.
const explainedBits = 1 << 13

// GCD returns the greatest common divisor of a and b, which is never negative.
func GCD(ctx context.Context, a, b *big.Int, rec *report.Recorder) (*big.Int, error) {
	if rec == nil {
		return new(big.Int).GCD(nil, nil, a, b), ctx.Err()
	}
	if err := checkExplainable(a, b); err != nil {
		return nil, err
	}
	rec.Heading("Euclid's algorithm for {} and {}", a, b)
	a, b = new(big.Int).Abs(a), new(big.Int).Abs(b)
	if a.Cmp(b) < 0 {
		a, b = b, a
	}
	for b.Sign() != 0 {
		q, r := new(big.Int).QuoRem(a, b, new(big.Int))
		rec.Equation("{} = {} · {} + {}", a, q, b, r)
		a, b = b, r
	}
	rec.Note("The gcd is the last divisor, {}.", a)
	return a, ctx.Err()
}

func checkExplainable(a, b *big.Int) error {
	return limit.Check("the number of bits in a working of Euclid's algorithm", max(a.BitLen(), b.BitLen()), explainedBits)
}

// XGCD returns d = gcd(a, b) and the s and t of Euclid's algorithm, for which
// d = s·a + t·b.
func XGCD(ctx context.Context, a, b *big.Int, rec *report.Recorder) (d, s, t *big.Int, err error) {
	if rec == nil {
		s, t = new(big.Int), new(big.Int)
		return new(big.Int).GCD(s, t, a, b), s, t, ctx.Err()
	}
	if err := checkExplainable(a, b); err != nil {
		return nil, nil, nil, err
	}
	rec.Heading("The extended Euclidean algorithm for {} and {}", a, b)
	rec.Note("Each row is the one two above less $q$ times the one above, so $r = s · ({}) + t · ({})$.", a, b)
	table := rec.Table(report.Math("q"), report.Math("r"), report.Math("s"), report.Math("t"))
	type row struct{ r, s, t *big.Int }
	above := row{new(big.Int).Abs(a), big.NewInt(int64(a.Sign())), new(big.Int)}
	last := row{new(big.Int).Abs(b), new(big.Int), big.NewInt(int64(b.Sign()))}
	table.Row(nil, above.r, above.s, above.t)
	table.Row(nil, last.r, last.s, last.t)
	for last.r.Sign() != 0 {
		q := new(big.Int).Quo(above.r, last.r)
		step := func(x, y *big.Int) *big.Int {
			z := new(big.Int).Mul(q, y)
			return z.Sub(x, z)
		}
		above, last = last, row{step(above.r, last.r), step(above.s, last.s), step(above.t, last.t)}
		table.Row(q, last.r, last.s, last.t)
	}
	rec.Equation("{} = ({}) · ({}) + ({}) · ({})", above.r, above.s, a, above.t, b)
	return above.r, above.s, above.t, ctx.Err()
}

// LCM returns the least common multiple of a and b, which is never negative.
func LCM(a, b *big.Int) *big.Int {
	if len(a.Bits()) == 1 && len(b.Bits()) == 1 {
		x, y := a.Bits()[0], b.Bits()[0]
		return append(make(natural, 0, 2), x/big.Word(machine.GCD(uint64(x), uint64(y)))).times(uint(y)).value()
	}
	d := new(big.Int).GCD(nil, nil, a, b)
	if d.Sign() == 0 {
		return d
	}
	d.Quo(a, d)
	return d.Abs(d.Mul(d, b))
}

// InvMod returns the inverse of a modulo m > 0.
func InvMod(ctx context.Context, a, m *big.Int, rec *report.Recorder) (*big.Int, error) {
	if rec == nil && a.IsUint64() && m.IsUint64() {
		if inverse, ok := machine.InvMod(a.Uint64(), m.Uint64()); ok {
			return fromWord(inverse), nil
		}
	}
	d, _, t, err := XGCD(ctx, m, new(big.Int).Mod(a, m), rec)
	if err != nil {
		return nil, err
	}
	if !isOne(d) {
		return nil, report.Errorf("%s has no inverse mod %s: they share the factor %s", limit.Brief(a), limit.Brief(m), limit.Brief(d))
	}
	inverse := new(big.Int).Mod(t, m)
	rec.Equation("({})^-1 ≡ {} (mod {})", a, inverse, m)
	return inverse, nil
}

// CRT returns the least x >= 0 with x ≡ a mod m and x ≡ b mod n, and lcm(m, n).
// The moduli may share factors; ok is false if the congruences then disagree.
func CRT(a, m, b, n *big.Int) (x, modulus *big.Int, ok bool) {
	s := new(big.Int)
	d := new(big.Int).GCD(s, nil, m, n)
	x = new(big.Int).Sub(b, a)
	if _, rest := x.QuoRem(x, d, new(big.Int)); rest.Sign() != 0 {
		return nil, nil, false
	}
	modulus = d.Mul(m, d.Quo(n, d))
	x.Mul(x, s).Mul(x, m).Add(x, a)
	return x.Mod(x, modulus), modulus, true
}
