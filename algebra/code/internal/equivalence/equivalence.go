// Package equivalence finds the automorphisms and the canonical form of a linear code, and a
// map between two codes that are equivalent.
//
// One search gives all three. It looks for a canonical order of the positions; once the order
// is fixed, row reduction settles the basis and the scalars. Words and other invariants only
// steer it, so that they affect its speed and never its answer.
package equivalence

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A Move takes the symbol at one position, times a scalar, to another.
type Move struct {
	From, To int
	Scalar   field.Elem
}

// A Group is the automorphisms of a code. Each generator lists the positions that it moves or scales.
type Group struct {
	Generators [][]Move
	Orbits     [][]int
	Order      *big.Int
}

// An ordered code is one whose canonical order is known.
type ordered struct {
	problem // of the code, or of its dual if that is smaller
	solution
	isDual bool
}

// A solutionKey finds a code's solution in its cache.
type solutionKey struct{ scales bool }

// pose returns a code's problem, unsolved. With monomial, positions may be scaled.
func pose(ctx context.Context, c *block.Code, monomial bool, rec *report.Recorder) (ordered, error) {
	o := ordered{isDual: 2*c.K > c.N}
	o.scales = monomial && !c.Field.IsBinary()
	if err := block.CheckListed("positions", c.N); err != nil {
		return o, err
	}
	if o.isDual {
		rec.Note("The dual is smaller, and the same permutations serve for it.")
	}
	g, err := analysis.SmallerBasis(ctx, c)
	if err != nil {
		return o, err
	}
	o.columns, o.colours, o.names = g.Transpose(), make([]int, c.N), upTo(c.N)
	return o, nil
}

// order poses and solves a code's problem.
func order(ctx context.Context, c *block.Code, monomial bool, rec *report.Recorder) (ordered, error) {
	o, err := pose(ctx, c, monomial, rec)
	if err != nil {
		return o, err
	}
	if find := func() (solution, error) { return solve(ctx, o.problem, rec) }; rec != nil {
		o.solution, err = find()
	} else {
		o.solution, err = lazy.Keep(&c.Cache, solutionKey{o.scales}, find)
	}
	return o, err
}

// groupOf is order for a caller that wants only the group. A family may know a code with the same one that is easier to search.
func groupOf(ctx context.Context, c *block.Code, monomial bool, rec *report.Recorder) (ordered, error) {
	family, known := block.Structure[block.GroupSharer](c)
	if !known {
		return order(ctx, c, monomial, rec)
	}
	easier, err := family.SameGroup(ctx, c)
	if err != nil {
		return ordered{}, err
	} else if easier == nil {
		return order(ctx, c, monomial, rec)
	}
	rec.Note("The code is known to have the same group as the {}, which is searched in its place.", easier.String())
	same, err := order(ctx, easier, monomial, rec)
	if err != nil {
		return ordered{}, err
	}
	o, err := pose(ctx, c, monomial, nil)
	o.generators, o.factors = same.generators, same.factors
	return o, err
}

func needLinear(c *block.Code) error {
	if c.IsLinear() {
		return nil
	}
	return report.Errorf("equivalence and automorphisms are for linear codes, and this code is not linear").
		Hint("code(matrix(codewords(C))) is the linear code that its words span")
}

// Canonical returns a code that is equivalent to c, and is the same for all codes that are.
func Canonical(ctx context.Context, c *block.Code, monomial bool, rec *report.Recorder) (*block.Code, error) {
	if err := needLinear(c); err != nil {
		return nil, err
	}
	rec.Heading("The canonical form")
	o, err := order(ctx, c, monomial, rec)
	if err != nil {
		return nil, err
	}
	form, err := o.normalForm(ctx, o.order)
	if err != nil {
		return nil, err
	}
	rec.Note("The positions are taken in the order {}, and the matrix is reduced.", o.order)
	if o.isDual {
		return linear.FromParityCheck(ctx, form.columns.Transpose())
	}
	return linear.FromGenerator(ctx, form.columns.Transpose())
}

// Automorphisms returns the group of the maps that take c to itself.
func Automorphisms(ctx context.Context, c *block.Code, monomial bool, rec *report.Recorder) (Group, error) {
	if err := needLinear(c); err != nil {
		return Group{}, err
	}
	rec.Heading("The automorphism group")
	o, err := groupOf(ctx, c, monomial, rec)
	if err != nil {
		return Group{}, err
	}
	own, err := newTarget(ctx, o.problem)
	if err != nil {
		return Group{}, err
	}
	orbits := orbitsOf(c.N, o.generators)
	group := Group{Orbits: orbits.lists()}
	if group.Order, err = productOf(o.factors); err != nil {
		return Group{}, err
	}
	for _, permutation := range o.generators {
		moves, err := own.withScalars(ctx, permutation)
		if err != nil {
			return Group{}, err
		}
		group.Generators = append(group.Generators, moves)
	}
	if o.scales {
		if err := group.addScalings(ctx, o.problem, orbits, rec); err != nil {
			return Group{}, err
		}
	}
	for _, moves := range group.Generators {
		if err := own.verify(ctx, own.columns, moves); err != nil {
			return Group{}, err
		}
		o.undoDual(moves)
	}
	rec.Note("The group has order {}.", group.Order)
	return group, nil
}

