package poly

import (
	"math"
	"math/big"

	"gfrepl/algebra/report"
)

// group is a product of distinct irreducible polynomials of one degree.
type group struct {
	product Poly
	degree  int
	first   Poly // x^q modulo a multiple of the product
}

// degreeSearch is the baby-step, giant-step search of Kaltofen and Shoup. An
// irreducible of degree d divides x^(q^a) - x^(q^b) just when d divides a - b,
// so one product of differences catches a whole interval of degrees.
type degreeSearch struct {
	r      *residues // modulo a multiple of rest
	rest   Poly      // what has not been sorted yet
	babies []Poly    // x^(q^i), for i below the stride
	stride Poly      // x^(q^len(babies))
	first  Poly      // x^q
	giant  Poly      // x^(q^reach)
	reach  int       // rest has no factor of this degree or less
	groups []group

	leap    *frobenius // from one giant step to the next; nil until needed
	bundles []bundle
}

// Bundles repay their preparation from this many, each used this many times.
const fewestBundles, fewestBundleUses = 3, 14

// degreeGroups sorts the factors of monic square-free p by their degree.
func (j *job) degreeGroups(p Poly) []group {
	s := newDegreeSearch(j.modulo(p))
	for 2*(s.reach+1) <= s.rest.Degree() {
		if s.reach > 0 {
			s.shrink()
			s.giantStep()
		}
		s.searchInterval()
		s.reach += len(s.babies)
		j.tell("factoring", min(s.reach, s.rest.Degree()/2), s.rest.Degree()/2)
	}
	if s.rest.Degree() > 0 {
		s.groups = append(s.groups, group{s.rest, s.rest.Degree(), s.first})
	}
	return s.groups
}

func newDegreeSearch(r *residues) *degreeSearch {
	x := r.x()
	s := &degreeSearch{r: r, rest: r.m, babies: []Poly{x}, first: r.toSize(x)}
	count := min(int(math.Sqrt(float64(r.n/2))), r.tableLength()/2)
	if count >= fewestBundles*bundleSize {
		count -= count % bundleSize
	}
	var step *frobenius
	// If x comes round again, there are no factors of higher degree.
	for s.stride = s.first; len(s.babies) < count && !s.stride.Equal(x); s.stride = step.apply(s.stride) {
		if step == nil {
			step = r.frobenius(1, s.first, count)
		}
		s.babies = append(s.babies, s.stride)
	}
	s.giant = s.stride
	return s
}

// shrink changes the modulus to rest, if that is enough of a saving.
func (s *degreeSearch) shrink() {
	const worthwhile = 10 // a saving of one part in this many
	if s.r.n-s.rest.Degree() <= s.r.n/worthwhile || (s.r.isSparse() || s.r.isShort()) && 2*s.rest.Degree() > s.r.n {
		return
	}
	s.r = s.r.j.modulo(s.rest)
	s.stride, s.giant = s.r.reduce(s.stride), s.r.reduce(s.giant)
	s.r.reduceAll(s.babies)
	for i := range s.bundles {
		s.r.reduceAll(s.bundles[i][:])
	}
	if s.leap != nil && s.leap.composer != nil {
		s.leap.composer.prepare(s.r)
	} else {
		s.leap = nil
	}
}

// giantStep moves on one stride, after making the tables that will pay.
func (s *degreeSearch) giantStep() {
	count := len(s.babies)
	steps := (s.rest.Degree()/2-s.reach)/count + 1
	if s.leap == nil {
		s.leap = s.r.frobenius(count, s.stride, (steps+1)/2) // most searches end early
	}
	if s.bundles == nil && count >= fewestBundles*bundleSize && steps >= fewestBundleUses {
		for at := 0; at+bundleSize <= count; at += bundleSize {
			s.bundles = append(s.bundles, s.r.newBundle(s.babies[at:]))
		}
	}
	s.giant = s.leap.apply(s.giant)
}

