package poly

import (
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
)

// A rootFinder tells roots apart by maps from their field to few values. Such a map
// goes first to a field k, and then, unless k is small, to its roots of unity by a power.
//
// If it can hold the x^(p^i) modulo the polynomial, then k is the prime field: the trace
// of c·x is a sum of them, and takes no products. That is Berlekamp's method. Otherwise
// k is the whole field, as in Rabin's.
type rootFinder struct {
	j          *job
	r          *residues
	k          *field.Field
	conjugates []Poly
	values     []field.Elem
	exponent   *big.Int // nil if k is small or has characteristic 2
}

func (j *job) newRootFinder(r *residues) *rootFinder {
	f := r.m.Field()
	s := &rootFinder{j: j, r: r, k: f}
	if !f.IsPrime() && f.Degree() <= r.tableLength() {
		s.k, s.conjugates = f.PrimeField(), []Poly{r.x()}
		for i := range f.Degree() - 1 {
			s.conjugates = append(s.conjugates, r.toCharacteristic(s.conjugates[i]))
		}
	}
	return s
}

func (s *rootFinder) chooseValues() {
	switch s.values = allValues(s.k); {
	case s.values != nil:
	case s.k.CharTwo():
		s.values = allValues(s.k.PrimeField())
	default:
		s.chooseRootsOfUnity()
	}
}

// chooseRootsOfUnity picks the order of the values. Sorting by them takes about as many
// products as there are values, and their power as many as k has bits.
func (s *rootFinder) chooseRootsOfUnity() {
	k, units, rest := s.k, new(big.Int).Sub(s.k.Size(), big.NewInt(1)), new(big.Int)
	order := max(min(units.BitLen()/2, 4*s.r.n), 2)
	for s.exponent = new(big.Int); ; order-- {
		if s.exponent.QuoRem(units, big.NewInt(int64(order)), rest); rest.Sign() == 0 {
			break
		}
	}
	var root field.Elem
	isShort := func(prime int) bool { return k.Pow(root, int64(order/prime)).IsOne() }
	for primes := integer.PrimeDivisors(order); root.IsZero() || slices.ContainsFunc(primes, isShort); {
		var err error
		root, err = k.Exp(s.j.ctx, s.j.draw(k), s.exponent)
		s.j.must(err)
	}
	s.values = append(make([]field.Elem, 0, order), field.One())
	for i := range order - 1 {
		s.values = append(s.values, k.Mul(s.values[i], root))
	}
}

// separatedFrom is the degree from which the search for roots is likely to need the values.
const separatedFrom = 8

// allFactors returns the linear factors of the polynomial, which x does not divide.
func (s *rootFinder) allFactors() (factors []Poly) {
	j, r, f := s.j, s.r, s.r.m.Field()
	var first separator
	var test Poly
	if r.n >= separatedFrom {
		s.chooseValues()
	}
	switch {
	case s.conjugates != nil:
		test = r.toCharacteristic(s.conjugates[f.Degree()-1]).Sub(r.x())
	case s.exponent != nil: // the way to x^(q-1) passes a separator
		first = separator{r.pow(r.x(), s.exponent), s.values}
		test = r.pow(first.t, big.NewInt(int64(len(s.values)))).Sub(One(f))
	default:
		test = r.toSize(r.x()).Sub(r.x())
	}
	linear := j.gcd(r.m, test)
	if linear.Degree() > 1 {
		if factors, ok := j.binomialFactors(linear); ok {
			return factors
		}
	}
	for _, part := range j.separate(nil, linear, 1, first) {
		factors = s.split(factors, &piece{product: part}, 0)
	}
	return factors
}

// A piece is a product of linear factors, with the traces that have been wanted modulo it.
type piece struct {
	product Poly
	parent  *piece
	r       *residues
	traces  map[int]Poly
}

// split appends p's factors, using the maps from the try-th on.
func (s *rootFinder) split(factors []Poly, p *piece, try int) []Poly {
	j, f := s.j, p.product.Field()
	switch {
	case p.product.Degree() == 1:
		return append(factors, p.product)
	case p.product.Degree() == 2 && !f.CharTwo():
		for _, root := range j.quadraticRoots(p.product) {
			factors = append(factors, linearFactor(f, root))
		}
		return factors
	}
	if p.r, p.traces = j.modulo(p.product), map[int]Poly{}; s.values == nil {
		s.chooseValues()
	}
	for ; ; try++ {
		if parts := j.separate(nil, p.product, 1, separator{s.value(p, try), s.values}); len(parts) > 1 {
			for _, part := range parts {
				factors = s.split(factors, &piece{product: part, parent: p}, try+1)
			}
			return factors
		}
	}
}

// value returns the try-th map, as a polynomial modulo p.
func (s *rootFinder) value(p *piece, try int) Poly {
	f, t := p.product.Field(), p.r.x()
	if s.conjugates != nil {
		t = s.trace(p, try)
	}
	switch {
	case s.exponent != nil:
		return p.r.pow(t.Add(Constant(f, s.j.draw(s.k))), s.exponent)
	case s.conjugates == nil && f.CharTwo():
		return p.r.halving(t.Scale(s.j.draw(f)))
	}
	return t
}

// trace returns, modulo p, the trace of c·x for a c that is drawn once for each try.
func (s *rootFinder) trace(p *piece, try int) Poly {
	t, known := p.traces[try]
	switch {
	case known:
		return t
	case p.parent != nil:
		t = s.trace(p.parent, try)
	default:
		f := p.product.Field()
		sum, c := f.NewVec(s.r.n), s.j.draw(f)
		for _, conjugate := range s.conjugates {
			sum.AddMul(c, conjugate.v)
			var err error
			c, err = f.Exp(s.j.ctx, c, f.Char())
			s.j.must(err)
			s.j.spend(f, s.r.n)
		}
		t = New(sum)
	}
	p.traces[try] = p.r.reduce(t)
	return p.traces[try]
}
