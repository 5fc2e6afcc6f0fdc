package cyclic

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/block"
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

	Embedding *galois.Embedding // of the code's field in Root's
	q         int               // the size of the code's field, mod Order
}

// Power returns Root^exponent.
func (z *Zeros) Power(exponent int) field.Elem {
	return z.Root.Field.Pow(z.Root.Elem, int64(exponent))
}

// Reduce returns the least exponent that gives the same power.
func (z *Zeros) Reduce(exponent int64) int {
	if z.Order == 0 {
		return int(exponent)
	}
	order := int64(z.Order)
	return int((exponent%order + order) % order)
}

// coset returns the exponents of the conjugates of Root^exponent.
func (z *Zeros) coset(exponent int) []int {
	coset := []int{z.Reduce(int64(exponent))}
	for z.Order != 0 {
		next := z.Reduce(int64(coset[len(coset)-1]) * int64(z.q))
		if next == coset[0] {
			break
		}
		coset = append(coset, next)
	}
	return coset
}

// ZerosOf returns the zeros of a cyclic or shortened cyclic code.
func ZerosOf(ctx context.Context, c *block.Code) (Zeros, error) {
	p, err := needPolynomial(ctx, c, "zeros")
	if err != nil {
		return Zeros{}, err
	}
	z, err := p.Zeros(ctx)
	if err != nil {
		return Zeros{}, err
	}
	return *z, nil
}

// ZeroExponents returns the Exponents of [ZerosOf]. For a quadratic-residue code
// it builds no splitting field.
func ZeroExponents(ctx context.Context, c *block.Code) ([]int, error) {
	p, err := needPolynomial(ctx, c, "zeros")
	if err != nil {
		return nil, err
	}
	z, err := p.exponentSet(ctx)
	if err != nil {
		return nil, err
	}
	return z.Exponents, nil
}

// exponentSet is Zeros for a caller that needs no Root.
func (p *Form) exponentSet(ctx context.Context) (*Zeros, error) {
	if p.residues != nil {
		return p.residues, nil
	}
	return p.Zeros(ctx)
}

// Zeros returns the roots of g, which it finds once.
func (p *Form) Zeros(ctx context.Context) (*Zeros, error) {
	return p.zeros.Get(func() (*Zeros, error) {
		period, err := p.period(ctx)
		if err != nil {
			return nil, err
		}
		order, _ := splitLength(p.G.Field(), period)
		if err := block.CheckListed("powers of the root to try", order); err != nil {
			return nil, err
		}
		z, err := ChooseRoot(ctx, p.G.Field(), order, p.Options)
		if err != nil {
			return nil, err
		}
		if p.IsCyclic && z.Order != order || z.Order%order != 0 || z.Order == 0 {
			return nil, errRootOrder(z, order)
		}
		if err = z.findRoots(ctx, p.G); err == nil && p.residues != nil {
			err = z.preferResidues(ctx, p.G)
		}
		return z, err
	})
}

// setZeros fixes the zeros while the form is being built.
func (p *Form) setZeros(z *Zeros) {
	p.rooted = z
	p.zeros.Set(z)
}

// period returns the length of the cyclic code that p is, or is cut from.
func (p *Form) period(ctx context.Context) (int, error) {
	if p.IsCyclic {
		return p.N, nil
	}
	if p.G.Coeff(0).IsZero() {
		return 0, report.Errorf("x divides the generator, so its zeros are not all powers of one element")
	}
	order, err := poly.Order(ctx, p.G)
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
	if err := block.CheckListed("zeros", g.Degree()); err != nil {
		return err
	}
	z.Exponents = []int{}
	lifted := z.Embedding.UpPoly(g)
	// With many cosets and terms, the values of g and g' at every power cost less than one for each coset.
	const termsForAValue = 256
	var values, slopes field.Vec
	if float64(len(cosets))*float64(g.Degree()) > termsForAValue*float64(z.Order) {
		if values, err = poly.EvaluateGeometric(ctx, lifted, field.One(), z.Root.Elem, z.Order); err != nil {
			return err
		}
		if slopes, err = poly.EvaluateGeometric(ctx, lifted.Derivative(), field.One(), z.Root.Elem, z.Order); err != nil {
			return err
		}
	}
	for i, coset := range cosets {
		if err := report.Tell(ctx, report.Progress{Task: "finding the zeros", Done: float64(i), Total: float64(len(cosets))}); err != nil {
			return err
		}
		if len(z.Exponents) == g.Degree() {
			break
		}
		times := 1
		switch known := values.Len() > 0; {
		case known && !values.At(coset[0]).IsZero():
			continue
		case !known || slopes.At(coset[0]).IsZero():
			if times, err = multiplicity(ctx, lifted, z.Power(coset[0])); err != nil {
				return err
			}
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

// Form returns the code of length n of g, which has these zeros.
func (z *Zeros) Form(g poly.Poly, exponents []int, n int, layout Layout) *Form {
	slices.Sort(exponents)
	known := *z
	known.Exponents = exponents
	cyclic := z.Order != 0 && !slices.ContainsFunc(exponents, func(e int) bool { return z.Reduce(int64(e)*int64(n)) != 0 })
	p := &Form{G: g, N: n, IsCyclic: cyclic, Options: Options{Layout: layout, Root: z.Root}}
	p.setZeros(&known)
	return p
}
