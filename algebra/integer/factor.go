package integer

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/internal/siqs"
	"gfrepl/algebra/integer/internal/smooth"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Power is a prime and the number of times it divides a number.
type Power struct {
	Prime *big.Int
	Times int
}

// Factor returns the prime factors of |n| in increasing order. It knows the algebraic factors of b^k ± 1, and
// uses trial division, Pollard's rho and p - 1, elliptic curves and the quadratic sieve. Any number of 60 digits
// takes a second or two, and of 70 under a minute; beyond 90 the time depends on the second largest factor.
func Factor(ctx context.Context, n *big.Int) ([]Power, error) {
	if n.Sign() == 0 {
		return nil, report.Errorf("0 has no factorisation: every prime divides it")
	}
	return factor(ctx, new(big.Int).Abs(n), true)
}

// A part is a divisor that trial division left, and that is not yet known to be prime.
type part struct {
	n      *big.Int
	times  int
	search smooth.Search
}

// furtherTrialBits is the size above which more trial division costs less than a test and a walk of rho.
const furtherTrialBits = 160

// factor factors n >= 1, and if asked first looks for algebraic factors.
func factor(ctx context.Context, n *big.Int, algebraic bool) ([]Power, error) {
	if n.IsUint64() {
		return appendWordFactors(nil, n.Uint64(), 1), nil
	}
	powers, rest := trialDivide(n)
	if err := limit.Check("the number of bits to factor", rest.BitLen(), limit.PrimeBits); err != nil {
		return nil, err
	}
	if rest.BitLen() > furtherTrialBits {
		powers = takeOut(powers, rest, primes.Further())
	}
	for pending := []part{{n: rest, times: 1}}; len(pending) > 0; algebraic = false {
		p := pending[0]
		if pending = pending[1:]; p.n.IsUint64() {
			powers = appendWordFactors(powers, p.n.Uint64(), p.times)
			continue
		}
		root, times, err := roughPower(ctx, p.n)
		if err != nil {
			return nil, err
		}
		if times > 1 {
			pending = append(pending, part{root, p.times * times, p.search})
			continue
		}
		var pieces []*big.Int
		switch prime, err := bailliePSW(ctx, p.n); {
		case err != nil:
			return nil, err
		case prime:
			powers = append(powers, Power{p.n, p.times})
		case algebraic:
			pieces, err = algebraicPieces(ctx, n, p.n)
			if err != nil {
				return nil, err
			}
		default:
			if pieces, err = split(ctx, p.n, &p.search); err != nil {
				return nil, err
			}
		}
		for _, piece := range pieces {
			pending = append(pending, part{piece, p.times, p.search})
		}
	}
	return merged(powers), nil
}

func appendWordFactors(powers []Power, n uint64, times int) []Power {
	for _, power := range machine.Factor(n) {
		powers = append(powers, Power{fromWord(power.Prime), power.Times * times})
	}
	return powers
}

// split returns two or more numbers above 1 whose product is n > 2^64, which is odd, composite and no perfect power.
func split(ctx context.Context, n *big.Int, search *smooth.Search) (pieces []*big.Int, err error) {
	task := fmt.Sprintf("factoring a %d-bit integer", n.BitLen())
	for canSieve := n.BitLen() <= siqs.MostBits; pieces == nil && err == nil; {
		if canSieve && !search.WorthGoingOn(n) {
			var d *big.Int
			d, err = siqs.Split(ctx, n, task)
			pieces, canSieve = smooth.Pieces(n, d), false
		} else {
			pieces, err = search.Next(ctx, n, task)
		}
	}
	return pieces, err
}

// trialDivide takes the primes below primes.TrialBound out of n > 0.
func trialDivide(n *big.Int) (powers []Power, rest *big.Int) {
	twos := n.TrailingZeroBits()
	if rest = new(big.Int).Rsh(n, twos); twos > 0 {
		powers = append(powers, Power{big.NewInt(2), int(twos)})
	}
	return takeOut(powers, rest, primes.Trial()), rest
}

// takeOut divides rest in place by each of the divisors as often as it goes, and appends their powers.
func takeOut(powers []Power, rest *big.Int, divisors []primes.Divisor) []Power {
	const fewTimes = 4 // beyond which squaring the divisor is quicker
	for p := range primes.Dividing(rest, divisors) {
		power := Power{Prime: fromWord(p)}
		for power.Times < fewTimes && primes.DivideOut(rest, uint(p)) {
			power.Times++
		}
		if power.Times == fewTimes {
			left, times := remove(rest, power.Prime)
			rest.Set(left)
			power.Times += times
		}
		if powers = append(powers, power); isOne(rest) {
			break
		}
	}
	return powers
}

