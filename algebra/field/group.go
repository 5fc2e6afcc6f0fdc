package field

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/report"
)

// unitGroup caches what has been computed about the nonzero elements.
type unitGroup struct {
	factors   atomic.Pointer[[]integer.Power] // of q - 1
	primitive atomic.Pointer[Elem]
	unitTree  atomic.Pointer[factorTree] // of the last exponent that an order was sought in
	lastBase  atomic.Pointer[cyclic]     // of a logarithm
	units     lazy[*big.Int]
	one       lazy[[]uint64] // in the field's form
	twos      lazy[*twoGroup]
	rootOfGen lazy[Elem] // in characteristic 2

	smallOnce, tablesOnce, logsOnce sync.Once
	small                           Elem
	tables                          *Tables
	logs                            []uint32
}

// units returns q - 1, which the caller must not change.
func (f *Field) units() *big.Int {
	n, _ := f.group.units.get(func() (*big.Int, error) { return powers.Units(f.q, 1), nil })
	return n
}

func (f *Field) hasLogTable() bool { return f.size != 0 && f.size <= powerNotationSize }

const (
	// Up to easyBits, q - 1 is factored in moments. Above, its primes below
	// smoothBound are tried first, since they are all that some elements need.
	easyBits    = 128
	smoothBound = 1 << 16
)

// exponentOf returns an n with a^n = 1, and its factors. That is q - 1, unless it
// is large and its small primes are enough.
func (f *Field) exponentOf(ctx context.Context, a Elem) (*big.Int, []integer.Power, error) {
	if known := f.group.factors.Load(); known != nil {
		return f.units(), *known, nil
	}
	if f.q.BitLen() > easyBits {
		smooth := smoothPart(f.units())
		if power, err := f.Exp(ctx, a, smooth); err == nil && power.IsOne() {
			factors, err := integer.Factor(ctx, smooth)
			return smooth, factors, err
		}
	}
	factors, err := integer.FactorPowerMinusOne(ctx, f.p, f.degree)
	if err != nil && ctx.Err() != nil {
		err = report.Stopped(ctx.Err(), "it was factoring q - 1 to find an order or a primitive element, which root= of a code or the base of a log can stand in for")
	}
	if err != nil {
		return nil, nil, err
	}
	f.group.factors.Store(&factors)
	return f.units(), factors, nil
}

// smoothPart returns the greatest divisor of n > 0 with no prime above smoothBound.
func smoothPart(n *big.Int) *big.Int {
	rest := new(big.Int).Set(n)
	var d, quotient, remainder big.Int
	for divisor := int64(2); divisor < smoothBound; {
		if quotient.QuoRem(rest, d.SetInt64(divisor), &remainder); remainder.Sign() == 0 {
			rest.Set(&quotient)
		} else {
			divisor += 1 + divisor%2
		}
	}
	return rest.Quo(n, rest)
}

// Order returns the least n >= 1 with a^n = 1. It may have to factor q - 1.
func (f *Field) Order(ctx context.Context, a Elem, rec *report.Recorder) (*big.Int, error) {
	if a.IsZero() {
		return nil, report.Errorf("0 has no multiplicative order: none of its powers is 1")
	}
	if t, ok := f.scalars.(*tabled); ok && rec == nil {
		return big.NewInt(int64(t.n) / int64(machine.GCD(uint64(t.n), uint64(t.Log[a.low])))), nil
	}
	if rec == nil {
		primes, err := f.orderPrimes(ctx, a)
		if err != nil {
			return nil, err
		}
		return productOf(primes), nil
	}
	order, factors, err := f.exponentOf(ctx, a)
	if err != nil {
		return nil, err
	}
	rec.Heading("The order of {} in {}", f.Value(a), f)
	if order.Cmp(f.units()) == 0 {
		rec.Note("It divides $q - 1 = {}$. Take a prime out of the exponent for as long as the power stays 1.", order)
	} else {
		rec.Note("It divides {}, the part of $q - 1$ made of small primes. Take a prime out for as long as the power stays 1.", order)
	}
	order, err = powers.Order(order, factors, func(exponent *big.Int) (any, bool, error) {
		power, err := f.Exp(ctx, a, exponent)
		return f.Value(power), power.IsOne(), err
	}, rec)
	if err != nil {
		return nil, err
	}
	rec.Note("The order is {}.", order)
	return new(big.Int).Set(order), nil
}

