package polys

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func factoringBuiltins() []eval.Builtin {
	f := param.Of("f", integerOrPoly)
	return []eval.Builtin{{
		Name: "factor", Area: kit.AreaPolynomials, Params: param.List{f}, Explains: true,
		Summary: "The factorisation of a polynomial into monic irreducibles, or of an integer into primes.",
		Help: `It prints as a product, and is a list of [factor, multiplicity] pairs, by degree and then label. .unit is the
leading coefficient or sign, and .value is what was factored. factor(f) over F factors in an extension field.`,
		Example: "GF(2)> factor(x^7 - 1)\n(x + 1)(x^3 + x + 1)(x^3 + x^2 + 1)\nGF(2)> factor(x^6 - 1)[1]\n[x^2 + x + 1, 2]\n" +
			"GF(2)> factor(x^2 + x + 1) over GF(4)\n(x + a)(x + a^2)",
		Quick: quickFactor,
		Run:   func(c *eval.Call) (eval.Value, error) { return factorArg(c) },
	}, {
		Name: "factors", Area: kit.AreaPolynomials, Params: param.List{f}, Explains: true,
		Summary: "The distinct monic irreducible factors of a polynomial, or the primes of an integer.",
		Example: "GF(2)> factors(x^6 - 1)\n[x + 1, x^2 + x + 1]\nGF(2)> factors(360)\n[2, 3, 5]",
		Quick:   quickFactors,
		Run: func(c *eval.Call) (eval.Value, error) {
			factored, err := factorArg(c)
			return eval.ListOf(factored.powers, func(p factorPower) eval.Value { return p.base }), err
		},
	}, {
		Name: "divisors", Area: kit.AreaPolynomials, Params: param.List{f},
		Summary: "The monic divisors of a polynomial by degree and then label, or the positive divisors of an integer.",
		Example: "GF(2)> divisors(x^3 - 1)\n[1, x + 1, x^2 + x + 1, x^3 + 1]\nGF(2)> divisors(15)\n[1, 3, 5, 15]",
		Quick:   quickDivisors,
		Run: func(c *eval.Call) (eval.Value, error) {
			if areIntegers(c, "f") {
				return integer.Divisors(c.Context(), c.BigInt("f"))
			}
			return poly.Divisors(c.Context(), c.Poly("f"))
		},
	}, {
		Name: "order", Area: kit.AreaPolynomials, Explains: true,
		Params:  param.List{param.Of("q", "element, polynomial, residue, matrix or integer"), param.Of("n", integerOrPoly).Optional()},
		Summary: "The multiplicative order of an element, an invertible matrix or q mod n; of a polynomial f, the least e with f dividing x^e - 1.",
		Help:    "The polynomial may be reducible, but its constant term must not be 0. q and n are both integers or both polynomials.",
		Example: "GF(2)> order(2, 23)\n11\nGF(2)> order(x^4 + x^3 + x^2 + x + 1)\n5\nGF(2)> order(['01'; '11'])\n3\nGF(2)> use GF(16)\nGF(16)> order(a^6)\n5",
		Quick:   quickOrder,
		Run:     runOrder,
	}, {
		Name: "is_irreducible", Area: kit.AreaPolynomials, Params: param.List{param.Poly("f")}, Explains: true,
		Summary: "Whether a polynomial has degree 1 or more and no factor of lower degree but constants.",
		Example: "GF(2)> is_irreducible(x^4 + x + 1)\ntrue\nGF(2)> is_irreducible(x^4 + x + 1) over GF(4)\nfalse",
		Run: func(c *eval.Call) (eval.Value, error) {
			return poly.IsIrreducible(c.Context(), kit.PolyArg(c, "f"), c.Rec())
		},
	}, {
		Name: "is_primitive", Area: kit.AreaPolynomials, Params: param.List{param.Of("f", "polynomial or element")}, Explains: true,
		Summary: "Whether an element has order q - 1, or a polynomial of degree m is irreducible of order q^m - 1.",
		Example: "GF(2)> is_primitive(x^4 + x^3 + x^2 + x + 1)\nfalse\nGF(2)> is_primitive(3) over GF(7)\ntrue",
		Run: func(c *eval.Call) (eval.Value, error) {
			if _, isPoly := c.Value("f").(eval.Poly); isPoly {
				return poly.IsPrimitive(c.Context(), c.Poly("f"), c.Rec())
			}
			x := unitArg(c, "f", `name the field, as in "is_primitive(3) over GF(7)"; poly(n) is the polynomial with label n`)
			return x.Field.IsPrimitive(c.Context(), x.Elem, c.Rec())
		},
	}}
}

// unitArg returns an element. It refuses an integer that the starting field, GF(2),
// would silently reduce.
func unitArg(c *eval.Call, name, hint string) field.Value {
	switch n, isInteger := eval.AsInteger(c.Value(name)); {
	case isInteger && n.BitLen() > 1 && c.Over() == nil && c.Current().IsBinary():
		c.Fail(name, report.Errorf("%s is not an element of GF(2), the current field", c.Brief(n)).Hint("%s", hint))
	case !isInteger && !kit.Is[field.Value](c.Value(name)):
		c.Fail(name, c.Wrong(name))
	}
	if over := c.Over(); over != nil {
		return over.Value(c.ElemOver(name, over))
	}
	return c.Elem(name)
}

