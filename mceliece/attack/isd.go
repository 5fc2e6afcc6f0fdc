// Package attack has the classroom attacks on the textbook McEliece and
// Niederreiter schemes: information-set decoding, the resent-message attack, and
// that of Sidelnikov and Shestakov. They show why small keys, repeated messages
// and GRS codes fail. It is for teaching and research, on keys of one's own.
package attack

import (
	"context"
	"fmt"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Options are the choices in information-set decoding. The zero value chooses
// the fastest method.
type Options struct {
	Tuning
	// Q is BJMM's weight in each half of its two words; 0 chooses it.
	Q int
	// Cyclic, if not 0, says that rotating each block of so many positions keeps the code.
	// Any rotation of the word sought will then do, which shortens the search.
	Cyclic int
	// Iterations is the most information sets to try. If it is 0, a search that
	// is out of reach is refused, and any other ends when it is long overdue.
	Iterations int
	// Random is the source of the information sets; nil is crypto/rand. A seeded
	// one gives the same result on any number of cores.
	Random *random.Source
	// Shard is the part of the iterations to try. They keep their numbers, so among shards with equal
	// sources, the result with the fewest Iterations is that of the whole search.
	Shard parallel.Shard
}

// NotFound is the error of a shard that has tried all its iterations.
type NotFound struct {
	Tried int64
	Whole *report.Error // what the whole search says if no other shard succeeds
}

func (e *NotFound) Error() string {
	return fmt.Sprintf("this part of the search found nothing in %d iterations", e.Tried)
}

// Result is what an attack found, and what that took.
type Result struct {
	Error      field.Vec
	Message    field.Vec // set by the attacks on a ciphertext
	Iterations int64     // information sets tried, the last with success; 0 if the attack tries none
	Expected   Cost
}

const (
	// mostWork is log2 of the bit operations from which a search, or a shard of one, is refused: weeks on one core.
	mostWork = 56
	// mostSums is log2 of the sums of columns that an iteration may form.
	mostSums = 20
	// A search gives up after patience times the iterations that a single
	// solution would take on average, and not before leastIterations.
	// Iterations are independent, so it misses one with probability at most exp(-patience).
	patience        = 100
	leastIterations = 1000
)

// Decode returns a word e of weight at most w with h·e = s, by information-set
// decoding on all cores. The search is random, so its failure is an error and no
// proof that there is no such word.
func Decode(ctx context.Context, h *matrix.Matrix, s field.Vec, w int, opt Options, rec *report.Recorder) (Result, error) {
	if s.Len() != h.Rows() {
		return Result{}, report.Errorf("H has %d rows, so a syndrome has %d symbols, not %d", h.Rows(), h.Rows(), s.Len())
	}
	return find(ctx, h, s, w, false, opt, rec)
}

// LightCodeword returns, as the result's Error, a word c other than 0 of weight at
// most w with h·c = 0. It searches as [Decode] does.
func LightCodeword(ctx context.Context, h *matrix.Matrix, w int, opt Options, rec *report.Recorder) (Result, error) {
	return find(ctx, h, h.Field().NewVec(h.Rows()), w, true, opt, rec)
}

func find(ctx context.Context, h *matrix.Matrix, s field.Vec, w int, codeword bool, opt Options, rec *report.Recorder) (Result, error) {
	switch {
	case w < 0:
		return Result{}, report.Errorf("the weight w cannot be negative, and it is %d", w)
	case opt.Iterations < 0:
		return Result{}, report.Errorf("the number of iterations cannot be negative, and it is %d", opt.Iterations)
	}
	if err := opt.Shard.Check(); err != nil {
		return Result{}, err
	}
	start, err := newForm(ctx, h, s)
	if err != nil {
		return Result{}, err
	}
	if opt.Cyclic != 0 {
		if err := start.checkCyclic(ctx, opt.Cyclic); err != nil {
			return Result{}, err
		}
	}
	search, err := newSearch(ctx, start, min(w, h.Cols()), codeword, opt)
	if err != nil {
		return Result{}, err
	}
	found, err := search.run(ctx)
	if err != nil {
		return Result{}, err
	}
	if rec != nil {
		search.explain(found, rec)
	}
	return Result{Error: search.answer(found), Iterations: found.iteration + 1, Expected: search.Cost}, nil
}

// allowance returns the most iterations to try.
func (s *search) allowance(opt Options) (int64, error) {
	pr, pl := s.problem, s.plan
	planted, _ := pr.chance(pl.shape)
	if math.IsInf(planted, -1) { // the window leaves no room for the full weight
		planted = -pl.Iterations
	}
	switch most := mostWork + math.Log2(float64(opt.Shard.Parts())); {
	case opt.Iterations > 0:
		return int64(opt.Iterations), nil
	case s.isHopeless():
		return 1, nil
	case pl.Work > most:
		sought := fmt.Sprintf("%d errors", pr.w)
		if pr.codeword {
			sought = fmt.Sprintf("a codeword of weight %d", pr.w)
		}
		return 0, report.Errorf("finding %s in a [%d, %d] code is out of reach: it takes about %s iterations and 2^%.0f bit operations (%s), and the limit is 2^%.0f",
			sought, pr.n, pr.k, count(pl.Iterations), pl.Work, pl.Cost, most).
			Hint("use a smaller code, or give iterations= to try that many all the same")
	}
	return int64(min(max(patience*math.Exp2(-planted), leastIterations), 1<<62)), nil
}

// isHopeless reports whether there is only one word to try, which the first form shows, and it will not do.
func (s *search) isHopeless() bool {
	pr := s.problem
	return (pr.k == 0 || pr.w == 0) && (pr.codeword || s.start.column(pr.k).Weight() > pr.w)
}

// count writes the number with the given logarithm.
func count(log float64) string {
	switch n := math.Exp2(log); {
	case n < 100:
		return fmt.Sprintf("%.3g", math.Round(10*n)/10)
	case n < 1e7:
		return fmt.Sprintf("%.0f", n)
	}
	return fmt.Sprintf("2^%.1f", log)
}
