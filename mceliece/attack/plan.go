package attack

import (
	"cmp"
	"math"

	"gfrepl/algebra/report"
	"gfrepl/mceliece/attack/internal/kernel"
)

// A plan is how a search runs each iteration.
type plan struct {
	Cost
	shape
	// mixesRows gives each batch its own order of rows. A pivot keeps its row, so
	// without that some positions are in the window far more often than others.
	mixesRows bool
	// bucketed says that the lists are joined in buckets, which pass on the pairs whose
	// probes differ in at most probeLimit bits.
	bucketed   bool
	probeLimit int
	// rank is Work, with a penalty where the plan counts on lighter solutions that a good code lacks.
	rank float64
}

// Nanoseconds on one core with AVX2, after BenchmarkIteration; those of other fields than GF(2) are
// generous. They are the same on every machine and in every release, so that a seeded search is too.
const (
	perPosition     = 25   // to shuffle
	perExchange     = 45   // of a pivot
	perVector       = 0.7  // of a binary column, in an exchange
	perColumn       = 75   // of another field, in an exchange
	perWord         = 1.5  // of such a column
	perBinaryTerm   = 12   // for its digest
	perTermSymbol   = 15   // the same over another field
	perBucketed     = 3.8  // a sum, stored or looked up
	perChained      = 11   // the same in a hash table
	perMatch        = 4    // a pair with equal keys there
	perMerged       = 6    // an entry of a merged list
	perCandidate    = 70   // a pair whose columns are added up
	perFirstUse     = 12   // a sum, for its storage
	cachedSums      = 12   // log2 of the stored sums that the cache holds
	perDoubling     = 0.15 // the share by which a join is slower for each doubling beyond that
	operationsPerNs = 6    // log2 of the bit operations that a nanosecond counts as
)

// planner finds the plan that takes least time.
type planner struct {
	problem
	stride  int // words in a column
	symbols int // in a probe
}

func (pn planner) choose(opt Options) (plan, error) {
	wanted := opt.Tuning
	if err := pn.check(wanted, SearchMethods()); err != nil {
		return plan{}, err
	}
	switch {
	case opt.Q != 0 && wanted.Method != BJMM:
		return plan{}, report.Errorf("only BJMM has the weight q").Hint(`give method="bjmm"; q is not the size of the field`)
	case opt.Q != 0 && (opt.Q < max(1, wanted.P/2) || opt.Q > mostP):
		return plan{}, report.Errorf("two words with q errors in each half must add up to p, so q must be from %d to %d, not %d", max(1, wanted.P/2), mostP, opt.Q)
	}
	// A tuning of one of WorkFactor's methods is completed as WorkFactor completes it.
	if wanted != (Tuning{}) && !wanted.Method.searchesWindow() && !pn.codeword && pn.rotations == 1 {
		cost, err := pn.cheapest(wanted)
		return plan{Cost: cost, shape: pn.shape(cost.Tuning, cost.P, cost.P)}, err
	}
	if wanted == (Tuning{}) && (pn.k == 0 || pn.w == 0) { // there is nothing to search
		wanted.Method = Prange
	}
	best := plan{rank: math.Inf(1)}
	for _, method := range SearchMethods() {
		if method == wanted.Method || wanted.Method == "" && pn.check(Tuning{method, wanted.P, wanted.L}, SearchMethods()) == nil {
			pn.improve(&best, Tuning{method, wanted.P, wanted.L}, opt.Q)
		}
	}
	if best.Method == "" {
		return plan{}, pn.tooManySums(wanted)
	}
	return best, nil
}

// improve replaces best by any faster plan that agrees with wanted and q.
func (pn planner) improve(best *plan, wanted Tuning, q int) {
	first, step := 1, 1
	switch {
	case wanted.Method == Prange:
		pn.consider(best, wanted, 0, 0, 0)
		return
	case wanted.Method.represents():
		first, step = 2, 2
	}
	for t := (Tuning{wanted.Method, max(first, wanted.P), wanted.L}); t.P <= cmp.Or(wanted.P, min(mostP, max(first, pn.w))); t.P += step {
		switch {
		case t.Method != BJMM:
			pn.tryDepth(best, t, t.P/step)
		case q == 0:
			if pn.tryDepth(best, t, t.P/2+1); best.Method == "" { // where the lists are too long, nothing cancels
				pn.tryDepth(best, t, t.P/2)
			}
		case 2*q >= t.P:
			pn.tryDepth(best, t, q)
		}
	}
}

