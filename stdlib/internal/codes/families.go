package codes

import (
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func codeFamilyBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "code", Area: kit.AreaCodes,
		Params: slices.Concat(param.List{
			param.Matrix("G").Optional(), param.Matrix("H").Named(), param.Items("words").Named(), param.Poly("g").Named(), param.Int("n").Named(),
			param.Choice("identity", "left", "right").Named(),
		}, rootParams()),
		Summary: "The code with generator matrix G, parity-check matrix H, the given words, or generator polynomial g and length n.",
		Help: `Rows that depend on earlier ones are left out. The G of code(H=H) is in reduced row echelon form, and the H of code(G) is [-Aᵀ | I] for the reduced G = [I | A].

For a book that writes G = [P | I], identity="right" pairs that with H = [I | -Pᵀ], whichever of the two is given. code(G, H=H) keeps both matrices as they are.

The words need not be a subspace. g need not divide x^n - 1; root, order and systematic go with it, as in bch.`,
		Example: `GF(2)> code(['10111'; '01110']).d
3
GF(2)> syndrome(code(['011100'; '101010'; '110001'], identity="right"), '101011')
'110'
GF(2)> is_linear(code(words=['00000', '11100', '00111', '10101']))
false`,
		Run: runCode,
	}, {
		Name: "grs", Area: kit.AreaCodes,
		Params:  param.List{param.Word("points"), param.Int("k"), param.Word("multipliers").Optional(), param.Bool("systematic").Default(false).Named()},
		Summary: "The generalised Reed-Solomon code of the words v_i·m(x_i), for deg m < k.",
		Help:    "The points x_i are distinct and may include 0. The multipliers v_i are 1 unless given. A message is the coefficients of m, constant first; with systematic=true it is the first k symbols of the codeword.",
		Example: `GF(2)> use GF(7)
GF(7)> encode(grs(0..6, 3), [1 0 1])
'1253352'
GF(7)> encode(grs(0..6, 3, systematic=true), [1 6 3])
'1636122'`,
		Run: func(c *eval.Call) (eval.Value, error) {
			f := c.Ground("points", "multipliers")
			points := c.WordOver("points", f)
			build := code.GRS
			if c.Bool("systematic") {
				build = code.SystematicGRS
			}
			return ValueOf(build(c.Context(), points, multipliersArg(c, points), c.Int("k")))
		},
	}, {
		Name: "alternant", Area: kit.AreaCodes,
		Params:  param.List{param.Word("points"), param.Int("r"), param.Word("multipliers").Optional()},
		Summary: "The code over the prime field of the words c with Σ c_i·y_i·x_i^j = 0 for j = 0, ..., r - 1.",
		Help:    "The points x_i and the multipliers y_i, which are 1 unless given, lie in an extension field. The designed distance is r + 1.",
		Example: `GF(2)> use GF(16)
GF(16)> points = [a^i for i in 0..14]
GF(16)> alternant(points, 4, points) == bch(15, t=2)
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			points := c.WordOver("points", c.FieldOf("points", "multipliers"))
			return ValueOf(code.Alternant(c.Context(), c.PrimeGround("points"), points, multipliersArg(c, points), c.Int("r")))
		},
	}, {
		Name: "hamming", Area: kit.AreaCodes, Params: param.List{param.Int("r")},
		Summary: "The Hamming code with r check symbols, of length (q^r - 1)/(q - 1).",
		Help:    "The columns of H start with 1 and are in dictionary order. Over GF(2), column i is i + 1 in binary, with the highest bit on top.",
		Example: `GF(2)> hamming(3).H == ['0001111'; '0110011'; '1010101']
true
GF(2)> hamming(3).n over GF(3)
13`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(code.Hamming(c.Context(), alphabet(c), c.Int("r")))
		},
	}, {
		Name: "simplex", Area: kit.AreaCodes, Params: param.List{param.Int("r")},
		Summary: "The simplex code of dimension r, which is the dual of hamming(r).",
		Example: `GF(2)> simplex(4).d
8`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(code.Simplex(c.Context(), alphabet(c), c.Int("r")))
		},
	}, {
		Name: "golay", Area: kit.AreaCodes, Params: param.List{param.Int("n")},
		Summary: "The ternary Golay code of length 11 or 12, or the binary one of length 23 or 24.",
		Help:    "G is [I | B] for a bordered circulant B, and the odd lengths leave out the first column of B. The cyclic forms are qr(23), and qr(11) over GF(3).",
		Example: `GF(2)> is_self_dual(golay(24))
true`,
		Run: runGolay,
	}, {
		Name: "reed_muller", Area: kit.AreaCodes, Params: param.List{param.Int("r"), param.Int("m")},
		Summary: "The Reed-Muller code of order r and length q^m.",
		Help:    "The rows of G are the monomials 1, x1, ..., xm, x1x2, x1x3, ... Position j is the point whose coordinates are the base-q digits of j, with x1 the lowest.",
		Example: `GF(2)> reed_muller(1, 3).G == ['11111111'; '01010101'; '00110011'; '00001111']
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(code.ReedMuller(c.Context(), alphabet(c), c.Int("r"), c.Int("m")))
		},
	}, {
		Name: "repetition", Area: kit.AreaCodes, Params: param.List{param.Int("n")},
		Summary: "The code of the words of n equal symbols.",
		Example: `GF(2)> codewords(repetition(3))
['000', '111']`,
		Run: func(c *eval.Call) (eval.Value, error) { return ValueOf(code.Repetition(alphabet(c), c.Int("n"))) },
	}, {
		Name: "parity", Area: kit.AreaCodes, Params: param.List{param.Int("n")},
		Summary: "The code of the words of length n whose symbols sum to 0.",
		Example: `GF(2)> encode(parity(4), '100')
'1001'`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(code.Parity(c.Context(), alphabet(c), c.Int("n")))
		},
	}}
}

