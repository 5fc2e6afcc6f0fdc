package polys

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func polynomialBuiltins() []eval.Builtin {
	f, order := param.Poly("f"), param.Choice("order", "low", "high").Default("low").Named()
	return []eval.Builtin{{
		Name: "deg", Area: kit.AreaPolynomials, Params: param.List{f}, Borrows: true,
		Summary: "The degree of a polynomial; -1 for 0.",
		Example: "GF(2)> deg(x^4 + x + 1)\n4",
		Quick:   quickDeg,
		Run:     func(c *eval.Call) (eval.Value, error) { return kit.PolyArg(c, "f").Degree(), nil },
	}, {
		Name: "coeffs", Area: kit.AreaPolynomials, Params: param.List{f, order},
		Summary: `The list of coefficients, constant first unless order="high".`,
		Example: "GF(2)> coeffs(x^3 + x + 1)\n[1, 1, 0, 1]",
		Run: func(c *eval.Call) (eval.Value, error) {
			return c.ToList(asOrdered(c, kit.PolyArg(c, "f").Coeffs()))
		},
	}, {
		Name: "poly", Area: kit.AreaPolynomials, Params: param.List{param.Of("w", "word, list or integer"), order},
		Summary: "The polynomial whose coefficients are a word's symbols, or the base-q digits of a label.",
		Help:    `Symbol i is the coefficient of x^i, unless order="high" puts the highest power first. int(f) is the label.`,
		Example: "GF(2)> poly('1101')\nx^3 + x + 1\nGF(2)> poly('1101', order=\"high\")\nx^3 + x^2 + 1\nGF(2)> poly(0x11b)\nx^8 + x^4 + x^3 + x + 1",
		Run:     runPoly,
	}, {
		Name: "word", Area: kit.AreaPolynomials, Params: param.List{param.Of("f", "polynomial, list or integer"), param.Int("n").Optional(), order},
		Summary: "The word of a polynomial's coefficients, padded with zeros to length n.",
		Help: `Symbol i is the coefficient of x^i, unless order="high" puts the highest power first. An integer is read
as a label, as poly reads it. A list becomes the word of its items, as they stand.`,
		Example: "GF(2)> word(x^3 + x + 1, 7)\n'1101000'\nGF(2)> word(x^3 + x + 1, 7, order=\"high\")\n'0001011'",
		Run:     runWord,
	}, {
		Name: "monic", Area: kit.AreaPolynomials, Params: param.List{f},
		Summary: "A polynomial divided by its leading coefficient.",
		Example: "GF(2)> monic(2x^2 + x + 1) over GF(3)\nx^2 + 2x + 2",
		Run: func(c *eval.Call) (eval.Value, error) {
			if p := kit.PolyArg(c, "f"); !p.IsZero() {
				return poly.Product(c.Context(), p, poly.Constant(p.Field(), p.Field().Inv(p.Lead())))
			}
			return nil, report.Errorf("0 cannot be made monic: it has no leading coefficient")
		},
	}, {
		Name: "reciprocal", Area: kit.AreaPolynomials, Params: param.List{f, param.Int("n").Optional()},
		Summary: "x^n f(1/x), where n is the degree unless given: the coefficients in reverse.",
		Help:    "It need not be monic; monic(reciprocal(h)) generates the dual of a cyclic code.",
		Example: "GF(2)> reciprocal(x^4 + x + 1)\nx^4 + x^3 + 1",
		Run:     runReciprocal,
	}, {
		Name: "derivative", Area: kit.AreaPolynomials, Params: param.List{f},
		Summary: "The formal derivative.",
		Example: "GF(2)> derivative(x^5 + x^4 + x)\nx^4 + 1",
		Run:     func(c *eval.Call) (eval.Value, error) { return kit.PolyArg(c, "f").Derivative(), nil },
	}, {
		Name: "roots", Area: kit.AreaPolynomials, Params: param.List{f}, Explains: true,
		Summary: "The distinct roots of a polynomial, sorted by label.",
		Help:    `They are sought in the larger of its field and the current one, or in the field of "over". factor gives multiplicities.`,
		Example: "GF(2)> roots(x^4 + x + 1)\n[]\nGF(2)> use GF(16)\nGF(16)> roots(x^4 + x + 1)\n[a, a^4, a^2, a^8]",
		Quick:   quickRoots,
		Run:     runRoots,
	}, {
		Name: "interpolate", Area: kit.AreaPolynomials, Params: param.List{param.Word("points"), param.Word("values")}, Explains: true,
		Summary: "The polynomial of least degree that takes the given values at distinct points.",
		Example: "GF(2)> interpolate([1, 2, 3], [2, 5, 3]) over GF(7)\nx^2 + 1",
		Run: func(c *eval.Call) (eval.Value, error) {
			f := c.Ground("points", "values")
			if current := c.Current(); c.Over() == nil && current.Contains(f) {
				f = current // for the labels in a list beside a binary word
			}
			return poly.Lagrange(c.Context(), c.WordOver("points", f), c.WordOver("values", f), c.Rec())
		},
	}, {
		Name: "berlekamp_massey", Area: kit.AreaPolynomials, Params: param.List{param.Word("s"), param.Bool("length").Default(false).Named()}, Explains: true,
		Summary: "The connection polynomial 1 + C_1 x + ... + C_L x^L of the shortest recurrence that generates s.",
		Help: `The recurrence is s_n + C_1 s_(n-1) + ... + C_L s_(n-L) = 0 for n >= L. Of syndromes, C is the error locator.
length=true gives [C, L]: L, the linear complexity, exceeds the degree if s does not start in its cycle.
reciprocal(C, L) is the characteristic polynomial.`,
		Example: "GF(2)> berlekamp_massey('1110100')\nx^3 + x + 1\nGF(2)> berlekamp_massey('0111111', length=true)\n[x + 1, 2]",
		Run: func(c *eval.Call) (eval.Value, error) {
			connection, length, err := poly.BerlekampMassey(c.Context(), c.Word("s"), c.Rec())
			if c.Bool("length") {
				return []any{connection, length}, err
			}
			return connection, err
		},
	}}
}

