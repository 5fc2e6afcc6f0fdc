package polys

import (
	"math"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func irreducibleBuiltins() []eval.Builtin {
	const firstFew = "count=k gives only the first k, which works at degrees where the whole list could not be held."
	m, count := param.Int("m"), param.Int("count").Named()
	flag := func(name string) param.Param { return param.Bool(name).Default(false).Named() }
	return []eval.Builtin{{
		Name: "irreducibles", Area: kit.AreaPolynomials, Params: param.List{m, count},
		Summary: "The monic irreducible polynomials of degree m over the current field, by label.",
		Help:    firstFew,
		Example: "GF(2)> irreducibles(4)\n[x^4 + x + 1, x^4 + x^3 + 1, x^4 + x^3 + x^2 + x + 1]\nGF(2)> irreducibles(128, count=1)\n[x^128 + x^7 + x^2 + x + 1]",
		Run:     func(c *eval.Call) (eval.Value, error) { return listIrreducibles(c, irreduciblesArg(c, "m", false)) },
	}, {
		Name: "primitives", Area: kit.AreaPolynomials, Params: param.List{m, count},
		Summary: "The monic primitive polynomials of degree m over the current field, by label.",
		Help:    firstFew,
		Example: "GF(2)> primitives(2) over GF(3)\n[x^2 + x + 2, x^2 + 2x + 2]",
		Run:     func(c *eval.Call) (eval.Value, error) { return listIrreducibles(c, irreduciblesArg(c, "m", true)) },
	}, {
		Name: "count_irreducibles", Area: kit.AreaPolynomials, Params: param.List{m},
		Summary: "The number of monic irreducible polynomials of degree m over the current field.",
		Example: "GF(2)> count_irreducibles(8)\n30",
		Run:     func(c *eval.Call) (eval.Value, error) { return irreduciblesArg(c, "m", false).Count(c.Context()) },
	}, {
		Name: "count_primitives", Area: kit.AreaPolynomials, Params: param.List{m},
		Summary: "The number of monic primitive polynomials of degree m over the current field: phi(q^m - 1)/m.",
		Example: "GF(2)> count_primitives(8)\n16",
		Run:     func(c *eval.Call) (eval.Value, error) { return irreduciblesArg(c, "m", true).Count(c.Context()) },
	}, {
		Name: "random_poly", Area: kit.AreaPolynomials, Params: param.List{param.Int("degree"), flag("monic"), flag("irreducible"), flag("primitive")},
		Summary: "A uniform polynomial of exactly this degree over the current field.",
		Help:    "An irreducible or primitive one is monic.",
		Example: "GF(2)> deg(random_poly(20))\n20\nGF(2)> is_irreducible(random_poly(20, irreducible=true))\ntrue",
		Run:     runRandomPoly,
	}}
}

func irreduciblesArg(c *eval.Call, degree string, primitive bool) poly.Irreducibles {
	return poly.Irreducibles{Field: c.Ground(), Degree: c.IntIn(degree, 1, math.MaxInt), Primitive: primitive}
}

func listIrreducibles(c *eval.Call, set poly.Irreducibles) (eval.Value, error) {
	if c.Has("count") {
		return set.First(c.Context(), c.IntIn("count", 0, limit.Items))
	}
	all, err := set.All(c.Context())
	if tooMany, ok := err.(*report.Error); ok {
		err = tooMany.Hint("%s(%d, count=5) gives the first five, and count_%[1]s(%[2]d) their number", c.Name(), set.Degree)
	}
	return all, err
}

func runRandomPoly(c *eval.Call) (eval.Value, error) {
	if c.Bool("irreducible") || c.Bool("primitive") {
		return irreduciblesArg(c, "degree", c.Bool("primitive")).Random(c.Context(), c.Random())
	}
	f, degree := c.Ground(), c.IntIn("degree", 0, math.MaxInt)
	c.Check("degree", poly.CheckDegree(f, degree))
	p := poly.Random(f, degree, c.Random())
	if c.Bool("monic") {
		p = p.Monic()
	}
	return p, nil
}
