package field

import (
	"gfrepl/algebra/internal/shortmul"
	"gfrepl/algebra/internal/simd"
)

// byteRows is the kernels of GF(4) to GF(256) in characteristic 2.
type byteRows struct {
	*tabled
	nibbles *simd.Shuffles
}

func newByteRows(t *tabled) byteRows {
	return byteRows{t, simd.NewShuffles(t.n+1, func(a, b byte) byte { return byte(t.product(uint16(a), uint16(b))) })}
}

func (r byteRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	simd.MulAdd(v.bytes()[at:at+hi-lo], w.bytes()[lo:hi], &r.nibbles[c.low])
}

func (r byteRows) scale(v Vec, c Elem) { simd.Mul(v.bytes(), v.bytes(), &r.nibbles[c.low]) }

func (r byteRows) dot(v, w Vec) Elem { return xorDot(r.tabled, v.bytes(), w.bytes()) }

func (r byteRows) eval(v Vec, x Elem) Elem { return xorEval(r.tabled, v.bytes(), x) }

// shortRows is the kernels of GF(2^9) to GF(2^16).
type shortRows struct{ *tabled }

func (r shortRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	src := Symbols[uint16](w)[lo:hi]
	dst := Symbols[uint16](v)[at:][:len(src)]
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

func (r shortRows) scale(v Vec, c Elem) { r.addMul(v, 0, Label(c.low^1), v, 0, v.n) }

func (r shortRows) dot(v, w Vec) Elem {
	return xorDot(r.tabled, Symbols[uint16](v), Symbols[uint16](w))
}

func (r shortRows) eval(v Vec, x Elem) Elem { return xorEval(r.tabled, Symbols[uint16](v), x) }

func xorDot[T uint8 | uint16](t *tabled, xs, ys []T) Elem {
	var sum uint16
	for i, y := range ys[:len(xs)] {
		sum ^= t.product(uint16(xs[i]), uint16(y))
	}
	return Label(uint64(sum))
}

// xorEval steps through the logarithms of the powers of x, so that no table
// look-up waits for the one before, as in Horner's rule it would.
func xorEval[T uint8 | uint16](t *tabled, coeffs []T, x Elem) Elem {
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
type zechRows[T uint8 | uint16] struct{ *tabled }

func (r zechRows[T]) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	src := Symbols[T](w)[lo:hi]
	dst := Symbols[T](v)[at:][:len(src)]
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
	symbols := Symbols[T](v)
	for i := len(symbols) - 1; i >= 0; i-- {
		sum = r.sum(r.product(sum, uint16(x.low)), uint16(symbols[i]))
	}
	return Label(uint64(sum))
}

// squareRows is zechRows for fields small enough to table every sum and product.
type squareRows struct {
	zechRows[uint8]
	sums, products [][256]uint8
}

func newSquareRows(t *tabled) squareRows {
	q := t.n + 1
	r := squareRows{zechRows[uint8]{t}, make([][256]uint8, q), make([][256]uint8, q)}
	for a := range uint16(q) {
		for b := range uint16(q) {
			r.sums[a][b], r.products[a][b] = uint8(t.sum(a, b)), uint8(t.product(a, b))
		}
	}
	return r
}

func (r squareRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	src := w.bytes()[lo:hi]
	dst, sums, timesC := v.bytes()[at:][:len(src)], r.sums, &r.products[c.low]
	for i, x := range src {
		dst[i] = sums[dst[i]][timesC[x]]
	}
}
