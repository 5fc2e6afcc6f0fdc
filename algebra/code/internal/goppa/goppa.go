// Package goppa holds the Goppa codes, and Patterson's decoder for the binary ones.
package goppa

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Family is that of [New]. A recipe holds g and the support.
func Family() block.Family {
	return block.Family{
		Name: "Goppa", Kind: "goppa", Shape: block.Shape{Field: true, Words: 2},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return New(ctx, r.Field, poly.New(r.Words[0]), r.Words[1], nil)
		},
	}
}

// New returns the code Γ(L, g) over ground: the words c for which the sum of
// c_i/(x - L_i) is 0 modulo g. The support L and g are over one extension of
// ground. Its H is the rows L_i^j/g(L_i) written over ground, and its G is in
// reduced row echelon form.
//
// Its distance exceeds deg g, or 2·deg g for a binary code whose g has no repeated
// factor. Such a code is decoded by Patterson's method unless another is chosen.
func New(ctx context.Context, ground *field.Field, g poly.Poly, support field.Vec, rec *report.Recorder) (*block.Code, error) {
	if err := checkGoppa(g, support); err != nil {
		return nil, err
	}
	multipliers, err := reciprocalValues(ctx, g, support)
	if err != nil {
		return nil, err
	}
	c, err := alternant.New(ctx, ground, support, multipliers, g.Degree())
	if err != nil {
		return nil, err
	}
	c.Facts = nil
	c.Join(Family(), block.Recipe{Field: ground, Words: []field.Vec{g.Coeffs(), support}})
	c.AddFact("polynomial", "$g(x) = {}$ over {}", g, block.DescribeField(g.Field()))
	c.AddFact("support", "$L = {}$", support)
	if rec != nil {
		if err := explainGoppa(ctx, c, g, rec); err != nil {
			return nil, err
		}
	}
	return c, designGoppa(ctx, c, g, rec)
}

// Parts returns the polynomial and the support that were given to [New]. The
// support is shared, and must not be changed.
func Parts(c *block.Code) (g poly.Poly, support field.Vec, ok bool) {
	if c.Recipe.Kind != Family().Kind {
		return g, support, false
	}
	return poly.New(c.Recipe.Words[0]), c.Recipe.Words[1], true
}

func checkGoppa(g poly.Poly, support field.Vec) error {
	switch {
	case !g.Field().Equal(support.Field()):
		return report.Errorf("the Goppa polynomial is over %s, but the support is in %s", g.Field(), support.Field())
	case g.Degree() < 1:
		return report.Errorf("a Goppa polynomial must have degree at least 1")
	case g.Degree() >= support.Len():
		return report.Errorf("a Goppa polynomial of degree %d leaves only the zero word on a support of %s", g.Degree(), block.Counted(support.Len(), "point")).
			Hint("the support needs more points than the degree: take them from a larger field")
	}
	return nil
}

// reciprocalValues returns 1/g at each point of the support.
func reciprocalValues(ctx context.Context, g poly.Poly, support field.Vec) (field.Vec, error) {
	f := g.Field()
	values, err := poly.Evaluate(ctx, g, support)
	if err != nil {
		return field.Vec{}, err
	}
	if roots := index.Complement(values.Support(), values.Len()); len(roots) > 0 {
		return field.Vec{}, report.Errorf("the support may hold no root of the Goppa polynomial, but %s at position %d is one", f.Value(support.At(roots[0])), roots[0]).
			Hint("goppa(g) alone takes all the elements that are not roots")
	}
	return vec.Inverses(values), nil
}

// designGoppa gives c the checks of the largest multiple of g that is known to
// define the same code.
func designGoppa(ctx context.Context, c *block.Code, g poly.Poly, rec *report.Recorder) error {
	extra, err := wildPart(ctx, g, c.Field)
	if err != nil {
		return err
	}
	rec.Heading("The distance")
	if extra.Degree() == 0 {
		rec.Note("Any {} columns of the first matrix are independent, so $d >= {}$.", g.Degree(), c.Design.Distance)
		return nil
	}
	checks := alternant.Of(c)
	further, err := reciprocalValues(ctx, extra, checks.Points)
	if err != nil {
		return err
	}
	full := g.Mul(extra)
	alternant.Design(c, alternant.NewChecks(checks.Embedding, checks.Points, vec.Times(checks.Multipliers, further), full.Degree()), "the Goppa bound")
	if !c.Field.IsBinary() || extra.Degree() < g.Degree() {
		c.AddFact("syndromes", "those of its multiple ${}$, which gives the same code", full)
		rec.Note("Over {}, a factor of $g$ whose multiplicity is one short of a multiple of {} can be taken once more without changing the code.", c.Field, c.Field.Size())
		rec.Note("So the code is also that of ${}$, and $d >= {}$.", full, c.Design.Distance)
		return nil
	}
	c.AddFact("syndromes", "$S_j = Σ r_i L_i^j/g(L_i)^2$ for $0 <= j < {}$", full.Degree())
	rec.Note("The code is binary and $g$ has no repeated factor, so $g^2$ gives the same code, and $d >= 2·{} + 1 = {}$.", g.Degree(), c.Design.Distance)
	c.Design.Method, c.Design.Decoder = &Patterson, &patterson{code: c, checks: alternant.Of(c), held: c.Form.(*linear.CheckForm), g: g}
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
