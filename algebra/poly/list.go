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

// test returns the test for membership.
func (s Irreducibles) test(j *job) func(Poly) bool {
	j.must(s.check())
	if !s.Primitive {
		return func(p Poly) bool { return j.isIrreducible(p, nil) }
	}
	primes := j.unitPrimes(s.Field, s.Degree)
	return func(p Poly) bool { return j.isPrimitive(p, primes, nil) }
}

// First returns the count members of least label, or all if there are fewer.
func (s Irreducibles) First(ctx context.Context, count int) (found []Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	belongs, f, m := s.test(j), s.Field, s.Degree
	j.checkList(f, "polynomials", big.NewInt(int64(count)), m)
	candidate := Monomial(f, field.One(), m).v
	if m > 1 && (s.Primitive || !hasIrreducibleBinomial(f, m)) {
		candidate.Set(1, field.One()) // past x^m + c, which in a large field would take for ever
	}
	for tried, more := 0, true; more && len(found) < count; tried, more = tried+1, increment(candidate, m) {
		j.tell("testing polynomials", tried, 0)
		if p := (Poly{candidate.Clone()}); belongs(p) {
			found = append(found, p)
		}
	}
	return found, nil
}

// hasIrreducibleBinomial reports whether some x^m - c is irreducible: each
// prime of m must divide q - 1, and so must 4 if it divides m.
func hasIrreducibleBinomial(f *field.Field, m int) bool {
	needed := integer.PrimeDivisors(m)
	if m%4 == 0 {
		needed = append(needed, 4)
	}
	return !slices.ContainsFunc(needed, func(d int) bool {
		return new(big.Int).Mod(powers.Units(f.Size(), 1), big.NewInt(int64(d))).Sign() != 0
	})
}

// increment counts on in the first n symbols of v, and reports false on overflow.
func increment(v field.Vec, n int) bool {
	for i := range n {
		label := v.At(i).Big()
		if label.Add(label, big.NewInt(1)).Cmp(v.Field().Size()) < 0 {
			next, _ := v.Field().FromLabel(label) // just checked
			v.Set(i, next)
			return true
		}
		v.Set(i, field.Elem{})
	}
	return false
}

// Random returns a uniform member.
func (s Irreducibles) Random(ctx context.Context, src *random.Source) (_ Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	return j.randomMonic(s.Field, s.Degree, src, s.test(j)), nil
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
