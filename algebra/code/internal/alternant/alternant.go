package alternant

import (
	"cmp"
	"context"
	"math/bits"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/report"
)

// Family is that of [New]. A recipe holds the number of checks, the points and the multipliers.
func Family() block.Family {
	return block.Family{
		Name: "alternant", Kind: "alternant", Shape: block.Shape{Field: true, Numbers: 1, Words: 2},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return New(ctx, r.Field, r.Words[0], r.Words[1], r.Numbers[0])
		},
	}
}

// New returns the code over ground of the words c with Σ c_i·y_i·x_i^j = 0 for
// each j below checks. The points x_i and the multipliers y_i lie in an extension
// of ground. Its H is those rows written over ground, and its G is in reduced row
// echelon form. Empty multipliers are all 1.
func New(ctx context.Context, ground *field.Field, points, multipliers field.Vec, checks int) (*block.Code, error) {
	multipliers, err := checkPoints(points, multipliers)
	if err != nil {
		return nil, err
	}
	if checks < 0 || checks > points.Len() {
		return nil, report.Errorf("an alternant code of length %d has from 0 to %d checks, not %d", points.Len(), points.Len(), checks)
	}
	embedding, err := galois.Embed(ctx, ground, points.Field())
	if err != nil {
		return nil, err
	}
	h, err := Vandermonde(ctx, points, multipliers, checks)
	if err != nil {
		return nil, err
	}
	c, err := linear.SubfieldNullSpace(ctx, embedding, h)
	if err != nil {
		return nil, err
	}
	Design(c, NewChecks(embedding, points, multipliers, checks), "the alternant bound")
	c.AddFact("checks", "$Σ c_i y_i x_i^j = 0$ for $0 <= j < {}$, in {}", checks, block.DescribeField(points.Field()))
	c.AddFact("points", "$x = {}$", points)
	c.AddFact("multipliers", "$y = {}$", multipliers)
	return c.Join(Family(), block.Recipe{Field: ground, Numbers: []int{checks}, Words: []field.Vec{points, multipliers}}), nil
}

// checkPoints returns the multipliers, with ones in place of an empty word.
func checkPoints(points, multipliers field.Vec) (field.Vec, error) {
	f := points.Field()
	if err := cmp.Or(block.CheckLength(f, points.Len()), block.CheckListed("points", points.Len())); err != nil {
		return multipliers, err
	}
	if multipliers.Len() == 0 {
		multipliers = vec.Ones(f, points.Len())
	}
	if multipliers.Len() != points.Len() {
		return multipliers, report.Errorf("there are %s but %s", block.Counted(points.Len(), "point"), block.Counted(multipliers.Len(), "multiplier"))
	}
	if !f.Equal(multipliers.Field()) {
		return multipliers, report.Errorf("the points are in %s, but the multipliers are in %s", f, multipliers.Field())
	}
	if multipliers.Weight() == points.Len() && areDistinct(points) {
		return multipliers, nil
	}
	seen := make(map[field.Elem]int, points.Len())
	for i := range points.Len() {
		if first, repeated := seen[points.At(i)]; repeated {
			return multipliers, report.Errorf("the points must be distinct, but %s is at positions %d and %d", f.Value(points.At(i)), first, i)
		}
		seen[points.At(i)] = i
		if multipliers.At(i).IsZero() {
			return multipliers, report.Errorf("a multiplier cannot be 0, as it is at position %d", i)
		}
	}
	return multipliers, nil
}

// areDistinct may miss that points are, if two of them share their lowest 64 bits. It keeps those
// in an open hash table, which is several times quicker than a map of elements.
func areDistinct(points field.Vec) bool {
	const goldenRatio = 0x9e3779b97f4a7c15
	size := bits.Len(uint(points.Len())) + 1
	table, last := make([]uint64, 1<<size), uint64(1)<<size-1
	zeros, probes := 0, 0
	for i := range points.Len() {
		label := points.At(i).Uint64()
		if label == 0 {
			zeros++
			continue
		}
		at := label * goldenRatio >> (64 - size)
		for ; table[at] != 0; at = (at + 1) & last {
			if probes++; table[at] == label || probes > len(table) { // points that crowd together go to the map too
				return false
			}
		}
		table[at] = label
	}
	return zeros <= 1
}