// QuickPermutations returns permutations that generate those of c's automorphisms, or none if
// they are not quickly found. Item i of each is where position i goes.
func QuickPermutations(ctx context.Context, c *block.Code) (permutations [][]int, err error) {
	o, err := pose(ctx, c, true, nil)
	if err != nil {
		return nil, err
	}
	o.hurried = true // which only ever gives up, so what it finds is the code's solution
	found, err := lazy.Keep(&c.Cache, solutionKey{o.scales}, func() (solution, error) { return solve(ctx, o.problem, nil) })
	if err != nil {
		return nil, ctx.Err()
	}
	for _, moves := range found.generators {
		permutations = append(permutations, imagesOf(c.N, moves))
	}
	return permutations, nil
}

func checkOrder(bits float64) error {
	return limit.Check("the number of bits in the order of the group", int(bits), limit.IntegerBits)
}

// productOf multiplies by halves, so that a large factorial is quick.
func productOf(factors []int) (*big.Int, error) {
	bits, level := 0.0, []*big.Int{big.NewInt(1)}
	for _, factor := range factors {
		bits, level = bits+math.Log2(float64(factor)), append(level, big.NewInt(int64(factor)))
	}
	if err := checkOrder(bits); err != nil {
		return nil, err
	}
	for len(level) > 1 {
		level = append(level[2:], level[0].Mul(level[0], level[1]))
	}
	return level[0], nil
}

// addScalings adds the automorphisms that move no position. They multiply each summand by a scalar of its own.
func (g *Group) addScalings(ctx context.Context, p problem, orbits classes, rec *report.Recorder) error {
	f := p.columns.Field()
	summands, err := p.summands(ctx)
	if err != nil {
		return err
	}
	primitive, err := f.Primitive(ctx)
	if err != nil {
		return err
	}
	units := new(big.Int).Sub(f.Size(), big.NewInt(1))
	rec.Note("Scalars alone give a factor of {} for each direct summand, and the code has {}.", units, len(summands))
	if err := checkOrder(integer.Log2(g.Order) + float64(len(summands))*integer.Log2(units)); err != nil {
		return err
	}
	g.Order.Mul(g.Order, integer.Pow(units, len(summands)))
	for _, positions := range summands {
		if orbits.root(positions[0]) != positions[0] {
			continue // it is the image of an earlier one
		}
		moves := make([]Move, len(positions))
		for i, j := range positions {
			moves[i] = Move{j, j, primitive}
		}
		g.Generators = append(g.Generators, moves)
	}
	return nil
}

// undoDual turns a map between the codes that were searched into one between the given codes.
// That of the duals has the inverse scalars.
func (o ordered) undoDual(moves []Move) {
	if o.isDual && o.scales {
		for i, m := range moves {
			moves[i].Scalar = o.columns.Field().Inv(m.Scalar)
		}
	}
}

// between returns the map that takes one order of positions to another, given that their normal forms agree.
func between(from, to []int, fromForm, toForm normal) (moves []Move) {
	f := fromForm.columns.Field()
	for i := range from {
		if m := (Move{from[i], to[i], f.Div(fromForm.scalar(i), toForm.scalar(i))}); m.From != m.To || !m.Scalar.IsOne() {
			moves = append(moves, m)
		}
	}
	return moves
}

// A target is a code in echelon form, against which maps are checked.
type target struct {
	problem
	pivots []int
	form   lazy.Value[normal] // for the positions as they stand
}

func newTarget(ctx context.Context, p problem) (*target, error) {
	rows, pivots, err := matrix.RREF(ctx, p.columns.Transpose(), nil)
	if err != nil {
		return nil, err
	}
	p.columns = rows.Transpose()
	return &target{problem: p, pivots: pivots}, nil
}

// withScalars completes a permutation to an automorphism.
func (t *target) withScalars(ctx context.Context, permutation []Move) ([]Move, error) {
	moves, f, amongTwins := slices.Clone(permutation), t.columns.Field(), true
	for i, m := range moves {
		if moves[i].Scalar = field.One(); t.scales && amongTwins {
			from, to := t.columns.Row(m.From).Clone(), t.columns.Row(m.To).Clone()
			moves[i].Scalar = f.Div(makeMonic(from), makeMonic(to))
			amongTwins = from.Equal(to)
		}
	}
	if amongTwins {
		return moves, nil
	}
	from, to := upTo(len(t.colours)), imagesOf(len(t.colours), moves)
	fromForm, err := t.form.Get(func() (normal, error) { return t.normalForm(ctx, from) })
	if err != nil {
		return nil, err
	}
	toForm, err := t.normalForm(ctx, to)
	if err != nil {
		return nil, err
	}
	return between(from, to, fromForm, toForm), nil
}

// verify checks that the map takes the code with the given columns into the target.
func (t *target) verify(ctx context.Context, columns *matrix.Matrix, moves []Move) error {
	moved := func(m Move) field.Vec {
		column := columns.Row(m.From).Clone()
		column.Scale(m.Scalar)
		return column
	}
	if columns == t.columns && !slices.ContainsFunc(moves, func(m Move) bool { return !moved(m).Equal(columns.Row(m.To)) }) {
		return ctx.Err() // it fixes every codeword
	}
	image := columns.Clone()
	for _, m := range moves {
		copy(image.Row(m.To).Words(), moved(m).Words())
	}
	encoded, err := matrix.Mul(ctx, t.columns, image.PickRows(t.pivots))
	if err == nil && !encoded.Equal(image) {
		return report.Errorf("a map that the search found fails its check, which is a fault in gfrepl")
	}
	return err
}
