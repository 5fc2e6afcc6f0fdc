package classic

import (
	"context"

	"gfrepl/mceliece/classic/internal/kernel"
	"gfrepl/mceliece/internal/ct"
)

const (
	// The "f" sets let the last μ pivots lie anywhere in ν columns.
	freePivots  = 32
	freeColumns = 64
	pivotsSize  = freeColumns / 8
)

// A checkMatrix is a binary matrix under masked Gaussian elimination: every row
// addition is made, under a mask that says whether it counts.
type checkMatrix struct {
	planes       []plane
	rows, stride int
	masks        [2][]uint64
}

// newCheckMatrix returns the bits of α^i/g(α), i < t, with one column for each
// of the first α = reverse(π(j)), in a whole number of batches.
func newCheckMatrix(p Parameters, g *batch, pi []int32, columns int) *checkMatrix {
	f, rows, stride := p.field(), p.checks(), (columns+width-1)/width
	h := &checkMatrix{planes: make([]plane, rows*stride), rows: rows, stride: stride}
	h.masks = [2][]uint64{make([]uint64, rows), make([]uint64, rows)}
	for at := range stride {
		var support, value batch
		for i, x := range pi[at*width:][:width] {
			addLane(&support, i, f.reverse(uint16(x)))
		}
		for i := p.t; i >= 0; i-- { // g(α), by Horner's rule
			next := broadcast(lane(g, i))
			f.mulAdd(&next, &value, &support)
			value = next
		}
		entry := f.invert(&value)
		for i := range p.t {
			for b := range p.m {
				h.row(i*p.m + b)[at] = entry[b]
			}
			entry = f.mul(&entry, &support)
		}
	}
	return h
}

func (h *checkMatrix) row(i int) bitString { return h.planes[i*h.stride:][:h.stride] }

// from returns row i and all the rows below it, each without the planes that
// lie wholly left of a column.
func (h *checkMatrix) from(i, column int) (row, below []plane) {
	skip := column / width
	return h.row(i)[skip:], h.planes[min((i+1)*h.stride+skip, len(h.planes)):]
}

// eliminate puts ones on the diagonal from lo to hi-1, with zeros below them.
// It gives up if a pivot is missing, which dooms the attempt, or if ctx ends.
func (h *checkMatrix) eliminate(ctx context.Context, lo, hi int) bool {
	for i := lo; i < hi; i++ {
		ones, first := h.masks[0][:h.rows-i-1], h.masks[1][:h.rows-i-1]
		row, below := h.from(i, i)
		// Row i gains the first row below it with a one in column i, unless it has a one
		// itself. It is then added to every row below that has one.
		pivot := h.row(i).mask(i)
		for k := range ones {
			ones[k] = bitString(below).mask(k*h.stride*width + i%width)
			first[k] = ones[k] &^ pivot
			pivot |= ones[k]
		}
		if pivot == 0 || ctx.Err() != nil {
			return false
		}
		kernel.Gather(row, below, h.stride, first)
		kernel.Scatter(row, below, h.stride, ones)
	}
	return true
}

// substitute finishes the reduction of a triangular matrix to (I | T). Only T
// is computed: from the bottom up, row i gains each finished row k > i with a one at (i, k).
func (h *checkMatrix) substitute() {
	for i := h.rows - 2; i >= 0; i-- {
		ones, coefficients := h.masks[0][:h.rows-i-1], h.row(i)
		for k := range ones {
			ones[k] = coefficients.mask(i + 1 + k)
		}
		row, below := h.from(i, h.rows)
		kernel.Gather(row, below, h.stride, ones)
	}
}

// findPivots returns, each as a single bit, the pivot columns of the μ×ν block
// at the end of the diagonal. The last is 0 if the block's rank is below μ.
func (h *checkMatrix) findPivots() (pivots [freePivots]uint64) {
	var block [freePivots]uint64
	corner := h.rows - freePivots
	for i := range block {
		block[i] = h.row(corner + i).window(corner)
	}
	for i := range block {
		var columns uint64
		for _, row := range block[i:] {
			columns |= row
		}
		pivots[i] = columns & -columns // the lowest bit set: the first column that is not 0
		for _, row := range block[i+1:] {
			block[i] ^= row &^ ct.Nonzero(block[i]&pivots[i])
		}
		for k := i + 1; k < len(block); k++ {
			block[k] ^= block[i] & ct.Nonzero(block[k]&pivots[i])
		}
	}
	return pivots
}

// movePivots exchanges the pivot columns onto the diagonal, in the matrix and
// in pi, and returns the key's pivots field.
func (h *checkMatrix) movePivots(pivots [freePivots]uint64, pi []int32) (field uint64) {
	corner := h.rows - freePivots
	for i := range h.rows {
		before := h.row(i).window(corner)
		after := before
		for j, pivot := range pivots {
			// Two bits are exchanged by flipping both if they differ.
			after ^= (1<<j ^ pivot) & (ct.Nonzero(after&pivot) ^ ct.Bit(after, uint(j)))
		}
		h.row(i).addWindow(corner, before^after)
	}
	pi = pi[corner:]
	for j, pivot := range pivots {
		field |= pivot
		for k := j + 1; k < freeColumns; k++ {
			pi[j], pi[k] = ct.Swap(ct.Bit(pivot, uint(k)), pi[j], pi[k])
		}
	}
	return field
}

// systematize is MatGen. It returns the public key of a Goppa code and its pivots field,
// and in an "f" set updates pi. It returns nil if the code has no form that the set
// allows, or if ctx ends.
func systematize(ctx context.Context, p Parameters, g *batch, pi []int32) (public []byte, pivotsField uint64) {
	rows := p.checks()
	// A plain set needs the left square to be invertible, which has probability
	// Π(1 - 2^-i) = 0.29. So that square is tried alone first, at a fraction of the cost.
	if !p.semiSystematic() && !newCheckMatrix(p, g, pi, rows).eliminate(ctx, 0, rows) {
		return nil, 0
	}
	h := newCheckMatrix(p, g, pi, p.n)
	if !h.eliminate(ctx, 0, rows-freePivots) {
		return nil, 0
	}
	pivots := h.findPivots()
	if pivots[freePivots-1] == 0 {
		return nil, 0
	}
	pivotsField = h.movePivots(pivots, pi)
	if !h.eliminate(ctx, rows-freePivots, rows) {
		return nil, 0
	}
	h.substitute()
	public = make([]byte, 0, p.EncapsulationKeySize()+8)
	for i := range rows {
		public = h.row(i).appendBits(public, rows, p.n)
	}
	return public, pivotsField
}
