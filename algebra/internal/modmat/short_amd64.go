//go:build !purego

package modmat

import (
	"math"
	"unsafe"

	"golang.org/x/sys/cpu"

	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/internal/pages"
)

// Vectorised reports whether the kernels use the processor's vector instructions.
func Vectorised() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA }

func sumLong(sums []line, weights []uint32, lines []line) {
	if Vectorised() {
		sumLongAVX2(&sums[0], &weights[0], &lines[0], len(weights)/tileRows, len(sums)/tileRows)
		return
	}
	sumLongPortable(sums, weights, lines)
}

// A packing is a way to feed a kernel. Most use instructions that add the products of two pairs.
type packing int

const (
	// tinyPairs is two entries a step, as bytes. Sums have 16 bits.
	tinyPairs packing = iota
	// bytePairs and shortPairs are two entries a step, of 8 or 16 bits. Sums have 32 bits.
	bytePairs
	shortPairs
	// splitShorts is one entry a step, by a·b = a·(low byte of b) + (256a mod p)·(high byte of b),
	// with both multipliers taken between -p/2 and p/2.
	splitShorts
	// doubles is one entry a step, as a float64. Sums have 53 bits.
	doubles
)

const (
	largestTiny  = 31
	splitSteps   = 128 // 2·255·2^15 at each step stays below 2^31
	lineHalfSize = 32  // bytes
)

// A reducer is what a kernel needs of the modulus of a row, in each of its lanes.
type reducer struct {
	p, reciprocal uint32
	start         uint32 // a negative multiple of p, which lets unsigned sums use the signed range
	_             uint32
	doubles       [2]float64 // p and 1/p
}

// plan returns the most steps whose sum stays in range, and how to reduce it. A kernel rounds
// sum·reciprocal to within 1 of sum/p, so that the rest lies between -p and p: a 15-bit
// reciprocal is near enough for any 16-bit sum, and a float32 for a quotient below 2^21.
func (k packing) plan(p uint32) (steps int, r reducer) {
	if k == splitShorts {
		return splitSteps, reducer{p: p, reciprocal: math.Float32bits(1 / float32(p))}
	}
	if k == doubles {
		return int(min(mostSteps, 1<<53/(uint64(p)*uint64(p)))), reducer{p: p, doubles: [2]float64{float64(p), 1 / float64(p)}}
	}
	most, term := uint32(math.MaxUint32), 2*(p-1)*(p-1)
	if k == tinyPairs {
		most = math.MaxUint16
	}
	count := min(mostSteps, (most-3*p)/term)
	start := -((count*term + p) / 2 / p * p)
	if k == tinyPairs {
		const both = 1<<16 + 1
		return int(count), reducer{p: p * both, reciprocal: (1<<15 + p/2) / p * both, start: start & math.MaxUint16 * both}
	}
	return int(count), reducer{p: p, reciprocal: math.Float32bits(1 / float32(p)), start: start}
}

// mulAddShort is mulAddShortPortable for moduli up to largestShort.
func mulAddShort[T Entry](w *Workspace, c, a, b Block[T], moduli []modp.Divisor) {
	kind, lanes, perStep, weightWords := shortPairs, 16, 2, 1
	switch p, size := moduli[0].P, unsafe.Sizeof(T(0)); {
	case !Vectorised():
		mulAddShortPortable(w, c, a, b, moduli)
		return
	case size == 1 && p <= largestTiny:
		kind, lanes = tinyPairs, 32
	case size == 1:
		kind = bytePairs
	case size == 4:
		kind, lanes, perStep, weightWords = doubles, 8, 1, 2
	case p > largestPaired || len(moduli) > 1:
		kind, perStep = splitShorts, 1
	}
	most, first := kind.plan(uint32(moduli[0].P))
	reducers := [tileRows]reducer{first, first, first, first, first, first}
	depth := perStep * Share(ceilDiv(b.Rows, perStep), most)
	width := lanes * blockPanels(ceilDiv(c.Cols, lanes), depth/perStep)
	for k := 0; k < b.Rows; k += depth {
		steps := ceilDiv(min(depth, b.Rows-k), perStep)
		pitch := steps * weightWords
		weights := w.leftTiles(ceilDiv(c.Rows, tileRows), tileRows*pitch, c.Cols > width)
		for left := 0; left < c.Cols; left += width {
			lines := packRight(w, kind, b.Part(k, left, depth, width), lanes, perStep)
			for top := 0; top < c.Rows; top += tileRows {
				tile, packed := c.Part(top, left, tileRows, width), weights(top/tileRows)
				for i := range tile.Rows {
					if len(moduli) > 1 {
						_, reducers[i] = kind.plan(uint32(moduli[top+i].P))
					}
					if left == 0 {
						packLeft(kind, packed[i*pitch:][:pitch], a.Row(top + i)[k:min(k+depth, b.Rows)], &reducers[i])
					}
				}
				clear(packed[tile.Rows*pitch:]) // or stale bits could be subnormal doubles, which are slow
				addTile(kind, tile, packed, lines, steps, lanes, &reducers)
			}
		}
	}
}

