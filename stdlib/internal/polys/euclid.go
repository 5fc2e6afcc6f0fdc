package polys

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

// integerOrPoly is the type of a parameter of the built-ins that serve both.
const integerOrPoly = "integer or polynomial"

func euclidBuiltins() []eval.Builtin {
	f, g := param.Of("f", integerOrPoly), param.Of("g", integerOrPoly)
	several := param.List{param.Of("f", integerOrPoly+", or a list of them"), g.Optional(), param.Of("more", integerOrPoly).Rest()}
	return []eval.Builtin{{
		Name: "gcd", Area: kit.AreaPolynomials, Params: several, Explains: true,
		Summary: "The greatest common divisor of integers, or the monic one of polynomials.",
		Example: "GF(2)> gcd(12, 18)\n6\nGF(2)> gcd(x^7 + 1, x^4 + x^2 + x)\nx^3 + x + 1",
		Quick:   orPolys(quickGCD, quickPolyGCD),
		Run: func(c *eval.Call) (eval.Value, error) {
			return foldEuclidean(c, 0,
				func(a, b *big.Int) (*big.Int, error) { return integer.GCD(c.Context(), a, b, c.Rec()) },
				func(p, q poly.Poly) (poly.Poly, error) { return poly.GCD(c.Context(), p, q, c.Rec()) })
		},
	}, {
		Name: "lcm", Area: kit.AreaPolynomials, Params: several, Explains: true,
		Summary: "The least common multiple of integers, or the monic one of polynomials.",
		Example: "GF(2)> lcm([4, 6, 10])\n60\nGF(2)> lcm(x^2 + 1, x^3 + 1)\nx^4 + x^3 + x + 1",
		Quick:   quickLCM,
		Run:     runLCM,
	}, {
		Name: "xgcd", Area: kit.AreaPolynomials, Params: param.List{f, g, param.Int("stop").Named()}, Explains: true,
		Summary: "[d, s, t], where d = s f + t g is the gcd, by the extended Euclidean algorithm.",
		Help: `For polynomials, stop=k ends at the first remainder of degree below k, counting from g, and does not make
it monic. So xgcd(x^(2t), S, stop=t) solves a key equation.`,
		Example: "GF(2)> xgcd(240, 46)\n[2, -9, 47]\nGF(2)> xgcd(x^4 + x + 1, x^2 + 1)\n[1, x, x^3 + x + 1]\nGF(2)> xgcd(x^6, x^5 + x^2 + 1, stop=3)\n[x^2 + x + 1, ...",
		Quick:   orPolys(quickXGCD, quickPolyXGCD),
		Run:     runXGCD,
	}, {
		Name: "divmod", Area: kit.AreaPolynomials, Params: param.List{f, g}, Explains: true,
		Summary: "[f div g, f mod g], the quotient and remainder of integers or polynomials.",
		Example: "GF(2)> divmod(x^5 + 1, x^3 + x + 1)\n[x^2 + 1, x^2 + x]\nGF(2)> divmod(17, 5)\n[3, 2]",
		Quick:   orPolys(quickDivmod, quickPolyDivmod),
		Run:     func(c *eval.Call) (eval.Value, error) { return divide(c, "f", "g") },
	}, {
		Name: "divides", Area: kit.AreaPolynomials, Params: param.List{g, f}, Explains: true,
		Summary: "Whether g divides f, for integers or polynomials.",
		Example: "GF(2)> divides(x^3 + x + 1, x^7 - 1)\ntrue",
		Quick:   quickDivides,
		Run:     runDivides,
	}}
}

// areIntegers reports whether the arguments are all integers. If not, it ends the
// call unless they can be read as polynomials.
func areIntegers(c *eval.Call, names ...string) bool {
	integers := true
	for _, name := range names {
		_, err := eval.ToBigInt(c.Value(name))
		if err != nil && !kit.Is[eval.Poly](c.Value(name)) && !kit.Is[field.Value](c.Value(name)) {
			c.Fail(name, c.Wrong(name))
		}
		integers = integers && err == nil
	}
	return integers
}

// polyPair returns two polynomials over one field. Over GF(2) it warns of an integer
// that is reduced, which was more likely meant as a label or a word.
func polyPair(c *eval.Call, first, second string) []poly.Poly {
	pair := c.Polys(first, second)
	for _, name := range [...]string{first, second} {
		if pair[0].Field().IsBinary() && eval.IsInteger(c.Value(name)) {
			kit.PolyArg(c, name)
		}
	}
	return pair
}