// tryDepth considers the windows that are about as wide as the stored list is long.
func (pn planner) tryDepth(best *plan, wanted Tuning, depth int) {
	const narrower, wider = 3, 2 // in symbols
	for rooted := depth - min(1, pn.syndromes()-1); rooted <= depth; rooted++ {
		sh := pn.shape(wanted, depth, rooted)
		stored, fixings := pn.ball(sh.left, depth), []int{0}
		if pn.ball(sh.right, rooted) > pn.mostSums || stored > pn.mostSums {
			continue
		}
		if sh.merges { // R representations allow about log_q R symbols to be fixed
			ways := pn.bothHalves(sh, min(wanted.P, sh.left), min(wanted.P-depth+rooted, sh.right))
			b := min(int(max(0, ways)/pn.q+tie), cmp.Or(wanted.L, pn.widestMatch))
			stored, fixings = stored+pn.ball(sh.right, depth), []int{b, b + 1}
		}
		for _, fixed := range fixings {
			balanced := min(max(fixed, int(stored/pn.q+tie)), pn.widestMatch)
			lo, hi := max(fixed, balanced-narrower), min(balanced+wider, pn.widestMatch)
			if wanted.L != 0 || wanted.Method == LeeBrickell {
				lo, hi = max(fixed, wanted.L), wanted.L
			}
			for l := lo; l <= hi; l++ {
				pn.consider(best, Tuning{wanted.Method, wanted.P, l}, depth, rooted, fixed)
			}
		}
	}
}

func (pn planner) consider(best *plan, t Tuning, depth, rootedDepth, fixed int) {
	pl := plan{Cost: Cost{Tuning: t}, shape: pn.shape(t, depth, rootedDepth), mixesRows: t.Method != Prange && t.Method != LeeBrickell}
	if pl.fixed = fixed; t.Method == BJMM {
		pl.Q = depth
	}
	if t.Method == Prange {
		pl.shape = pn.prangeShape()
	}
	iteration, kept := pn.iterationTime(&pl)
	setUp := pl.Sums + math.Log2(perFirstUse)
	if pl.Sums > pn.mostSums && t.Method != Prange || logSum(iteration, setUp)+operationsPerNs > best.rank {
		return
	}
	planted, accidental := pn.chance(pl.shape)
	pl.Iterations = expected(planted+kept, accidental+kept)
	pl.Work = logSum(pl.Iterations+iteration, setUp) + operationsPerNs
	// The penalty is how much less likely than Prange's an iteration is to find a word of the full weight.
	const mostPenalty = 30
	plain, _ := pn.chance(pn.prangeShape())
	if pl.rank = pl.Work; plain > planted {
		pl.rank += min(plain-planted, mostPenalty)
	}
	if pl.rank < best.rank-tie || best.Method == "" {
		*best = pl
	}
}

// prangeShape allows no error in the information set, and one symbol of a codeword.
func (pr problem) prangeShape() shape {
	if pr.codeword {
		return pr.shape(Tuning{Method: Prange}, 0, 1)
	}
	return pr.shape(Tuning{Method: Prange}, 0, 0)
}

// listSizes returns log2 of the sums of the left half, of the right with a root, and of the right alone.
func (pr problem) listSizes(pl plan) (lefts, rights, plainRights float64) {
	if pr.codeword && pl.Method == Prange {
		return 0, math.Log2(float64(max(1, pr.k))), 0
	}
	return pr.ball(pl.left, pl.depth), pr.ball(pl.right, pl.rootedDepth) + math.Log2(float64(pr.syndromes())), pr.ball(pl.right, pl.depth)
}

// mergedSize returns how many sums a merged list holds on average, from log2 of the sizes of its two sources.
func (pr problem) mergedSize(sh shape, lefts, rights float64) float64 {
	return math.Exp2(lefts + rights - float64(sh.fixed)*pr.q)
}

