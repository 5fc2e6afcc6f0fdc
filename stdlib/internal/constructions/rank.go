package constructions

import (
	"gfrepl/algebra/code"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

func rankBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "gabidulin", Area: kit.AreaCodes, Params: param.List{param.Word("points"), param.Int("k")},
		Summary: "The rank-metric code of the values of Σ m_i·x^(q^i), for i < k, at the points.",
		Help: `The points are independent over GF(q), which is the prime field or the field of "over". The rank distance is n - k + 1, and decode corrects any error of rank_weight at most (n - k)/2; its radius= is a rank too.

C.d, weights(C) and the methods "nearest", "syndrome" and "list" keep to Hamming's metric.`,
		Example: `GF(2)> use GF(16)
GF(16)> C = gabidulin([1 a a^2 a^3], 2)
GF(16)> decode(C, encode(C, [a 1]) + [a a a a]).message == [a 1]
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			metric := kit.RankMetric(c, "points")
			return codes.ValueOf(code.Gabidulin(c.Context(), metric.Sub(), c.WordOver("points", metric.Super()), c.Int("k")))
		},
	}, {
		Name: "rank_weight", Area: kit.AreaWords, Params: param.List{param.Word("w")}, Explains: true,
		Summary: `The dimension of the span of the symbols of w, over the prime field or the field of "over".`,
		Help:    "The rank distance between two words is rank_weight(u - v).",
		Example: `GF(2)> use GF(16)
GF(16)> w = [1 a a^4 a^5]
GF(16)> [rank_weight(w), (rank_weight(w) over GF(4))]
[3, 2]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			metric := kit.RankMetric(c, "w")
			return metric.Rank(c.Context(), c.WordOver("w", metric.Super()), c.Rec())
		},
	}}
}
