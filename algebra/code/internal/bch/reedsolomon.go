package bch

import (
	"cmp"
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// ReedSolomonFamily is that of [ReedSolomon].
func ReedSolomonFamily() block.Family {
	return block.Family{
		Name: "Reed-Solomon", Kind: "rs", Shape: block.Shape{Field: true, Numbers: 6, Words: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return ReedSolomon(ctx, r.Field, r.Numbers[2], designOf(r), nil)
		},
		Dual: dualReedSolomon,
	}
}

// ReedSolomon returns a Reed-Solomon code of length n over f, whose generator has
// n - k consecutive powers of the root as its zeros. If n does not divide q - 1,
// the default root is the primitive element, and the code is shortened.
func ReedSolomon(ctx context.Context, f *field.Field, n int, d Design, rec *report.Recorder) (*block.Code, error) {
	if err := d.validate(f, n); err != nil {
		return nil, err
	}
	z, err := reedSolomonRoot(ctx, f, n, d.Options)
	if err != nil {
		return nil, err
	}
	r := cyclic.Run{First: d.first(), Step: 1, Count: d.Distance - 1}
	if d.K != 0 {
		r.Count = n - d.K
	}
	if err := cmp.Or(block.CheckListed("zeros", r.Count), block.CheckWorking(f, r.Count, r.Count, rec)); err != nil {
		return nil, err
	}
	g, err := vec.RunPolynomial(ctx, f, z.Power(r.First), z.Root.Elem, r.Count)
	if err != nil {
		return nil, err
	}
	exponents := make([]int, r.Count)
	for j := range exponents {
		exponents[j] = r.Exponent(z, j)
	}
	if rec != nil {
		rec.Heading("A Reed-Solomon code of length {} over {}", n, f)
		z.ExplainRoot(f, rec)
		d.explainAim(z, n, r.Count, rec)
		explainLinearFactors(z, exponents, rec)
	}
	p := z.Form(g, exponents, n, d.Layout)
	c, err := designedCode(ctx, p, r, rec)
	if err != nil {
		return nil, err
	}
	rec.Note("The Singleton bound is $d <= n - k + 1 = {}$, so $d = {}$.", c.Design.Distance, c.Design.Distance)
	return c.Join(ReedSolomonFamily(), d.recipe(p)), nil
}

// dualReedSolomon uses that at full length the zeros of the dual are the inverses of the non-zeros.
func dualReedSolomon(ctx context.Context, c *block.Code) (*block.Code, error) {
	source := alternant.Of(c).Source
	if !source.Form.IsCyclic || source.Zeros.Order != c.N {
		return nil, nil
	}
	first := source.Zeros.Reduce(int64(1 - source.Run.First))
	return ReedSolomon(ctx, c.Field, c.N, Design{K: c.N - c.K, First: &first, Options: source.Form.Options}, nil)
}

func reedSolomonRoot(ctx context.Context, f *field.Field, n int, opt cyclic.Options) (*cyclic.Zeros, error) {
	if f.Size().Cmp(big.NewInt(int64(n))) <= 0 {
		return nil, report.Errorf("a Reed-Solomon code over %s has length at most q - 1, not %d", f, n).
			Hint("take a field with more than %d elements; extend(C) adds one more symbol", n)
	}
	if opt.Root.Field == nil && !cyclic.HasRootOfUnity(f, n) {
		primitive, err := f.Primitive(ctx)
		if err != nil {
			return nil, err
		}
		opt.Root = f.Value(primitive)
	}
	z, err := cyclic.ChooseRoot(ctx, f, n, opt)
	if err != nil {
		return nil, err
	}
	root, inside := z.Embedding.Down(z.Root.Elem)
	if !inside {
		return nil, report.Errorf("the root %s does not lie in %s, the field of the code", z.Root, f).
			Hint("bch takes a root from an extension field")
	}
	if z, err = cyclic.NewZeros(ctx, f, f.Value(root), z.Order); err != nil {
		return nil, err
	}
	return z, checkSpans(z, n)
}

func explainLinearFactors(z *cyclic.Zeros, exponents []int, rec *report.Recorder) {
	f := z.Root.Field
	table := rec.Table(report.Math("j"), report.Math(z.Named("β^j")), report.Prose(z.Named("product of the $x - β^j$ so far")))
	product := poly.One(f)
	for _, j := range exponents {
		product = product.Mul(poly.FromRoots(f, []field.Elem{z.Power(j)}))
		table.Row(j, f.Value(z.Power(j)), product)
	}
	rec.Equation("g(x) = {}", product)
}
