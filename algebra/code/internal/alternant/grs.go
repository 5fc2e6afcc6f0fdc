package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// GRSFamily is that of [GRS]. A recipe holds k, the points and the multipliers.
func GRSFamily() block.Family {
	return block.Family{
		Name: "generalised Reed-Solomon", Kind: "grs", Shape: block.Shape{Numbers: 1, Words: 2},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return GRS(ctx, r.Words[0], r.Words[1], r.Numbers[0])
		},
	}
}

// GRS returns the generalised Reed-Solomon code of the words v_i·f(x_i), for the
// polynomials f of degree below k. A message is the coefficients of f, the constant
// first. Empty multipliers are all 1.
func GRS(ctx context.Context, points, multipliers field.Vec, k int) (*block.Code, error) {
	return checkedGRS(points, multipliers, k, false)
}

// SystematicGRSFamily is that of [SystematicGRS]. Its recipes are like those of [GRSFamily].
func SystematicGRSFamily() block.Family {
	family := GRSFamily()
	family.Kind = "systematic_grs"
	family.Rebuild = func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
		return SystematicGRS(ctx, r.Words[0], r.Words[1], r.Numbers[0])
	}
	return family
}

// SystematicGRS has the words of [GRS], but a message is the first k symbols of its codeword.
func SystematicGRS(ctx context.Context, points, multipliers field.Vec, k int) (*block.Code, error) {
	return checkedGRS(points, multipliers, k, true)
}

func checkedGRS(points, multipliers field.Vec, k int, systematic bool) (*block.Code, error) {
	multipliers, err := checkPoints(points, multipliers)
	if err != nil {
		return nil, err
	}
	if n := points.Len(); k < 1 || k > n {
		return nil, report.Errorf("the dimension of a code of length %d is from 1 to %d, not %d", n, n, k)
	}
	return newEvaluation(NewPointSet(points), multipliers, k, systematic).code(), nil
}

// code takes no more work than listing the points. The checks wait until a word is tested.
func (e *evaluation) code() *block.Code {
	points, n, family := e.Points, e.Points.Len(), GRSFamily()
	c := block.New(points.Field(), n, e.k, e)
	setDesign(c, n-e.k, "a polynomial having no more roots than its degree")
	block.Attach(c, block.Points{points})
	c.AddFact("points", "$x = {}$", points)
	rule := "$c_i = m(x_i)$"
	if !e.isPlain {
		c.AddFact("multipliers", "$v = {}$", e.multipliers)
		rule = "$c_i = v_i m(x_i)$"
	}
	if e.systematic {
		family = SystematicGRSFamily()
		c.AddFact(block.FactEncoding, "the message is the first {} of the word; the polynomial of degree below {} through them gives the rest", block.Counted(e.k, "symbol"), e.k)
	} else {
		c.AddFact(block.FactEncoding, rule+", where the message is the coefficients of $m$, constant first")
	}
	return c.Join(family, block.Recipe{Numbers: []int{e.k}, Words: []field.Vec{points, e.multipliers}})
}

// dualMultipliers returns 1/(v_i·P'(x_i)), where P vanishes at the points. They
// are the multipliers of the dual code.
func dualMultipliers(ctx context.Context, points *PointSet, multipliers field.Vec) (field.Vec, error) {
	weights, err := points.Weights(ctx)
	if err != nil || multipliers.Equal(vec.Ones(multipliers.Field(), multipliers.Len())) {
		return weights.Clone(), err
	}
	return vec.Over(weights, multipliers), nil
}

// checksOfGRS returns the code's checks if they lie in its own field and are all of its checks, and else nil.
func checksOfGRS(ctx context.Context, c *block.Code) (*Checks, error) {
	a, err := Designed(ctx, c)
	if a == nil || a.Count != c.N-c.K || !c.Field.Equal(a.field()) {
		return nil, err
	}
	return a, nil
}

// AsGRS returns the x_i and v_i for which c is the words v_i·f(x_i) with deg f < k,
// and whether its design gives any.
func AsGRS(ctx context.Context, c *block.Code) (points, multipliers field.Vec, ok bool, err error) {
	if own, ok := block.Structure[*evaluation](c); ok {
		return own.Points, own.multipliers, true, nil
	}
	a, err := checksOfGRS(ctx, c)
	if a == nil {
		return points, multipliers, false, err
	}
	multipliers, err = dualMultipliers(ctx, a.PointSet, a.Multipliers)
	return a.Points, multipliers, err == nil, err
}

// Supercode returns the code's power sums, and the v_i for which the words that pass them are
// v_i·f(x_i). Those are its own if it was given any, and otherwise start with 1.
func Supercode(ctx context.Context, c *block.Code) (checks *Checks, multipliers field.Vec, err error) {
	if checks, err = PowerSums(ctx, c); err != nil {
		return nil, multipliers, err
	}
	if own, ok := block.Structure[*evaluation](c); ok {
		return checks, own.multipliers, nil
	}
	if multipliers, err = dualMultipliers(ctx, checks.PointSet, checks.Multipliers); err == nil {
		multipliers.Scale(checks.field().Inv(multipliers.At(0)))
	}
	return checks, multipliers, err
}

// DualGRS returns the dual of a code that is a GRS code by design, and otherwise nil.
// Its checks are the rows of the dual's G.
func DualGRS(ctx context.Context, c *block.Code) (*block.Code, error) {
	a, err := checksOfGRS(ctx, c)
	if a == nil || c.K == c.N {
		return nil, err
	}
	return newEvaluation(a.PointSet, a.Multipliers, c.N-c.K, false).code(), nil
}

// ShortenedGRS returns the words of a GRS code by design that are 0 outside the kept positions, without
// those zeros, in the form of [SystematicGRS]. It is nil for any other code. Some word must be left.
func ShortenedGRS(ctx context.Context, c *block.Code, kept []int) (block.LinearForm, error) {
	a, err := checksOfGRS(ctx, c)
	if a == nil {
		return nil, err
	}
	a = a.Pick(kept)
	multipliers, err := dualMultipliers(ctx, a.PointSet, a.Multipliers)
	if err != nil {
		return nil, err
	}
	e := newEvaluation(a.PointSet, multipliers, len(kept)-a.Count, true)
	e.powerSums.Set(a)
	return e, nil
}