// asOrdered reverses w if the argument order is "high".
func asOrdered(c *eval.Call, w field.Vec) field.Vec {
	if c.String("order") == "high" {
		return w.Reversed()
	}
	return w
}

func runPoly(c *eval.Call) (eval.Value, error) {
	switch v := c.Value("w").(type) {
	case eval.Poly, field.Value:
		p := c.Poly("w")
		warnOfIdleOrder(c, p, "high", "a polynomial is taken as it is")
		return p, nil
	case int, *big.Int:
		p := labelledPoly(c, "w")
		warnOfIdleOrder(c, p, "low", "a label has its highest power first")
		return p, nil
	case string:
		return nil, c.Blame("w", errTextForWord(v))
	}
	return poly.New(asOrdered(c, c.Word("w"))), nil
}

// warnOfIdleOrder warns if the argument order asks for one that poly has no word to apply to.
func warnOfIdleOrder(c *eval.Call, p poly.Poly, idle, reason string) {
	if c.Has("order") && c.String("order") == idle && !p.Equal(p.Reciprocal()) {
		c.Warn("order", func() *report.Error {
			brief := func(p poly.Poly) string { return c.Brief(eval.Poly{Poly: p, Var: c.Var()}) }
			return report.Errorf("order= is for a word, and %s, so this is %s; with its coefficients reversed it is %s", reason, brief(p), brief(p.Reciprocal())).
				Hint("leave out order= for the first, or write reciprocal(poly(v)) for the second")
		})
	}
}

func errTextForWord(text string) error {
	return report.Errorf("%q is a string, not a word", eval.Clip(text)).Hint("a word has single quotes, as in '1101'; matrix(text)[0] reads one from text")
}

// labelledPoly returns the polynomial whose label is the argument, as int gives it.
func labelledPoly(c *eval.Call, name string) poly.Poly {
	f := c.Ground(name)
	written := f
	if f.Host() != nil {
		written = f.Host()
	}
	p, err := poly.FromLabel(c.Context(), written, c.BigInt(name))
	if err == nil {
		p, err = c.ToPoly(eval.Poly{Poly: p}, f)
	}
	c.Check(name, err)
	if digits, ok := kit.WordDigits(c.Env, c.Value(name), f); ok {
		c.Warn(name, func() *report.Error {
			return report.Errorf("%s is a decimal number, and so the label of %s; the word '%[1]s' has the coefficients of %[3]s", eval.Clip(digits), c.Brief(p), c.Brief(kit.DigitsPoly(digits, f))).
				Hint("write '%s' in quotes for the word, or %s for the label", eval.Clip(digits), eval.Clip(fmt.Sprintf("%#x", c.BigInt(name))))
		})
	}
	return p
}

