package field

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Sqrt returns the square root of a that has the lesser label, or an error if a
// is not a square.
func (f *Field) Sqrt(ctx context.Context, a Elem) (Elem, error) {
	root, isSquare, err := f.someRoot(ctx, a)
	if err != nil {
		return Elem{}, err
	}
	if !isSquare {
		return Elem{}, report.Errorf("%v is not a square in %s", f.Value(a), f.Short()).
			Hint("its square roots lie in the extension of degree 2")
	}
	if other := f.Neg(root); other.Cmp(root) < 0 {
		root = other
	}
	return root, nil
}

// someRoot returns either square root of a, if it has one.
func (f *Field) someRoot(ctx context.Context, a Elem) (root Elem, isSquare bool, err error) {
	switch t, isTabled := f.scalars.(*tabled); {
	case a.IsZero() || a.IsOne():
		return a, true, nil
	case isTabled:
		log := int(t.Log[a.low])
		return Label(uint64(t.Exp[(log+log%2*t.n)/2])), f.charTwo || log%2 == 0, nil
	case f.charTwo:
		root, err = f.binaryRoot(ctx, a)
		return root, true, err
	case f.hasFrobeniusMatrix():
		return f.rootByTrace(ctx, a)
	}
	return f.tonelliShanks(ctx, a)
}

// binaryRoot uses that the root is linear in characteristic 2: that of
// even(x²) + x·odd(x²) is even(x) + √x·odd(x), with the roots of the coefficients.
func (f *Field) binaryRoot(ctx context.Context, a Elem) (Elem, error) {
	rootOfGen, err := f.group.rootOfGen.get(func() (Elem, error) {
		even, odd, err := f.halves(ctx, f.modulus) // the modulus is 0, and its derivative is not
		if err != nil {
			return Elem{}, err
		}
		return f.Div(even, odd), nil
	})
	if err != nil {
		return Elem{}, err
	}
	even, odd, err := f.halves(ctx, f.Coords(a))
	return f.Add(even, f.Mul(rootOfGen, odd)), err
}

// halves returns the elements whose coordinates are the roots of the even symbols of v, and of the odd ones.
func (f *Field) halves(ctx context.Context, v Vec) (even, odd Elem, err error) {
	m := f.baseDegree()
	parts := [2]Vec{f.base.NewVec(m), f.base.NewVec(m)}
	if f.base.IsBinary() {
		for i, word := range v.Words() {
			parts[0].Words()[i/2] |= evenBits(word) << (i % 2 * 32)
			parts[1].Words()[i/2] |= evenBits(word>>1) << (i % 2 * 32)
		}
		return ownLimbs(parts[0].Words()), ownLimbs(parts[1].Words()), nil
	}
	for i := 0; i < v.n && err == nil; i++ {
		var root Elem
		root, _, err = f.base.someRoot(ctx, v.At(i))
		parts[i%2].Set(i/2, root)
	}
	return f.FromCoords(parts[0]), f.FromCoords(parts[1]), err
}

// evenBits moves bit 2i to bit i.
func evenBits(x uint64) uint64 {
	x &= 0x5555555555555555
	x = (x | x>>1) & 0x3333333333333333
	x = (x | x>>2) & 0x0f0f0f0f0f0f0f0f
	x = (x | x>>4) & 0x00ff00ff00ff00ff
	x = (x | x>>8) & 0x0000ffff0000ffff
	return (x | x>>16) & 0xffffffff
}

// rootByTrace is Doliskani and Schost's method, which needs only an exponent the size
// of the base, Q. With λ = a^((Q-1)/2), the trace of √a is √a·S, where
// S = 1 + λ + λ^(1+Q) + ... has m terms. So a·S² has a root in the base.
func (f *Field) rootByTrace(ctx context.Context, a Elem) (root Elem, isSquare bool, err error) {
	var src *random.Source
	for factor := One(); ; {
		scaled, sum := f.Mul(a, f.Mul(factor, factor)), One()
		lambda, err := f.Exp(ctx, scaled, new(big.Int).Rsh(f.base.q, 1))
		for i := 1; i < f.baseDegree() && err == nil; i++ {
			sum, err = f.Frobenius(ctx, sum)
			sum = f.Add(One(), f.Mul(lambda, sum))
		}
		if err != nil {
			return Elem{}, false, err
		}
		if sum = f.Mul(sum, factor); !sum.IsZero() {
			square := f.Mul(a, f.Mul(sum, sum))
			if !f.inBase(square) {
				return Elem{}, false, nil
			}
			root, isSquare, err = f.base.someRoot(ctx, square)
			return f.Div(root, sum), isSquare, err
		}
		// The trace was 0, so another square takes the place of a.
		if src == nil {
			src = random.Seeded(0)
		}
		factor = f.Random(src)
	}
}

