package channels

import (
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func noiseBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "noise", Area: kit.AreaCoding,
		Params: param.List{
			param.Word("w"), param.Int("errors").Optional(), param.Number("p").Named(), param.Int("burst").Named(),
			param.Int("erasures").Named(), param.Number("erase").Named(), param.Number("sigma").Named(), param.Int("rank").Named(),
		},
		Summary: "Damages a word at random.",
		Help: `errors= changes exactly that many symbols. p= changes each symbol with that probability, to any
other alike. burst= makes one burst of exactly that length, which does not wrap round.

erasures= erases exactly that many of the other symbols, and erase= erases each with that probability.

rank= adds an error of exactly that rank_weight, over the prime field or the field of "over".

sigma= sends each bit as +1 (for 0) or -1, adds Gaussian noise of that deviation, and returns
the list of samples, which decode takes for a convolutional code.`,
		Example: `GF(2)> weight(noise('0000000000', errors=3))
3
GF(2)> noise('0000000000', burst=4, erasures=2)
'00?0?01111'
`,
		Run: runNoise,
	}, {
		Name: "reliability", Area: kit.AreaCoding,
		Params:  param.List{param.Of("C", "code or length"), param.Number("p"), param.Int("t").Named()},
		Summary: "Returns the exact chance of at most C.t errors in a word, when each symbol is wrong with probability p.",
		Help: `That is the chance that a decoder which stops at its radius gets the word right. t= sets another
number of errors. With a length in place of the code, t is 0 unless given: the word is not coded.`,
		Example: `GF(2)> round(reliability(golay(24), 0.01), 6)
0.999909
GF(2)> reliability(repetition(3), 1/4)
27/32
`,
		Explains: true,
		Run:      runReliability,
	}}
}

// NoiseOptions names the arguments that describe a channel, in noise and in simulate.
func NoiseOptions() []string { return []string{"p", "errors", "burst", "erasures", "erase", "sigma"} }

// setNoise sets the part of a channel that an argument names.
func setNoise(c *eval.Call, noise *channel.Noise, name string, value eval.Value) {
	var err error
	switch name {
	case "errors":
		noise.Errors, err = eval.ToInt(value)
	case "burst":
		noise.Burst, err = eval.ToInt(value)
	case "erasures":
		noise.Erasures, err = eval.ToInt(value)
	case "p":
		noise.P, err = toProbability(value)
	case "erase":
		noise.ErasureP, err = toProbability(value)
	case "sigma":
		noise.Sigma, err = kit.ToFloat(value)
	}
	if err == nil {
		return
	}
	if x, isNumber := eval.AsNumber(value); isNumber && (name == "errors" || name == "erasures") && x.Cmp(big.NewRat(1, 1)) < 0 {
		err = report.Errorf("%s is a number of symbols, not a probability", name).Hint("p= is the chance of an error, and erase= the chance of an erasure")
	}
	c.Check(name, err)
}

func toProbability(v eval.Value) (float64, error) {
	p, err := kit.ToFloat(v)
	if err == nil && (p < 0 || p > 1) {
		err = report.Errorf("a probability is from 0 to 1, not %g", p)
	}
	return p, err
}

// noiseArg returns the word to damage, with any error of rank= added. There "over" names
// the subfield, and not the field of the word.
func noiseArg(c *eval.Call) (word field.Vec, erased []int) {
	if !c.Has("rank") {
		return c.Received("w", c.Ground("w"))
	}
	kit.RefuseArguments(c, "an error of a given rank", "p", "errors", "burst", "sigma")
	metric := kit.RankMetric(c, "w")
	word, erased = c.Received("w", metric.Super())
	e, err := metric.RandomOfRank(c.Context(), word.Len(), c.Int("rank"), c.Random())
	c.Check("rank", err)
	e.Add(word)
	for _, i := range erased {
		e.Set(i, field.Elem{})
	}
	return e, erased
}

func runNoise(c *eval.Call) (eval.Value, error) {
	word, erased := noiseArg(c)
	var noise channel.Noise
	given := c.Has("rank")
	for _, name := range NoiseOptions() {
		if c.Has(name) {
			setNoise(c, &noise, name, c.Value(name))
			given = true
		}
	}
	switch {
	case !given:
		return nil, report.Errorf("noise needs to know how to damage the word").Hint("write noise(w, errors=3), noise(w, p=0.01), noise(w, burst=5) or noise(w, erasures=2)")
	case c.Has("sigma") && (noise.Sigma == 0 || erased != nil):
		return nil, report.Errorf("Gaussian noise needs a positive sigma, and a word with no erasures")
	case c.Has("sigma"):
		c.Check("w", eval.CheckItems(word.Len()*min(word.Field().Degree(), 64)))
	}
	received, err := noise.Apply(word, c.Random())
	if err != nil || received.Soft != nil {
		return received.Soft, err
	}
	if erased != nil {
		received.Erasures = slices.Compact(slices.Sorted(slices.Values(slices.Concat(erased, received.Erasures))))
	}
	return eval.WithErasures(received.Word, received.Erasures), nil
}

func runReliability(c *eval.Call) (eval.Value, error) {
	_, err := toProbability(c.Value("p"))
	c.Check("p", err)
	chance := big.NewRat(1, 1)
	for i, block := range protectedBlocks(c) {
		if c.Has("t") {
			block.t = c.IntIn("t", 0, math.MaxInt)
		}
		part, err := channel.Reliability(c.Context(), block.n, block.t, c.Rat("p"), c.Rec())
		if err != nil {
			return nil, err
		}
		if i > 0 { // a product is reduced again, at length
			part.Mul(chance, part)
		}
		chance = part
	}
	switch c.Value("p").(type) {
	case eval.Decimal:
		return eval.Decimal{Rat: chance}, nil
	case float64:
		return kit.ToFloat(chance)
	}
	return chance, nil
}

// A protectedBlock is n symbols that arrive if at most t of them are wrong.
type protectedBlock struct{ n, t int }

// protectedBlocks returns the blocks that must all arrive: one, unless a standard interleaves several.
func protectedBlocks(c *eval.Call) (blocks []protectedBlock) {
	if eval.IsInteger(c.Value("C")) {
		return []protectedBlock{{n: c.IntIn("C", 0, limit.Length)}}
	}
	codec := kit.CodecArg(c, "C")
	all := codec.Codes()
	if len(all) == 0 {
		all = append(all, kit.BlockOf(c, "C", codec))
	}
	for _, C := range all {
		block := protectedBlock{n: C.Len()}
		if !c.Has("t") {
			var err error
			block.t, err = C.Radius(c.Context())
			c.Check("C", err)
		}
		blocks = append(blocks, block)
	}
	return blocks
}
