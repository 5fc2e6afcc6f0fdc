// Package simd holds the inner loops of row operations. Each has an AVX2
// version, chosen at run time, and a portable twin that the purego build tag
// selects. Operands may be the same slice but must not otherwise overlap.
package simd

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg simd

// StripWords is the width of a Strip: one cache line.
const StripWords = 8

// A Strip is 512 adjacent columns of one row of a binary matrix.
type Strip [StripWords]uint64

// Sums holds the sums of the subsets of 8 strips, indexed by the subset's bit mask.
type Sums [256]Strip

// Xor sets dst[i] ^= src[i] for every i in src.
func Xor(dst, src []uint64) { xor(dst[:len(src)], src) }

// XorRows adds to dst, for each start, the len(dst) words of src from there.
// The starts are in increasing order.
func XorRows(dst, src []uint64, starts []int) {
	if len(starts) > 0 {
		xorRows(dst, src[:starts[len(starts)-1]+len(dst)], starts)
	}
}

// Parities returns a word whose bit i is the parity of w AND the len(w) words of
// src from i·stride, for i below rows, which is from 1 to 64.
func Parities(w, src []uint64, stride, rows int) uint64 {
	return parities(w, src[:(rows-1)*stride+len(w)], stride, rows)
}

// MulAdd sets dst[i] ^= table[src[i]&15] ^ table[16+src[i]>>4] for every i in src.
func MulAdd(dst, src []byte, table *[32]byte) { mulAdd(dst[:len(src)], src, table) }

// Mul is MulAdd with the old contents of dst ignored.
func Mul(dst, src []byte, table *[32]byte) { mul(dst[:len(src)], src, table) }

// Shuffles holds the table for MulAdd of each element of a field of bytes: its
// products with the 16 low nibbles, and then with the 16 high ones.
type Shuffles = [256][32]byte

// NewShuffles returns the tables of a field of characteristic 2 with q <= 256 elements.
func NewShuffles(q int, times func(a, b byte) byte) *Shuffles {
	tables := new(Shuffles)
	for c := range q {
		for bit := 1; bit < q; bit <<= 1 {
			product := times(byte(c), byte(bit))
			half, nibbleBit := tables[c][:16], bit
			if bit >= 16 {
				half, nibbleBit = tables[c][16:], bit>>4
			}
			for nibble := range nibbleBit {
				half[nibbleBit+nibble] = half[nibble] ^ product
			}
		}
	}
	return tables
}

// Nibbles is up to 256 bytes of a row, cut in two ahead of MulAddRows.
type Nibbles struct{ low, high [NibbleWords]uint64 }

// NibbleWords is the most words that Nibbles holds.
const NibbleWords = 32

// Cut fills the start of n from words.
func (n *Nibbles) Cut(words []uint64) { cut(n, words[:min(len(words), NibbleWords)]) }

// MulAddRows is MulAdd for each i in weights, with tables[weights[i]] and the
// bytes that rows[i] was cut from. dst has at most NibbleWords words.
func MulAddRows(dst []uint64, weights []byte, rows []Nibbles, tables *[256][32]byte) {
	if len(weights) > 0 {
		mulAddRows(dst[:min(len(dst), NibbleWords)], weights, rows[:len(weights)], tables)
	}
}

// Tabulate fills sums with the sums of the subsets of rows.
func Tabulate(sums *Sums, rows *[8]Strip) { tabulate(sums, rows) }

// AddSelected adds to dst[i], for every i in selectors, the eight entries
// sums[j][byte j of selectors[i]].
func AddSelected(dst []Strip, selectors []uint64, sums *[8]Sums) {
	addSelected(dst[:len(selectors)], selectors, sums)
}

// Transpose transposes each of the eight 64 by 64 bit matrices that lie side by
// side in rows.
func Transpose(rows *[64]Strip) { transpose(rows) }
