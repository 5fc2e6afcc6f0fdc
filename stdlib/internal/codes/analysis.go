package codes

import (
	"math"
	"math/big"

	"gfrepl/algebra/bounds"
	"gfrepl/algebra/code"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/shards"
)

func analysisBuiltins() []eval.Builtin {
	aCode, streams := kit.CodeParam("C"), new(shards.Streams)
	alphabet := param.Int("q").Optional()
	return []eval.Builtin{{
		Name: "mindist", Area: kit.AreaOfCode, Params: param.List{aCode, param.Int("trials").Named(), shards.Param()}, Explains: true,
		Summary: "The minimum distance of C, which is also C.d.",
		Help: `Unless the code's structure settles it, it is found by the search of Brouwer and Zimmermann, on all cores.
Ctrl-C stops the search and reports the bounds that it had reached. lightest(C) gives a word of that weight.

With trials=, it only tries so many random information sets, and gives a record: word is the lightest that it met,
upper is the weight of that word, and lower is what is known without a search.

` + shards.Help,
		Example: "GF(2)> mindist(qr(47))\n11\nGF(2)> mindist(qr(71), trials=200).upper\n11",
		Run:     func(c *eval.Call) (eval.Value, error) { return runMindist(c, streams) },
	}, {
		Name: "lightest", Area: kit.AreaOfCode, Params: param.List{aCode}, Explains: true,
		Summary: "A nonzero codeword of least weight; for a nonlinear code, the difference of two closest words.",
		Example: "GF(2)> lightest(bch(15, t=2))\n'100010111000000'",
		Run:     func(c *eval.Call) (eval.Value, error) { return Arg(c, "C").Lightest(c.Context(), c.Rec()) },
	}, {
		Name: "weights", Area: kit.AreaOfCode, Params: param.List{aCode, shards.Param()}, Explains: true,
		Summary: "The weight distribution of C, as the list A_0..A_n.",
		Help:    "It counts the smaller of the code and its dual, about a billion binary words a second on each core. weight_enumerator(C) is the same as a polynomial.\n\n" + shards.Help,
		Example: "GF(2)> weights(hamming(3))\n[1, 0, 0, 7, 7, 0, 0, 1]",
		Run:     runWeights,
	}, {
		Name: "covering_radius", Area: kit.AreaOfCode, Params: param.List{aCode},
		Summary: "The greatest distance from any word to C.",
		Help:    "For a generalised Reed-Solomon code it is n - k, with no search.",
		Example: "GF(2)> covering_radius(bch(15, t=2))\n3",
		Run:     func(c *eval.Call) (eval.Value, error) { return groundCodeArg(c, "C").CoveringRadius(c.Context()) },
	}, {
		Name: "burst_capability", Area: kit.AreaOfCode, Params: param.List{aCode, param.Bool("cyclic").Named()}, Explains: true,
		Summary: "The greatest b for which C corrects every burst of length at most b.",
		Help:    "With cyclic=true a burst may wrap round the end of the word. That is the default when C is cyclic.",
		Example: "GF(2)> burst_capability(cyclic(15, 1 + x + x^2 + x^3 + x^6))\n3",
		Run: func(c *eval.Call) (eval.Value, error) {
			C := Arg(c, "C")
			wrap, err := C.IsCyclic(c.Context())
			if err != nil {
				return nil, err
			}
			return C.Explain(c.Rec()).BurstCapability(c.Context(), kit.BoolArg(c, "cyclic", wrap))
		},
	}, {
		Name: "is_perfect", Area: kit.AreaOfCode, Params: param.List{aCode}, Explains: true,
		Summary: "Whether C meets the Hamming bound: the balls of radius C.t fill the space.",
		Example: "GF(2)> is_perfect(golay(23))\ntrue",
		Run:     codeTest(code.Explained.IsPerfect),
	}, {
		Name: "is_mds", Area: kit.AreaOfCode, Params: param.List{aCode}, Explains: true,
		Summary: "Whether C meets the Singleton bound, d = n - k + 1.",
		Example: "GF(2)> is_mds(rs(7, 3))\ntrue",
		Run:     codeTest(code.Explained.IsMDS),
	}, {
		Name: "ball", Area: kit.AreaCoding, Params: param.List{param.Int("n"), param.Int("r"), alphabet},
		Summary: "The number of words of length n within distance r of a word, over q symbols or the current field.",
		Example: "GF(2)> ball(23, 3)\n2048\nGF(2)> ball(11, 2) over GF(3)\n243",
		Run: func(c *eval.Call) (eval.Value, error) {
			return bounds.Ball(c.Context(), alphabetSize(c), c.IntIn("n", 0, limit.Length), c.IntIn("r", 0, math.MaxInt))
		},
	}, {
		Name: "bounds", Area: kit.AreaCoding, Params: param.List{param.Int("n"), param.Int("d"), alphabet}, Explains: true,
		Summary: "Bounds on the number of words in a code of length n and distance d, over GF(q) or the current field.",
		Help: `No code has more words than hamming, singleton, plotkin, johnson or elias, whose least is upper.
No linear code has more than griesmer. Some code has gilbert words, and some linear code has varshamov;
the greater is gilbert_varshamov, also called lower. lp_bound(n, d) is often less than upper.`,
		Example: "GF(2)> b = bounds(15, 5)\nGF(2)> [b.lower, b.upper]\n[64, 256]",
		Run:     runBounds,
	}, {
		Name: "lp_bound", Area: kit.AreaCoding, Params: param.List{param.Int("n"), param.Int("d"), alphabet}, Explains: true,
		Summary: "Delsarte's bound on the number of words in a code of length n and distance d, over q symbols or the current field.",
		Help: `It is the exact optimum of a linear programme, and may be a fraction: no code has more words than its floor.
For binary codes, an odd d becomes d + 1 at length n + 1, and only even weights are used.`,
		Example: "GF(2)> [lp_bound(13, 5), lp_bound(9, 4), lp_bound(11, 5, 3)]\n[64, 128/5, 729]",
		Run: func(c *eval.Call) (eval.Value, error) {
			return bounds.Delsarte(c.Context(), alphabetSize(c), c.IntIn("n", 1, limit.Length), c.Int("d"), c.Rec())
		},
	}, {
		Name: "krawtchouk", Area: kit.AreaCoding, Params: param.List{param.Int("n"), param.Int("k"), param.Int("i"), alphabet}, Explains: true,
		Summary: "The Krawtchouk polynomial K_k for length n, at i, over q symbols or the current field.",
		Help:    "It is the coefficient of z^k in (1 - z)^i (1 + (q - 1)z)^(n - i).",
		Example: "GF(2)> [krawtchouk(7, k, 4) for k in 0..7]\n[1, -1, -3, 3, 3, -3, -1, 1]\nGF(2)> krawtchouk(4, 2, 1) over GF(3)\n6",
		Run: func(c *eval.Call) (eval.Value, error) {
			n := c.IntIn("n", 0, limit.Length)
			return bounds.Krawtchouk(c.Context(), alphabetSize(c), n, c.IntIn("k", 0, n), c.IntIn("i", 0, n), c.Rec())
		},
	}}
}

