package quantum

import (
	"context"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

// A bound is what is known of a distance.
type bound struct {
	above    int       // nothing that counts has this weight or less
	lightest field.Vec // of weight above + 1; the zero Vec until it is found
}

func (b bound) isExact() bool { return b.lightest.Len() > 0 }

func (c *Code) bound(t Type) bound {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.known[t]
}

func (c *Code) learn(t Type, b bound) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if old := c.known[t]; !old.isExact() && b.above >= old.above {
		c.known[t] = b
	}
}

// Lightest returns an operator of a type whose weight is the distance: the lightest that commutes with the
// stabilisers and is not one of them. If k = 0 it is, by convention, the lightest stabiliser but the identity.
// It must not be changed. A search that was stopped starts again from the weight that it had reached.
func (c *Code) Lightest(ctx context.Context, t Type, rec *report.Recorder) (field.Vec, error) {
	if t != Any && !c.IsCSS() {
		return field.Vec{}, report.Errorf("only a CSS code has a distance for %v alone", t)
	}
	if b := c.bound(t); b.isExact() && rec == nil {
		return b.lightest, nil
	}
	if letters := c.cssFrame(); letters != nil {
		return c.lightestInFrame(ctx, letters, rec)
	}
	rec.Heading("The distance")
	if c.k > 0 {
		rec.Note("It is the least weight of an operator that commutes with every generator and is not a stabiliser.")
	} else {
		rec.Note("Since $k = 0$, it is taken to be the least weight of a stabiliser other than the identity.")
	}
	hunts, err := c.hunts(ctx, t, rec)
	if err != nil {
		return field.Vec{}, err
	}
	// The sectors take turns, so that the greater distance of the two need not be found.
	for {
		h := slices.MinFunc(hunts, func(a, b *hunt) int { return a.above - b.above })
		if h.isExact() {
			c.learn(t, h.bound)
			rec.Note("The operator {} has weight {}, which is the distance.", Shown(h.lightest), h.above+1)
			return h.lightest, nil
		}
		reached := h.above + 1
		if err := h.advance(ctx, rec); err != nil && ctx.Err() != nil {
			return field.Vec{}, report.Stopped(ctx.Err(), "the distance is at least %d", reached)
		} else if err != nil {
			return field.Vec{}, err
		}
		c.learn(h.errors, h.bound)
	}
}

// A hunt is the search of one sector.
type hunt struct {
	sector
	bound
	code     *Code
	orbits   []int
	isEven   bool // every operator with syndrome 0 has even weight
	isDense  bool // the classical search is still to be tried
	graph    *matchingGraph
	clusters *clusterSearch
	shard    parallel.Shard // whose clusters are grown
}

func (c *Code) hunts(ctx context.Context, t Type, rec *report.Recorder) ([]*hunt, error) {
	set, sectors := c.rowSet(), c.sectors
	if t == Any && c.IsCSS() && set.swapsTypes() {
		rec.Note("A symmetry of the code exchanges X and Z, so only operators of type X are searched.")
		t = X
	}
	orbits := set.orbits()
	var hunts []*hunt
	for _, s := range sectors {
		if t != Any && t != s.errors {
			continue
		}
		h := &hunt{sector: s, code: c, orbits: orbits, isDense: c.isDense(s), graph: c.matchingGraph(s)}
		if rec == nil {
			h.bound = c.bound(s.errors)
		}
		if s.errors != Any {
			checks := c.checkMatrix(s)
			kernel, err := matrix.NullSpace(ctx, checks, nil)
			if err != nil {
				return nil, err
			} else if kernel.Rows() == 0 {
				continue
			}
			h.isEven = c.Field().IsBinary()
			for i := range kernel.Rows() {
				h.isEven = h.isEven && kernel.Row(i).Weight()%2 == 0
			}
		}
		hunts = append(hunts, h)
	}
	if hunts == nil {
		return nil, report.Errorf("the code has no logical operator or stabiliser of type %v", t)
	}
	return hunts, nil
}

