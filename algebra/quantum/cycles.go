package quantum

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// A matchingGraph has a vertex for each check, one more for the boundary, and an edge for each qubit.
// Its cycles are the errors with syndrome 0. Surface and toric codes have one.
type matchingGraph struct {
	ends  [][2]int // of each edge
	edges [][]int  // at each vertex
}

// matchingGraph returns nil unless the sector has one: each qubit is in at most two of its checks.
func (c *Code) matchingGraph(s sector) *matchingGraph {
	if s.errors == Any || !c.Field().IsBinary() || c.k == 0 {
		return nil
	}
	boundary := len(s.checks)
	g := &matchingGraph{slices.Repeat([][2]int{{boundary, boundary}}, c.n), make([][]int, boundary+1)}
	for check, i := range s.checks {
		for _, site := range Support(c.generators.Row(i)) {
			free := slices.Index(g.ends[site][:], boundary)
			if free < 0 {
				return nil
			}
			g.ends[site][free] = check
		}
	}
	for edge, ends := range g.ends {
		for _, v := range ends {
			g.edges[v] = append(g.edges[v], edge)
		}
	}
	return g
}

func (g *matchingGraph) across(edge, from int) int { return g.ends[edge][0] + g.ends[edge][1] - from }

// shortestCycle returns the edges of the shortest cycle whose labels do not add up to 0, which must exist. It is
// two paths of the breadth-first tree from any of its vertices and one more edge, or else a shorter one would be.
func (g *matchingGraph) shortestCycle(ctx context.Context, label func(edge int) field.Vec) (cycle []int, err error) {
	vertices := len(g.edges)
	sums, depth, parent := make([]field.Vec, vertices), make([]int, vertices), make([]int, vertices)
	for v := range sums {
		sums[v] = label(0).Clone()
	}
	sum := label(0).Clone()
	for root := range vertices {
		if err := report.Tell(ctx, report.Progress{Task: "looking for the shortest cycle", Done: float64(root), Total: float64(vertices)}); err != nil {
			return nil, err
		}
		clear(depth) // counted from 1
		clear(sums[root].Words())
		depth[root] = 1
		for queue := []int{root}; len(queue) > 0 && (cycle == nil || 2*depth[queue[0]]-1 < len(cycle)); queue = queue[1:] {
			u := queue[0]
			for _, edge := range g.edges[u] {
				copy(sum.Words(), sums[u].Words())
				sum.Add(label(edge))
				if v := g.across(edge, u); depth[v] == 0 {
					depth[v], parent[v], queue = depth[u]+1, edge, append(queue, v)
					copy(sums[v].Words(), sum.Words())
				} else if !sum.Equal(sums[v]) && (cycle == nil || depth[u]+depth[v]-1 < len(cycle)) {
					cycle = []int{edge}
					for _, at := range [...]int{u, v} {
						for ; at != root; at = g.across(parent[at], at) {
							cycle = append(cycle, parent[at])
						}
					}
				}
			}
		}
	}
	return cycle, nil
}

// searchCycles labels each qubit by the logical operators with which its error does not commute.
func (h *hunt) searchCycles(ctx context.Context, rec *report.Recorder) error {
	c := h.code
	logicals, err := c.Logicals(ctx)
	if err != nil {
		return err
	}
	labels, first := twisted(logicals).Transpose(), 0
	if h.errors == Z {
		first = c.n
	}
	cycle, err := h.graph.shortestCycle(ctx, func(edge int) field.Vec { return labels.Row(first + edge) })
	if err != nil {
		return err
	}
	h.above, h.lightest = len(cycle)-1, c.Field().NewVec(2*c.n)
	for _, edge := range cycle {
		h.lightest.Set(first+edge, field.One())
	}
	rec.Note("Each qubit is an edge between at most two of the checks that detect {}. The shortest cycle that is no stabiliser has length {}.", h.errors.String(), len(cycle))
	return nil
}
