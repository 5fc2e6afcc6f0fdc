package bitmat

import (
	"math/bits"
	"slices"

	"gfrepl/algebra/internal/pages"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/parallel"
)

const (
	// stripedRows is the fewest rows at which Four Russians beats plain elimination.
	stripedRows = 96
	// stripedWidth is the fewest words in a row worth padding to a whole strip.
	stripedWidth = 3
	// plainWork is about how many additions of words take as long as the first use of the tables.
	plainWork = 1 << 17
	// untickedWords is the size of matrix whose whole elimination is over in microseconds.
	untickedWords = 256
)

// Pivots returns the pivot columns of m, in increasing order.
func Pivots(m Block, tick Tick) ([]int, error) {
	if m.isPlain(false) {
		scratch := newBlock(m.Rows, m.Width)
		for i := range m.Rows {
			copy(scratch.row(i), m.row(i))
		}
		return reducePlain(scratch, false, tick)
	}
	e := newEchelon(m, false)
	err := e.eliminate(tick)
	return e.pivots, err
}

// Reduce brings m to reduced row echelon form, and returns the pivot columns.
func Reduce(m Block, tick Tick) ([]int, error) {
	if m.isPlain(true) {
		return reducePlain(m, true, tick)
	}
	e := newEchelon(m, true)
	if err := e.eliminate(tick); err != nil {
		return nil, err
	}
	for s, strip := range e.strips {
		m.storeStrip(strip, s)
	}
	return e.pivots, nil
}

// isPlain reports whether plain elimination takes less time than making and first touching the tables.
func (b Block) isPlain(upwards bool) bool {
	most := float64(plainWork)
	if !upwards {
		most *= 2
	}
	return b.Rows < stripedRows || b.Width < stripedWidth || float64(b.Rows)*float64(b.Width)*float64(min(b.Rows, 64*b.Width)) <= most
}

// reducePlain is Gauss-Jordan elimination in place, or without upwards Gaussian elimination.
func reducePlain(m Block, upwards bool, tick Tick) ([]int, error) {
	pivots := make([]int, 0, min(m.Rows, 64*m.Width))
	for w := 0; w < m.Width && len(pivots) < m.Rows; w++ {
		words, width := m.Words[w:], m.Width-w
		var present uint64 // the columns of this word in which a row below the pivots has a 1
		for i := len(pivots); i < m.Rows; i++ {
			present |= words[i*m.Stride]
		}
		for present != 0 {
			top, bit := len(pivots), uint(bits.TrailingZeros64(present))
			found := top
			for words[found*m.Stride]>>(bit&63)&1 == 0 {
				found++
			}
			pivot := words[top*m.Stride:][:width]
			if found != top {
				swapWords(pivot, words[found*m.Stride:])
			}
			if present = clearColumn(words, top+1, m.Rows, m.Stride, pivot, bit); upwards {
				clearColumn(words, 0, top, m.Stride, pivot, bit)
			}
			if pivots = append(pivots, 64*w+int(bit)); m.Rows*width < untickedWords {
				continue
			}
			if err := tick(64 * float64(m.Rows) * float64(width)); err != nil {
				return nil, err
			}
		}
	}
	return pivots, tick(0)
}

// clearColumn adds pivot to each row from lo to hi-1 whose first word has this bit set. It returns the union
// of their first words. In a short row a mispredicted branch would cost more than a mask.
func clearColumn(words []uint64, lo, hi, stride int, pivot []uint64, bit uint) (present uint64) {
	first, last, end := pivot[0], pivot[len(pivot)-1], hi*stride
	switch len(pivot) {
	case 1:
		for at := lo * stride; at < end; at += stride {
			words[at] ^= first & -(words[at] >> (bit & 63) & 1)
			present |= words[at]
		}
	case 2:
		for at := lo * stride; at < end; at += stride {
			row := (*[2]uint64)(words[at:])
			mask := -(row[0] >> (bit & 63) & 1)
			row[0], row[1] = row[0]^first&mask, row[1]^last&mask
			present |= row[0]
		}
	default:
		for at := lo * stride; at < end; at += stride {
			row := words[at:][:len(pivot)]
			if mask := -(row[0] >> (bit & 63) & 1); len(row) <= simd.StripWords {
				for j, word := range pivot {
					row[j] ^= word & mask
				}
			} else if mask != 0 {
				simd.Xor(row, pivot)
			}
			present |= row[0]
		}
	}
	return present
}

func swapWords(a, b []uint64) {
	for i := range a {
		a[i], b[i] = b[i], a[i]
	}
}

// echelon is an elimination in progress. The matrix is held as strips of 512
// columns, each contiguous. One strip is eliminated, 64 columns a pass; then
// each strip to its right repeats those passes while it lies in the cache.
type echelon struct {
	strips  [][]simd.Strip
	rows    int
	upwards bool // clear above the pivots too
	pivots  []int
}

// A pass is the row operations that eliminate the 64 columns of one word.
type pass struct {
	top       int      // where its pivot rows go
	swaps     []int    // row top+i changes places with row swaps[i]
	first     int      // the row that selectors[0] belongs to
	selectors []uint64 // for each row, which of the rows swapped into place to add
}

