// Package modmat multiplies matrices of residues, and eliminates in small ones. It sums many
// products as integers before it reduces them, in tiles that stay in registers. The kernels have
// AVX2 versions, chosen at run time, and portable twins that the purego build tag selects.
// Nothing here checks shapes.
package modmat

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg modmat

import (
	"unsafe"

	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/internal/pages"
)

// Entry is the type of a residue.
type Entry interface {
	uint8 | uint16 | uint32 | uint64
}

// Block is a matrix, or a part of one, stored by rows.
type Block[T Entry] struct {
	Entries    []T
	Rows, Cols int
	Stride     int // entries from the start of one row to the next
}

// Row returns row i.
func (b *Block[T]) Row(i int) []T { return b.Entries[i*b.Stride:][:b.Cols] }

// Part returns the block of at most rows by cols entries from (top, left).
func (b Block[T]) Part(top, left, rows, cols int) Block[T] {
	return Block[T]{b.Entries[top*b.Stride+left:], min(rows, b.Rows-top), min(cols, b.Cols-left), b.Stride}
}

// Modulus is an odd number below 2^64, prepared for products.
type Modulus struct {
	modp.Divisor
	word  montgomery.Word
	lifts [2]uint64 // 2^128 and 2^160 mod p
}

// NewModulus prepares an odd p > 1.
func NewModulus(p uint64) Modulus {
	word := montgomery.NewWord(p)
	return Modulus{modp.NewDivisor(p), word, [2]uint64{word.In(word.In(1)), word.In(word.In(1 << 32))}}
}

// MulAdd adds a·b to c modulo p. The entries are below p, and T is the narrowest type that holds them.
func MulAdd[T Entry](w *Workspace, c, a, b Block[T], p *Modulus) {
	if c.Rows == 0 || c.Cols == 0 || b.Rows == 0 {
		return
	}
	if p.P > largestShort || !Vectorised() {
		mulAddLong(w, c, a, b, p)
		return
	}
	mulAddShort(w, c, a, b, []modp.Divisor{p.Divisor})
}

// A kernel keeps a tile of tileRows rows of sums in registers. At each step it takes a weight
// from each of those rows of the left factor, and a line of the right one. A panel is the
// lines of all the steps.
const (
	tileRows  = 6
	mostSteps = 256
	// blockLines bounds the panels in use at once, so that they stay in the level 2 cache.
	blockLines = 3072
	mostPanels = 128
)

type line = [8]uint64

// Workspace is the scratch space of one goroutine's products. Its zero value is ready for use.
type Workspace struct {
	left   []uint32
	right  []line
	sums   []line
	padded []uint64
	digits []uint16
	words  []uint64
}

// leftTiles returns where each packed tile of the left factor goes. Unless they are to be kept for
// another block of the right factor, they share one place, which stays in the cache.
func (w *Workspace) leftTiles(count, size int, kept bool) func(tile int) []uint32 {
	step := 0
	if kept {
		step = size
	}
	all := pages.Grown(&w.left, (count-1)*step+size)
	return func(tile int) []uint32 { return all[tile*step:][:size] }
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// Share returns the size of the fewest equal parts, of at most most, that make up n > 0.
func Share(n, most int) int { return ceilDiv(n, ceilDiv(n, most)) }

// blockPanels returns how many panels of so many steps to pack at once.
func blockPanels(panels, steps int) int { return Share(panels, min(mostPanels, blockLines/steps)) }

// flat returns the storage of items as entries of a type that is no wider.
func flat[T Entry, From any](items []From) []T {
	var item From
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(items))), len(items)*int(unsafe.Sizeof(item)/unsafe.Sizeof(T(0))))
}

// Pitch returns a stride for rows of n entries that is an odd number of cache lines, so that a
// column of them spreads over the whole cache.
func Pitch[T Entry](n int) int {
	perLine := int(unsafe.Sizeof(line{}) / unsafe.Sizeof(T(0)))
	return (ceilDiv(n, perLine) | 1) * perLine
}
