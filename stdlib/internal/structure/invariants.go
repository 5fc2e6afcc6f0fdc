package structure

import (
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

func invariantBuiltins() []eval.Builtin {
	aCode := kit.CodeParam("C")
	return []eval.Builtin{{
		Name: "hull", Area: kit.AreaDerived, Params: param.List{aCode, codes.HermitianParam()}, Explains: true,
		Summary: "The code of the words that lie in both C and its dual.",
		Help:    "A code whose hull has dimension 0 has a complementary dual. " + codes.HermitianHelp,
		Example: "GF(2)> hull(hamming(4)).k\n4",
		Run: func(c *eval.Call) (eval.Value, error) {
			return codes.ValueOf(codes.GroundArg(c, "C").Hull(c.Context(), kit.BoolArg(c, "hermitian", false), c.Rec()))
		},
	}, {
		Name: "schur", Area: kit.AreaDerived, Params: param.List{aCode, kit.CodeParam("D").Optional()}, Explains: true,
		Summary: "The span of the symbol-by-symbol products of a word of C and a word of D, or of two words of C.",
		Help:    "The square of a random code has dimension about min(n, k(k + 1)/2), and that of a Reed-Solomon code only 2k - 1.",
		Example: "GF(2)> schur(reed_muller(1, 4)) == reed_muller(2, 4)\ntrue\nGF(2)> schur(rs(15, 4)).k\n7",
		Run: func(c *eval.Call) (eval.Value, error) {
			C := codes.GroundArg(c, "C")
			D := C
			if c.Has("D") {
				D = codes.GroundArg(c, "D")
			}
			return codes.ValueOf(C.Schur(c.Context(), D, c.Rec()))
		},
	}}
}
