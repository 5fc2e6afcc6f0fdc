package codes

import (
	"math"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// layoutParams are the options of every code that is the multiples of a polynomial.
func layoutParams() param.List {
	return param.List{param.Choice("order", "low", "high").Default("low").Named(), param.Bool("systematic").Default(false).Named()}
}

// rootParams are layoutParams with the element whose powers are the zeros.
func rootParams() param.List {
	return append(param.List{param.Elem("root").Named()}, layoutParams()...)
}

func layoutArgs(c *eval.Call) code.Layout {
	return code.Layout{HighFirst: c.String("order") == "high", Systematic: c.Bool("systematic")}
}

func rootArg(c *eval.Call) code.Options {
	opt := code.Options{Ambient: c.Used()}
	if c.Has("root") {
		opt.Root = c.Elem("root")
	}
	return opt
}

func rootArgs(c *eval.Call) code.Options {
	opt := rootArg(c)
	opt.Layout = layoutArgs(c)
	return opt
}

func lengthArg(c *eval.Call) int { return c.IntIn("n", 1, math.MaxInt) }

const designHelp = `Give the dimension k, the number of errors t, or the designed distance d; a third number, as in (15, 7, 5), must be the d or the t of that n and k. The zeros are the powers of the root from the exponent first. The root comes from the field in use if that has an element of order n, and otherwise from the default splitting field. If its order is more than n, the code is shortened.

order="high" writes words and messages with the highest power first. With systematic=true the message takes the highest powers; otherwise c(x) = m(x)g(x).`

func codeDesignBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "bch", Area: kit.AreaCodes, Params: designParams(), Explains: true,
		Summary: "The BCH code of length n over the prime field, or over F in bch(...) over F.",
		Help:    designHelp + "\n\nA code that exists only shortened, such as bch(40, 28), needs no root=. The designed distance counts all the consecutive zeros from the first, so it can be more than was asked for.",
		Example: `GF(2)> bch(15, t=2).g
x^8 + x^7 + x^6 + x^4 + 1
GF(2)> bch(13, d=5, first=0).k over GF(3)
6`,
		Run: func(c *eval.Call) (eval.Value, error) { return bchArgs(c).run(c) },
	}, {
		Name: "rs", Area: kit.AreaCodes, Params: designParams(), Explains: true,
		Summary: "The Reed-Solomon code of length n over the current field, or over GF(n + 1) if that is too small.",
		Help:    designHelp + "\n\nIf n does not divide q - 1, the root is the primitive element. Standards shorten even where it does: give root=a, or use standard. For a length of q, see grs.",
		Example: `GF(2)> use GF(16)
GF(16)> rs(15, 11).g
x^4 + a^13 x^3 + a^6 x^2 + a^3 x + a^10`,
		Run: func(c *eval.Call) (eval.Value, error) { return reedSolomonArgs(c).run(c) },
	}, {
		Name: "bch_table", Area: kit.AreaCodes,
		Params:  param.List{param.Int("n"), param.Int("first").Default(1).Named(), param.Elem("root").Named()},
		Summary: "Every BCH code of length n, with its dimension, designed distance and generator.",
		Help:    "Each row is a record with k, t, designed, coset (the zeros that it adds) and g. T.k is a column.",
		Example: `GF(2)> bch_table(15).k
[11, 7, 5, 1]`,
		Run: runBCHTable,
	}, {
		Name: "cyclic", Area: kit.AreaCodes, Explains: true,
		Params:  slices.Concat(param.List{param.Int("n"), param.Poly("g").Optional(), param.Items("zeros").Named()}, rootParams()),
		Summary: "The cyclic code of length n with generator g, or with the given zeros.",
		Help:    "g must divide x^n - 1. zeros are exponents of the root, or the elements themselves, and their conjugates are added. That code is over the current field: after use GF(16), write over GF(2) for a binary one. The options are those of bch.",
		Example: `GF(2)> cyclic(7, 1 + x + x^3).h
x^4 + x^2 + x + 1
GF(2)> cyclic(15, zeros=[1, 3]).zeros
[1, 2, 3, 4, 6, 8, 9, 12]`,
		Run: runCyclic,
	}, {
		Name: "cyclic_codes", Area: kit.AreaCodes, Explains: true,
		Params:  slices.Concat(param.List{param.Int("n"), param.Int("k").Optional()}, rootParams()),
		Summary: "All cyclic codes of length n, or those of dimension k.",
		Help:    "They are in order of their generators, from the whole space to the zero code.",
		Example: `GF(2)> [C.g for C in cyclic_codes(7, k=4)]
[x^3 + x + 1, x^3 + x^2 + 1]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			n := lengthArg(c)
			codes, err := code.CyclicCodes(c.Context(), c.Current(), n, dimensionArg(c, n), rootArgs(c), c.Rec())
			return eval.ListOf(codes, func(C *code.Code) eval.Value { return Value{Code: C} }), err
		},
	}, {
		Name: "count_cyclic", Area: kit.AreaCodes, Explains: true,
		Params:  param.List{param.Int("n"), param.Int("k").Optional(), param.Bool("by_dimension").Default(false).Named()},
		Summary: "The number of cyclic codes of length n, or of those with dimension k.",
		Help:    "The zero code and the whole space count. by_dimension=true gives the list of the numbers for k = 0, ..., n.",
		Example: `GF(2)> count_cyclic(90) over GF(3)
10000
GF(2)> count_cyclic(7, by_dimension=true)
[1, 1, 0, 2, 2, 0, 1, 1]`,
		Run: runCountCyclic,
	}, {
		Name: "qr", Area: kit.AreaCodes, Params: append(param.List{param.Int("n")}, layoutParams()...), Explains: true,
		Summary: "The quadratic-residue code of prime length n and dimension (n + 1)/2.",
		Help:    `The size of the field must be a square mod n. For the codes of QR symbols, see standard("qr").`,
		Example: `GF(2)> qr(17).g
x^8 + x^7 + x^6 + x^4 + x^2 + x + 1`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(code.QuadraticResidue(c.Context(), alphabet(c), lengthArg(c), layoutArgs(c), c.Rec()))
		},
	}, {
		Name: "fire", Area: kit.AreaCodes, Params: append(param.List{param.Poly("p"), param.Int("t")}, layoutParams()...), Explains: true,
		Summary: "The Fire code generated by (x^(2t-1) - 1)p, which corrects bursts of length t.",
		Help:    "p is irreducible, has degree at least t, and does not divide x^(2t-1) - 1.",
		Example: `GF(2)> F = fire(x^4 + x + 1, 4)
GF(2)> [F.n, F.k]
[105, 94]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			opt := code.Options{Layout: layoutArgs(c), Ambient: c.Used()}
			return ValueOf(code.Fire(c.Context(), kit.PolyArg(c, "p"), c.Int("t"), opt, c.Rec()))
		},
	}}
}

