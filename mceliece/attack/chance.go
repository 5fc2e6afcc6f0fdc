package attack

import "math"

// Counts and chances here are logarithms to base 2.

// logSum returns log2(2^a + 2^b).
func logSum(a, b float64) float64 {
	if math.IsInf(min(a, b), -1) {
		return max(a, b)
	}
	return max(a, b) + math.Log2(1+math.Exp2(-math.Abs(a-b)))
}

func binomial(n, w int) float64 {
	if w < 0 || w > n {
		return math.Inf(-1)
	}
	factorial := func(n int) float64 {
		log, _ := math.Lgamma(float64(n) + 1)
		return log / math.Ln2
	}
	return factorial(n) - factorial(w) - factorial(n-w)
}

// atLeastOnce is the chance 1 - exp(-x) that something happens which is expected x times.
func atLeastOnce(times float64) float64 {
	const negligible = -30 // below it, 1 - exp(-x) is x
	if times <= negligible {
		return times
	}
	return math.Log2(-math.Expm1(-math.Exp2(times)))
}

// words counts the words of length n and weight w.
func (pr problem) words(n, w int) float64 { return binomial(n, w) + float64(w)*pr.nonzero }

// ball counts the words of length n and weight at most w.
func (pr problem) ball(n, w int) float64 {
	const weightsCounted = 64 // the others add nothing that shows
	// The words of one weight are most numerous at n·(q-1)/q, so the sum starts just above that.
	top := min(w, n, int(float64(n)*math.Exp2(pr.nonzero-pr.q))+weightsCounted/2)
	total, term, perSymbol := 1.0, 1.0, math.Exp2(-pr.nonzero)
	for i := top; i > max(0, top-weightsCounted+1); i-- {
		term *= float64(i) / float64(n-i+1) * perSymbol
		total += term
	}
	return pr.words(n, top) + math.Log2(total)
}

// syndromes counts, with no logarithm, the syndromes of which one is to be decoded.
func (pr problem) syndromes() int {
	if pr.codeword {
		return 1
	}
	return pr.rotations
}

// A shape says which errors an iteration finds.
type shape struct {
	left, right int // the positions in each half
	rest        int // the positions outside the halves and the window
	// depth is the most columns in a sum. A sum with a root, which is a syndrome, has rootedDepth:
	// among many syndromes, the choice of one can take the place of a column.
	depth, rootedDepth int
	merges             bool // the lists are merged from those sums, as MMT and BJMM do
	fixed              int  // the symbols of the window on which a merged list is constant
}

func (pr problem) shape(t Tuning, depth, rootedDepth int) shape {
	sh := shape{right: pr.k, rest: pr.n - pr.k - t.L, depth: depth, rootedDepth: rootedDepth, merges: t.Method.represents()}
	if t.Method.searchesWindow() {
		sh.right += t.L
	}
	if t.Method == Stern || t.Method.searchesWindow() { // the chance is greatest with positions in proportion to errors
		left, right := sh.reach()
		sh.left = sh.right * left / (left + right)
		sh.right -= sh.left
	}
	return sh
}

// reach returns the most errors that may lie in each half.
func (sh shape) reach() (left, right int) {
	if sh.merges {
		return 2 * sh.depth, sh.depth + sh.rootedDepth
	}
	return sh.depth, sh.rootedDepth
}

// representations counts the ways to write a word of length n and weight w as the sum of two, of weights
// at most first and second. Of its symbols, i go to the first word, and split others to both, in q - 2 ways
// each. The words may also share extra positions, where they cancel.
func (pr problem) representations(n, w, first, second int) float64 {
	total, splittings := math.Inf(-1), pr.nonzero+math.Log2(1-math.Exp2(-pr.nonzero))
	for split, ways := 0, 0.0; split <= w && !math.IsInf(ways, -1); split, ways = split+1, ways+splittings {
		for i := 0; i <= w-split; i++ {
			if extra := min(first-split-i, second-(w-i)); extra >= 0 {
				total = logSum(total, ways+binomial(w, split)+binomial(w-split, i)+pr.ball(n-w, extra))
			}
		}
	}
	return total
}

// bothHalves counts the representations of a word with a errors in the left half and b in the right.
func (pr problem) bothHalves(sh shape, a, b int) float64 {
	return pr.representations(sh.left, a, sh.depth, sh.depth) + pr.representations(sh.right, b, sh.depth, sh.rootedDepth)
}

// chance returns the chance that an iteration finds an error that was planted, and
// the number that it finds which have the syndrome by accident.
//
// An iteration sees a word with a and b errors in the halves, and the others in the rest. With
// W(n, w) = C(n, w)·(q-1)^w, the first figure is Σ W(left, a)·W(right, b)·W(rest, w-a-b) / W(n, w).
// The second is the number of such words of weight at most w, over the q^(n-k) syndromes.
// Merged lists hold a word only if one of its representations has the fixed symbols.
func (pr problem) chance(sh shape) (planted, accidental float64) {
	w, lightest := min(pr.w, pr.n-pr.k), 0
	if pr.codeword {
		w, lightest = min(pr.w, pr.n-pr.k+1), 1
	}
	mostLeft, mostRight := sh.reach()
	planted, accidental = math.Inf(-1), math.Inf(-1)
	for inside := lightest; inside <= mostLeft+mostRight; inside++ {
		ways := math.Inf(-1)
		for a := max(0, inside-min(mostRight, sh.right)); a <= min(inside, mostLeft, sh.left); a++ {
			b, kept := inside-a, 0.0
			if sh.fixed > 0 {
				kept = atLeastOnce(pr.bothHalves(sh, a, b) - float64(sh.fixed)*pr.q)
			}
			ways = logSum(ways, pr.words(sh.left, a)+pr.words(sh.right, b)+kept)
		}
		planted = logSum(planted, ways+pr.words(sh.rest, w-inside))
		accidental = logSum(accidental, ways+pr.ball(sh.rest, pr.w-inside))
	}
	planted = min(0, planted-pr.words(pr.n, w))
	if pr.rotations > 1 {
		planted = max(planted, atLeastOnce(planted+math.Log2(float64(pr.rotations))))
	}
	if pr.codeword { // its multiples are found with it
		accidental -= pr.nonzero
	}
	return planted, accidental + math.Log2(float64(pr.syndromes())) - float64(pr.n-pr.k)*pr.q
}

// expected returns the iterations that a search takes on average, from the figures of chance.
func expected(planted, accidental float64) float64 {
	return max(0, -max(planted, atLeastOnce(accidental)))
}
