package linalg

import (
	"fmt"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

func eliminationBuiltins() []eval.Builtin {
	one := param.List{param.Matrix("M")}
	return []eval.Builtin{{
		Name: "rank", Area: kit.AreaWords, Params: one, Explains: true,
		Summary: "The number of independent rows.",
		Example: "GF(2)> rank(['110'; '011'; '101'])\n2\nGF(2)> rank(['110'; '011'; '101']) over GF(3)\n3",
		Quick:   ofMatrix(func(e *eval.Env, m *matrix.Matrix) (eval.Value, error) { return matrix.Rank(e.Context(), m) }),
		Run: func(c *eval.Call) (eval.Value, error) {
			pivots, err := matrix.Pivots(c.Context(), c.Matrix("M"), c.Rec())
			return len(pivots), err
		},
	}, {
		Name: "rref", Area: kit.AreaWords, Params: one, Explains: true,
		Summary: "The reduced row echelon form, with its zero rows last.",
		Example: "GF(2)> rref(['110'; '011'; '101']) == ['101'; '011'; '000']\ntrue",
		Run: func(c *eval.Call) (eval.Value, error) {
			reduced, _, err := matrix.RREF(c.Context(), c.Matrix("M"), c.Rec())
			return reduced, err
		},
	}, {
		Name: "pivots", Area: kit.AreaWords, Params: one, Explains: true,
		Summary: "The pivot columns, from 0: those that do not depend on the columns to their left.",
		Help:    "For a generator matrix they are the first information set.",
		Example: "GF(2)> pivots(['1101'; '1110'])\n[0, 2]",
		Run:     func(c *eval.Call) (eval.Value, error) { return matrix.Pivots(c.Context(), c.Matrix("M"), c.Rec()) },
	}, {
		Name: "det", Area: kit.AreaWords, Params: one, Explains: true,
		Summary: "The determinant of a square matrix.",
		Example: "GF(2)> det([1 2; 3 4]) over GF(7)\n5",
		Quick: ofMatrix(func(e *eval.Env, m *matrix.Matrix) (eval.Value, error) {
			if m.Rows() != m.Cols() {
				return nil, nil
			}
			det, err := matrix.Det(e.Context(), m, nil)
			return m.Field().Value(det), err
		}),
		Run: func(c *eval.Call) (eval.Value, error) {
			m := c.Matrix("M")
			det, err := matrix.Det(c.Context(), m, c.Rec())
			return m.Field().Value(det), err
		},
	}, {
		Name: "nullspace", Area: kit.AreaWords, Params: one, Explains: true,
		Summary: "A matrix whose rows are a basis of the words v with M * v = 0.",
		Help:    "It turns a generator matrix into a parity-check matrix, and back: [I | A] gives [-A.T | I]. For v * M = 0, use M.T.",
		Example: "GF(2)> nullspace(['1011'; '0101']) == ['1010'; '1101']\ntrue",
		Run:     func(c *eval.Call) (eval.Value, error) { return matrix.NullSpace(c.Context(), c.Matrix("M"), c.Rec()) },
	}, {
		Name: "solve", Area: kit.AreaWords, Explains: true,
		Params:  param.List{param.Matrix("M"), param.Word("b"), param.Bool("all").Default(false).Named()},
		Summary: "The word x with M * x = b.",
		Help: "It is an error if there is no such word, or more than one. With all=true the result is a record instead: ok says whether there is any, " +
			"count how many, solution is the one that is 0 in the free positions, and the others differ from it by the combinations of the rows of nullspace. " +
			"For x * M = b, use M.T.",
		Example: `GF(2)> solve([1 2; 3 4], [5 6]) over GF(7)
'31'
GF(2)> solve(['110'; '011'], '10', all=true).count
2`,
		Run: runSolve,
	}}
}

// ofMatrix returns the quick form of a built-in whose only argument is a matrix.
func ofMatrix(run func(e *eval.Env, m *matrix.Matrix) (eval.Value, error)) func(*eval.Env, []eval.Value) (eval.Value, error) {
	return func(e *eval.Env, args []eval.Value) (eval.Value, error) {
		if len(args) == 1 {
			if m, ok := args[0].(*matrix.Matrix); ok {
				return run(e, m)
			}
		}
		return nil, nil
	}
}

func runSolve(c *eval.Call) (eval.Value, error) {
	f := c.Ground("M", "b")
	m := c.MatrixOver("M", f)
	s, err := matrix.Solve(c.Context(), m, c.WordOver("b", f), c.Rec())
	if err != nil {
		return nil, err
	}
	if s.Consistent && len(s.Free) == 0 && !c.Bool("all") {
		return s.X, nil
	}
	rank := m.Cols() - len(s.Free)
	none := report.Errorf("the equations have no solution over %s: M has rank %d, and [M | b] has rank %d", f.Short(), rank, rank+1)
	switch {
	case c.Bool("all") && s.Consistent:
		return allSolutions(c, m, s)
	case c.Bool("all"):
		return (&eval.Record{Name: "solution set"}).Add("ok", false).Add("count", 0).Add("reason", none.Cause).Refuse(none, "solution", "free", "nullspace"), nil
	case !s.Consistent:
		return nil, none.Hint("solve(M, b, all=true).ok tests for a solution without an error")
	}
	return nil, report.Errorf("the equations have %s solutions over %s: M has rank %d, and there are %d unknowns", powerInBrief(f.Size(), len(s.Free)), f.Short(), rank, m.Cols()).
		Hint("solve(M, b, all=true) gives one of them, and the null space that leads to the rest")
}

func allSolutions(c *eval.Call, m *matrix.Matrix, s matrix.Solution) (eval.Value, error) {
	null, err := matrix.NullSpace(c.Context(), m, nil)
	if err != nil {
		return nil, err
	}
	count, err := c.Operate(lang.Power, eval.Adopt(m.Field().Size(), ""), len(s.Free))
	if err != nil {
		return nil, err
	}
	return (&eval.Record{Name: "solution set"}).Add("ok", true).Add("count", count).Add("solution", s.X).Add("free", s.Free).Add("nullspace", null), nil
}

// powerInBrief writes q^n for a message.
func powerInBrief(q *big.Int, n int) string {
	const shortBits = 20
	if n == 1 || q.BitLen()*n <= shortBits {
		return limit.Brief(integer.Pow(q, n))
	}
	if !q.IsUint64() {
		return fmt.Sprintf("q^%d", n)
	}
	return fmt.Sprintf("%v^%d", q, n)
}
