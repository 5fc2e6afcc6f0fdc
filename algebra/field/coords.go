package field

import (
	"math/big"
	"math/bits"
)

// coordinates converts between the labels of an extension and its coefficients over its base.
type coordinates interface {
	split(a Elem) Vec
	join(coords Vec) Elem
	spread(v, flat Vec, symbolStep, coordStep int)
	collect(v, flat Vec, count, symbolStep, coordStep int)
}

// Coords returns the coefficients of a over Base, constant first.
func (f *Field) Coords(a Elem) Vec {
	if f.base == nil {
		return f.VecOf(a)
	}
	return f.coords.split(a)
}

// FromCoords undoes Coords.
func (f *Field) FromCoords(coords Vec) Elem {
	if coords.n != f.baseDegree() {
		panic("field: wrong number of coordinates")
	}
	if f.base == nil {
		return coords.At(0)
	}
	return f.coords.join(coords)
}

// baseDegree returns the dimension of f over Base.
func (f *Field) baseDegree() int { return max(f.modulus.n-1, 1) }

// Digits returns the coefficients of a over the prime field, constant first:
// the base-p digits of its label.
func (f *Field) Digits(a Elem) Vec {
	v := f.Coords(a)
	for v.f.base != nil {
		m := v.f.baseDegree()
		flat := v.f.base.NewVec(v.n * m)
		v.Spread(flat, m, 1)
		v = flat
	}
	return v
}

// Spread writes the Coords of each symbol into flat, which is over Base: coordinate
// j of symbol i goes to position i·symbolStep + j·coordStep. Both steps are positive.
func (v Vec) Spread(flat Vec, symbolStep, coordStep int) {
	if v.checkFlat(flat, v.f.baseDegree(), symbolStep, coordStep); v.f.base != nil {
		v.f.coords.spread(v, flat, symbolStep, coordStep)
		return
	}
	v.f.copySymbols(flat.Words(), 0, symbolStep, v.Words(), 0, 1, v.n)
}

// Collect undoes Spread, taking count coordinates for each symbol of v. With m
// coordinates to an element there may be up to 2m - 1, as a product has before it is reduced.
func (v Vec) Collect(flat Vec, count, symbolStep, coordStep int) {
	if count < 1 || count >= 2*v.f.baseDegree() {
		panic("field: wrong number of coordinates")
	}
	if v.checkFlat(flat, count, symbolStep, coordStep); v.f.base != nil {
		v.f.coords.collect(v, flat, count, symbolStep, coordStep)
		return
	}
	v.f.copySymbols(v.Words(), 0, 1, flat.Words(), 0, symbolStep, v.n)
}

func (v Vec) checkFlat(flat Vec, count, symbolStep, coordStep int) {
	if v.n > 0 && (min(symbolStep, coordStep) < 1 || (v.n-1)*symbolStep+(count-1)*coordStep >= flat.n) {
		panic("field: range out of bounds")
	}
}

// Label returns the element whose coefficients are v, in any field that was
// built on v's field and is large enough. It undoes Coords and Digits.
func (v Vec) Label() Elem {
	switch {
	case v.n == 0:
		return Elem{}
	case v.f.IsBinary():
		return copyLimbs(v.Words())
	case v.f.size != 0:
		return v.wordLabel()
	}
	label := new(big.Int)
	for i := v.n - 1; i >= 0; i-- {
		label.Mul(label, v.f.q).Add(label, v.At(i).Big())
	}
	return fromBig(label)
}

// wordLabel is Horner's rule, on as many digits at a time as fit a word.
func (v Vec) wordLabel() Elem {
	var stack [stackLimbs]uint64
	limbs := stack[:1]
	for i := v.n - 1; i >= 0; {
		carry, factor := uint64(0), uint64(1)
		for ; i >= 0; i-- {
			overflow, next := bits.Mul64(factor, v.f.size)
			if overflow != 0 {
				break
			}
			carry, factor = carry*v.f.size+v.At(i).low, next
		}
		for j, limb := range limbs {
			hi, lo := bits.Mul64(limb, factor)
			limbs[j], carry = bits.Add64(lo, carry, 0)
			carry += hi
		}
		if carry != 0 {
			limbs = append(limbs, carry)
		}
	}
	return copyLimbs(limbs)
}