func runOrder(c *eval.Call) (eval.Value, error) {
	ctx, rec := c.Context(), c.Rec()
	if c.Has("n") {
		if areIntegers(c, "q", "n") {
			return integer.Order(ctx, c.BigInt("q"), c.BigInt("n"), rec)
		}
		if _, isPoly := c.Value("n").(eval.Poly); !isPoly {
			return nil, c.Blame("n", report.Errorf("order(q, n) takes two integers or two polynomials").Hint("order(e) is the order of an element"))
		}
		pair := polyPair(c, "q", "n")
		return poly.OrderMod(ctx, pair[0], pair[1], rec)
	}
	switch v := c.Value("q").(type) {
	case eval.Poly:
		p := c.Poly("q")
		return poly.OrderMod(ctx, poly.X(p.Field()), p, rec)
	case eval.Residue:
		modulus, err := c.Attr(v.Ring, "modulus")
		if err != nil {
			return nil, err
		}
		return c.Apply(c.Builtins()["order"], v.Least, modulus)
	case *matrix.Matrix, eval.List:
		return matrix.Order(ctx, c.Matrix("q"), rec)
	case *field.Field:
		return nil, c.Blame("q", report.Errorf("order is the multiplicative order of an element, and this is a field").Hint("F.q is the number of elements of F"))
	}
	x := unitArg(c, "q", `order(q, n) is the order of q mod n`)
	return x.Field.Order(ctx, x.Elem, rec)
}

// factorisation is the value of factor.
type factorisation struct {
	value, unit eval.Value
	powers      []factorPower
}

type factorPower struct {
	base  eval.Value
	times int
}

// factorArg factors the argument f.
func factorArg(c *eval.Call) (factorisation, error) {
	if areIntegers(c, "f") {
		n := c.BigInt("f")
		powers, err := integer.Factor(c.Context(), n)
		result := factorisation{value: eval.Adopt(n, ""), unit: n.Sign()}
		for _, power := range powers {
			result.powers = append(result.powers, factorPower{eval.Adopt(power.Prime, ""), power.Times})
		}
		return result, err
	}
	p, variable := c.Poly("f"), c.Var()
	factored, err := factorPoly(c, p)
	result := factorisation{eval.Poly{Poly: p, Var: variable}, p.Field().Value(factored.Unit), make([]factorPower, len(factored.Factors))}
	for i, power := range factored.Factors {
		result.powers[i] = factorPower{eval.Poly{Poly: power.Poly, Var: variable}, power.Times}
	}
	return result, err
}

// factorPoly explains x^n - 1 as textbooks do, through its splitting field.
func factorPoly(c *eval.Call, p poly.Poly) (poly.Factorization, error) {
	f, n := p.Field(), p.Degree()
	if c.Rec() != nil && n > 0 && p.Add(poly.One(f)).Equal(poly.Monomial(f, field.One(), n)) {
		return galois.FactorUnity(c.Context(), f, n, c.Used(), c.Rec())
	}
	return poly.Factor(c.Context(), p, c.Rec())
}

// Kind returns "factorisation".
func (factorisation) Kind() string { return "factorisation" }

// Show returns the product.
func (f factorisation) Show(e *eval.Env) any {
	product := display.Product{Unit: f.unit, Factors: make([]display.Power, len(f.powers))}
	for i, power := range f.powers {
		product.Factors[i] = display.Power{Base: e.Tree(power.base), Times: power.times}
	}
	return product
}

// Field returns the field of a polynomial's factors, or nil for an integer's.
func (f factorisation) Field() *field.Field { return eval.FieldOver(f.value) }

// Len returns the number of distinct factors.
func (f factorisation) Len() int { return len(f.powers) }

// At returns a factor and its multiplicity.
func (f factorisation) At(i int) eval.Value { return eval.List{f.powers[i].base, f.powers[i].times} }

// Attr returns the unit, or the value that was factored.
func (f factorisation) Attr(_ *eval.Env, name string) (eval.Value, error) {
	return map[string]eval.Value{"unit": f.unit, "value": f.value}[name], nil
}

// AttrNames lists the attributes.
func (factorisation) AttrNames() []string { return []string{"unit", "value"} }

// Equal compares with another factorisation, or with a list of pairs.
func (f factorisation) Equal(e *eval.Env, other eval.Value) (bool, error) {
	switch other := other.(type) {
	case eval.List:
	case factorisation:
		if (f.Field() == nil) != (other.Field() == nil) {
			return false, report.Errorf("the factorisations of an integer and of a polynomial cannot be compared")
		}
		if same, err := e.Equal(f.value, other.value); !same || err != nil {
			return false, err
		}
		return f.Len() == other.Len(), nil // over a larger field it may split further
	case eval.Poly, int, *big.Int:
		return false, report.Errorf("a factorisation cannot be compared with %s", eval.Describe(other)).
			Hint("compare factors(f) with a list of the factors, or factor(f) with factor(g)")
	default:
		return false, eval.Unlike(f, other)
	}
	pairs, err := e.ToList(f)
	if err != nil {
		return false, err
	}
	return e.Equal(pairs, other)
}

// WrittenOver returns the same factorisation over an equal field with another notation.
func (f factorisation) WrittenOver(written *field.Field) eval.Value {
	rewrite := func(v eval.Value) eval.Value {
		p := v.(eval.Poly)
		return eval.Poly{Poly: poly.New(p.Coeffs().Over(written)), Var: p.Var}
	}
	result := factorisation{rewrite(f.value), written.Value(f.unit.(field.Value).Elem), make([]factorPower, len(f.powers))}
	for i, power := range f.powers {
		result.powers[i] = factorPower{rewrite(power.base), power.times}
	}
	return result
}

// Product returns what was factored.
func (f factorisation) Product() eval.Value { return f.value }
