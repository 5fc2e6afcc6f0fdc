package constructions

import (
	"context"
	"slices"
	"strings"

	"gfrepl/algebra/code"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

func compoundBuiltins() []eval.Builtin {
	twoCodes := param.List{kit.CodeParam("C"), kit.CodeParam("D")}
	return []eval.Builtin{{
		Name: "direct_sum", Area: kit.AreaDerived, Params: twoCodes, Explains: true,
		Summary: "The code of the words (u, v), for u in C and v in D.",
		Help:    "Its distance is the lesser of theirs. Each half is decoded on its own.",
		Example: `GF(2)> S = direct_sum(hamming(3), repetition(5))
GF(2)> [S.n, S.k, S.d]
[12, 5, 3]`,
		Run: fromPair(code.DirectSum),
	}, {
		Name: "plotkin", Area: kit.AreaDerived, Params: twoCodes, Explains: true,
		Summary: "The code of the words (u, u + v), for u in C and v in D.",
		Help:    "Its distance is min(2·C.d, D.d), and it is decoded to half of that through the decoders of C and D.",
		Example: `GF(2)> plotkin(reed_muller(1, 3), reed_muller(0, 3)) == reed_muller(1, 4)
true`,
		Run: fromPair(code.Plotkin),
	}, {
		Name: "product_code", Area: kit.AreaDerived, Params: twoCodes, Explains: true,
		Summary: "The code of the arrays whose columns are in C and whose rows are in D.",
		Help:    "Words and messages are written row by row, so G is kron(C.G, D.G). The distance is C.d·D.d, and generalised minimum distance decoding corrects half of that.",
		Example: `GF(2)> P = product_code(hamming(3), hamming(3))
GF(2)> [P.n, P.k, P.d, P.t]
[49, 16, 9, 4]`,
		Run: fromPair(code.Product),
	}, {
		Name: "concatenate", Area: kit.AreaDerived, Params: param.List{kit.CodeParam("outer"), kit.CodeParam("inner").Lazy()}, Explains: true,
		Summary: "The words of an outer code over GF(q^k), with each symbol encoded by an inner code of dimension k over GF(q).",
		Help: `A symbol is read as its k coordinates, the constant one first, and so is each symbol of a message. The distance is at least the product of the two, and generalised minimum distance decoding corrects half of that.

decode(C, r, method="stages") takes the nearest inner word in each block, and decodes the outer code once. It promises no radius, but corrects far more random errors.`,
		Example: `GF(2)> C = concatenate(rs(15, 5), reed_muller(1, 3))
GF(2)> [C.n, C.k, C.designed]
[120, 20, 44]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return codes.ValueOf(code.Concatenate(c.Context(), codes.Arg(c, "outer"), innerArg(c), c.Rec()))
		},
	}, {
		Name: "construction_x", Area: kit.AreaDerived, Params: param.List{kit.CodeParam("C"), kit.CodeParam("sub"), kit.CodeParam("aux")}, Explains: true,
		Summary: "Each word of C, followed by the word of aux that names its coset of the subcode sub.",
		Help:    "aux has dimension C.k - sub.k. The distance is at least min(sub.d, C.d + aux.d), and it is decoded to half of that. A message is that of the word of C.",
		Example: `GF(2)> X = construction_x(bch(15, 7), bch(15, 5), parity(3))
GF(2)> [X.n, X.k, X.d]
[18, 7, 7]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return codes.ValueOf(code.ConstructionX(c.Context(), partArg(c, "C"), codes.Arg(c, "sub"), codes.Arg(c, "aux"), c.Rec()))
		},
	}, {
		Name: "trace_code", Area: kit.AreaDerived, Params: param.List{kit.CodeParam("C"), param.Field("F").Optional()}, Explains: true,
		Summary: "The traces of the codewords, symbol by symbol, down to the subfield F or else the prime field.",
		Help:    "Its distance is at most that of C. That of a cyclic code is cyclic, with a BCH bound and its decoder.",
		Example: `GF(2)> trace_code(dual(rs(15, 11))) == dual(bch(15, t=2))
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			C, sub := codes.Arg(c, "C"), c.PrimeGround("C")
			if c.Has("F") {
				sub = c.Field("F")
			}
			return codes.ValueOf(C.Trace(c.Context(), sub, c.Rec()))
		},
	}}
}

// partArg returns a code whose field the construction keeps.
func partArg(c *eval.Call, name string) *code.Code {
	C := codes.Arg(c, name)
	kit.WarnOfOwnAlphabet(c, name, C.Field())
	return C
}

func fromPair(build func(context.Context, *code.Code, *code.Code, *report.Recorder) (*code.Code, error)) func(*eval.Call) (eval.Value, error) {
	return func(c *eval.Call) (eval.Value, error) {
		return codes.ValueOf(build(c.Context(), partArg(c, "C"), codes.Arg(c, "D"), c.Rec()))
	}
}

// innerArg evaluates the inner code. A classical family warns that it is over the prime field
// when GF(4) or GF(9) is in use, but here that is plainly meant.
func innerArg(c *eval.Call) *code.Code {
	family, _, _ := strings.Cut(c.Source("inner"), "(")
	if slices.Contains([]string{"hamming", "simplex", "reed_muller", "repetition", "parity"}, family) {
		defer c.SetCaution(c.Caution())
		c.SetCaution(eval.Caution{Silent: true})
	}
	return codes.Arg(c, "inner")
}
