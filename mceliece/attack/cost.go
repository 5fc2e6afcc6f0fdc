package attack

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// A Method is a way to search one information set for the error.
type Method string

const (
	// Prange hopes that the information set is free of errors.
	Prange Method = "prange"
	// LeeBrickell tries every way to put up to p errors in it.
	LeeBrickell Method = "lee-brickell"
	// Stern puts up to p errors in each half of it, and matches the halves on a
	// window of l other positions that it hopes are free of errors.
	Stern Method = "stern"
)

// Methods lists the methods, oldest first.
func Methods() []Method { return []Method{Prange, LeeBrickell, Stern} }

// title returns the method's name as a book prints it.
func (m Method) title() string {
	return map[Method]string{Prange: "Prange", LeeBrickell: "Lee-Brickell", Stern: "Stern"}[m]
}

// Tuning is a method and its parameters. What is zero is chosen to cost least.
type Tuning struct {
	Method Method
	P      int // errors allowed in the information set, or in each half of it
	L      int // the width of Stern's window
}

// Cost estimates an attack on a random code. Its figures are logarithms to base 2.
//
// An iteration costs (n-k)²/2 row operations for the elimination, one for each
// sum of columns, and one for each pair of sums that match on the window. A row
// operation counts as n·log2(q) bit operations, and access to memory is free.
type Cost struct {
	Tuning
	Iterations float64 // the expected number of information sets
	Work       float64 // the expected number of bit operations
	Sums       float64 // the sums of columns that an iteration forms
}

// String gives the method and its parameters, such as "Stern, p = 2, l = 11".
func (t Tuning) String() string {
	switch t.Method {
	case LeeBrickell:
		return fmt.Sprintf("%s, p = %d", t.Method.title(), t.P)
	case Stern:
		return fmt.Sprintf("%s, p = %d, l = %d", t.Method.title(), t.P, t.L)
	}
	return t.Method.title()
}

const (
	// mostP bounds p. The best p for any code in use is far below it.
	mostP = 16
	// windowRange is how far from the size of a list, in symbols, the best window is sought.
	windowRange = 8
)

// WorkFactor estimates information-set decoding of t errors in an [n, k] code
// over GF(q). It is the cost of that attack alone, and not a security level.
func WorkFactor(q *big.Int, n, k, t int, tuning Tuning) (Cost, error) {
	switch {
	case q.Cmp(big.NewInt(2)) < 0:
		return Cost{}, report.Errorf("a field has at least 2 elements, not %s", limit.Brief(q))
	case k < 1 || k >= n:
		return Cost{}, report.Errorf("the dimension k must be from 1 to n - 1, and here n = %d and k = %d", n, k)
	case t < 0 || t > n-k:
		return Cost{}, report.Errorf("the number of errors t must be from 0 to n - k = %d, not %d", n-k, t)
	}
	if err := limit.Check("the length", n, limit.Length); err != nil {
		return Cost{}, err
	}
	return newProblem(q, n, k, t).plan(tuning)
}

// problem is the sizes of a decoding problem, and of the machine that attacks it.
type problem struct {
	n, k, w     int
	q, nonzero  float64 // log2 of q and of q - 1
	mostSums    float64 // log2
	widestMatch int     // symbols
}

func newProblem(q *big.Int, n, k, w int) problem {
	return problem{n, k, w, integer.Log2(q), integer.Log2(new(big.Int).Sub(q, big.NewInt(1))), math.Inf(1), n - k}
}

// logSum returns log2(2^a + 2^b).
func logSum(a, b float64) float64 {
	if math.IsInf(min(a, b), -1) {
		return max(a, b)
	}
	return max(a, b) + math.Log2(1+math.Exp2(-math.Abs(a-b)))
}

// words returns log2 of the number of words of length n and weight w.
func (pr problem) words(n, w int) float64 {
	if w < 0 || w > n {
		return math.Inf(-1)
	}
	factorial := func(n int) float64 {
		log, _ := math.Lgamma(float64(n) + 1)
		return log / math.Ln2
	}
	return factorial(n) - factorial(w) - factorial(n-w) + float64(w)*pr.nonzero
}

// ball returns log2 of the number of words of length n and weight at most p.
func (pr problem) ball(n, p int) float64 {
	total := 0.0
	for w := 1; w <= p; w++ {
		total = logSum(total, pr.words(n, w))
	}
	return total
}

// halves returns how many information positions the stored list and the other one draw on.
func (t Tuning) halves(k int) (left, right int) {
	if t.Method == Stern {
		return k / 2, k - k/2
	}
	return 0, k
}

