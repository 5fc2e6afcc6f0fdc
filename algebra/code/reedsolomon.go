package code

import (
	"cmp"
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// ReedSolomon returns a Reed-Solomon code of length n over f, whose generator has
// n - k consecutive powers of the root as its zeros. If n does not divide q - 1,
// the default root is the primitive element, and the code is shortened.
func ReedSolomon(ctx context.Context, f *field.Field, n int, d Design, rec *report.Recorder) (*Code, error) {
	if err := d.validate(f, n); err != nil {
		return nil, err
	}
	z, err := reedSolomonRoot(ctx, f, n, d.Options)
	if err != nil {
		return nil, err
	}
	r := run{d.first(), 1, d.Distance - 1}
	if d.K != 0 {
		r.count = n - d.K
	}
	if err := cmp.Or(checkListed("zeros", r.count), checkWorking(f, r.count, r.count, rec)); err != nil {
		return nil, err
	}
	g, err := z.runPolynomial(ctx, r)
	if err != nil {
		return nil, err
	}
	exponents := make([]int, r.count)
	for j := range exponents {
		exponents[j] = r.exponent(z, j)
	}
	if rec != nil {
		rec.Heading("A Reed-Solomon code of length {} over {}", n, f)
		z.explainRoot(f, rec)
		d.explainAim(z, n, r.count, rec)
		z.explainLinearFactors(exponents, rec)
	}
	p := z.polynomialForm(g, exponents, n, d.Layout)
	c, err := designedCode(ctx, p, r, familyRS, rec)
	if err != nil {
		return nil, err
	}
	rec.Note("The Singleton bound is $d <= n - k + 1 = {}$, so $d = {}$.", c.designed, c.designed)
	c.recipe = p.Options.recipe(kindRS, f, n, d.K, d.Distance, d.first())
	return c, nil
}

func reedSolomonRoot(ctx context.Context, f *field.Field, n int, opt Options) (*Zeros, error) {
	if f.Size().Cmp(big.NewInt(int64(n))) <= 0 {
		return nil, report.Errorf("a Reed-Solomon code over %s has length at most q - 1, not %d", f, n).
			Hint("take a field with more than %d elements; extend(C) adds one more symbol", n)
	}
	if opt.Root.Field == nil && !hasRootOfUnity(f, n) {
		primitive, err := f.Primitive(ctx)
		if err != nil {
			return nil, err
		}
		opt.Root = f.Value(primitive)
	}
	z, err := chooseRoot(ctx, f, n, opt)
	if err != nil {
		return nil, err
	}
	root, inside := z.embedding.Down(z.Root.Elem)
	if !inside {
		return nil, report.Errorf("the root %s does not lie in %s, the field of the code", z.Root, f).
			Hint("bch takes a root from an extension field")
	}
	if z, err = newZeros(ctx, f, f.Value(root), z.Order); err != nil {
		return nil, err
	}
	return z, z.checkSpans(n)
}

// runPolynomial returns the product of x - β^j over a run with step 1 that is
// shorter than the order of β. By the q-binomial theorem, the coefficients c_j from
// the top have c_(j+1) = c_j·β^first·(β^j - β^count)/(β^(j+1) - 1).
func (z *Zeros) runPolynomial(ctx context.Context, r run) (poly.Poly, error) {
	f := z.Root.Field
	coeffs := f.NewVec(r.count + 1)
	start, end := z.power(r.first), z.power(r.count)
	c, power := field.One(), field.One()
	for j := range r.count {
		if err := poll(ctx, j); err != nil {
			return poly.Poly{}, err
		}
		coeffs.Set(r.count-j, c)
		next := f.Mul(power, z.Root.Elem)
		c = f.Mul(f.Mul(c, start), f.Div(f.Sub(power, end), f.Sub(next, field.One())))
		power = next
	}
	coeffs.Set(0, c)
	return poly.New(coeffs), nil
}

func (z *Zeros) explainLinearFactors(exponents []int, rec *report.Recorder) {
	f := z.Root.Field
	table := rec.Table(report.Math("j"), report.Math(z.named("β^j")), report.Prose(z.named("product of the $x - β^j$ so far")))
	product := poly.One(f)
	for _, j := range exponents {
		product = product.Mul(poly.FromRoots(f, []field.Elem{z.power(j)}))
		table.Row(j, f.Value(z.power(j)), product)
	}
	rec.Equation("g(x) = {}", product)
}

// poll returns ctx.Err() on every so many turns of a loop of field operations.
func poll(ctx context.Context, turn int) error {
	const interval = 64
	if turn%interval != 0 {
		return nil
	}
	return ctx.Err()
}
