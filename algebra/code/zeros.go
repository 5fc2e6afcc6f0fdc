package code

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Zeros are the roots of a generator polynomial, as powers of one element.
type Zeros struct {
	Root field.Value
	// Order is the order of Root, or 0 if that is 2^31 or more.
	Order int
	// Exponents are in increasing order, and a repeated root is repeated. They are
	// shared, and must not be changed.
	Exponents []int

	embedding *galois.Embedding // of the code's field in Root's
	q         int               // the size of the code's field, mod Order
}

// power returns Root^exponent.
func (z *Zeros) power(exponent int) field.Elem {
	return z.Root.Field.Pow(z.Root.Elem, int64(exponent))
}

// reduce returns the least exponent that gives the same power.
func (z *Zeros) reduce(exponent int64) int {
	if z.Order == 0 {
		return int(exponent)
	}
	order := int64(z.Order)
	return int((exponent%order + order) % order)
}

// coset returns the exponents of the conjugates of Root^exponent.
func (z *Zeros) coset(exponent int) []int {
	coset := []int{z.reduce(int64(exponent))}
	for z.Order != 0 {
		next := z.reduce(int64(coset[len(coset)-1]) * int64(z.q))
		if next == coset[0] {
			break
		}
		coset = append(coset, next)
	}
	return coset
}

// Zeros returns the zeros of a cyclic or shortened cyclic code.
func (c *Code) Zeros(ctx context.Context) (Zeros, error) {
	p, err := c.needPolynomial(ctx, "zeros")
	if err != nil {
		return Zeros{}, err
	}
	z, err := p.zeroSet(ctx)
	if err != nil {
		return Zeros{}, err
	}
	return *z, nil
}

// ZeroExponents returns the Exponents of [Code.Zeros]. For a quadratic-residue code
// it builds no splitting field.
func (c *Code) ZeroExponents(ctx context.Context) ([]int, error) {
	p, err := c.needPolynomial(ctx, "zeros")
	if err != nil {
		return nil, err
	}
	z, err := p.exponentSet(ctx)
	if err != nil {
		return nil, err
	}
	return z.Exponents, nil
}

// exponentSet is zeroSet for a caller that needs no Root.
func (p *polynomialForm) exponentSet(ctx context.Context) (*Zeros, error) {
	if p.residues != nil {
		return p.residues, nil
	}
	return p.zeroSet(ctx)
}

func (p *polynomialForm) zeroSet(ctx context.Context) (*Zeros, error) {
	return p.zeros.get(func() (*Zeros, error) {
		period, err := p.period(ctx)
		if err != nil {
			return nil, err
		}
		order, _ := splitLength(p.g.Field(), period)
		if err := checkListed("powers of the root to try", order); err != nil {
			return nil, err
		}
		z, err := chooseRoot(ctx, p.g.Field(), order, p.Options)
		if err != nil {
			return nil, err
		}
		if p.cyclic && z.Order != order || z.Order%order != 0 || z.Order == 0 {
			return nil, errRootOrder(z, order)
		}
		if err = z.findRoots(ctx, p.g); err == nil && p.residues != nil {
			err = z.preferResidues(ctx, p.g)
		}
		return z, err
	})
}

// period returns the length of the cyclic code that p is, or is cut from.
func (p *polynomialForm) period(ctx context.Context) (int, error) {
	if p.cyclic {
		return p.n, nil
	}
	if p.g.Coeff(0).IsZero() {
		return 0, report.Errorf("x divides the generator, so its zeros are not all powers of one element")
	}
	order, err := poly.Order(ctx, p.g)
	if err != nil {
		return 0, err
	}
	err = limit.CheckBig("the length of the cyclic code that g generates", order, limit.Length)
	return int(order.Int64()), err
}

// findRoots sets the exponents to those of the roots of g.
func (z *Zeros) findRoots(ctx context.Context, g poly.Poly) error {
	cosets, err := integer.Cosets(big.NewInt(int64(z.q)), z.Order)
	if err != nil {
		return err
	}
	if err := checkListed("zeros", g.Degree()); err != nil {
		return err
	}
	z.Exponents = []int{}
	lifted := z.embedding.UpPoly(g)
	for i, coset := range cosets {
		if err := report.Tell(ctx, report.Progress{Task: "finding the zeros", Done: float64(i), Total: float64(len(cosets))}); err != nil {
			return err
		}
		if len(z.Exponents) == g.Degree() {
			break
		}
		times, err := multiplicity(ctx, lifted, z.power(coset[0]))
		if err != nil {
			return err
		}
		z.Exponents = append(z.Exponents, slices.Repeat(coset, times)...)
	}
	slices.Sort(z.Exponents)
	return nil
}

