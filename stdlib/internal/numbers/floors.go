package numbers

import (
	"math"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func floorBuiltins() []eval.Builtin {
	n := param.Int("n")
	return []eval.Builtin{{
		Name: "isqrt", Area: kit.AreaIntegers, Params: param.List{n},
		Summary: "The greatest integer whose square is at most n, whatever the current field.",
		Example: "GF(2)> isqrt(2^54 - 1)\n134217727",
		Quick:   quickSqrt,
		Run:     func(c *eval.Call) (eval.Value, error) { return floorRoot(c, 2) },
	}, {
		Name: "iroot", Area: kit.AreaIntegers, Params: param.List{n, param.Int("k")},
		Summary: "The greatest integer whose k-th power is at most n.",
		Help:    "n may be negative if k is odd.",
		Example: "GF(2)> [iroot(1000, 3), iroot(999, 3), iroot(-9, 3)]\n[10, 9, -3]",
		Quick:   quickRoot,
		Run:     func(c *eval.Call) (eval.Value, error) { return floorRoot(c, c.IntIn("k", 1, math.MaxInt)) },
	}, {
		Name: "ilog", Area: kit.AreaIntegers, Params: param.List{n, param.Int("base")},
		Summary: "The greatest k for which base^k is at most n, whatever the current field.",
		Example: "GF(2)> [ilog(2^49 - 1, 2), ilog(1000, 10)]\n[48, 3]",
		Quick:   quickLog,
		Run: func(c *eval.Call) (eval.Value, error) {
			return integer.Log(atLeast(c, "n", 1), atLeast(c, "base", 2)), nil
		},
	}}
}

// atLeast returns an integer argument of any size that has a least value.
func atLeast(c *eval.Call, name string, least int) *big.Int {
	n := c.BigInt(name)
	if n.Cmp(big.NewInt(int64(least))) < 0 {
		c.Fail(name, report.Errorf("%s of %s must be at least %d, not %s", name, c.Name(), least, c.Brief(n)))
	}
	return n
}

func floorRoot(c *eval.Call, k int) (eval.Value, error) {
	n := c.BigInt("n")
	if n.Sign() >= 0 || k%2 == 0 {
		return integer.Root(c.Context(), atLeast(c, "n", 0), k)
	}
	// For an odd k, floor(root(n)) = -1 - floor(root(-1 - n)).
	root, err := integer.Root(c.Context(), new(big.Int).Not(n), k)
	if err != nil {
		return nil, err
	}
	return root.Not(root), nil
}
