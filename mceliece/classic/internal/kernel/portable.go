package kernel

import "math/bits"

// add sets p to p + (a AND b).
func (p *Plane) add(a, b *Plane) {
	p[0] ^= a[0] & b[0]
	p[1] ^= a[1] & b[1]
	p[2] ^= a[2] & b[2]
	p[3] ^= a[3] & b[3]
}

// addIf adds a to p under a mask of all ones or all zeros.
func (p *Plane) addIf(a *Plane, mask uint64) {
	p[0] ^= a[0] & mask
	p[1] ^= a[1] & mask
	p[2] ^= a[2] & mask
	p[3] ^= a[3] & mask
}

func mulAddPortable(m int, dst, a, b *Batch) {
	const always = ^uint64(0)
	var product [2*MaxDegree - 1]Plane
	for i := range a[:m] {
		for j := range b[:m] {
			product[i+j].add(&a[i], &b[j])
		}
	}
	for k := 2*m - 2; k >= m; k-- {
		for taps := Modulus(m) ^ 1<<m; taps != 0; taps &= taps - 1 {
			product[k-m+bits.TrailingZeros16(taps)].addIf(&product[k], always)
		}
	}
	for k := range dst[:m] {
		dst[k].addIf(&product[k], always)
	}
}

func addRotatedPortable(dst, src *Batch, mask *Plane, by int) {
	words, rest := by/64, uint(by%64)
	for b := range src {
		var p Plane
		p.add(&src[b], mask)
		for i := range p {
			dst[b][(i+words)&3] ^= p[i]<<rest | p[(i+3)&3]>>1>>(63-rest)
		}
	}
}

func gatherPortable(row, matrix []Plane, stride int, masks []uint64) {
	for i, mask := range masks {
		other := matrix[i*stride:][:len(row)]
		for j := range row {
			row[j].addIf(&other[j], mask)
		}
	}
}

func scatterPortable(row, matrix []Plane, stride int, masks []uint64) {
	for i, mask := range masks {
		other := matrix[i*stride:][:len(row)]
		for j := range row {
			other[j].addIf(&row[j], mask)
		}
	}
}

func exchangePortable[T int32 | int64](x []T, flip int) {
	top := 1 << (bits.Len(uint(flip)) - 1)
	for i := 0; i < len(x); i = (i + 1 + top) &^ top {
		a, b := x[i], x[i^flip]
		swap := (a ^ b) & T(int64(b-a)>>63)
		x[i], x[i^flip] = a^swap, b^swap
	}
}
