package search

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

const (
	// maxSearchSets is the most information sets that a search for near codewords uses.
	maxSearchSets = 8
	// maxSharedPlaces is the most positions that one of them may share with the earlier ones.
	maxSharedPlaces = 6
	// maxSearchBits is log2 of the most error patterns of one weight that such a search will try.
	maxSearchBits = 40
	// searchPoll is the number of 64-bit words added between looks at the context.
	searchPoll = 1 << 16
)

// InformationSets finds the codewords near a word without listing the whole code.
//
// A codeword is fixed by its symbols on an information set. Trying every error of weight up to w on each
// of m disjoint sets finds all codewords within distance m(w+1) - 1, and that is usually soon enough.
// A set that shares s positions with earlier ones adds w + 1 - s to that bound, in place of w + 1.
type InformationSets struct {
	code   *block.Code
	known  []int // the positions that are not erased; words below hold these alone
	sets   []informationSet
	hidden []field.Vec // a basis of the codewords that vanish on known
	unique int         // a codeword nearer than half of this is the only one so near
}

// informationSet is a basis of the code, on the known positions, that is the identity on places.
type informationSet struct {
	places []int
	shared int // how many of them are in earlier sets
	rows   []field.Vec
	whole  []field.Vec // the same codewords on all positions
}

// NewInformationSets prepares to search a linear code on the positions that are not erased.
func NewInformationSets(ctx context.Context, c *block.Code, erasures []int) (*InformationSets, error) {
	if err := block.CheckListed("positions to search", c.N); err != nil {
		return nil, err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	bounds, err := c.KnownDistance(ctx)
	if err != nil {
		return nil, err
	}
	s := &InformationSets{code: c, known: index.Complement(erasures, c.N), unique: bounds.Lower - len(erasures)}
	for free := s.known; len(s.sets) < maxSearchSets; {
		set, rest, err := s.reduceOn(ctx, g, free)
		if err != nil {
			return nil, err
		}
		if len(s.sets) == 0 {
			s.hidden = rest
		}
		fresh := make([]int, len(set.places)-set.shared)
		if set.shared > maxSharedPlaces || len(fresh) == 0 && len(s.sets) > 0 {
			break
		}
		s.sets = append(s.sets, set)
		for i := range fresh {
			fresh[i] = s.known[set.places[i]]
		}
		if free = index.Without(slices.Clone(free), fresh); len(free) < max(len(set.places)-maxSharedPlaces, 1) {
			break
		}
	}
	return s, nil
}

// reduceOn row-reduces g with its pivots among the free positions if it can, and else among the other known ones.
// It also returns the rows that vanish on all the known positions.
func (s *InformationSets) reduceOn(ctx context.Context, g *matrix.Matrix, free []int) (set informationSet, rest []field.Vec, err error) {
	order := slices.Concat(free, index.Without(slices.Clone(s.known), free), index.Complement(s.known, s.code.N))
	reduced, pivots, err := matrix.RREF(ctx, g.PickColumns(order), nil)
	if err != nil {
		return set, nil, err
	}
	back := index.Inverse(order)
	for i, pivot := range pivots {
		row := reduced.Row(i).Pick(back)
		if pivot >= len(s.known) {
			rest = append(rest, row)
			continue
		} else if pivot >= len(free) {
			set.shared++
		}
		place, _ := slices.BinarySearch(s.known, order[pivot])
		set.places, set.rows, set.whole = append(set.places, place), append(set.rows, row.Pick(s.known)), append(set.whole, row)
	}
	return set, rest, nil
}

// nearest answers with the codewords nearest to the word.
func (s *InformationSets) nearest(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	search := nearSearch{InformationSets: s, word: r.Word, radius: len(s.known), shrink: true, most: block.MaxTies}
	if r.Radius > 0 {
		search.radius = min(search.radius, r.Radius)
	}
	found, err := search.run(ctx, rec)
	if err != nil {
		return block.Answer{}, err
	}
	if len(found) == 0 {
		return block.NoCodewordWithin(search.radius), nil
	}
	return r.Settle(found, rec), nil
}

// Within returns the codewords within a radius of the word, and stops keeping them at most.
func (s *InformationSets) Within(ctx context.Context, word field.Vec, radius, most int, rec *report.Recorder) ([]field.Vec, error) {
	search := nearSearch{InformationSets: s, word: word, radius: radius, most: most}
	return search.run(ctx, rec)
}

// nearSearch is one search for the codewords within a radius of a word.
type nearSearch struct {
	*InformationSets
	word   field.Vec
	radius int
	shrink bool // lower the radius to each nearer codeword, so that only the nearest are kept
	most   int  // stop keeping codewords at this many

	found    []field.Vec
	seen     map[string]bool
	set      informationSet
	errors   []field.Vec // errors[d] is the error pattern with d changes still to make
	progress report.Progress
	work     int
}

func (s *nearSearch) run(ctx context.Context, rec *report.Recorder) ([]field.Vec, error) {
	rec.Heading("Search for near codewords")
	rec.Note("A codeword is fixed by its symbols on an information set. Each error of weight $w = 0, 1, ...$ is tried on each of the sets in use ({} here), which have few or no positions in common.", len(s.sets))
	table := rec.Table(report.Math("w"), "patterns tried", "kept within distance", "any other codeword is this far")
	s.seen = map[string]bool{}
	rank, farther := len(s.sets[0].rows), 0
	for weight := 0; weight <= rank && !s.finished(farther); weight++ {
		s.progress = report.Progress{Task: "searching for near codewords", Detail: fmt.Sprintf("weight %d", weight)}
		if s.prefersAgreements(rank, weight) {
			rec.Note("The field is too large to try each value of {}. So guess the wrong positions instead, and solve for the codeword that agrees on the others.", block.Counted(weight, "error"))
			if err := s.byAgreements(ctx, farther); err != nil {
				return nil, err
			}
			break
		}
		patterns := s.countPatterns(rank, weight)
		if _, small := s.code.Field.SmallSize(); patterns > 1<<maxSearchBits || !small && weight > 0 {
			return nil, errTooManyPatterns(math.Log2(BinomialFloat(rank, weight))+float64(weight)*block.SymbolBits(s.code.Field), weight)
		}
		s.errors = append(s.errors, s.code.Field.NewVec(len(s.known)))
		s.progress.Total = patterns * float64(len(s.sets))
		for _, s.set = range s.sets {
			if weight < s.set.shared {
				continue
			}
			if err := s.tryWeight(ctx, weight); err != nil {
				return nil, err
			}
			if farther++; weight == rank || s.finished(farther) {
				break
			}
		}
		table.Row(weight, int(s.progress.Done), s.radius, s.fartherCell(farther, weight == rank))
	}
	return s.withHidden(), nil
}

// finished reports whether no codeword is left to find, when those not yet met are at least this far.
func (s *nearSearch) finished(farther int) bool {
	return farther > s.radius || s.shrink && len(s.found) > 0 && 2*s.radius < s.unique
}

func (s *nearSearch) fartherCell(farther int, exhausted bool) any {
	if exhausted {
		return "none is left"
	}
	if s.shrink && len(s.found) > 0 {
		return max(farther, s.unique-s.radius)
	}
	return farther
}

// countPatterns returns C(k, weight)·(q-1)^weight.
func (s *nearSearch) countPatterns(k, weight int) float64 {
	return BinomialFloat(k, weight) * math.Pow(math.Exp2(block.SymbolBits(s.code.Field))-1, float64(weight))
}

func errTooManyPatterns(bits float64, weight int) error {
	return report.Errorf("the search for near codewords would have to try about 2^%.0f error patterns of weight %d, and the limit is 2^%d", bits, weight, maxSearchBits).
		Hint(`radius= bounds the search, and method="list" reaches further in a Reed-Solomon code`)
}

// BinomialFloat returns C(n, k), near enough for an estimate of work.
func BinomialFloat(n, k int) float64 {
	count := 1.0
	for i := range k {
		count *= float64(n-i) / float64(i+1)
	}
	return count
}

// tryWeight tries every error of the given weight on the current set, and the lighter ones if it is the set's first turn.
func (s *nearSearch) tryWeight(ctx context.Context, weight int) error {
	f, start := s.code.Field, s.word.Pick(s.known)
	for i, place := range s.set.places {
		start.AddMul(f.Neg(start.At(place)), s.set.rows[i])
	}
	for left := weight; left >= 0 && (left == weight || weight == s.set.shared); left-- {
		copy(s.errors[left].Words(), start.Words())
		if err := s.extend(ctx, left, 0); err != nil {
			return err
		}
	}
	return nil
}

// extend makes left more changes to the error pattern, at rows from first on.
func (s *nearSearch) extend(ctx context.Context, left, first int) error {
	e := s.errors[left]
	if left == 0 {
		return s.visit(ctx, e)
	}
	q, _ := s.code.Field.SmallSize()
	next := s.errors[left-1]
	for row := first; row <= len(s.set.rows)-left && !s.finished(0); row++ {
		for value := 1; value < q; value++ {
			copy(next.Words(), e.Words())
			next.AddMul(field.Label(uint64(value)), s.set.rows[row])
			if err := s.extend(ctx, left-1, row+1); err != nil {
				return err
			}
		}
	}
	return nil
}

// visit keeps an error pattern if it is light enough.
func (s *nearSearch) visit(ctx context.Context, e field.Vec) error {
	if distance := e.Weight(); distance <= s.radius {
		s.keep(e, distance)
	}
	s.progress.Done++
	if s.work += len(e.Words()); s.work < searchPoll {
		return nil
	}
	s.work = 0
	s.progress.Total = max(s.progress.Total, s.progress.Done)
	return report.Tell(ctx, s.progress)
}

// keep records the codeword whose error on the known positions is e.
func (s *nearSearch) keep(e field.Vec, distance int) {
	if s.shrink && distance < s.radius {
		s.radius, s.found = distance, nil
		clear(s.seen)
	}
	if len(s.found) >= s.most {
		return
	}
	if key := e.String(); !s.seen[key] {
		s.seen[key] = true
		f := s.code.Field
		codeword := f.NewVec(s.code.N)
		for i, place := range s.set.places {
			codeword.AddMul(f.Sub(s.word.At(s.known[place]), e.At(place)), s.set.whole[i])
		}
		s.found = append(s.found, codeword)
	}
}

// withHidden returns what was found, plus the codewords that differ from those only where the word is erased.
func (s *nearSearch) withHidden() []field.Vec {
	found := s.found
	q, small := s.code.Field.SmallSize()
	if !small {
		q = limit.Items
	}
	for _, row := range s.hidden {
		base := len(found)
		for value := 1; value < q && base > 0 && len(found) < s.most; value++ {
			for _, codeword := range found[:min(base, s.most-len(found))] {
				sum := codeword.Clone()
				sum.AddMul(field.Label(uint64(value)), row)
				found = append(found, sum)
			}
		}
	}
	return found
}
