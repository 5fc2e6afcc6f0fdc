package poly

import (
	"context"
	"math/big"
	"slices"
	"sort"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
)

// First returns the count members of least label, or all if there are fewer.
//
// In a large field the labels begin with families, too large to test one by one, that have no
// member. It passes over those that a theorem rules out. Any other large family it passes over
// if a sample finds no member, where by Chebotarev's theorem it should have found 40.
func (s Irreducibles) First(ctx context.Context, count int) (found []Poly, err error) {
	j := begin(ctx)
	defer j.finish(&err)
	search := labelSearch{j: j, f: s.Field, m: s.Degree}
	search.belongs, search.spacing = s.test(j)
	j.checkList(s.Field, "polynomials", big.NewInt(int64(count)), s.Degree)
	candidate := Monomial(s.Field, field.One(), s.Degree).v
	if degree := s.leastTailDegree(); degree > 0 {
		candidate.Set(degree, field.One())
	}
	for misses, more := 0, true; more && len(found) < count; more = increment(candidate, s.Degree) {
		p := Poly{candidate.Clone()}
		if misses++; search.test(p) {
			found, misses = append(found, p), 0
		} else if misses == patience*search.spacing {
			candidate, misses = search.withTail(search.lastOfBarren(p.Truncate(s.Degree).Label())).v, 0
		}
	}
	return found, nil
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

// leastTailDegree returns a degree that g has at least, if x^m + g is a member.
func (s Irreducibles) leastTailDegree() int {
	f, m := s.Field, s.Degree
	switch {
	case hasSquareDiscriminant(f, m) && f.CharTwo() && m%4 == 0 && m > 4: // a term in x^2 does not change it
		return 3
	case hasSquareDiscriminant(f, m):
		return 2
	case m > 4 && isPowerOf(m, f.Char()) && f.Char().Cmp(big.NewInt(int64(m))) < 0:
		return 2 // the roots of x^(p^k) + bx + c are an affine space, which no affine map runs through if k > 1
	case m > 1 && (s.Primitive || !hasIrreducibleBinomial(f, m)):
		return 1
	}
	return 0
}

func isPowerOf(m int, p *big.Int) bool {
	n := big.NewInt(int64(m))
	return integer.Pow(p, integer.Log(n, p)).Cmp(n) == 0
}

// hasSquareDiscriminant reports whether m > 2 is even, and every x^m + bx + c has a square for
// its discriminant. By Stickelberger and Swan it then has an even number of factors.
//
// If p divides m, the discriminant is b^m·(-1)^(m/2). For p = 2 it is taken mod 8, and is
// a square times 1 if m is 0 or 2 mod 8, and else times 5, which is a square in GF(4).
func hasSquareDiscriminant(f *field.Field, m int) bool {
	if m <= 2 || m%2 == 1 || !f.FromInt(int64(m)).IsZero() {
		return false
	}
	if f.CharTwo() {
		return m%8 <= 2 || f.Degree()%2 == 0
	}
	return m%4 == 0 || f.Size().Bit(1) == 0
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

// These count in spacings, the mean distance between members.
const (
	patience    = 4   // a run of misses so long prompts a sample
	sampled     = 40  // a family with its share of members escapes the sample with chance e^-40
	leastFamily = 256 // a smaller family is tested in full
)

// A labelSearch goes through the polynomials x^m + g by the label of g, the tail.
// A family is the tails that differ only in their last few digits to the base p.
type labelSearch struct {
	j       *job
	f       *field.Field
	m       int
	belongs func(Poly) bool
	spacing int
	tried   int
}

func (s *labelSearch) test(p Poly) bool {
	s.j.tell("testing polynomials", s.tried, 0)
	s.tried++
	return s.belongs(p)
}

func (s *labelSearch) withTail(tail *big.Int) Poly {
	g, err := FromLabel(s.j.ctx, s.f, tail)
	s.j.must(err)
	return Monomial(s.f, field.One(), s.m).Add(g)
}

// family returns the first tail and the size of the family of tail with so many free digits.
func (s *labelSearch) family(tail *big.Int, digits int) (first, size *big.Int) {
	size = integer.Pow(s.f.Char(), digits)
	first = new(big.Int).Mod(tail, size)
	return first.Sub(tail, first), size
}

// lastOfBarren returns the last tail of the largest family of tail that has no member, or tail.
func (s *labelSearch) lastOfBarren(tail *big.Int) *big.Int {
	const freeCoefficients = 4 // the most that one leap passes over
	least := integer.Log(big.NewInt(leastFamily*int64(s.spacing)), s.f.Char()) + 1
	most := max(least, min(s.m, freeCoefficients)*s.f.Degree())
	if least >= s.m*s.f.Degree() || s.hasMember(s.family(tail, least)) {
		return tail
	}
	digits := most - sort.Search(most-least, func(i int) bool { return !s.hasMember(s.family(tail, most-i)) })
	first, size := s.family(tail, digits)
	return first.Add(first, size).Sub(first, big.NewInt(1))
}

// hasMember samples a family. The Frobenius elements of its polynomials are evenly spread over a
// coset of a Galois group. An m-cycle commutes only with its powers, so if there is one
// in the coset then at least one element in m is one: members are absent, or as dense as usual.
func (s *labelSearch) hasMember(first, size *big.Int) bool {
	for range sampled * s.spacing {
		tail := s.j.source().Below(size)
		if s.test(s.withTail(tail.Add(tail, first))) {
			return true
		}
	}
	return false
}
