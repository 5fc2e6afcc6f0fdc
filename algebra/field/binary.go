package field

import (
	"gfrepl/algebra/internal/gf2m"
	"gfrepl/algebra/internal/shortmul"
	"gfrepl/algebra/internal/simd"
)

// xorSum is addition in characteristic 2.
type xorSum struct{}

func (xorSum) add(a, b Elem) Elem {
	if len(a.wide) < len(b.wide) {
		a, b = b, a
	}
	if a.wide == "" {
		return Label(a.low ^ b.low)
	}
	sum := b.putLimbs(make([]uint64, len(a.wide)/8))
	for i, limb := range a.wideLimbs() {
		sum[i] ^= limb
	}
	return ownLimbs(sum)
}

func (x xorSum) sub(a, b Elem) Elem { return x.add(a, b) }

// bit is the arithmetic of GF(2).
type bit struct{ xorSum }

func (bit) mul(a, b Elem) Elem { return Label(a.low & b.low) }
func (bit) inv(a Elem) Elem    { return a }

// binary is an extension of GF(2), by carry-less products.
type binary struct {
	xorSum
	*gf2m.Modulus
}

func (b binary) mul(x, y Elem) Elem {
	if b.Len() == 1 {
		return Label(b.MulWord(x.low, y.low))
	}
	var stack [stackLimbs]uint64
	z := x.putLimbs(make([]uint64, b.Len()))
	if x == y {
		b.Mul(z, z, z)
	} else {
		b.Mul(z, z, y.limbs(stack[:], len(z)))
	}
	return ownLimbs(z)
}

func (b binary) inv(x Elem) Elem {
	if b.Len() == 1 {
		return Label(b.InverseWord(x.low))
	}
	return ownLimbs(b.Inverse(x.limbs(nil, b.Len())))
}

func (binary) Load(z []uint64, a Elem) { a.putLimbs(z) }
func (binary) Store(x []uint64) Elem   { return copyLimbs(x) }

// addMul meets symbols of 16 bits or fewer only while their tables are being made.
func (b binary) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	var stack [stackLimbs]uint64
	switch n := b.Len(); {
	case v.f.width == 16 && hi-lo >= shortmul.Shortest:
		var images [16]uint16
		for bit := range v.f.degree {
			images[bit] = uint16(b.MulWord(c.low, 1<<bit))
		}
		shortmul.MulAdd(labels[uint16](v.room())[at:at+hi-lo], labels[uint16](w.room())[lo:hi], &images)
	case v.f.width <= 16:
		anyRows{}.addMul(v, at, c, w, lo, hi)
	case v.f.width == 32:
		b.MulAdd32(labels[uint32](v.room())[at:], labels[uint32](w.room())[lo:hi], []uint32{uint32(c.low)})
	case c.IsOne():
		simd.Xor(v.Words()[at*n:], w.Words()[lo*n:hi*n])
	default:
		b.MulAdd(v.Words()[at*n:], w.Words()[lo*n:hi*n], c.limbs(stack[:], n))
	}
}

func (b binary) scale(v Vec, c Elem) {
	var stack [stackLimbs]uint64
	b.mulEach(v, v.f.vec(c.limbs(stack[:], b.Len()), 1))
}

func (b binary) mulEach(v, w Vec) {
	if v.f.width == 32 {
		b.Mul32(Symbols[uint32](v), Symbols[uint32](v), Symbols[uint32](w))
		return
	}
	b.Mul(v.Words(), v.Words(), w.Words())
}

func (b binary) dot(v, w Vec) Elem {
	if v.f.width == 32 {
		return Label(b.Dot32(Symbols[uint32](v), Symbols[uint32](w)))
	}
	var stack [stackLimbs]uint64
	z := limbsIn(stack[:], b.Len())
	b.Dot(z, v.Words(), w.Words())
	return copyLimbs(z)
}

func (binary) eval(v Vec, x Elem) Elem { return anyRows{}.eval(v.folded(x, 12), x) }

// binaryCoords is the coordinates of an extension of GF(2): the bits of the label.
type binaryCoords struct{ f *Field }

func (b binaryCoords) split(a Elem) Vec {
	v := b.f.base.NewVec(b.f.degree)
	a.putLimbs(v.Words())
	return v
}

func (binaryCoords) join(coords Vec) Elem { return copyLimbs(coords.Words()) }

func (b binaryCoords) spread(v, flat Vec, symbolStep, coordStep int) {
	if coordStep == 1 {
		copyRuns(flat.Words(), 0, symbolStep, v.Words(), 0, v.f.width, v.n, b.f.degree)
		return
	}
	for j := range b.f.degree {
		copyRuns(flat.Words(), j*coordStep, symbolStep, v.Words(), j, v.f.width, v.n, 1)
	}
}

// collect reads low + x^m·high as two rows.
func (b binaryCoords) collect(v, flat Vec, count, symbolStep, coordStep int) {
	m, width := b.f.degree, b.f.width
	read := func(row []uint64, first, count int) {
		if coordStep == 1 {
			copyRuns(row, 0, width, flat.Words(), first, symbolStep, v.n, count)
			return
		}
		for j := range count {
			copyRuns(row, j, width, flat.Words(), (first+j)*coordStep, symbolStep, v.n, 1)
		}
	}
	clear(v.Words())
	if read(v.Words(), 0, min(count, m)); count > m {
		high := v.f.NewVec(v.n)
		read(high.Words(), m, count-m)
		v.AddMul(ownLimbs(b.f.modulus.Slice(0, m).Words()), high)
	}
}
