package poly

import (
	"context"
	"hash/maphash"
	"iter"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// easyBits is the size up to which q^m - 1 is always quick to factor. Above it,
// the cheap ways to an answer are tried first.
const easyBits = 128

// Order returns the least e >= 1 such that p divides x^e - 1.
func Order(ctx context.Context, p Poly) (*big.Int, error) { return OrderMod(ctx, X(p.Field()), p, nil) }

// OrderMod returns the least e >= 1 with u^e ≡ 1 mod m, where m need not be
// irreducible. It records the powers that it tries.
func OrderMod(ctx context.Context, u, m Poly, rec *report.Recorder) (_ *big.Int, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	f, isX := m.Field(), u.Equal(X(m.Field()))
	switch common := j.gcd(u, m); {
	case isX && m.IsZero():
		return nil, report.Errorf("0 has no order: it divides no x^n - 1")
	case isX && !common.IsOne():
		return nil, report.Errorf("%s has no order: its constant term is 0, so it divides no x^n - 1", brief(m)).
			Hint("divide by the power of x first")
	case m.IsZero():
		return nil, errZeroDivisor()
	case !common.IsOne():
		return nil, report.Errorf("no power of %s is 1 mod %s: they share the factor %s", brief(u), brief(m), brief(common))
	case isX:
		rec.Heading("The order of {}", m)
		rec.Note("It is the least $e$ for which $x^e ≡ 1$ modulo the polynomial.")
	default:
		rec.Heading("The order of {} mod {}", u, m)
	}
	if m.Degree() == 0 {
		return big.NewInt(1), nil
	}
	if float64(m.Degree())*integer.Log2(f.Size()) > easyBits {
		if order := j.smallOrder(u, m); order > 0 {
			rec.Note("A search by baby steps and giant steps finds the order, {}.", order)
			return big.NewInt(int64(order)), nil
		}
	}
	return j.order(u, m, rec), nil
}

// order is the lcm of the orders modulo m's irreducible factors, times the
// power of the characteristic that their multiplicities call for.
func (j *job) order(u, m Poly, rec *report.Recorder) *big.Int {
	f, factors := m.Field(), j.factor(m.Monic(), nil)
	if len(factors) > 1 || factors[0].Times > 1 {
		rec.Add(report.Equation{Phrase: productLine(m.Monic(), factors)})
	}
	order, known := big.NewInt(1), map[int][]integer.Power{}
	for _, factor := range factors {
		degree := factor.Poly.Degree()
		if known[degree] == nil {
			known[degree] = j.unitPrimes(f, degree)
		}
		order = integer.LCM(order, j.irreducibleOrder(u, factor.Poly, known[degree], rec))
	}
	if len(factors) > 1 {
		rec.Note("The least common multiple of these orders is {}.", order)
	}
	if !slices.ContainsFunc(factors, func(factor Power) bool { return factor.Times > 1 }) {
		return order
	}
	r, extra := j.modulo(m), big.NewInt(1)
	for power := r.pow(r.reduce(u), order); !power.IsOne(); power = r.pow(power, f.Char()) {
		extra.Mul(extra, f.Char())
	}
	total := new(big.Int).Mul(order, extra)
	rec.Note("The repeated factors call for a power of the characteristic as well: the order is ${} · {} = {}$.", order, extra, total)
	return total
}

// unitPrimes factors q^m - 1.
func (j *job) unitPrimes(f *field.Field, m int) []integer.Power {
	j.checkPower(f, m)
	primes, err := integer.FactorPowerMinusOne(j.ctx, f.Size(), m)
	j.must(err)
	return primes
}

func (j *job) irreducibleOrder(u, m Poly, primes []integer.Power, rec *report.Recorder) *big.Int {
	f, r := m.Field(), j.modulo(m)
	u, order := r.reduce(u), powers.Units(f.Size(), m.Degree())
	if rec == nil {
		order.SetInt64(1)
		for prime, part := range r.primaryParts(u, primes) {
			for ; !part.IsOne(); part = r.pow(part, prime.Prime) {
				order.Mul(order, prime.Prime)
			}
		}
		return order
	}
	if len(primes) > 0 {
		rec.Note("Modulo the irreducible {}, the order divides ${}^{} - 1 = {}$. Take a prime out of the exponent for as long as the power stays 1.",
			m, f.Size(), m.Degree(), order)
		order, _ = powers.Order(order, primes, func(exponent *big.Int) (any, bool, error) { // a job fails by unwinding
			power := r.pow(u, exponent)
			return power, power.IsOne(), nil
		}, rec)
	}
	rec.Note("The order modulo {} is {}.", m, order)
	return order
}

// primaryParts yields each prime power with u raised to all the others. It halves the
// list, so k primes take as long as log k powers.
func (r *residues) primaryParts(u Poly, primes []integer.Power) iter.Seq2[integer.Power, Poly] {
	raised := func(others []integer.Power) Poly {
		exponent := big.NewInt(1)
		for _, power := range others {
			exponent.Mul(exponent, integer.Pow(power.Prime, power.Times))
		}
		return r.pow(u, exponent)
	}
	return func(yield func(integer.Power, Poly) bool) {
		if len(primes) == 1 {
			yield(primes[0], u)
		}
		if len(primes) < 2 {
			return
		}
		halves := [2][]integer.Power{primes[:len(primes)/2], primes[len(primes)/2:]}
		for i, half := range halves {
			for prime, part := range r.primaryParts(raised(halves[1-i]), half) {
				if !yield(prime, part) {
					return
				}
			}
		}
	}
}

// generates reports whether x has the order whose factors these are.
func (r *residues) generates(primes []integer.Power) bool {
	for prime, part := range r.primaryParts(r.x(), primes) {
		if r.pow(part, integer.Pow(prime.Prime, prime.Times-1)).IsOne() {
			return false
		}
	}
	return true
}

// smallOrder returns the order of u mod m if it is at most limit.Degree, or a
// little more, and else 0. This is Terr's search: u^(1 + 2 + ... + k) is sought
// among the powers up to u^k, so the work goes as the square root of the order.
func (j *job) smallOrder(u, m Poly) int {
	r := j.modulo(m)
	u = r.reduce(u)
	seed := maphash.MakeSeed()
	hash := func(p Poly) (sum uint64) {
		for _, word := range p.v.Words() {
			sum = maphash.Comparable(seed, sum^word)
		}
		return sum
	}
	baby, giant, timesU := One(m.Field()), u, r.multiplier(u)
	seen := map[uint64]int{hash(baby): 0}
	for k, reach := 1, 1; reach <= limit.Degree+k; k++ {
		if baby = timesU(baby); baby.IsOne() {
			return k
		}
		seen[hash(baby)] = k
		giant, reach = r.mul(giant, baby), reach+k
		if i, ok := seen[hash(giant)]; ok && i < reach && r.pow(u, big.NewInt(int64(reach-i))).IsOne() {
			return reach - i
		}
		j.tell("seeking a small order", k, int(math.Sqrt(2*limit.Degree)))
	}
	return 0
}

// IsPrimitive reports whether p is irreducible and its roots generate the units
// of their field; p need not be monic. It records both tests.
func IsPrimitive(ctx context.Context, p Poly, rec *report.Recorder) (_ bool, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	return j.isPrimitive(p, nil, rec), nil
}

// isPrimitive may be given the primes of q^m - 1, by a caller that tests many.
func (j *job) isPrimitive(p Poly, primes []integer.Power, rec *report.Recorder) bool {
	if !j.isIrreducible(p, rec) {
		rec.Note("A primitive polynomial must be irreducible.")
		return false
	}
	if p.Coeff(0).IsZero() {
		rec.Note("Its root is 0, which is not primitive.")
		return false
	}
	f, r := p.Field(), j.modulo(p)
	units := powers.Units(f.Size(), p.Degree())
	rec.Heading("Is {} primitive?", p)
	rec.Note("Modulo it, the order of $x$ divides $N = {}^{} - 1 = {}$. It is $N$ unless $x^(N/r) ≡ 1$ for a prime $r$ that divides $N$.", f.Size(), p.Degree(), units)
	table := rec.Table(report.Math("r"), report.Math("N/r"), report.Math("x^(N/r)"))
	tried := map[string]bool{}
	fallsShort := func(prime integer.Power) bool {
		if tried[string(prime.Prime.Bytes())] {
			return false
		}
		tried[string(prime.Prime.Bytes())] = true
		exponent := new(big.Int).Quo(units, prime.Prime)
		power := r.pow(r.x(), exponent)
		table.Row(prime.Prime, exponent, power)
		return power.IsOne()
	}
	short := primes == nil && units.BitLen() > easyBits && slices.ContainsFunc(j.smallPrimes(units), fallsShort)
	if !short && primes == nil {
		primes = j.unitPrimes(f, p.Degree())
	}
	if !short && rec == nil {
		return r.generates(primes)
	}
	if short || slices.ContainsFunc(primes, fallsShort) {
		rec.Note("The last power is 1, so the polynomial is not primitive.")
		return false
	}
	rec.Note("No such power is 1, so the polynomial is primitive.")
	return true
}

// smallPrimes returns the primes of n that trial division finds.
func (j *job) smallPrimes(n *big.Int) (primes []integer.Power) {
	const bound = 1 << 11
	rest := new(big.Int)
	for candidate := range int64(bound) {
		if d := big.NewInt(candidate); candidate > 1 && rest.Mod(n, d).Sign() == 0 && integer.IsPrime(d) {
			primes = append(primes, integer.Power{Prime: d, Times: 1})
		}
	}
	j.poll()
	return primes
}
