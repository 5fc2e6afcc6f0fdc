package cyclic

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// ChooseRoot returns the root that opt gives, or else the default root of order n,
// with no exponents yet.
func ChooseRoot(ctx context.Context, ground *field.Field, n int, opt Options) (*Zeros, error) {
	if opt.Root.Field != nil {
		return givenRoot(ctx, ground, opt.Root)
	}
	home := opt.Ambient
	if home == nil || !home.Contains(ground) || !HasRootOfUnity(home, n) {
		var err error
		if home, err = galois.Splitting(ctx, ground, n); err != nil {
			return nil, err
		}
	}
	root, err := galois.RootOfUnity(ctx, home, n)
	if err != nil {
		return nil, err
	}
	return NewZeros(ctx, ground, home.Value(root), n)
}

func givenRoot(ctx context.Context, ground *field.Field, root field.Value) (*Zeros, error) {
	if root.Elem.IsZero() {
		return nil, report.Errorf("the root cannot be 0: its powers are the zeros of the code")
	}
	if !root.Field.Contains(ground) {
		up, err := galois.Embed(ctx, root.Field, ground)
		if err != nil {
			return nil, report.Errorf("the root lies in %s, which is not an extension of the code's field %s", root.Field, ground)
		}
		root = ground.Value(up.Up(root.Elem))
	}
	order, err := smallOrder(ctx, root)
	if err != nil {
		return nil, err
	}
	return NewZeros(ctx, ground, root, order)
}

// smallOrder returns the order of a nonzero element if it is below 2^31, and else 0.
// In a large field it takes baby and giant steps, and does not factor q - 1.
func smallOrder(ctx context.Context, x field.Value) (int, error) {
	const quickFactorBits, steps = 64, 46341 // steps² is just over 2^31
	f := x.Field
	if f.Size().BitLen() <= quickFactorBits {
		order, err := f.Order(ctx, x.Elem, nil)
		if err != nil || order.BitLen() > 31 {
			return 0, err
		}
		return int(order.Int64()), nil
	}
	if err := limit.CheckBytes("the powers of the root", steps, float64(f.Width())); err != nil {
		return 0, err
	}
	baby, stride := make(map[field.Elem]int64, steps), field.One()
	for i := range steps {
		baby[stride] = int64(i)
		if stride = f.Mul(stride, x.Elem); stride.IsOne() {
			return i + 1, nil
		}
		if err := block.Poll(ctx, i); err != nil {
			return 0, err
		}
	}
	for i, giant := 1, stride; i <= steps; i, giant = i+1, f.Mul(giant, stride) {
		if j, met := baby[giant]; met && int64(i)*steps-j <= math.MaxInt32 {
			return int(int64(i)*steps - j), nil
		}
		if err := block.Poll(ctx, i); err != nil {
			return 0, err
		}
	}
	return 0, nil
}

// NewZeros returns a root of the given order for a code over ground, with no exponents yet.
func NewZeros(ctx context.Context, ground *field.Field, root field.Value, order int) (*Zeros, error) {
	embedding, err := galois.Embed(ctx, ground, root.Field)
	z := &Zeros{Root: root, Order: order, Embedding: embedding}
	if order > 0 {
		z.q = sizeMod(ground, order)
	}
	return z, err
}

func errRootOrder(z *Zeros, want int) error {
	if z.Order == 0 {
		return report.Errorf("the root %s has order 2^31 or more, but the code needs one of order %d", z.Root, want)
	}
	return report.Errorf("the root %s has order %d, but the code needs one of order %d", z.Root, z.Order, want)
}

// HasRootOfUnity reports whether n divides q - 1.
func HasRootOfUnity(f *field.Field, n int) bool { return sizeMod(f, n) == 1%n }

// sizeMod returns q mod n.
func sizeMod(f *field.Field, n int) int {
	return int(new(big.Int).Mod(f.Size(), big.NewInt(int64(n))).Int64())
}

// NeedCoprime refuses a length for which there is no root of unity of that order.
func NeedCoprime(f *field.Field, n int) error {
	if _, repeats := splitLength(f, n); repeats == 1 {
		return nil
	}
	return report.Errorf("no extension of %s has an element of order %d, since %s divides %d", f, n, f.Char(), n).
		Hint("take a length coprime to %s, and then use extend or shorten", f.Char())
}
