package bitmat

import (
	"math/bits"

	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/parallel"
)

const (
	// tableRows is the fewest rows that repay building Four Russians tables.
	tableRows = 48
	// tileRows and tileWords bound the part of the left factor in use at once.
	tileRows  = 4096
	tileWords = 64
)

// MulAdd adds a·b to c. The columns of a from b.Rows on must be zero.
func MulAdd(c, a, b Block, tick Tick) error {
	switch {
	case c.Rows == 0 || c.Width == 0 || b.Rows == 0:
		return nil
	case c.Rows < tableRows || float64(c.Rows)*float64(b.Rows)*float64(1+c.Width/simd.StripWords) <= plainWork/2:
		return mulAddPlain(c, a, b, tick)
	}
	return mulAddTiled(c, a, b, tick)
}

// AddRows adds to sum the rows of b that the bits of selector pick.
func (b Block) AddRows(sum, selector []uint64) {
	if len(sum) == 0 || len(sum) > 2 {
		b.addLongRows(sum, selector)
		return
	}
	var first, last uint64
	for w, picks := range selector {
		for ; picks != 0; picks &= picks - 1 {
			at := (64*w + bits.TrailingZeros64(picks)) * b.Stride
			first, last = first^b.Words[at], last^b.Words[at+len(sum)-1]
		}
	}
	if sum[0] ^= first; len(sum) == 2 {
		sum[1] ^= last
	}
}

func (b Block) addLongRows(sum, selector []uint64) {
	var batch [256]int
	var count uint8
	for w, word := range selector {
		for first := 64 * w * b.Stride; word != 0; word &= word - 1 {
			batch[count] = first + bits.TrailingZeros64(word)*b.Stride
			count++
		}
		if int(count) >= len(batch)-64 || w == len(selector)-1 {
			simd.XorRows(sum, b.Words, batch[:count])
			count = 0
		}
	}
}

func mulAddPlain(c, a, b Block, tick Tick) error {
	for i := range c.Rows {
		b.AddRows(c.row(i), a.row(i))
		if err := tick(64 * float64(c.Width) * float64(b.Rows)); err != nil {
			return err
		}
	}
	return nil
}

// multiplier is one worker's scratch space.
type multiplier struct {
	russians
	strip []simd.Strip
}

func mulAddTiled(c, a, b Block, tick Tick) error {
	height := ceilDiv(c.Rows, ceilDiv(c.Rows, tileRows))
	strips := ceilDiv(c.Width, simd.StripWords)
	workers := make([]multiplier, parallel.Workers(strips))
	for i := range workers {
		workers[i].strip = make([]simd.Strip, height)
	}
	selectors := make([]uint64, height*min(a.Width, tileWords))
	for top := 0; top < c.Rows; top += height {
		for left := 0; left < a.Width; left += tileWords {
			sum, sources := c.part(top, 0, height, c.Width), b.part(64*left, 0, 64*tileWords, b.Width)
			a.part(top, left, height, tileWords).loadWordColumns(selectors)
			err := parallel.For(len(workers), strips, func(worker, s int) error {
				workers[worker].mulAddStrip(sum, selectors, sources, s)
				return tick(64 * float64(c.Width) / float64(strips) * float64(sum.Rows*sources.Rows))
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// loadWordColumns copies word w of row i to dst[w·b.Rows + i].
func (b Block) loadWordColumns(dst []uint64) {
	const line = 8 // rows whose words fill a cache line of dst
	for top := 0; top < b.Rows; top += line {
		band := b.part(top, 0, line, b.Width)
		for w := range b.Width {
			to := dst[w*b.Rows+top:][:band.Rows]
			for i := range to {
				to[i] = band.Words[i*b.Stride+w]
			}
		}
	}
}

func (m *multiplier) mulAddStrip(c Block, selectors []uint64, b Block, s int) {
	c.loadStrip(m.strip, s)
	for w := range ceilDiv(b.Rows, 64) {
		sources := b.part(64*w, 0, 64, b.Width)
		sources.loadStrip(m.sources[:], s)
		m.add(m.strip, selectors[w*c.Rows:][:c.Rows], sources.Rows)
	}
	c.storeStrip(m.strip, s)
}