// remove divides d out of n as often as it goes, squaring d on the way so that
// a high power costs few divisions.
func remove(n, d *big.Int) (rest *big.Int, times int) {
	quotient, remainder := new(big.Int).QuoRem(n, d, new(big.Int))
	if remainder.Sign() != 0 {
		return n, 0
	}
	rest, times = remove(quotient, new(big.Int).Mul(d, d))
	if quotient, remainder = new(big.Int).QuoRem(rest, d, remainder); remainder.Sign() == 0 {
		return quotient, 2*times + 2
	}
	return rest, 2*times + 1
}

// merged sorts powers and joins those of one prime.
func merged(powers []Power) []Power {
	slices.SortFunc(powers, func(a, b Power) int { return a.Prime.Cmp(b.Prime) })
	joined := powers[:0]
	for _, power := range powers {
		if last := len(joined) - 1; last >= 0 && joined[last].Prime.Cmp(power.Prime) == 0 {
			joined[last].Times += power.Times
		} else {
			joined = append(joined, power)
		}
	}
	return joined
}

// PrimeDivisors returns the distinct primes that divide n >= 1, in increasing order.
func PrimeDivisors(n int) (divisors []int) {
	for _, power := range machine.Factor(uint64(max(n, 1))) {
		divisors = append(divisors, int(power.Prime))
	}
	return divisors
}

// Divisors returns the positive divisors of n in increasing order.
func Divisors(ctx context.Context, n *big.Int) ([]*big.Int, error) {
	powers, err := Factor(ctx, n)
	if err != nil {
		return nil, err
	}
	count := one()
	for _, power := range powers {
		count.Mul(count, big.NewInt(int64(power.Times+1)))
	}
	if err := limit.CheckBig("the number of divisors", count, limit.Items); err != nil {
		return nil, err
	}
	if err := limit.CheckBytes("the list of divisors", float64(count.Int64()), float64(n.BitLen())); err != nil {
		return nil, err
	}
	divisors := []*big.Int{one()}
	// Each power of a prime passes over the list, so the primes with most powers come first, while it is short.
	slices.SortFunc(powers, func(a, b Power) int { return b.Times - a.Times })
	for _, power := range powers {
		multiples, all := divisors, make([]*big.Int, len(divisors)*(power.Times+1))
		made := copy(all, divisors)
		for range power.Times {
			if multiples = timesEach(multiples, power.Prime); ctx.Err() != nil {
				return nil, ctx.Err()
			}
			made += len(multiples)
			mergeInto(all[:made], multiples)
		}
		divisors = all
	}
	return divisors, nil
}

// timesEach returns the multiples of the numbers. They are allocated some at a time, so that one which is kept holds few others.
func timesEach(numbers []*big.Int, factor *big.Int) []*big.Int {
	products := make([]*big.Int, 0, len(numbers))
	for some := range slices.Chunk(numbers, 32) {
		length := len(some[len(some)-1].Bits()) + len(factor.Bits())
		room, words := make([]big.Int, len(some)), make([]big.Word, len(some)*length)
		for i, n := range some {
			products = append(products, room[i].SetBits(words[i*length:][:0:length]).Mul(n, factor))
		}
	}
	return products
}

// mergeInto puts sorted numbers among those at the start of all, which has room for them at its end.
func mergeInto(all, numbers []*big.Int) {
	for old := len(all) - len(numbers); len(numbers) > 0; {
		if to, last := old+len(numbers)-1, numbers[len(numbers)-1]; old > 0 && all[old-1].Cmp(last) > 0 {
			all[to], old = all[old-1], old-1
		} else {
			all[to], numbers = last, numbers[:len(numbers)-1]
		}
	}
}

// Phi returns Euler's function of n >= 1: how many of 1, ..., n are coprime to n.
func Phi(ctx context.Context, n *big.Int) (*big.Int, error) {
	if n.Sign() <= 0 {
		return nil, report.Errorf("Euler's phi is defined for n >= 1, not for %s", limit.Brief(n))
	}
	powers, err := Factor(ctx, n)
	if err != nil {
		return nil, err
	}
	return phiOf(powers), nil
}

func phiOf(powers []Power) *big.Int {
	return product(0, len(powers), func(i int) *big.Int {
		p := powers[i]
		units := new(big.Int).Sub(p.Prime, one())
		if p.Times > 1 {
			units.Mul(units, Pow(p.Prime, p.Times-1))
		}
		return units
	})
}

// Mobius returns Möbius's function of n >= 1: 0 if a square above 1 divides n, and
// otherwise 1 or -1, as n has an even or odd number of prime factors.
func Mobius(ctx context.Context, n *big.Int) (int, error) {
	if n.Sign() <= 0 {
		return 0, report.Errorf("Möbius's function is defined for n >= 1, not for %s", limit.Brief(n))
	}
	repeated := func(power Power) bool { return power.Times > 1 }
	if small, _ := trialDivide(n); slices.ContainsFunc(small, repeated) { // the rest may be too hard to factor
		return 0, nil
	}
	powers, err := Factor(ctx, n)
	if err != nil || slices.ContainsFunc(powers, repeated) {
		return 0, err
	}
	return 1 - len(powers)%2*2, nil
}
