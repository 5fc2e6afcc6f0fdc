package equivalence

import (
	"cmp"
	"slices"
)

// mix folds x into a hash. Hashes only ever stand for invariants: a collision makes
// the search longer, and cannot make it wrong.
func mix(hash, x uint64) uint64 {
	hash = (hash ^ x + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	hash = (hash ^ hash>>31) * 0x94d049bb133111eb
	return hash ^ hash>>29
}

// A graph joins each position to the words that are nonzero there. The positions are
// vertices 0 to n - 1, and the words follow.
type graph struct {
	n      int
	first  []int32 // the edges of v are first[v] to first[v+1] - 1
	ends   []int32
	labels []uint32 // of the edges; nil if they are all alike
}

// A partition is an ordered partition of a graph's vertices, which can be split and put
// back. A cell is named by the index at which it starts, so the positions' cells come first.
type partition struct {
	*graph
	at, index []int32 // the vertices in order, and the inverse of that
	cell      []int32 // of each vertex
	size      []int32 // of each cell
	cells     int     // how many the positions have
	splits    []part  // in the order that they were split off
	trace     trace

	key      []uint64 // what each marked vertex is to be split by; 0 if it is unmarked
	marked   []int32  // how many of each cell are, which lie at its end
	touched  []int32  // the cells that have any
	waiting  []uint64 // a heap of the cells to refine by: the cost, and then the cell
	isQueued []bool
}

// A part is a cell that was split off another.
type part struct{ cell, whole int32 }

// newPartition splits the vertices by their colours. The positions' are in increasing order.
func newPartition(g *graph, colours []uint64) *partition {
	count := len(colours)
	p := &partition{graph: g, at: make([]int32, count), index: make([]int32, count), cell: make([]int32, count), size: make([]int32, count),
		key: make([]uint64, count), marked: make([]int32, count), isQueued: make([]bool, count), cells: 1, trace: newTrace()}
	for v := range int32(count) {
		p.at[v], p.index[v] = v, v
		if int(v) >= g.n {
			p.cell[v] = int32(g.n)
		}
		p.size[p.cell[v]]++
	}
	p.enqueue(0)
	if count > g.n {
		p.enqueue(int32(g.n))
	}
	for v, colour := range colours {
		p.mark(int32(v), colour+1)
	}
	p.splitMarked()
	return p
}

func (p *partition) isDiscrete() bool { return p.cells == p.n }

// mark adds to the key of v. Keys stay below 2^64, so one that is marked is never 0.
func (p *partition) mark(v int32, amount uint64) {
	if p.key[v] == 0 {
		c := p.cell[v]
		if p.size[c] == 1 {
			return
		}
		if p.marked[c]++; p.marked[c] == 1 {
			p.touched = append(p.touched, c)
		}
		from, to := p.index[v], c+p.size[c]-p.marked[c]
		other := p.at[to]
		p.at[from], p.index[other] = other, from
		p.at[to], p.index[v] = v, to
	}
	p.key[v] += amount
}

// splitMarked splits each cell by its keys, and reports whether the node is still worth a visit.
func (p *partition) splitMarked() bool {
	slices.Sort(p.touched)
	event := uint64(0)
	for _, c := range p.touched {
		event = p.split(c, event)
	}
	p.touched = p.touched[:0]
	return p.trace.add(event)
}

// split orders a cell by key, with the unmarked vertices first, and adds what it saw to the event.
func (p *partition) split(c int32, event uint64) uint64 {
	end := c + p.size[c]
	from := end - p.marked[c]
	p.marked[c] = 0
	vertices := p.at[from:end]
	if key := p.key[vertices[0]]; slices.ContainsFunc(vertices, func(v int32) bool { return p.key[v] != key }) {
		slices.SortFunc(vertices, func(u, v int32) int { return cmp.Compare(p.key[u], p.key[v]) })
	}
	older, start, last := len(p.splits), c, uint64(0)
	for i := from; i < end; i++ {
		v := p.at[i]
		if key := p.key[v]; key != last {
			if last, event = key, mix(event+uint64(i), key); i > c {
				p.size[start], start = i-start, i
				p.splits = append(p.splits, part{i, c})
			}
		}
		p.index[v], p.cell[v], p.key[v] = i, start, 0
	}
	p.size[start] = end - start
	parts := p.splits[older:]
	if int(c) < p.n {
		p.cells += len(parts)
	}
	// Hopcroft's rule: if the whole has been used, its largest part tells nothing that the others do not.
	largest := c
	for _, part := range parts {
		if !p.isQueued[c] && p.size[part.cell] > p.size[largest] {
			largest = part.cell
		}
	}
	if largest != c {
		p.enqueue(c)
	}
	for _, part := range parts {
		if part.cell != largest {
			p.enqueue(part.cell)
		}
	}
	return event
}

// undo joins cells again, until only so many splits are left.
func (p *partition) undo(splits int) {
	for _, part := range slices.Backward(p.splits[splits:]) {
		c, whole := part.cell, part.whole
		for _, v := range p.at[c : c+p.size[c]] {
			p.cell[v] = whole
		}
		if p.size[whole] += p.size[c]; int(c) < p.n {
			p.cells--
		}
	}
	p.splits = p.splits[:splits]
	for _, entry := range p.waiting {
		p.isQueued[uint32(entry)] = false
	}
	p.waiting = p.waiting[:0]
}

// refine splits cells until the vertices of each have alike neighbours in every cell. The
// cheapest cell is used first, so that a node which is of no use is soon seen to be so.
func (p *partition) refine() bool {
	for known := p.cells; len(p.waiting) > 0 && !p.isDiscrete(); {
		c := p.dequeue()
		if int(c) < p.n {
			known = p.cells
		}
		for _, v := range p.at[c : c+p.size[c]] {
			lo, hi := p.first[v], p.first[v+1]
			if p.labels == nil {
				for _, end := range p.ends[lo:hi] {
					p.mark(end, 1)
				}
				continue
			}
			for e := lo; e < hi; e++ {
				p.mark(p.ends[e], uint64(p.labels[e])+1)
			}
		}
		if !p.splitMarked() {
			return false
		}
		if int(c) >= p.n && p.cells > known && p.size[c] > 1 && !p.splitByNeighbours(c) {
			return false
		}
	}
	return true
}

// splitByNeighbours splits one cell of words by the cells of their positions. Those would
// split it in their turn, but each of them meets far more words.
func (p *partition) splitByNeighbours(c int32) bool {
	// Marking moves a vertex to the last unmarked place, which from the end is where it is.
	for _, v := range slices.Backward(p.at[c : c+p.size[c]]) {
		key := uint64(0)
		for _, end := range p.ends[p.first[v]:p.first[v+1]] {
			key += mix(0, uint64(p.cell[end]))
		}
		p.mark(v, key|1)
	}
	return p.splitMarked()
}

func (p *partition) enqueue(c int32) {
	if len(p.ends) == 0 {
		return
	}
	side := p.n
	if int(c) >= p.n {
		side = len(p.at) - p.n
	}
	edges := uint64(p.size[c]) * uint64(len(p.ends)/2) / uint64(side)
	p.isQueued[c] = true
	heap := append(p.waiting, edges<<32|uint64(c))
	for i := len(heap) - 1; i > 0 && heap[i] < heap[(i-1)/2]; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
	p.waiting = heap
}

func (p *partition) dequeue() int32 {
	c, last := int32(uint32(p.waiting[0])), len(p.waiting)-1
	p.waiting[0] = p.waiting[last]
	heap := p.waiting[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && heap[child+1] < heap[child] {
			child++
		}
		if heap[i] < heap[child] {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	p.waiting, p.isQueued[c] = heap, false
	return c
}

// positionCells yields the positions of each cell, in order.
func (p *partition) positionCells(yield func([]int32) bool) {
	for c := int32(0); int(c) < p.n && yield(p.at[c:c+p.size[c]]); c += p.size[c] {
	}
}
