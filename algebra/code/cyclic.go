package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// cyclicForm returns c as the multiples of a polynomial: the form that it was
// built in, or else the ideal that it is if it turns out to be cyclic, or else nil.
// In the second case c's messages are not those of the form.
func (c *Code) cyclicForm(ctx context.Context) (*polynomialForm, error) {
	if c.polynomial != nil || !c.IsLinear() {
		return c.polynomial, nil
	}
	return c.ideal.get(func() (*polynomialForm, error) { return c.findIdeal(ctx) })
}

// findIdeal takes the gcd of x^n - 1 and the rows of G. That generates the least
// cyclic code that holds c, so c is cyclic if the dimensions agree. With fewer rows
// in H it does the same for the dual.
func (c *Code) findIdeal(ctx context.Context) (*polynomialForm, error) {
	useDual := c.k > c.n-c.k
	build := c.Generator
	if useDual {
		build = c.ParityCheck
	}
	rows, err := build(ctx)
	if err != nil {
		return nil, err
	}
	g := cycle(c.field, c.n)
	for i := range rows.Rows() {
		if g, err = poly.GCD(ctx, g, poly.New(rows.Row(i).Clone()), nil); err != nil {
			return nil, err
		}
		if c.n-g.Degree() > rows.Rows() {
			return nil, nil
		}
	}
	p := &polynomialForm{g: g, n: c.n, cyclic: true}
	if useDual {
		return p.dual(ctx)
	}
	return p, nil
}

// dual returns the dual of a cyclic code, which the reciprocal of h generates.
func (p *polynomialForm) dual(ctx context.Context) (*polynomialForm, error) {
	h, err := p.checkPoly(ctx)
	if err != nil {
		return nil, err
	}
	return p.withGenerator(h.Reciprocal().Monic()), nil
}

// withGenerator returns the cyclic code with p's length and conventions that a
// divisor of x^n - 1 generates.
func (p *polynomialForm) withGenerator(g poly.Poly) *polynomialForm {
	other := &polynomialForm{g: g, n: p.n, cyclic: true, Options: p.Options}
	if !p.rootFitsLength() {
		other.Root = field.Value{}
	}
	return other
}

// rootFitsLength reports whether the root, if one is set, serves every cyclic code of
// the length. It may not, since a shortened code can happen to be cyclic.
func (p *polynomialForm) rootFitsLength() bool {
	z, found := p.zeros.peek()
	simple, _ := splitLength(p.g.Field(), p.n)
	return !found || z.Order == simple
}

// IsCyclic reports whether the code is linear and holds the cyclic shifts of its words.
func (c *Code) IsCyclic(ctx context.Context) (bool, error) {
	p, err := c.cyclicForm(ctx)
	return p != nil && (p.cyclic || c.k == 0), err
}

// needPolynomial is cyclicForm, with a refusal in place of nil.
func (c *Code) needPolynomial(ctx context.Context, what string) (*polynomialForm, error) {
	p, err := c.cyclicForm(ctx)
	if err == nil && p == nil {
		err = report.Errorf("the code is not cyclic and was not built from a polynomial, so it has no %s", what)
	}
	return p, err
}

// needCyclic is needPolynomial for what only a cyclic code has.
func (c *Code) needCyclic(ctx context.Context, what string) (*polynomialForm, error) {
	p, err := c.cyclicForm(ctx)
	if err == nil && (p == nil || !p.cyclic) {
		err = report.Errorf("the code is not cyclic, so it has no %s", what)
	}
	return p, err
}

// GeneratorPoly returns the polynomial g whose multiples are the codewords.
func (c *Code) GeneratorPoly(ctx context.Context) (poly.Poly, error) {
	p, err := c.needPolynomial(ctx, "generator polynomial")
	if err != nil {
		return poly.Poly{}, err
	}
	return p.g, nil
}

// CheckPoly returns h = (x^n - 1)/g, for a cyclic code.
func (c *Code) CheckPoly(ctx context.Context) (poly.Poly, error) {
	p, err := c.needCyclic(ctx, "check polynomial")
	if err != nil {
		return poly.Poly{}, err
	}
	return p.checkPoly(ctx)
}

// Layout returns the word order and the encoding of a code that was built from a
// polynomial, and whether it was.
func (c *Code) Layout() (Layout, bool) {
	if c.polynomial == nil {
		return Layout{}, false
	}
	return c.polynomial.Layout, true
}

// Idempotent returns the codeword e with e^2 = e mod x^n - 1 that generates a
// cyclic code. There is one exactly when g and h are coprime.
func (c *Code) Idempotent(ctx context.Context, rec *report.Recorder) (poly.Poly, error) {
	p, err := c.needCyclic(ctx, "idempotent")
	if err != nil {
		return poly.Poly{}, err
	}
	h, err := p.checkPoly(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	rec.Heading("The idempotent")
	rec.Note("If $s g + t h = 1$, then $e = s g$ is 0 mod $g$ and 1 mod $h$, so $e^2 ≡ e$ mod $x^{} - 1$.", c.n)
	rec.Equation("g(x) = {}", p.g)
	rec.Equation("h(x) = {}", h)
	common, s, _, err := poly.XGCD(ctx, p.g, h, 0, rec)
	if err != nil {
		return poly.Poly{}, err
	}
	if common.Degree() > 0 {
		return poly.Poly{}, report.Errorf("no idempotent generates the code: g and h share the factor %s", brief(common)).
			Hint("every cyclic code has one when its length is coprime to %s", c.field.Char())
	}
	e := s.Mul(p.g).Mod(cycle(c.field, c.n))
	rec.Equation("e(x) = ({}) g(x) = {}", s, e)
	return e, nil
}
