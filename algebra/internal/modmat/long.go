package modmat

import (
	"math"
	"math/bits"

	"gfrepl/algebra/internal/pages"
)

// The long kernel sums products of 32-bit numbers in 64 bits. Where whole entries would soon
// overflow that, an entry a of the left factor is cut into limbs, each in a row of its own. An
// entry of the right factor above 32 bits takes two steps, since a·b = a·low + (a·2^32 mod p)·high.

const (
	longLanes = len(line{})
	// fewestLongSteps repay a reduction better than another limb would.
	fewestLongSteps = 64
)

// cut is how entries are cut for one modulus.
type cut struct {
	*Modulus
	limbs    int  // of a left entry: 1, 2 or 3, all of which divide tileRows
	limbBits uint // below 64
	halves   int  // of a right entry
	steps    int  // that cannot overflow, even with an entry of the sum added
}

func newCut(p *Modulus) cut {
	size := bits.Len64(p.P)
	c := cut{Modulus: p, halves: ceilDiv(size, 32)}
	for c.steps < fewestLongSteps {
		c.limbs++
		c.limbBits = uint(ceilDiv(size, c.limbs))
		limb := min(p.P, math.MaxUint64>>(64-c.limbBits))
		c.steps = int(min(mostSteps, math.MaxUint64/limb/min(p.P, 1<<32)))
	}
	return c
}

func mulAddLong[T Entry](w *Workspace, c, a, b Block[T], p *Modulus) {
	cut := newCut(p)
	depth, height := Share(b.Rows, cut.steps/cut.halves), tileRows/cut.limbs
	width := longLanes * blockPanels(ceilDiv(c.Cols, longLanes), depth*cut.halves)
	for k := 0; k < b.Rows; k += depth {
		steps := min(depth, b.Rows-k) * cut.halves
		weights := w.leftTiles(ceilDiv(c.Rows, height), tileRows*steps, c.Cols > width)
		for left := 0; left < c.Cols; left += width {
			sources := b.Part(k, left, depth, width)
			panels := ceilDiv(sources.Cols, longLanes)
			lines, sums := pages.Grown(&w.right, panels*steps), pages.Grown(&w.sums, panels*tileRows)
			cutRight(lines, sources, cut.halves)
			for top := 0; top < c.Rows; top += height {
				packed := weights(top / height)
				if left == 0 {
					cutLeft(packed, a.Part(top, k, height, depth), cut)
				}
				sumLong(sums, packed, lines)
				tile := c.Part(top, left, height, width)
				for i := range tile.Rows {
					addLimbs(tile.Row(i), flat[uint64](sums[i*cut.limbs*panels:]), panels*longLanes, cut)
				}
			}
		}
	}
}

// cutLeft writes the limbs of a. If there are several, they are of a·2^64, for Montgomery's reduction to undo.
func cutLeft[T Entry](dst []uint32, a Block[T], c cut) {
	steps, shift := a.Cols*c.halves, c.limbBits&63
	for i := range a.Rows {
		rows := dst[i*c.limbs*steps:][:c.limbs*steps]
		if c.limbs == 1 {
			for k, x := range a.Row(i) {
				rows[k] = uint32(x)
			}
			continue
		}
		for half, lift := range c.lifts[:c.halves] {
			for k, x := range a.Row(i) {
				lifted := c.word.Mul(uint64(x), lift)
				for at := k*c.halves + half; at < len(rows); at += steps {
					rows[at] = uint32(lifted & (1<<shift - 1))
					lifted >>= shift
				}
			}
		}
	}
}

// cutRight writes the panels of b. Only the low half of a word counts.
func cutRight[T Entry](dst []line, b Block[T], halves int) {
	steps := b.Rows * halves
	for k := range b.Rows {
		for at, row := k*halves, b.Row(k); len(row) > 0; at += steps {
			var edge [longLanes]T
			x := &edge
			if len(row) >= longLanes {
				x, row = (*[longLanes]T)(row), row[longLanes:]
			} else {
				row = row[copy(edge[:], row):]
			}
			low := &dst[at]
			low[0], low[1], low[2], low[3] = uint64(x[0]), uint64(x[1]), uint64(x[2]), uint64(x[3])
			low[4], low[5], low[6], low[7] = uint64(x[4]), uint64(x[5]), uint64(x[6]), uint64(x[7])
			if halves > 1 {
				high := &dst[at+1]
				high[0], high[1], high[2], high[3] = low[0]>>32, low[1]>>32, low[2]>>32, low[3]>>32
				high[4], high[5], high[6], high[7] = low[4]>>32, low[5]>>32, low[6]>>32, low[7]>>32
			}
		}
	}
}

// addLimbs adds to row the numbers whose limbs lie pitch apart in sums.
func addLimbs[T Entry](row []T, sums []uint64, pitch int, c cut) {
	low, p, word := sums[:len(row)], c.Divisor, c.word
	if c.limbs == 1 {
		for j, x := range row {
			row[j] = T(p.Mod(uint64(x) + low[j]))
		}
		return
	}
	middle, high := sums[pitch:][:len(row)], sums[(c.limbs-1)*pitch:][:len(row)]
	middleUnit, highUnit := uint64(1)<<c.limbBits, uint64(c.limbs-2)<<(2*c.limbBits)
	for j, x := range row {
		hi, lo := bits.Mul64(middle[j], middleUnit)
		lo, carry := bits.Add64(lo, low[j], 0)
		hi, _ = bits.Add64(hi, 0, carry)
		upper, lower := bits.Mul64(high[j], highUnit)
		lo, carry = bits.Add64(lo, lower, 0)
		hi, _ = bits.Add64(hi, upper, carry)
		row[j] = T(word.Sub(word.Fold(hi, lo), word.P-uint64(x)))
	}
}

// sumLongPortable sets the tileRows rows of sums to the rows of weights times the panels.
func sumLongPortable(sums []line, weights []uint32, lines []line) {
	steps, panels := len(weights)/tileRows, len(sums)/tileRows
	for panel := range panels {
		sources := lines[panel*steps:][:steps]
		for i := range tileRows {
			var s0, s1, s2, s3, s4, s5, s6, s7 uint64
			for k, weight := range weights[i*steps:][:steps] {
				x, w := &sources[k], uint64(weight)
				s0, s1 = s0+w*uint64(uint32(x[0])), s1+w*uint64(uint32(x[1]))
				s2, s3 = s2+w*uint64(uint32(x[2])), s3+w*uint64(uint32(x[3]))
				s4, s5 = s4+w*uint64(uint32(x[4])), s5+w*uint64(uint32(x[5]))
				s6, s7 = s6+w*uint64(uint32(x[6])), s7+w*uint64(uint32(x[7]))
			}
			sums[i*panels+panel] = line{s0, s1, s2, s3, s4, s5, s6, s7}
		}
	}
}
