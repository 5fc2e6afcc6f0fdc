package equivalence

import (
	"math/bits"
	"slices"
)

const (
	mostDenseLength = 256     // there may be n rounds
	mostDenseBytes  = 1 << 15 // beyond this the graph is quicker, since it gives up a useless node after a few words
)

// denseWords stands in for the graph when its words are heavy and few. They need no cells of their
// own: a round hashes the cells that each word meets, and gives each position the sum of its
// words' hashes. Both steps take eight positions at a time, through tables of subsets.
type denseWords struct {
	colours  []uint64
	supports []byte        // a run of len(subsets) for each word
	subsets  [][256]uint64 // the sum of the hashes of some positions' cells
	totals   [][256]uint64 // the sum of the hashes of the words that have just those positions
}

// dense returns nil if the graph is the better form.
func (found *invariants) dense() *denseWords {
	n := len(found.shades)
	stride := (n + 7) / 8
	size := len(found.words) * stride
	if n > mostDenseLength || size > mostDenseBytes || found.edges <= size || slices.ContainsFunc(found.words, func(w wordVertex) bool { return w.labels != nil }) {
		return nil
	}
	d := &denseWords{
		colours: make([]uint64, len(found.words)), supports: make([]byte, size),
		subsets: make([][256]uint64, stride), totals: make([][256]uint64, stride),
	}
	for i, w := range found.words {
		d.colours[i] = w.colour
		for _, j := range w.positions {
			d.supports[i*stride+int(j/8)] |= 1 << (j % 8)
		}
	}
	return d
}

// refine splits p's cells until a round splits none, and reports whether the node is still worth a visit.
func (d *denseWords) refine(p *partition) bool {
	for known := 0; known < p.cells && !p.isDiscrete(); {
		known = p.cells
		for j, cell := range p.cell {
			subsets, bit, hash := &d.subsets[j/8], 1<<(j%8), mix(0, uint64(cell))
			for subset, sum := range subsets[:bit] {
				subsets[bit+subset] = sum + hash
			}
		}
		d.total()
		// From the top bit down: the upper half of the table has the position, and is then folded onto the lower.
		for j := p.n - 1; j >= 0; j-- {
			totals, bit, key := &d.totals[j/8], 1<<(j%8), uint64(0)
			for subset, sum := range totals[bit : 2*bit] {
				key += sum
				totals[subset] += sum
			}
			p.mark(int32(j), key|1)
		}
		if !p.splitMarked() {
			return false
		}
	}
	return true
}

func (d *denseWords) total() {
	subsets, supports := d.subsets, d.supports
	totals := d.totals[:len(subsets)]
	clear(totals)
	for _, hash := range d.colours {
		support := supports[:len(subsets)]
		supports = supports[len(subsets):]
		for i, subset := range support {
			hash += subsets[i][subset]
		}
		high, low := bits.Mul64(hash, hash) // not linear, and cheaper than mix
		hash = high ^ low
		for i, subset := range support {
			totals[i][subset] += hash
		}
	}
}
