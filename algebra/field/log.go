package field

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

const (
	shortStride  = 1<<14 + 1 // a logarithm up to its square is found to any base
	babyStepBits = 34        // up to here a prime order is searched with a table
	rhoBits      = 72        // above this, Pollard's 2^(bits/2) steps are refused
	// leafOrder is the largest product of primes that is looked up whole.
	leafOrder = 1 << 8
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
	if f.q.BitLen() > rhoBits && !f.isKnownSmooth() {
		steps, err := f.newBabySteps(ctx, f.load(base), shortStride*(shortStride+1), shortStride)
		if err != nil {
			return nil, err
		}
		if n, err := steps.search(ctx, f.load(a)); n != nil || err != nil {
			return n, err
		}
	}
	group := f.group.lastBase.Load()
	if group == nil || !slices.Equal(group.generator, f.load(base)) {
		primes, err := f.orderPrimes(ctx, base)
		if err != nil {
			return nil, err
		}
		group = newCyclic(f.load(base), primes)
		f.group.lastBase.Store(group)
	}
	if group.order.Cmp(f.units()) != 0 {
		if power, err := f.Exp(ctx, a, group.order); err != nil {
			return nil, err
		} else if !power.IsOne() {
			return nil, report.Errorf("%v is not a power of %v, which has order %s in %s", f.Value(a), f.Value(base), limit.Brief(group.order), f.Short())
		}
	}
	return f.logIn(ctx, group, f.load(a))
}

// isKnownSmooth reports whether q - 1 has been factored, into primes that a table of baby steps can take.
func (f *Field) isKnownSmooth() bool {
	factors := f.group.factors.Load()
	return factors != nil && !slices.ContainsFunc(*factors, func(p integer.Power) bool { return p.Prime.BitLen() > babyStepBits })
}

// A cyclic is the powers of a generator, with what earlier logarithms have found out about them.
type cyclic struct {
	generator []uint64   // in the field's form
	primes    []*big.Int // of the order, repeated as they divide it
	order     *big.Int
	parts     lazy[cyclicParts]
	steps     atomic.Pointer[babySteps]
	searches  atomic.Int64
}

// cyclicParts is two subgroups whose orders multiply to that of the whole.
type cyclicParts struct {
	lower, upper *cyclic
	inverse      []uint64 // of the whole's generator
}

func newCyclic(generator []uint64, primes []*big.Int) *cyclic {
	return &cyclic{generator: generator, primes: primes, order: productOf(primes)}
}

// power returns x^n in f's form.
func (f *Field) power(ctx context.Context, x []uint64, n *big.Int) ([]uint64, error) {
	x = slices.Clone(x)
	return x, f.raise(ctx, x, limbsOf(n))
}

func (f *Field) splitCyclic(ctx context.Context, g *cyclic) (cyclicParts, error) {
	half := balancedCut(g.primes)
	lower, upper := newCyclic(nil, g.primes[:half]), newCyclic(nil, g.primes[half:])
	var err error
	if lower.generator, err = f.power(ctx, g.generator, upper.order); err == nil {
		upper.generator, err = f.power(ctx, g.generator, lower.order)
	}
	return cyclicParts{lower, upper, f.load(f.Inv(f.form.Store(g.generator)))}, err
}

// logIn returns the logarithm of h, which lies in g. In a group of order l·u it is x + l·y,
// where x comes from h^u in the subgroup of order l, and y from h/generator^x in the other.
func (f *Field) logIn(ctx context.Context, g *cyclic, h []uint64) (*big.Int, error) {
	if f.isOne(h) {
		return new(big.Int), nil
	}
	if len(g.primes) == 1 || g.order.IsInt64() && g.order.Int64() <= leafOrder {
		return f.searchLog(ctx, g, h)
	}
	parts, err := g.parts.get(func() (cyclicParts, error) { return f.splitCyclic(ctx, g) })
	if err != nil {
		return nil, err
	}
	rest, err := f.power(ctx, h, parts.upper.order)
	if err != nil {
		return nil, err
	}
	x, err := f.logIn(ctx, parts.lower, rest)
	if err != nil {
		return nil, err
	}
	if rest, err = f.power(ctx, parts.inverse, x); err != nil {
		return nil, err
	}
	f.form.Mul(rest, rest, h)
	y, err := f.logIn(ctx, parts.upper, rest)
	if err != nil {
		return nil, err
	}
	return y.Add(y.Mul(y, parts.lower.order), x), nil
}

// searchLog is logIn for a group that is not split further.
func (f *Field) searchLog(ctx context.Context, g *cyclic, h []uint64) (*big.Int, error) {
	switch bits := g.order.BitLen(); {
	case bits > rhoBits:
		return nil, report.Errorf("this logarithm would take about 2^%d steps: the order of the base has a prime factor of %d bits, and the limit is %d bits", bits/2, bits, rhoBits)
	case bits > babyStepBits:
		return f.rhoLog(ctx, h, g.generator, g.order)
	}
	// For k searches the best table has √(k·order/2) steps, so it is made again as they go on.
	const mostSteps = 1 << 16
	order := g.order.Int64()
	wanted := min(int64(math.Sqrt(float64(g.searches.Add(1))*float64(order)/2))+1, order, mostSteps)
	steps := g.steps.Load()
	if steps == nil || 2*steps.stride <= wanted {
		var err error
		if steps, err = f.newBabySteps(ctx, g.generator, order, wanted); err != nil {
			return nil, err
		}
		g.steps.Store(steps)
	}
	return steps.search(ctx, h)
}
