package linalg

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func matrixBuiltins() []eval.Builtin {
	sides := param.List{param.Int("rows"), param.Int("cols").Optional()}
	return []eval.Builtin{{
		Name: "zeros", Area: kit.AreaWords,
		Params:  sides,
		Summary: "zeros(n) is the zero word of length n, and zeros(rows, cols) the zero matrix.",
		Example: "GF(2)> zeros(5)\n'00000'\nGF(2)> zeros(2, 3) == ['000'; '000']\ntrue",
		Run:     func(c *eval.Call) (eval.Value, error) { return filled(c, func(field.Vec) {}) },
	}, {
		Name: "ones", Area: kit.AreaWords,
		Params:  sides,
		Summary: "ones(n) is the word of n ones, and ones(rows, cols) the matrix of ones.",
		Example: "GF(2)> ones(5)\n'11111'",
		Run:     func(c *eval.Call) (eval.Value, error) { return filled(c, fillWithOnes) },
	}, {
		Name: "I", Area: kit.AreaWords,
		Params:  param.List{param.Int("n")},
		Summary: "The n by n identity matrix.",
		Example: "GF(2)> [I(2) | ['11'; '01']] == ['1011'; '0101']\ntrue",
		Run:     func(c *eval.Call) (eval.Value, error) { return matrix.Identity(c.Current(), sideArg(c, "n")) },
	}, {
		Name: "circulant", Area: kit.AreaWords,
		Params:  param.List{param.Word("w"), param.Int("rows").Optional()},
		Summary: "The matrix whose row i is shift(w, i). It is square unless rows is given.",
		Example: "GF(2)> circulant('110') == ['110'; '011'; '101']\ntrue",
		Run: func(c *eval.Call) (eval.Value, error) {
			w := c.Word("w")
			return matrix.Circulant(w, sideOr(c, "rows", w.Len()))
		},
	}, {
		Name: "vandermonde", Area: kit.AreaWords,
		Params:  param.List{param.Word("points"), param.Int("rows").Optional()},
		Summary: "The matrix with points[j]^i in row i and column j. It is square unless rows is given.",
		Example: "GF(2)> vandermonde([1, 2, 3]) == [1 1 1; 1 2 3; 1 4 2] over GF(7)\ntrue",
		Run: func(c *eval.Call) (eval.Value, error) {
			points := c.Word("points")
			return matrix.Vandermonde(c.Context(), points, sideOr(c, "rows", points.Len()))
		},
	}, {
		Name: "kron", Area: kit.AreaWords,
		Params:  param.List{param.Matrix("A"), param.Matrix("B")},
		Summary: "The Kronecker product: the matrix whose block (i, j) is A[i, j] * B.",
		Help:    "A word counts as one row, and the product of two words is a word.",
		Example: "GF(2)> kron(['10'; '11'], ['10'; '11']) == ['1000'; '1100'; '1010'; '1111']\ntrue\nGF(2)> kron('101', '11')\n'110011'",
		Run:     runKron,
	}, {
		Name: "permutation", Area: kit.AreaWords,
		Params:  param.List{param.Of("to", "list of positions")},
		Summary: "The permutation matrix P whose row i has its 1 in column to[i].",
		Help:    "So w * P moves symbol i of w to position to[i], and row i of P * M is row to[i] of M. permutation(shuffled(0..n-1)) is a random one.",
		Example: "GF(2)> '110' * permutation([1, 2, 0])\n'011'",
		Run: func(c *eval.Call) (eval.Value, error) {
			if eval.IsInteger(c.Value("to")) {
				return nil, c.Blame("to", report.Errorf("permutation takes the list of where each position goes").
					Hint("permutation(shuffled(0..n-1)) is a random n by n permutation matrix"))
			}
			return matrix.Permutation(c.Current(), c.Ints("to"))
		},
	}, {
		Name: "random_matrix", Area: kit.AreaWords,
		Params:  append(sides, param.Bool("invertible").Default(false).Named()),
		Summary: "A uniform matrix, or a uniform invertible one. It is square unless cols is given.",
		Example: "GF(2)> rank(random_matrix(8, 8, invertible=true))\n8",
		Run:     runRandomMatrix,
	}}
}

// sideArg returns a side of a matrix. The constructors check the whole size.
func sideArg(c *eval.Call, name string) int {
	c.Check(name, limit.CheckBig("a side of the matrix", c.BigInt(name), limit.Length))
	return c.IntIn(name, 0, limit.Length)
}

func sideOr(c *eval.Call, name string, absent int) int {
	if !c.Has(name) {
		return absent
	}
	return sideArg(c, name)
}

// filled returns a word, or with cols a matrix, after fill has written each row.
func filled(c *eval.Call, fill func(row field.Vec)) (eval.Value, error) {
	if !c.Has("cols") {
		w := zeroWordArg(c, "rows")
		fill(w)
		return w, nil
	}
	m, err := matrix.New(c.Current(), sideArg(c, "rows"), sideArg(c, "cols"))
	if err != nil {
		return nil, err
	}
	for i := range m.Rows() {
		if i == 0 {
			fill(m.Row(0))
		} else {
			copy(m.Row(i).Words(), m.Row(0).Words())
		}
	}
	return m, nil
}

func fillWithOnes(row field.Vec) {
	for j := range row.Len() {
		row.Set(j, field.One())
	}
}

func runRandomMatrix(c *eval.Call) (eval.Value, error) {
	rows := sideArg(c, "rows")
	cols := sideOr(c, "cols", rows)
	if !c.Bool("invertible") {
		return matrix.Random(c.Context(), c.Current(), rows, cols, c.Random())
	}
	if rows != cols {
		return nil, report.Errorf("only a square matrix is invertible, and this one would be %d x %d", rows, cols)
	}
	m, _, err := matrix.RandomInvertible(c.Context(), c.Current(), rows, c.Random())
	return m, err
}

func runKron(c *eval.Call) (eval.Value, error) {
	f := c.Ground("A", "B")
	product, err := matrix.Kronecker(c.Context(), c.MatrixOver("A", f), c.MatrixOver("B", f))
	if err == nil && kit.Is[field.Vec](c.Value("A")) && kit.Is[field.Vec](c.Value("B")) {
		return product.Row(0), nil
	}
	return product, err
}
