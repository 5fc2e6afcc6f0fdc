package field

import (
	"sync"

	"gfrepl/algebra/internal/digits"
	"gfrepl/algebra/internal/shortmul"
	"gfrepl/algebra/internal/simd"
)

// logRows is the kernels that need only logarithms.
type logRows[T uint8 | uint16] struct{ *tabled }

func (r logRows[T]) mulEach(v, w Vec) {
	xs := Symbols[T](v)
	for i, y := range labels[T](w.room())[:len(xs)] {
		xs[i] = T(r.product(uint16(xs[i]), uint16(y)))
	}
}

// xorRows is the kernels that the tabled fields of characteristic 2 share.
type xorRows[T uint8 | uint16] struct {
	logRows[T]
	// overflow is the label of x^m over GF(2). It is 0 in a tower, whose products are not carry-less ones.
	overflow uint16
}

func newXorRows[T uint8 | uint16](f *Field, t *tabled) xorRows[T] {
	r := xorRows[T]{logRows: logRows[T]{t}}
	if f.base.IsBinary() {
		r.overflow = uint16(f.modulus.Words()[0] ^ f.size)
	}
	return r
}

// byteRows is the kernels of GF(4) to GF(256) in characteristic 2.
type byteRows struct {
	xorRows[uint8]
	nibbles *simd.Shuffles
}

func (t *tabled) byteProduct(a, b byte) byte { return byte(t.product(uint16(a), uint16(b))) }

func newByteRows(f *Field, t *tabled) *byteRows {
	return &byteRows{newXorRows[uint8](f, t), simd.NewShuffles(t.n+1, t.byteProduct)}
}

func (r *byteRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	simd.MulAdd(labels[byte](v.room())[at:at+hi-lo], labels[byte](w.room())[lo:hi], &r.nibbles[c.low])
}

func (r *byteRows) scale(v Vec, c Elem) {
	simd.Mul(labels[byte](v.room())[:v.n], labels[byte](v.room())[:v.n], &r.nibbles[c.low])
}

// shortRows is the kernels of GF(2^9) to GF(2^16).
type shortRows struct{ xorRows[uint16] }

func (r shortRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	src := labels[uint16](w.room())[lo:hi]
	dst := labels[uint16](v.room())[at:][:len(src)]
	log, timesC := r.Log, r.Exp[r.Log[c.low]:]
	if len(src) >= shortmul.Shortest {
		var images [16]uint16
		for bit := range v.f.degree {
			images[bit] = timesC[log[1<<bit]]
		}
		shortmul.MulAdd(dst, src, &images)
		return
	}
	for i, x := range src {
		if x != 0 {
			dst[i] ^= timesC[log[x]]
		}
	}
}

func (r shortRows) scale(v Vec, c Elem) { v.scaleByAdding(c) }

func (r xorRows[T]) dot(v, w Vec) Elem {
	xs, ys := Symbols[T](v), Symbols[T](w)
	var sum uint16
	if r.overflow != 0 {
		wide, done := simd.CarrylessDot(xs, ys)
		sum = uint16(wide)&uint16(r.n) ^ r.product(uint16(wide>>v.f.degree), r.overflow)
		xs, ys = xs[done:], ys[done:]
	}
	for i, y := range ys[:len(xs)] {
		sum ^= r.product(uint16(xs[i]), uint16(y))
	}
	return Label(uint64(sum))
}

// eval steps through the logarithms of the powers of x, so that no table
// look-up waits for the one before, as in Horner's rule it would.
func (r xorRows[T]) eval(v Vec, x Elem) Elem {
	t, coeffs := r.tabled, Symbols[T](v.folded(x, 16*v.f.width))
	var sum uint16
	log, exp, n := t.Log, t.Exp, uint(t.n)
	exponent, step := uint(0), uint(log[x.low])
	for _, c := range coeffs {
		if c != 0 {
			sum ^= exp[exponent+uint(log[c])]
		}
		exponent += step
		exponent = min(exponent, exponent-n)
	}
	return Label(uint64(sum))
}

// zechRows is the kernels of tabled extension fields of odd characteristic.
type zechRows[T uint8 | uint16] struct{ logRows[T] }

func (r zechRows[T]) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	src := labels[T](w.room())[lo:hi]
	dst := labels[T](v.room())[at:][:len(src)]
	for i, x := range src {
		dst[i] = T(r.sum(uint16(dst[i]), r.product(uint16(c.low), uint16(x))))
	}
}

func (r zechRows[T]) scale(v Vec, c Elem) {
	symbols := Symbols[T](v)
	for i, x := range symbols {
		symbols[i] = T(r.product(uint16(c.low), uint16(x)))
	}
}

func (r zechRows[T]) dot(v, w Vec) Elem {
	var sum uint16
	xs := Symbols[T](v)
	for i, y := range Symbols[T](w) {
		sum = r.sum(sum, r.product(uint16(xs[i]), uint16(y)))
	}
	return Label(uint64(sum))
}

func (r zechRows[T]) eval(v Vec, x Elem) Elem {
	var sum uint16
	symbols := Symbols[T](v.folded(x, 64))
	for i := len(symbols) - 1; i >= 0; i-- {
		sum = r.sum(r.product(sum, uint16(x.low)), uint16(symbols[i]))
	}
	return Label(uint64(sum))
}

// oddByteRows is the kernels of the odd extension fields of fewer than 256 elements.
type oddByteRows struct {
	zechRows[uint8]
	bytes func() *digits.Bytes
}

func newOddByteRows(f *Field, t *tabled) *oddByteRows {
	p, m := int(f.p.Int64()), f.degree
	return &oddByteRows{zechRows[uint8]{logRows[uint8]{t}}, sync.OnceValue(func() *digits.Bytes { return digits.NewBytes(p, m, t.byteProduct) })}
}

func (r *oddByteRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	r.bytes().MulAdd(labels[byte](v.room())[at:], labels[byte](w.room())[lo:hi], byte(c.low))
}

func (r *oddByteRows) scale(v Vec, c Elem) { v.scaleByAdding(c) }

func (r *oddByteRows) dot(v, w Vec) Elem {
	return Label(uint64(r.bytes().Dot(labels[byte](v.room())[:v.n], labels[byte](w.room())[:w.n])))
}

// oddShortRows is the kernels of the other tabled odd extensions. Long rows go by their digits.
type oddShortRows struct {
	zechRows[uint16]
	byDigits rows
}

func (r oddShortRows) choose(f *Field, n int) rows {
	if n >= 16+8*f.degree && f.base.IsPrime() && digits.Vectorised() {
		return r.byDigits
	}
	return r.zechRows
}

func (r oddShortRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	r.choose(v.f, hi-lo).addMul(v, at, c, w, lo, hi)
}

func (r oddShortRows) dot(v, w Vec) Elem { return r.choose(v.f, v.n/2).dot(v, w) }