// foldEuclidean combines two or more arguments, or the items of one list.
func foldEuclidean(c *eval.Call, neutral int, ofIntegers func(a, b *big.Int) (*big.Int, error), ofPolys func(p, q poly.Poly) (poly.Poly, error)) (eval.Value, error) {
	var first eval.Value = neutral
	rest, restName := c.Items("more"), "more"
	switch {
	case !c.Has("g") && (eval.IsNumber(c.Value("f")) || kit.Is[eval.Poly](c.Value("f"))):
		return nil, report.Errorf("%s needs two or more values, or a list of them", c.Name())
	case !c.Has("g"):
		if rest, restName = c.Items("f"), "f"; len(rest) > 1 {
			first, rest = rest[0], rest[1:]
		}
	case areIntegers(c, "f", "g"):
		first, rest = c.BigInt("f"), append(eval.List{c.BigInt("g")}, rest...)
	default:
		pair := polyPair(c, "f", "g")
		first, rest = eval.Poly{Poly: pair[0]}, append(eval.List{eval.Poly{Poly: pair[1]}}, rest...)
	}
	all := append(eval.List{first}, rest...)
	if !slices.ContainsFunc(all, func(v eval.Value) bool { return eval.FieldOver(v) != nil }) {
		return fold(converted(c, restName, all, eval.ToBigInt), ofIntegers)
	}
	return fold(converted(c, restName, all, polyReader(c, restName, c.Ground("f", "g", "more"), c.Var())), ofPolys)
}

// polyReader reads the items of an argument as polynomials over f in one indeterminate.
func polyReader(c *eval.Call, name string, f *field.Field, variable string) func(eval.Value) (poly.Poly, error) {
	return func(v eval.Value) (poly.Poly, error) {
		if p, ok := v.(eval.Poly); ok && p.Var != "" && variable != "" && p.Var != variable {
			// Adding them gives the usual refusal, or passes if one is constant.
			if _, err := c.Operate(lang.Add, eval.Poly{Poly: poly.X(f), Var: variable}, p); err != nil {
				return poly.Poly{}, err
			}
		}
		return c.ToPoly(v, f)
	}
}

// converted returns the items of an argument, each converted.
func converted[T any](c *eval.Call, name string, items eval.List, convert func(eval.Value) (T, error)) []T {
	all := make([]T, len(items))
	for i, item := range items {
		var err error
		all[i], err = convert(item)
		c.Check(name, cmp.Or(err, c.Context().Err()))
	}
	return all
}

func fold[T any](items []T, combine func(a, b T) (T, error)) (_ eval.Value, err error) {
	result := items[0]
	for _, item := range items[1:] {
		if result, err = combine(result, item); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func runLCM(c *eval.Call) (eval.Value, error) {
	const formula = "The lcm is their product over the gcd, {}."
	ctx, rec := c.Context(), c.Rec()
	return foldEuclidean(c, 1, func(a, b *big.Int) (*big.Int, error) {
		multiple := integer.LCM(a, b)
		if rec != nil {
			if _, err := integer.GCD(ctx, a, b, rec); err != nil {
				return nil, err
			}
			rec.Note(formula, multiple)
		}
		return multiple, cmp.Or(ctx.Err(), kit.CheckIntegerBits(float64(multiple.BitLen())))
	}, func(p, q poly.Poly) (poly.Poly, error) {
		multiple, err := poly.LCM(ctx, p, q)
		if rec != nil && err == nil {
			_, err = poly.GCD(ctx, p, q, rec)
			rec.Note(formula, multiple)
		}
		return multiple, err
	})
}

func runXGCD(c *eval.Call) (eval.Value, error) {
	if areIntegers(c, "f", "g") {
		if c.Has("stop") {
			return nil, c.Blame("stop", report.Errorf("stop is a degree, so it needs polynomials"))
		}
		d, s, t, err := integer.XGCD(c.Context(), c.BigInt("f"), c.BigInt("g"), c.Rec())
		return []*big.Int{d, s, t}, err
	}
	pair, stop := polyPair(c, "f", "g"), 0
	if c.Has("stop") {
		stop = c.IntIn("stop", 0, math.MaxInt)
	}
	d, s, t, err := poly.XGCD(c.Context(), pair[0], pair[1], stop, c.Rec())
	return []poly.Poly{d, s, t}, err
}

// divide returns the quotient and remainder of two arguments.
func divide(c *eval.Call, dividend, divisor string) ([]any, error) {
	if !areIntegers(c, dividend, divisor) {
		pair := polyPair(c, dividend, divisor)
		quotient, rest, err := poly.Divide(c.Context(), pair[0], pair[1], c.Rec())
		return []any{quotient, rest}, err
	}
	a, b := eval.Adopt(c.BigInt(dividend), ""), eval.Adopt(c.BigInt(divisor), "")
	quotient, err := c.Operate(lang.Quotient, a, b)
	if err != nil {
		return nil, err
	}
	product, _ := eval.AsInteger(quotient)
	product = new(big.Int).Mul(product, c.BigInt(divisor))
	rest := product.Sub(c.BigInt(dividend), product)
	c.Rec().Equation("{} = {} · {} + {}", a, quotient, b, rest)
	return []any{quotient, rest}, nil
}

func runDivides(c *eval.Call) (eval.Value, error) {
	if areIntegers(c, "g", "f") {
		if c.BigInt("g").Sign() == 0 {
			return c.BigInt("f").Sign() == 0, nil
		}
	} else if pair := polyPair(c, "g", "f"); pair[0].IsZero() {
		return pair[1].IsZero(), nil
	}
	parts, err := divide(c, "f", "g")
	if err != nil {
		return nil, err
	}
	return c.Equal(eval.Adopt(parts[1], ""), 0)
}
