package cyclic

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Adopt records that c's words and messages are those of p, however c holds them.
func Adopt(c *block.Code, p *Form) {
	block.Attach(c, p)
	if c.Family.Name = "polynomial"; p.IsCyclic {
		c.Family.Name = "cyclic"
	}
}

// Of returns the form of a code that was built from a polynomial, or nil.
func Of(c *block.Code) *Form {
	p, _ := block.Structure[*Form](c)
	return p
}

// FormOf returns c as the multiples of a polynomial: the form that it was
// built in, or else the ideal that it is if it turns out to be cyclic, or else nil.
// In the second case c's messages are not those of the form.
func FormOf(ctx context.Context, c *block.Code) (*Form, error) {
	if Of(c) != nil || !c.IsLinear() {
		return Of(c), nil
	}
	type key struct{}
	return lazy.Keep(&c.Cache, key{}, func() (*Form, error) { return findIdeal(ctx, c) })
}

// An IdealFinder is structure that may show a code to be cyclic without its matrices.
type IdealFinder interface {
	// FindIdeal returns the generator. If it finds none, the code may still have one.
	FindIdeal(ctx context.Context) (g poly.Poly, found bool, err error)
}

// holdsAShift tries one codeword, which is enough to tell of most codes that they are not cyclic.
func holdsAShift(ctx context.Context, c *block.Code) (bool, error) {
	w, err := c.Form.Encode(ctx, c.Field.RandomVec(c.K, random.Seeded(1)))
	if err != nil {
		return false, err
	}
	_, holds, err := c.Form.Unencode(ctx, vec.Rotated(w))
	return holds && err == nil, err
}

// findIdeal takes the gcd of x^n - 1 and the rows of G. That generates the least
// cyclic code that holds c, so c is cyclic if the dimensions agree. With fewer rows
// in H it does the same for the dual.
func findIdeal(ctx context.Context, c *block.Code) (*Form, error) {
	if own, ok := block.Structure[IdealFinder](c); ok {
		if g, found, err := own.FindIdeal(ctx); found || err != nil {
			return &Form{G: g, N: c.N, IsCyclic: true}, err
		}
	}
	if _, compact := block.Structure[block.CompactForm](c); compact && c.K > 0 {
		if holds, err := holdsAShift(ctx, c); !holds {
			return nil, err
		}
	}
	useDual := c.K > c.N-c.K
	build := c.Generator
	if useDual {
		build = c.ParityCheck
	}
	rows, err := build(ctx)
	if err != nil {
		return nil, err
	}
	g := Modulus(c.Field, c.N)
	for i := range rows.Rows() {
		if g, err = poly.GCD(ctx, g, poly.New(rows.Row(i).Clone()), nil); err != nil {
			return nil, err
		}
		if c.N-g.Degree() > rows.Rows() {
			return nil, nil
		}
	}
	p := &Form{G: g, N: c.N, IsCyclic: true}
	if useDual {
		return p.Dual(ctx, nil)
	}
	return p, nil
}

// Dual returns the dual of a cyclic code, which the reciprocal of h generates.
func (p *Form) Dual(ctx context.Context, rec *report.Recorder) (*Form, error) {
	h, err := p.checkPoly(ctx)
	if err != nil {
		return nil, err
	}
	reciprocal := h.Reciprocal()
	rec.Note("The dual of a cyclic code is cyclic, and the reciprocal of the check polynomial generates it.")
	p.explainCheckPoly(h, rec)
	rec.Equation("x^{} h(1/x) = {}", h.Degree(), reciprocal)
	monic := reciprocal.Monic()
	if !reciprocal.Lead().IsOne() {
		rec.Note("Divide by {} to make it monic: ${}$.", h.Field().Value(reciprocal.Lead()), monic)
	}
	return p.WithGenerator(monic), nil
}

// WithGenerator returns the cyclic code with p's length and conventions that a
// divisor of x^n - 1 generates.
func (p *Form) WithGenerator(g poly.Poly) *Form {
	other := &Form{G: g, N: p.N, IsCyclic: true, Options: p.Options}
	if !p.rootFitsLength() {
		other.Root = field.Value{}
	}
	return other
}