// orderPrimes returns the primes of the order of a != 0, repeated as they divide it.
func (f *Field) orderPrimes(ctx context.Context, a Elem) ([]*big.Int, error) {
	if a.IsOne() {
		return nil, nil
	}
	n, factors, err := f.exponentOf(ctx, a)
	if err != nil {
		return nil, err
	}
	tree := f.group.unitTree.Load()
	if tree == nil || tree.product.Cmp(n) != 0 {
		tree = newFactorTree(factors)
		f.group.unitTree.Store(tree)
	}
	return f.appendOrderPrimes(ctx, make([]*big.Int, 0, 2*len(factors)), f.load(a), tree)
}

// A factorTree is a product of prime powers, cut in two parts of like size again and again.
type factorTree struct {
	product *big.Int
	limbs   []uint64
	parts   []*factorTree
	// A leaf has a prime instead of parts.
	integer.Power
	primeLimbs []uint64
}

func newFactorTree(factors []integer.Power) *factorTree {
	var powers []*big.Int
	for _, factor := range factors {
		powers = append(powers, integer.Pow(factor.Prime, factor.Times))
	}
	t := &factorTree{product: productOf(powers)}
	if t.limbs = limbsOf(t.product); len(factors) == 1 {
		t.Power, t.primeLimbs = factors[0], limbsOf(factors[0].Prime)
	} else if len(factors) > 1 {
		cut := balancedCut(powers)
		t.parts = []*factorTree{newFactorTree(factors[:cut]), newFactorTree(factors[cut:])}
	}
	return t
}

func productOf(factors []*big.Int) *big.Int {
	product, spare := big.NewInt(1), new(big.Int) // math/big allocates for a product in place
	for _, factor := range factors {
		product, spare = spare.Mul(product, factor), product
	}
	return product
}

// balancedCut returns where to cut two or more factors so that each side has about half of their bits.
func balancedCut(factors []*big.Int) int {
	lo, hi, excess := 0, len(factors)-1, factors[0].BitLen()-factors[len(factors)-1].BitLen()
	for lo+1 < hi {
		if excess < 0 {
			lo++
			excess += factors[lo].BitLen()
		} else {
			hi--
			excess -= factors[hi].BitLen()
		}
	}
	return hi
}

// appendOrderPrimes overwrites x, whose order divides the tree's product. Its power to one
// part of that keeps just the other part of the order, so k primes take log k full powers.
func (f *Field) appendOrderPrimes(ctx context.Context, primes []*big.Int, x []uint64, tree *factorTree) (_ []*big.Int, err error) {
	for times := 1; times <= tree.Times && !f.isOne(x) && err == nil; times++ {
		if primes = append(primes, tree.Prime); times < tree.Times {
			err = f.raise(ctx, x, tree.primeLimbs)
		}
	}
	if tree.parts == nil || f.isOne(x) {
		return primes, err
	}
	for i, x := range [2][]uint64{slices.Clone(x), x} {
		if err := f.raise(ctx, x, tree.parts[1-i].limbs); err != nil {
			return nil, err
		}
		if primes, err = f.appendOrderPrimes(ctx, primes, x, tree.parts[i]); err != nil {
			return nil, err
		}
	}
	return primes, nil
}

// IsPrimitive reports whether the powers of a are all the nonzero elements.
func (f *Field) IsPrimitive(ctx context.Context, a Elem, rec *report.Recorder) (bool, error) {
	if a.IsZero() {
		rec.Note("0 is not primitive: none of its powers is 1.")
		return false, nil
	}
	order, err := f.Order(ctx, a, rec)
	if err != nil {
		return false, err
	}
	if order.Cmp(f.units()) != 0 {
		rec.Note("That is less than $q - 1$, so {} is not primitive.", f.Value(a))
		return false, nil
	}
	rec.Note("That is $q - 1$, so {} is primitive.", f.Value(a))
	return true, nil
}

// firstCandidate skips the base field, where no element is primitive.
func (f *Field) firstCandidate() Elem {
	if f.base == nil {
		return One()
	}
	return f.Gen()
}

// Primitive returns the chosen primitive element, or else the one of least
// label, which takes factoring q - 1.
func (f *Field) Primitive(ctx context.Context) (Elem, error) {
	if !f.chosen.IsZero() {
		return f.chosen, nil
	}
	if f.hasLogTable() {
		return f.smallPrimitive(), nil
	}
	if known := f.group.primitive.Load(); known != nil {
		return *known, nil
	}
	if f.IsPrime() && f.size != 0 {
		root := Label(machine.PrimitiveRoot(f.size))
		f.group.primitive.Store(&root)
		return root, nil
	}
	for label := f.firstCandidate().Big(); ; label.Add(label, big.NewInt(1)) {
		candidate := fromBig(label)
		if primitive, err := f.IsPrimitive(ctx, candidate, nil); err != nil {
			return Elem{}, err
		} else if primitive {
			f.group.primitive.Store(&candidate)
			return candidate, nil
		}
	}
}
