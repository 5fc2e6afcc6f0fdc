package channel

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"sync"
	"time"

	"gfrepl/algebra/field"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

const (
	// A batch is the trials that share one random stream. Its size depends on the plan and the link,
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
	// ReceiveAll, if set, is called in place of Receive, with the [Received.Ratios] of many binary words.
	// Each word's ratios last until it takes the next.
	ReceiveAll func(ctx context.Context, words iter.Seq[[]float64]) ([]Estimate, error)
	// Hard gives ReceiveAll the ratios of [Received.Hard].
	Hard bool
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
	workers := parallel.Workers(math.MaxInt)
	work, stop := report.WithProgress(ctx, func(report.Progress) {}), func() {}
	if workers > 1 { // one has no other to stop, and in WebAssembly only polling ctx itself lets a Stop be heard
		work, stop = context.WithCancel(work)
	}
	defer stop()
	size := max(1, plan.Trials/fewestBatches)
	if link.ReceiveAll != nil { // lanes stand idle at the end of a batch, so there are fewer
		size = (size/4 + 1) * groupWords
	}
	s := &simulation{plan: plan, size: min(size, largestBatch), streams: streams, left: plan.Trials, finished: map[int]batch{}, told: time.Now()}
	err := parallel.For(workers, math.MaxInt, func(_, _ int) error {
		number, trials, stream := s.next()
		if trials == 0 {
			return errEnded
		}
		var result batch
		result.outcome, result.err = link.run(work, noise, trials, stream)
		if s.collect(ctx, number, result) {
			stop()
			return errEnded
		}
		return nil
	})
	if err != errEnded {
		return Outcome{}, err
	} else if s.err != nil {
		return Outcome{}, s.err
	}
	return s.total, nil
}

// errEnded stops the workers. The simulation itself holds its outcome or its error.
var errEnded = errors.New("the simulation has ended")

// batch is the result of a run of trials.
type batch struct {
	outcome Outcome
	err     error
}

// simulation hands out numbered batches, and adds them up in that order.
type simulation struct {
	mu      sync.Mutex
	plan    Plan
	streams *random.Source
	size    int64 // of a batch
	left    int64 // trials not yet handed out

	started, added int
	finished       map[int]batch // waiting for an earlier one
	total          Outcome
	err            error
	ended          bool
	told           time.Time
}

func (s *simulation) next() (number int, trials int64, stream *random.Source) {
	s.mu.Lock()
	defer s.mu.Unlock()
	trials = min(s.left, s.size)
	s.left -= trials
	s.started++
	return s.started - 1, trials, s.streams.Fork()
}

// collect takes a batch's result, and reports whether the simulation has ended.
func (s *simulation) collect(ctx context.Context, number int, result batch) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.finished[number] = result
	for !s.ended {
		result, ready := s.finished[s.added]
		if !ready {
			break
		}
		delete(s.finished, s.added)
		s.added++
		s.total.add(result.outcome)
		s.err = result.err
		s.ended = s.err != nil || s.total.Trials == s.plan.Trials || s.plan.Until > 0 && s.total.WordErrors() >= s.plan.Until
	}
	if !s.ended && time.Since(s.told) >= tellEvery {
		s.told = time.Now()
		detail := fmt.Sprintf("%d word errors", s.total.WordErrors())
		s.err = report.Tell(ctx, report.Progress{Task: "simulating", Done: float64(s.total.Trials), Total: float64(s.plan.Trials), Detail: detail})
		s.ended = s.err != nil
	}
	return s.ended
}
