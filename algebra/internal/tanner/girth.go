package tanner

import (
	"context"
	"math"

	"gfrepl/algebra/report"
)

// ShortestCycle returns the nodes of a shortest cycle, which are a bit and a check in turn,
// or nil if the graph has no cycle.
func (g *Graph) ShortestCycle(ctx context.Context) ([]int, error) {
	n, nodes := g.Cols(), g.Cols()+g.Rows()
	w := walk{Graph: g, degree: make([]int32, nodes), parent: make([]int32, nodes), depth: make([]int32, nodes), root: make([]int32, nodes)}
	for v := range nodes {
		next, _ := w.neighbours(int32(v))
		w.degree[v], w.root[v] = int32(len(next)), -1
	}
	for v := range nodes {
		if w.degree[v] == 1 {
			w.remove(int32(v))
		}
	}
	const shortestPossible = 4
	for root := 0; root < n && len(w.cycle) != shortestPossible; root++ {
		if err := report.Tell(ctx, report.Progress{Task: "girth", Done: float64(root), Total: float64(n)}); err != nil {
			return nil, err
		}
		if w.degree[root] > 0 {
			w.search(int32(root))
			w.remove(int32(root))
		}
	}
	return w.cycle, nil
}

// A walk numbers the bits and then the checks. A node that can be on no new cycle has degree 0.
type walk struct {
	*Graph
	degree, parent, depth, root []int32
	queue                       []int32
	cycle                       []int
}

// neighbours returns indexes, and what to add to them for nodes.
func (w *walk) neighbours(v int32) ([]int32, int32) {
	n := w.Cols()
	if int(v) < n {
		return w.columns.at(int(v)), int32(n)
	}
	return w.rows.at(int(v) - n), 0
}

// remove takes out a node, and those that are left hanging.
func (w *walk) remove(v int32) {
	for w.queue = append(w.queue[:0], v); len(w.queue) > 0; {
		v, w.queue = w.queue[len(w.queue)-1], w.queue[:len(w.queue)-1]
		w.degree[v] = 0
		next, offset := w.neighbours(v)
		for _, u := range next {
			if u += offset; w.degree[u] > 0 {
				if w.degree[u]--; w.degree[u] == 1 {
					w.queue = append(w.queue, u)
				}
			}
		}
	}
}

// search goes breadth first until two paths meet. If they share more than the root, a later
// root finds the shorter cycle within them.
func (w *walk) search(root int32) {
	shortest := math.MaxInt
	if w.cycle != nil {
		shortest = len(w.cycle)
	}
	w.queue = append(w.queue[:0], root)
	w.root[root], w.parent[root], w.depth[root] = root, -1, 0
	for at := 0; at < len(w.queue) && 2*int(w.depth[w.queue[at]]+1) < shortest; at++ {
		v := w.queue[at]
		next, offset := w.neighbours(v)
		for _, u := range next {
			switch u += offset; {
			case w.degree[u] == 0 || u == w.parent[v]:
			case w.root[u] == root:
				w.join(v, u)
				return
			default:
				w.root[u], w.parent[u], w.depth[u] = root, v, w.depth[v]+1
				w.queue = append(w.queue, u)
			}
		}
	}
}

// join makes the cycle from the root down to v, and back up from u, which is one deeper.
func (w *walk) join(v, u int32) {
	w.cycle = make([]int, 2*w.depth[u])
	index := func(node int32) int { return int(node) - int(w.depth[node]%2)*w.Cols() }
	for ; v >= 0; v = w.parent[v] {
		w.cycle[w.depth[v]] = index(v)
	}
	for ; w.depth[u] > 0; u = w.parent[u] {
		w.cycle[len(w.cycle)-int(w.depth[u])] = index(u)
	}
}
