package field

import (
	"math/bits"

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
		shortmul.MulAdd(Symbols[uint16](v)[at:at+hi-lo], Symbols[uint16](w)[lo:hi], &images)
	case v.f.width <= 16:
		anyRows{}.addMul(v, at, c, w, lo, hi)
	case v.f.width == 32:
		b.MulAdd32(Symbols[uint32](v)[at:], Symbols[uint32](w)[lo:hi], []uint32{uint32(c.low)})
	case c.IsOne():
		simd.Xor(v.words[at*n:], w.words[lo*n:hi*n])
	default:
		b.MulAdd(v.words[at*n:], w.words[lo*n:hi*n], c.limbs(stack[:], n))
	}
}

func (b binary) scale(v Vec, c Elem) {
	var stack [stackLimbs]uint64
	b.mulEach(v, Vec{v.f, 1, c.limbs(stack[:], b.Len())})
}

func (b binary) mulEach(v, w Vec) {
	if v.f.width == 32 {
		b.Mul32(Symbols[uint32](v), Symbols[uint32](v), Symbols[uint32](w))
		return
	}
	b.Mul(v.words, v.words, w.words)
}

func (b binary) dot(v, w Vec) Elem {
	if v.f.width == 32 {
		return Label(b.Dot32(Symbols[uint32](v), Symbols[uint32](w)))
	}
	var stack [stackLimbs]uint64
	z := limbsIn(stack[:], b.Len())
	b.Dot(z, v.words, w.words)
	return copyLimbs(z)
}

func (binary) eval(v Vec, x Elem) Elem { return anyRows{}.eval(v.folded(x, 12), x) }

// binaryCoords is the coordinates of an extension of GF(2): the bits of the label.
type binaryCoords struct{ f *Field }

func (b binaryCoords) split(a Elem) Vec {
	v := b.f.base.NewVec(b.f.degree)
	a.putLimbs(v.words)
	return v
}

func (binaryCoords) join(coords Vec) Elem { return copyLimbs(coords.words) }

func (b binaryCoords) spread(v, flat Vec, symbolStep, coordStep int) {
	bitGrid{flat.words, 0, symbolStep, coordStep}.copy(v.bitGrid(), v.n, b.f.degree)
}

// collect reads low + x^m·high as two rows.
func (b binaryCoords) collect(v, flat Vec, count, symbolStep, coordStep int) {
	m := b.f.degree
	clear(v.words)
	if v.bitGrid().copy(bitGrid{flat.words, 0, symbolStep, coordStep}, v.n, min(count, m)); count > m {
		high := v.f.NewVec(v.n)
		high.bitGrid().copy(bitGrid{flat.words, m * coordStep, symbolStep, coordStep}, v.n, count-m)
		v.AddMul(ownLimbs(b.f.modulus.Slice(0, m).words), high)
	}
}

// A bitGrid has bit j of symbol i at position at + i·symbolStep + j·bitStep of words.
type bitGrid struct {
	words                   []uint64
	at, symbolStep, bitStep int
}

func (v Vec) bitGrid() bitGrid { return bitGrid{v.words, 0, v.f.width, 1} }

// copy takes the first count bits of n symbols from src, a word at a time where they are adjacent.
func (g bitGrid) copy(src bitGrid, n, count int) {
	longest := 1
	if g.bitStep == 1 && src.bitStep == 1 {
		longest = 64
	}
	for j := 0; j < count; j += longest {
		mask := ^uint64(0) >> (64 - min(longest, count-j))
		copyRuns(g.words, uint(g.at+j*g.bitStep), uint(g.symbolStep), src.words, uint(src.at+j*src.bitStep), uint(src.symbolStep), n, mask)
	}
}

// copyRuns copies the bits under a mask, from n places in src to n places in dst.
func copyRuns(dst []uint64, to, toStep uint, src []uint64, from, fromStep uint, n int, mask uint64) {
	last := uint(bits.Len64(mask)) - 1
	for ; n > 0; n, to, from = n-1, to+toStep, from+fromStep {
		// Where a run lies in one word, the second operand falls outside the mask.
		run := (src[from>>6]>>(from&63) | src[(from+last)>>6]<<1<<(^from&63)) & mask
		dst[to>>6] = dst[to>>6]&^(mask<<(to&63)) | run<<(to&63)
		if to&63+last >= 64 {
			dst[to>>6+1] = dst[to>>6+1]&^(mask>>(-to&63)) | run>>(-to&63)
		}
	}
}
