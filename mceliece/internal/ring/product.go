package ring

import (
	"math/bits"
	"unsafe"
)

// A Multiplier has the room for the products of one goroutine.
type Multiplier struct {
	Ring
	whole, scratch []uint64
}

// stackWords is the length of the longest element whose multiplier is not allocated: that of HQC-1.
const stackWords = 288

// Multiplier returns a new one.
func (r Ring) Multiplier() Multiplier {
	return r.multiplier(make([]uint64, 6*stackWords+3)) // once inlined, the room can lie on the caller's stack
}

func (r Ring) multiplier(room []uint64) Multiplier {
	if r.words > stackWords {
		room = make([]uint64, 6*r.words+3)
	}
	room = room[-uintptr(unsafe.Pointer(&room[0]))%32/8:] // so that no vector straddles two cache lines
	return Multiplier{r, room[:2*r.words], room[2*r.words:]}
}

// AddProduct adds a·b to sum, which may be either of them.
func (m Multiplier) AddProduct(sum, a, b Element) {
	karatsuba(m.whole, a, b, m.scratch)
	m.addWrapped(sum)
}

// Product returns a·b.
func (m Multiplier) Product(a, b Element) Element {
	product := m.Zero()
	m.AddProduct(product, a, b)
	return product
}

// addWrapped adds the whole product to sum, with x^n = 1.
func (m Multiplier) addWrapped(sum Element) {
	last, shift := m.n/64, uint(m.n%64)
	low, high, higher := m.whole[:last+1], m.whole[last:][:last+1], m.whole[last+1:][:last+1]
	for i := range sum[:last+1] {
		sum[i] ^= low[i] ^ high[i]>>shift ^ higher[i]<<1<<(63-shift)
	}
	m.trim(sum)
}

// karatsuba sets out to a·b, by (a0 + a1·X)(b0 + b1·X) = L + (L + H + (a0 + a1)(b0 + b1))·X + H·X²,
// where L = a0·b0 and H = a1·b1. scratch is four times as long as a.
func karatsuba(out, a, b, scratch []uint64) {
	n, half := len(a), len(a)/2
	if n <= largestBlock {
		mulBlock(out, a, b)
		return
	}
	sums, middle, rest := scratch[:n], scratch[n:2*n], scratch[2*n:]
	addHalves(sums, a, b)
	karatsuba(out[:n], a[:half], b[:half], rest)
	karatsuba(out[n:], a[half:], b[half:], rest)
	karatsuba(middle, sums[:half], sums[half:], rest)
	addMiddle(out, middle)
}

// Inverse returns 1/a, if n is a prime modulo which 2 is primitive and a has odd weight below n. The units
// then have order 2^(n-1) - 1, so it is the square of a^(2^(n-2) - 1). Itoh and Tsujii's chain
// reaches that through the powers f(k) = a^(2^k - 1), by f(j + k) = f(j)^(2^k)·f(k).
func (m Multiplier) Inverse(a Element) Element {
	power, k, unpacked := a, 1, make([]byte, 2*m.n+64)
	for bit := bits.Len(uint(m.n-2)) - 2; bit >= 0; bit-- {
		power, k = m.Product(m.frobenius(power, k, unpacked), power), 2*k
		if (m.n-2)>>bit&1 == 1 {
			power, k = m.Product(m.square(power), a), k+1
		}
	}
	return m.square(power)
}

func (m Multiplier) square(a Element) Element {
	for i, w := range a {
		m.whole[2*i], m.whole[2*i+1] = spaced(uint32(w)), spaced(uint32(w>>32))
	}
	square := m.Zero()
	m.addWrapped(square)
	return square
}

// spaced moves bit i to bit 2i.
func spaced(half uint32) uint64 {
	w := uint64(half)
	w = (w | w<<16) & 0x0000ffff0000ffff
	w = (w | w<<8) & 0x00ff00ff00ff00ff
	w = (w | w<<4) & 0x0f0f0f0f0f0f0f0f
	w = (w | w<<2) & 0x3333333333333333
	return (w | w<<1) & 0x5555555555555555
}

// frobenius returns a^(2^k), whose bit i is bit i/2^k mod n of a. unpacked is room for
// a twice over, a bit to a byte, so that a sum of two indices needs no reduction.
func (m Multiplier) frobenius(a Element, k int, unpacked []byte) Element {
	const fewSquarings = 6 // are quicker than moving every bit
	if k <= fewSquarings {
		for range k {
			a = m.square(a)
		}
		return a
	}
	step := 1
	for halving := (m.n + 1) / 2; k > 0; k, halving = k/2, halving*halving%m.n {
		if k%2 == 1 {
			step = step * halving % m.n
		}
	}
	unpackBits(unpacked, a[:m.n/64+1])
	copy(unpacked[m.n:], unpacked[:m.n])
	var offsets [64]int32
	for i := range offsets {
		offsets[i] = int32(i * step % m.n)
	}
	power, stride := m.Zero(), 64*step%m.n
	for i, start := 0, 0; i <= m.n/64; i++ {
		power[i] = pick(unpacked[start:], &offsets)
		if start += stride; start >= m.n {
			start -= m.n
		}
	}
	m.trim(power)
	return power
}
