package modp

// leaf is where the number-theoretic transform stops: at residues modulo
// x^leaf - w, which fill a vector and are multiplied directly.
const leaf = 8

// transform multiplies polynomials modulo x^n - 1 and a prime between 2^29 and
// 2^30 that is 1 mod 2^rootBits. As in Harvey's method, values are reduced only
// as far as 2p or 4p.
type transform struct {
	p, nonSquare uint32
	// twiddles[b] is a root of unity to the power of b with its bits reversed.
	// One table serves every length.
	twiddles, inverses []factor
}

const rootBits = 23

func power(base, exponent, p uint32) uint32 {
	result, square := uint64(1), uint64(base)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			result = result * square % uint64(p)
		}
		square = square * square % uint64(p)
	}
	return uint32(result)
}

// grow extends the tables to serve length n.
func (t *transform) grow(n int) {
	p := t.p
	if t.twiddles == nil {
		t.twiddles, t.inverses = []factor{newFactor(1, p)}, []factor{newFactor(1, p)}
	}
	for have := len(t.twiddles); have < n/leaf/2; have *= 2 {
		root := newFactor(power(t.nonSquare, (p-1)/uint32(4*have), p), p)
		for _, known := range t.twiddles[:have] {
			t.twiddles = append(t.twiddles, newFactor(below(root.times(known.w, p), p), p))
		}
		for i := range have { // within an octave, the inverses are the negatives in reverse
			mirror := t.twiddles[2*have-1-i]
			t.inverses = append(t.inverses, factor{p - mirror.w, ^mirror.scaled})
		}
	}
}

// evaluate transforms v in place. Its length is a power of 2, at least 2·leaf.
func (t *transform) evaluate(v []uint32) {
	t.grow(len(v))
	for half := len(v) / 2; half >= leaf; half /= 2 {
		forward(v, half, t.twiddles[:len(v)/half/2], t.p)
	}
}

// multiply replaces a by the coefficients of a·b, given both transformed. The
// result is below 2p, and lacks the factor that scale returns.
func (t *transform) multiply(a, b []uint32) {
	mulLeaves(a, b, t.twiddles[:len(a)/leaf/2], t.p, t.negatedInverse())
	for half := leaf; half < len(a); half *= 2 {
		backward(a, half, t.inverses[:len(a)/half/2], t.p)
	}
}

// scale returns 2^32/(n/leaf) mod p.
func (t *transform) scale(n int) factor {
	return newFactor(uint32((1<<32)/uint64(n/leaf)%uint64(t.p)), t.p)
}

// negatedInverse returns -1/p mod 2^32. It is p - 2, as (p - 1)² ≡ 0.
func (t *transform) negatedInverse() uint32 { return t.p - 2 }

// forwardPortable runs a layer of butterflies on values below 4p. v is one
// block for each twiddle, and a block is two halves of a multiple of leaf values.
func forwardPortable(v []uint32, half int, twiddles []factor, p uint32) {
	for block, twiddle := range twiddles {
		low, high := v[2*block*half:][:half], v[(2*block+1)*half:][:half]
		for i := range low {
			x, y := below(low[i], 2*p), twiddle.times(high[i], p)
			low[i], high[i] = x+y, x-y+2*p
		}
	}
}

// backwardPortable undoes forwardPortable but for a factor of 2, given the
// inverse twiddles. Its values are below 2p.
func backwardPortable(v []uint32, half int, twiddles []factor, p uint32) {
	for block, twiddle := range twiddles {
		low, high := v[2*block*half:][:half], v[(2*block+1)*half:][:half]
		for i := range low {
			x, y := low[i], high[i]
			low[i], high[i] = below(x+y, 2*p), twiddle.times(x-y+2*p, p)
		}
	}
}

// mulLeavesPortable sets a to a·b/2^32, leaf by leaf: for each twiddle w, one
// modulo x^leaf - w and one modulo x^leaf + w. It takes values below 4p and
// gives them below 2p.
func mulLeavesPortable(a, b []uint32, twiddles []factor, p, negatedInverse uint32) {
	for block := range 2 * len(twiddles) {
		xs, ys := a[block*leaf:][:leaf], b[block*leaf:][:leaf]
		var wrapped [2 * leaf]uint32
		var weights [leaf]uint32
		for i, x := range xs {
			wrapped[i], wrapped[leaf+i] = below(twiddles[block/2].times(x, p), p), below(below(x, 2*p), p)
			if weights[i] = below(below(ys[i], 2*p), p); block%2 == 1 {
				wrapped[i] = p - wrapped[i]
			}
		}
		for i := range leaf {
			var sum uint64
			for k, weight := range weights {
				sum += uint64(weight) * uint64(wrapped[leaf+i-k])
			}
			xs[i] = below(uint32((sum+uint64(uint32(sum)*negatedInverse)*uint64(p))>>32), 2*p)
		}
	}
}

// subScalePortable sets dst to (dst - src)·c, below p, from values below 2p.
// The length is a multiple of leaf.
func subScalePortable(dst, src []uint32, c factor, p uint32) {
	for i, x := range src {
		dst[i] = below(c.times(dst[i]-x+2*p, p), p)
	}
}