// isDense reports whether a check offers so many ways to grow a cluster that a classical search will be quicker.
func (c *Code) isDense(s sector) bool {
	q, isSmall := c.Field().SmallSize()
	if s.errors == Any && q != 2 {
		return false // no classical code here has its weights
	}
	ones := 0
	for _, i := range s.checks {
		ones += Weight(c.generators.Row(i))
	}
	const fewBranches = 8
	return !isSmall || q > mostLetters || ones*(q-1) > fewBranches*len(s.checks) && ones*fewBranches > c.n*len(s.checks)
}

// advance raises the bound, or finds the lightest operator.
func (h *hunt) advance(ctx context.Context, rec *report.Recorder) (err error) {
	if h.graph != nil {
		return h.searchCycles(ctx, rec)
	}
	if h.isDense {
		h.isDense = false
		return h.searchClassically(ctx, rec)
	}
	if h.isEven && h.above%2 == 0 {
		h.above++
		return nil
	}
	if h.clusters == nil {
		if h.isEven {
			rec.Note("Every operator of type {} with syndrome 0 has even weight.", h.errors.String())
		}
		if h.clusters, err = newClusterSearch(h.code, h.sector, h.orbits); err != nil {
			return err
		}
		h.clusters.shard = h.shard
	}
	if h.lightest, err = h.clusters.find(ctx, h.above+1); err == nil && !h.isExact() {
		h.above++
		rec.Note("Growing each support through its violated checks finds none of {} type with weight {}.", h.errors.String(), h.above)
	}
	return err
}

// searchClassically finds the lightest operator with syndrome 0, which settles the distance unless it is a stabiliser.
func (h *hunt) searchClassically(ctx context.Context, rec *report.Recorder) error {
	c := h.code
	classical, err := h.classicalCode(ctx)
	if err != nil {
		return err
	}
	word, err := classical.Lightest(ctx, nil)
	if err != nil {
		return err
	}
	operator := c.operatorOf(h.errors, word)
	counts, err := c.counts(ctx, operator)
	if err != nil {
		return err
	}
	rec.Note("As words of a classical code, the operators of {} type with syndrome 0 have weight at least {}.", h.errors.String(), Weight(operator))
	if h.above = max(h.above, Weight(operator)-1); counts {
		h.lightest = operator
	} else {
		rec.Note("The word found is a stabiliser, so the code may be degenerate.")
	}
	return nil
}

// classicalCode returns the operators with syndrome 0 as a linear code. On qubits,
// those of any type are its words (x | z | x + z), which have twice their weight.
func (h *hunt) classicalCode(ctx context.Context) (*code.Code, error) {
	if h.errors != Any {
		return code.FromParityCheck(ctx, h.code.checkMatrix(h.sector))
	}
	normalizer, err := h.code.normalizer(ctx)
	if err != nil {
		return nil, err
	}
	return code.FromGenerator(ctx, withSums(normalizer))
}

// withSums returns the binary rows (x | z) as (x | z | x + z).
func withSums(operators *matrix.Matrix) *matrix.Matrix {
	rows := make([]field.Vec, operators.Rows())
	for i := range rows {
		x, z := halves(operators.Row(i))
		x.Add(z)
		rows[i] = field.Concat(operators.Row(i), x)
	}
	return matrix.FromRows(operators.Field(), operators.Cols()/2*3, rows)
}

// operatorOf returns the operator of a type that starts with word, or has it as its one half.
func (c *Code) operatorOf(t Type, word field.Vec) field.Vec {
	if t == Z {
		return field.Concat(c.Field().NewVec(c.n), word)
	}
	return word.Resize(2 * c.n)
}

// counts reports whether an operator with syndrome 0, other than the identity, bounds the distance.
func (c *Code) counts(ctx context.Context, operator field.Vec) (bool, error) {
	action, err := c.Action(ctx, operator)
	return err == nil && (c.k == 0 || !action.IsZero()), err
}
