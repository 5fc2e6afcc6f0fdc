// Package alternant holds the codes whose checks are power sums, GRS codes among them,
// and the decoders that solve the key equation of those sums.
package alternant

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/internal/errata"
	"gfrepl/algebra/matrix"
)

// Checks are conditions on a code: for each j below count, the power sum
// S_j = Σ c_i·y_i·x_i^j is zero. The points x_i are distinct, one of them may be 0,
// and no multiplier y_i is 0. So d > count, and the algebraic decoders apply.
type Checks struct {
	*PointSet
	Embedding   *galois.Embedding // of the code's field in that of the points
	Multipliers field.Vec
	Count       int

	// Source is set for checks that come from a run of zeros: S_j = c(β^(first + j·step)).
	Source *cyclic.ZeroRun

	rows   lazy.Habit[matrix.Matrix] // the y_i·x_i^j
	errata lazy.Habit[errata.Decoder]
}

// NewChecks returns the first count power sums with these points and multipliers.
func NewChecks(embedding *galois.Embedding, points, multipliers field.Vec, count int) *Checks {
	return &Checks{PointSet: NewPointSet(points), Embedding: embedding, Multipliers: multipliers, Count: count}
}

// field returns the field of the points.
func (a *Checks) field() *field.Field { return a.Points.Field() }

// Of returns the checks that c was given by [Design], or nil.
func Of(c *block.Code) *Checks {
	checks, _ := block.Structure[*Checks](c)
	return checks
}

// Designed is Of, or else the checks of a GRS code, which take some work.
func Designed(ctx context.Context, c *block.Code) (*Checks, error) {
	if rule, ok := block.Structure[*evaluation](c); ok {
		return rule.checks(ctx)
	}
	return Of(c), nil
}

// Design makes the checks c's own: they bound its distance and decode it.
func Design(c *block.Code, checks *Checks, reason string) {
	block.Attach(c, checks)
	if checks.Source != nil {
		block.Attach(c, checks.Source)
	}
	setDesign(c, checks.Count, reason)
}

func setDesign(c *block.Code, checks int, reason string) {
	c.Design.Distance, c.Design.Method = checks+1, &Berlekamp
	c.AtLeast(c.Design.Distance, reason)
}

// Vandermonde returns the first rows of the matrix with entries y_i·x_i^j.
func Vandermonde(ctx context.Context, points, multipliers field.Vec, rows int) (*matrix.Matrix, error) {
	row := multipliers
	return vec.BuildRows(ctx, points.Field(), rows, points.Len(), func(j int) (field.Vec, error) {
		if j > 0 {
			row = vec.Times(row, points)
		}
		return row, nil
	})
}

// Pick returns the checks on the words that are zero outside the kept positions,
// written in that order.
func (a *Checks) Pick(kept []int) *Checks {
	return &Checks{PointSet: a.PointSet.Pick(kept), Embedding: a.Embedding, Multipliers: a.Multipliers.Pick(kept), Count: a.Count}
}

// Puncture returns the checks that do not involve the removed positions, or nil if
// they are too many. Weighting by the polynomial that vanishes there cancels them.
func (a *Checks) Puncture(ctx context.Context, removed, kept []int) (*Checks, error) {
	if len(removed) > a.Count {
		return nil, nil
	}
	rest := a.Pick(kept)
	vanishing, err := a.PointSet.Pick(removed).Product(ctx)
	if err != nil {
		return nil, err
	}
	weights, err := rest.Evaluate(ctx, vanishing)
	if err != nil {
		return nil, err
	}
	rest.Multipliers, rest.Count = vec.Times(rest.Multipliers, weights), a.Count-len(removed)
	return rest, nil
}

// Extend returns the checks on the code with an overall parity symbol, if that is
// the power sum before S_0, and else nil. The new symbol has the point 0.
func (a *Checks) Extend() *Checks {
	if !a.Points.Equal(a.Multipliers) || a.Points.Weight() < a.Points.Len() {
		return nil
	}
	n := a.Points.Len() + 1
	return NewChecks(a.Embedding, a.Points.Resize(n), vec.Ones(a.field(), n), a.Count+1)
}

// Shorten is pick, but keeps the run of zeros if the code is still that of a polynomial.
func (a *Checks) Shorten(kept []int, p *cyclic.Form) *Checks {
	short := a.Pick(kept)
	if p != nil && a.Source != nil {
		short.Source = &cyclic.ZeroRun{Form: p, Zeros: a.Source.Zeros, Run: a.Source.Run}
	}
	return short
}
