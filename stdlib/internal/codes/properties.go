package codes

import (
	"context"

	"gfrepl/algebra/code"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func codePropertyBuiltins() []eval.Builtin {
	oneCode := param.List{kit.CodeParam("C")}
	withProduct := param.List{kit.CodeParam("C"), HermitianParam()}
	return []eval.Builtin{{
		Name: "codewords", Area: kit.AreaOfCode, Params: oneCode,
		Summary: "The list of all codewords.",
		Help:    "They are in dictionary order of their messages, or as given to code(words=L).",
		Example: `GF(2)> codewords(code(['10111'; '01110']))
['00000', '01110', '10111', '11001']`,
		Run: func(c *eval.Call) (eval.Value, error) { return groundCodeArg(c, "C").Codewords(c.Context()) },
	}, {
		Name: "bch_bound", Area: kit.AreaOfCode, Params: oneCode, Explains: true,
		Summary: "The BCH bound on the distance of a cyclic code.",
		Help:    "It is one more than the longest run of zeros. A run may wrap round, and may have any step coprime to the length. With repeated roots, the bound is applied to each multiplicity.",
		Example: `GF(2)> bch_bound(qr(23))
5`,
		Run: func(c *eval.Call) (eval.Value, error) { return Arg(c, "C").BCHBound(c.Context(), c.Rec()) },
	}, {
		Name: "idempotent", Area: kit.AreaOfCode, Params: oneCode, Explains: true,
		Summary: "The codeword e with e^2 = e mod x^n - 1 that generates a cyclic code.",
		Example: `GF(2)> idempotent(cyclic(7, 1 + x + x^3))
x^4 + x^2 + x`,
		Run: func(c *eval.Call) (eval.Value, error) { return Arg(c, "C").Idempotent(c.Context(), c.Rec()) },
	}, {
		Name: "is_linear", Area: kit.AreaOfCode, Params: oneCode, Explains: true,
		Summary: "Whether the code is a subspace.",
		Example: `GF(2)> is_linear(code(words=['000', '011', '101', '110']))
true`,
		Run: func(c *eval.Call) (eval.Value, error) { return Arg(c, "C").Explain(c.Rec()).IsLinear(c.Context()) },
	}, {
		Name: "is_cyclic", Area: kit.AreaOfCode, Params: oneCode,
		Summary: "Whether the code is linear and holds the cyclic shifts of its words.",
		Help:    "A code that is cyclic has C.g, C.h and C.zeros, however it was given.",
		Example: `GF(2)> is_cyclic(code(['11100'; '01110'; '00111']))
false`,
		Run: func(c *eval.Call) (eval.Value, error) { return Arg(c, "C").IsCyclic(c.Context()) },
	}, {
		Name: "is_self_orthogonal", Area: kit.AreaOfCode, Params: withProduct, Explains: true,
		Summary: "Whether the code lies in its dual.",
		Help:    HermitianHelp,
		Example: `GF(2)> is_self_orthogonal(simplex(3))
true`,
		Run: productTest(code.Explained.IsSelfOrthogonal, code.Explained.IsHermitianSelfOrthogonal),
	}, {
		Name: "is_self_dual", Area: kit.AreaOfCode, Params: withProduct, Explains: true,
		Summary: "Whether the code is its own dual.",
		Help:    HermitianHelp,
		Example: `GF(2)> is_self_dual(extend(hamming(3)))
true`,
		Run: productTest(code.Explained.IsSelfDual, code.Explained.IsHermitianSelfDual),
	}, {
		Name: "is_subcode", Area: kit.AreaOfCode, Params: param.List{kit.CodeParam("C"), kit.CodeParam("D")},
		Summary: "Whether every word of C is in D.",
		Example: `GF(2)> is_subcode(bch(15, t=3), bch(15, t=2))
true`,
		Run: func(c *eval.Call) (eval.Value, error) { return Arg(c, "C").IsSubcode(c.Context(), Arg(c, "D")) },
	}}
}

// codeTest returns the body of a built-in that asks a question of a code.
func codeTest(test func(code.Explained, context.Context) (bool, error)) func(*eval.Call) (eval.Value, error) {
	return func(c *eval.Call) (eval.Value, error) {
		return test(groundCodeArg(c, "C").Explain(c.Rec()), c.Context())
	}
}

// HermitianHelp describes [HermitianParam].
const HermitianHelp = "With hermitian=true, over GF(r^2), the product of u and v is the sum of u_i v_i^r."

// HermitianParam is the option that chooses the Hermitian product.
func HermitianParam() param.Param { return param.Bool("hermitian").Named() }

// productTest is codeTest for a question that depends on the inner product.
func productTest(ordinary, hermitian func(code.Explained, context.Context) (bool, error)) func(*eval.Call) (eval.Value, error) {
	return func(c *eval.Call) (eval.Value, error) {
		if kit.BoolArg(c, "hermitian", false) {
			return codeTest(hermitian)(c)
		}
		return codeTest(ordinary)(c)
	}
}

// GroundArg returns an argument that is a block code, over the field of any "over" that extends its own.
func GroundArg(c *eval.Call, name string) *code.Code { return groundCodeArg(c, name) }
