// Package modp is arithmetic on polynomials modulo an odd prime.
// The inner loops have AVX2 versions, chosen at run time, and portable twins
// that the purego build tag selects.
package modp

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg modp

import "gfrepl/algebra/internal/montgomery"

// Residue is the type of a number in [0, p).
type Residue interface {
	uint8 | uint16 | uint32 | uint64
}

// modulus is an odd p below 2^31, prepared for Montgomery's reduction.
type modulus struct {
	p              uint32
	negatedInverse uint32 // -1/p mod 2^32
	unit           uint32 // 2^32 mod p, the weight that stands for 1
}

func newModulus(p uint32) modulus {
	word := montgomery.NewWord(uint64(p))
	return modulus{p, -uint32(word.Inverse), -p % p}
}

// shrink returns sum/2^32 mod p, as a number below sum/2^32 + p.
func (m modulus) shrink(sum uint64) uint32 {
	return uint32((sum + uint64(uint32(sum)*m.negatedInverse)*uint64(m.p)) >> 32)
}

// times returns a·b/2^32 mod p, for a below p.
func (m modulus) times(a, b uint32) uint32 { return below(m.shrink(uint64(a)*uint64(b)), m.p) }

// weight returns a·2^32 mod p.
func (m modulus) weight(a uint32) uint32 { return uint32(uint64(a) << 32 % uint64(m.p)) }

// power raises a weight to a power.
func (m modulus) power(weight, exponent uint32) uint32 {
	result := m.unit
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			result = m.times(result, weight)
		}
		weight = m.times(weight, weight)
	}
	return result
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
