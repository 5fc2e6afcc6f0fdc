// Package quantum is the built-ins for stabiliser codes.
package quantum

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/quantum"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// fromGenerators is the one construction that is not given as HX and HZ.
const fromGenerators = "stabiliser"

const stabilizerHelp = `A generator is a string with I, X, Y or Z for each qubit, or a row (x | z) of a matrix over any field.
The generators must commute, and may be dependent. Phases are ignored.

A quantum code Q has n, k and d. d is exact: the least weight of an operator that commutes with the generators
and is not a stabiliser, of which Q.lightest is one. Ctrl-C stops its search and reports the bound reached.
Q.logical_x and Q.logical_z list its logical operators in pairs, and "XZZXI" in Q asks whether one is a stabiliser.

syndrome(Q, "IXIII") has a bit for each generator, and decode(Q, s) finds a light error with the syndrome s. Given an
error in place of s, it decodes that error's syndrome, and corrected says whether the two differ by a stabiliser.
Over a larger field than GF(2), errors are words (x | z).`

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	const terms = "list of pairs of integers"
	return []eval.Builtin{{
		Name: "stabilizer", Area: kit.AreaCodes, Params: param.List{param.Of("generators", "list of strings, or matrix")}, Explains: true,
		Summary: "The quantum stabiliser code with the given generators.",
		Help:    stabilizerHelp,
		Example: `GF(2)> Q = stabilizer(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
GF(2)> [Q.n, Q.k, Q.d]
[5, 1, 3]
GF(2)> decode(Q, '1000').error
IXIII`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return named(fromGenerators)(quantum.Stabilizer(c.Context(), generatorsArg(c, "generators"), c.Rec()))
		},
	}, {
		Name: "css", Area: kit.AreaCodes, Params: param.List{param.Matrix("HX"), param.Matrix("HZ")}, Explains: true,
		Summary: "The quantum CSS code whose X stabilisers are the rows of HX, and whose Z stabilisers are those of HZ.",
		Help: `It needs HX·HZᵀ = 0. Besides what help(stabilizer) lists it has HX and HZ, and dx and dz, the least weights
of its logical operators of X alone and of Z alone. A syndrome has the bits of HX and then those of HZ,
as one word or as a list of two.`,
		Example: `GF(2)> H = hamming(3).H
GF(2)> Q = css(H, H)
GF(2)> [Q.n, Q.k, Q.d]
[7, 1, 3]
GF(2)> decode(Q, "IIYIIII").corrected
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			hx, hz := matrixArgs(c, "HX", "HZ")
			return named("CSS")(quantum.CSS(c.Context(), hx, hz, c.Rec()))
		},
	}, {
		Name: "hypergraph_product", Area: kit.AreaCodes, Params: param.List{param.Matrix("H1"), param.Matrix("H2")}, Explains: true,
		Summary: "The quantum CSS code with HX = [H1 ⊗ I | I ⊗ H2ᵀ] and HZ = [I ⊗ H2 | -H1ᵀ ⊗ I].",
		Help:    "The checks of two repetition codes give a surface code, and two circulants of 1 + x a toric code. See help(css).",
		Example: `GF(2)> H = [1 1 0; 0 1 1]
GF(2)> Q = hypergraph_product(H, H)
GF(2)> [Q.n, Q.k, Q.d]
[13, 1, 3]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			h1, h2 := matrixArgs(c, "H1", "H2")
			return named("hypergraph product")(quantum.HypergraphProduct(c.Context(), h1, h2, c.Rec()))
		},
	}, {
		Name: "bicycle", Area: kit.AreaCodes, Explains: true,
		Params:  param.List{param.Int("l"), param.Int("m"), param.Of("A", terms), param.Of("B", terms)},
		Summary: "The quantum bivariate bicycle code of length 2lm, with HX = [A | B] and HZ = [Bᵀ | -Aᵀ].",
		Help: `A and B list the exponents [i, j] of their terms x^i y^j, where x = S_l ⊗ I_m, y = I_l ⊗ S_m, and row r of
the shift S has its 1 in column r + 1. It is over the prime field, unless "over" names another. See help(css).`,
		Example: `GF(2)> Q = bicycle(6, 6, [[3, 0], [0, 1], [0, 2]], [[0, 3], [1, 0], [2, 0]])
GF(2)> [Q.n, Q.k, Q.d]
[72, 12, 6]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			l, m := c.IntIn("l", 1, limit.Length), c.IntIn("m", 1, limit.Length)
			return named("bivariate bicycle")(quantum.Bicycle(c.Context(), c.PrimeGround(), l, m, termsArg(c, "A"), termsArg(c, "B"), c.Rec()))
		},
	}}
}

// named returns what makes a value of the result of a construction.
func named(construction string) func(*quantum.Code, error) (eval.Value, error) {
	return func(code *quantum.Code, err error) (eval.Value, error) {
		if err != nil {
			return nil, err
		}
		return Value{code, construction}, nil
	}
}

func matrixArgs(c *eval.Call, first, second string) (a, b *matrix.Matrix) {
	for _, name := range []string{first, second} {
		if kit.Is[kit.Codec](c.Value(name)) {
			c.Fail(name, report.Errorf("%s of %s must be a matrix of checks, not a code", name, c.Name()).Hint("C.H has the checks of a code C"))
		}
	}
	f := c.Ground(first, second)
	return c.MatrixOver(first, f), c.MatrixOver(second, f)
}

func generatorsArg(c *eval.Call, name string) *matrix.Matrix {
	items, _ := c.Value(name).(eval.List)
	if text, isText := c.Value(name).(string); isText {
		c.Fail(name, report.Errorf("the generators go in a list").Hint("write [%s] for just one", c.Brief(text)))
	}
	if !slices.ContainsFunc(items, kit.Is[string]) {
		return c.Matrix(name)
	}
	if f := c.Over(); f != nil && !f.IsBinary() {
		c.Fail(name, report.Errorf("Pauli letters name operators on qubits, which are over GF(2)").Hint("over %s, give a matrix with rows (x | z)", f.Short()))
	}
	rows := make([]field.Vec, len(items))
	for i, item := range items {
		text, isText := item.(string)
		if !isText {
			c.Fail(name, c.Wrong(name))
		}
		var err error
		rows[i], err = quantum.ParsePauli(text)
		if c.Check(name, err); rows[i].Len() != rows[0].Len() {
			c.Fail(name, report.Errorf("generator %d acts on %d qubits, but generator 0 on %d", i, rows[i].Len()/2, rows[0].Len()/2))
		}
	}
	c.Check(name, matrix.CheckSize(field.Binary(), len(rows), rows[0].Len()))
	return matrix.FromRows(field.Binary(), rows[0].Len(), rows)
}

// termsArg takes only lists, since the exponents in a matrix or a word have been reduced into a field.
func termsArg(c *eval.Call, name string) (terms [][2]int) {
	wrong := report.Errorf("%s must list the exponents [i, j] of its terms x^i y^j", name).Hint("x^3 + y + y^2 is [[3, 0], [0, 1], [0, 2]], with commas")
	items, isList := c.Value(name).(eval.List)
	if !isList {
		c.Fail(name, wrong)
	}
	for _, item := range items {
		pair, _ := item.(eval.List)
		if len(pair) != 2 || !eval.IsInteger(pair[0]) || !eval.IsInteger(pair[1]) {
			c.Fail(name, wrong)
		}
		exponents, err := c.ToInts(pair)
		c.Check(name, err)
		terms = append(terms, [2]int(exponents))
	}
	return terms
}
