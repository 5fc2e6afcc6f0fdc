package weight

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

const (
	// trivialCost is a level not worth weighing against other methods.
	trivialCost = 1 << 17
	// samplingShare of a level's cost is first spent on random information sets,
	// since meeting the lower bound ends the search at once.
	samplingShare = 0.05
	sampledWeight = 3
	mostSets      = 256
)

// Search is a search for a word of least weight in a nonzero linear code.
type Search struct {
	G      *matrix.Matrix
	H      func() (*matrix.Matrix, error) // of full rank; called only if it helps
	Cyclic bool
	// Lower is a weight that no nonzero word is below, and Word the lightest one
	// seen. Run brings them together, and keeps them true if it is interrupted.
	Lower int
	Word  field.Vec
	// IsExact says that Lower is the distance. Run stops there unless WantWord.
	IsExact, WantWord bool
	// Proved is a further lower bound, from an earlier search. It ends the search at a word
	// of that weight but steers nothing, so the word is the one that it would be without.
	Proved int

	ctx      context.Context
	rec      *report.Recorder
	table    *report.Table
	residues residues
	sets     []*infoSet
	src      *random.Source
	shard    parallel.Shard // whose share of each step it takes
}

// infoSet is a basis whose information set shares overlap positions with earlier
// ones, and whose messages up to weight done have been searched.
type infoSet struct {
	*basis
	overlap, done int
}

// Run is the method of Brouwer and Zimmermann: a word not yet seen has more than
// w nonzero symbols in each information set searched to weight w. It changes to
// another method as soon as that is cheaper than the next level.
func (s *Search) Run(ctx context.Context, rec *report.Recorder) error {
	err := s.begin(ctx, rec)
	for err == nil && !s.isSettled() {
		err = s.step()
	}
	return err
}

// begin takes the bounds that one elimination gives, and if they differ chooses the information sets.
func (s *Search) begin(ctx context.Context, rec *report.Recorder) error {
	s.ctx, s.rec, s.src, s.Lower = ctx, rec, random.Seeded(0), max(s.Lower, 1)
	reduced, pivots, err := matrix.RREF(ctx, s.G, nil)
	if err != nil {
		return err
	}
	for _, row := range Rows(reduced) {
		s.offer(row)
	}
	rec.Note("The lightest row of the reduced generator matrix has weight {}.", s.Word.Weight())
	if s.residues = weightResidues(reduced); s.residues.odd != 0 {
		rec.Note("The rows' weights and products show that every weight is 0 or {} mod 4.", s.residues.odd)
	} else if s.residues.divisor > 1 {
		rec.Note("The rows' weights and products show that {} divides every weight.", s.residues.divisor)
	}
	// A word of weight 1 is a multiple of a reduced row.
	if s.raise(2); s.isSettled() {
		return nil
	}
	return s.chooseSets(reduced, pivots)
}

func (s *Search) isSettled() bool { return s.Lower >= s.Word.Weight() || s.IsExact && !s.WantWord }

func (s *Search) offer(word field.Vec) {
	if s.Word.Len() == 0 || word.Weight() < s.Word.Weight() {
		s.Word = word.Clone()
	}
	if s.Word.Weight() == s.Proved {
		s.Lower = s.Proved
	}
}

// raise notes that every word lighter than Word weighs at least bound.
func (s *Search) raise(bound int) {
	s.Lower = min(s.residues.atLeast(max(s.Lower, min(bound, s.Word.Weight()))), s.Word.Weight())
}

// chooseSets finds information sets that overlap as little as elimination allows.
// A cyclic code needs one, since its shifts stand for the others.
func (s *Search) chooseSets(reduced *matrix.Matrix, pivots []int) error {
	f, n, k := s.G.Field(), s.G.Cols(), s.G.Rows()
	q, _ := f.SmallSize()
	bytesEach := float64(q) * float64(k) * float64(f.Words(n)) * 8
	if !isEnumerable(f) || bytesEach > limit.Bytes {
		return nil
	}
	s.sets = []*infoSet{{basis: newBasis(reduced, pivots)}}
	used := make([]bool, n)
	for !s.Cyclic && len(s.sets) < mostSets && bytesEach*float64(len(s.sets)) < limit.Bytes {
		for _, j := range pivots {
			used[j] = true
		}
		var fresh, stale []int
		for j := range n {
			if used[j] {
				stale = append(stale, j)
			} else {
				fresh = append(fresh, j)
			}
		}
		next, chosen, err := s.basisOn(append(fresh, stale...))
		if err != nil {
			return err
		}
		set := &infoSet{basis: next}
		for _, j := range chosen {
			if used[j] {
				set.overlap++
			}
		}
		if set.overlap >= min(k, s.Word.Weight()) {
			break
		}
		s.sets, pivots = append(s.sets, set), chosen
	}
	return nil
}

// basisOn returns the basis on the first information set in the given order of
// positions, and that set.
func (s *Search) basisOn(order []int) (*basis, []int, error) {
	reduced, pivots, err := matrix.RREF(s.ctx, s.G.PickColumns(order), nil)
	if err != nil {
		return nil, nil, err
	}
	back := make([]int, len(order))
	for i, j := range order {
		back[j] = i
	}
	for i, pivot := range pivots {
		pivots[i] = order[pivot]
	}
	return newBasis(reduced.PickColumns(back), pivots), pivots, nil
}