// multiplicity returns how often x - root divides g, one base-p digit at a time:
// for a power e of the characteristic, (x - root)^e has only two terms.
func multiplicity(ctx context.Context, g poly.Poly, root field.Elem) (int, error) {
	if !g.Eval(root).IsZero() {
		return 0, nil
	}
	if !g.Derivative().Eval(root).IsZero() {
		return 1, nil
	}
	f, times, e := g.Field(), 0, 1
	p, _ := f.PrimeField().SmallSize() // it divides the period, since a root repeats
	for e <= g.Degree()/p {
		e *= p
	}
	for ; e > 0; e /= p {
		factor := poly.Monomial(f, field.One(), e).Sub(poly.Constant(f, f.Pow(root, int64(e))))
		for {
			quotient, rest, err := poly.Divide(ctx, g, factor, nil)
			if err != nil {
				return 0, err
			}
			if !rest.IsZero() {
				break
			}
			g, times = quotient, times+e
		}
	}
	return times, nil
}

// CyclicFromZeros returns the cyclic code of length n over f whose zeros are the
// given powers of the root, and their conjugates.
func CyclicFromZeros(ctx context.Context, f *field.Field, n int, exponents []int, opt Options, rec *report.Recorder) (*Code, error) {
	if err := checkLength(f, n); err != nil {
		return nil, err
	}
	if err := needCoprime(f, n); err != nil {
		return nil, err
	}
	z, err := chooseRoot(ctx, f, n, opt)
	if err != nil {
		return nil, err
	}
	if z.Order != n {
		return nil, errRootOrder(z, n)
	}
	rec.Heading("A cyclic code of length {} over {}", n, f)
	z.explainRoot(f, rec)
	set := newCosetSet(z)
	for _, exponent := range exponents {
		set.add(exponent)
	}
	p, err := set.polynomialForm(ctx, f, n, opt.Layout, rec)
	if err != nil {
		return nil, err
	}
	return fromPolynomialForm(p), nil
}

// A cosetSet is a set of exponents that grows by whole cyclotomic cosets.
type cosetSet struct {
	root    *Zeros
	cosets  [][]int
	members map[int]bool
}

func newCosetSet(root *Zeros) *cosetSet { return &cosetSet{root: root, members: map[int]bool{}} }

func (s *cosetSet) has(exponent int) bool { return s.members[s.root.reduce(int64(exponent))] }

func (s *cosetSet) add(exponent int) {
	if s.has(exponent) {
		return
	}
	coset := s.root.coset(exponent)
	s.cosets = append(s.cosets, coset)
	for _, member := range coset {
		s.members[member] = true
	}
}

// polynomialForm returns the code of length n that has the set as its zeros.
func (s *cosetSet) polynomialForm(ctx context.Context, f *field.Field, n int, layout Layout, rec *report.Recorder) (*polynomialForm, error) {
	if err := checkWorking(f, len(s.cosets), len(s.members), rec); err != nil {
		return nil, err
	}
	factors := make([]poly.Poly, len(s.cosets))
	for i, coset := range s.cosets {
		if err := report.Tell(ctx, report.Progress{Task: "finding minimal polynomials", Done: float64(i), Total: float64(len(factors))}); err != nil {
			return nil, err
		}
		var err error
		if factors[i], err = s.root.embedding.MinPoly(ctx, s.root.power(coset[0]), nil); err != nil {
			return nil, err
		}
	}
	g, err := poly.Product(ctx, append(factors, poly.One(f))...)
	if err != nil {
		return nil, err
	}
	if rec != nil {
		s.explainFactors(f, factors, rec)
	}
	exponents := slices.Concat(s.cosets...)
	return s.root.polynomialForm(g, exponents, n, layout), nil
}

// polynomialForm returns the code of length n of g, which has these zeros.
func (z *Zeros) polynomialForm(g poly.Poly, exponents []int, n int, layout Layout) *polynomialForm {
	slices.Sort(exponents)
	known := *z
	known.Exponents = exponents
	cyclic := z.Order != 0 && !slices.ContainsFunc(exponents, func(e int) bool { return z.reduce(int64(e)*int64(n)) != 0 })
	p := &polynomialForm{g: g, n: n, cyclic: cyclic, Options: Options{Layout: layout, Root: z.Root}}
	p.zeros.set(&known)
	return p
}

func (z *Zeros) explainRoot(ground *field.Field, rec *report.Recorder) {
	rec.Note(z.named("The zeros are powers of $β$, where {}."), z.describeRoot())
	if !ground.Equal(z.Root.Field) {
		rec.Note(z.named("A polynomial over {} that vanishes at $β^j$ also vanishes at $β^({}j)$, so zeros come in cyclotomic cosets mod {}."), ground, ground.Size(), z.Order)
	}
	if z.hasTwoGenerators() {
		rec.Note("The {}.", z.describeSubfield())
	}
}

func (s *cosetSet) explainFactors(f *field.Field, factors []poly.Poly, rec *report.Recorder) {
	table := rec.Table("zero", "coset", "minimal polynomial", "product so far")
	product := poly.One(f)
	for i, factor := range factors {
		product = product.Mul(factor)
		table.Row(report.Math(s.root.named("β^{}"), s.cosets[i][0]), report.Set(s.cosets[i]), factor, product)
	}
	rec.Equation("g(x) = {}", product)
}