// chance returns log2 of the chance that an iteration finds an error that was
// planted, and that it finds one which has the syndrome by accident.
//
// An iteration sees a word with a, b <= p errors in the halves of the information set, none
// in the window and the others in the rest. With W(n, w) = C(n, w)·(q-1)^w, the first chance
// is Σ W(left, a)·W(right, b)·W(rest, w-a-b) / W(n, w). The second is the number of such
// words of weight at most w, over the q^(n-k) syndromes.
func (pr problem) chance(t Tuning) (planted, accidental float64) {
	const weightsCounted = 64 // lighter words add nothing that shows
	left, right := t.halves(pr.k)
	rest, w := pr.n-pr.k-t.L, min(pr.w, pr.n-pr.k)
	// W(rest, ·) peaks at the weight rest·(q-1)/q, so the sum starts just above that.
	typical := int(float64(rest)*math.Exp2(pr.nonzero-pr.q)) + weightsCounted/2
	planted, accidental = math.Inf(-1), math.Inf(-1)
	for inside := range 2*t.P + 1 {
		ways := math.Inf(-1)
		for a := max(0, inside-t.P); a <= min(inside, t.P); a++ {
			ways = logSum(ways, pr.words(left, a)+pr.words(right, inside-a))
		}
		planted = logSum(planted, ways+pr.words(rest, w-inside))
		for i := range weightsCounted {
			accidental = logSum(accidental, ways+pr.words(rest, min(pr.w-inside, typical)-i))
		}
	}
	return min(0, planted-pr.words(pr.n, w)), accidental - float64(pr.n-pr.k)*pr.q
}

func (pr problem) cost(t Tuning) Cost {
	planted, accidental := pr.chance(t)
	const negligible = -30       // below it, 1 - exp(-x) is x
	if accidental > negligible { // of x expected accidents, at least one happens with chance 1 - exp(-x)
		accidental = math.Log2(-math.Expm1(-math.Exp2(accidental)))
	}
	left, right := t.halves(pr.k)
	stored, streamed := pr.ball(left, t.P), pr.ball(right, t.P)
	sums, matches := streamed, math.Inf(-1)
	if t.Method == Stern { // a pair agrees on the window with chance q^-l
		sums, matches = logSum(stored, streamed), stored+streamed-float64(t.L)*pr.q
	}
	elimination := 2*math.Log2(float64(pr.n-pr.k)) - 1
	iteration := logSum(elimination, logSum(sums, matches)) + math.Log2(float64(max(pr.n, 1))*pr.q)
	iterations := max(0, -max(planted, accidental))
	return Cost{t, iterations, iterations + iteration, sums}
}

func (pr problem) check(t Tuning) error {
	switch {
	case t.Method != "" && !slices.Contains(Methods(), t.Method):
		return report.Errorf("there is no method %.40q: the methods are %q", string(t.Method), Methods())
	case t.P < 0 || t.P > mostP:
		return report.Errorf("p must be from 1 to %d, not %d", mostP, t.P)
	case t.P > 0 && t.Method == Prange:
		return report.Errorf("Prange's method allows no errors in the information set, so it has no p")
	case t.L != 0 && t.Method != "" && t.Method != Stern:
		return report.Errorf("only Stern's method has a window l")
	case t.L < 0 || t.L > pr.widestMatch:
		return report.Errorf("the window l can be at most %d here, not %d", pr.widestMatch, t.L)
	}
	return nil
}

// candidates lists the tunings that agree with wanted and fit the machine.
func (pr problem) candidates(wanted Tuning) (tunings []Tuning) {
	allows := func(m Method) bool { return wanted.Method == "" || wanted.Method == m }
	if allows(Prange) && wanted.P == 0 && wanted.L == 0 {
		tunings = append(tunings, Tuning{Method: Prange})
	}
	for p := max(1, wanted.P); p <= cmp.Or(wanted.P, min(mostP, max(1, pr.w))); p++ {
		if allows(LeeBrickell) && wanted.L == 0 && pr.ball(pr.k, p) <= pr.mostSums {
			tunings = append(tunings, Tuning{LeeBrickell, p, 0})
		}
		list := pr.ball(pr.k-pr.k/2, p)
		if !allows(Stern) || list+1 > pr.mostSums {
			continue
		}
		// Matches cost about as much as the lists when q^l is a list's size, so the best l is near that.
		widest := cmp.Or(wanted.L, min(int(list/pr.q)+windowRange, pr.widestMatch))
		for l := cmp.Or(wanted.L, max(0, widest-2*windowRange)); l <= widest; l++ {
			tunings = append(tunings, Tuning{Stern, p, l})
		}
	}
	return tunings
}

// plan returns the cheapest tuning that agrees with wanted.
func (pr problem) plan(wanted Tuning) (Cost, error) {
	if err := pr.check(wanted); err != nil {
		return Cost{}, err
	}
	const tie = 1e-9 // rounding differs between processors, and must not change the plan
	tunings := pr.candidates(wanted)
	if len(tunings) == 0 {
		return Cost{}, report.Errorf("an iteration with p = %d would form more than 2^%.0f sums of columns, which is the limit", max(1, wanted.P), pr.mostSums).
			Hint("leave the method and p to be chosen")
	}
	best := pr.cost(tunings[0])
	for _, t := range tunings[1:] {
		if cost := pr.cost(t); cost.Work < best.Work-tie {
			best = cost
		}
	}
	return best, nil
}
