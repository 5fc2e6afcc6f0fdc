package galois

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/poly"
)

// Embeddings agree with no table of past choices because each field has anchors.
// For every prime power d that divides its degree, the anchor is one root of the
// default modulus of degree d, and those of d = l, l^2, l^3, ... are related as
// they are in the default fields. The Galois group is the product of its parts
// for each l, so exactly one embedding takes anchors to anchors.

// alignedImages returns the images of sub's labels 1, p, p^2, ... under the
// embedding that keeps anchors.
func alignedImages(ctx context.Context, sub, super *field.Field) ([]field.Elem, error) {
	images, err := someImages(ctx, sub, super)
	if err != nil {
		return nil, err
	}
	// Twisting by x -> x^(p^settled) leaves the anchors matched so far alone.
	settled := 1
	for _, prime := range integer.PrimeDivisors(sub.Degree()) {
		d := prime
		for sub.Degree()%(d*prime) == 0 {
			d *= prime
		}
		from, err := anchor(ctx, sub, prime, d)
		if err != nil {
			return nil, err
		}
		to, err := anchor(ctx, super, prime, d)
		if err != nil {
			return nil, err
		}
		twist, power := integer.Pow(sub.Char(), settled), big.NewInt(1)
		for image := combine(super, images, sub.Digits(from)); image != to; power.Mul(power, twist) {
			if image, err = super.Exp(ctx, image, twist); err != nil {
				return nil, err
			}
		}
		for i := range images {
			if images[i], err = super.Exp(ctx, images[i], power.Mod(power, units(sub))); err != nil {
				return nil, err
			}
		}
		settled *= d
	}
	return images, nil
}

// units returns q - 1.
func units(f *field.Field) *big.Int { return powers.Units(f.Size(), 1) }

// someImages is alignedImages for an arbitrary embedding.
func someImages(ctx context.Context, sub, super *field.Field) ([]field.Elem, error) {
	if sub.IsPrime() {
		return []field.Elem{field.One()}, nil
	}
	baseImages, err := someImages(ctx, sub.Base(), super)
	if err != nil {
		return nil, err
	}
	modulus := sub.Modulus().Elems()
	for i, c := range modulus {
		modulus[i] = combine(super, baseImages, sub.Base().Digits(c))
	}
	roots, err := poly.Roots(ctx, poly.New(super.VecOf(modulus...)))
	if err != nil {
		return nil, err
	}
	images := baseImages
	for i := 0; len(images) < sub.Degree(); i++ {
		images = append(images, super.Mul(images[i], roots[0]))
	}
	return images, nil
}

// anchor returns f's anchor of degree d, a power of prime. A tower inherits its
// base's. Otherwise it is the norm of the generator where that is possible, as
// in textbooks and with Conway polynomials, and else the least label.
func anchor(ctx context.Context, f *field.Field, prime, d int) (field.Elem, error) {
	if f.Base().Degree()%d == 0 {
		return anchor(ctx, f.Base(), prime, d)
	}
	standard, err := defaultField(ctx, f.PrimeField(), d)
	if err != nil || standard.Equal(f) {
		return f.Gen(), err
	}
	lift := func(digits field.Vec) field.Vec { return f.VecOf(digits.Elems()...) }
	roots, err := poly.Roots(ctx, poly.New(lift(standard.Modulus())))
	if err != nil {
		return field.Elem{}, err
	}
	if d > prime {
		inStandard, err := anchor(ctx, standard, prime, d/prime)
		if err != nil {
			return field.Elem{}, err
		}
		lower, err := anchor(ctx, f, prime, d/prime)
		if err != nil {
			return field.Elem{}, err
		}
		relation := lift(standard.Digits(inStandard))
		roots = slices.DeleteFunc(roots, func(root field.Elem) bool { return relation.Eval(root) != lower })
	}
	norm, err := f.Exp(ctx, f.Gen(), new(big.Int).Quo(units(f), units(standard)))
	if slices.Contains(roots, norm) {
		return norm, err
	}
	return roots[0], err
}
