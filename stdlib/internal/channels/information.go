package channels

import (
	"math"
	"slices"

	"gfrepl/algebra/information"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func channelKinds() []string {
	return []string{string(information.BPSK), string(information.Gaussian), string(information.Symmetric), string(information.Erasure)}
}

func informationBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "entropy", Area: kit.AreaCoding, Explains: true,
		Params:  param.List{param.Of("p", "number, or list of them"), param.Number("base").Default(2).Named()},
		Summary: "Returns the entropy of a distribution, in bits.",
		Help:    "One number p stands for [p, 1 - p], and a list of lists for a joint distribution. base=q measures in symbols of q values.",
		Example: `GF(2)> entropy([1/2, 1/4, 1/8, 1/8])
1.75
GF(2)> entropy(0.11)
0.499916
`,
		Run: runEntropy,
	}, {
		Name: "mutual_information", Area: kit.AreaCoding, Explains: true,
		Params:  param.List{param.Of("px", "list of numbers"), param.Of("rows", "list of lists")},
		Summary: "Returns the bits that a channel's output tells of an input with the distribution px.",
		Help:    "Row x lists the chance of each output when x is sent.",
		Example: `GF(2)> mutual_information([1/2, 1/2], [[1, 0], [1/2, 1/2]])
0.311278
`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return rowsArg(c, "rows").MutualInformation(probabilities(c, "px", c.Value("px")), c.Rec())
		},
	}, {
		Name: "capacity", Area: kit.AreaCoding, Explains: true,
		Params: param.List{
			param.Of("channel", "name, or list of lists"), param.Number("p").Optional(), param.Number("sigma").Named(), param.Number("esn0").Named(),
		},
		Summary: "Returns the capacity of a channel, in bits for each use.",
		Help: `The channel is its rows, as for mutual_information; explain then shows the best input. Or it is a name.
"bsc" flips a bit with probability p, and "bec" erases it. "bpsk" sends +1 or -1 with Gaussian noise, and "awgn" any
real signal of that power. Their number is the noise's deviation sigma, or esn0= gives Es/N0 in decibels.`,
		Example: `GF(2)> capacity([[1, 0], [1/2, 1/2]])
0.321928
GF(2)> [capacity("bsc", 0.1), capacity("bec", 0.1), capacity("bpsk", sigma=1)]
[0.531004, 0.9, 0.485944]
`,
		Run: runCapacity,
	}, {
		Name: "shannon_limit", Area: kit.AreaCoding, Explains: true,
		Params:  param.List{param.Number("rate"), param.Choice("channel", channelKinds()...).Default(string(information.BPSK))},
		Summary: "Returns the least Eb/N0, in decibels, at which codes of a rate can be reliable.",
		Help:    `The channels are those of capacity. For "bsc" and "bec" the limit is the largest probability. plot(T, limit=true) draws it beside a simulation.`,
		Example: `GF(2)> [shannon_limit(1/2), shannon_limit(1/2, channel="bsc")]
[0.18706, 0.110028]
`,
		Run: func(c *eval.Call) (eval.Value, error) {
			limit, err := information.Kind(c.String("channel")).Limit(c.Float("rate"), c.Rec())
			c.Check("rate", err)
			return limit, nil
		},
	}}
}

// listed returns the items of a list of real numbers or of rows of them, which a word or a matrix is not.
func listed(c *eval.Call, name string, v eval.Value) eval.List {
	if f := eval.FieldOver(v); f != nil {
		c.Fail(name, report.Errorf("probabilities are real numbers, but this is %s over %s", eval.Describe(v), f.Short()).
			Hint("write lists with commas, as in [[0.9, 0.1], [0.1, 0.9]]"))
	}
	items, err := c.ToList(v)
	c.Check(name, err)
	return items
}

func probabilities(c *eval.Call, name string, v eval.Value) []float64 {
	items := listed(c, name, v)
	p := make([]float64, len(items))
	for i, item := range items {
		var err error
		p[i], err = kit.ToFloat(item)
		c.Check(name, err)
	}
	return p
}

func rowsArg(c *eval.Call, name string) (rows information.Channel) {
	count := 0
	for _, row := range listed(c, name, c.Value(name)) {
		if eval.IsNumber(row) {
			c.Fail(name, report.Errorf("each row is a list of probabilities, not one number").Hint("write [[0.9, 0.1], [0.1, 0.9]]"))
		}
		rows = append(rows, probabilities(c, name, row))
		count += len(rows[len(rows)-1])
		c.Check(name, eval.CheckItems(count))
	}
	return rows
}

func runEntropy(c *eval.Call) (eval.Value, error) {
	base := c.Float("base")
	if !(base > 1) || math.IsInf(base, 0) {
		c.Fail("base", report.Errorf("the base of an entropy must be above 1"))
	}
	var p []float64
	if eval.IsNumber(c.Value("p")) {
		x := c.Float("p")
		if p = []float64{x, 1 - x}; x < 0 || x > 1 {
			c.Fail("p", report.Errorf("a probability is from 0 to 1"))
		}
		if base != 2 {
			c.Warn("base", func() *report.Error {
				return report.Errorf("this is the entropy of [p, 1 - p] in another unit, not the q-ary entropy function of the bounds").
					Hint("write entropy([p, 1 - p], base=q), and add p*log(q - 1, q) for that function")
			})
		}
	} else if items := listed(c, "p", c.Value("p")); len(items) > 0 && !eval.IsNumber(items[0]) {
		p = slices.Concat(rowsArg(c, "p")...)
	} else {
		p = probabilities(c, "p", items)
	}
	bits, err := information.Entropy(p, c.Rec())
	c.Check("p", err)
	return bits / math.Log2(base), nil
}

func runCapacity(c *eval.Call) (eval.Value, error) {
	name, isNamed := c.Value("channel").(string)
	if eval.IsNumber(c.Value("channel")) {
		p := c.Brief(c.Value("channel"))
		c.Fail("channel", report.Errorf("a number does not say which channel is meant").
			Hint(`write capacity("bsc", %s) for bit flips, capacity("bec", %[1]s) for erasures, or capacity("bpsk", sigma=%[1]s)`, p))
	}
	if !isNamed {
		kit.RefuseArguments(c, "a channel that is given by its rows", "p", "sigma", "esn0")
		return rowsArg(c, "channel").Capacity(c.Context(), c.Rec())
	}
	if !slices.Contains(channelKinds(), name) {
		c.Fail("channel", report.Errorf("no channel is named %q", eval.Clip(name)).Hint(`the names are "bsc", "bec", "bpsk" and "awgn"`))
	}
	kind, given := information.Kind(name), "p"
	if kind.IsGaussian() {
		if !c.Has("p") && !c.Has("esn0") && !c.Has("sigma") {
			c.Fail("sigma", report.Errorf("a Gaussian channel needs its noise").Hint("give its deviation as sigma=, or Es/N0 in decibels as esn0="))
		}
		given = c.OneOf("p", "sigma", "esn0")
	} else {
		kit.RefuseArguments(c, "a channel with no Gaussian noise", "sigma", "esn0")
	}
	noise := c.Float(given)
	if given == "esn0" {
		noise = math.Sqrt(0.5) * math.Pow(10, -noise/20)
	}
	bits, err := kind.Capacity(noise, c.Rec())
	c.Check(given, err)
	return bits, nil
}
