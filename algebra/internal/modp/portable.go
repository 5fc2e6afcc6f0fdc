package modp

// The kernels' contracts are stated on their portable versions.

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

// mulLeavesPortable sets dst to a·b/2^32, or adds that to it, leaf by leaf: for
// each twiddle w, one modulo x^leaf - w and one modulo x^leaf + w. Values are
// below 4p in a and b, and below 2p in dst, which may be either of them.
func mulLeavesPortable(dst, a, b []uint32, twiddles []factor, m modulus, add bool) {
	p := m.p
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
			product := below(m.shrink(sum), 2*p)
			if add {
				product = below(product+dst[block*leaf+i], 2*p)
			}
			dst[block*leaf+i] = product
		}
	}
}

// sumRowsPortable sets dst, a multiple of lanes long, to the sum of weights[k]
// times the row at rows[k·stride], over 2^32 and reduced. dst may be one of the
// rows. The sums must be below 3p·2^32, and below p·2^32 if p > 2^30.
func sumRowsPortable(dst, rows []uint32, stride int, weights []uint32, m modulus) {
	for at := 0; at < len(dst); at += lanes {
		var sums [lanes]uint64
		addRows(&sums, rows[at:], stride, weights)
		for i, sum := range sums {
			dst[at+i] = below(below(m.shrink(sum), 2*m.p), m.p)
		}
	}
}

func addRows(sums *[lanes]uint64, rows []uint32, stride int, weights []uint32) {
	for k, weight := range weights {
		for i, x := range (*[lanes]uint32)(rows[k*stride:]) {
			sums[i] += uint64(weight) * uint64(x)
		}
	}
}

// sumDigitsPortable multiplies terms rows of tile values by as many long numbers,
// and adds up, for the first n of the values, a multiple of lanes. weights holds
// each number's lowest digit, then each one's next, and so on; a digit has so many
// bits. Each digit of the sums goes to its own row of dst.
func sumDigitsPortable(dst, rows, weights []uint32, n, terms int, bits uint) {
	for at := 0; at < n; at += lanes {
		var sums [lanes]uint64
		for digit := range len(weights) / terms {
			addRows(&sums, rows[at:], tile, weights[digit*terms:][:terms])
			for i, sum := range sums {
				dst[digit*tile+at+i], sums[i] = uint32(sum)&(1<<bits-1), sum>>bits
			}
		}
	}
}
