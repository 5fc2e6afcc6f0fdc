package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Dual returns the code of the words orthogonal to every codeword. The dual of a
// cyclic, Reed-Solomon, GRS, Hamming, simplex or Reed-Muller code is recognised, and
// has the decoder of its own family.
func (c *Code) Dual(ctx context.Context) (*Code, error) {
	if err := c.needLinear("dual"); err != nil {
		return nil, err
	}
	dual, err := c.dualInFamily(ctx)
	if dual != nil || err != nil {
		return dual, err
	}
	dual = newCode(c.field, c.n, c.n-c.k, familyLinear, &generatorForm{makeG: c.ParityCheck, makeH: c.Generator})
	o := &origin{parent: c, action: "dualised", detail: report.Prose("so that its $G$ and $H$ change places")}
	return dual.derive(o, Recipe{Kind: kindDual}), nil
}

// dualInFamily returns nil if the dual has no structure that is known.
func (c *Code) dualInFamily(ctx context.Context) (*Code, error) {
	p, r := c.polynomial, c.n-c.k
	switch {
	case c.family == familyRS && p.cyclic && r > 0 && c.checks.zeros.Order == c.n:
		first := c.checks.zeros.reduce(int64(1 - c.checks.run.first))
		return ReedSolomon(ctx, c.field, c.n, Design{K: r, First: &first, Options: p.Options}, nil)
	case p != nil && p.cyclic:
		dual, err := p.dual(ctx)
		if err != nil {
			return nil, err
		}
		return fromPolynomialForm(dual), nil
	case r == 0:
		return nil, nil
	case c.isGRS():
		return GRS(ctx, c.checks.points, c.checks.multipliers, r)
	case c.family == familyHamming:
		return Simplex(ctx, c.field, r)
	case c.family == familySimplex:
		return Hamming(ctx, c.field, c.k)
	case c.family == familyParity:
		return Repetition(c.field, c.n)
	case c.reedMuller != nil:
		q, _ := c.field.SmallSize()
		return ReedMuller(ctx, c.field, c.reedMuller.m*(q-1)-c.reedMuller.r-1, c.reedMuller.m)
	}
	return nil, nil
}

// checkCompatible refuses two codes whose words cannot be compared.
func (c *Code) checkCompatible(d *Code) error {
	if c.n != d.n {
		return report.Errorf("the codes have different lengths, %d and %d", c.n, d.n)
	}
	if !c.field.Equal(d.field) {
		return report.Errorf("the codes are over different fields, %s and %s", c.field, d.field)
	}
	return nil
}

// bothCyclic reports whether c and d were built as cyclic codes with one word order.
func (c *Code) bothCyclic(d *Code) bool {
	p, q := c.polynomial, d.polynomial
	return p != nil && q != nil && p.cyclic && q.cyclic && p.HighFirst == q.HighFirst
}

// Sum returns the code of the sums of a word of c and a word of d.
func (c *Code) Sum(ctx context.Context, d *Code) (*Code, error) {
	if err := c.checkCompatible(d); err != nil {
		return nil, err
	}
	if c.bothCyclic(d) {
		g, err := poly.GCD(ctx, c.polynomial.g, d.polynomial.g, nil)
		if err != nil {
			return nil, err
		}
		return fromPolynomialForm(c.polynomial.withGenerator(g)), nil
	}
	rows, err := stackIndependent(ctx, c.Generator, d.Generator)
	if err != nil {
		return nil, err
	}
	return FromGenerator(ctx, rows)
}

func stackIndependent(ctx context.Context, upper, lower matrixMaker) (*matrix.Matrix, error) {
	top, err := upper(ctx)
	if err != nil {
		return nil, err
	}
	bottom, err := lower(ctx)
	if err != nil {
		return nil, err
	}
	both, err := matrix.Stack(top, bottom)
	if err != nil {
		return nil, err
	}
	return matrix.IndependentRows(ctx, both)
}

// Intersect returns the code of the words that are in both c and d.
func (c *Code) Intersect(ctx context.Context, d *Code) (*Code, error) {
	if err := c.checkCompatible(d); err != nil {
		return nil, err
	}
	if c.IsLinear() && !d.IsLinear() {
		return d.Intersect(ctx, c)
	}
	common, err := c.intersect(ctx, d)
	if err != nil {
		return nil, err
	}
	o := c.subcodeOrigin("intersected", report.Prose("with a {}", d.title()))
	return common.derive(o, Recipe{Kind: kindIntersect, Parents: []Recipe{d.recipe}}), nil
}

func (c *Code) intersect(ctx context.Context, d *Code) (*Code, error) {
	if !c.IsLinear() {
		var failed error
		common, err := c.mapWords(ctx, func(w field.Vec) (field.Vec, bool) {
			inside, err := d.Contains(ctx, w)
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
	if c.bothCyclic(d) {
		g, err := poly.LCM(ctx, c.polynomial.g, d.polynomial.g)
		if err != nil {
			return nil, err
		}
		return c.cyclicSubcode(ctx, c.polynomial.withGenerator(g))
	}
	return c.subcodeWith(ctx, d.ParityCheck)
}

// subcodeWith returns the codewords that meet further checks.
func (c *Code) subcodeWith(ctx context.Context, checks matrixMaker) (*Code, error) {
	if c.hasCheaperH() {
		h, err := stackIndependent(ctx, c.ParityCheck, checks)
		if err != nil {
			return nil, err
		}
		return FromParityCheck(ctx, h)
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
	if g, err = rowsKilling(ctx, g, syndromes); err != nil {
		return nil, err
	}
	return fromBasis(g, familyLinear), nil
}

// subcodeOrigin returns the origin of a subcode of c, which c's decoders decode too.
func (c *Code) subcodeOrigin(action string, detail report.Phrase) *origin {
	o := &origin{parent: c, action: action, detail: detail, lower: sameDistance}
	if c.IsLinear() {
		o.lift = func(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
			result, reach, err := c.run(ctx, r, rec)
			a := liftResult(result, reach, func(w field.Vec) (field.Vec, bool) { return w, true })
			a.candidates = nil // they need not lie in the subcode
			return a, err
		}
	}
	return o
}

// EvenSubcode returns the codewords whose symbols sum to 0. Over GF(2) they are
// those of even weight.
func (c *Code) EvenSubcode(ctx context.Context) (*Code, error) {
	even, err := c.evenSubcode(ctx)
	if err != nil {
		return nil, err
	}
	even.derive(c.subcodeOrigin("restricted", report.Prose("to the words whose symbols sum to 0")), Recipe{Kind: kindEven})
	if c.field.IsBinary() {
		// This is set after derive, since the parent's decoder reaches no further than before.
		even.origin.lower = func(d int) int { return d + d%2 }
	}
	return even, nil
}

func (c *Code) evenSubcode(ctx context.Context) (*Code, error) {
	if !c.IsLinear() {
		return c.mapWords(ctx, func(w field.Vec) (field.Vec, bool) { return w, symbolSum(w).IsZero() })
	}
	if p := c.polynomial; p != nil && p.cyclic && needCoprime(c.field, c.n) == nil {
		g, err := poly.LCM(ctx, p.g, cycle(c.field, 1))
		if err != nil {
			return nil, err
		}
		return c.cyclicSubcode(ctx, p.withGenerator(g))
	}
	return c.subcodeWith(ctx, func(context.Context) (*matrix.Matrix, error) {
		return matrix.FromRows(c.field, c.n, []field.Vec{allOnes(c.field, c.n)}), nil
	})
}
