package modp

import (
	"math/big"
	"math/bits"
	"slices"
)

// extraRows is the rows that longCRT adds to those of the primes: e, and two of q.
const extraRows = 3

// longCRT finds X mod p from the residues of X, without X itself. With M the product of
// the primes P_k, and y_k = X/(M/P_k) mod P_k, this is the explicit remainder theorem:
//
//	X = Σ y_k·(M/P_k) - e·M, where e = floor(Σ y_k/P_k).
//
// Taking each M/P_k and -M modulo p makes that a sum S of some 35 bits more than p,
// from which q·p is taken. Both e and q are found in fixed point, with two digits of
// fraction: e exactly, as X < M/2, and q at most 1 too small.
type longCRT struct {
	cofactors []uint32 // the weights of 1/(M/P_k) mod P_k
	// These are weights for sumDigits: of 1/P_k, rounded up; of the terms of S over
	// p, rounded down; and of the terms of S - q·p, modulo a power of the radix.
	overflow, quotient, rest []uint32

	scales      []uint32
	terms, sums []uint32 // working space, in rows of tile values
}

func newLongCRT(b *basis, p *big.Int) *longCRT {
	count, digitBits := len(b.transforms), b.digitBits
	digits := p.BitLen()/int(digitBits) + 1 // enough for 2p
	c := &longCRT{
		overflow: make([]uint32, 3*count), quotient: make([]uint32, 4*(count+1)), rest: make([]uint32, digits*(count+extraRows)),
		scales: make([]uint32, count), terms: make([]uint32, (count+extraRows)*tile),
		sums: make([]uint32, (4+b.width/int(digitBits)+4)*tile),
	}
	product, term, spare, rest := big.NewInt(1), new(big.Int), new(big.Int), new(big.Int)
	setTerm := func(k int) {
		spare.DivMod(term, p, rest)
		putDigits(c.rest[k:], count+extraRows, rest, digitBits)
		spare.QuoRem(term.Lsh(rest, 2*digitBits), p, rest)
		putDigits(c.quotient[k:], count+1, spare, digitBits)
	}
	for _, t := range b.transforms {
		product.Mul(product, term.SetUint64(uint64(t.p)))
	}
	for k, t := range b.transforms {
		putDigits(c.overflow[k:], count, term.SetUint64(1<<(2*digitBits)/uint64(t.p)+1), digitBits)
		prime := big.NewInt(int64(t.p))
		term.QuoRem(product, prime, rest)
		spare.QuoRem(term, prime, rest)
		c.cofactors = append(c.cofactors, t.power(t.weight(uint32(rest.Uint64())), t.p-2))
		setTerm(k)
	}
	term.Neg(product)
	setTerm(count)
	term.Sub(term.Lsh(big.NewInt(1), uint(digits)*digitBits), p)
	putDigits(c.rest[count+1:], count+extraRows, term, digitBits)
	putDigits(c.rest[count+2:], count+extraRows, term.Lsh(term, digitBits), digitBits)
	return c
}

// putDigits writes the lowest digits of n to every step-th place of weights.
func putDigits(weights []uint32, step int, n *big.Int, digitBits uint) {
	words := n.Bits()
	for at, bit := 0, uint(0); at < len(weights) && int(bit/bits.UintSize) < len(words); at, bit = at+step, bit+digitBits {
		i, shift := int(bit/bits.UintSize), bit%bits.UintSize
		digit := words[i] >> shift
		if i+1 < len(words) {
			digit |= words[i+1] << (bits.UintSize - shift)
		}
		weights[at] = uint32(digit) & (1<<digitBits - 1)
	}
}

func (c *longCRT) join(b *basis, coeffs []uint64, rows []uint32, stride, n, leaves int) {
	count, limbs := len(b.transforms), len(b.p)
	for k := range count {
		c.scales[k] = b.transforms[k].rescaled(c.cofactors[k], leaves)
	}
	fixed, digits := c.sums[:4*tile], c.sums[4*tile:]
	for at := 0; at < n; at += tile {
		part := coeffs[at*limbs : min(at+tile, n)*limbs]
		whole := wholeLanes(len(part) / limbs)
		for k := range count {
			sumRows(c.terms[k*tile:][:whole], rows[k*stride+at:], 0, c.scales[k:k+1], b.transforms[k].modulus)
		}
		sumDigits(fixed, c.terms, c.overflow, whole, count, b.digitBits)
		copy(c.terms[count*tile:], fixed[2*tile:3*tile])
		sumDigits(fixed, c.terms, c.quotient, whole, count+1, b.digitBits)
		copy(c.terms[(count+1)*tile:], fixed[2*tile:])
		sumDigits(digits, c.terms, c.rest, whole, count+extraRows, b.digitBits)
		b.packDigits(part, digits)
	}
}

// packDigits reduces and packs numbers below 2p, from rows of digits that rows of zeros follow.
func (b *basis) packDigits(coeffs []uint64, digits []uint32) {
	limbs, digitBits := len(b.p), int(b.digitBits)
	for limb := range limbs {
		packLimb(coeffs[limb:], limbs, digits[64*limb/digitBits*tile:], uint(64*limb%digitBits), b.digitBits)
	}
	above, shift := digits[64*limbs/digitBits*tile:], 64*limbs%digitBits
	for i, at := 0, 0; at < len(coeffs); i, at = i+1, at+limbs {
		x, overflows := coeffs[at:at+limbs], above[i]>>shift != 0
		if overflows || x[limbs-1] >= b.p[limbs-1] && !isBelow(x, b.p) {
			var borrow uint64
			for k, limb := range b.p {
				x[k], borrow = bits.Sub64(x[k], limb, borrow)
			}
		}
	}
}

// packLimb makes every step-th word of dst from four digits, which have at least 22 bits.
func packLimb(dst []uint64, step int, digits []uint32, shift, digitBits uint) {
	rows := (*[4 * tile]uint32)(digits)
	second, third, fourth := uint64(1)<<(digitBits-shift), uint64(1)<<(2*digitBits-shift), uint64(1)<<(3*digitBits-shift)
	for i, at := 0, uint(0); i < tile && at < uint(len(dst)); i, at = i+1, at+uint(step) {
		dst[at] = uint64(rows[i]>>(shift&31)) | uint64(rows[tile+i])*second | uint64(rows[2*tile+i])*third | uint64(rows[3*tile+i])*fourth
	}
}

func isBelow(x, y []uint64) bool {
	for i, limb := range slices.Backward(x) {
		if limb != y[i] {
			return limb < y[i]
		}
	}
	return false
}