func (s *Search) newLevel(b *basis, weight int) *level {
	sought := s.residues.atMost(s.Word.Weight() - 1)
	if s.IsExact {
		sought = s.Lower
	}
	return &level{basis: b, weight: weight, sought: sought, enough: max(s.Lower, s.Proved), earliest: make([]int, weight), dealer: dealer{shard: s.shard}}
}

// nextLevel returns the set to search next: the one whose bound grows at the
// lowest weight.
func (s *Search) nextLevel() (*infoSet, *level) {
	set := slices.MinFunc(s.sets, func(a, b *infoSet) int { return max(a.done+1, a.overlap) - max(b.done+1, b.overlap) })
	l := s.newLevel(set.basis, set.done+1)
	if l.anchored = s.Cyclic; s.Cyclic {
		// By the cycle lemma a word of weight w has a shift that is nonzero at 0,
		// with its j-th nonzero symbol after that no earlier than j·n/w.
		for j := range l.earliest {
			l.earliest[j] = int((int64(j)*int64(s.G.Cols()) + int64(l.sought) - 1) / int64(l.sought))
		}
	}
	return set, l
}

// unseenBound returns the least weight of a word that the levels so far missed. It has more
// than done nonzero symbols in each set, of which overlap may be counted already. In a cyclic
// code, the shift that starts at a nonzero symbol has at least done more in the next k - 1
// positions, and so the weight is at least done·n/(k - 1).
func (s *Search) unseenBound() (bound int) {
	n, k := s.G.Cols(), s.G.Rows()
	for _, set := range s.sets {
		switch {
		case set.done == k:
			return n
		case s.Cyclic:
			return int((int64(set.done)*int64(n) + int64(k) - 2) / int64(k-1))
		}
		bound += max(0, set.done+1-set.overlap)
	}
	return bound
}

// progress names the stage as the task, since only a stage has an end in sight.
func (s *Search) progress(stage string) report.Progress {
	return report.Progress{Task: "searching " + stage, Detail: fmt.Sprintf("%d <= d <= %d", s.Lower, s.Word.Weight())}
}

// step makes the cheapest move that narrows the bounds.
func (s *Search) step() error {
	f, n, k := s.G.Field(), s.G.Cols(), s.G.Rows()
	var set *infoSet
	var l *level
	cost := math.Inf(1)
	if s.sets != nil {
		set, l = s.nextLevel()
		if cost = l.plan(); cost > trivialCost {
			upper := s.Word.Weight()
			if err := s.sample(samplingShare * min(cost, zeroSetsCost(f, n, k))); err != nil || s.Word.Weight() < upper {
				return err
			}
		}
	}
	switch byZeros, byColumns := zeroSetsCost(f, n, k), dependenceCost(f, n, n-k, s.Lower); {
	case cost <= trivialCost:
	case !s.IsExact && distributionCost(f, n, n-k) < min(cost, byZeros, byColumns, hopelessAt):
		return s.fromDual()
	case byColumns < min(cost, byZeros/float64(s.Word.Weight()-s.Lower)):
		return s.fromColumns()
	case byZeros <= min(cost, hopelessAt):
		return s.fromZeros()
	case l == nil:
		return report.Errorf("no search can finish on a [%d, %d] code over %s; what is known is %d <= d <= %d", n, k, f.Short(), s.Lower, s.Word.Weight())
	}
	return s.searchLevel(set, l)
}

// offerFrom searches a level, and offers the lightest word that it holds.
func (s *Search) offerFrom(l *level, stage string) error {
	word, found, err := l.search(s.ctx, s.progress(stage))
	if found {
		s.offer(word)
	}
	return err
}

func levelStage(l *level) string { return fmt.Sprintf("the messages of weight %d", l.weight) }

func (s *Search) searchLevel(set *infoSet, l *level) error {
	if err := s.offerFrom(l, levelStage(l)); err != nil {
		return err
	}
	set.done++
	s.raise(s.unseenBound())
	if s.table == nil && s.rec != nil {
		if s.Cyclic {
			s.rec.Note("Encode the light messages on the first $k$ positions. Every word has a shift that is no heavier there than on average, so one not yet seen must be heavy.")
		} else {
			s.rec.Note("Encode the light messages on {} information sets. A word not yet seen is heavier than that on each of them.", len(s.sets))
		}
		s.table = s.rec.Table("information set", "message weight", "lightest seen", report.Math("d >="))
	}
	s.table.Row(slices.Index(s.sets, set)+1, l.weight, s.Word.Weight(), s.Lower)
	return nil
}

// sample searches the light messages on random information sets, within a budget.
func (s *Search) sample(budget float64) error {
	n, k := s.G.Cols(), s.G.Rows()
	reduction := float64(k) * (float64(k)*float64(s.G.Field().Words(n)+8) + 4*float64(n)*float64(s.sets[0].q))
	for upper := s.Word.Weight(); budget > reduction && s.Word.Weight() == upper; {
		b, _, err := s.basisOn(s.src.Perm(n))
		if err != nil {
			return err
		}
		budget -= reduction
		for weight := 1; weight <= min(sampledWeight, k) && !s.isSettled(); weight++ {
			l := s.newLevel(b, weight)
			cost := l.plan()
			if cost > 16*reduction {
				break
			}
			budget -= cost
			if err := s.offerFrom(l, "random information sets"); err != nil {
				return err
			}
		}
	}
	return nil
}
