package code

import (
	"context"

	"gfrepl/algebra/matrix"
)

// Equal reports whether c and d have the same field and the same words. Their
// encodings may differ.
func (c *Code) Equal(ctx context.Context, d *Code) (bool, error) {
	if c.checkCompatible(d) != nil || c.k != d.k || c.IsLinear() != d.IsLinear() || !c.IsLinear() && len(c.words) != len(d.words) {
		return false, nil
	}
	return c.IsSubcode(ctx, d)
}

// IsSubcode reports whether every word of c is in d.
func (c *Code) IsSubcode(ctx context.Context, d *Code) (bool, error) {
	if err := c.checkCompatible(d); err != nil {
		return false, err
	}
	p, q := c.polynomial, d.polynomial
	switch {
	case c == d:
		return true, nil
	case c.IsLinear() && d.IsLinear() && c.k > d.k:
		return false, nil
	case p != nil && q != nil && p.HighFirst == q.HighFirst && c.k > 0:
		return p.g.Mod(q.g).IsZero(), nil
	case !c.IsLinear() || !d.IsLinear():
		return c.listedIn(ctx, d)
	case c.n-c.k < c.k:
		// The dual of d must lie in the dual of c, and those are the smaller codes.
		return rowsSpan(ctx, c.ParityCheck, d.ParityCheck)
	}
	return rowsSpan(ctx, d.Generator, c.Generator)
}

// listedIn tests the words of c one at a time.
func (c *Code) listedIn(ctx context.Context, d *Code) (bool, error) {
	if c.Size().Cmp(d.Size()) > 0 {
		return false, nil
	}
	words, err := c.Codewords(ctx)
	if err != nil {
		return false, err
	}
	for _, w := range words {
		if inside, err := d.Contains(ctx, w); !inside || err != nil {
			return false, err
		}
	}
	return true, nil
}

// rowsSpan reports whether the independent rows of one matrix span those of another.
func rowsSpan(ctx context.Context, basis, others matrixMaker) (bool, error) {
	top, err := basis(ctx)
	if err != nil {
		return false, err
	}
	both, err := stackIndependent(ctx, basis, others)
	return err == nil && both.Rows() == top.Rows(), err
}

// IsSelfOrthogonal reports whether the code is linear and lies in its dual.
func (c *Code) IsSelfOrthogonal(ctx context.Context) (bool, error) {
	if !c.IsLinear() || c.k > c.n-c.k {
		return false, nil
	}
	if p := c.polynomial; p != nil && p.cyclic {
		dual, err := p.dual(ctx)
		return err == nil && p.g.Mod(dual.g).IsZero(), err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return false, err
	}
	products, err := matrix.Mul(ctx, g, g.Transpose())
	return err == nil && products.IsZero(), err
}

// IsSelfDual reports whether the code is its own dual.
func (c *Code) IsSelfDual(ctx context.Context) (bool, error) {
	if 2*c.k != c.n {
		return false, nil
	}
	return c.IsSelfOrthogonal(ctx)
}
