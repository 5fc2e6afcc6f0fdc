package channels

import (
	"math"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

const (
	defaultTrials     = 10000
	defaultConfidence = 0.95
)

func simulateBuiltins(families []kit.Family) []eval.Builtin {
	sending := kit.GatherOptions(families, func(f *kit.Family) kit.Options { return f.Sending })
	number, count := "number, or list of them", "integer, or list of them"
	return []eval.Builtin{{
		Name: "simulate", Area: kit.AreaCoding,
		Params: slices.Concat(param.List{
			kit.CodeParam("C"), param.Of("p", number).Optional(), param.Int("trials").Default(defaultTrials), param.Int("until").Named(),
			param.Of("errors", count).Named(), param.Of("burst", count).Named(), param.Of("erasures", count).Named(),
			param.Of("erase", number).Named(), param.Of("sigma", number).Named(), param.Of("ebn0", number).Named(),
		}, sending.Params, param.List{param.Number("confidence").Named()}),
		Summary: "Sends random codewords through a channel, decodes them, and measures the error rates.",
		Help: `The channel is given as for noise, or as ebn0=, the ratio Eb/N0 of a Gaussian channel in decibels.
One of its numbers may be a list, which gives a table with a row for each; plot draws that.
It runs on all cores, and after seed(n) gives the same result on any number of them.
until= stops a row early, soon after that many word errors.

failures are words that the decoder gave up on, and miscorrections those it decoded wrongly.
wer is the share of words that are either. ser is the share of a codeword's symbols that are wrong
afterwards, a failed word being left as it came. Each has an interval, at confidence=0.95.

C may be a secret key of hqc, mdpc or kem: with no channel, it measures the key's rate of decryption failures.

method= and the options of a decoder go to decode.` + sending.Help,
		Example: `GF(2)> simulate(golay(24), p=0.05)
code:           [24, 12] Golay code over GF(2)
p:              0.05
trials:         10000
failures:       240
miscorrections: 54
wer:            0.0294
wer_interval:   [0.0262655, 0.0328959]
ser:            0.00581667
ser_interval:   [0.00516605, 0.00654868]
GF(2)> simulate(bch(15, 7), errors=1..4, trials=1000)
[15, 7] BCH code over GF(2)
errors  trials  failures  miscorrections  wer  wer_interval     ser
────────────────────────────────────────────────────────────────────────
     1    1000         0               0    0  [0, 0.00382676]  0
     2    1000         0               0    0  [0, 0.00382676]  0
     3    1000       601             399    1  [0.996173, 1]    0.2532
     4    1000       607             393    1  [0.996173, 1]    0.314267
`,
		Run: func(c *eval.Call) (eval.Value, error) {
			codec, given := sending.CodecArg(c, "C")
			if f := eval.FieldOver(codec); f != nil {
				kit.WarnOfOwnAlphabet(c, "C", f)
			}
			return runSimulate(c, codec.Link(c, given))
		},
	}}
}

func runSimulate(c *eval.Call, link kit.Link) (eval.Value, error) {
	plan := channel.Plan{Trials: int64(c.IntIn("trials", 1, math.MaxInt)), Until: int64(kit.PositiveOr0(c, "until"))}
	confidence := defaultConfidence
	if c.Has("confidence") {
		if confidence = c.Float("confidence"); confidence <= 0 || confidence >= 1 {
			return nil, c.Blame("confidence", report.Errorf("a confidence is between 0 and 1, such as 0.99"))
		}
	}
	names, swept, points := channelArgs(c, link.Noisy)
	records := make([]*eval.Record, len(points))
	for i, point := range points {
		records[i] = (&eval.Record{Name: "simulation"}).Add("code", link.Name)
		var noise channel.Noise
		for _, name := range names {
			value := c.Value(name)
			if name == swept {
				value = point
			}
			records[i].Add(name, value)
			setChannel(c, &noise, name, value, link.Rate)
		}
		outcome, err := channel.Simulate(c.Context(), link.Link, noise, plan, c.Random())
		if err != nil {
			return nil, err
		}
		addOutcome(records[i], outcome, confidence)
		records[i].Members = append(records[i].Members, eval.Member{Name: "rate", Compute: func(*eval.Env) (eval.Value, error) { return link.Rate, nil }})
	}
	if swept == "" {
		return records[0], nil
	}
	return &kit.ResultTable{
		Name: "simulation", Title: link.Name, Count: len(records), Record: func(i int) *eval.Record { return records[i] },
		Columns: append(names, "trials", "failures", "miscorrections", "wer", "wer_interval", "ser"),
	}, nil
}

// channelArgs returns the arguments that describe the channel, and the one that is a list with its values.
// If none is, there is a single point.
func channelArgs(c *eval.Call, mayBeNone bool) (names []string, swept string, points eval.List) {
	points = eval.List{nil}
	for _, name := range append(NoiseOptions(), "ebn0") {
		if !c.Has(name) {
			continue
		}
		if names = append(names, name); eval.IsNumber(c.Value(name)) {
			continue
		}
		if swept != "" {
			c.Fail(name, report.Errorf("only one of the channel's numbers can be a list, but %s and %s both are", swept, name))
		}
		if swept, points = name, c.Items(name); len(points) == 0 {
			c.Fail(name, report.Errorf("the list of values for %s is empty", name))
		}
	}
	if len(names) == 0 && !mayBeNone {
		c.Fail("p", report.Errorf("simulate needs a channel").Hint("write p=0.01, errors=3, burst=5, erase=0.1 or ebn0=4"))
	}
	if c.Has("ebn0") && c.Has("sigma") {
		c.OneOf("ebn0", "sigma")
	}
	return names, swept, points
}

func setChannel(c *eval.Call, noise *channel.Noise, name string, value eval.Value, rate float64) {
	if name != "ebn0" {
		setNoise(c, noise, name, value)
		return
	}
	decibels, err := kit.ToFloat(value)
	c.Check(name, err)
	noise.Sigma = max(channel.Sigma(decibels, rate), math.SmallestNonzeroFloat64)
}

func addOutcome(record *eval.Record, o channel.Outcome, confidence float64) {
	record.Add("trials", o.Trials).Add("failures", o.Failures).Add("miscorrections", o.Miscorrections)
	for _, measured := range []struct {
		name string
		rate channel.Rate
	}{{"wer", o.WordErrorRate(confidence)}, {"ser", o.SymbolErrorRate(confidence)}} {
		record.Add(measured.name, measured.rate.Value)
		record.Add(measured.name+"_interval", []float64{measured.rate.Low, measured.rate.High})
	}
	record.Members = append(record.Members,
		eval.Member{Name: "word_errors", Value: o.WordErrors(), Hidden: true},
		eval.Member{Name: "symbols", Value: o.Symbols, Hidden: true},
		eval.Member{Name: "symbol_errors", Value: o.SymbolErrors, Hidden: true},
		eval.Member{Name: "confidence", Value: confidence, Hidden: true})
}
