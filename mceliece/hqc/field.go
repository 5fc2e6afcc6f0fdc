package hqc

import "encoding/binary"

// A gf256 is GF(256) with a modulus and a primitive element. It multiplies eight bytes at a time, with no table.
type gf256 struct {
	modulus uint64 // less z^8
	alpha   byte
}

func (p Parameters) field() gf256 {
	if p.version == Version50 {
		return gf256{0x1d, 2}
	}
	return gf256{0x1b, 3}
}

// A row is a polynomial or a list of field elements. It has room for the 59 coefficients of the longest generator.
type row [64]byte

const eachByte = 0x0101010101010101

func (r *row) word(i int) uint64       { return binary.LittleEndian.Uint64(r[i:]) }
func (r *row) setWord(i int, w uint64) { binary.LittleEndian.PutUint64(r[i:], w) }

// shifted returns the polynomial times y.
func (r *row) shifted() (up row) {
	copy(up[1:], r[:])
	return up
}

// A factor is eight field elements, each times 1, z, ..., z^7.
type factor [8]uint64

func (f gf256) factor(a uint64) (multiples factor) {
	for b := range multiples {
		multiples[b] = a
		a = a&(0x7f*eachByte)<<1 ^ a>>7&eachByte*f.modulus
	}
	return multiples
}

// times multiplies byte by byte.
func (m *factor) times(a uint64) uint64 {
	return a&eachByte*0xff&m[0] ^ a>>1&eachByte*0xff&m[1] ^ a>>2&eachByte*0xff&m[2] ^ a>>3&eachByte*0xff&m[3] ^
		a>>4&eachByte*0xff&m[4] ^ a>>5&eachByte*0xff&m[5] ^ a>>6&eachByte*0xff&m[6] ^ a>>7&eachByte*0xff&m[7]
}

func (f gf256) mul(a, b uint64) uint64 {
	multiples := f.factor(a)
	return multiples.times(b)
}

// invert returns a^254, byte by byte.
func (f gf256) invert(a uint64) uint64 {
	power, multiples := a, f.factor(a)
	for range 6 {
		power = multiples.times(f.mul(power, power))
	}
	return f.mul(power, power)
}

// The operations on rows cover at least the first count entries.

func (f gf256) addScaled(sum, a *row, scalar byte, count int) {
	multiples := f.factor(uint64(scalar) * eachByte)
	for i := 0; i < count; i += 8 {
		sum.setWord(i, sum.word(i)^multiples.times(a.word(i)))
	}
}

// dot needs one of the rows to be 0 from count on.
func (f gf256) dot(a, b *row, count int) byte {
	var sum uint64
	for i := 0; i < count; i += 8 {
		sum ^= f.mul(a.word(i), b.word(i))
	}
	sum ^= sum >> 32
	sum ^= sum >> 16
	return byte(sum ^ sum>>8)
}

// evaluate returns the values of a polynomial at the points, by Horner's rule.
func (f gf256) evaluate(coefficients []byte, points *row, count int) (values row) {
	var multiples [len(row{}) / 8]factor
	for i := 0; i < count; i += 8 {
		multiples[i/8] = f.factor(points.word(i))
	}
	for j := len(coefficients) - 1; j >= 0; j-- {
		for i := 0; i < count; i += 8 {
			values.setWord(i, multiples[i/8].times(values.word(i))^uint64(coefficients[j])*eachByte)
		}
	}
	return values
}

// powers returns first·ratio^i for i below count.
func (f gf256) powers(first, ratio byte, count int) (list row) {
	multiples, power := f.factor(uint64(ratio)), uint64(first)
	for i := range count {
		list[i], power = byte(power), multiples.times(power)
	}
	return list
}
