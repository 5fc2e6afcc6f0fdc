package attack

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

const (
	// batchWork is log2 of the bit operations in a batch of iterations: about a millisecond.
	batchWork = 26
	// longestBatch bounds a batch where iterations are tiny.
	longestBatch = 256
	// longestMixedBatch is the bound where each batch has its own order of rows, so that a search sees many orders.
	longestMixedBatch = 64
	// sumBytes is a worker's storage for each sum, and workerBytes bounds that of all workers.
	sumBytes    = 64
	workerBytes = 1 << 29
)

// search is a run of numbered iterations. They go in batches, each with its own
// random stream, and the lowest iteration that succeeds is the result. So that
// does not depend on which worker ran what.
type search struct {
	plan
	problem   problem
	start     *form
	packing   packing
	multiples int // q - 1, where there are lists
	// The sums of columns of the left half; of the right, each with a root; and of the right alone.
	lefts, rights, plainRights []node
	firstRoot                  int // the column
	seed                       uint64
	allowed                    int64
	shard                      parallel.Shard // the batches are dealt to the shards in turn

	tried atomic.Int64
	end   atomic.Int64 // iterations from this one on are not needed
	mu    sync.Mutex
	found *success
}

// A success is an iteration that found the error, or a rotation of it.
type success struct {
	iteration int64
	form      *form
	error     field.Vec
	rotation  int
}

func newSearch(ctx context.Context, start *form, w int, codeword bool, opt Options) (s *search, err error) {
	s = &search{start: start, packing: newPacking(start.f), shard: opt.Shard}
	k := len(start.info)
	pr := newProblem(start.f.Size(), start.r+k, k, w)
	pr.codeword, pr.rotations = codeword, max(1, opt.Cyclic)
	pr.mostSums, pr.widestMatch = mostSums, min(start.r, s.packing.planned)
	if s.plan, err = (planner{pr, start.stride, s.packing.planned}).choose(opt); err != nil {
		return nil, err
	}
	s.problem = pr
	if s.allowed, err = s.allowance(opt); err != nil {
		return nil, err
	}
	if pr.syndromes() > 1 {
		if err := start.addRotations(ctx, pr.rotations); err != nil {
			return nil, err
		}
	}
	if q, small := start.f.SmallSize(); small {
		s.multiples = q - 1
	}
	s.listSums()
	if opt.Random == nil {
		opt.Random = random.System()
	}
	s.seed = opt.Random.Uint64()
	s.end.Store(s.allowed)
	return s, nil
}

// answer undoes the rotation of the syndrome that was decoded.
func (s *search) answer(found *success) field.Vec {
	return found.error.Pick(rotation(s.problem.n, s.problem.rotations, -found.rotation))
}

// errEnough stops the workers at the first batch that is not needed.
var errEnough = errors.New("no more iterations are needed")

func (s *search) run(ctx context.Context) (*success, error) {
	const alwaysBytes = 1 << 10
	each := alwaysBytes + sumBytes*int(math.Exp2(s.Sums)) + 8*len(s.start.columns)
	matchers := make([]*matcher, parallel.Workers(workerBytes/each))
	// An iteration takes 2^(Work - Iterations) bit operations, and a batch 2^batchWork.
	length := int64(min(max(math.Exp2(math.Round(batchWork-s.Work+s.Iterations)), 1), longestBatch))
	if math.IsInf(s.Iterations, 1) { // no iteration is expected to succeed, and the difference above is no number
		length = 1
	} else if s.mixesRows {
		length = min(length, longestMixedBatch)
	}
	detail := fmt.Sprintf("%s: %s iterations expected", s.Cost, count(s.Iterations))
	err := parallel.For(len(matchers), math.MaxInt, func(worker, task int) error {
		if matchers[worker] == nil {
			matchers[worker] = newMatcher(s)
		}
		batch := s.shard.Task(int64(task))
		if err := s.runBatch(ctx, matchers[worker], batch, length); err != nil {
			return err
		}
		return report.Tell(ctx, s.progress(min(length, s.allowed-batch*length), detail))
	})
	switch {
	case err != nil && err != errEnough:
		return nil, err
	case s.found == nil && s.shard.Count > 0:
		return nil, &NotFound{s.tried.Load(), s.failure()}
	case s.found == nil:
		return nil, s.failure()
	}
	return s.found, nil
}

func (s *search) runBatch(ctx context.Context, m *matcher, batch, length int64) error {
	if batch*length >= s.end.Load() {
		return errEnough
	}
	start, rng := s.start, rand.New(rand.NewPCG(s.seed, uint64(batch)))
	if s.mixesRows {
		start = start.withRows(rng.Perm(start.r))
	}
	sh := newShuffler(start, rng)
	for i := batch * length; i < min((batch+1)*length, s.end.Load()); i++ {
		if err := sh.shuffle(ctx); err != nil {
			return err
		}
		found, err := m.match(ctx, sh.form, rng)
		if err != nil {
			return err
		}
		if found != nil {
			found.iteration = i
			s.offer(found)
			return errEnough
		}
	}
	return nil
}

// progress counts so many more iterations. They are independent, so passing the
// expected number brings the end no nearer, and there is then no total.
func (s *search) progress(more int64, detail string) report.Progress {
	progress := report.Progress{Task: "information-set decoding", Done: float64(s.tried.Add(more)), Detail: detail}
	if expected := math.Exp2(s.Iterations); progress.Done < expected {
		progress.Total = expected
	}
	return progress
}

func (s *search) offer(found *success) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if found.iteration < s.end.Load() {
		s.found = found
		s.end.Store(found.iteration)
	}
}

func (s *search) failure() *report.Error {
	pr, sought := s.problem, "error"
	switch certain := s.isHopeless(); {
	case certain && pr.codeword:
		return report.Errorf("no codeword but 0 has weight at most %d", pr.w)
	case certain:
		return report.Errorf("no word of weight at most %d has this syndrome", pr.w)
	case pr.codeword:
		sought = "codeword"
	}
	err := report.Errorf("found no %s of weight at most %d in %d iterations; one that exists takes about %s (%s)",
		sought, pr.w, s.allowed, count(s.Iterations), s.Cost)
	if float64(s.allowed) < patience/10*math.Exp2(s.Iterations) {
		return err.Hint("allow more with iterations=")
	}
	return err.Hint("there is probably none; iterations= searches longer")
}
