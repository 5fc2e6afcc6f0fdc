package channels

import (
	"math"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/random"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/shards"
	"gfrepl/stdlib/internal/store"
)

const formSimulation = "simulation"

// Mergers returns the merger of the parts that simulate makes.
func Mergers() map[string]shards.Merger {
	return map[string]shards.Merger{formSimulation: mergeSimulation}
}

// describe adds to a job all that the outcomes depend on. given has the options of the code's family.
func (x experiment) describe(c *eval.Call, job *shards.Job, given kit.Given) {
	job.DependsOn("code", c.Value("C"))
	job.DependsOnArguments(x.names...)
	job.DependsOn("trials", x.plan.Trials)
	job.DependsOnArguments("until", "method")
	for _, p := range given {
		job.DependsOnArguments(p.Name)
	}
	if x.confidence != defaultConfidence {
		job.DependsOn("confidence", x.confidence)
	}
}

func (x experiment) runPart(c *eval.Call, link channel.Link, job *shards.Job, src *random.Source) (eval.Value, error) {
	var rows, trials, wrong eval.List
	for _, point := range x.points {
		link, noise := x.channelAt(c, link, point)
		share, err := channel.SimulateShard(c.Context(), link, noise, x.plan, job.Shard, src)
		if err != nil {
			return nil, err
		}
		erring := eval.ListOf(share.Erring, func(b channel.Batch) eval.Value { return append(eval.List{b.Number}, outcomeData(b.Outcome)...) })
		rows = append(rows, eval.List{point, share.BatchSize, share.Reached, outcomeData(share.Total), erring})
		trials, wrong = append(trials, share.Total.Trials), append(wrong, share.Total.WordErrors())
	}
	summary := new(eval.Record).Add("trials", trials[0]).Add("word_errors", wrong[0])
	if x.isTable {
		summary = new(eval.Record).Add("trials", trials).Add("word_errors", wrong)
	}
	return job.Part(summary, formSimulation, x.title, x.rate, x.plan.Trials, x.plan.Until, x.confidence, x.names, x.isTable, rows), nil
}

func outcomeData(o channel.Outcome) eval.List {
	return eval.List{o.Trials, o.Failures, o.Miscorrections, o.Symbols, o.SymbolErrors, o.SquaredErrors}
}

func readCount(r *store.PartReader) int64 {
	n := store.Integer(r)
	if n == nil || n.Sign() < 0 || !n.IsInt64() {
		r.Require(false)
		return 0
	}
	return n.Int64()
}

// readOutcome reads the rest of a list.
func readOutcome(r *store.PartReader) channel.Outcome {
	defer r.End()
	o := channel.Outcome{Trials: readCount(r), Failures: readCount(r), Miscorrections: readCount(r), Symbols: readCount(r), SymbolErrors: readCount(r), SquaredErrors: store.Part[float64](r)}
	r.Require(o.Failures <= o.Trials-o.Miscorrections && o.SymbolErrors <= o.Symbols && !math.IsInf(o.SquaredErrors, 0))
	return o
}

// A simulatedPart has a share for each point.
type simulatedPart struct {
	experiment
	shares []channel.Share
}

func readSimulatedPart(r *store.PartReader) (p simulatedPart) {
	p.title, p.rate, p.plan = store.Part[string](r), store.Part[float64](r), channel.Plan{Trials: readCount(r), Until: readCount(r)}
	p.confidence, p.names, p.isTable = store.Part[float64](r), store.Parts[string](r), store.Part[bool](r)
	p.shares = store.Each(r, func(rows *store.PartReader) channel.Share {
		row := rows.Within()
		defer row.End()
		p.points = append(p.points, store.Part[eval.List](row))
		share := channel.Share{BatchSize: readCount(row), Reached: readCount(row), Total: readOutcome(row.Within())}
		share.Erring = store.Each(row, func(batches *store.PartReader) channel.Batch {
			batch := batches.Within()
			return channel.Batch{Number: readCount(batch), Outcome: readOutcome(batch)}
		})
		return share
	})
	r.Require(len(p.points) > 0 && p.confidence > 0 && p.confidence < 1)
	r.Require(!slices.ContainsFunc(p.points, func(point eval.List) bool { return len(point) != len(p.names) }))
	return p
}

func mergeSimulation(c *eval.Call, data []*store.PartReader) (eval.Value, error) {
	parts := shards.ReadAll(c, data, readSimulatedPart)
	x := parts[0].experiment
	outcomes := make([]channel.Outcome, len(x.points))
	for row := range outcomes {
		var shares []channel.Share
		for _, p := range parts {
			if row < len(p.shares) { // otherwise trials are missing, which Merge refuses
				shares = append(shares, p.shares[row])
			}
		}
		var err error
		if outcomes[row], err = channel.Merge(x.plan, shares); err != nil {
			return nil, err
		}
	}
	return x.result(outcomes), nil
}
