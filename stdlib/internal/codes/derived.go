package codes

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func derivedCodeBuiltins() []eval.Builtin {
	oneCode := param.List{kit.CodeParam("C")}
	withPositions := param.List{kit.CodeParam("C"), param.Of("L", "position or list of positions")}
	return []eval.Builtin{{
		Name: "dual", Area: kit.AreaDerived, Params: param.List{kit.CodeParam("C"), HermitianParam()}, Explains: true,
		Summary: "The code of the words orthogonal to every codeword.",
		Help:    HermitianHelp,
		Example: `GF(2)> dual(cyclic(7, 1 + x + x^3)).g
x^4 + x^3 + x^2 + 1`,
		Run: func(c *eval.Call) (eval.Value, error) {
			if kit.BoolArg(c, "hermitian", false) {
				return ValueOf(groundCodeArg(c, "C").HermitianDual(c.Context(), c.Rec()))
			}
			return ValueOf(parentArg(c).Explain(c.Rec()).Dual(c.Context()))
		},
	}, {
		Name: "extend", Area: kit.AreaDerived, Params: oneCode, Explains: true,
		Summary: "The code with a last symbol added that makes the sum of each word 0.",
		Example: `GF(2)> extend(hamming(3)).d
4`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(parentArg(c).Explain(c.Rec()).Extend(c.Context()))
		},
	}, {
		Name: "puncture", Area: kit.AreaDerived, Params: withPositions, Explains: true,
		Summary: "The code with the positions L deleted from every word.",
		Example: `GF(2)> puncture(golay(24), [12]) == golay(23)
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(parentArg(c).Explain(c.Rec()).Puncture(c.Context(), kit.PositionsArg(c, "L")))
		},
	}, {
		Name: "shorten", Area: kit.AreaDerived, Params: withPositions, Explains: true,
		Summary: "The codewords that are 0 at the positions L, with those positions deleted.",
		Help:    "One integer is one position, not a number of them. A code shortened at its highest powers keeps its generator polynomial.",
		Example: `GF(2)> S = shorten(bch(15, t=2), 12..14)
GF(2)> [S.n, S.k, S.t]
[12, 4, 2]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			C := parentArg(c)
			warnOfCount(c, C)
			return ValueOf(C.Explain(c.Rec()).Shorten(c.Context(), kit.PositionsArg(c, "L")))
		},
	}, {
		Name: "interleave", Area: kit.AreaDerived, Params: param.List{kit.CodeParam("C"), param.Int("s")},
		Summary: "The code of s codewords sent a symbol of each in turn.",
		Help:    "Symbol i of word j is at position i·s + j, and g(x) becomes g(x^s). Each word is decoded on its own.",
		Example: `GF(2)> interleave(cyclic(7, 1 + x + x^3), 2).g
x^6 + x^2 + 1`,
		Run: func(c *eval.Call) (eval.Value, error) { return ValueOf(parentArg(c).Interleave(c.Int("s"))) },
	}, {
		Name: "subfield_subcode", Area: kit.AreaDerived, Params: param.List{kit.CodeParam("C"), param.Field("F").Optional()},
		Summary: "The codewords whose symbols lie in the subfield F, or else in the prime field.",
		Example: `GF(2)> subfield_subcode(rs(15, 11)) == bch(15, t=2)
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			C, sub := Arg(c, "C"), c.PrimeGround("C")
			if c.Has("F") {
				sub = c.Field("F")
			}
			return ValueOf(C.SubfieldSubcode(c.Context(), sub))
		},
	}, {
		Name: "even_subcode", Area: kit.AreaDerived, Params: oneCode,
		Summary: "The codewords whose symbols sum to 0: over GF(2), those of even weight.",
		Example: `GF(2)> even_subcode(cyclic(7, 1 + x + x^3)).g
x^4 + x^3 + x^2 + 1`,
		Run: func(c *eval.Call) (eval.Value, error) { return ValueOf(parentArg(c).EvenSubcode(c.Context())) },
	}, {
		Name: "standard_form", Area: kit.AreaDerived, Params: oneCode, Explains: true,
		Summary: "An equivalent code with G = [I | A] and H = [-Aᵀ | I].",
		Help:    "Its position i is position S.permutation[i] of C. Columns move only if they have to.",
		Example: `GF(2)> standard_form(code(['100011'; '101010'; '100110'])).permutation
[0, 2, 3, 1, 4, 5]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(parentArg(c).StandardForm(c.Context(), c.Rec()))
		},
	}, {
		Name: "intersect", Area: kit.AreaDerived, Params: param.List{kit.CodeParam("C"), kit.CodeParam("D")},
		Summary: "The code of the words that are in both C and D.",
		Help:    "C + D is the code of their sums.",
		Example: `GF(2)> codewords(intersect(cyclic(7, 1 + x + x^3), cyclic(7, 1 + x^2 + x^3)))
['0000000', '1111111']`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return ValueOf(parentArg(c).Intersect(c.Context(), Arg(c, "D")))
		},
	}}
}

// parentArg returns the code C, from which another is derived over the same field.
func parentArg(c *eval.Call) *code.Code {
	C := Arg(c, "C")
	kit.WarnOfOwnAlphabet(c, "C", C.Field())
	return C
}

// warnOfCount warns of a position that reads as "shortened by s". Books say that of a
// polynomial code, and mean its s highest powers.
func warnOfCount(c *eval.Call, C *code.Code) {
	layout, fromPolynomial := C.Layout()
	if !fromPolynomial || c.TypedBase(c.Value("L")) != 10 {
		return
	}
	if s := c.Ints("L")[0]; 2 <= s && s < C.Dim() {
		c.Warn("L", func() *report.Error {
			n, k, first := C.Len(), C.Dim(), C.Len()-s
			if layout.HighFirst {
				first = 0
			}
			return report.Errorf("this deletes position %d alone, which leaves length %d; shortening by %[1]d would give a [%[3]d, %d] code", s, n-1, n-s, k-s).
				Hint("write [%d] for that position, or %d..%d for the %[1]d highest powers", s, first, first+s-1)
		})
	}
}
