package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Goppa returns the code Γ(L, g) over ground: the words c for which the sum of
// c_i/(x - L_i) is 0 modulo g. The support L and g are over one extension of
// ground. Its H is the rows L_i^j/g(L_i) written over ground, and its G is in
// reduced row echelon form.
//
// Its distance exceeds deg g, or 2·deg g for a binary code whose g has no repeated
// factor. Such a code is decoded by Patterson's method unless another is chosen.
func Goppa(ctx context.Context, ground *field.Field, g poly.Poly, support field.Vec, rec *report.Recorder) (*Code, error) {
	if err := checkGoppa(g, support); err != nil {
		return nil, err
	}
	multipliers, err := reciprocalValues(ctx, g, support)
	if err != nil {
		return nil, err
	}
	c, err := Alternant(ctx, ground, support, multipliers, g.Degree())
	if err != nil {
		return nil, err
	}
	c.family, c.facts = familyGoppa, nil
	c.recipe = Recipe{Kind: kindGoppa, Field: ground, Words: []field.Vec{g.Coeffs(), support}}
	c.addFact("polynomial", "$g(x) = {}$ over {}", g, describeField(g.Field()))
	c.addFact("support", "$L = {}$", support)
	if rec != nil {
		if err := c.explainGoppa(ctx, g, rec); err != nil {
			return nil, err
		}
	}
	return c, c.designGoppa(ctx, g, rec)
}

// GoppaParts returns the polynomial and the support that were given to [Goppa]. The
// support is shared, and must not be changed.
func (c *Code) GoppaParts() (g poly.Poly, support field.Vec, ok bool) {
	if c.recipe.Kind != kindGoppa {
		return g, support, false
	}
	return poly.New(c.recipe.Words[0]), c.recipe.Words[1], true
}

func checkGoppa(g poly.Poly, support field.Vec) error {
	switch {
	case !g.Field().Equal(support.Field()):
		return report.Errorf("the Goppa polynomial is over %s, but the support is in %s", g.Field(), support.Field())
	case g.Degree() < 1:
		return report.Errorf("a Goppa polynomial must have degree at least 1")
	case g.Degree() >= support.Len():
		return report.Errorf("a Goppa polynomial of degree %d leaves only the zero word on a support of %s", g.Degree(), counted(support.Len(), "point")).
			Hint("the support needs more points than the degree: take them from a larger field")
	}
	return nil
}

// reciprocalValues returns 1/g at each point of the support.
func reciprocalValues(ctx context.Context, g poly.Poly, support field.Vec) (field.Vec, error) {
	f := g.Field()
	values, err := evaluateAt(ctx, g, support)
	if err != nil {
		return field.Vec{}, err
	}
	for i := range values.Len() {
		if values.At(i).IsZero() {
			return field.Vec{}, report.Errorf("the support may hold no root of the Goppa polynomial, but %s at position %d is one", f.Value(support.At(i)), i).
				Hint("goppa(g) alone takes all the elements that are not roots")
		}
		values.Set(i, f.Inv(values.At(i)))
	}
	return values, nil
}

// designGoppa gives c the checks of the largest multiple of g that is known to
// define the same code.
func (c *Code) designGoppa(ctx context.Context, g poly.Poly, rec *report.Recorder) error {
	extra, err := wildPart(ctx, g, c.field)
	if err != nil {
		return err
	}
	rec.Heading("The distance")
	if extra.Degree() == 0 {
		rec.Note("Any {} columns of the first matrix are independent, so $d >= {}$.", g.Degree(), c.designed)
		return nil
	}
	checks := c.checks
	further, err := reciprocalValues(ctx, extra, checks.points)
	if err != nil {
		return err
	}
	full := g.Mul(extra)
	c.design(newAlternant(checks.embedding, checks.points, timesEach(checks.multipliers, further), full.Degree()), "the Goppa bound")
	if !c.field.IsBinary() || extra.Degree() < g.Degree() {
		c.addFact("syndromes", "those of its multiple ${}$, which gives the same code", full)
		rec.Note("Over {}, a factor of $g$ whose multiplicity is one short of a multiple of {} can be taken once more without changing the code.", c.field, c.field.Size())
		rec.Note("So the code is also that of ${}$, and $d >= {}$.", full, c.designed)
		return nil
	}
	c.addFact("syndromes", "$S_j = Σ r_i L_i^j/g(L_i)^2$ for $0 <= j < {}$", full.Degree())
	rec.Note("The code is binary and $g$ has no repeated factor, so $g^2$ gives the same code, and $d >= 2·{} + 1 = {}$.", g.Degree(), c.designed)
	c.method, c.native = MethodPatterson, map[Method]decoder{MethodPatterson: &patterson{checks: c.checks, held: c.form.(*checkForm), g: g}}
	return nil
}

// wildPart returns the product of the irreducible factors of g whose multiplicity
// is -1 mod q. Multiplying g by it does not change the code over GF(q), by a
// theorem of Sugiyama, Kasahara, Hirasawa and Namekawa.
func wildPart(ctx context.Context, g poly.Poly, ground *field.Field) (poly.Poly, error) {
	part := poly.One(g.Field())
	q, small := ground.SmallSize()
	if !small || q-1 > g.Degree() {
		return part, nil
	}
	repeated, err := poly.GCD(ctx, g, g.Derivative(), nil)
	if err != nil || repeated.Degree() == 0 && q > 2 {
		return part, err
	}
	if repeated.Degree() == 0 {
		return g, nil
	}
	factors, err := poly.Factor(ctx, g, nil)
	for _, factor := range factors.Factors {
		if factor.Times%q == q-1 {
			part = part.Mul(factor.Poly)
		}
	}
	return part, err
}

// longestGoppaShown is the greatest length at which a working writes out H.
const longestGoppaShown = 64

func (c *Code) explainGoppa(ctx context.Context, g poly.Poly, rec *report.Recorder) error {
	f, checks, held := g.Field(), c.checks, c.form.(*checkForm)
	rec.Heading("The parity checks of the Goppa code")
	rec.Equation("g(x) = {}", g)
	rec.Note("A word $c$ is a codeword when $Σ c_i/(x - L_i) ≡ 0$ mod $g(x)$, that is, when $Σ c_i L_i^j/g(L_i) = 0$ for $0 <= j < {}$.", g.Degree())
	if c.n <= longestGoppaShown {
		table := rec.Table(report.Math("i"), report.Math("L_i"), report.Math("g(L_i)"), report.Math("1/g(L_i)"))
		for i, y := range checks.multipliers.Elems() {
			table.Row(i, f.Value(checks.points.At(i)), f.Value(f.Inv(y)), f.Value(y))
		}
		wide, err := vandermonde(ctx, checks.points, checks.multipliers, g.Degree())
		if err != nil {
			return err
		}
		rec.Equation("(L_i^j/g(L_i)) = {}", wide)
		rec.Note("Write each entry as a column of its coordinates over {}, the constant first.", c.field)
		rec.Equation("H = {}", held.given)
	}
	rec.Note("Over {} that is {} of rank {}, so $k = {} - {} = {}$.", c.field, counted(held.given.Rows(), "check"), c.n-c.k, c.n, c.n-c.k, c.k)
	return nil
}
