package field

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

const (
	babyStepBits = 28 // up to here a prime order is searched with a table
	rhoBits      = 72 // above this, Pollard's 2^(bits/2) steps are refused
	walkChoices  = 32
	pollEvery    = 1 << 10
)

// Log returns the least n >= 0 with base^n = a, or an error if there is none.
// Beyond tables it uses Pohlig and Hellman's method, whose time is the square
// root of the largest prime that divides the order of a.
func (f *Field) Log(ctx context.Context, a, base Elem) (*big.Int, error) {
	if a.IsZero() || base.IsZero() {
		return nil, report.Errorf("0 has no logarithm, and is the base of none")
	}
	if f.hasLogTable() && base == f.smallPrimitive() {
		return big.NewInt(int64(f.tableLog(a))), nil
	}
	// Where the order of base may be out of reach, a logarithm of a few digits is not.
	if f.q.BitLen() > rhoBits {
		if n, err := f.babyGiant(ctx, a, base, 1<<babyStepBits); n != nil || err != nil {
			return n, err
		}
	}
	order, err := f.Order(ctx, base, nil)
	if err != nil {
		return nil, err
	}
	if power, err := f.Exp(ctx, a, order); err != nil {
		return nil, err
	} else if !power.IsOne() {
		return nil, report.Errorf("%v is not a power of %v, which has order %s in %s", f.Value(a), f.Value(base), limit.Brief(order), f.Short())
	}
	_, factors, err := f.exponentOf(ctx, base)
	if err != nil {
		return nil, err
	}
	// Invariant: the logarithm is known mod done, and a·base^-known has its
	// order dividing rest = order/done.
	known, done, rest := new(big.Int), big.NewInt(1), new(big.Int).Set(order)
	for _, factor := range factors {
		for new(big.Int).Mod(rest, factor.Prime).Sign() == 0 {
			rest.Quo(rest, factor.Prime)
			digit, err := f.logDigit(ctx, a, base, known, rest, new(big.Int).Mul(rest, done), factor.Prime)
			if err != nil {
				return nil, err
			}
			known.Add(known, digit.Mul(digit, done))
			done.Mul(done, factor.Prime)
		}
	}
	return known, nil
}

// logDigit solves (base^cofactor)^digit = (a·base^-known)^rest, where the left
// base has the given prime order.
func (f *Field) logDigit(ctx context.Context, a, base Elem, known, rest, cofactor, prime *big.Int) (*big.Int, error) {
	g, err := f.Exp(ctx, base, cofactor)
	if err != nil {
		return nil, err
	}
	h, err := f.Exp(ctx, base, known)
	if err != nil {
		return nil, err
	}
	if h, err = f.Exp(ctx, f.Div(a, h), rest); err != nil || h.IsOne() {
		return new(big.Int), err
	}
	if prime.BitLen() <= babyStepBits {
		return f.babyGiant(ctx, h, g, prime.Int64())
	}
	if prime.BitLen() <= rhoBits {
		return f.rhoLog(ctx, h, g, prime)
	}
	return nil, report.Errorf("this logarithm would take about 2^%d steps: the order of the base has a prime factor of %d bits, and the limit is %d bits",
		prime.BitLen()/2, prime.BitLen(), rhoBits)
}

// babyGiant is Shanks's search for n < bound with g^n = h. It returns nil if
// there is none.
func (f *Field) babyGiant(ctx context.Context, h, g Elem, bound int64) (*big.Int, error) {
	stride := int64(math.Sqrt(float64(bound))) + 1
	babies, power := make(map[Elem]int64, stride), One()
	for j := range stride {
		if _, seen := babies[power]; !seen {
			babies[power] = j
		}
		if power = f.Mul(power, g); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	back := f.Inv(power)
	for i := int64(0); i <= stride && ctx.Err() == nil; i++ {
		if j, ok := babies[h]; ok {
			return big.NewInt(i*stride + j), nil
		}
		h = f.Mul(h, back)
	}
	return nil, ctx.Err()
}

// rhoLog is Pollard's method in a group of prime order. The walk multiplies by
// one of a few g^u·h^v; round a cycle their product is 1, which gives log h.
func (f *Field) rhoLog(ctx context.Context, h, g Elem, prime *big.Int) (*big.Int, error) {
	for src := random.Seeded(0); ; {
		var u, v [walkChoices]*big.Int
		var jumps [walkChoices]Elem
		for i := range jumps {
			u[i], v[i] = src.Below(prime), src.Below(prime)
			left, _ := f.Exp(ctx, g, u[i])
			right, _ := f.Exp(ctx, h, v[i]) // a cancellation shows in the walk
			jumps[i] = f.Mul(left, right)
		}
		counts, err := f.walkToCycle(ctx, &jumps, math.Exp2(integer.Log2(prime)/2+1))
		if err != nil {
			return nil, err
		}
		sumU, sumV := new(big.Int), new(big.Int)
		for i, count := range counts {
			sumU.Sub(sumU, u[i].Mul(u[i], big.NewInt(count)))
			sumV.Add(sumV, v[i].Mul(v[i], big.NewInt(count)))
		}
		if sumV.ModInverse(sumV, prime) != nil {
			return sumU.Mod(sumU.Mul(sumU, sumV), prime), nil
		}
	}
}

// walkToCycle finds a cycle by Brent's method, and counts its jumps of each kind.
func (f *Field) walkToCycle(ctx context.Context, jumps *[walkChoices]Elem, expected float64) (counts [walkChoices]int64, err error) {
	const scramble = 0x9e3779b97f4a7c15
	here, saved := jumps[0], jumps[0]
	for step := int64(1); ; step++ {
		choice := here.low * scramble >> 32 % walkChoices
		counts[choice]++
		if here = f.Mul(here, jumps[choice]); here == saved {
			return counts, ctx.Err()
		}
		if step&(step-1) == 0 {
			saved, counts = here, [walkChoices]int64{}
		}
		if step%pollEvery == 0 {
			if err := report.Tell(ctx, report.Progress{Task: "discrete logarithm", Done: float64(step), Total: expected}); err != nil {
				return counts, err
			}
		}
	}
}
