package channel

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/series"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// maxExactBits bounds the denominator of an exact probability.
const maxExactBits = 1 << 21

// Reliability returns the exact chance that at most t of n symbols are hit, when each is hit with probability p.
func Reliability(ctx context.Context, n, t int, p *big.Rat, rec *report.Recorder) (*big.Rat, error) {
	hit, whole := p.Num(), p.Denom()
	spared := new(big.Int).Sub(whole, hit)
	if hit.Sign() < 0 || spared.Sign() < 0 {
		return nil, report.Errorf("a probability is from 0 to 1")
	}
	if n < 0 {
		return nil, report.Errorf("a number of symbols cannot be negative")
	}
	if err := limit.CheckBig("the number of bits in the exact probability", big.NewInt(int64(n)*int64(whole.BitLen())), maxExactBits); err != nil {
		return nil, err
	}
	t = min(t, n)
	if spared.Sign() == 0 && t == n {
		return big.NewRat(1, 1), nil
	} else if spared.Sign() == 0 {
		return new(big.Rat), nil
	}
	if rec != nil {
		if err := explainReliability(ctx, n, t, p, rec); err != nil {
			return nil, err
		}
	}
	if t < 0 {
		return new(big.Rat), nil
	}
	sum, denominator, err := series.Sum(ctx, t, func(i int) (up, down *big.Int) {
		return new(big.Int).Mul(hit, big.NewInt(int64(n-i))), new(big.Int).Mul(spared, big.NewInt(int64(i+1)))
	})
	if err != nil {
		return nil, err
	}
	sum.Quo(sum.Mul(sum, integer.Pow(spared, n)), denominator)
	return overPower(sum, whole, n), nil
}

// overPower returns numerator/base^n. Their common factor usually divides a low power of the base, which spares a long gcd.
func overPower(numerator, base *big.Int, n int) *big.Rat {
	common := big.NewInt(1)
	for exponent := 1; ; exponent *= 2 {
		greater := new(big.Int).GCD(nil, nil, numerator, integer.Pow(base, min(exponent, n)))
		if greater.Cmp(common) == 0 {
			break
		}
		common = greater
	}
	fraction := big.NewRat(1, 2) // Num and Denom refer to the parts of one that is not whole
	fraction.Num().Quo(numerator, common)
	fraction.Denom().Quo(integer.Pow(base, n), common)
	return fraction
}

func explainReliability(ctx context.Context, n, t int, p *big.Rat, rec *report.Recorder) error {
	rec.Heading("The chance of at most {} errors in {} symbols", t, n)
	rec.Note("With $p = {}$, exactly $i$ errors have the chance $C({}, i) p^i (1 - p)^({} - i)$.", p, n, n)
	table := rec.Table(report.Math("i"), "chance", "running total")
	// term is C(n, i) hit^i spared^(n-i), which is that chance times whole^n.
	hit, spared := p.Num(), new(big.Int).Sub(p.Denom(), p.Num())
	term, sum, scale := integer.Pow(spared, n), new(big.Int), integer.Pow(p.Denom(), n)
	for i := 0; i <= t; i++ {
		if err := report.Tell(ctx, report.Progress{Task: "reliability", Done: float64(i), Total: float64(t + 1)}); err != nil {
			return err
		}
		table.Row(i, approximate(term, scale), approximate(sum.Add(sum, term), scale))
		term.Mul(term, new(big.Int).Mul(hit, big.NewInt(int64(n-i))))
		term.Quo(term, new(big.Int).Mul(spared, big.NewInt(int64(i+1))))
	}
	return nil
}

// approximate writes a fraction to ten significant digits.
func approximate(numerator, denominator *big.Int) string {
	const precision, digits = 64, 10
	quotient := new(big.Float).SetPrec(precision).Quo(new(big.Float).SetPrec(precision).SetInt(numerator), new(big.Float).SetPrec(precision).SetInt(denominator))
	return quotient.Text('g', digits)
}