// alphabetSize returns the argument q, or the size of the current field.
func alphabetSize(c *eval.Call) *big.Int {
	if !c.Has("q") {
		return c.Current().Size()
	}
	q := c.BigInt("q")
	if over := c.Over(); over != nil && over.Size().Cmp(q) != 0 {
		c.Fail("q", report.Errorf("q = %s contradicts over %s", limit.Brief(q), over.Short()))
	}
	if q.Cmp(big.NewInt(2)) < 0 {
		c.Fail("q", report.Errorf("an alphabet needs at least 2 symbols, not %s", limit.Brief(q)))
	}
	return q
}

func runBounds(c *eval.Call) (eval.Value, error) {
	q := alphabetSize(c)
	if _, m, err := integer.PrimePower(c.Context(), q); err != nil {
		return nil, err
	} else if m == 0 {
		return nil, c.Blame("q", report.Errorf("the bounds on linear codes need a field, and %s is not a power of a prime", limit.Brief(q)))
	}
	s, err := bounds.Derive(c.Context(), q, c.IntIn("n", 1, limit.Length), c.Int("d"), c.Rec())
	if err != nil {
		return nil, err
	}
	c.Rec().Note("Delsarte's bound, from lp_bound({}, {}), is often less.", c.Int("n"), c.Int("d"))
	record := &eval.Record{Name: "set of bounds"}
	record.Add("hamming", s.Hamming).Add("singleton", s.Singleton).Add("plotkin", s.Plotkin).Add("johnson", s.Johnson).Add("elias", s.Elias)
	record.Add("griesmer", s.Griesmer).Add("gilbert", s.Gilbert).Add("varshamov", s.Varshamov)
	record.Members = append(record.Members, eval.Member{Name: "gilbert_varshamov", Value: s.Lower(), Hidden: true})
	return record.Add("lower", s.Lower()).Add("upper", s.Upper()), nil
}
