package channel

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
	"sort"

	"gfrepl/algebra/field"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// mostErring bounds the batches that a shard must remember one by one.
const mostErring = 1 << 18

// A Share is what one shard of a simulation counted.
type Share struct {
	Total     Outcome
	BatchSize int64
	// Reached is 0 if the shard made all its trials. Otherwise it stopped at enough errors, before this batch.
	Reached int64
	// Erring has each batch with a word error, if the plan stops at a number of those.
	Erring []Batch
}

// A Batch is the outcome of a shard's trials among those that share one random stream.
type Batch struct {
	Number int64
	Outcome
}

// SimulateShard makes one part of the trials that [Simulate] would make with the same source.
//
// No shard can tell when all together have plan.Until errors. So each goes on until
// it has so many that this is all but certain, and [Merge] leaves out what came after.
func SimulateShard(ctx context.Context, link Link, noise Noise, plan Plan, shard parallel.Shard, src *random.Source) (Share, error) {
	if err := shard.Check(); err != nil {
		return Share{}, err
	}
	s := &simulation{plan: plan, shard: shard, keepsErring: plan.stopsEarly()}
	if s.keepsErring {
		s.quota = quota(plan.Until, shard.Parts())
		if s.divide(link); min(s.quota, s.rounds) > mostErring {
			return Share{}, report.Errorf("to stop at %d errors, a part might have to remember more than %d batches of words", plan.Until, mostErring).
				Hint("leave out until=, or use more parts")
		}
	}
	if err := s.run(ctx, link, noise, src); err != nil {
		return Share{}, err
	}
	share := Share{Total: s.total, BatchSize: s.size, Erring: s.erring}
	if s.total.Trials < s.trials() {
		share.Reached = s.added * int64(shard.Parts())
	}
	return share, nil
}

func (plan Plan) stopsEarly() bool { return plan.Until > 0 && plan.Until < plan.Trials }

// quota returns a number of errors that no shard has before all together have until, but for a chance
// of 2^-40. Each of the first m = until - 1 errors falls to a given shard with chance p = 1/parts,
// and by Chernoff's bound a share x > p of them does with chance at most exp(-m·D(x || p)).
func quota(until int64, parts int) int64 {
	const doubt = 40 * math.Ln2
	m, p := float64(until-1), 1/float64(parts)
	return int64(sort.Search(int(min(until, math.MaxInt)), func(errors int) bool {
		x := float64(errors) / m
		return x > p && m*(x*math.Log(x/p)+(1-x)*math.Log(max(1-x, 1/m)/(1-p))) >= doubt+math.Log(float64(parts))
	}))
}

// Merge returns the outcome of [Simulate] from the shares of all its shards, in any order.
func Merge(plan Plan, shares []Share) (Outcome, error) {
	var total Outcome
	var erring []Batch
	reached := int64(math.MaxInt64)
	for _, share := range shares {
		if share.BatchSize < 1 || share.BatchSize != shares[0].BatchSize {
			return Outcome{}, report.Errorf("the parts cut the trials into batches of different sizes").Hint("make them all with one version of gfrepl")
		}
		total.add(share.Total)
		erring, reached = append(erring, share.Erring...), min(reached, cmp.Or(share.Reached, reached))
	}
	slices.SortFunc(erring, func(a, b Batch) int { return cmp.Compare(a.Number, b.Number) })
	var early Outcome
	for i, batch := range erring {
		if early.add(batch.Outcome); batch.Number >= reached || total.Trials < 1 {
			break
		}
		if isWhole := i+1 == len(erring) || erring[i+1].Number > batch.Number; isWhole && early.WordErrors() >= plan.Until {
			early.Trials = min((batch.Number+1)*shares[0].BatchSize, plan.Trials)
			early.Symbols = total.Symbols / total.Trials * early.Trials
			return early, nil
		}
	}
	if total.Trials != plan.Trials || plan.Trials < 1 {
		return Outcome{}, report.Errorf("the parts hold %d of the %d trials, and stop short of where one run would", total.Trials, plan.Trials).
			Hint("run them again without until=")
	}
	return total, nil
}

// runFrom makes the trials lo to hi-1 of a stream. Those before them must be drawn, but are not decoded.
func (link Link) runFrom(ctx context.Context, noise Noise, lo, hi int64, src *random.Source) (Outcome, error) {
	if lo == 0 {
		return link.run(ctx, noise, hi, src)
	}
	var sent, symbols int64
	var passed []Estimate // right ones, for the words that are sent and not yet received
	later := link
	later.Send = func(ctx context.Context, src *random.Source) (word, payload field.Vec, err error) {
		word, payload, err = link.Send(ctx, src)
		if sent++; sent <= lo {
			passed, symbols = append(passed, Estimate{Payload: payload}), symbols+int64(payload.Len())
		}
		return word, payload, err
	}
	later.Receive = func(ctx context.Context, received Received) (estimate Estimate, err error) {
		if len(passed) == 0 {
			return link.Receive(ctx, received)
		}
		estimate, passed = passed[0], passed[1:]
		return estimate, nil
	}
	if link.ReceiveAll != nil {
		later.ReceiveAll = func(ctx context.Context, words iter.Seq[[]float64]) ([]Estimate, error) {
			rest, err := link.ReceiveAll(ctx, func(yield func([]float64) bool) {
				for ratios := range words {
					if sent > lo && !yield(ratios) {
						return
					}
				}
			})
			return append(passed, rest...), err
		}
	}
	outcome, err := later.run(ctx, noise, hi, src)
	outcome.Trials, outcome.Symbols = outcome.Trials-lo, outcome.Symbols-symbols
	return outcome, err
}
