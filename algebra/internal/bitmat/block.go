// Package bitmat holds the word-parallel algorithms on binary matrices: the
// Method of Four Russians for products and elimination, and transposition.
// Nothing here checks shapes.
package bitmat

import (
	"slices"

	"gfrepl/algebra/internal/simd"
)

// Block is a binary matrix, or a part of one that is cut at word boundaries.
// Column j of a row is bit j%64 of word j/64.
type Block struct {
	Words  []uint64
	Rows   int
	Width  int // words in a row
	Stride int // words from the start of one row to the next
}

// A Tick is told of work just done, in products of two bits, perhaps by several
// goroutines at once. Its error stops the computation.
type Tick func(work float64) error

const stripBits = 64 * simd.StripWords

func newBlock(rows, width int) Block { return Block{make([]uint64, rows*width), rows, width, width} }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func (b Block) row(i int) []uint64 { return b.Words[i*b.Stride:][:b.Width] }

// part returns the block of at most rows by width from a row and a word of b.
func (b Block) part(row, word, rows, width int) Block {
	start := min(row*b.Stride+word, len(b.Words))
	return Block{b.Words[start:], min(rows, b.Rows-row), min(width, b.Width-word), b.Stride}
}

// loadStrip copies strip s of the rows of b to dst, padding short rows with zeros.
func (b Block) loadStrip(dst []simd.Strip, s int) {
	b = b.part(0, s*simd.StripWords, b.Rows, simd.StripWords)
	for i := range dst[:b.Rows] {
		if row := b.row(i); len(row) == simd.StripWords {
			whole := simd.Strip(row) // a temporary spares the call to memmove
			dst[i] = whole
		} else {
			dst[i] = simd.Strip{}
			copy(dst[i][:], row)
		}
	}
}

// storeStrip undoes loadStrip.
func (b Block) storeStrip(src []simd.Strip, s int) {
	b = b.part(0, s*simd.StripWords, b.Rows, simd.StripWords)
	for i := range src[:b.Rows] {
		copy(b.row(i), src[i][:])
	}
}

// russians adds combinations of up to 64 source rows to many rows of a strip.
// Its tables take 128 KB, which leaves room for the strip in a level 2 cache.
type russians struct {
	sums    [8]simd.Sums
	sources [64]simd.Strip
}

// add adds to dst[i] those of the first count sources that selectors[i] picks.
// No selector has a bit set from count up.
func (r *russians) add(dst []simd.Strip, selectors []uint64, count int) {
	if !slices.ContainsFunc(r.sources[:count], func(s simd.Strip) bool { return s != simd.Strip{} }) {
		return
	}
	for j := range ceilDiv(count, 8) {
		simd.Tabulate(&r.sums[j], (*[8]simd.Strip)(r.sources[8*j:]))
	}
	simd.AddSelected(dst, selectors, &r.sums)
}
