package channels

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/shards"
)

const (
	defaultTrials     = 10000
	defaultConfidence = 0.95
)

func simulateBuiltins(families []kit.Family) []eval.Builtin {
	sending := kit.GatherOptions(families, func(f *kit.Family) kit.Options { return f.Sending })
	streams := new(shards.Streams)
	number, count := "number, or list of them", "integer, or list of them"
	return []eval.Builtin{{
		Name: "simulate", Area: kit.AreaCoding,
		Params: slices.Concat(param.List{
			kit.CodeParam("C"), param.Of("p", number).Optional(), param.Int("trials").Default(defaultTrials), param.Int("until").Named(),
			param.Of("errors", count).Named(), param.Of("burst", count).Named(), param.Of("erasures", count).Named(),
			param.Of("erase", number).Named(), param.Of("sigma", number).Named(), param.Of("ebn0", number).Named(),
		}, sending.Params, param.List{param.Number("confidence").Named(), param.Of("rank", count).Named(), shards.Param()}),
		Summary: "Sends random codewords through a channel, decodes them, and measures the error rates.",
		Help: `The channel is given as for noise, or as ebn0=, the ratio Eb/N0 of a Gaussian channel in decibels.
rank= is in the metric of a Gabidulin code, and otherwise over the prime field.
One of its numbers may be a list, which gives a table with a row for each; plot draws that.
It runs on all cores, and after seed(n) gives the same result on any number of them.
until= stops a row early, soon after that many word errors.
` + shards.Help + `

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
			link := codec.Link(c, given)
			x, job := experimentArgs(c, link), shards.Start(c)
			if job == nil {
				return x.run(c, link.Link)
			}
			x.describe(c, job, given)
			return x.runPart(c, link.Link, job, streams.For(job))
		},
	}}
}

// An experiment is what a simulation's result says besides its outcomes.
type experiment struct {
	title      string
	rate       float64
	plan       channel.Plan
	confidence float64
	names      []string    // of the channel's arguments
	points     []eval.List // their values, for each row
	isTable    bool
}

func experimentArgs(c *eval.Call, link kit.Link) experiment {
	x := experiment{title: link.Name, rate: link.Rate, confidence: defaultConfidence}
	x.plan = channel.Plan{Trials: int64(c.IntIn("trials", 1, math.MaxInt)), Until: int64(kit.PositiveOr0(c, "until"))}
	if c.Has("confidence") {
		if x.confidence = c.Float("confidence"); x.confidence <= 0 || x.confidence >= 1 {
			c.Fail("confidence", report.Errorf("a confidence is between 0 and 1, such as 0.99"))
		}
	}
	names, swept, values := channelArgs(c, link.Noisy)
	x.names, x.isTable = names, swept != ""
	for _, value := range values {
		x.points = append(x.points, eval.ListOf(names, func(name string) eval.Value {
			if name == swept {
				return value
			}
			return c.Value(name)
		}))
	}
	return x
}

// channelAt returns the link and the noise of a row.
func (x experiment) channelAt(c *eval.Call, link channel.Link, point eval.List) (channel.Link, channel.Noise) {
	var noise channel.Noise
	for i, name := range x.names {
		switch name {
		case "rank":
			link = withRankErrors(c, link, point[i])
		case "ebn0":
			noise.Sigma = sigmaAt(c, point[i], x.rate)
		default:
			setNoise(c, &noise, name, point[i])
		}
	}
	return link, noise
}

func (x experiment) run(c *eval.Call, link channel.Link) (eval.Value, error) {
	outcomes := make([]channel.Outcome, len(x.points))
	for i, point := range x.points {
		link, noise := x.channelAt(c, link, point)
		var err error
		if outcomes[i], err = channel.Simulate(c.Context(), link, noise, x.plan, c.Random()); err != nil {
			return nil, err
		}
	}
	return x.result(outcomes), nil
}

func (x experiment) result(outcomes []channel.Outcome) eval.Value {
	records := make([]*eval.Record, len(x.points))
	for i, point := range x.points {
		records[i] = (&eval.Record{Name: "simulation"}).Add("code", x.title)
		for j, name := range x.names {
			records[i].Add(name, point[j])
		}
		addOutcome(records[i], outcomes[i], x.confidence)
		records[i].Members = append(records[i].Members, eval.Member{Name: "rate", Compute: func(*eval.Env) (eval.Value, error) { return x.rate, nil }})
	}
	if !x.isTable {
		return records[0]
	}
	return &kit.ResultTable{
		Name: "simulation", Title: x.title, Count: len(records), Record: func(i int) *eval.Record { return records[i] },
		Columns: append(slices.Clone(x.names), "trials", "failures", "miscorrections", "wer", "wer_interval", "ser"),
	}
}

// channelArgs returns the arguments that describe the channel, and the one that is a list with its values.
// If none is, there is a single point.
func channelArgs(c *eval.Call, mayBeNone bool) (names []string, swept string, points eval.List) {
	points = eval.List{nil}
	for _, name := range append(NoiseOptions(), "ebn0", "rank") {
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

func sigmaAt(c *eval.Call, ebn0 eval.Value, rate float64) float64 {
	if rate == 0 {
		c.Fail("ebn0", report.Errorf("the code carries no message, so there is no energy a message bit for Eb/N0 to measure").
			Hint("give the deviation of the noise as sigma=, or use a code with k > 0"))
	}
	decibels, err := kit.ToFloat(ebn0)
	c.Check("ebn0", err)
	sigma := channel.Sigma(decibels, rate)
	if math.IsInf(sigma, 1) {
		c.Fail("ebn0", report.Errorf("at %g dB the noise is too strong to compute with", decibels))
	}
	return max(sigma, math.SmallestNonzeroFloat64)
}

// withRankErrors adds an error of a given rank to each word that a link sends. The rank
// is that of the code's own metric, or else over the prime field.
func withRankErrors(c *eval.Call, link channel.Link, value eval.Value) channel.Link {
	kit.RefuseArguments(c, "an error of a given rank", "p", "errors", "burst", "sigma", "ebn0")
	rank, err := eval.ToInt(value)
	c.Check("rank", err)
	C := kit.BlockOf(c, "rank", kit.CodecArg(c, "C"))
	metric := C.RankMetric()
	if metric == nil {
		metric, err = c.Embedding(C.Field().PrimeField(), C.Field())
		c.Check("rank", err)
	}
	send := link.Send
	link.Send = func(ctx context.Context, src *random.Source) (word, payload field.Vec, err error) {
		if word, payload, err = send(ctx, src); err != nil {
			return word, payload, err
		}
		damaged, err := metric.RandomOfRank(ctx, word.Len(), rank, src)
		if err == nil {
			damaged.Add(word)
		}
		return damaged, payload, err
	}
	return link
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