func runCyclic(c *eval.Call) (eval.Value, error) {
	n := lengthArg(c)
	if c.OneOf("g", "zeros") == "zeros" {
		exponents := zeroExponents(c, n)
		C, err := code.CyclicFromZeros(c.Context(), c.Current(), n, exponents, rootArgs(c), c.Rec())
		if err == nil {
			warnOfLostConjugates(c, C, exponents)
		}
		return ValueOf(C, err)
	}
	C, err := code.Cyclic(c.Context(), n, generatorArg(c, n), rootArgs(c))
	if err == nil {
		err = C.ExplainCyclic(c.Context(), c.Rec())
	}
	return ValueOf(C, err)
}

// zeroExponents reads zeros, which are either all exponents of the root or all powers of it.
func zeroExponents(c *eval.Call, n int) []int {
	items, _ := c.Value("zeros").(eval.List)
	if len(items) == 0 || slices.ContainsFunc(items, func(v eval.Value) bool { _, isElement := v.(field.Value); return !isElement }) {
		return c.Ints("zeros")
	}
	whole, err := code.CyclicFromZeros(c.Context(), c.Current(), n, nil, rootArgs(c), nil)
	c.Check("n", err)
	zeros, err := whole.Zeros(c.Context())
	c.Check("n", err)
	f, exponents := zeros.Root.Field, make([]int, len(items))
	for i, item := range items {
		zero, err := c.ToSymbol(item, f)
		c.Check("zeros", err)
		if !f.Pow(zero, int64(n)).IsOne() {
			c.Fail("zeros", report.Errorf("%s is not a root of x^%d - 1, so it is no zero of a cyclic code of that length", c.Brief(item), n).
				Hint("the zeros are powers of %s", c.Brief(zeros.Root)))
		}
		exponent, err := f.Log(c.Context(), zero, zeros.Root.Elem)
		c.Check("zeros", err)
		exponents[i] = int(exponent.Int64())
	}
	return exponents
}

// dimensionArg returns k, or -1 if it was left out.
func dimensionArg(c *eval.Call, n int) int {
	if !c.Has("k") {
		return -1
	}
	return c.IntIn("k", 0, n)
}

func runCountCyclic(c *eval.Call) (eval.Value, error) {
	n := lengthArg(c)
	if !c.Bool("by_dimension") {
		return code.CountCyclic(c.Context(), c.Current(), n, dimensionArg(c, n), c.Rec())
	}
	c.OneOf("by_dimension", "k")
	return code.CountCyclicByDimension(c.Context(), c.Current(), n, c.Rec())
}
