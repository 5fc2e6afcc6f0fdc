package matrixtext

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

// quickConwayBits bounds the fields whose Conway polynomial is sought without need.
// The search takes about the square root of the field's size in trials, at most.
const quickConwayBits = 33

// conwayRoot returns GAP's Z(p^degree) in the current field.
func (r *reader) conwayRoot(degree int) (root field.Elem, err error) {
	if degree == 1 {
		return conwayRootOf(r.ctx, r.Field.PrimeField())
	}
	if r.conway.IsZero() {
		if r.conway, err = conwayRootOf(r.ctx, r.Field); err != nil {
			return root, err
		}
	}
	return norm(r.ctx, r.Field, r.conway, degree)
}

func (r *reader) isConway(modulus poly.Poly) bool {
	if r.Field.Size().BitLen() > quickConwayBits {
		return false
	}
	conway, err := galois.Conway(r.ctx, modulus.Field(), modulus.Degree())
	return err == nil && conway.Equal(modulus)
}

// norm takes x to the subfield of that degree. Conway's roots go to Conway's roots.
func norm(ctx context.Context, f *field.Field, x field.Elem, degree int) (field.Elem, error) {
	one := big.NewInt(1)
	units := new(big.Int).Exp(f.Char(), big.NewInt(int64(degree)), nil)
	exponent := new(big.Int).Sub(f.Size(), one)
	return f.Exp(ctx, x, exponent.Quo(exponent, units.Sub(units, one)))
}

// conwayRootOf returns a root of the Conway polynomial in f: its generator if that is
// one. Otherwise it is the least whose norms are the roots chosen in the subfields,
// so that to read a matrix and then move it is the same as to read it where it goes.
func conwayRootOf(ctx context.Context, f *field.Field) (field.Elem, error) {
	conway, err := galois.Conway(ctx, f.PrimeField().Plain(), f.Degree())
	if err != nil {
		return field.Elem{}, err
	}
	conway = poly.New(f.VecOf(conway.Coeffs().Elems()...))
	if conway.Eval(f.Gen()).IsZero() {
		return f.Gen(), nil
	}
	roots, err := poly.Roots(ctx, conway)
	if err != nil {
		return field.Elem{}, err
	}
	slices.SortFunc(roots, field.Elem.Cmp)
	for _, l := range integer.PrimeDivisors(f.Degree()) {
		if roots, err = keepCompatible(ctx, f, roots, f.Degree()/l); err != nil {
			return field.Elem{}, err
		}
	}
	return roots[0], nil
}

// keepCompatible returns the roots whose norm is the Conway root of the default
// subfield of that degree, or all of them if none is.
func keepCompatible(ctx context.Context, f *field.Field, roots []field.Elem, degree int) ([]field.Elem, error) {
	sub, err := galois.New(ctx, new(big.Int).Exp(f.Char(), big.NewInt(int64(degree)), nil))
	if err != nil {
		return nil, err
	}
	want, err := conwayRootOf(ctx, sub)
	if err == nil {
		want, err = embedded(ctx, sub, want, f)
	}
	if err != nil {
		return nil, err
	}
	kept := slices.DeleteFunc(slices.Clone(roots), func(root field.Elem) bool {
		got, _ := norm(ctx, f, root, degree) // it fails only if ctx has ended
		return got != want
	})
	if len(kept) == 0 {
		kept = roots
	}
	return kept, ctx.Err()
}

func embedded(ctx context.Context, sub *field.Field, x field.Elem, f *field.Field) (field.Elem, error) {
	embedding, err := galois.Embed(ctx, sub, f)
	if err != nil {
		return x, err
	}
	return embedding.Up(x), nil
}

func minimalPolynomial(ctx context.Context, f *field.Field, x field.Elem) (poly.Poly, error) {
	embedding, err := galois.Embed(ctx, f.PrimeField().Plain(), f)
	if err != nil {
		return poly.Poly{}, err
	}
	return embedding.MinPoly(ctx, x, nil)
}

// absoluteGenerator returns an element that generates f over its prime field, and its
// minimal polynomial. Unless f is a tower, these are its own generator and modulus.
func absoluteGenerator(ctx context.Context, f *field.Field) (field.Elem, poly.Poly, error) {
	if f.Base().IsPrime() {
		return f.Gen(), poly.New(f.Modulus()), nil
	}
	// Most elements lie in no subfield. A seeded source makes the choice the same every time.
	for x, src := f.Gen(), random.Seeded(1); ; x = f.Random(src) {
		if minimal, err := minimalPolynomial(ctx, f, x); err != nil || minimal.Degree() == f.Degree() {
			return x, minimal, err
		}
	}
}
