package code

import (
	"context"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Explained has the methods of a code that have a working, but take no recorder of their own.
type Explained struct {
	code *block.Code
	rec  *report.Recorder
}

// Explain returns the code's methods that record their steps in rec, which may be nil.
func (c *Code) Explain(rec *report.Recorder) Explained { return Explained{c.inner, rec} }

// Generator is [Code.Generator] with its working.
func (e Explained) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return e.code.GeneratorByHand(ctx, e.rec)
}

// ParityCheck is [Code.ParityCheck] with its working.
func (e Explained) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	return e.code.ParityCheckByHand(ctx, e.rec)
}

// Contains is [Code.Contains] with its working.
func (e Explained) Contains(ctx context.Context, w field.Vec) (bool, error) {
	return e.code.Contains(ctx, w, e.rec)
}

// IsMDS is [Code.IsMDS] with its working.
func (e Explained) IsMDS(ctx context.Context) (bool, error) {
	return analysis.IsMDS(ctx, e.code, e.rec)
}

// IsPerfect is [Code.IsPerfect] with its working.
func (e Explained) IsPerfect(ctx context.Context) (bool, error) {
	return analysis.IsPerfect(ctx, e.code, e.rec)
}

// IsSelfOrthogonal is [Code.IsSelfOrthogonal] with its working.
func (e Explained) IsSelfOrthogonal(ctx context.Context) (bool, error) {
	return analysis.IsSelfOrthogonal(ctx, e.code, e.rec)
}

// IsSelfDual is [Code.IsSelfDual] with its working.
func (e Explained) IsSelfDual(ctx context.Context) (bool, error) {
	return analysis.IsSelfDual(ctx, e.code, e.rec)
}

// Dual is [Code.Dual] with its working.
func (e Explained) Dual(ctx context.Context) (*Code, error) {
	return wrap(derive.Dual(ctx, e.code, e.rec))
}

// Extend is [Code.Extend] with its working.
func (e Explained) Extend(ctx context.Context) (*Code, error) {
	return wrap(derive.Extend(ctx, e.code, e.rec))
}

// Shorten is [Code.Shorten] with its working.
func (e Explained) Shorten(ctx context.Context, positions []int) (*Code, error) {
	return wrap(derive.Shorten(ctx, e.code, positions, e.rec))
}

// Puncture is [Code.Puncture] with its working.
func (e Explained) Puncture(ctx context.Context, positions []int) (*Code, error) {
	return wrap(derive.Puncture(ctx, e.code, positions, e.rec))
}

// IsLinear is [Code.IsLinear] with its working.
func (e Explained) IsLinear(ctx context.Context) (bool, error) {
	return linear.IsLinear(ctx, e.code, e.rec)
}

// BurstCapability is [Code.BurstCapability] with its working.
func (e Explained) BurstCapability(ctx context.Context, wrap bool) (int, error) {
	return analysis.BurstCapability(ctx, e.code, wrap, e.rec)
}
