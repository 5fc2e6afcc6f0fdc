// Package modp is arithmetic on vectors and polynomials modulo an odd prime
// below 2^64. The inner loops have AVX2 versions, chosen at run time, and
// portable twins that the purego build tag selects.
package modp

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg modp

// Residue is the type of a number in [0, p).
type Residue interface {
	uint8 | uint16 | uint32 | uint64
}

// factor is a multiplier w < p with floor(w·2^32/p), for Shoup's product.
type factor struct{ w, scaled uint32 }

func newFactor(w, p uint32) factor { return factor{w, uint32(uint64(w) << 32 / uint64(p))} }

// times returns a number below 2p that is w·x mod p, for any x and p < 2^31.
func (f factor) times(x, p uint32) uint32 {
	return f.w*x - uint32(uint64(f.scaled)*uint64(x)>>32)*p
}

// below returns x mod bound, for x < 2·bound.
func below(x, bound uint32) uint32 { return min(x, x-bound) }

// MulAdd adds c·src to dst modulo p < 2^31. They may be the same slice but must
// not otherwise overlap.
func MulAdd[T uint8 | uint16 | uint32](dst, src []T, c, p uint32) {
	dst = dst[:len(src)]
	multiplier := newFactor(c, p)
	done := mulAddVectors(dst, src, multiplier, p)
	mulAddPortable(dst[done:], src[done:], multiplier, p)
}

func mulAddPortable[T uint8 | uint16 | uint32](dst, src []T, c factor, p uint32) {
	for i, x := range src {
		dst[i] = T(below(uint32(dst[i])+below(c.times(uint32(x), p), p), p))
	}
}
