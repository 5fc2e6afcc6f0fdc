package bch

import (
	"cmp"
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

// chooseZeros returns the root, the zeros, and how many of them are consecutive. If no root
// is given and no unshortened code has the dimension, it shortens one over the ambient field.
func (d Design) chooseZeros(ctx context.Context, f *field.Field, n int) (z *cyclic.Zeros, set *cyclic.CosetSet, count int, err error) {
	if err := d.checkOneReading(f, n); err != nil {
		return nil, nil, 0, err
	}
	if z, err = chooseRoot(ctx, f, n, d.Options); err == nil {
		set, count, err = d.chooseCosets(ctx, z, f, n)
	}
	if err == nil || ctx.Err() != nil || d.Root.Field != nil || !isLongEnough(d.Ambient, f, n) {
		return z, set, count, err
	}
	if z, failed := primitiveRoot(ctx, f, n, d.Options); failed == nil {
		if set, count, failed := d.chooseCosets(ctx, z, f, n); failed == nil {
			return z, set, count, nil
		}
	}
	return nil, nil, 0, cmp.Or(ctx.Err(), err)
}

// checkOneReading refuses a length q^m with no field to shorten from. Books mean the
// extended code by it, and a shortened one may even have the same dimension.
func (d Design) checkOneReading(f *field.Field, n int) error {
	q, small := f.SmallSize()
	power := n
	for small && power%q == 0 {
		power /= q
	}
	if power != 1 || n == 1 || d.Root.Field != nil || isLongEnough(d.Ambient, f, n) {
		return nil
	}
	return report.Errorf("a BCH code of length %d over %s is either extended from length %d or shortened from length %d", n, f, n-1, int64(n)*int64(q)-1).
		Hint("extend(bch(%d, ...)) is the first; for the second, use GF(%d)", n-1, int64(n)*int64(q))
}

// chooseRoot returns the root that is given, or else one of order n. If the characteristic
// divides n there is none, and the code can only be shortened.
func chooseRoot(ctx context.Context, f *field.Field, n int, opt cyclic.Options) (*cyclic.Zeros, error) {
	if opt.Root.Field == nil && cyclic.NeedCoprime(f, n) != nil {
		return primitiveRoot(ctx, f, n, opt)
	}
	z, err := cyclic.ChooseRoot(ctx, f, n, opt)
	if err != nil {
		return nil, err
	}
	if z.Order == 0 && !f.Equal(z.Root.Field) {
		return nil, report.Errorf("the root of a BCH code must have order below 2^31")
	}
	return z, checkSpans(z, n)
}

// primitiveRoot returns the primitive element of the ambient field if that has more than
// n elements, and otherwise of the least extension of f that has.
func primitiveRoot(ctx context.Context, f *field.Field, n int, opt cyclic.Options) (z *cyclic.Zeros, err error) {
	home := opt.Ambient
	if !isLongEnough(home, f, n) {
		home = f
	}
	for m := 2; !isLongEnough(home, f, n); m++ {
		if size := integer.Pow(f.Size(), m); size.Cmp(big.NewInt(int64(n))) > 0 {
			if home, err = galois.New(ctx, size); err != nil {
				return nil, err
			}
		}
	}
	primitive, err := home.Primitive(ctx)
	if err != nil {
		return nil, err
	}
	opt.Root = home.Value(primitive)
	return chooseRoot(ctx, f, n, opt)
}

// isLongEnough reports whether home extends f, and has a nonzero element for each of n positions.
func isLongEnough(home, f *field.Field, n int) bool {
	return home != nil && home.Contains(f) && home.Size().Cmp(big.NewInt(int64(n))) > 0
}

// checkSpans refuses a root whose powers repeat within the length.
func checkSpans(z *cyclic.Zeros, n int) error {
	if z.Order != 0 && z.Order < n {
		return report.Errorf("the root %s has order %d, so it gives a code of length at most %d, not %d", z.Root, z.Order, z.Order, n)
	}
	return nil
}