// rootFitsLength reports whether the root, if one is set, serves every cyclic code of
// the length. It may not, since a shortened code can happen to be cyclic.
func (p *Form) rootFitsLength() bool {
	simple, _ := splitLength(p.G.Field(), p.N)
	return p.rooted == nil || p.rooted.Order == simple
}

// IsCyclic reports whether the code is linear and holds the cyclic shifts of its words.
func IsCyclic(ctx context.Context, c *block.Code) (bool, error) {
	p, err := FormOf(ctx, c)
	return p != nil && (p.IsCyclic || c.K == 0), err
}

// needPolynomial is FormOf, with a refusal in place of nil.
func needPolynomial(ctx context.Context, c *block.Code, what string) (*Form, error) {
	p, err := FormOf(ctx, c)
	if err == nil && p == nil {
		err = report.Errorf("the code is not cyclic and was not built from a polynomial, so it has no %s", what)
	}
	return p, err
}

// needCyclic is needPolynomial for what only a cyclic code has.
func needCyclic(ctx context.Context, c *block.Code, what string) (*Form, error) {
	p, err := FormOf(ctx, c)
	if err == nil && (p == nil || !p.IsCyclic) {
		err = report.Errorf("the code is not cyclic, so it has no %s", what)
	}
	return p, err
}

// GeneratorPoly returns the polynomial g whose multiples are the codewords.
func GeneratorPoly(ctx context.Context, c *block.Code) (poly.Poly, error) {
	p, err := needPolynomial(ctx, c, "generator polynomial")
	if err != nil {
		return poly.Poly{}, err
	}
	return p.G, nil
}

// CheckPoly returns h = (x^n - 1)/g for a cyclic code, and (x^n - c)/g for a constacyclic one.
func CheckPoly(ctx context.Context, c *block.Code) (poly.Poly, error) {
	if IsTwisted(c) {
		return Of(c).checkPoly(ctx) // the quotient is the same for any constant
	}
	p, err := needCyclic(ctx, c, "check polynomial")
	if err != nil {
		return poly.Poly{}, err
	}
	return p.checkPoly(ctx)
}

// Twist is the structure of a constacyclic code that is not cyclic: g divides x^n less this constant.
type Twist field.Elem

// IsTwisted reports whether the code has a [Twist].
func IsTwisted(c *block.Code) bool {
	_, twisted := block.Structure[Twist](c)
	return twisted
}

// LayoutOf returns the word order and the encoding of a code that was built from a
// polynomial, and whether it was.
func LayoutOf(c *block.Code) (Layout, bool) {
	if Of(c) == nil {
		return Layout{}, false
	}
	return Of(c).Layout, true
}

// Idempotent returns the codeword e with e^2 = e mod x^n - 1 that generates a
// cyclic code. There is one exactly when g and h are coprime.
func Idempotent(ctx context.Context, c *block.Code, rec *report.Recorder) (poly.Poly, error) {
	p, err := needCyclic(ctx, c, "idempotent")
	if err != nil {
		return poly.Poly{}, err
	}
	h, err := p.checkPoly(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	rec.Heading("The idempotent")
	rec.Note("If $s g + t h = 1$, then $e = s g$ is 0 mod $g$ and 1 mod $h$, so $e^2 ≡ e$ mod $x^{} - 1$.", c.N)
	rec.Equation("g(x) = {}", p.G)
	rec.Equation("h(x) = {}", h)
	common, s, _, err := poly.XGCD(ctx, p.G, h, 0, rec)
	if err != nil {
		return poly.Poly{}, err
	}
	if common.Degree() > 0 {
		return poly.Poly{}, report.Errorf("no idempotent generates the code: g and h share the factor %s", Brief(common)).
			Hint("every cyclic code has one when its length is coprime to %s", c.Field.Char())
	}
	e := s.Mul(p.G).Mod(Modulus(c.Field, c.N))
	rec.Equation("e(x) = ({}) g(x) = {}", s, e)
	return e, nil
}
