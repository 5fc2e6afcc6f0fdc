// Package stripes encodes many words at once over GF(4), ..., GF(256) in characteristic 2. It
// turns 64 messages on their side, so that one byte shuffle multiplies a symbol of 32 of them,
// and no lane is wasted however few the check symbols are. The AVX2 kernels are chosen at run
// time, and the purego build tag selects their portable twins.
package stripes

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg stripes

import (
	"context"
	"unsafe"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/matrix"
)

const (
	// Words is the number of words in a stripe.
	Words = 64
	// blockColumns are turned at once, and groupColumns are summed at once.
	blockColumns = 16
	groupColumns = 4
	// tableBytes is the size of one element's products in a [simd.Shuffles].
	tableBytes = 32
)

// A column is one symbol of each word of a stripe, in an order that only the kernels know.
type column = [Words]byte

// A group is up to four columns of G, from the first row to the last in which one is not 0. An
// entry is the offset of its table of products.
type group struct {
	top, width int
	weights    [][groupColumns]uint16
}

// An Encoder multiplies by one matrix G. It is safe for concurrent use.
//
// It works on a list of columns: the message, then the sums of the groups, and then a zero.
type Encoder struct {
	f        *field.Field
	k, n     int // of G, or of the two copies of it that serve a pair of short messages
	length   int // of a codeword
	together int // the words that are taken as one row
	times    *simd.Shuffles
	groups   []group
	sources  [][blockColumns]uint32 // the offset in that list of each symbol of a codeword
}

// Supports reports whether an Encoder can be over f.
func Supports(f *field.Field) bool { return f.CharTwo() && f.Width() == 8 }

func blocks(columns int) int { return (columns + blockColumns - 1) / blockColumns }

// New prepares g, which has a row and a column at least.
func New(g *matrix.Matrix) *Encoder {
	f, length, together := g.Field(), g.Cols(), 1
	if g.Rows() <= blockColumns/2 {
		g, together = paired(g), 2
	}
	q, _ := f.SmallSize()
	e := &Encoder{f: f, k: g.Rows(), n: g.Cols(), length: length, together: together, sources: make([][blockColumns]uint32, blocks(g.Cols()))}
	e.times = simd.NewShuffles(q, func(a, b byte) byte { return byte(f.Mul(field.Label(uint64(a)), field.Label(uint64(b))).Uint64()) })
	var summed []field.Vec
	sources, columns := make([]int, e.n), g.Transpose()
	endGroup := func() {
		if len(summed) > 0 {
			e.groups, summed = append(e.groups, newGroup(summed)), nil
		}
	}
	for j := range sources {
		if len(summed) == groupColumns || j == e.n-length { // the second of a pair has rows of its own
			endGroup()
		}
		if c := columns.Row(j); c.Weight() == 1 && c.At(c.Last()).IsOne() {
			sources[j] = c.Last() // a message symbol as it is
		} else if c.Weight() == 0 {
			sources[j] = -1
		} else {
			sources[j], summed = e.zero()+len(summed), append(summed, c)
		}
	}
	endGroup()
	for j := range blockColumns * len(e.sources) {
		source := e.zero()
		if j < e.n && sources[j] >= 0 {
			source = sources[j]
		}
		e.sources[j/blockColumns][j%blockColumns] = uint32(Words * source)
	}
	return e
}

// paired returns the matrix for two messages that lie end to end, each padded to a word. One alone would fill half a block.
func paired(g *matrix.Matrix) *matrix.Matrix {
	f, stride := g.Field(), g.Field().Words(g.Cols())
	rows := make([]field.Vec, blockColumns/2+g.Rows())
	for i := range rows {
		rows[i] = f.NewVec(8*stride + g.Cols())
		if from := i % (blockColumns / 2); from < g.Rows() {
			copy(rows[i].Words()[i/(blockColumns/2)*stride:], g.Row(from).Words())
		}
	}
	return matrix.FromRows(f, rows[0].Len(), rows)
}

func (e *Encoder) firstSum() int { return blockColumns * blocks(e.k) }

func (e *Encoder) zero() int { return e.firstSum() + groupColumns*len(e.groups) }

func newGroup(columns []field.Vec) group {
	weights := make([][groupColumns]uint16, columns[0].Len())
	top, end := len(weights), 0
	for j, c := range columns {
		for i, label := range field.Symbols[uint8](c) {
			if weights[i][j] = tableBytes * uint16(label); label != 0 {
				top, end = min(top, i), max(end, i+1)
			}
		}
	}
	top = min(top, end)
	return group{top, len(columns), weights[top:end]}
}

// storage returns the bytes of all the rows of m, which lie end to end, and those of one.
func storage(m *matrix.Matrix) (all []byte, stride int) {
	first, last := m.Row(0).Words(), m.Row(m.Rows()-1).Words()
	start, stride := unsafe.Pointer(&first[0]), 8*len(first)
	if uintptr(unsafe.Pointer(&last[0]))-uintptr(start) != uintptr((m.Rows()-1)*stride) {
		panic("stripes: the rows of a matrix lie apart")
	}
	return unsafe.Slice((*byte)(start), m.Rows()*stride), stride
}

// pollStripes is how many stripes pass between looks at the context.
const pollStripes = 64

// Encode returns messages·G.
func (e *Encoder) Encode(ctx context.Context, messages *matrix.Matrix) (*matrix.Matrix, error) {
	codewords, err := matrix.New(e.f, messages.Rows(), e.length)
	if err != nil || messages.Rows() == 0 {
		return codewords, err
	}
	src, srcStride := storage(messages)
	dst, dstStride := storage(codewords)
	srcStride, dstStride = e.together*srcStride, e.together*dstStride
	columns := make([]column, e.zero()+1)
	for stripe := 1; len(src) > Words*srcStride; stripe++ {
		if stripe%pollStripes == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		e.encodeStripe(dst, dstStride, src, srcStride, columns)
		src, dst = src[Words*srcStride:], dst[Words*dstStride:]
	}
	// A block may reach 8 bytes past its row, so the last stripe has room of its own.
	in, out := make([]byte, (Words+1)*srcStride), make([]byte, (Words+1)*dstStride)
	copy(in, src)
	e.encodeStripe(out, dstStride, in, srcStride, columns)
	copy(dst, out)
	return codewords, nil
}

// encodeStripe writes the last block of the rows first, since it may spill into the first.
func (e *Encoder) encodeStripe(dst []byte, dstStride int, src []byte, srcStride int, columns []column) {
	for at := 0; at < e.k; at += blockColumns {
		gather((*[blockColumns]column)(columns[at:]), src[at:][:(Words-1)*srcStride+blockColumns], srcStride)
	}
	for i := range e.groups {
		g := &e.groups[i]
		// The rows are read and written across, which the processor does not foresee. So each group
		// fetches its share of the next messages, and of these codewords.
		reads, writes := src[min(Words*(srcStride+g.top), len(src)):], dst[min(Words*g.top, len(dst)):]
		combine((*[groupColumns]column)(columns[e.firstSum()+groupColumns*i:]), columns[g.top:][:len(g.weights)], g, e.times, reads, writes)
	}
	for b := len(e.sources) - 1; b >= 0; b-- {
		scatter(dst[b*blockColumns:][:(Words-1)*dstStride+blockColumns], dstStride, columns, &e.sources[b])
	}
}
