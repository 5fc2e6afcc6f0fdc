// Package smooth finds the smaller prime factors of a number, in a time that depends on their size more than on its:
// by Pollard's rho and p - 1 methods, and by Lenstra's elliptic curves. Nothing in it is random.
package smooth

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"gfrepl/algebra/integer/internal/residue"
	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

// A level is a number of curves with one bound, which find most primes of a size.
type level struct {
	digits, bound, curves int
	beforeSieve           int // the bits of a number for which they take about a sixth of the time of the quadratic sieve
}

// levelOf returns the level of an attempt, and which of its curves that is. The last level repeats for ever.
func levelOf(attempt int) (_ level, curve int) {
	levels := [...]level{
		{8, 130, 2, 0}, {10, 250, 4, 115}, {11, 450, 8, 145}, {13, 900, 12, 165}, {15, 2000, 25, 183}, {17, 5000, 40, 203},
		{20, 11_000, 80, 222}, {22, 25_000, 140, 240}, {25, 50_000, 280, 260}, {30, 250_000, 700, 295}, {35, 1_000_000, 1800, 330},
	}
	for _, l := range levels {
		if attempt < l.curves {
			return l, attempt
		}
		attempt -= l.curves
	}
	last := levels[len(levels)-1]
	return last, attempt % last.curves
}

// A Search is a fixed sequence of attempts. What failed on a number would fail on its
// divisors, so a copy of the search goes on with each of them. Its zero value is the start.
type Search struct{ attempts int }

// WorthGoingOn reports whether the next attempts are a better bet than the quadratic sieve.
func (s *Search) WorthGoingOn(n *big.Int) bool {
	l, _ := levelOf(s.attempts)
	return n.BitLen() >= l.beforeSieve
}

// found ends the curves of a level, as the error of one.
type found struct {
	divisor *big.Int
	curve   int
}

func (found) Error() string { return "a divisor was found" }

const (
	reach = 60 // the second bound of a curve, as a multiple of the first
	// From this bound a curve is worth handing to another core, and a level is long enough for p - 1 to add little to it.
	longBound = 2000
)

// Next makes the attempts of one level on an odd composite n. It returns proper divisors whose product is n, or nil.
// Its progress is reported as task.
func (s *Search) Next(ctx context.Context, n *big.Int, task string) ([]*big.Int, error) {
	r := residue.NewRing(n)
	l, first := levelOf(s.attempts)
	if first == 0 {
		// A curve tends to find all of several tiny primes at once, which rho does not.
		if pieces, err := rho(ctx, r, int64(s.attempts+1), task); pieces != nil || err != nil {
			return pieces, err
		}
	}
	workers := 1
	if l.bound >= longBound {
		workers = parallel.Workers(l.curves - first)
		if first == 0 {
			if d, err := pMinusOne(ctx, r, newBounds(ctx, 10*l.bound, 2*reach*l.bound), task); d != nil || err != nil {
				return Pieces(n, d), err
			}
		}
	}
	b, detail := newBounds(ctx, l.bound, reach*l.bound), fmt.Sprintf("elliptic curves for primes of %d digits", l.digits)
	err := parallel.For(workers, l.curves-first, func(_, i int) error {
		if err := report.Tell(ctx, report.Progress{Task: task, Detail: detail, Done: float64(first + i), Total: float64(l.curves)}); err != nil {
			return err
		}
		if d := ellipticCurve(ctx, r, int64(6+s.attempts+i), b); d != nil {
			return found{d, i}
		}
		return ctx.Err()
	})
	if success, ok := err.(found); ok {
		s.attempts += success.curve + 1
		return Pieces(n, success.divisor), nil
	}
	s.attempts += l.curves - first
	return nil, err
}

// Pieces returns a divisor of n and its cofactor, or nil if there is no divisor.
func Pieces(n, d *big.Int) []*big.Int {
	if d == nil {
		return nil
	}
	return []*big.Int{d, new(big.Int).Quo(n, d)}
}

// rho is Brent's form of Pollard's method on x -> x² + c, for long enough to find most primes of 5 digits.
// While it finds some it goes on, since one walk serves them all. It returns proper divisors whose product is N, or nil.
func rho(ctx context.Context, r residue.Ring, c int64, task string) (pieces []*big.Int, _ error) {
	const batch = 64
	room, constant, rest := r.Zeros(4), r.Of(big.NewInt(c)), r.N
	x, saved, difference, gathered := room[0], room[1], room[2], room[3]
	copy(gathered, r.One())
	for step, steps := 1, 512; step <= steps && !rest.IsUint64(); step++ {
		r.Mul(x, x, x)
		r.Add(x, x, constant)
		r.Sub(difference, x, saved)
		r.Mul(difference, difference, gathered)
		lastShowed := isZero(difference) // so the product before has the other primes
		if !lastShowed {
			gathered, difference = difference, gathered
		}
		if step&(step-1) == 0 {
			copy(saved, x)
		}
		if step%batch == 0 || lastShowed {
			d := montgomery.GCD(nil, nil, rest, montgomery.Load(new(big.Int), gathered))
			if lastShowed = lastShowed || d.Cmp(rest) == 0; d.BitLen() > 1 && d.Cmp(rest) != 0 {
				pieces, rest = append(pieces, d), new(big.Int).Quo(rest, d)
				steps = max(steps, step+step*min(len(pieces)-1, 4)/4)
			}
			if copy(gathered, r.One()); lastShowed {
				break
			}
		}
		if err := r.Tell(ctx, task, step, steps); err != nil {
			return nil, err
		}
	}
	if pieces == nil {
		return nil, nil
	}
	return append(pieces, rest), nil
}

func isZero(x residue.Residue) bool {
	return !slices.ContainsFunc(x, func(limb uint64) bool { return limb != 0 })
}

// pMinusOne finds a prime p if p - 1 is within the bounds.
func pMinusOne(ctx context.Context, r residue.Ring, b *bounds, task string) (_ *big.Int, err error) {
	g, p := r.Of(big.NewInt(314159)), newPoint(r) // a small base would have one order modulo every prime of b^k ± 1
	for _, multiplier := range b.multipliers {
		if g, err = r.Pow(ctx, g, multiplier, task); err != nil {
			return nil, err
		}
		r.Sub(p.z, g, r.One())
		if d := r.Divisor(p.z); d != nil || ctx.Err() != nil {
			return d, ctx.Err()
		}
	}
	// The group of the singular curve with A = -2 is that of the units, with g at x = (g + 1)²/(g - 1)².
	r.Add(p.x, g, r.One())
	r.Mul(p.x, p.x, p.x)
	r.Mul(p.z, p.z, p.z)
	return newCurve(ctx, r, r.Zero()).stageTwo(p, b), ctx.Err()
}