func runWord(c *eval.Call) (eval.Value, error) {
	var coeffs field.Vec
	switch v := c.Value("f").(type) {
	case eval.Poly:
		coeffs = c.Poly("f").Coeffs()
	case eval.Erased:
		kit.RefuseArguments(c, "a word with erasures", "n", "order")
		return eval.WithErasures(c.Received("f", c.Ground("f"))), nil
	case eval.Residue:
		return nil, c.Blame("f", report.Errorf("a residue is not a polynomial").Hint("word(u.lift, n) takes the polynomial that stands for u"))
	case int, *big.Int:
		coeffs = labelledPoly(c, "f").Coeffs()
	case field.Value:
		return nil, c.Blame("f", report.Errorf("an element has two readings as a word").
			Hint("digits(e) is its coefficients, and word(poly(e), n) is the word of a constant polynomial"))
	case string:
		return nil, c.Blame("f", errTextForWord(v))
	default:
		w := c.Word("f")
		if coeffs = asOrdered(c, w); !c.Has("n") && !coeffs.Equal(w) {
			c.Warn("order", func() *report.Error {
				return report.Errorf("the items of a list stay as they stand, so this is %s, and order= only says at which end to pad; reversed it is %s", c.Brief(w), c.Brief(coeffs)).
					Hint("leave out order= for the first, or write reversed(word(v)) for the second")
			})
		}
	}
	n := max(coeffs.Len(), 1)
	if _, isPoly := c.Value("f").(eval.Poly); !isPoly && !eval.IsInteger(c.Value("f")) {
		n = coeffs.Len()
	}
	if c.Has("n") {
		n = c.IntIn("n", 0, limit.Length)
		c.Check("n", limit.CheckBytes("the word", float64(n), float64(coeffs.Field().Width())))
	}
	if degree := coeffs.Last(); degree >= n {
		return nil, report.Errorf("%s does not fit a word of length %d: its degree is %d", c.Brief(eval.Poly{Poly: poly.New(coeffs), Var: c.Var()}), n, degree).
			Hint("it needs length %d, or reduce it first, as in f mod x^%d - 1", degree+1, max(n, 1))
	}
	return asOrdered(c, coeffs.Resize(n)), nil
}

func runReciprocal(c *eval.Call) (eval.Value, error) {
	p := kit.PolyArg(c, "f")
	if !c.Has("n") {
		return p.Reciprocal(), nil
	}
	n := c.IntIn("n", max(p.Degree(), 0), math.MaxInt)
	c.Check("n", poly.CheckDegree(p.Field(), n))
	return p.Reciprocal().Shift(n - p.Degree()), nil
}

func runRoots(c *eval.Call) (eval.Value, error) {
	f, sought := c.FieldOf("f"), c.Current()
	if sought.Contains(f) {
		f = sought
	}
	if eval.IsInteger(c.Value("f")) {
		kit.PolyArg(c, "f")
	}
	p := c.PolyOver("f", f)
	roots, err := poly.Roots(c.Context(), p)
	if err != nil {
		return nil, err
	}
	explainRoots(c.Rec(), p, roots)
	if c.Over() == nil || f == sought {
		return eval.Elements(f, roots), nil
	}
	// "over" names a subfield, in which the coefficients need not lie.
	embedding, err := c.Embedding(sought, f)
	if err != nil {
		return nil, err
	}
	var inside []field.Elem
	for _, root := range roots {
		if down, ok := embedding.Down(root); ok {
			inside = append(inside, down)
		}
	}
	slices.SortFunc(inside, field.Elem.Cmp)
	return eval.Elements(sought, inside), nil
}

// searchOrder lists the q elements of f as Chien's search meets them: 0, and then the powers of the
// generator. Where those are not all of them, and in a prime field, it lists them by label.
func searchOrder(f *field.Field, q int) []field.Elem {
	all := []field.Elem{{}, field.One()}
	if !f.IsPrime() && !f.Gen().IsZero() {
		for x := f.Gen(); !x.IsOne() && len(all) < q; x = f.Mul(x, f.Gen()) {
			all = append(all, x)
		}
	}
	if len(all) < q {
		all = make([]field.Elem, q)
		for label := range all {
			all[label] = field.Label(uint64(label))
		}
	}
	return all
}

// explainRoots tries every element of a small field, and else only the roots.
func explainRoots(rec *report.Recorder, p poly.Poly, roots []field.Elem) {
	const mostTrials = 256
	if rec == nil {
		return
	}
	f, trials := p.Field(), roots[:min(len(roots), mostTrials)]
	rec.Heading("The roots of {} in {}", p, f)
	if q, small := f.SmallSize(); small && q <= mostTrials {
		trials = searchOrder(f, q)
	} else {
		rec.Note("The roots are those of its gcd with $x^q - x$, which has degree {}.", len(roots))
	}
	if len(trials) > 0 {
		table := rec.Table(report.Math("x"), report.Math("f(x)"), "root")
		for _, x := range trials {
			value := p.Eval(x)
			table.Row(f.Value(x), f.Value(value), value.IsZero())
		}
	}
}
