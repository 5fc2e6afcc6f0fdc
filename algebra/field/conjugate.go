package field

import (
	"context"
	"math/bits"
	"sync/atomic"
)

// A lazy is a value that is worked out when it is first needed. Work that is
// stopped leaves nothing behind, and two goroutines at once may both do it.
type lazy[T any] struct{ value atomic.Pointer[T] }

func (l *lazy[T]) get(find func() (T, error)) (T, error) {
	if known := l.value.Load(); known != nil {
		return *known, nil
	}
	found, err := find()
	if err == nil {
		l.value.Store(&found)
	}
	return found, err
}

// conjugation caches the linear maps of an extension over its base.
type conjugation struct {
	traces    lazy[Vec]   // of the powers of Gen
	frobenius lazy[[]Vec] // the Coords of the images of those powers
}

// Trace returns the sum of the conjugates of a over Base, which lies in Base.
func (f *Field) Trace(a Elem) Elem {
	if f.base == nil {
		return a
	}
	traces, _ := f.linear.traces.get(func() (Vec, error) { return f.powerSums(), nil })
	switch {
	case f.base.IsBinary():
		sum := a.low & traces.room()[0]
		for i, limb := range a.wideLimbs()[min(1, len(a.wide)):] {
			sum ^= limb & traces.room()[i+1]
		}
		return Label(uint64(bits.OnesCount64(sum) & 1))
	case f.size != 0 && f.base.IsPrime():
		var sum wideSum
		prime, rest := newWordPrime(f.base.size), a.low
		for i := range traces.Last() + 1 {
			var digit uint64
			rest, digit = prime.DivMod(rest)
			sum = sum.plus(digit, traces.At(i).low)
		}
		return Label(prime.reduce(sum))
	}
	return f.Coords(a).Dot(traces)
}

// powerSums returns the traces of 1, x, ..., x^(m-1). By Newton's identities they are
// the terms of f'/f as a series in 1/x, for the modulus f, so long division finds them.
func (f *Field) powerSums() Vec {
	base, m := f.base, f.baseDegree()
	sums, tail := base.NewVec(m), f.tail().Resize(m).Reversed()
	for i := range m {
		sums.Set(i, base.Mul(base.FromInt(int64(m-i)), f.modulus.At(m-i)))
	}
	gap := m - f.modulus.Slice(0, m).Last() - 1
	for i := 0; i+1+gap < m; i++ {
		sums.AddMulAt(i+1+gap, sums.At(i), tail, gap, m-i-1)
	}
	return sums
}

// Norm returns the product of the conjugates of a over Base, which lies in Base.
func (f *Field) Norm(a Elem) Elem {
	if t, ok := f.scalars.(*tabled); ok {
		return f.wordPower(a, uint64(t.n)/(f.base.size-1))
	}
	switch {
	case f.base == nil || a.IsZero():
		return a
	case f.base.IsBinary():
		return One()
	}
	return f.scalars.(euclidean).norm(a)
}

// hasFrobeniusMatrix reports whether a matrix beats the log Q products of a power, and is small enough to keep.
func (f *Field) hasFrobeniusMatrix() bool {
	const leastBits, mostWords = 5, 1 << 17
	m := f.baseDegree()
	return f.base != nil && (f.size == 0 || f.size > tableSize) && f.base.q.BitLen() >= leastBits && m*f.base.Words(m) <= mostWords
}

// Frobenius returns a^Q, where Base has Q elements.
func (f *Field) Frobenius(ctx context.Context, a Elem) (Elem, error) {
	switch {
	case f.base == nil || a.IsOne():
		return a, nil
	case !f.hasFrobeniusMatrix():
		return f.Exp(ctx, a, f.base.q)
	}
	images, err := f.linear.frobenius.get(func() ([]Vec, error) {
		image, err := f.Exp(ctx, f.Gen(), f.base.q)
		var images []Vec
		for power := One(); len(images) < f.baseDegree() && err == nil; power, err = f.Mul(power, image), ctx.Err() {
			images = append(images, f.Coords(power))
		}
		return images, err
	})
	if err != nil {
		return Elem{}, err
	}
	coords, sum := f.Coords(a), f.base.NewVec(len(images))
	for i, image := range images {
		sum.AddMul(coords.At(i), image)
	}
	return f.FromCoords(sum), ctx.Err()
}
