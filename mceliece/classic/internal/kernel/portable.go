package kernel

import (
	"encoding/binary"
	"math/bits"

	"gfrepl/mceliece/internal/ct"
)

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

func mulPortable(m int, dst, a, b *Batch) {
	var product Batch
	mulAddPortable(m, &product, a, b)
	*dst = product
}

func rotatePortable(dst, src *Batch, mask *Plane, by int) {
	var moved Batch
	addRotatedPortable(&moved, src, mask, by)
	*dst = moved
}

func sumLanesPortable(dst, src *Batch) (nonzero uint64) {
	for b, p := range src {
		sum := -uint64(bits.OnesCount64(p[0]^p[1]^p[2]^p[3]) & 1)
		dst[b], nonzero = Plane{sum, sum, sum, sum}, nonzero|sum
	}
	return nonzero
}

func replacePortable(dst, src *Batch, mask uint64) {
	for b := range dst {
		dst[b].addIf(&dst[b], mask)
		dst[b].addIf(&src[b], mask)
	}
}

func fillRunsPortable(dst, src *Batch, lanes *[8]uint32) {
	*dst = Batch{}
	for run, lane := range lanes {
		for b := range dst {
			dst[b][run/2] |= ct.Bit(src[b][lane/64%4], uint(lane%64)) >> 32 << (run % 2 * 32)
		}
	}
}

func sumRunsPortable(dst, src *Batch, lanes *[8]uint32) {
	for run, lane := range lanes {
		at := uint32(run % 2 * 32)
		for b := range dst {
			dst[b][run/2] ^= uint64(bits.OnesCount32(uint32(src[b][run/2]>>at))&1) << (at + lane%32)
		}
	}
}

func dotRowsPortable(parities, matrix, word []byte) {
	for i := range parities {
		parities[i] = dot(matrix[i*len(word):][:len(word)], word)
	}
}

func word(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

// dot returns the inner product over GF(2) of two bit strings of one length.
// Parity is linear, so the words are added first and their bits counted once.
func dot(a, b []byte) byte {
	var sum uint64
	for ; len(a) >= 32 && len(b) >= 32; a, b = a[32:], b[32:] {
		sum ^= word(a)&word(b) ^ word(a[8:])&word(b[8:]) ^ word(a[16:])&word(b[16:]) ^ word(a[24:])&word(b[24:])
	}
	for ; len(a) >= 8 && len(b) >= 8; a, b = a[8:], b[8:] {
		sum ^= word(a) & word(b)
	}
	for i := range a {
		sum ^= uint64(a[i] & b[i])
	}
	return byte(bits.OnesCount64(sum) & 1)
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

func swapBitsPortable(s, switches []Plane, shift int) {
	for i := range s {
		for j, w := range &s[i] {
			swap := (w ^ w>>(shift&63)) & switches[i][j]
			s[i][j] = w ^ swap ^ swap<<(shift&63)
		}
	}
}
