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
	s := &simulation{plan: plan, quota: plan.Until}
	if err := s.run(ctx, link, noise, src); err != nil {
		return Outcome{}, err
	}
	return s.total, nil
}

// errEnded stops the workers. The simulation itself holds its outcome or its error.
var errEnded = errors.New("the simulation has ended")

// A piece is the trials lo to hi-1 of a batch, and then their result.
type piece struct {
	batch, lo, hi int64
	outcome       Outcome
	err           error
}

// simulation hands out the numbered pieces of a shard, and adds them up in that order.
type simulation struct {
	plan        Plan
	shard       parallel.Shard
	quota       int64 // if positive, the word errors at which it stops
	keepsErring bool
	size        int64 // of a batch
	rounds      int64 // in which every shard has a whole batch
	lo, hi      int64 // the shard's trials after those

	mu             sync.Mutex
	streams        *random.Source
	forked         int64 // the batches whose streams have been passed
	started, added int64
	finished       map[int64]piece // waiting for an earlier one
	total          Outcome
	erring         []Batch
	err            error
	ended          bool
	told           time.Time
}

func (s *simulation) run(ctx context.Context, link Link, noise Noise, src *random.Source) error {
	if s.plan.Trials < 1 {
		return report.Errorf("a simulation needs at least one trial")
	}
	// Streams are forked from a private source, so that src advances equally however soon the run stops.
	s.streams, s.finished, s.told = src.Fork(), map[int64]piece{}, time.Now()
	s.divide(link)
	workers := parallel.Workers(math.MaxInt)
	work, stop := report.WithProgress(ctx, func(report.Progress) {}), func() {}
	if workers > 1 { // one has no other to stop, and in WebAssembly only polling ctx itself lets a Stop be heard
		work, stop = context.WithCancel(work)
	}
	defer stop()
	err := parallel.For(workers, math.MaxInt, func(_, _ int) error {
		number, p, stream := s.next()
		if stream == nil {
			return errEnded
		}
		p.outcome, p.err = link.runFrom(work, noise, p.lo, p.hi, stream)
		if s.collect(ctx, number, p) {
			stop()
			return errEnded
		}
		return nil
	})
	if err != errEnded {
		return err
	}
	return s.err
}

// divide deals whole batches to the shards in turn, and shares out the last few trial by trial.
func (s *simulation) divide(link Link) {
	size := max(1, s.plan.Trials/fewestBatches)
	if link.ReceiveAll != nil { // lanes stand idle at the end of a batch, so there are fewer
		size = (size/4 + 1) * groupWords
	}
	s.size = min(size, largestBatch)
	round := s.size * int64(s.shard.Parts())
	s.rounds = s.plan.Trials / round
	lo, hi := s.shard.Span(s.plan.Trials % round)
	s.lo, s.hi = s.rounds*round+lo, s.rounds*round+hi
}

// trials counts those of the shard.
func (s *simulation) trials() int64 { return s.rounds*s.size + s.hi - s.lo }

// next returns a piece and its batch's stream, which is nil if there are no more.
func (s *simulation) next() (number int64, p piece, stream *random.Source) {
	s.mu.Lock()
	defer s.mu.Unlock()
	number = s.started
	if number < s.rounds {
		p = piece{batch: s.shard.Task(number), hi: s.size}
	} else {
		p.batch = s.lo/s.size + number - s.rounds
		p.lo, p.hi = max(s.lo-p.batch*s.size, 0), min(s.hi-p.batch*s.size, s.size)
	}
	if p.lo >= p.hi {
		return number, p, nil
	}
	s.streams.SkipForks(p.batch - s.forked)
	s.started, s.forked = number+1, p.batch+1
	return number, p, s.streams.Fork()
}

// collect takes a piece's result, and reports whether the simulation has ended.
func (s *simulation) collect(ctx context.Context, number int64, result piece) bool {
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
		if s.keepsErring && result.outcome.WordErrors() > 0 {
			s.erring = append(s.erring, Batch{result.batch, result.outcome})
		}
		s.err = result.err
		// The quota counts on every shard having had as many trials, which holds only after a whole round.
		s.ended = s.err != nil || s.total.Trials == s.trials() || s.quota > 0 && s.total.WordErrors() >= s.quota && s.added <= s.rounds
	}
	if !s.ended && time.Since(s.told) >= tellEvery {
		s.told = time.Now()
		detail := fmt.Sprintf("%d word errors", s.total.WordErrors())
		s.err = report.Tell(ctx, report.Progress{Task: "simulating", Done: float64(s.total.Trials), Total: float64(s.trials()), Detail: detail})
		s.ended = s.err != nil
	}
	return s.ended
}
