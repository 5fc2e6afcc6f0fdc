package ring

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Quotient is the ring F[x]/(f), whose elements are the polynomials of lower
// degree than f. It is a [Ring].
type Quotient struct{ modulus poly.Poly }

// NewQuotient returns F[x]/(modulus), for a modulus of degree at least 1.
func NewQuotient(modulus poly.Poly) (*Quotient, error) {
	if modulus.Degree() < 1 {
		return nil, report.Errorf("the modulus of a quotient ring must have degree at least 1, not be a constant")
	}
	return &Quotient{modulus.Monic()}, nil
}

// Modulus returns f, made monic.
func (r *Quotient) Modulus() poly.Poly { return r.modulus }

// Size returns q^deg(f).
func (r *Quotient) Size() *big.Int { return integer.Pow(r.modulus.Field().Size(), r.modulus.Degree()) }

// Element returns the polynomial whose coefficients are the base-q digits of label.
func (r *Quotient) Element(label *big.Int) poly.Poly {
	p, _ := poly.FromLabel(context.Background(), r.modulus.Field(), label) // below the modulus, so within the limits
	return p
}

// Reduce returns a mod f.
func (r *Quotient) Reduce(ctx context.Context, a poly.Poly, rec *report.Recorder) (poly.Poly, error) {
	if a.Degree() < r.modulus.Degree() {
		return a, nil
	}
	_, rest, err := poly.Divide(ctx, a, r.modulus, rec)
	return rest, err
}

// Add returns a + b.
func (r *Quotient) Add(a, b poly.Poly) poly.Poly { return a.Add(b) }

// Sub returns a - b.
func (r *Quotient) Sub(a, b poly.Poly) poly.Poly { return a.Sub(b) }

// Mul returns a·b.
func (r *Quotient) Mul(ctx context.Context, a, b poly.Poly, rec *report.Recorder) (poly.Poly, error) {
	product, err := poly.Product(ctx, a, b)
	if err != nil {
		return product, err
	}
	rec.Equation("({})({}) = {}", a, b, product)
	return r.Reduce(ctx, product, rec)
}

// Inv returns 1/a, or an error unless a is coprime to f.
func (r *Quotient) Inv(ctx context.Context, a poly.Poly, rec *report.Recorder) (poly.Poly, error) {
	return poly.InvMod(ctx, a, r.modulus, rec)
}

// Pow returns a^n.
func (r *Quotient) Pow(ctx context.Context, a poly.Poly, n *big.Int, rec *report.Recorder) (poly.Poly, error) {
	if n.Sign() < 0 {
		inverse, err := r.Inv(ctx, a, rec)
		if err != nil || n.BitLen() == 1 {
			return inverse, err
		}
		a, n = inverse, new(big.Int).Neg(n)
	}
	if rec == nil || n.Sign() == 0 {
		return poly.PowMod(ctx, a, n, r.modulus)
	}
	return r.powByHand(ctx, a, n, rec)
}

// powByHand squares and multiplies, for n > 0.
func (r *Quotient) powByHand(ctx context.Context, a poly.Poly, n *big.Int, rec *report.Recorder) (poly.Poly, error) {
	rowBits := 2*float64(r.modulus.Degree())*float64(a.Field().Width()) + float64(n.BitLen())
	if err := limit.CheckBytes("the working", float64(n.BitLen()), rowBits); err != nil {
		return a, err
	}
	rec.Heading("$({})^({})$ modulo {}", a, n, r.modulus)
	rec.Note("For each binary digit of {}, square; where it is 1, also multiply by {}. Reduce each time.", n, a)
	mul := func(p, q poly.Poly) (poly.Poly, error) { return r.Mul(ctx, p, q, nil) }
	return powers.Ladder[poly.Poly]{One: poly.One(a.Field()), Mul: mul, Show: func(p poly.Poly) any { return p }}.Climb(a, n, rec)
}
