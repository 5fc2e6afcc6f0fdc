package classic

import (
	"math/bits"

	"gfrepl/mceliece/classic/internal/kernel"
	"gfrepl/mceliece/internal/ct"
)

// sortInterleaved sorts each of the 2^depth lists that lie interleaved in x,
// with Batcher's bitonic network. The length of x is a power of two.
func sortInterleaved[T int32 | int64](x []T, depth int) {
	step := 1 << depth
	for run := 2 * step; run <= len(x); run *= 2 {
		// Mirrored pairs of two sorted halves give two bitonic halves, which halving distances sort.
		kernel.Exchange(x, run-step)
		for distance := run / 4; distance >= step; distance /= 2 {
			kernel.Exchange(x, distance)
		}
	}
}

// A router finds the control bits of a Beneš network by the method of Nassimi
// and Sahni, in Bernstein's formulas. The networks at one depth of the
// recursion are routed together: entry j of network k is at j·2^depth + k,
// which is also the order in which the standard stores their bits.
type router struct {
	pi      []int32
	depth   int
	control []byte
}

// controlBits returns the standard's bits for a permutation of 2^w > 2 things.
func controlBits(pi []int32) []byte {
	w := bits.Len(uint(len(pi))) - 1
	r := router{pi: pi, control: make([]byte, ((2*w-1)*len(pi)/2+7)/8)}
	for ; r.depth < w-1; r.depth++ {
		r.routeOuterLayers(2*w - 2 - r.depth)
	}
	r.storeLayer(w-1, r.pi)
	return r.control
}

// over returns f∘g⁻¹ for each network, by sorting the pairs (g, f).
func (r *router) over(f, g []int32) []int32 {
	pairs := make([]int32, len(f)) // values are below q <= 2^13, so a pair fits with no sign
	for i := range pairs {
		pairs[i] = g[i]<<16 | f[i]
	}
	sortInterleaved(pairs, r.depth)
	for i := range pairs {
		pairs[i] &= 1<<16 - 1
	}
	return pairs
}

// flipped returns x ↦ f(x⊕1)⊕out.
func (r *router) flipped(f []int32, out int32) []int32 {
	g := make([]int32, len(f))
	for i := range g {
		g[i] = f[i^1<<r.depth] ^ out
	}
	return g
}

func (r *router) identity() []int32 {
	f := make([]int32, len(r.pi))
	for i := range f {
		f[i] = int32(i >> r.depth)
	}
	return f
}

// cycleMinima returns the least member of each cycle of σ(x) = π(π⁻¹(x⊕1)⊕1),
// by pointer doubling. Every power p of σ has the inverse x ↦ p(x⊕1)⊕1.
func (r *router) cycleMinima() []int32 {
	least, power := r.identity(), r.flipped(r.over(r.flipped(r.pi, 0), r.pi), 0)
	// Cycles come in pairs of one length, so none has more than half the points.
	longest := len(r.pi) >> r.depth / 2
	for reach := 1; reach < longest; reach *= 2 {
		inverse := r.flipped(power, 1)
		for i, ahead := range r.over(least, inverse) {
			least[i] = ct.Select(ct.Less(int(ahead), int(least[i])), ahead, least[i])
		}
		if 2*reach < longest {
			power = r.over(power, inverse)
		}
	}
	return least
}

// routeOuterLayers sets the first and last layers, Φ and Λ, and leaves in pi
// the two halves of Φ∘π∘Λ for the next depth.
func (r *router) routeOuterLayers(lastLayer int) {
	step := 1 << r.depth
	least, first := r.cycleMinima(), r.identity()
	r.storeLayer(r.depth, least)
	for i := range first {
		first[i] ^= least[i&^step] & 1
	}
	middle := r.over(first, r.over(r.identity(), r.pi))
	r.storeLayer(lastLayer, middle)
	for i := range middle {
		if i&step == 0 {
			a, b := ct.Swap(ct.Bit(uint64(middle[i]), 0), middle[i], middle[i+step])
			middle[i], middle[i+step] = a>>1, b>>1
		}
	}
	r.pi = middle
}

// storeLayer takes a layer's bits from the parities of f at even arguments.
func (r *router) storeLayer(layer int, f []int32) {
	at := layer * len(f) / 2
	for i, x := range f {
		if i>>r.depth&1 == 0 {
			r.control[at/8] |= byte(x&1) << (at % 8)
			at++
		}
	}
}

// A network is a Beneš network on bits, as a list of layers.
type network []layer

// A layer exchanges bits x and x+stride wherever bit x of switches is set.
type layer struct {
	stride   int
	switches bitString
}

func newNetwork(control []byte, w int) network {
	net := make(network, 2*w-1)
	at := 0
	for l := range net {
		stride, switches := 1<<min(l, 2*w-2-l), newBitString(1<<w)
		for x := 0; x < 1<<w; x = (x + 1 + stride) &^ stride {
			*switches.word(x / 64) |= uint64(control[at/8]>>(at%8)&1) << (x % 64)
			at++
		}
		net[l] = layer{stride, switches}
	}
	return net
}

// permute moves bit π(i) of s to position i.
func (net network) permute(s bitString) {
	for _, l := range net {
		l.apply(s)
	}
}

// unpermute undoes permute.
func (net network) unpermute(s bitString) {
	for i := range net {
		net[len(net)-1-i].apply(s)
	}
}

// apply makes delta swaps: bits that differ, and whose switch is set, are both flipped.
func (l layer) apply(s bitString) {
	if shift := l.stride & 63; shift != 0 {
		kernel.SwapBits(s, l.switches, shift)
		return
	}
	apart := l.stride / 64
	for i := 0; i < s.words(); i = (i + 1 + apart) &^ apart {
		low, high := s.word(i), s.word(i+apart)
		swap := (*low ^ *high) & *l.switches.word(i)
		*low ^= swap
		*high ^= swap
	}
}
