package attack

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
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
	// sumBytes is a worker's storage for each sum, and workerBytes bounds that of all workers.
	sumBytes    = 40
	workerBytes = 1 << 29
)

// search is a run of numbered iterations. They go in batches, each with its own
// random stream, and the lowest iteration that succeeds is the result. So that
// does not depend on which worker ran what.
type search struct {
	start       *form
	w           int
	cost        Cost
	packing     packing
	multiples   int // q - 1, where there are lists
	left, right []node
	seed        uint64
	allowed     int64

	tried atomic.Int64
	end   atomic.Int64 // iterations from this one on are not needed
	mu    sync.Mutex
	found *success
}

// A success is an iteration that found the error.
type success struct {
	iteration int64
	form      *form
	error     field.Vec
}

func newSearch(start *form, w int, opt Options) (s *search, err error) {
	s = &search{start: start, w: w, packing: newPacking(start.f)}
	k := len(start.info)
	pr := newProblem(start.f.Size(), start.r+k, k, w)
	pr.mostSums, pr.widestMatch = mostSums, min(start.r, s.packing.symbols)
	if s.cost, err = pr.plan(opt.Tuning); err != nil {
		return nil, err
	}
	if s.allowed, err = allowance(pr, s.cost, opt); err != nil {
		return nil, err
	}
	if q, small := start.f.SmallSize(); small {
		s.multiples = q - 1
	}
	half, _ := s.cost.halves(k)
	s.left, s.right = listSums(0, half, s.cost.P, s.multiples), listSums(half, k, s.cost.P, s.multiples)
	if opt.Random == nil {
		opt.Random = random.System()
	}
	s.seed = opt.Random.Uint64()
	s.end.Store(s.allowed)
	return s, nil
}

// errEnough stops the workers at the first batch that is not needed.
var errEnough = errors.New("no more iterations are needed")

func (s *search) run(ctx context.Context) (*success, error) {
	const alwaysBytes = 1 << 10
	each := alwaysBytes + sumBytes*(len(s.left)+len(s.right)) + 8*len(s.start.columns)
	matchers := make([]*matcher, parallel.Workers(workerBytes/each))
	// An iteration takes 2^(Work - Iterations) bit operations, and a batch 2^batchWork.
	length := int64(min(max(math.Exp2(math.Round(batchWork-s.cost.Work+s.cost.Iterations)), 1), longestBatch))
	detail := fmt.Sprintf("%s: %s iterations expected", s.cost.Tuning, count(s.cost.Iterations))
	err := parallel.For(len(matchers), math.MaxInt, func(worker, batch int) error {
		if matchers[worker] == nil {
			matchers[worker] = newMatcher(s)
		}
		if err := s.runBatch(ctx, matchers[worker], int64(batch), length); err != nil {
			return err
		}
		return report.Tell(ctx, s.progress(length, detail))
	})
	switch {
	case err != nil && err != errEnough:
		return nil, err
	case s.found == nil:
		return nil, s.failure()
	}
	return s.found, nil
}

func (s *search) runBatch(ctx context.Context, m *matcher, batch, length int64) error {
	if batch*length >= s.end.Load() {
		return errEnough
	}
	sh := newShuffler(s.start, rand.New(rand.NewPCG(s.seed, uint64(batch))))
	for i := batch * length; i < min((batch+1)*length, s.end.Load()); i++ {
		if err := sh.shuffle(ctx); err != nil {
			return err
		}
		e, found, err := m.match(ctx, sh.form)
		if err != nil {
			return err
		}
		if found {
			s.offer(&success{i, sh.form, e})
			return errEnough
		}
	}
	return nil
}

// progress counts so many more iterations. They are independent, so passing the
// expected number brings the end no nearer, and there is then no total.
func (s *search) progress(more int64, detail string) report.Progress {
	progress := report.Progress{Task: "information-set decoding", Done: float64(s.tried.Add(more)), Detail: detail}
	if expected := math.Exp2(s.cost.Iterations); progress.Done < expected {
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

func (s *search) failure() error {
	if len(s.start.info) == 0 || s.w == 0 {
		return report.Errorf("no word of weight at most %d has this syndrome", s.w)
	}
	err := report.Errorf("found no error of weight at most %d in %d iterations; one that exists takes about %s (%s)",
		s.w, s.allowed, count(s.cost.Iterations), s.cost.Tuning)
	if float64(s.allowed) < patience/10*math.Exp2(s.cost.Iterations) {
		return err.Hint("allow more with iterations=")
	}
	return err.Hint("there is probably none; iterations= searches longer")
}

// longestShown is the greatest length at which a working writes out matrices.
const longestShown = 64

func (s *search) explain(found *success, rec *report.Recorder) {
	fm, n := found.form, found.error.Len()
	rec.Heading("Information-set decoding ({})", s.cost.Tuning.String())
	rec.Note("We seek $e$ of length {} and weight at most {} with $H·e = s$. An iteration makes {} random columns of $H$ the identity; the other {} are an information set.", n, s.w, fm.r, len(fm.info))
	switch s.cost.Method {
	case Prange:
		rec.Note("It succeeds if the information set holds no error: the reduced syndrome is then the error itself.")
	case LeeBrickell:
		rec.Note("It succeeds if the information set holds at most {} of the errors, so it tries {} sums of columns.", s.cost.P, len(s.right))
	case Stern:
		rec.Note("It succeeds if each half of the information set holds at most {} of the errors, and the first $l = {}$ pivots hold none. It matches {} sums of columns with {} on those rows.", s.cost.P, s.cost.L, len(s.left), len(s.right))
	}
	rec.Note("The expected number of iterations is {}, and iteration {} succeeded.", count(s.cost.Iterations), int(found.iteration+1))
	rec.Note("Its pivots, row by row, are the columns {}. With $U$ for the row operations and $h_j$ for column $j$ of $U·H$:", fm.pivots)
	if n <= longestShown && fm.r > 0 {
		rec.Equation("U·H = {}", fm.matrix())
	}
	rec.Equation("U·s = {}", fm.syndrome())
	remainder := report.Math("U·s")
	for _, position := range found.error.Support() {
		if j := slices.Index(fm.info, position); j >= 0 {
			rec.Equation("e_{} = {},  h_{} = {}", position, fm.f.Value(found.error.At(position)), position, fm.column(j))
			remainder = report.Math("{} - e_{}·h_{}", remainder, position, position)
		}
	}
	rest := found.error.Pick(fm.pivots)
	rec.Note("At the pivots, $e$ is ${} = {}$, of weight {}.", remainder, rest, rest.Weight())
	rec.Equation("e = {}", found.error)
}