func (f *Field) inBase(a Elem) bool { return a.Cmp(f.Gen()) < 0 }

// A twoGroup is the elements whose order is a power of 2, in an odd field with
// q - 1 = 2^s·t. They are the powers of some z, and are held in the field's form.
type twoGroup struct {
	form    form
	half    []uint64   // the limbs of (t - 1)/2
	squares [][]uint64 // z^(2^i) for i < s
	leaves  [][]uint64 // the powers of the last of those whose order is 2^leafBits, or of z
}

// leafBits is how many bits of a logarithm are looked up at once.
const leafBits = 5

func (f *Field) newTwoGroup(ctx context.Context) (*twoGroup, error) {
	units := f.units()
	s := int(units.TrailingZeroBits())
	t := new(big.Int).Rsh(units, uint(s))
	g := &twoGroup{form: f.form, half: limbsOf(new(big.Int).Rsh(t, 1))}
	z := f.minusOne
	if s > 1 {
		var err error
		if z, err = f.Exp(ctx, f.nonSquare(), t); err != nil {
			return nil, err
		}
	}
	for power := f.load(z); len(g.squares) < s; f.form.Mul(power, power, power) {
		if g.squares = append(g.squares, slices.Clone(power)); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	bits := min(s, leafBits)
	for power := f.load(One()); len(g.leaves) < 1<<bits; f.form.Mul(power, power, g.squares[s-bits]) {
		g.leaves = append(g.leaves, slices.Clone(power))
	}
	return g, nil
}

// nonSquare uses that an element is a square just when its norm is.
func (f *Field) nonSquare() Elem {
	var src *random.Source
	for label := uint64(2); ; label++ {
		candidate := Label(label)
		if !f.IsPrime() {
			if src == nil {
				src = random.Seeded(0)
			}
			candidate = f.Random(src)
		}
		norm := candidate
		for level := f; level.base != nil; level = level.base {
			norm = level.Norm(norm)
		}
		if big.Jacobi(norm.Big(), f.p) < 0 {
			return candidate
		}
	}
}

// tonelliShanks corrects a^((t+1)/2), whose square is a·a^t, by the power of z that cancels a^t.
func (f *Field) tonelliShanks(ctx context.Context, a Elem) (root Elem, isSquare bool, err error) {
	g, err := f.group.twos.get(func() (*twoGroup, error) { return f.newTwoGroup(ctx) })
	if err != nil {
		return Elem{}, false, err
	}
	n, s := f.form.Len(), len(g.squares)
	space := make([]uint64, n*(2+bits.Len(uint(s)))+s/64+1)
	x, excess, exponent := space[:n], space[n:2*n], space[len(space)-s/64-1:]
	f.form.Load(x, a)
	copy(excess, x)
	if err := f.raise(ctx, excess, g.half); err != nil {
		return Elem{}, false, err
	}
	f.form.Mul(x, x, excess)
	f.form.Mul(excess, excess, x)
	if err := g.cancel(ctx, exponent, 0, s, excess, space[2*n:]); err != nil || exponent[0]&1 == 1 {
		return Elem{}, false, err
	}
	g.multiply(x, exponent, 1, s, 0)
	return f.form.Store(x), true, nil
}

// multiply takes x times the power of z^(2^first) whose exponent is bits lo to hi-1.
func (g *twoGroup) multiply(x, exponent []uint64, lo, hi, first int) {
	for i := lo; i < hi; i++ {
		if bitsAt(exponent, i, 1) == 1 {
			g.form.Mul(x, x, g.squares[first+i-lo])
		}
	}
}

// cancel sets count bits of exponent from lo to the e with h·(z^(2^(s-count)))^e = 1, and
// overwrites h. It finds e by halves, so that a large s costs s·log(s) products and not s².
func (g *twoGroup) cancel(ctx context.Context, exponent []uint64, lo, count int, h, space []uint64) error {
	if count <= leafBits {
		log := slices.IndexFunc(g.leaves, func(leaf []uint64) bool { return leaf[0] == h[0] && slices.Equal(leaf, h) })
		e := [1]uint64{uint64((len(g.leaves) - log) % len(g.leaves) / (len(g.leaves) >> count))}
		xorBits(exponent, lo, e[:], 0, count)
		return nil
	}
	upper := max(count/leafBits/2, 1) * leafBits
	lower, power := count-upper, space[:len(h)]
	copy(power, h)
	for range upper {
		g.form.Mul(power, power, power)
	}
	if err := cmp.Or(ctx.Err(), g.cancel(ctx, exponent, lo, lower, power, space[len(h):])); err != nil {
		return err
	}
	g.multiply(h, exponent, lo, lo+lower, len(g.squares)-count)
	return g.cancel(ctx, exponent, lo+lower, upper, h, space)
}