// iterationTime returns log2 of the nanoseconds that an iteration takes, and of the share of
// errors that its join does not lose. It chooses that join, and counts the plan's sums.
func (pn planner) iterationTime(pl *plan) (time, kept float64) {
	binary := pn.q == 1
	// A new information set has r·k/n pivots that the last did not.
	exchanges, columns := float64(pn.n-pn.k)*float64(pn.k)/float64(max(1, pn.n)), float64(pn.k+pn.syndromes())
	column, term := perColumn+perWord*float64(pn.stride), perTermSymbol*float64(min(pn.n-pn.k, pl.L+pn.symbols))
	if binary {
		column, term = perVector*float64(pn.stride/kernel.Lanes), perBinaryTerm
	}
	time = perPosition*float64(pn.n) + exchanges*(perExchange+columns*column) + term*float64(pn.syndromes())
	if pl.Method != Prange {
		time += term * float64(pl.left+pl.right) * math.Exp2(pn.nonzero)
	}

	lefts, rights, plainRights := pn.listSizes(*pl)
	stored, streamed := math.Exp2(lefts), math.Exp2(rights)
	sums := stored + streamed
	if pl.merges {
		sums += math.Exp2(plainRights)
		stored, streamed = pn.mergedSize(pl.shape, lefts, plainRights), pn.mergedSize(pl.shape, lefts, rights)
		time, sums = time+perChained*sums+perMerged*(stored+streamed), sums+stored+streamed
		if pn.codeword { // the lists are the same, so each entry matches itself
			time += perCandidate / 2 * streamed
		}
	}
	pl.Sums = math.Log2(sums)

	keys := math.Exp2(float64(pl.L-pl.fixed) * pn.q)
	mostLeft, mostRight := pl.reach()
	probe, spare := min(pl.rest, pn.symbols), max(0, pn.w-mostLeft-mostRight)
	var join float64
	if pl.bucketed = binary && pl.Method.searchesWindow() && stored/keys <= kernel.Slots && keys <= 4*stored; pl.bucketed {
		var share float64
		pl.probeLimit, share = probeLimit(pl.rest, probe, spare, pn.w)
		kept, spare = math.Log2(share*bucketShare(stored/keys)), pl.probeLimit
		join = perBucketed * (stored + streamed)
	} else {
		join = perChained*(stored+streamed) + perMatch*stored*streamed/keys
		if pl.merges { // terms may cancel, so a probe may have all the errors
			spare = pn.w
		}
	}
	candidate := float64(perCandidate)
	if !binary {
		candidate += column * float64(1+mostLeft+mostRight)
	}
	passing := math.Exp2(pn.ball(probe, spare) - float64(probe)*pn.q)
	time += join*(1+perDoubling*max(0, math.Log2(stored)-cachedSums)) + candidate*passing*stored*streamed/keys
	return math.Log2(max(1, time)), kept
}

// probeLimit returns how many errors to allow in a probe, and the share of errors that keep to that.
// The probe is a sample of the rest of the positions, which hold so many errors; w is never passed.
// A random probe has 32 ones give or take 4, so a limit well below w turns away far more.
func probeLimit(rest, probe, errors, w int) (limit int, share float64) {
	const enough, free = 0.95, 16 // under 1 in 25000 random probes has 16 ones or fewer
	if probe == rest {
		return w, 1
	}
	errors = min(errors, rest)
	for limit = 0; limit < min(w, probe); limit++ {
		share += math.Exp2(binomial(probe, limit) + binomial(rest-probe, errors-limit) - binomial(rest, errors))
		if share >= enough && limit >= free {
			return limit, min(1, share)
		}
	}
	return limit, 1
}

// bucketShare returns the share of sums that find room, when the number for a bucket is Poisson with this mean.
func bucketShare(mean float64) float64 {
	empty, chance := 0.0, math.Exp(-mean)
	for count := range kernel.Slots {
		empty += chance * float64(kernel.Slots-count)
		chance *= mean / float64(count+1)
	}
	return min(1, (kernel.Slots-empty)/mean)
}
