package equivalence

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Find returns a map that takes c to d. If there is none, it returns a clause that says how they differ.
func Find(ctx context.Context, c, d *block.Code, monomial bool, rec *report.Recorder) (moves []Move, difference string, err error) {
	if err := cmp.Or(needLinear(c), needLinear(d)); err != nil {
		return nil, "", err
	}
	if !c.Field.Equal(d.Field) {
		return nil, "", report.Errorf("the codes are over different fields, %s and %s", c.Field, d.Field)
	}
	rec.Heading("Are the codes equivalent?")
	defer func() {
		if difference != "" {
			rec.Note("They are not equivalent: {}.", difference)
		}
	}()
	if same, err := analysis.Equal(ctx, c, d); same || err != nil {
		rec.Note("They have the same words.")
		return nil, "", err
	}
	scales := monomial && !c.Field.IsBinary()
	for _, differ := range []func(context.Context, *block.Code, *block.Code, bool, *report.Recorder) (string, error){bySize, byWeights, byDistance, byHull} {
		if difference, err := differ(ctx, c, d, scales, rec); difference != "" || err != nil {
			return nil, difference, err
		}
	}
	var codes [2]ordered
	var forms [2]normal
	for i, code := range []*block.Code{c, d} {
		if codes[i], err = order(ctx, code, monomial, nil); err != nil {
			return nil, "", err
		}
		if forms[i], err = codes[i].normalForm(ctx, codes[i].order); err != nil {
			return nil, "", err
		}
	}
	if !forms[0].columns.Equal(forms[1].columns) {
		difference, err = byGroup(ctx, codes)
		return nil, difference, err
	}
	moves = between(codes[0].order, codes[1].order, forms[0], forms[1])
	goal, err := newTarget(ctx, codes[1].problem)
	if err == nil {
		err = goal.verify(ctx, codes[0].columns, moves)
	}
	codes[0].undoDual(moves)
	explainMap(c, moves, scales, rec)
	return moves, "", err
}

func explainMap(c *block.Code, moves []Move, scales bool, rec *report.Recorder) {
	if rec == nil {
		return
	}
	rec.Note("They have the same canonical form. This map takes each row of one matrix into the other code, and leaves any other position alone:")
	header := []any{"position", "goes to", "times"}
	if !scales {
		header = header[:2]
	}
	table := rec.Table(header...)
	for _, m := range slices.SortedFunc(slices.Values(moves), func(a, b Move) int { return a.From - b.From }) {
		table.Row([]any{m.From, m.To, c.Field.Value(m.Scalar)}[:len(header)]...)
	}
}

func bySize(_ context.Context, c, d *block.Code, _ bool, rec *report.Recorder) (string, error) {
	switch {
	case c.N != d.N:
		return fmt.Sprintf("their lengths are %d and %d", c.N, d.N), nil
	case c.K != d.K:
		return fmt.Sprintf("their dimensions are %d and %d", c.K, d.K), nil
	}
	rec.Note("Both are [{}, {}] codes.", c.N, c.K)
	return "", nil
}

func byWeights(ctx context.Context, c, d *block.Code, _ bool, rec *report.Recorder) (string, error) {
	const mostBits, mostLength = 24, 1 << 10 // beyond these the search itself is likely to be quicker
	if float64(min(c.K, c.N-c.K))*block.SymbolBits(c.Field)+math.Log2(float64(c.Field.Words(c.N))) > mostBits || c.N > mostLength {
		return "", nil
	}
	ours, err := analysis.Weights(ctx, c, nil)
	if err != nil {
		return "", err
	}
	theirs, err := analysis.Weights(ctx, d, nil)
	if err != nil {
		return "", err
	}
	for w := range ours {
		if ours[w].Cmp(theirs[w]) != 0 {
			return fmt.Sprintf("they have %s and %s words of weight %d", limit.Brief(ours[w]), limit.Brief(theirs[w]), w), nil
		}
	}
	rec.Note("They have the same weight distribution.")
	return "", nil
}

func byDistance(ctx context.Context, c, d *block.Code, _ bool, _ *report.Recorder) (string, error) {
	ours, err := c.BuiltDistance(ctx)
	if err != nil {
		return "", err
	}
	theirs, err := d.BuiltDistance(ctx)
	if lower, upper := max(ours.Lower, theirs.Lower), min(ours.Upper, theirs.Upper); err == nil && upper < lower {
		return fmt.Sprintf("one has d <= %d, and the other d >= %d", upper, lower), nil
	}
	return "", err
}

func byHull(ctx context.Context, c, d *block.Code, scales bool, rec *report.Recorder) (string, error) {
	hermitian, ok := keptProduct(c.Field, scales)
	if !ok {
		return "", nil
	}
	ours, err := analysis.HullDimension(ctx, c, hermitian)
	if err != nil {
		return "", err
	}
	theirs, err := analysis.HullDimension(ctx, d, hermitian)
	if err != nil {
		return "", err
	}
	name := "hulls"
	if hermitian {
		name = "Hermitian hulls"
	}
	if ours != theirs {
		return fmt.Sprintf("their %s have dimensions %d and %d", name, ours, theirs), nil
	}
	rec.Note("Their {} both have dimension {}.", name, ours)
	return "", nil
}

// byGroup names a difference between two codes whose canonical forms differ.
func byGroup(ctx context.Context, codes [2]ordered) (string, error) {
	var summands, orbits [2]int
	var orders [2]*big.Int
	for i, o := range codes {
		parts, err := o.summands(ctx)
		if err != nil {
			return "", err
		}
		summands[i], orbits[i] = len(parts), len(orbitsOf(len(o.order), o.generators).lists())
		orders[i], _ = productOf(o.factors) // nil if it is too large to tell
	}
	switch {
	case summands[0] != summands[1]:
		return fmt.Sprintf("as direct sums, they have %d and %d parts", summands[0], summands[1]), nil
	case orbits[0] != orbits[1]:
		return fmt.Sprintf("their automorphism groups have %d and %d orbits", orbits[0], orbits[1]), nil
	case orders[0] != nil && orders[1] != nil && orders[0].Cmp(orders[1]) != 0:
		return fmt.Sprintf("their automorphisms permute the positions in %s and %s ways", limit.Brief(orders[0]), limit.Brief(orders[1])), nil
	}
	return "their canonical forms differ", nil
}