// packLeft writes the steps of one row. Its end is padded with zeros, in a copy.
func packLeft[T Entry](kind packing, dst []uint32, row []T, r *reducer) {
	spread := func(dst []uint32, row []byte) int {
		switch kind {
		case tinyPairs:
			return doublePairsAVX2(dst, row, &r.p)
		case bytePairs:
			return widenAVX2(dst, row, &r.p)
		case splitShorts:
			return splitLeftAVX2(dst, row, &r.p)
		}
		return convertLeftAVX2(dst, row, &r.p)
	}
	bytes := flat[byte](row)
	if kind == shortPairs {
		dst[len(dst)-1] = 0
		copy(flat[byte](dst), bytes)
	} else if done := spread(dst, bytes); done < len(bytes) { // a byte becomes two
		var end [lineHalfSize / 2]byte
		var packed [lineHalfSize / 4]uint32
		copy(end[:], bytes[done:])
		spread(packed[:], end[:])
		copy(dst[done/2:], packed[:])
	}
}

// packRight returns the panels of b. What follows a row fills its last panel, where it does no harm.
func packRight[T Entry](w *Workspace, kind packing, b Block[T], lanes, perStep int) []line {
	panels, steps := ceilDiv(b.Cols, lanes), ceilDiv(b.Rows, perStep)
	lines, length := pages.Grown(&w.right, panels*steps), panels*lanes
	start := func(i int) *byte {
		row := b.Entries[min(i, b.Rows-1)*b.Stride:]
		if len(row) < length {
			padded := flat[T](pages.Grown(&w.padded, panels*lineHalfSize/4)[i%2*panels*lineHalfSize/8:])
			copy(padded, row)
			row = padded
		}
		return (*byte)(unsafe.Pointer(&row[0]))
	}
	for step := range steps {
		switch dst, x := &lines[step], start(step*perStep); kind {
		case tinyPairs:
			pairTinyAVX2(dst, x, start(2*step+1), steps, panels)
		case bytePairs:
			pairBytesAVX2(dst, x, start(2*step+1), steps, panels)
		case shortPairs:
			pairShortsAVX2(dst, x, start(2*step+1), steps, panels)
		case splitShorts:
			splitShortsAVX2(dst, x, x, steps, panels)
		case doubles:
			toDoublesAVX2(dst, x, x, steps, panels)
		}
	}
	return lines
}

// addTile adds weights times the panels to c, whose last panel is worked on in a copy if it is not whole.
func addTile[T Entry](kind packing, c Block[T], weights []uint32, lines []line, steps, lanes int, reducers *[tileRows]reducer) {
	whole := c.Cols / lanes
	add := func(c Block[T], first, panels int) {
		sum, stride := (*byte)(unsafe.Pointer(&c.Entries[0])), c.Stride*int(unsafe.Sizeof(T(0)))
		switch sources := &lines[first*steps]; kind {
		case tinyPairs:
			addTinyAVX2(sum, stride, c.Rows, &weights[0], sources, steps, panels, &reducers[0].p)
		case bytePairs:
			addBytesAVX2(sum, stride, c.Rows, &weights[0], sources, steps, panels, &reducers[0].p)
		case doubles:
			addDoublesAVX2(sum, stride, c.Rows, &weights[0], sources, steps, panels, &reducers[0].p)
		default:
			addShortsAVX2(sum, stride, c.Rows, &weights[0], sources, steps, panels, &reducers[0].p)
		}
	}
	if whole > 0 {
		add(c, 0, whole)
	}
	if left := whole * lanes; left < c.Cols {
		var storage [tileRows * lineHalfSize / 8]uint64
		edge := Block[T]{flat[T](storage[:]), c.Rows, lanes, lanes}
		for i := range c.Rows {
			copy(edge.Row(i), c.Row(i)[left:])
		}
		add(edge, whole, 1)
		for i := range c.Rows {
			copy(c.Row(i)[left:], edge.Row(i))
		}
	}
}