func newEchelon(m Block, upwards bool) *echelon {
	e := &echelon{strips: make([][]simd.Strip, ceilDiv(m.Width, simd.StripWords)), rows: m.Rows, upwards: upwards}
	storage := pages.Scratch[simd.Strip](len(e.strips) * m.Rows)
	for s := range e.strips {
		e.strips[s] = storage[s*m.Rows:][:m.Rows]
	}
	const band = 64 // rows that stay in the cache while every strip takes its share
	for top := 0; top < m.Rows; top += band {
		for s, strip := range e.strips {
			m.part(top, 0, band, m.Width).loadStrip(strip[top:], s)
		}
	}
	return e
}

func (e *echelon) eliminate(tick Tick) error {
	workers := make([]russians, parallel.Workers(len(e.strips)-1))
	columns := make([]uint64, simd.StripWords*e.rows)
	for s := 0; s < len(e.strips) && len(e.pivots) < e.rows; s++ {
		var passes []pass
		work := 0.0
		for w := range simd.StripWords {
			if p := e.plan(s, w, columns[w*e.rows:][:e.rows]); len(p.swaps) > 0 {
				if e.upwards || w < simd.StripWords-1 { // or nothing reads this strip again
					p.apply(e.strips[s], &workers[0])
				}
				passes = append(passes, p)
				work += stripBits * float64(len(p.swaps)) * float64(len(p.selectors))
			}
		}
		err := parallel.For(len(workers), len(e.strips)-s, func(worker, i int) error {
			if i > 0 {
				for _, p := range passes {
					p.apply(e.strips[s+i], &workers[worker])
				}
			}
			return tick(work)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *pass) apply(strip []simd.Strip, r *russians) {
	for i, other := range p.swaps {
		strip[p.top+i], strip[other] = strip[other], strip[p.top+i]
	}
	if len(p.selectors) > 0 {
		count := copy(r.sources[:], strip[p.top:][:len(p.swaps)])
		r.add(strip[p.first:], p.selectors, count)
	}
}

// plan finds the pivots in word w of strip s, and the pass that clears their
// columns. The pass keeps its selectors in column.
func (e *echelon) plan(s, w int, column []uint64) pass {
	p := pass{top: len(e.pivots)}
	if !e.upwards {
		p.first = p.top
	}
	for i, strip := p.first, e.strips[s]; i < e.rows; i++ {
		column[i] = strip[i][w]
	}
	var present uint64
	for _, word := range column[p.top:] {
		present |= word
	}
	var basis wordBasis
	for i := p.top; i < e.rows && basis.leads != present; i++ {
		if basis.include(column[i]) {
			to := p.top + len(p.swaps)
			column[i], column[to] = column[to], column[i]
			p.swaps = append(p.swaps, i)
		}
	}
	if present == 0 {
		return p
	}
	basis.toSelectors(column[p.first:])
	for i, leads := 0, basis.leads; leads != 0; i, leads = i+1, leads&(leads-1) {
		lead := bits.TrailingZeros64(leads)
		column[p.top+i] = basis.recipes[lead] ^ 1<<i // the row cancels itself
		e.pivots = append(e.pivots, s*stripBits+64*w+lead)
	}
	// Banded and systematic matrices leave most rows alone.
	for len(column) > p.first && column[len(column)-1] == 0 {
		column = column[:len(column)-1]
	}
	p.first += max(0, slices.IndexFunc(column[p.first:], func(s uint64) bool { return s != 0 }))
	p.selectors = column[p.first:]
	return p
}

// wordBasis is the reduced echelon basis of some 64-bit rows.
type wordBasis struct {
	leads   uint64     // the pivot columns
	rows    [64]uint64 // by pivot column
	recipes [64]uint64 // bit i: the i-th word that was included is a term of the row
}

// include extends the basis by word, unless that depends on the basis.
func (b *wordBasis) include(word uint64) bool {
	recipe := uint64(1) << bits.OnesCount64(b.leads)
	for hits := word & b.leads; hits != 0; hits &= hits - 1 {
		lead := bits.TrailingZeros64(hits)
		word, recipe = word^b.rows[lead], recipe^b.recipes[lead]
	}
	if word == 0 {
		return false
	}
	lead := bits.TrailingZeros64(word)
	for leads := b.leads & (1<<lead - 1); leads != 0; leads &= leads - 1 { // a later row is 0 in this column
		i := bits.TrailingZeros64(leads) & 63
		mask := -(b.rows[i] >> (lead & 63) & 1)
		b.rows[i] ^= word & mask
		b.recipes[i] ^= recipe & mask
	}
	b.rows[lead], b.recipes[lead] = word, recipe
	b.leads |= 1 << lead
	return true
}

// toSelectors replaces each word by the recipe that clears its pivot columns.
func (b *wordBasis) toSelectors(words []uint64) {
	var sums [8][256]uint64
	for j := range sums {
		for bit, recipe := range b.recipes[8*j:][:8] {
			for i, sum := range sums[j][:1<<bit] {
				sums[j][byte(1<<bit+i)] = sum ^ recipe
			}
		}
	}
	for i, w := range words {
		words[i] = sums[0][byte(w)] ^ sums[1][byte(w>>8)] ^ sums[2][byte(w>>16)] ^ sums[3][byte(w>>24)] ^
			sums[4][byte(w>>32)] ^ sums[5][byte(w>>40)] ^ sums[6][byte(w>>48)] ^ sums[7][byte(w>>56)]
	}
}
