package quantum

import (
	"cmp"
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A quditSystem is the equations h·w = syndrome of a sector, over a field other than GF(2).
// Qudit j has the unknown j, and for Any also n + j.
type quditSystem struct {
	h     *matrix.Matrix
	n     int
	graph *quditGraph // nil if the field is too large for belief propagation
}

func (c *Code) newQuditSystem(s sector) (*quditSystem, error) {
	h := twisted(c.generators.PickRows(s.checks)).Scaled(c.Field().Neg(field.One()))
	switch s.errors {
	case X:
		h = h.Slice(0, h.Rows(), 0, c.n)
	case Z:
		h = h.Slice(0, h.Rows(), c.n, 2*c.n)
	}
	graph, err := newQuditGraph(h, c.n)
	return &quditSystem{h, c.n, graph}, err
}

// quditsOf returns, in order, those on which a word of unknowns is not 0.
func quditsOf(word field.Vec, n int) []int {
	if word.Len() == n {
		return word.Support()
	}
	return Support(word)
}

func (s *quditSystem) solve(ctx context.Context, syndrome field.Vec, o DecodeOptions, rec *report.Recorder) (found solution, err error) {
	var doubts []float64 // the less, the likelier an error on each qudit
	if s.graph != nil {
		found, doubts, err = s.graph.propagate(ctx, syndrome, o, rec)
	} else {
		rec.Note("The field is too large for belief propagation, so a qudit is the likelier to be wrong the more of its checks fail.")
		doubts = s.metShares(syndrome)
	}
	if err != nil || !o.Ordered || found.converged && len(quditsOf(found.word, s.n)) == 1 {
		return found, err
	}
	order := make([]int, s.n)
	for j := range order {
		order[j] = j
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(doubts[a], doubts[b]) })
	word, err := s.orderedStatistics(ctx, syndrome, order, o.Flips, rec)
	if !found.converged || word.Len() > 0 && len(quditsOf(word, s.n)) < len(quditsOf(found.word, s.n)) {
		found.word = word
	}
	return found, err
}

// metShares returns the share of each qudit's checks at which the syndrome is 0, or 1 if it has none.
func (s *quditSystem) metShares(syndrome field.Vec) []float64 {
	checks, shares := make([]float64, s.n), make([]float64, s.n)
	for i := range s.h.Rows() {
		for _, j := range quditsOf(s.h.Row(i), s.n) {
			if checks[j]++; !syndrome.At(i).IsZero() {
				shares[j]++
			}
		}
	}
	for j, failing := range shares {
		shares[j] = 1 - failing/max(checks[j], 1)
	}
	return shares
}

// A reduction is the equations solved for the first independent unknowns of some qudits.
type reduction struct {
	unknowns []int          // in the order of the qudits
	pivots   []int          // indexes into those
	columns  *matrix.Matrix // a row for each unknown, and last the syndrome, as sums of the pivots' columns
}

// reduce returns nil if no word has the syndrome.
func (s *quditSystem) reduce(ctx context.Context, syndrome field.Vec, order []int) (*reduction, error) {
	var unknowns []int
	for _, j := range order {
		for ; j < s.h.Cols(); j += s.n {
			unknowns = append(unknowns, j)
		}
	}
	system, err := matrix.Beside(s.h.PickColumns(unknowns), matrix.FromRows(s.h.Field(), s.h.Rows(), []field.Vec{syndrome}).Transpose())
	if err != nil {
		return nil, err
	}
	reduced, pivots, err := matrix.RREF(ctx, system, nil)
	if err != nil || slices.Contains(pivots, len(unknowns)) {
		return nil, err
	}
	return &reduction{unknowns, pivots, reduced.Slice(0, len(pivots), 0, reduced.Cols()).Transpose()}, nil
}

func (r *reduction) syndrome() field.Vec { return r.columns.Row(len(r.unknowns)) }

func (r *reduction) word() field.Vec {
	word := r.columns.Field().NewVec(len(r.unknowns))
	for i, at := range r.pivots {
		word.Set(r.unknowns[at], r.syndrome().At(i))
	}
	return word
}

