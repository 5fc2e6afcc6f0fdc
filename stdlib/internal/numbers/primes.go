package numbers

import (
	"math"

	"gfrepl/algebra/integer"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func primeBuiltins() []eval.Builtin {
	n := param.List{param.Int("n")}
	return []eval.Builtin{{
		Name: "primes", Area: kit.AreaIntegers, Params: n,
		Summary: "The primes up to and including n.",
		Example: "GF(2)> primes(13)\n[2, 3, 5, 7, 11, 13]",
		Run: func(c *eval.Call) (eval.Value, error) {
			primes, err := integer.Primes(c.Context(), c.IntIn("n", math.MinInt, math.MaxInt))
			c.Check("n", err)
			return primes, c.ReserveItems(len(primes))
		},
	}, {
		Name: "next_prime", Area: kit.AreaIntegers, Params: n,
		Summary: "The least prime that is greater than n.",
		Example: "GF(2)> [next_prime(7), next_prime(2^64) - 2^64]\n[11, 13]",
		Quick:   quickNextPrime,
		Run:     func(c *eval.Call) (eval.Value, error) { return integer.NextPrime(c.Context(), c.BigInt("n")) },
	}, {
		Name: "mobius", Area: kit.AreaIntegers, Params: n,
		Summary: "Möbius's function: 0 if a square above 1 divides n, and otherwise -1 to the number of its primes.",
		Example: "GF(2)> [mobius(n) for n in 1..6]\n[1, -1, -1, 0, -1, 1]",
		Quick:   quickMobius,
		Run:     func(c *eval.Call) (eval.Value, error) { return integer.Mobius(c.Context(), c.BigInt("n")) },
	}, {
		Name: "jacobi", Area: kit.AreaIntegers, Params: param.List{param.Int("a"), param.Int("n")}, Explains: true,
		Summary: "The Jacobi symbol (a/n), for an odd n.",
		Help:    "For a prime n it is Legendre's: 1 if a is a nonzero square mod n, -1 if it is no square, and 0 if n divides a. For other n, 1 does not show that a is a square.",
		Example: "GF(2)> [jacobi(2, 23), jacobi(1001, 9907)]\n[1, -1]",
		Quick:   quickJacobi,
		Run: func(c *eval.Call) (eval.Value, error) {
			return integer.Jacobi(c.Context(), c.BigInt("a"), c.BigInt("n"), c.Rec())
		},
	}}
}
