package galois

import (
	"context"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Conjugates returns x, x^q, x^(q^2), ... until they repeat, where x is in the
// larger field and q is the size of the smaller.
func (e *Embedding) Conjugates(ctx context.Context, x field.Elem) ([]field.Elem, error) {
	conjugates := []field.Elem{x}
	for {
		next, err := e.super.Exp(ctx, conjugates[len(conjugates)-1], e.sub.Size())
		if err != nil || next == x {
			return conjugates, err
		}
		conjugates = append(conjugates, next)
	}
}

// Trace returns the sum of x^(q^i) for i below Degree, in the smaller field.
func (e *Embedding) Trace(ctx context.Context, x field.Elem, rec *report.Recorder) (field.Elem, error) {
	return e.foldConjugates(ctx, x, e.super.Add, "trace", "sum", rec)
}

// Norm returns the product of x^(q^i) for i below Degree, in the smaller field.
func (e *Embedding) Norm(ctx context.Context, x field.Elem, rec *report.Recorder) (field.Elem, error) {
	return e.foldConjugates(ctx, x, e.super.Mul, "norm", "product", rec)
}

func (e *Embedding) foldConjugates(ctx context.Context, x field.Elem, join func(a, b field.Elem) field.Elem, name, kind string, rec *report.Recorder) (field.Elem, error) {
	conjugates, err := e.Conjugates(ctx, x)
	if err != nil {
		return field.Elem{}, err
	}
	rec.Heading("The {} of {} from {} to {}", name, e.super.Value(x), e.super, e.sub)
	table := rec.Table(report.Math("i"), report.Math("({})^({}^i)", e.super.Value(x), e.sub.Size()), kind+" so far")
	total := x
	for i := range e.Degree() {
		conjugate := conjugates[i%len(conjugates)]
		if i > 0 {
			total = join(total, conjugate)
		}
		table.Row(i, e.super.Value(conjugate), e.super.Value(total))
	}
	lower, _ := e.Down(total)
	return lower, nil
}

// MinPoly returns the minimal polynomial of x over the smaller field.
func (e *Embedding) MinPoly(ctx context.Context, x field.Elem, rec *report.Recorder) (poly.Poly, error) {
	conjugates, err := e.Conjugates(ctx, x)
	if err != nil {
		return poly.Poly{}, err
	}
	if rec != nil {
		rec.Heading("The minimal polynomial of {} over {}", e.super.Value(x), e.sub)
		rec.Note("Its roots are the conjugates, found by raising to the power {} until {} comes back.", e.sub.Size(), e.super.Value(x))
	}
	return e.multiplyOut(ctx, conjugates, rec)
}

// multiplyOut returns the product of x - root over a full set of conjugates.
func (e *Embedding) multiplyOut(ctx context.Context, roots []field.Elem, rec *report.Recorder) (poly.Poly, error) {
	table := rec.Table("root", "factor", "product so far")
	product := poly.One(e.super)
	for i, root := range roots {
		if err := report.Tell(ctx, report.Progress{Task: "minimal polynomial", Done: float64(i), Total: float64(len(roots))}); err != nil {
			return poly.Poly{}, err
		}
		factor := poly.New(e.super.VecOf(e.super.Neg(root), field.One()))
		product = product.Mul(factor)
		if table != nil {
			table.Row(e.super.Value(root), describeFactor(factor, root), product)
		}
	}
	lower, _ := e.DownPoly(product)
	if rec != nil && lower.String() != product.String() {
		rec.Note("Its coefficients lie in {}, where it is written ${}$.", e.sub, lower)
	}
	return lower, nil
}

// describeFactor writes x - root. Where -root is another element, it shows both forms.
func describeFactor(factor poly.Poly, root field.Elem) any {
	if factor.Coeff(0) == root {
		return factor
	}
	written := factor.Field().Value(root)
	if strings.Contains(written.String(), " + ") {
		return report.Math("x - ({}) = {}", written, factor)
	}
	return report.Math("x - {} = {}", written, factor)
}
