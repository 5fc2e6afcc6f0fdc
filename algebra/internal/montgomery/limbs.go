package montgomery

import (
	"math/big"
	"math/bits"
	"slices"
)

const wordsPerLimb = 64 / bits.UintSize

// Load sets n to the number with these limbs, and returns it.
func Load(n *big.Int, limbs []uint64) *big.Int {
	words, count := n.Bits(), len(limbs)*wordsPerLimb
	if cap(words) < count {
		words = make([]big.Word, count)
	}
	words = words[:count]
	for i := range words {
		words[i] = big.Word(limbs[i/wordsPerLimb] >> (i % wordsPerLimb * bits.UintSize))
	}
	return n.SetBits(words)
}

// loaded is Load into a new number. A short one takes one allocation.
func loaded(limbs []uint64) *big.Int {
	type short struct {
		n     big.Int
		words [2 * wordsPerLimb]big.Word
	}
	if len(limbs) > 2 {
		return Load(new(big.Int), limbs)
	}
	both := new(short)
	return Load(both.n.SetBits(both.words[:0]), limbs)
}

// Store writes |n| into limbs, which is long enough, and returns it.
func Store(limbs []uint64, n *big.Int) []uint64 {
	clear(limbs)
	for i, word := range n.Bits() {
		limbs[i/wordsPerLimb] |= uint64(word) << (i % wordsPerLimb * bits.UintSize)
	}
	return limbs
}

// add sets z to the low limbs of x + y, and returns the carry.
func add(z, x, y []uint64) (carry uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

// sub sets z to the low limbs of x - y, and returns the borrow.
func sub(z, x, y []uint64) (borrow uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}

// increase adds a word to z, where the sum fits.
func increase(z []uint64, word uint64) {
	for i := 0; word != 0; i++ {
		z[i], word = bits.Add64(z[i], word, 0)
	}
}

// less compares numbers of one length.
func less(x, y []uint64) bool {
	for i, limb := range slices.Backward(x) {
		if limb != y[i] {
			return limb < y[i]
		}
	}
	return false
}

// addMulPortable adds x·y to the len(x) limbs of z, and returns the carry.
func addMulPortable(z, x []uint64, y uint64) (carry uint64) {
	z = z[:len(x)]
	for i, limb := range x {
		hi, lo := bits.Mul64(limb, y)
		lo, c := bits.Add64(lo, z[i], 0)
		hi, _ = bits.Add64(hi, 0, c)
		z[i], c = bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, c)
	}
	return carry
}

// productPortable sets z to x·y plus the first len(x) limbs of z. Neither is empty.
func productPortable(z, x, y []uint64) {
	for i, limb := range y {
		z[i+len(x)] = addMulPortable(z[i:], x, limb)
	}
}

// cancelPortable adds to wide the multiple of p that leaves only its top n
// limbs nonzero, and returns the carry.
func (m *Modulus) cancelPortable(wide []uint64) (carry uint64) {
	for i := range len(wide) - m.n {
		top := addMulPortable(wide[i:], m.p, wide[i]*m.constants[0])
		wide[i+m.n], carry = bits.Add64(wide[i+m.n], top, carry)
	}
	return carry
}

// dotPortable is Dot for operands of xLen and yLen limbs, with its steps in limbs and y's first operand at yAt.
func dotPortable(wide, x, y []uint64, yAt, xLen, yLen, count, xStep, yStep int) {
	for i := range count {
		for j, limb := range y[yAt+i*yStep:][:yLen] {
			increase(wide[j+xLen:], addMulPortable(wide[j:], x[i*xStep:][:xLen], limb))
		}
	}
}
