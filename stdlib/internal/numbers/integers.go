package numbers

import (
	"math"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func integerBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "is_prime", Area: kit.AreaIntegers, Params: param.List{param.Int("n")},
		Summary: "Whether n is a prime number.",
		Help:    "The test (Baillie-PSW) is exact below 2^64, and no larger number is known to fool it.",
		Example: "GF(2)> is_prime(2^255 - 19)\ntrue",
		Quick:   quickIsPrime,
		Run:     func(c *eval.Call) (eval.Value, error) { return integer.CheckPrime(c.Context(), c.BigInt("n")) },
	}, {
		Name: "is_prime_power", Area: kit.AreaIntegers, Params: param.List{param.Int("q")},
		Summary: "Whether q is a power of a prime, so that a field has q elements.",
		Example: "GF(2)> [q for q in 1..16 if is_prime_power(q)]\n[2, 3, 4, 5, 7, 8, 9, 11, 13, 16]",
		Quick:   quickIsPrimePower,
		Run: func(c *eval.Call) (eval.Value, error) {
			_, m, err := integer.PrimePower(c.Context(), c.BigInt("q"))
			return m > 0, err
		},
	}, {
		Name: "phi", Area: kit.AreaIntegers, Params: param.List{param.Int("n")},
		Summary: "Euler's function: how many of 1..n are coprime to n.",
		Example: "GF(2)> phi(440)\n160",
		Quick:   quickPhi,
		Run:     func(c *eval.Call) (eval.Value, error) { return integer.Phi(c.Context(), c.BigInt("n")) },
	}, {
		Name: "binomial", Area: kit.AreaIntegers, Params: param.List{param.Int("n"), param.Int("k")},
		Summary: "The number of ways to choose k things from n; 0 unless 0 <= k <= n.",
		Example: "GF(2)> binomial(23, 3)\n1771",
		Quick:   quickBinomial,
		Run:     runBinomial,
	}, {
		Name: "factorial", Area: kit.AreaIntegers, Params: param.List{param.Int("n")},
		Summary: "The product of 1..n.",
		Example: "GF(2)> factorial(10)\n3628800",
		Quick:   quickFactorial,
		Run: func(c *eval.Call) (eval.Value, error) {
			n := c.IntIn("n", 0, math.MaxInt)
			if err := kit.CheckIntegerBits(log2Factorial(n)); err != nil {
				return nil, err
			}
			return integer.Factorial(n), nil
		},
	}, {
		Name: "cosets", Area: kit.AreaIntegers, Params: param.List{param.Int("q"), param.Int("n")}, Explains: true,
		Summary: "The cyclotomic cosets of q mod n, each in the order that multiplying by q generates it.",
		Help:    "For the cosets of a code, see standard_array and syndrome_table.",
		Example: "GF(2)> cosets(2, 15)\n[[0], [1, 2, 4, 8], [3, 6, 12, 9], [5, 10], [7, 14, 13, 11]]",
		Run: func(c *eval.Call) (eval.Value, error) {
			q, n := c.BigInt("q"), c.IntIn("n", 1, limit.Items)
			cosets, err := integer.Cosets(q, n)
			if err == nil {
				warnOfSwappedCosets(c, q, n, len(cosets))
			}
			if err == nil && c.Rec() != nil {
				explainCosets(c.Rec(), q, n, cosets)
			}
			return cosets, err
		},
	}}
}

// warnOfSwappedCosets warns of cosets(15, 2), where the modulus is a small prime and the multiplier is larger.
func warnOfSwappedCosets(c *eval.Call, q *big.Int, n, count int) {
	c.Warn("", func() *report.Error {
		const largestUsual = 9 // of the fields over which courses list cosets
		if c.Named("n") || n < 2 || n > largestUsual || !q.IsInt64() || q.Int64() <= int64(n) || q.Int64() > limit.Items {
			return nil
		}
		isPower := func(m int64) bool {
			is, err := c.Apply(c.Builtins()["is_prime_power"], int(m))
			return err == nil && is == true
		}
		other, err := integer.Cosets(big.NewInt(int64(n)), int(q.Int64()))
		if err != nil || !isPower(int64(n)) || n > 3 && isPower(q.Int64()) {
			return nil
		}
		return report.Errorf("these are the %d cosets of %v mod %d; those of %[3]d mod %[2]v are %[4]d", count, q, n, len(other)).
			Hint("write cosets(%d, %v) for the second, or cosets(%[2]v, n=%[1]d) for the first", n, q)
	})
}

func explainCosets(rec *report.Recorder, q *big.Int, n int, cosets [][]int) {
	rec.Heading("The cyclotomic cosets of {} mod {}", q, n)
	rec.Note("Start from the least number not yet used, and multiply by {} mod {} until it comes back.", q, n)
	table := rec.Table("coset", "size", "it closes since")
	for _, coset := range cosets {
		table.Row(report.Set(coset), len(coset), report.Math("{} · {} ≡ {}", coset[len(coset)-1], q, coset[0]))
	}
}

func log2Factorial(n int) float64 {
	natural, _ := math.Lgamma(float64(n) + 1)
	return natural / math.Ln2
}

func runBinomial(c *eval.Call) (eval.Value, error) {
	n, k := c.BigInt("n"), c.BigInt("k")
	if n.Sign() < 0 {
		return nil, c.Blame("n", report.Errorf("n of binomial must be at least 0, not %s", limit.Brief(n)))
	}
	rest := new(big.Int).Sub(n, k)
	if k.Sign() < 0 || rest.Sign() < 0 {
		return 0, nil
	}
	if rest.Cmp(k) < 0 {
		k = rest
	}
	if k.Sign() == 0 {
		return 1, nil
	}
	// C(n, k) <= (en/k)^k, and C(n, k) <= 2^n.
	terms, _ := k.Float64()
	size, _ := n.Float64()
	if err := kit.CheckIntegerBits(min(size, terms*(math.Log2E+integer.Log2(n)-integer.Log2(k)))); err != nil {
		return nil, err
	}
	return integer.BinomialBig(n, int(terms)), nil
}
