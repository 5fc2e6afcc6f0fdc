package vec

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// Inverses returns the 1/w_i, none of which is 0, by one inversion and three products for each:
// 1/a is b/(ab), so the two halves share the inverses of their products.
func Inverses(w field.Vec) field.Vec {
	const oneByOne = 4
	f, half := w.Field(), w.Len()/2
	if w.Len() <= oneByOne {
		inverses := f.NewVec(w.Len())
		for i := range w.Len() {
			inverses.Set(i, f.Inv(w.At(i)))
		}
		return inverses
	}
	low, high := w.Slice(0, half), w.Slice(half, 2*half)
	shared := Inverses(Times(low, high))
	low.MulEach(shared)
	high.MulEach(shared)
	return field.Concat(high, low, Inverses(w.Slice(2*half, w.Len())))
}

// Over returns the quotients a_i/b_i, as far as a goes.
func Over(a, b field.Vec) field.Vec { return Times(a, Inverses(b.Slice(0, a.Len()))) }

// Geometric returns first·ratio^i for each i below n.
func Geometric(ctx context.Context, f *field.Field, first, ratio field.Elem, n int) (field.Vec, error) {
	const longestStep = 1 << 12
	terms := f.NewVec(n)
	if n > 0 {
		terms.Set(0, first)
	}
	// Each stretch is the one before it times ratio^step.
	for done, step := 1, 1; done < n; {
		if err := ctx.Err(); err != nil {
			return field.Vec{}, err
		}
		terms.AddMulAt(done, ratio, terms, done-step, min(done, n-step))
		if done += step; step < longestStep {
			step, ratio = 2*step, f.Mul(ratio, ratio)
		}
	}
	return terms, nil
}

// RunPolynomial returns the product of x - first·ratio^j for each j below count, which are distinct.
// By the q-binomial theorem, the coefficients c_j from the top have
// c_(j+1) = c_j·first·(ratio^j - ratio^count)/(ratio^(j+1) - 1).
func RunPolynomial(ctx context.Context, f *field.Field, first, ratio field.Elem, count int) (poly.Poly, error) {
	powers, err := Geometric(ctx, f, field.One(), ratio, count+1)
	if err != nil {
		return poly.Poly{}, err
	}
	end := powers.At(count)
	if count > 0 && end.IsOne() { // they are all the roots of a constant
		return poly.Monomial(f, field.One(), count).Sub(poly.Constant(f, f.Pow(first, int64(count)))), nil
	}
	above, below, ones := powers.Slice(0, count), powers.Slice(1, count+1), Ones(f, count)
	above.AddMul(f.Neg(end), ones)
	above.Scale(first)
	below.Sub(ones)
	steps, coeffs, c := Over(above, below), f.NewVec(count+1), field.One()
	for j := range count {
		coeffs.Set(count-j, c)
		c = f.Mul(c, steps.At(j))
	}
	coeffs.Set(0, c)
	return poly.New(coeffs), ctx.Err()
}