func runCode(c *eval.Call) (eval.Value, error) {
	var given string
	if c.Has("G") {
		given = c.OneOf("G", "words", "g")
	} else {
		given = c.OneOf("G", "H", "words", "g")
	}
	if given == "g" || given == "words" {
		kit.RefuseArguments(c, "a code that is not given by a matrix", "identity")
	}
	if given == "g" {
		n := lengthArg(c)
		return ValueOf(code.FromPolynomial(c.Context(), n, generatorArg(c, n), rootArgs(c)))
	}
	if _, isPoly := c.Value(given).(eval.Poly); isPoly {
		c.Fail(given, report.Errorf("%s of code must not be a polynomial", given).Hint("code(g=g, n=n) is the code of its multiples"))
	}
	for _, option := range []string{"n", "root", "order", "systematic"} {
		if c.Has(option) {
			c.Fail(option, report.Errorf("%s= goes with a generator polynomial, not with %s", option, given))
		}
	}
	switch {
	case c.Has("G") && c.Has("H"):
		kit.RefuseArguments(c, "a code with both of its matrices", "identity")
		f := c.Ground("G", "H")
		return ValueOf(code.FromMatrices(c.Context(), c.MatrixOver("G", f), c.MatrixOver("H", f)))
	case given == "G":
		rows := c.Matrix("G")
		C, err := fromGenerator(c, rows)
		if err == nil {
			warnOfListedWords(c, rows, C)
			warnOfCheckMatrix(c, C)
		}
		return ValueOf(C, err)
	case given == "H":
		return ValueOf(fromParityCheck(c, c.Matrix("H")))
	}
	f, items := c.Ground("words"), c.Items("words")
	words := make([]field.Vec, len(items))
	for i, item := range items {
		var err error
		words[i], err = c.ToWord(item, f)
		c.Check("words", err)
	}
	return ValueOf(code.FromWords(c.Context(), words))
}

// multipliersArg returns the multipliers, or an empty word if they were left out.
func multipliersArg(c *eval.Call, points field.Vec) field.Vec {
	if !c.Has("multipliers") {
		return field.Vec{}
	}
	return c.WordOver("multipliers", points.Field())
}

func runGolay(c *eval.Call) (eval.Value, error) {
	C, err := code.Golay(c.Int("n"))
	c.Check("n", err)
	if over := c.Over(); over != nil && !over.Equal(C.Field()) {
		return nil, report.Errorf("the Golay code of length %d is over %s, not %s", C.Len(), C.Field(), over.Short())
	}
	return Value{Code: C}, nil
}
