package channel

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

const (
	// A batch is the trials that share one random stream. Its size depends on the plan alone,
	// so the outcome does not depend on the number of cores.
	largestBatch  = 256
	fewestBatches = 64
	// tellEvery spaces the reports of progress.
	tellEvery = 100 * time.Millisecond
)

// Link is the two ends of a channel. Its functions are called from several goroutines at once.
type Link struct {
	// Send draws a word to send, and returns with it the payload: the symbols whose errors are counted.
	Send func(ctx context.Context, src *random.Source) (word, payload field.Vec, err error)
	// Receive estimates the payload, even if the decoder gives up.
	Receive func(ctx context.Context, received Received) (estimate Estimate, err error)
}

// Estimate is what a receiver makes of a payload.
type Estimate struct {
	Payload field.Vec
	Unknown []int // positions for which it has no value; they count as wrong
	Failed  bool  // the decoder reported that it could not decode
}

// Plan says how long a simulation runs.
type Plan struct {
	Trials int64 // the number of words to send
	Until  int64 // if positive, stop at the end of the batch of words that brings the word errors to this many
}

// Simulate sends random words through the noise, on all cores.
// With a seeded source, the outcome is the same on any number of them.
func Simulate(ctx context.Context, link Link, noise Noise, plan Plan, src *random.Source) (Outcome, error) {
	if plan.Trials < 1 {
		return Outcome{}, report.Errorf("a simulation needs at least one trial")
	}
	// Streams are forked from a private source, so that src advances equally however soon the run stops.
	streams := src.Fork()
	work, stop := context.WithCancel(report.WithProgress(ctx, func(report.Progress) {}))
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	pending := make(chan chan batch, 4*runtime.GOMAXPROCS(0))
	go func() {
		defer close(pending)
		size := min(largestBatch, max(1, plan.Trials/fewestBatches))
		for left := plan.Trials; left > 0 && work.Err() == nil; left -= size {
			done, stream, trials := make(chan batch, 1), streams.Fork(), min(size, left)
			workers.Go(func() error {
				var result batch
				defer func() {
					result.fault = recover()
					done <- result
				}()
				result.outcome, result.err = link.run(work, noise, trials, stream)
				return nil
			})
			pending <- done
		}
	}()
	defer func() {
		stop()
		for done := range pending {
			<-done
		}
	}()
	return collect(ctx, pending, plan)
}

// batch is the result of a run of trials.
type batch struct {
	outcome Outcome
	err     error
	fault   any // a panic, to be raised again where the caller can recover it
}

// collect adds up the batches in the order they were started.
func collect(ctx context.Context, pending <-chan chan batch, plan Plan) (Outcome, error) {
	var total Outcome
	told := time.Now()
	for done := range pending {
		result := <-done
		if result.fault != nil {
			panic(result.fault)
		} else if result.err != nil {
			return Outcome{}, result.err
		}
		total.add(result.outcome)
		if total.Trials == plan.Trials || plan.Until > 0 && total.WordErrors() >= plan.Until {
			return total, nil
		}
		if time.Since(told) >= tellEvery {
			told = time.Now()
			detail := fmt.Sprintf("%d word errors", total.WordErrors())
			if err := report.Tell(ctx, report.Progress{Task: "simulating", Done: float64(total.Trials), Total: float64(plan.Trials), Detail: detail}); err != nil {
				return Outcome{}, err
			}
		}
	}
	return Outcome{}, ctx.Err()
}

// run makes a number of trials, one after another.
func (link Link) run(ctx context.Context, noise Noise, trials int64, src *random.Source) (Outcome, error) {
	var outcome Outcome
	for range trials {
		if err := ctx.Err(); err != nil {
			return outcome, err
		}
		word, payload, err := link.Send(ctx, src)
		if err != nil {
			return outcome, err
		}
		received, err := noise.Apply(word, src)
		if err != nil {
			return outcome, err
		}
		estimate, err := link.Receive(ctx, received)
		if err != nil {
			return outcome, err
		}
		outcome.count(payload, estimate)
	}
	return outcome, nil
}
