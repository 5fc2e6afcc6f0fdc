package ldpc

import (
	"context"
	"iter"
	"math"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/many"
	"gfrepl/algebra/code/internal/matched"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/report"
)

var (
	iterations = block.Setting{Name: "iterations", Summary: "the most rounds", Default: 50}
	schedule   = block.Setting{Name: "schedule", Summary: "whether checks speak all at once or in turn", Default: "flooding", Choices: []string{"flooding", "layered"}}
	scale      = block.Setting{Name: "scale", Summary: "multiplies what checks send", Default: 1.0}
	stop       = block.Setting{Name: "stop", Summary: "whether a codeword ends the rounds", Default: "codeword", Choices: []string{"codeword", "never"}}
	untilStuck = block.Setting{Name: iterations.Name, Summary: iterations.Summary, Default: math.MaxInt}
)

// The methods that work on a Tanner graph.
var (
	SumProduct = block.Method{
		Name: "sum-product", Summary: "propagates exact beliefs on the Tanner graph of H",
		Takes: block.Soft | block.Erasures | block.Probabilities, Settings: []block.Setting{iterations, schedule, scale, stop}, Partial: true,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) {
			return prepare(ctx, c, func(g *tanner.Graph) block.Decoder { return propagator{g, false} })
		},
	}
	MinSum = block.Method{
		Name: "min-sum", Summary: "propagates beliefs, with the least magnitude for the exact one",
		Takes: block.Soft | block.Erasures | block.Probabilities, Settings: []block.Setting{iterations, schedule, scale, stop}, Partial: true,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) {
			return prepare(ctx, c, func(g *tanner.Graph) block.Decoder { return propagator{g, true} })
		},
	}
	BitFlip = block.Method{
		Name: "bit-flip", Summary: "flips the bits that are in most failing checks",
		Takes: block.Soft, Settings: []block.Setting{iterations}, Partial: true,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) {
			return prepare(ctx, c, func(g *tanner.Graph) block.Decoder { return flipper{g} })
		},
	}
	Peeling = block.Method{
		Name: "peeling", Summary: "fills in each erasure that is alone in a check",
		Takes: block.Soft | block.Erasures, Settings: []block.Setting{untilStuck}, Partial: true,
		Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) {
			return prepare(ctx, c, func(g *tanner.Graph) block.Decoder { return peeler{g} })
		},
	}
)

func prepare(ctx context.Context, c *block.Code, on func(*tanner.Graph) block.Decoder) (block.Decoder, error) {
	if d := matched.Decoder(c, true); d != nil {
		return d, nil
	}
	g, err := GraphOf(ctx, c)
	return on(g), err
}

func roundsOf(r *block.Options, s block.Setting) (int, error) {
	rounds := r.Setting(s).(int)
	if rounds < 0 {
		return 0, report.Errorf("the number of iterations cannot be negative")
	}
	return rounds, nil
}

func answer(o tanner.Outcome) (a block.Answer) {
	switch {
	case o.Converged:
		a.Codeword = o.Word
	case o.Undecided > 0:
		a = block.Failure("it did not converge: %s left %s undecided", block.Counted(o.Iterations, "iteration"), block.Counted(o.Undecided, "bit"))
	default:
		a = block.Failure("it did not converge: %s left %s failing", block.Counted(o.Iterations, "iteration"), block.Counted(o.Failing, "check"))
	}
	a.Iterations, a.LLR = o.Iterations, o.LLR
	return a
}

// A propagator decodes by belief propagation.
type propagator struct {
	*tanner.Graph
	minSum bool
}

func (d propagator) options(r *block.Options) (opt tanner.Options, err error) {
	opt = tanner.Options{MinSum: d.minSum, Layered: r.Setting(schedule) == "layered", Scale: r.Setting(scale).(float64), Persist: r.Setting(stop) == "never"}
	if !(opt.Scale > 0) || math.IsInf(opt.Scale, 1) {
		return opt, report.Errorf("the scale must be a positive number, such as 0.8")
	}
	opt.Iterations, err = roundsOf(r, iterations)
	return opt, err
}

// Decode takes soft values, or a word from a binary symmetric channel.
func (d propagator) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	opt, err := d.options(&r.Options)
	if err != nil {
		return block.Answer{}, err
	}
	ratios := r.Soft
	if ratios == nil {
		weight, err := d.weight(&r, rec)
		if err != nil {
			return block.Answer{}, err
		}
		ratios = tanner.Ratios(r.Word, r.Erasures, weight)
	}
	o, err := d.Propagate(ctx, ratios, field.Vec{}, opt, rec)
	return answer(o), err
}

// Many takes the words in lanes.
func (d propagator) Many(ctx context.Context, r *block.Options, measuring bool) many.Func {
	opt, err := d.options(r)
	if err != nil || !d.FitsLanes(opt) {
		return nil
	}
	return func(words iter.Seq[[]float64]) ([]block.Answer, error) {
		outcomes, err := d.PropagateAll(ctx, words, opt, !measuring)
		answers := make([]block.Answer, len(outcomes))
		for i, o := range outcomes {
			answers[i] = answer(o)
		}
		return answers, err
	}
}

// weight returns the ratio of a received 0. Without p, it takes the p at which as many checks
// would be expected to fail as do: one of weight w fails with the chance (1 - (1 - 2p)^w)/2.
func (d propagator) weight(r *block.Request, rec *report.Recorder) (float64, error) {
	const leastP, mostP = 0.001, 0.15
	var p float64
	switch {
	case r.Priors != nil:
		return 0, report.Errorf("the %s method cannot weigh codewords by their priors", r.Method.Name).Hint(`leave out method=, or use method="nearest"`)
	case r.P == nil:
		failing, checks := d.FailingWithout(r.Word, r.Erasures)
		share := float64(failing) / float64(max(checks, 1))
		p = min(max((1-math.Pow(max(1-2*share, 0), float64(d.Rows())/float64(max(d.Edges(), 1))))/2, leastP), mostP)
		rec.Note("No p= is given, and the share of failing checks suggests $p = {}$.", tanner.Shown(p))
	case r.P.Sign() < 0 || r.P.Cmp(big.NewRat(1, 1)) > 0:
		return 0, report.Errorf("a probability is from 0 to 1")
	default:
		p, _ = r.P.Float64()
	}
	return math.Log((1 - p) / p), nil
}

type flipper struct{ *tanner.Graph }

func (d flipper) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	rounds, err := roundsOf(&r.Options, iterations)
	if err != nil {
		return block.Answer{}, err
	}
	if len(r.Erasures) > 0 {
		return block.Answer{}, report.Errorf("the bit-flip method takes no erasures").Hint(`"peeling" and "sum-product" do`)
	}
	o, err := d.FlipBits(ctx, r.Word, field.Vec{}, rounds, rec)
	return answer(o), err
}

type peeler struct{ *tanner.Graph }

func (d peeler) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	rounds, err := roundsOf(&r.Options, untilStuck)
	if err != nil {
		return block.Answer{}, err
	}
	erasures := r.Erasures
	if r.Soft != nil {
		erasures = tanner.Zeros(r.Soft)
	}
	o, err := d.Peel(ctx, r.Word, erasures, field.Vec{}, rounds, rec)
	a := answer(o)
	if o.Undecided > 0 && o.Iterations < rounds {
		a.Reason = "peeling is stuck at a stopping set of " + block.Counted(o.Undecided, "erasure")
	} else if o.Undecided == 0 && !o.Converged {
		a.Reason = "the word has errors, and peeling fills in only erasures"
	}
	return a, err
}
