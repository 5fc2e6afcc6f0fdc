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
		next, err := e.frobenius(ctx, conjugates[len(conjugates)-1])
		if err != nil || next == x {
			return conjugates, err
		}
		conjugates = append(conjugates, next)
	}
}

// frobenius returns x^q.
func (e *Embedding) frobenius(ctx context.Context, x field.Elem) (_ field.Elem, err error) {
	step := e.super.Base().Degree()
	if e.sub.Degree()%step != 0 || e.super.CharTwo() && step == 1 {
		return e.super.Exp(ctx, x, e.sub.Size())
	}
	for done := 0; done < e.sub.Degree() && err == nil; done += step {
		x, err = e.super.Frobenius(ctx, x)
	}
	return x, err
}

// byConjugates reports whether to work from the conjugates, as a working does. In a
// small field that needs a model of its own, they are also the quicker way.
func (e *Embedding) byConjugates(rec *report.Recorder) bool {
	return rec != nil || e.images != nil && e.super.Width() <= 16
}

// Trace returns the sum of x^(q^i) for i below Degree, in the smaller field.
func (e *Embedding) Trace(ctx context.Context, x field.Elem, rec *report.Recorder) (field.Elem, error) {
	if !e.byConjugates(rec) {
		return e.descend(x, (*field.Field).Trace), ctx.Err()
	}
	return e.foldConjugates(ctx, x, e.super.Add, "trace", "sum", rec)
}

// Norm returns the product of x^(q^i) for i below Degree, in the smaller field.
func (e *Embedding) Norm(ctx context.Context, x field.Elem, rec *report.Recorder) (field.Elem, error) {
	if !e.byConjugates(rec) {
		return e.descend(x, (*field.Field).Norm), ctx.Err()
	}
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
	// Up to this degree, elimination beats the fixed costs of finding a recurrence.
	const shortDegree = 20
	if rec == nil && e.Degree() <= shortDegree {
		return e.minPolyByElimination(x), ctx.Err()
	}
	if rec == nil {
		return e.minPolyByRecurrence(ctx, x)
	}
	conjugates, err := e.Conjugates(ctx, x)
	if err != nil {
		return poly.Poly{}, err
	}
	rec.Heading("The minimal polynomial of {} over {}", e.super.Value(x), e.sub)
	rec.Note("Its roots are the conjugates, found by raising to the power {} until {} comes back.", e.sub.Size(), e.super.Value(x))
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
