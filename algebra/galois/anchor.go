package galois

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/matrix"
)

// Embeddings agree with no table of past choices because each field has anchors.
// For every prime power d that divides its degree, the anchor is one root of the
// default modulus of degree d, and those of d = l, l^2, l^3, ... are related as
// they are in the default fields. The Galois group is the product of its parts
// for each l, so exactly one embedding takes anchors to anchors.

// alignedImages returns the digits of the images of sub's labels 1, p, p^2, ... under
// the embedding that keeps anchors. Their degrees are coprime, so their sum generates sub.
func alignedImages(ctx context.Context, sub, super *field.Field) (*matrix.Matrix, error) {
	known := anchors{map[int]*field.Field{}, map[anchorKey]field.Elem{}}
	if sub.IsDefault() {
		known.standards[sub.Degree()] = sub
	}
	var sums [2]field.Elem
	for _, prime := range integer.PrimeDivisors(sub.Degree()) {
		d := prime
		for sub.Degree()%(d*prime) == 0 {
			d *= prime
		}
		for i, f := range [2]*field.Field{sub, super} {
			anchor, err := known.get(ctx, f, prime, d)
			if err != nil {
				return nil, err
			}
			sums[i] = f.Add(sums[i], anchor)
		}
	}
	return imagesOf(ctx, sub, sums[0], super, sums[1])
}

// imagesOf is alignedImages for the embedding that takes u, which generates sub, to v.
func imagesOf(ctx context.Context, sub *field.Field, u field.Elem, super *field.Field, v field.Elem) (*matrix.Matrix, error) {
	powersOf := func(f *field.Field, x field.Elem) *matrix.Matrix {
		var rows []field.Vec
		for power := field.One(); len(rows) < sub.Degree() && ctx.Err() == nil; power = f.Mul(power, x) {
			rows = append(rows, f.Digits(power))
		}
		return matrix.FromRows(sub.PrimeField(), f.Degree(), rows)
	}
	from, to := powersOf(sub, u), powersOf(super, v)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	inverse, err := matrix.Inverse(ctx, from, nil)
	if err != nil {
		return nil, err
	}
	return matrix.Mul(ctx, inverse, to)
}

// units returns q - 1.
func units(f *field.Field) *big.Int { return powers.Units(f.Size(), 1) }

// anchors remembers what one embedding has needed so far.
type anchors struct {
	standards map[int]*field.Field // the default fields, by degree
	found     map[anchorKey]field.Elem
}

type anchorKey struct {
	f *field.Field
	d int
}

// get returns f's anchor of degree d, a power of prime. A tower inherits its base's.
func (a anchors) get(ctx context.Context, f *field.Field, prime, d int) (anchor field.Elem, err error) {
	for f.Base().Degree()%d == 0 {
		f = f.Base()
	}
	if anchor, ok := a.found[anchorKey{f, d}]; ok {
		return anchor, nil
	}
	if a.standards[d] == nil {
		if a.standards[d], err = defaultField(ctx, f.PrimeField(), d); err != nil {
			return field.Elem{}, err
		}
	}
	if a.standards[d].Equal(f) {
		return f.Gen(), nil
	}
	anchor, err = a.choose(ctx, f, a.standards[d], prime)
	a.found[anchorKey{f, d}] = anchor
	return anchor, err
}

// choose takes the norm of the generator where that is possible, as in textbooks
// and with Conway polynomials, and else the least label.
func (a anchors) choose(ctx context.Context, f, standard *field.Field, prime int) (field.Elem, error) {
	d := standard.Degree()
	roots, err := rootsOfModulus(ctx, standard, f, prime)
	if err != nil {
		return field.Elem{}, err
	}
	if d > prime {
		inStandard, err := a.get(ctx, standard, prime, d/prime)
		if err != nil {
			return field.Elem{}, err
		}
		lower, err := a.get(ctx, f, prime, d/prime)
		if err != nil {
			return field.Elem{}, err
		}
		// The roots are in the order of conjugates, so the values of the relation at them are too.
		values, err := orbit(ctx, f, lift(f, standard.Digits(inStandard)).Eval(roots[0]), d/prime)
		if err != nil {
			return field.Elem{}, err
		}
		var related []field.Elem
		for i := slices.Index(values, lower); i < d; i += len(values) {
			related = append(related, roots[i])
		}
		roots = related
	}
	conjugates, err := orbit(ctx, f, f.Gen(), f.Degree())
	norm := field.One()
	for i := 0; i < len(conjugates); i += d {
		norm = f.Mul(norm, conjugates[i])
	}
	if slices.Contains(roots, norm) {
		return norm, err
	}
	return slices.MinFunc(roots, field.Elem.Cmp), err
}

// lift returns a word over the prime field as one over f.
func lift(f *field.Field, digits field.Vec) field.Vec { return f.VecOf(digits.Elems()...) }
