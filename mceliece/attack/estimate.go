package attack

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/report"
)

// Memory is what an access to a memory of M vectors costs.
type Memory string

// The factors are 1, log2 M, M^(1/3) and M^(1/2).
const (
	FreeMemory       Memory = "free"
	LogMemory        Memory = "log"
	CubeRootMemory   Memory = "cbrt"
	SquareRootMemory Memory = "sqrt"
)

// Memories lists the charges for memory, lightest first.
func Memories() []Memory { return []Memory{FreeMemory, LogMemory, CubeRootMemory, SquareRootMemory} }

func (m Memory) charge(vectors float64) float64 {
	switch m {
	case LogMemory:
		return math.Log2(vectors)
	case CubeRootMemory:
		return vectors / 3
	case SquareRootMemory:
		return vectors / 2
	}
	return 0
}

// Sizes describe the search for a word of weight W in a binary [N, K] code.
type Sizes struct {
	N, K, W  int
	Cyclic   int  // the size of a block, if the code is quasi-cyclic
	Codeword bool // the word is a codeword, and not an error
}

// Estimate returns the least cost of Prange, Stern, Dumer, MMT and BJMM, in the model of Esser and
// Bellini (PKC 2022): an operation on vectors is n bit operations, and there is one solution.
// A cost's Sums are the vectors in memory. A method that the weight is too small for is given with p = 0.
// These are the costs of decoding alone, and not a security level.
func Estimate(ctx context.Context, sizes Sizes, memory Memory) ([]Cost, error) {
	if err := checkSizes(sizes.N, sizes.K, sizes.W, "w"); err != nil {
		return nil, err
	}
	if !slices.Contains(Memories(), memory) {
		return nil, report.Errorf("there is no charge for memory %.40q: the choices are %q", string(memory), Memories())
	}
	if sizes.Cyclic != 0 {
		if err := checkBlock(sizes.N, sizes.Cyclic); err != nil {
			return nil, err
		}
	}
	es := newEstimator(sizes, memory)
	costs := []Cost{es.total(Tuning{Method: Prange}, binomial(sizes.N-sizes.K, sizes.W), math.Inf(-1), math.Inf(-1))}
	for _, method := range []Method{Stern, Dumer, MMT, BJMM} {
		costs = append(costs, es.least(ctx, method))
	}
	return costs, ctx.Err()
}

// estimator holds logarithms to base 2, as its methods take and return.
type estimator struct {
	Sizes
	memory              Memory
	elimination, matrix float64 // its operations, and its rows with their table
	gain                float64 // from rotations
}

func newEstimator(sizes Sizes, memory Memory) estimator {
	es := estimator{Sizes: sizes, memory: memory, elimination: math.Inf(1), gain: math.Log2(float64(max(1, sizes.Cyclic)))}
	if !sizes.Codeword { // N rotations of a codeword gain N, and decoding one of N syndromes √N
		es.gain /= 2
	}
	// The method of four Russians, with tables of 2^r rows.
	for r, checks := 1, sizes.N-sizes.K; 1<<r <= 2*checks; r++ {
		if cost := math.Log2(float64(r*r+1<<r+checks-r) * float64((sizes.N+r-1)/r)); cost < es.elimination {
			es.elimination, es.matrix = cost, math.Log2(float64(checks+1<<r))
		}
	}
	return es
}

// total returns the cost of a search whose iteration sees so many errors, for so much work and memory beyond elimination.
func (es estimator) total(t Tuning, seen, work, lists float64) Cost {
	iterations, vectors := max(0, binomial(es.N, es.W)-seen-es.gain), logSum(es.matrix, lists)
	return Cost{Tuning: t, Iterations: iterations, Sums: vectors,
		Work: math.Log2(float64(es.N)) + iterations + logSum(es.elimination, work) + es.memory.charge(vectors)}
}

// whole rounds a count down.
func whole(log float64) float64 {
	const exact = 40 // above it the fraction does not show
	if log > exact {
		return log
	}
	return math.Log2(math.Floor(math.Exp2(log + tie)))
}

// join is the cost 2L + ⌊L²/2^b⌋ of matching two lists of L on b bits.
func join(list float64, b int) float64 { return logSum(list+1, whole(2*list-float64(b))) }

// cost is infinite for parameters that no error fits.
func (es estimator) cost(t Tuning, q int) Cost {
	checks, half := es.N-es.K, (es.K+t.L)/2
	rest := binomial(checks-t.L, es.W-2*t.P)
	if t.Method == Stern {
		half = es.K / 2
	}
	list := binomial(half, t.P)
	switch {
	case math.IsInf(rest+list, -1):
		return Cost{Work: math.Inf(1)}
	case t.Method == Stern: // one elimination serves as many windows as it takes to miss the errors
		outside := binomial(checks, es.W-2*t.P)
		return es.total(t, outside+2*list, join(list, t.L)+whole(outside-rest), list+1)
	case t.Method == Dumer:
		return es.total(t, rest+2*list, join(list, t.L), list+1)
	}
	ways := 2 * (binomial(t.P, t.P/2) + binomial(half-t.P, q-t.P/2))
	if math.IsInf(ways, -1) || ways > float64(t.L)+tie {
		return Cost{Work: math.Inf(1)}
	}
	b, base := int(math.Ceil(ways-tie)), binomial(half, q)
	merged, targets := max(0, whole(2*base-float64(b))), math.Log2(math.Ceil(math.Exp2(float64(b)-ways)-tie))
	cost := es.total(t, rest+2*list, targets+logSum(1+join(base, b), join(merged, t.L-b)), logSum(base+1, merged))
	cost.Q = q
	return cost
}

// least tries each p, and each q for it, until several in a row have been no better.
func (es estimator) least(ctx context.Context, method Method) Cost {
	const patienceInP, patienceInQ = 6, 4
	best, step := Cost{Work: math.Inf(1)}, 1
	if method.represents() {
		step = 2
	}
	for p, worse := 0, 0; 2*p <= es.W && worse < patienceInP && ctx.Err() == nil; p += step {
		forP, l := Cost{Work: math.Inf(1)}, best.L
		// The best q grows with p, so the search for it starts just below the last.
		for q, worse := max(p/2, best.Q-2), 0; q == p/2 || method == BJMM && p > 0 && worse < patienceInQ; q++ {
			cost := es.leastWindow(Tuning{method, p, l}, q)
			l = max(l, cost.L)
			worse = keepLeast(&forP, cost, worse)
		}
		worse = keepLeast(&best, forP, worse)
	}
	return best
}

// leastWindow walks from t.L each way for as long as the cost falls. The cost is nearly convex in l.
func (es estimator) leastWindow(t Tuning, q int) Cost {
	const patienceInL = 8
	best, widest := Cost{Work: math.Inf(1)}, es.N-es.K-(es.W-2*t.P)
	for _, step := range []int{1, -1} {
		for l, worse := min(t.L, widest), 0; 0 <= l && l <= widest && worse < patienceInL; l += step {
			if worse = keepLeast(&best, es.cost(Tuning{t.Method, t.P, l}, q), worse); best.Method == "" {
				worse = 0 // the window is still too narrow for the bits that are fixed
			}
		}
	}
	return best
}

// keepLeast replaces best if cost is less, and returns how many in a row have not been.
func keepLeast(best *Cost, cost Cost, worse int) int {
	if cost.Work < best.Work-tie {
		*best = cost
		return 0
	}
	return worse + 1
}
