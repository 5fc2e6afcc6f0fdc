package matrix

import (
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/parallel"
)

const (
	// delayedSide is the fewest rows, of the sum and of the right factor, that
	// repay unpacking the entries.
	delayedSide = 3
	// delayedRows by delayedDepth is the tile of the left factor. A sum is reduced
	// modulo p once for delayedDepth products.
	delayedRows  = 128
	delayedDepth = 112
	lanes        = len(simd.Lanes{})
	// halfBits is where a weight is cut in two, when whole products would overflow the sum.
	halfBits = 16
)

// mulAddDelayed adds a·b to m over GF(p), for odd p below 2^32.
func (m *Matrix) mulAddDelayed(a, b *Matrix, tick func(work float64) error) error {
	switch m.f.Width() {
	case 8:
		return mulAddDelayed[uint8](m, a, b, tick)
	case 16:
		return mulAddDelayed[uint16](m, a, b, tick)
	}
	return mulAddDelayed[uint32](m, a, b, tick)
}

// delayedTile is one worker's unpacked operands.
type delayedTile[T field.Symbol] struct {
	divisor   modp.Divisor
	depth     int
	low, high []uint64 // the left factor, row by row; high is nil unless weights are cut
	panel     []simd.Lanes
}

func mulAddDelayed[T field.Symbol](m, a, b *Matrix, tick func(work float64) error) error {
	height := ceilDiv(m.rows, ceilDiv(m.rows, delayedRows))
	depth := ceilDiv(b.rows, ceilDiv(b.rows, delayedDepth))
	bands, p := ceilDiv(m.rows, height), m.f.Char().Uint64()
	tiles := make([]delayedTile[T], m.workersFor(bands, b))
	for i := range tiles {
		tiles[i] = delayedTile[T]{divisor: modp.NewDivisor(p), low: make([]uint64, height*depth), panel: make([]simd.Lanes, depth)}
		if p*p > math.MaxUint64/uint64(depth+1) {
			tiles[i].high = make([]uint64, height*depth)
		}
	}
	return parallel.For(len(tiles), bands, func(worker, band int) error {
		tile, top := &tiles[worker], band*height
		sum := m.band(top, top+height)
		for k := 0; k < b.rows; k += depth {
			tile.depth = min(depth, b.rows-k)
			tile.loadWeights(a.band(top, top+height), k)
			for left := 0; left < m.cols; left += lanes {
				tile.loadPanel(b, k, left)
				tile.addTo(sum, left)
				if err := tick(float64(sum.rows * tile.depth * min(lanes, m.cols-left))); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

func (t *delayedTile[T]) loadWeights(a *Matrix, left int) {
	for i := range a.rows {
		for k, weight := range field.Symbols[T](a.Row(i))[left:][:t.depth] {
			if at := i*t.depth + k; t.high == nil {
				t.low[at] = uint64(weight)
			} else {
				t.low[at], t.high[at] = uint64(weight)&(1<<halfBits-1), uint64(weight)>>halfBits
			}
		}
	}
}

func (t *delayedTile[T]) loadPanel(b *Matrix, top, left int) {
	for k := range t.depth {
		to := &t.panel[k]
		for j, entry := range field.Symbols[T](b.Row(top + k))[left:min(left+lanes, b.cols)] {
			to[j%lanes] = uint64(entry)
		}
	}
}

func (t *delayedTile[T]) addTo(sum *Matrix, left int) {
	var low, high simd.Lanes
	d := t.divisor
	for i := range sum.rows {
		simd.Combine(&low, t.low[i*t.depth:][:t.depth], t.panel)
		if t.high != nil {
			simd.Combine(&high, t.high[i*t.depth:][:t.depth], t.panel)
			for j := range low {
				low[j] += d.Mod(high[j]) << halfBits
			}
		}
		entries := field.Symbols[T](sum.Row(i))[left:min(left+lanes, sum.cols)]
		for j, entry := range entries {
			entries[j] = T(d.Mod(uint64(entry) + low[j%lanes]))
		}
	}
}
