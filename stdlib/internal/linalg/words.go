package linalg

import (
	"math/big"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func wordBuiltins() []eval.Builtin {
	const wordOrPoly = "word or polynomial"
	return []eval.Builtin{{
		Name: "weight", Area: kit.AreaWords, IsPrimitive: true,
		Params:  param.List{param.Of("w", "word, polynomial or matrix")},
		Summary: "The Hamming weight: how many symbols are not 0.",
		Example: "GF(2)> weight('1101000')\n3\nGF(2)> weight(x^5 + 1)\n2",
		Run:     runWeight,
	}, {
		Name: "distance", Area: kit.AreaWords,
		Params:  param.List{param.Of("u", wordOrPoly), param.Of("v", wordOrPoly)},
		Summary: "The Hamming distance: in how many positions two words differ.",
		Example: "GF(2)> distance('1101000', '0110100')\n4",
		Run:     runDistance,
	}, {
		Name: "support", Area: kit.AreaWords,
		Params:  param.List{param.Of("w", wordOrPoly)},
		Summary: "The positions, from 0, of the symbols that are not 0.",
		Example: "GF(2)> support('1101000')\n[0, 1, 3]",
		Run: func(c *eval.Call) (eval.Value, error) {
			w := wordOrCoeffs(c, "w")
			if err := eval.CheckItems(w.Weight()); err != nil {
				return nil, err
			}
			return w.Support(), nil
		},
	}, {
		Name: "shift", Area: kit.AreaWords,
		Params:  param.List{param.Word("w"), param.Int("k").Default(1)},
		Summary: "The cyclic shift k places to the right, which multiplies by x^k modulo x^n - 1.",
		Help:    "A negative k shifts to the left.",
		Example: "GF(2)> shift('1101000')\n'0110100'\nGF(2)> shift('1101000', -1)\n'1010001'",
		Run:     runShift,
	}, {
		Name: "burst_length", Area: kit.AreaWords,
		Params:  param.List{param.Of("w", wordOrPoly), param.Bool("cyclic").Default(true).Named()},
		Summary: "The length of the shortest run of positions that holds every nonzero symbol.",
		Help:    "The run may wrap around the end of a word, unless cyclic=false. A polynomial has no end to wrap around.",
		Example: "GF(2)> burst_length('011000001')\n4\nGF(2)> burst_length('011000001', cyclic=false)\n8",
		Run: func(c *eval.Call) (eval.Value, error) {
			_, isPoly := c.Value("w").(eval.Poly)
			return burstLength(wordOrCoeffs(c, "w"), c.Bool("cyclic") && !isPoly), nil
		},
	}, {
		Name: "dot", Area: kit.AreaWords,
		Params:  param.List{param.Word("u"), param.Word("v")},
		Summary: "The inner product: the sum of u[i]·v[i], in the words' field.",
		Example: "GF(2)> dot('1101', '1011')\n0\nGF(2)> dot([1 2 3], [4 5 6]) over GF(7)\n4",
		Run: func(c *eval.Call) (eval.Value, error) {
			u, v := wordPair(c)
			sum, err := c.Dot(u, v)
			return u.Field().Value(sum), err
		},
	}, {
		Name: "walsh", Area: kit.AreaWords,
		Params:  param.List{param.Of("values", "binary word or list of integers")},
		Summary: "The Walsh-Hadamard transform, as a list of integers.",
		Help: "Entry u is the sum of (-1)^(u·x)·values[x], where u·x counts the bits that u and x share; the length is a power of 2. " +
			"A binary word stands for its signs, 1 for 0 and -1 for 1. A list of integers is taken as it is.",
		Example: "GF(2)> walsh('01010111')\n[-2, 6, 2, 2, 2, 2, -2, -2]\nGF(2)> walsh([0, 1, 0, 0])\n[1, -1, 1, -1]",
		Run:     runWalsh,
	}, {
		Name: "hadamard", Area: kit.AreaWords,
		Params:  param.List{param.Int("n")},
		Summary: "Sylvester's Hadamard matrix of order n, a power of 2, as a list of rows of 1 and -1.",
		Example: "GF(2)> hadamard(2)\n[[1, 1], [1, -1]]",
		Run:     runHadamard,
	}, {
		Name: "random_word", Area: kit.AreaWords,
		Params:  param.List{param.Int("n"), param.Int("weight").Optional()},
		Summary: "A uniform word of length n, or a uniform one of exactly the given weight.",
		Example: "GF(2)> weight(random_word(100, weight=7))\n7",
		Run:     runRandomWord,
	}}
}

// wordOrCoeffs returns a word, or the coefficients of a polynomial.
func wordOrCoeffs(c *eval.Call, name string) field.Vec {
	if _, ok := c.Value(name).(eval.Poly); ok {
		return c.Poly(name).Coeffs()
	}
	return c.Word(name)
}

// wordPair returns the arguments u and v, which have one length and one field.
func wordPair(c *eval.Call) (u, v field.Vec) {
	f := c.Ground("u", "v")
	if u, v = c.WordOver("u", f), c.WordOver("v", f); u.Len() != v.Len() {
		c.Fail("v", report.Errorf("%s needs words of one length, and these have lengths %d and %d", c.Name(), u.Len(), v.Len()))
	}
	return u, v
}

// zeroWordArg returns the zero word over the current field whose length is an argument.
func zeroWordArg(c *eval.Call, name string) field.Vec {
	c.Check(name, limit.CheckBig("the length of the word", c.BigInt(name), limit.Length))
	f, n := c.Current(), c.IntIn(name, 0, limit.Length)
	c.Check(name, limit.CheckBytes("the word", float64(n), float64(f.Width())))
	return f.NewVec(n)
}

func runWeight(c *eval.Call) (eval.Value, error) {
	m, ok := c.Value("w").(*matrix.Matrix)
	if !ok {
		return wordOrCoeffs(c, "w").Weight(), nil
	}
	var total int64
	for i := range m.Rows() {
		total += int64(m.Row(i).Weight())
	}
	return total, nil
}

func runDistance(c *eval.Call) (eval.Value, error) {
	_, first := c.Value("u").(eval.Poly)
	if _, second := c.Value("v").(eval.Poly); first || second {
		p := c.Polys("u", "v")
		return p[0].Sub(p[1]).Coeffs().Weight(), nil
	}
	u, v := wordPair(c)
	return u.Minus(v).Weight(), nil
}

func runShift(c *eval.Call) (eval.Value, error) {
	if _, ok := c.Value("w").(eval.Poly); ok {
		return nil, c.Blame("w", report.Errorf("a cyclic shift needs a length, and a polynomial has none").
			Hint("write shift(word(f, n), k), or x^k f mod x^n - 1"))
	}
	w, erasures := c.Received("w", c.Ground("w"))
	n := w.Len()
	k := int(new(big.Int).Mod(c.BigInt("k"), big.NewInt(int64(max(n, 1)))).Int64())
	moved := make([]int, len(erasures))
	for i, position := range erasures {
		moved[i] = (position + k) % n
	}
	slices.Sort(moved)
	return eval.WithErasures(field.Concat(w.Slice(n-k, n), w.Slice(0, n-k)), moved), nil
}

// burstLength is the length of w less its longest run of zeros, which must be
// the one around its ends unless cyclic.
func burstLength(w field.Vec, cyclic bool) int {
	last := w.Last()
	if last < 0 {
		return 0
	}
	longest, previous := 0, last-w.Len()
	for i := range last + 1 {
		if !w.At(i).IsZero() {
			if longest, previous = max(longest, i-previous-1), i; !cyclic {
				break
			}
		}
	}
	return w.Len() - longest
}

func runWalsh(c *eval.Call) (eval.Value, error) {
	const largest = 1 << 40 // so that sums of limit.Items values fit
	var values []int64
	if w, isWord := c.Value("values").(field.Vec); isWord {
		if err := eval.CheckItems(w.Len()); err != nil {
			return nil, err
		}
		for _, bit := range w.Elems() {
			if !w.Field().CharTwo() || !bit.IsZero() && !bit.IsOne() {
				return nil, c.Blame("values", report.Errorf("only a binary word stands for signs, and this one is over %s", w.Field().Short()).
					Hint("a list of integers, with commas, is transformed as it is"))
			}
			values = append(values, 1-2*int64(bit.Uint64()))
		}
	} else {
		for _, n := range c.Ints("values") {
			if values = append(values, int64(n)); int64(n) > largest || int64(n) < -largest {
				return nil, c.Blame("values", report.Errorf("walsh takes integers up to 2^40 in size, not %d", n))
			}
		}
	}
	c.Check("values", matrix.Walsh(values))
	return eval.ListOf(values, func(n int64) eval.Value { return eval.Adopt(n, "") }), nil
}

func runHadamard(c *eval.Call) (eval.Value, error) {
	const largest = 2048 // the square root of limit.Items
	rows := make([][]int, c.IntIn("n", 1, largest))
	for i := range rows {
		rows[i] = make([]int, len(rows))
		rows[i][i] = 1
		c.Check("n", matrix.Walsh(rows[i]))
	}
	return rows, nil
}

func runRandomWord(c *eval.Call) (eval.Value, error) {
	w := zeroWordArg(c, "n")
	if !c.Has("weight") {
		return w.Field().RandomVec(w.Len(), c.Random()), nil
	}
	received, err := channel.Noise{Errors: c.IntIn("weight", 0, w.Len())}.Apply(w, c.Random())
	return received.Word, err
}
