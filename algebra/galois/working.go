package galois

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Product returns x·y as it is worked by hand: multiply, then reduce.
func Product(ctx context.Context, f *field.Field, x, y field.Elem, rec *report.Recorder) (field.Elem, error) {
	rec.Heading("The product of {} and {} in {}", f.Value(x), f.Value(y), f)
	if f.IsPrime() {
		whole := new(big.Int).Mul(x.Big(), y.Big())
		product := f.FromBigInt(whole)
		rec.Equation("{} · {} = {} ≡ {} (mod {})", x.Big(), y.Big(), whole, product.Big(), f.Size())
		return product, nil
	}
	left, right := poly.New(f.Coords(x)), poly.New(f.Coords(y))
	whole := left.Mul(right)
	rec.Note("Write $x$ for {}, multiply, and divide by the modulus.", report.Math(f.Name()))
	rec.Equation("({})({}) = {}", left, right, whole)
	_, rest, err := poly.Divide(ctx, whole, poly.New(f.Modulus()), rec)
	if err != nil {
		return field.Elem{}, err
	}
	product := rest.Coeffs().Label()
	rec.Note("The remainder {} is the element {}.", rest, f.Value(product))
	return product, nil
}

// Inverse returns 1/x as it is worked by hand, by the extended Euclidean
// algorithm.
func Inverse(ctx context.Context, f *field.Field, x field.Elem, rec *report.Recorder) (field.Elem, error) {
	if x.IsZero() {
		return field.Elem{}, report.Errorf("division by zero: 0 has no inverse in %s", f.Short())
	}
	rec.Heading("The inverse of {} in {}", f.Value(x), f)
	if f.IsPrime() {
		inverse, err := integer.InvMod(ctx, x.Big(), f.Size(), rec)
		if err != nil {
			return field.Elem{}, err
		}
		return f.FromBigInt(inverse), nil
	}
	asPoly, modulus := poly.New(f.Coords(x)), poly.New(f.Modulus())
	rec.Note("Write $x$ for {}, and invert {} modulo {}.", report.Math(f.Name()), asPoly, modulus)
	inverted, err := poly.InvMod(ctx, asPoly, modulus, rec)
	if err != nil {
		return field.Elem{}, err
	}
	inverse := inverted.Coeffs().Label()
	rec.Note("{} is the element {}.", inverted, f.Value(inverse))
	return inverse, nil
}

// Power returns x^n as it is worked by hand: reduce the exponent, then square
// and multiply. A negative power starts from the inverse.
func Power(ctx context.Context, f *field.Field, x field.Elem, n *big.Int, rec *report.Recorder) (field.Elem, error) {
	if n.Sign() < 0 {
		inverse, err := Inverse(ctx, f, x, rec)
		if n = new(big.Int).Neg(n); err != nil || n.BitLen() == 1 {
			return inverse, err
		}
		x = inverse
	}
	if x.IsZero() {
		return f.Exp(ctx, x, n)
	}
	rec.Heading("$({})^({})$ in {}", f.Value(x), n, f)
	if reduced := new(big.Int).Mod(n, units(f)); reduced.Cmp(n) != 0 {
		rec.Note("Every nonzero element to the power {} is 1, and ${} ≡ {}$ mod {}.", units(f), n, reduced, units(f))
		if n = reduced; n.Sign() == 0 {
			return field.One(), nil
		}
	}
	if err := limit.CheckBytes("the working", float64(n.BitLen()), 3*float64(f.Width())); err != nil {
		return field.Elem{}, err
	}
	// Powers of the generator would hide the arithmetic.
	written, _ := f.WithNotation(field.Poly)
	rec.Note("For each binary digit of {}, square; where it is 1, also multiply by {}.", n, written.Value(x))
	mul := func(a, b field.Elem) (field.Elem, error) { return f.Mul(a, b), ctx.Err() }
	return powers.Ladder[field.Elem]{One: field.One(), Mul: mul, Show: func(e field.Elem) any { return written.Value(e) }}.Climb(x, n, rec)
}
