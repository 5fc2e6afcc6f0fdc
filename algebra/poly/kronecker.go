package poly

import "gfrepl/algebra/field"

// slotDomain multiplies over an extension through its base field, by Kronecker's
// substitution: the coefficients lie in slots so wide that no two of a product's overlap.
type slotDomain struct {
	domain // of the base field
	j      *job
	f      *field.Field
	slot   int
}

func slotLength(f *field.Field) int { return 2*f.Degree()/f.Base().Degree() - 1 }

func (j *job) slotDomain(f *field.Field, s shape) domain {
	slot := slotLength(f)
	return slotDomain{j.domainFor(f.Base(), shape{s.length * slot, s.shorter * slot, s.summed, s.span * slot}), j, f, slot}
}

func (d slotDomain) forward(p Poly) spectrum { return d.domain.forward(d.j.toSlots(p, (d.slot+1)/2)) }

func (d slotDomain) folded(int) (domain, int) { return d, 0 }

func (d slotDomain) backward(sum spectrum, lo, hi int) Poly {
	j, f, m, length := d.j, d.f, (d.slot+1)/2, hi-lo
	product := d.domain.backward(sum, lo*d.slot, hi*d.slot).Word(length*d.slot + 64)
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
	return New(low)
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
