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
	// Dumer counts the window among the positions that are cut in halves, so it may hold errors too.
	Dumer Method = "dumer"
	// MMT, by May, Meurer and Thomae, writes Dumer's errors as the sum of two words with p/2 in
	// each half. There are many ways to, so it lists only words that agree on a part of the window.
	MMT Method = "mmt"
	// BJMM, by Becker, Joux, May and Meurer, lets those words have q > p/2, some of which cancel.
	BJMM Method = "bjmm"
)

// Methods lists the methods that [WorkFactor] models, oldest first.
func Methods() []Method { return []Method{Prange, LeeBrickell, Stern} }

// SearchMethods lists the methods that [Decode] runs, oldest first.
func SearchMethods() []Method { return append(Methods(), Dumer, MMT, BJMM) }

// represents reports whether the method writes the error as a sum in many ways.
func (m Method) represents() bool { return m == MMT || m == BJMM }

// searchesWindow reports whether errors may lie in the window.
func (m Method) searchesWindow() bool { return m == Dumer || m.represents() }

// title returns the method's name as a book prints it.
func (m Method) title() string {
	return map[Method]string{Prange: "Prange", LeeBrickell: "Lee-Brickell", Stern: "Stern", Dumer: "Dumer", MMT: "MMT", BJMM: "BJMM"}[m]
}

// Tuning is a method and its parameters. What is zero is chosen to cost least.
type Tuning struct {
	Method Method
	P      int // errors allowed in the information set, or in each half of it
	L      int // the width of the window
}

// Cost estimates an attack on a random code. Its figures are logarithms to base 2.
//
// An iteration costs (n-k)²/2 row operations for the elimination, one for each
// sum of columns, and one for each pair of sums that match on the window. A row
// operation counts as n·log2(q) bit operations, and access to memory is free.
// Where [Decode] chooses by speed, Work is its own time, at 64 bit operations to a nanosecond.
type Cost struct {
	Tuning
	Iterations float64 // the expected number of information sets
	Work       float64 // the expected number of bit operations
	Sums       float64 // the sums of columns that an iteration forms
	Q          int     // for BJMM, the errors in each half of the two words
}

// String gives the method and all its parameters.
func (c Cost) String() string {
	if c.Method == BJMM {
		return fmt.Sprintf("%s, p = %d, q = %d, l = %d", c.Method.title(), c.P, c.Q, c.L)
	}
	return c.Tuning.String()
}

// String gives the method and its parameters, such as "Stern, p = 2, l = 11".
func (t Tuning) String() string {
	switch t.Method {
	case LeeBrickell:
		return fmt.Sprintf("%s, p = %d", t.Method.title(), t.P)
	case Stern, Dumer, MMT, BJMM:
		return fmt.Sprintf("%s, p = %d, l = %d", t.Method.title(), t.P, t.L)
	}
	return t.Method.title()
}

const (
	// mostP bounds p. The best p for any code in use is far below it.
	mostP = 16
	// windowRange is how far from the size of a list, in symbols, the best window is sought.
	windowRange = 8
	// tie is a difference in cost too small to act on: rounding differs between processors, and must not change the plan.
	tie = 1e-9
)

// WorkFactor estimates information-set decoding of t errors in an [n, k] code
// over GF(q). It is the cost of that attack alone, and not a security level.
func WorkFactor(q *big.Int, n, k, t int, tuning Tuning) (Cost, error) {
	if q.Cmp(big.NewInt(2)) < 0 {
		return Cost{}, report.Errorf("a field has at least 2 elements, not %s", limit.Brief(q))
	}
	if err := checkSizes(n, k, t, "t"); err != nil {
		return Cost{}, err
	}
	return newProblem(q, n, k, t).cheapest(tuning)
}

func checkSizes(n, k, weight int, weightName string) error {
	switch {
	case k < 1 || k >= n:
		return report.Errorf("the dimension k must be from 1 to n - 1, and here n = %d and k = %d", n, k)
	case weight < 0 || weight > n-k:
		return report.Errorf("the number of errors %s must be from 0 to n - k = %d, not %d", weightName, n-k, weight)
	}
	return limit.Check("the length", n, limit.Length)
}

// problem is the sizes of a decoding problem, and of the machine that attacks it.
type problem struct {
	n, k, w     int
	q, nonzero  float64 // log2 of q and of q - 1
	codeword    bool    // a codeword other than 0 is sought, and not an error
	rotations   int     // of the word sought, any of which will do
	mostSums    float64 // log2
	widestMatch int     // symbols
}

func newProblem(q *big.Int, n, k, w int) problem {
	return problem{
		n: n, k: k, w: w, q: integer.Log2(q), nonzero: integer.Log2(new(big.Int).Sub(q, big.NewInt(1))),
		rotations: 1, mostSums: math.Inf(1), widestMatch: n - k,
	}
}

func (pr problem) cost(t Tuning) Cost {
	sh := pr.shape(t, t.P, t.P)
	stored, streamed := pr.ball(sh.left, t.P), pr.ball(sh.right, t.P)
	sums, matches := streamed, math.Inf(-1)
	if t.Method == Stern { // a pair agrees on the window with chance q^-l
		sums, matches = logSum(stored, streamed), stored+streamed-float64(t.L)*pr.q
	}
	elimination := 2*math.Log2(float64(pr.n-pr.k)) - 1
	iteration := logSum(elimination, logSum(sums, matches)) + math.Log2(float64(max(pr.n, 1))*pr.q)
	iterations := expected(pr.chance(sh))
	return Cost{Tuning: t, Iterations: iterations, Work: iterations + iteration, Sums: sums}
}

func (pr problem) check(t Tuning, methods []Method) error {
	switch {
	case t.Method != "" && !slices.Contains(methods, t.Method):
		return report.Errorf("there is no method %.40q: the methods are %q", string(t.Method), methods)
	case t.P < 0 || t.P > mostP:
		return report.Errorf("p must be from 1 to %d, not %d", mostP, t.P)
	case t.P > 0 && t.Method == Prange:
		return report.Errorf("Prange's method allows no errors in the information set, so it has no p")
	case t.L != 0 && (t.Method == Prange || t.Method == LeeBrickell):
		return report.Errorf("only Stern's method and later ones have a window l")
	case t.P%2 != 0 && t.Method.represents():
		return report.Errorf("%s shares the p errors of each half between two words, so p must be even, not %d", t.Method.title(), t.P)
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

// cheapest returns the tuning that agrees with wanted and takes fewest bit operations.
func (pr problem) cheapest(wanted Tuning) (Cost, error) {
	if err := pr.check(wanted, Methods()); err != nil {
		return Cost{}, err
	}
	tunings := pr.candidates(wanted)
	if len(tunings) == 0 {
		return Cost{}, pr.tooManySums(wanted)
	}
	best := pr.cost(tunings[0])
	for _, t := range tunings[1:] {
		if cost := pr.cost(t); cost.Work < best.Work-tie {
			best = cost
		}
	}
	return best, nil
}

func (pr problem) tooManySums(wanted Tuning) error {
	least := 1
	if wanted.Method.represents() {
		least = 2
	}
	return report.Errorf("an iteration with p = %d would form more than 2^%.0f sums of columns, which is the limit", max(least, wanted.P), pr.mostSums).
		Hint("leave the method and p to be chosen")
}
