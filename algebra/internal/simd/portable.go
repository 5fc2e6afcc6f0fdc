// Package simd holds the inner loops of row operations in characteristic 2.
// Each has a vector version, chosen at run time, and a portable twin that the
// purego build tag selects.
package simd

// Xor sets dst[i] ^= src[i] for every i in src.
func Xor(dst, src []uint64) {
	dst = dst[:len(src)]
	for i, w := range src {
		dst[i] ^= w
	}
}

// MulAdd sets dst[i] ^= table[src[i]&15] ^ table[16+src[i]>>4] for every i in src.
func MulAdd(dst, src []byte, table *[32]byte) {
	dst = dst[:len(src)]
	for i, b := range src {
		dst[i] ^= table[b&15] ^ table[16+b>>4]
	}
}

// Mul is MulAdd with the old contents of dst ignored.
func Mul(dst, src []byte, table *[32]byte) {
	dst = dst[:len(src)]
	for i, b := range src {
		dst[i] = table[b&15] ^ table[16+b>>4]
	}
}
