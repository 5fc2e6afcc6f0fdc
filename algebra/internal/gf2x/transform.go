package gf2x

import (
	"math/bits"

	"gfrepl/algebra/internal/simd"
)

// Long products go through the additive FFT of Lin, Chung and Han. An operand
// is cut into 32-bit digits, read as elements of GF(2^64) so that a product of
// two is never reduced, and evaluated on the span of a Cantor basis.

// lanes is how many quarters of a transform run side by side in a vector.
const lanes = 4

// A Transform evaluates and interpolates on 2^logSize points. It keeps working
// space, so it is not safe for concurrent use.
type Transform struct {
	logSize  int
	basis    [64]uint64 // basis[0] = 1 and basis[i]² + basis[i] = basis[i-1]
	twiddles []uint64   // twiddles[b] is the sum of basis[i+1] over the bits i of b
	spare    []uint64
}

// NewTransform prepares for products of this many words.
func NewTransform(words int) *Transform {
	const traceOne = 1 << 61
	logSize := bits.Len(uint(max(2*words, 4*lanes) - 1))
	size := 1 << logSize
	t := &Transform{logSize: logSize, twiddles: make([]uint64, size/lanes/2), spare: make([]uint64, size)}
	t.basis[63] = traceOne
	for i := 63; i > 0; i-- {
		t.basis[i-1] = fieldProduct(t.basis[i], t.basis[i]) ^ t.basis[i]
	}
	for b := 1; b < len(t.twiddles); b++ {
		t.twiddles[b] = t.twiddles[b&(b-1)] ^ t.basis[bits.TrailingZeros(uint(b))+1]
	}
	return t
}

// mulByTransform sets dst to a·b, for len(a) >= len(b). It takes a in pieces
// when that allows a smaller transform.
func mulByTransform(dst, a, b []uint64) {
	t := NewTransform(2 * len(b))
	values, piece := make([]uint64, t.Words()), make([]uint64, t.Words())
	t.Forward(values, b)
	clear(dst)
	step := len(values)/2 - len(b)
	for at := 0; at < len(a); at += step {
		part := a[at:min(at+step, len(a))]
		t.Forward(piece, part)
		t.Mul(piece, values)
		t.Backward(dst[at:at+len(part)+len(b)], piece)
	}
}

// TransformFrom returns the words of a factor from which a Transform is the quickest way to one product.
func TransformFrom() int {
	_, words := thresholds()
	return words
}

// Words returns the length of the values of a polynomial.
func (t *Transform) Words() int { return len(t.spare) }

// Mul multiplies values by others. Sums of values are taken by XOR.
func (t *Transform) Mul(values, others []uint64) { pointwise(values[:t.Words()], others[:t.Words()]) }

// Forward sets values to those of a, with the four quarters interleaved.
func (t *Transform) Forward(values, a []uint64) {
	v := t.spare
	for i, word := range a {
		v[2*i], v[2*i+1] = word&(1<<32-1), word>>32
	}
	clear(v[2*len(a):])
	logUsed := bits.Len(uint(max(2*len(a)-1, 0)))
	toNovelBasis(v[:1<<logUsed], 1, logUsed)
	quarter := len(v) / lanes
	forward(v, 2*quarter, t.twiddles[:1], &[lanes]uint64{})
	forward(v, quarter, t.twiddles[:2], &[lanes]uint64{})
	for i := range quarter {
		*(*[lanes]uint64)(values[lanes*i:]) = [lanes]uint64{v[i], v[quarter+i], v[2*quarter+i], v[3*quarter+i]}
	}
	for layer := range t.logSize - 2 {
		forward(values, len(v)>>(layer+1), t.twiddles[:1<<layer], t.offsets(layer))
	}
}

// Backward adds to dst the polynomial with these values, which it overwrites.
func (t *Transform) Backward(dst, values []uint64) {
	v := t.spare
	for layer := t.logSize - 3; layer >= 0; layer-- {
		backward(values, len(v)>>(layer+1), t.twiddles[:1<<layer], t.offsets(layer))
	}
	quarter := len(v) / lanes
	for i := range quarter {
		group := (*[lanes]uint64)(values[lanes*i:])
		v[i], v[quarter+i], v[2*quarter+i], v[3*quarter+i] = group[0], group[1], group[2], group[3]
	}
	backward(v, quarter, t.twiddles[:2], &[lanes]uint64{})
	backward(v, 2*quarter, t.twiddles[:1], &[lanes]uint64{})
	fromNovelBasis(v, 1, t.logSize)
	var carry uint64
	for i := range dst {
		dst[i] ^= carry ^ v[2*i] ^ v[2*i+1]<<32
		carry = v[2*i+1] >> 32
	}
}

// offsets returns each quarter's first twiddle, when it has 2^layer blocks.
func (t *Transform) offsets(layer int) *[lanes]uint64 {
	return &[lanes]uint64{0, t.basis[layer+1], t.basis[layer+2], t.basis[layer+1] ^ t.basis[layer+2]}
}

// toNovelBasis rewrites each polynomial of 2^k coefficients in v, a coefficient
// being unit words, in the basis of products of subspace polynomials. For m a
// power of 2 the m-th of those is y = x^(2^m) + x, so it expands in powers of y
// and then treats x and y alike.
func toNovelBasis(v []uint64, unit, k int) {
	if k < 2 {
		return
	}
	m := 1 << (bits.Len(uint(k-1)) - 1)
	for i := k - 1; i >= m; i-- {
		// Divide by y^(2^(i-m)) = x^half + x^low.
		half, low := unit<<i, unit<<(i-m)
		addRuns(v, 2*half, half, 2*half-low, low)
		addRuns(v, 2*half, low, half, half-low)
	}
	toNovelBasis(v, unit<<m, k-m)
	toNovelBasis(v, unit, m)
}

// fromNovelBasis undoes toNovelBasis.
func fromNovelBasis(v []uint64, unit, k int) {
	if k < 2 {
		return
	}
	m := 1 << (bits.Len(uint(k-1)) - 1)
	fromNovelBasis(v, unit, m)
	fromNovelBasis(v, unit<<m, k-m)
	for i := m; i < k; i++ {
		half, low := unit<<i, unit<<(i-m)
		addRuns(v, 2*half, low, half, half-low)
		addRuns(v, 2*half, half, 2*half-low, low)
	}
}

// addRuns adds n words at from to those at to, within each block of v.
func addRuns(v []uint64, block, to, from, n int) {
	const shortestVector = 8
	if n >= shortestVector {
		for at := 0; at < len(v); at += block {
			simd.Xor(v[at+to:], v[at+from:][:n])
		}
		return
	}
	for at := 0; at < len(v); at += block {
		for i := at; i < at+n; i++ {
			v[to+i] ^= v[from+i]
		}
	}
}
