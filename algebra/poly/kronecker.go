package poly

import (
	"math/big"
	"math/bits"

	"gfrepl/algebra/field"
)

// Kronecker substitution lays the coefficients out in slots so wide that no
// two of the product's overlap, and then makes one product in a simpler ring.

// integerProduct multiplies over a prime above 2^64, through integers.
func (j *job) integerProduct(p, q Poly) Poly {
	const digitsPerWord = bits.UintSize / 32
	f := p.Field()
	limbs, slot := f.Width()/64, (2*f.Char().BitLen()+bits.Len(uint(q.v.Len()))+31)/32
	pack := func(p Poly) []uint32 {
		digits := make([]uint32, p.v.Len()*slot)
		for i, limb := range p.v.Words() {
			at := i/limbs*slot + 2*(i%limbs)
			digits[at], digits[at+1] = uint32(limb), uint32(limb>>32)
		}
		return digits
	}
	a := pack(p)
	b := a
	if !p.Equal(q) {
		b = pack(q)
	}
	digits := make([]uint32, len(a)+len(b))
	j.convolver().MulIntegers(digits, a, b)

	v, words := f.NewVec(p.v.Len()+q.Degree()), make([]big.Word, (slot+digitsPerWord-1)/digitsPerWord)
	var sum, quotient, rest big.Int
	for i := range v.Len() {
		clear(words)
		for k, digit := range digits[i*slot:][:slot] {
			words[k/digitsPerWord] |= big.Word(digit) << (k % digitsPerWord * 32)
		}
		quotient.QuoRem(sum.SetBits(words), f.Char(), &rest)
		c, _ := f.FromLabel(&rest) // a remainder mod p is a label
		v.Set(i, c)
		j.spend(f, 1)
	}
	return Poly{v}
}

// baseProduct multiplies over an extension of degree m, through its base field.
// A slot of the product holds low + a^m·high, with a the generator.
func (j *job) baseProduct(p, q Poly) Poly {
	f := p.Field()
	m, length := f.Degree()/f.Base().Degree(), p.v.Len()+q.Degree()
	product := j.mul(j.toSlots(p, m), j.toSlots(q, m)).Word(length*(2*m-1) + 64) // room to read past the end
	low, high := f.NewVec(length), f.NewVec(length)
	switch width := f.Width(); {
	case !f.Base().IsBinary() || width > 32:
		for i := range length {
			at := i * (2*m - 1)
			low.Set(i, labelAt(product, at, m))
			high.Set(i, labelAt(product, at+m, m-1))
			j.spend(f, m)
		}
	case width == 8:
		unpackBits(field.Symbols[uint8](low), field.Symbols[uint8](high), product.Words(), uint(m))
	case width == 16:
		unpackBits(field.Symbols[uint16](low), field.Symbols[uint16](high), product.Words(), uint(m))
	default:
		unpackBits(field.Symbols[uint32](low), field.Symbols[uint32](high), product.Words(), uint(m))
	}
	j.addMulAt(low, 0, f.Neg(f.Modulus().Slice(0, m).Label()), high, length)
	return Poly{low}
}

// addMulAt adds c·w[:n] to v from position at, polling on the way.
func (j *job) addMulAt(v field.Vec, at int, c field.Elem, w field.Vec, n int) {
	for lo := 0; lo < n; lo += unpolledRun {
		v.AddMulAt(at+lo, c, w, lo, min(lo+unpolledRun, n))
		j.spend(v.Field(), min(unpolledRun, n))
	}
}

// toSlots returns p over the base field, with 2m - 1 places for each coefficient.
func (j *job) toSlots(p Poly, m int) Poly {
	f := p.Field()
	v := f.Base().NewVec(p.v.Len()*(2*m-1) + 64) // room to write past the end
	switch width := f.Width(); {
	case !f.Base().IsBinary() || width > 32:
		for i := range p.v.Len() {
			putCoords(v, i*(2*m-1), f.Value(p.v.At(i)))
			j.spend(f, m)
		}
	case width == 8:
		packBits(v.Words(), field.Symbols[uint8](p.v), uint(m))
	case width == 16:
		packBits(v.Words(), field.Symbols[uint16](p.v), uint(m))
	default:
		packBits(v.Words(), field.Symbols[uint32](p.v), uint(m))
	}
	return New(v)
}

// putCoords writes x's coordinates over the base field to v, which is zero there.
func putCoords(v field.Vec, at int, x field.Value) {
	if x.Field.Width() > 64 || v.Field().IsBinary() {
		coords := x.Field.Coords(x.Elem)
		v.CopyAt(at, coords, 0, coords.Len())
		return
	}
	radix := v.Field().Size().Uint64()
	for label := x.Elem.Uint64(); label > 0; label, at = label/radix, at+1 {
		v.Set(at, field.Label(label%radix))
	}
}

// labelAt returns the element whose coordinates are the n symbols of v from at.
func labelAt(v field.Vec, at, n int) field.Elem {
	size := v.Field().Size()
	if n*size.BitLen() > 64 {
		return v.Slice(at, at+n).Label()
	}
	var label uint64
	for i := at + n - 1; i >= at; i-- {
		label = label*size.Uint64() + v.At(i).Uint64()
	}
	return field.Label(label)
}

func packBits[T field.Symbol](words []uint64, labels []T, m uint) {
	var at uint
	for _, label := range labels {
		words[at/64] |= uint64(label) << (at % 64)
		words[at/64+1] |= uint64(label) >> 1 >> (^at % 64)
		at += 2*m - 1
	}
}

func unpackBits[T field.Symbol](low, high []T, words []uint64, m uint) {
	var at uint
	mask := uint64(1)<<m - 1
	for i := range low {
		slot := words[at/64]>>(at%64) | words[at/64+1]<<1<<(^at%64)
		low[i], high[i] = T(slot&mask), T(slot>>(m%64)&(mask>>1))
		at += 2*m - 1
	}
}
