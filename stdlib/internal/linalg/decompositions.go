package linalg

import (
	"gfrepl/algebra/matrix"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func decompositionBuiltins() []eval.Builtin {
	one := param.List{param.Matrix("M")}
	return []eval.Builtin{{
		Name: "charpoly", Area: kit.AreaWords, Params: one, Explains: true,
		Summary: "The characteristic polynomial det(x I - M) of a square matrix.",
		Help:    "Its roots are the eigenvalues. minpoly(M) is the minimal polynomial, and order(M) the least e with M^e = I.",
		Example: "GF(2)> charpoly(['110'; '011'; '100'])\nx^3 + x + 1\nGF(2)> charpoly([1 2; 3 4]) over GF(7)\nx^2 + 2x + 5",
		Run:     func(c *eval.Call) (eval.Value, error) { return matrix.CharPoly(c.Context(), c.Matrix("M"), c.Rec()) },
	}, {
		Name: "lu", Area: kit.AreaWords, Params: one, Explains: true,
		Summary: "The LU decomposition: a record of P, L and U with P * M = L * U.",
		Help: "L is lower triangular with 1s on its diagonal, and U is in row echelon form. P is a permutation matrix, " +
			"and is the identity unless elimination needs a swap. M may have any shape and rank.",
		Example: "GF(2)> use GF(7)\nGF(7)> r = lu([2 1; 6 5])\nGF(7)> [r.L == [1 0; 3 1], r.U == [2 1; 0 2], r.P == I(2)]\n[true, true, true]",
		Run: func(c *eval.Call) (eval.Value, error) {
			p, l, u, err := matrix.LU(c.Context(), c.Matrix("M"), c.Rec())
			return (&eval.Record{Name: "decomposition"}).Add("P", p).Add("L", l).Add("U", u), err
		},
	}}
}
