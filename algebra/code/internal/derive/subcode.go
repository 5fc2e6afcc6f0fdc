package derive

import (
	"context"

	"gfrepl/algebra/code/internal/bch"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// bothCyclic reports whether c and d were built as cyclic codes with one word order.
func bothCyclic(c *block.Code, d *block.Code) bool {
	p, q := cyclic.Of(c), cyclic.Of(d)
	return p != nil && q != nil && p.IsCyclic && q.IsCyclic && p.HighFirst == q.HighFirst
}

// IntersectFamily is that of [Intersect].
func IntersectFamily() block.Family {
	return block.Family{
		Kind: "intersect", Shape: block.Shape{Parents: 2},
		Rebuild: func(ctx context.Context, _ block.Recipe, parents []*block.Code) (*block.Code, error) {
			return Intersect(ctx, parents[0], parents[1])
		},
	}
}

// Intersect returns the code of the words that are in both c and d.
func Intersect(ctx context.Context, c *block.Code, d *block.Code) (*block.Code, error) {
	if err := c.CheckCompatible(d); err != nil {
		return nil, err
	}
	if c.IsLinear() && !d.IsLinear() {
		return Intersect(ctx, d, c)
	}
	common, err := intersect(ctx, c, d)
	if err != nil {
		return nil, err
	}
	o := subcodeOrigin(c, "intersected", report.Prose("with a {}", d.Title()))
	return common.Derive(IntersectFamily(), o, block.Recipe{Parents: []block.Recipe{d.Recipe}}), nil
}

func intersect(ctx context.Context, c *block.Code, d *block.Code) (*block.Code, error) {
	if !c.IsLinear() {
		var failed error
		common, err := linear.MapWords(ctx, c, func(w field.Vec) (field.Vec, bool) {
			inside, err := d.Contains(ctx, w, nil)
			if err != nil {
				failed = err
			}
			return w, inside
		})
		if failed != nil {
			return nil, failed
		}
		return common, err
	}
	if bothCyclic(c, d) {
		g, err := poly.LCM(ctx, cyclic.Of(c).G, cyclic.Of(d).G)
		if err != nil {
			return nil, err
		}
		return bch.Subcode(ctx, c, cyclic.Of(c).WithGenerator(g))
	}
	return subcodeWith(ctx, c, d.ParityCheck)
}

// subcodeWith returns the codewords that meet further checks.
func subcodeWith(ctx context.Context, c *block.Code, checks block.MatrixMaker) (*block.Code, error) {
	if hasCheaperH(c) {
		h, err := linear.StackIndependent(ctx, c.ParityCheck, checks)
		if err != nil {
			return nil, err
		}
		return linear.FromParityCheck(ctx, h)
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	h, err := checks(ctx)
	if err != nil {
		return nil, err
	}
	syndromes, err := matrix.Mul(ctx, g, h.Transpose())
	if err != nil {
		return nil, err
	}
	if g, err = rowsKilling(ctx, g, syndromes, nil); err != nil {
		return nil, err
	}
	return linear.FromBasis(g), nil
}

// subcodeOrigin returns the origin of a subcode of c, which c's decoders decode too.
func subcodeOrigin(c *block.Code, action string, detail report.Phrase) *block.Origin {
	o := &block.Origin{Parent: c, Action: action, Detail: detail, Lower: block.SameDistance}
	if c.IsLinear() {
		o.Lift = func(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
			result, err := c.Correct(ctx, r, rec)
			a := result.Lifted(func(w field.Vec) (field.Vec, bool) { return w, true })
			a.Candidates = nil // they need not lie in the subcode
			return a, err
		}
	}
	return o
}

// EvenSubcodeFamily is that of [EvenSubcode].
func EvenSubcodeFamily() block.Family {
	return block.Family{
		Kind: "even_subcode", Shape: block.Shape{Parents: 1},
		Rebuild: func(ctx context.Context, _ block.Recipe, parents []*block.Code) (*block.Code, error) {
			return EvenSubcode(ctx, parents[0])
		},
	}
}

// EvenSubcode returns the codewords whose symbols sum to 0. Over GF(2) they are
// those of even weight.
func EvenSubcode(ctx context.Context, c *block.Code) (*block.Code, error) {
	even, err := evenSubcode(ctx, c)
	if err != nil {
		return nil, err
	}
	even.Derive(EvenSubcodeFamily(), subcodeOrigin(c, "restricted", report.Prose("to the words whose symbols sum to 0")), block.Recipe{})
	if c.Field.IsBinary() {
		// This is set after derive, since the parent's decoder reaches no further than before.
		even.Origin.Lower = func(d int) int { return d + d%2 }
	}
	return even, nil
}

func evenSubcode(ctx context.Context, c *block.Code) (*block.Code, error) {
	if !c.IsLinear() {
		return linear.MapWords(ctx, c, func(w field.Vec) (field.Vec, bool) { return w, vec.Sum(w).IsZero() })
	}
	if p := cyclic.Of(c); p != nil && p.IsCyclic && cyclic.NeedCoprime(c.Field, c.N) == nil {
		g, err := poly.LCM(ctx, p.G, cyclic.Modulus(c.Field, 1))
		if err != nil {
			return nil, err
		}
		return bch.Subcode(ctx, c, p.WithGenerator(g))
	}
	return subcodeWith(ctx, c, func(context.Context) (*matrix.Matrix, error) {
		return matrix.FromRows(c.Field, c.N, []field.Vec{vec.Ones(c.Field, c.N)}), nil
	})
}
