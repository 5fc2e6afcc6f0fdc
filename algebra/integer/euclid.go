package integer

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// explainedBits bounds the numbers whose Euclid steps are recorded: the working
// grows as the square of their size.
const explainedBits = 1 << 13

// GCD returns the greatest common divisor of a and b, which is never negative.
func GCD(ctx context.Context, a, b *big.Int, rec *report.Recorder) (*big.Int, error) {
	if rec == nil {
		return gcd(a, b), ctx.Err()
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

func gcd(a, b *big.Int) *big.Int {
	if len(a.Bits()) == 1 {
		a, b = b, a
	}
	if len(b.Bits()) != 1 {
		return montgomery.GCD(nil, nil, a, b)
	}
	var rest uint // of a by the one word of b, which needs no quotient
	if d := uint(b.Bits()[0]); d > 1 {
		for _, word := range slices.Backward(a.Bits()) {
			_, rest = bits.Div(rest, uint(word), d)
		}
	}
	return new(big.Int).SetUint64(machine.GCD(uint64(rest), uint64(b.Bits()[0])))
}

func checkExplainable(a, b *big.Int) error {
	return limit.Check("the number of bits in a working of Euclid's algorithm", max(a.BitLen(), b.BitLen()), explainedBits)
}

// XGCD returns d = gcd(a, b) and the s and t of Euclid's algorithm, for which
// d = s·a + t·b.
func XGCD(ctx context.Context, a, b *big.Int, rec *report.Recorder) (d, s, t *big.Int, err error) {
	if rec == nil {
		s, t = new(big.Int), new(big.Int)
		return montgomery.GCD(s, t, a, b), s, t, ctx.Err()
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
	if len(b.Bits()) < len(a.Bits()) {
		a, b = b, a
	}
	if len(a.Bits()) == 1 && b.Sign() != 0 {
		word := uint(a.Bits()[0])
		d := machine.GCD(uint64(word), uint64(primes.Remainder(b.Bits(), word)))
		return append(make(natural, 0, len(b.Bits())+1), b.Bits()...).times(word / uint(d)).value()
	}
	d := gcd(a, b)
	if d.BitLen() > 1 {
		a = new(big.Int).Quo(a, d)
	}
	return d.Abs(d.Mul(a, b))
}

// InvMod returns the inverse of a modulo m > 0.
func InvMod(ctx context.Context, a, m *big.Int, rec *report.Recorder) (*big.Int, error) {
	if rec == nil && a.IsUint64() && m.IsUint64() {
		if inverse, ok := machine.InvMod(a.Uint64(), m.Uint64()); ok {
			return fromWord(inverse), nil
		}
	}
	if rec == nil {
		if inverse := new(big.Int); isOne(montgomery.GCD(nil, inverse, m, a)) {
			return reduce(inverse, m), ctx.Err()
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
	// x = a + m·t, where (m/d)·t ≡ (b - a)/d mod n/d.
	var s, t, rest big.Int
	step := m
	if len(m.Bits()) > len(n.Bits()) {
		step = rest.Mod(m, n)
	}
	d := montgomery.GCD(nil, &s, n, step)
	if t.Sub(b, a); !isOne(d) {
		if t.QuoRem(&t, d, &rest); rest.Sign() != 0 {
			return nil, nil, false
		}
		n = new(big.Int).Quo(n, d)
	}
	reduce(rest.Mul(reduce(&t, n), &s), n)
	x, modulus = new(big.Int).Mul(m, &rest), d.Mul(m, n)
	return reduce(x.Add(x, a), modulus), modulus, true
}

// reduce sets z to z mod m, with no division if |z| < |m|.
func reduce(z, m *big.Int) *big.Int {
	switch {
	case z.CmpAbs(m) >= 0 || m.Sign() < 0:
		return z.Mod(z, m)
	case z.Sign() < 0:
		return z.Add(z, m)
	}
	return z
}