// orderedStatistics solves for the first qudits in an order, and again with each set of at most flips qudits moved to the
// front. That tries all their values at once, in any field. It returns the lightest word, or the zero Vec if there is none.
func (s *quditSystem) orderedStatistics(ctx context.Context, syndrome field.Vec, order []int, flips int, rec *report.Recorder) (field.Vec, error) {
	r, err := s.reduce(ctx, syndrome, order)
	if r == nil {
		return field.Vec{}, err
	}
	rec.Heading("Ordered statistics")
	rec.Note("From the likeliest to be wrong, the qudits are {}. Solving the checks for the first that are independent gives {}.", order, r.word())
	search := &frontSearch{reduction: r, ctx: ctx, width: len(r.unknowns) / s.n, rests: []field.Vec{r.syndrome()}}
	search.least = search.weight(r.syndrome())
	// Once every set of one size has been tried, no error of that weight is missed.
	for size := 1; size <= flips && size < search.least && search.err == nil; size++ {
		search.rests = append(search.rests, r.syndrome().Clone())
		for range search.width {
			search.basis = append(search.basis, frontColumn{symbols: r.syndrome().Clone()})
		}
		search.extend(0, size)
	}
	if search.best == nil || search.err != nil {
		return r.word(), search.err
	}
	var front []int
	for _, at := range search.best {
		front = append(front, order[at])
	}
	rest := slices.DeleteFunc(slices.Clone(order), func(j int) bool { return slices.Contains(front, j) })
	if r, err = s.reduce(ctx, syndrome, slices.Concat(front, rest)); err != nil {
		return field.Vec{}, err
	}
	rec.Note("Of the sets of at most {} qudits, {} gives the lightest solution when it comes first: {}.", flips, front, r.word())
	return r.word(), nil
}

// A frontSearch goes through sets of qudits, by their places in the order.
type frontSearch struct {
	*reduction
	ctx         context.Context
	width       int // the unknowns of a qudit
	front, best []int
	least       int           // the weight that best gives
	basis       []frontColumn // of the front's columns
	rests       []field.Vec   // what each part of the front leaves of the syndrome, for the pivots to make up
	visits      int
	err         error
}

// A frontColumn displaces the last pivot that it has, which the later ones then lack.
type frontColumn struct {
	symbols field.Vec
	last    int        // -1 if it depends on those before it
	undo    field.Elem // -1 over its symbol there
}

func (c *frontColumn) clear(v field.Vec) {
	if c.last >= 0 {
		v.AddMul(v.Field().Mul(v.At(c.last), c.undo), c.symbols)
	}
}

// weight counts the qudits of the pivots at which a word is not 0.
func (s *frontSearch) weight(rest field.Vec) (count int) {
	previous := -1
	for _, i := range rest.Support() {
		if place := s.pivots[i] / s.width; place != previous {
			count, previous = count+1, place
		}
	}
	return count
}

// extend tries every way to add so many more qudits, from the first on.
func (s *frontSearch) extend(first, more int) {
	depth, f := len(s.front), s.columns.Field()
	if rest := s.rests[depth]; more == 0 {
		if depth+rest.Weight()/s.width < s.least && depth+s.weight(rest) < s.least {
			s.best, s.least = slices.Clone(s.front), depth+s.weight(rest)
		}
		return
	}
	for place := first; (place+more)*s.width <= len(s.unknowns) && depth+more < s.least && s.err == nil; place++ {
		if s.visits++; s.visits%pollEvery == 0 {
			s.err = s.ctx.Err()
		}
		rest := s.rests[depth+1]
		copy(rest.Words(), s.rests[depth].Words())
		for part := range s.width {
			column := &s.basis[depth*s.width+part]
			copy(column.symbols.Words(), s.columns.Row(place*s.width+part).Words())
			for i := range depth*s.width + part {
				s.basis[i].clear(column.symbols)
			}
			if column.last = column.symbols.Last(); column.last >= 0 {
				column.undo = f.Neg(f.Inv(column.symbols.At(column.last)))
			}
			column.clear(rest)
		}
		s.front = append(s.front, place)
		s.extend(place+1, more-1)
		s.front = s.front[:depth]
	}
}
