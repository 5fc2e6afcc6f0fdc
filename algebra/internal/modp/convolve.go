package modp

import (
	"math"
	"math/big"
	"math/bits"
	"unsafe"
)

// mostValues bounds the values of a spectrum, and so the time of one call.
const mostValues = 1 << 24

// A Convolver multiplies polynomials over GF(p). It multiplies them over the
// integers, modulo enough primes of 30 bits. It keeps tables and working space,
// so it is not safe for concurrent use.
//
// Coefficients are packed into words at width bits each: 8, 16, 32 or a multiple of 64.
type Convolver struct {
	p          *big.Int
	width      int
	transforms []transform
	reach      []float64      // log2 of the product of the primes up to each
	bases      map[int]*basis // by the number of primes
	own        *basis         // of p alone, if it has been used
}

// NewConvolver returns a Convolver with no tables yet.
func NewConvolver(p *big.Int, width int) *Convolver {
	return &Convolver{p: p, width: width, bases: map[int]*basis{}}
}

// Longest returns the most coefficients that a Plan may have, modulo a prime of so many bits.
func Longest(primeBits int) int {
	const termBits, leastPrimeBits = 26, 29
	if primeBits <= 3 { // 2^24 terms of 6·6 fit one prime
		return mostValues
	}
	return mostValues >> bits.Len(uint((2*primeBits+termBits)/leastPrimeBits))
}

// basisFor returns primes that hold a sum of this many products, and have transforms of this size.
func (c *Convolver) basisFor(terms, size int) *basis {
	largest := float64(c.p.BitLen())
	if c.width <= 64 {
		p := c.p.Uint64()
		if p < 1<<30 && (p-1)%uint64(size/leaf) == 0 {
			if c.own == nil {
				c.own = c.newBasis([]transform{newTransform(withNonSquare(uint32(p)))})
			}
			return c.own
		}
		largest = math.Log2(float64(p - 1))
	}
	const roundingRoom, signRoom = 1e-6, 1
	needed := 2*largest + math.Log2(float64(terms)) + roundingRoom
	if c.width > 64 {
		needed += signRoom
	}
	count := 1
	for ; c.reachOf(count) < needed; count++ {
	}
	if c.bases[count] == nil {
		c.bases[count] = c.newBasis(c.transforms[:count])
	}
	return c.bases[count]
}

// reachOf returns log2 of the product of the first count primes, asked for in order.
func (c *Convolver) reachOf(count int) float64 {
	if i := count - 1; i == len(c.transforms) {
		var prime transformPrime
		if known := knownPrimes(); i < len(known) {
			prime = known[i]
		} else {
			prime = nextPrime(c.transforms[i-1].p)
		}
		c.transforms, c.reach = append(c.transforms, newTransform(prime)), append(c.reach, math.Log2(float64(prime.p)))
		if i > 0 {
			c.reach[i] += c.reach[i-1]
		}
	}
	return c.reach[count-1]
}

// A Plan is a way to multiply polynomials modulo x^Size - 1. A spectrum is Words
// words, which hold a row of values for each prime.
type Plan struct {
	*basis
	size   int
	length int // values that are kept, if a product needs fewer than size
	stride int // from one row to the next; not a power of 2, which caches dislike
}

func sizeFor(n int) int { return max(lanes, 1<<bits.Len(uint(n-1))) }

// Plan prepares for results that have this many coefficients, each a sum of at most
// so many products. It may let them wrap round, at span or later.
func (c *Convolver) Plan(length, span, terms int) Plan {
	size := sizeFor(min(length, span))
	step := max(size/16, 2*lanes)
	if length < size {
		length = min((length+step-1)/step*step, size)
	}
	pl := Plan{c.basisFor(terms, size), size, min(length, size), size + lanes}
	for i := range pl.transforms {
		pl.transforms[i].grow(size)
	}
	return pl
}

// Folded returns a plan that wraps round at n or later. It can use the spectra of
// pl, if that keeps at least 2n - 1 coefficients.
func (pl Plan) Folded(n int) Plan {
	pl.size = sizeFor(n)
	pl.length = pl.size
	return pl
}

// Size returns the most coefficients of a factor.
func (pl Plan) Size() int { return pl.size }

// Words returns the length of a spectrum.
func (pl Plan) Words() int { return len(pl.transforms) * pl.stride / 2 }

func view[T Residue](words []uint64) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), len(words)*int(8/unsafe.Sizeof(T(0))))
}

// Forward fills spectrum from the n packed coefficients.
func (pl Plan) Forward(spectrum, coeffs []uint64, n int) {
	rows, used := view[uint32](spectrum), sizeFor(max(n, 1))
	pl.split(rows, pl.stride, coeffs, n)
	for i := range pl.transforms {
		row := rows[i*pl.stride:][:pl.size]
		clear(row[n:used])
		pl.transforms[i].evaluate(row, 0, used, pl.length)
	}
}

// Mul sets dst to the product of two spectra from Forward, or adds that product to
// it. dst may be a or b.
func (pl Plan) Mul(dst, a, b []uint64, add bool) {
	to, x, y := view[uint32](dst[:pl.Words()]), view[uint32](a[:pl.Words()]), view[uint32](b[:pl.Words()])
	for i := range pl.transforms {
		t, at := &pl.transforms[i], i*pl.stride
		mulLeaves(to[at:], x[at:], y[at:], t.twiddles[:pl.length/lanes], t.modulus, add)
	}
}

// Backward packs into coeffs coefficients lo to hi-1 of a sum of products, which it overwrites.
func (pl Plan) Backward(coeffs, sum []uint64, lo, hi int) {
	rows := view[uint32](sum)
	for i := range pl.transforms {
		row := rows[i*pl.stride:][:pl.size]
		clear(row[pl.length:])
		pl.transforms[i].interpolate(row, 0, pl.length)
	}
	pl.join(coeffs, rows[lo:], pl.stride, hi-lo, pl.size/leaf)
}