// searchInterval takes out the factors with degrees in the stride after reach.
func (s *degreeSearch) searchInterval() {
	j, count := s.r.j, len(s.babies)
	found := j.gcd(s.rest, s.r.intervalProduct(s.giant, s.babies, s.bundles))
	s.rest = j.quo(s.rest, found)
	for i := count - 1; found.Degree() > 0; i-- {
		degree := s.reach + count - i
		if found.Degree() < 2*degree {
			s.groups = append(s.groups, group{found, found.Degree(), s.first})
			return
		}
		if part := j.gcd(found, j.mod(s.giant.Sub(s.babies[i]), found)); part.Degree() > 0 {
			s.groups = append(s.groups, group{part, degree, s.first})
			found = j.quo(found, part)
		}
	}
}

// explainDegrees is degreeGroups as by hand, one degree at a time.
func (j *job) explainDegrees(p Poly, rec *report.Recorder) (groups []group) {
	f, length := p.Field(), p.v.Len()
	rec.Note("Sort the factors of $f = {}$ by degree. Those whose degree divides $d$ are the ones in $x^({}^d) - x$; "+
		"each gcd is divided out of $f$.", p, f.Size())
	table := rec.Table(report.Math("d"), report.Math("x^({}^d) mod f", f.Size()), "gcd", report.Prose("new $f$"))
	first := j.modulo(p).pow(X(f), f.Size())
	for degree, power := 1, X(f); 2*degree <= p.Degree(); degree++ {
		r := j.modulo(p)
		power = r.pow(r.reduce(power), f.Size())
		found := j.gcd(p, power.Sub(X(f)))
		if p = j.quo(p, found); found.Degree() > 0 {
			groups = append(groups, group{found, degree, first})
		}
		table.Row(degree, power, found, p)
		j.checkWorking(f, degree, length)
	}
	if p.Degree() > 0 {
		rec.Note("{} has no factor of up to half its degree, so it is irreducible.", p)
		groups = append(groups, group{p, p.Degree(), first})
	}
	return groups
}

// explainSplit appends g's factors, by the method of Cantor and Zassenhaus. Modulo
// each factor the trace of a random residue is a random constant, and a test
// that half of all constants pass tells the factors apart.
func (j *job) explainSplit(factors []Poly, g group, rec *report.Recorder) []Poly {
	f := g.product.Field()
	var table *report.Table
	if g.product.Degree() > g.degree {
		test := report.Prose("the trace of $u$ down to {}", f.PrimeField())
		if !f.CharTwo() {
			test = report.Prose("$Tr(u)^{} - 1$, with $Tr$ the trace down to {}", new(big.Int).Rsh(f.Size(), 1), f)
		}
		rec.Note("{} has {} factors of degree {}. To split it, try polynomials $u$: about half of the factors divide $t$, which is {}.",
			g.product, g.product.Degree()/g.degree, g.degree, test)
		table = rec.Table("product", report.Math("u"), report.Math("t"), "gcd", "cofactor")
	}
	for pending := []group{g}; len(pending) > 0; {
		g, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if g.product.Degree() == g.degree {
			factors = append(factors, g.product)
			continue
		}
		part, cofactor := j.splitOnce(&g, table)
		pending = append(pending, group{cofactor, g.degree, g.first}, group{part, g.degree, g.first})
	}
	return factors
}

// splitOnce returns two proper factors of g.product, and reduces g.first.
func (j *job) splitOnce(g *group, table *report.Table) (part, cofactor Poly) {
	r := j.modulo(g.product)
	if g.degree > 1 {
		g.first = r.reduce(g.first)
	}
	for {
		u := r.random()
		if g.degree == 1 { // as good, and cheaper to multiply by
			u = u.Truncate(2)
		}
		_, trace := r.orbit(g.first, u, g.degree)
		test := r.halving(trace)
		if part = j.gcd(g.product, test); part.Degree() > 0 && part.Degree() < r.n {
			cofactor = j.quo(g.product, part)
			table.Row(g.product, u, test, part, cofactor)
			j.checkWorking(u.Field(), len(table.Rows), r.n)
			return part, cofactor
		}
	}
}

// halving applies to t a polynomial whose roots are about half of the field.
func (r *residues) halving(t Poly) Poly {
	f := t.Field()
	if !f.CharTwo() {
		return r.pow(t, new(big.Int).Rsh(f.Size(), 1)).Sub(One(f))
	}
	trace := t
	for range f.Degree() - 1 {
		trace = r.square(trace, 1).Add(t)
	}
	return trace
}
