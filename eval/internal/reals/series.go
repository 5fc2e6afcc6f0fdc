package reals

import (
	"math"
	"math/big"

	"gfrepl/algebra/integer"
)

// guardBits cover the roundings of one function's evaluation.
const guardBits = 32

// enclose evaluates x's expression.
func (a arithmetic) enclose(x *Real) interval {
	if x.op == exact {
		return a.rational(x.asRational())
	}
	u := a.enclose(x.x)
	switch x.op {
	case add:
		return a.add(u, a.enclose(x.y))
	case subtract:
		return a.sub(u, a.enclose(x.y))
	case multiply:
		return a.mul(u, a.enclose(x.y))
	case divide:
		return a.quo(u, a.enclose(x.y))
	case power:
		return a.power(u, x.y)
	case ln:
		return a.ln(u)
	case exp:
		return a.exp(u)
	case tanh:
		return interval{a.tanh(u.lo).lo, a.tanh(u.hi).hi}
	case atanh:
		return a.atanh(u)
	}
	return interval{a.gaussianTail(u.hi).lo, a.gaussianTail(u.lo).hi}
}

// mostRoot is the highest root that is taken directly, and not by logarithms.
const mostRoot = 64

func (a arithmetic) power(u interval, y *Real) interval {
	switch {
	case y.isInteger():
		return a.raise(u, y.asRational().Num())
	case y.op == exact && y.asRational().Denom().Cmp(big.NewInt(mostRoot)) <= 0:
		return a.raise(a.root(u, int(y.asRational().Denom().Int64())), y.asRational().Num())
	}
	return a.exp(a.mul(a.enclose(y), a.ln(u)))
}

// root returns the k-th root of a u that is known to be positive.
func (a arithmetic) root(u interval, k int) interval {
	end := func(f *big.Float, outwards int64) *big.Float {
		if f.Sign() <= 0 {
			return new(big.Float)
		}
		scale := a.bits - exponentOf(f)/k
		if k == 2 { // quicker, but with no promise about its last bits
			r := a.finer(guardBits).up().Sqrt(f)
			return r.Add(r, new(big.Float).SetMantExp(big.NewFloat(float64(outwards)), -scale))
		}
		n, _ := new(big.Float).SetMantExp(f, k*scale).Int(nil)
		n, err := integer.Root(a.ctx, n, k)
		must(err)
		r := new(big.Float).SetInt(n.Add(n, big.NewInt(outwards)))
		return r.SetMantExp(r, -scale)
	}
	return a.ranged(end(u.lo, -1), end(u.hi, 1))
}

// series adds first and the terms that next makes, each from the one before, until one is
// negligible. Those left out must then add up to less than that one.
func (a arithmetic) series(first interval, next func(term interval, k int) interval) interval {
	total, term := first, first
	for k := 1; term.exponent() > max(total.exponent()-a.bits, -mostExponent+1); k++ {
		term = next(term, k)
		total = a.add(total, term)
	}
	return a.giveOrTake(total, term.exponent())
}

// oddSeries returns z + z·r/3 + z·r^2/5 + ..., for |r| <= 1/2. With r = z^2 it is atanh(z).
func (a arithmetic) oddSeries(z interval, timesR func(interval) interval) interval {
	return a.series(z, func(term interval, k int) interval {
		return a.quo(a.mul(timesR(term), whole(2*k-1)), whole(2*k+1))
	})
}

// reduction is how far towards 0 to bring a series' argument, as a power of 2.
// The square root of the precision balances the steps there against the terms that they save.
func (a arithmetic) reduction() int { return int(math.Sqrt(float64(a.bits)))/2 + 2 }

// exp sums Taylor's series at u/2^k, and squares that k times.
func (a arithmetic) exp(u interval) interval {
	clamp := func(f *big.Float) *big.Float { // beyond this, e^f is out of range all the same
		if exponentOf(f) > exponentOf(big.NewFloat(mostExponent)) {
			return big.NewFloat(float64(f.Sign()) * mostExponent)
		}
		return f
	}
	u = interval{clamp(u.lo), clamp(u.hi)}
	k := max(u.exponent()+a.reduction(), 0)
	a, u = a.finer(k+guardBits), u.shifted(-k)
	v := a.series(whole(1), func(term interval, i int) interval { return a.quo(a.mul(term, u), whole(i)) })
	for range k {
		v = a.mul(v, v)
	}
	return v
}

// ln takes square roots until u is near 1, where ln(u) = 2·atanh((u - 1)/(u + 1)).
func (a arithmetic) ln(u interval) interval {
	if u.sign() <= 0 {
		must(errCoarse)
	}
	near, roots := a.reduction()/2+1, 0
	for a = a.finer(near + guardBits); a.sub(u, whole(1)).exponent() > -near; roots++ {
		u = a.root(u, 2)
	}
	return a.atanh(a.quo(a.sub(u, whole(1)), a.add(u, whole(1)))).shifted(roots + 1)
}

func (a arithmetic) atanh(z interval) interval {
	if z.exponent() > -a.reduction()/4-1 {
		return a.ln(a.quo(a.add(whole(1), z), a.sub(whole(1), z))).shifted(-1)
	}
	square := a.mul(z, z)
	return a.oddSeries(z, func(term interval) interval { return a.mul(term, square) })
}

func (a arithmetic) tanh(f *big.Float) interval {
	switch cube := 3 * exponentOf(f); {
	case f.Sign() < 0:
		return a.tanh(new(big.Float).Neg(f)).negated()
	case cube < exponentOf(f)-a.bits: // tanh(f) = f - f^3/3 + ...
		return a.giveOrTake(point(f), max(cube, -mostExponent))
	}
	fall := a.exp(point(f).negated().shifted(1))
	return a.quo(a.sub(whole(1), fall), a.add(whole(1), fall))
}

// pi is Machin's 16·atan(1/5) - 4·atan(1/239).
func (a arithmetic) pi() interval {
	atanOfInverse := func(n int) interval {
		return a.oddSeries(a.quo(whole(1), whole(n)), func(term interval) interval { return a.quo(term, whole(-n*n)) })
	}
	return a.sub(atanOfInverse(5).shifted(4), atanOfInverse(239).shifted(2))
}

// gaussianTail returns Q(f), from the density φ(f) = e^(-f^2/2)/√(2π).
func (a arithmetic) gaussianTail(f *big.Float) interval {
	if f.Sign() < 0 {
		return a.sub(whole(1), a.gaussianTail(new(big.Float).Neg(f)))
	}
	x := point(f)
	size, _ := f.Float64()
	fall := size * size / 2 * math.Log2E // φ(f) is about 2^-fall
	isFar := fall > float64(a.bits+guardBits)
	if !isFar {
		a = a.finer(int(fall) + guardBits)
	}
	square := a.mul(x, x)
	density := a.quo(a.exp(square.negated().shifted(-1)), a.root(a.pi().shifted(1), 2))
	if isFar {
		// Q = φ·(1/x - 1/x^3 + 3/x^5 - ...). The error is less than the last term taken, and the terms fall to about 2^-fall.
		return a.mul(density, a.series(a.quo(whole(1), x), func(term interval, k int) interval {
			return a.quo(a.mul(term, whole(1-2*k)), square)
		}))
	}
	// Q = 1/2 - φ·(x + x^3/3 + x^5/(3·5) + ...). At k = x^2, where the terms begin to halve,
	// they are still above 2^-fall of the sum, and so are not yet negligible.
	return a.sub(whole(1).shifted(-1), a.mul(density, a.series(x, func(term interval, k int) interval {
		return a.quo(a.mul(term, square), whole(2*k+1))
	})))
}
