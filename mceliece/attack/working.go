package attack

import (
	"math"
	"slices"

	"gfrepl/algebra/report"
)

// longestShown is the greatest length at which a working writes out matrices.
const longestShown = 64

func (s *search) explain(found *success, rec *report.Recorder) {
	fm, pr := found.form, s.problem
	rec.Heading("Information-set decoding ({})", s.Cost.String())
	goal := report.Prose("$e$ of length {} and weight at most {} with $H·e = s$", pr.n, pr.w)
	if pr.codeword {
		goal = report.Prose("{}, where $s = 0$ and $e$ is not 0", goal)
	}
	rec.Note("We seek {}. An iteration makes {} random columns of $H$ the identity; the other {} are an information set.", goal, fm.r, pr.k)
	if pr.rotations > 1 && pr.codeword {
		rec.Note("The code is quasi-cyclic, so a codeword comes with its {} rotations, and any will do.", pr.rotations)
	} else if pr.rotations > 1 {
		rec.Note("The code is quasi-cyclic, so we know the syndromes of all {} rotations of $e$, and it is enough to decode one of them.", pr.rotations)
	}
	s.explainMethod(rec)
	rec.Note("The expected number of iterations is {}, and iteration {} succeeded.", count(s.Iterations), int(found.iteration+1))
	if found.rotation > 0 {
		rec.Note("It found $e$ with each block rotated by {}. Until the last step, $e$ and $s$ are those of that rotation.", found.rotation)
	}
	rec.Note("Its pivots, row by row, are the columns {}. With $U$ for the row operations and $h_j$ for column $j$ of $U·H$:", fm.pivots)
	if pr.n <= longestShown && fm.r > 0 {
		rec.Equation("U·H = {}", fm.matrix())
	}
	rec.Equation("U·s = {}", fm.column(pr.k+found.rotation))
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
	if found.rotation > 0 {
		rec.Note("Rotating each block back by {} gives the error.", found.rotation)
		rec.Equation("e = {}", s.answer(found))
	}
}

func (s *search) explainMethod(rec *report.Recorder) {
	mostLeft, mostRight := s.reach()
	halves := report.Prose("each half of the information set holds at most {}", mostLeft)
	if mostLeft != mostRight {
		halves = report.Prose("the information set's first {} positions hold at most {} and its other {} at most {}", s.left, mostLeft, s.right, mostRight)
	}
	if s.Method.searchesWindow() {
		rec.Note("The first $l = {}$ pivots are a window, and count as part of the information set, which then has {} positions.", s.L, s.left+s.right)
	}
	switch s.Method {
	case Prange:
		if s.problem.codeword {
			rec.Note("It succeeds if the information set holds just one symbol of $e$: the rest is then that column, negated.")
			return
		}
		rec.Note("It succeeds if the information set holds no error: the reduced syndrome is then the error itself.")
	case LeeBrickell:
		rec.Note("It succeeds if the information set holds at most {} of the errors, so it tries {} sums of columns.", mostRight, len(s.rights))
	case Stern:
		rec.Note("It succeeds if {} of the errors, and the first $l = {}$ pivots hold none. It matches {} sums of columns with {} on those rows.", halves, s.L, len(s.lefts), len(s.rights))
	case Dumer:
		rec.Note("It can succeed if {} of the errors. It matches {} sums of columns with {} on the window's rows.", halves, len(s.lefts), len(s.rights))
	default:
		pr, onRight := s.problem, s.P-s.depth+s.rootedDepth
		ways := pr.bothHalves(s.shape, min(s.P, s.left), min(onRight, s.right))
		lefts, rights, plainRights := pr.listSizes(s.plan)
		size := func(rights float64) string { return count(math.Log2(pr.mergedSize(s.shape, lefts, rights))) }
		rec.Note("With {} errors in one half of it and {} in the other, they are the sum of two words with at most {} in each half, in {} ways.", s.P, onRight, s.depth, count(ways))
		rec.Note("One way is enough, so we fix the first word's syndrome on {} of the window's rows at random. Matching the halves there lists about {} first words and {} second ones, which are then matched on the other {}.",
			s.fixed, size(plainRights), size(rights), s.L-s.fixed)
	}
}
