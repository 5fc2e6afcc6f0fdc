package poly

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Irreducibles is the set of the monic irreducible polynomials of one degree,
// or of the primitive ones among them.
type Irreducibles struct {
	Field     *field.Field
	Degree    int
	Primitive bool
}

func (s Irreducibles) check() error {
	if s.Degree < 1 {
		return report.Errorf("an irreducible polynomial has degree 1 or more, not %d", s.Degree)
	}
	return CheckDegree(s.Field, s.Degree)
}

// Count returns the size of the set. For primitive polynomials it factors q^m - 1.
func (s Irreducibles) Count(ctx context.Context) (count *big.Int, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	j.must(s.check())
	if !s.Primitive {
		return j.countIrreducibles(s.Field, s.Degree), nil
	}
	primes := j.unitPrimes(s.Field, s.Degree)
	count = powers.Units(s.Field.Size(), s.Degree)
	for _, power := range primes {
		count.Sub(count, new(big.Int).Quo(count, power.Prime))
	}
	return count.Quo(count, big.NewInt(int64(s.Degree))), nil
}

// checkPower ends the job if q^m is too large an integer.
func (j *job) checkPower(f *field.Field, m int) {
	size := min(float64(m)*integer.Log2(f.Size()), math.MaxInt32)
	j.must(limit.Check(fmt.Sprintf("the number of bits of q^%d", m), int(size), limit.IntegerBits))
}

// countIrreducibles is the sum of μ(d)·q^(m/d) over the divisors d of m, over m.
func (j *job) countIrreducibles(f *field.Field, m int) *big.Int {
	j.checkPower(f, m)
	signed := []int{1} // μ(d)·d
	for _, prime := range integer.PrimeDivisors(m) {
		for _, d := range signed {
			signed = append(signed, -d*prime)
		}
	}
	count := new(big.Int)
	for _, d := range signed {
		if j.poll(); d > 0 {
			count.Add(count, integer.Pow(f.Size(), m/d))
		} else {
			count.Sub(count, integer.Pow(f.Size(), m/-d))
		}
	}
	return count.Quo(count, big.NewInt(int64(m)))
}

// All returns the whole set, ordered by label.
func (s Irreducibles) All(ctx context.Context) (_ []Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	j.must(s.check())
	j.checkList(s.Field, "irreducible polynomials", j.countIrreducibles(s.Field, s.Degree), s.Degree)
	return j.listAll(s.Field, s.Degree, s.Primitive), nil
}

// listAll takes the minimal polynomials of the elements of GF(q^m).
func (j *job) listAll(f *field.Field, m int, primitive bool) []Poly {
	n := int(powers.Units(f.Size(), m).Int64())
	primes := integer.PrimeDivisors(n)
	all := j.minimalPolynomials(f, n, func(k, size int) bool {
		return size == m && !(primitive && slices.ContainsFunc(primes, func(prime int) bool { return k%prime == 0 }))
	})
	if m == 1 && !primitive {
		all = append(all, X(f))
	}
	slices.SortFunc(all, j.compare)
	return all
}

// test returns the test for membership, and about how many monic polynomials there are to
// each member: m, and for primitive ones m·N/φ(N), where N = q^m - 1.
func (s Irreducibles) test(j *job) (belongs func(Poly) bool, spacing int) {
	j.must(s.check())
	if !s.Primitive {
		return func(p Poly) bool { return j.isIrreducible(p, nil) }, s.Degree
	}
	primes, rarity := j.unitPrimes(s.Field, s.Degree), float64(s.Degree)
	for _, power := range primes {
		prime, _ := power.Prime.Float64()
		rarity /= 1 - 1/prime
	}
	generates := j.generatorTest(s.Field, primes)
	return func(p Poly) bool {
		norm := p.Coeff(0) // of a root, but for its sign
		if s.Degree%2 == 1 {
			norm = s.Field.Neg(norm)
		}
		return generates(norm) && j.isPrimitive(p, primes, nil)
	}, int(rarity)
}

// generatorTest returns whether an element generates the units of f, given primes that include those of q - 1.
func (j *job) generatorTest(f *field.Field, primes []integer.Power) func(field.Elem) bool {
	var exponents []*big.Int
	units := powers.Units(f.Size(), 1)
	for _, power := range primes {
		if exponent, rest := new(big.Int).QuoRem(units, power.Prime, new(big.Int)); rest.Sign() == 0 {
			exponents = append(exponents, exponent)
		}
	}
	return func(a field.Elem) bool {
		return !a.IsZero() && !slices.ContainsFunc(exponents, func(exponent *big.Int) bool {
			power, err := f.Exp(j.ctx, a, exponent)
			j.must(err)
			return power.IsOne()
		})
	}
}

// Random returns a uniform member.
func (s Irreducibles) Random(ctx context.Context, src *random.Source) (_ Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	belongs, _ := s.test(j)
	return j.randomMonic(s.Field, s.Degree, src, belongs), nil
}

func (j *job) randomMonic(f *field.Field, m int, src *random.Source, suits func(Poly) bool) Poly {
	for tried := 0; ; tried++ {
		j.tell("testing polynomials", tried, 0)
		v := f.RandomVec(m+1, src)
		if v.Set(m, field.One()); suits(Poly{v}) {
			return Poly{v}
		}
	}
}
