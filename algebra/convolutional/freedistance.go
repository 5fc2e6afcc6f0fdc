package convolutional

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// FreeDistance returns the least weight of a path that leaves the zero state and comes back to it.
// A catastrophic encoder may also have lighter paths that never come back.
func (c *Code) FreeDistance(ctx context.Context) (int, error) { return c.SearchFreeDistance(ctx, nil) }

// SearchFreeDistance is FreeDistance with its working: the state diagram, the search, and a lightest path.
func (c *Code) SearchFreeDistance(ctx context.Context, rec *report.Recorder) (int, error) {
	d, err := c.diagram()
	if err != nil {
		return 0, err
	}
	s := pathSearch{diagram: d, least: slices.Repeat([]int{math.MaxInt}, d.nodes)}
	if rec != nil {
		s.entry = make([]edge, d.nodes)
	}
	if err := s.run(ctx); err != nil {
		return 0, err
	}
	if rec != nil {
		err = c.explainSearch(ctx, &s, rec)
	}
	return s.least[0], err
}

// A pathSearch is Dijkstra's search from the zero state. Node 0 stands for the return to it.
type pathSearch struct {
	*diagram
	least   []int   // for each node, the least weight found of a path into it
	buckets [][]int // for each weight, the nodes that have had it as their least
	// Only for a working:
	entry   []edge // for each node, the last edge of that path
	settled []int  // the nodes whose edges were followed, in order
}

func (s *pathSearch) run(ctx context.Context) error {
	for e := range s.departures {
		s.follow(e, 0)
	}
	for weight := 0; weight < s.least[0]; weight++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		for i := 0; i < len(s.buckets[weight]); i++ {
			node := s.buckets[weight][i]
			if node == 0 || s.least[node] != weight {
				continue
			}
			if s.entry != nil {
				s.settled = append(s.settled, node)
			}
			for exit := range s.fan {
				s.follow(s.edge(node, exit), weight)
			}
		}
	}
	return nil
}

// follow extends a path of the given weight by an edge.
func (s *pathSearch) follow(e edge, weight int) {
	node := s.arrival(e)
	if weight += e.weight; weight >= s.least[node] {
		return
	}
	s.least[node] = weight
	s.buckets = append(s.buckets, make([][]int, max(0, weight+1-len(s.buckets)))...)
	s.buckets[weight] = append(s.buckets[weight], node)
	if s.entry != nil {
		s.entry[node] = e
	}
}

// pathInto returns the lightest path into a node.
func (s *pathSearch) pathInto(node int) []edge {
	path := []edge{s.entry[node]}
	for from := path[0].from; from%s.states != 0; from = path[len(path)-1].from {
		path = append(path, s.entry[from])
	}
	slices.Reverse(path)
	return path
}

// maxListedBranches is the largest state diagram that a working lists, and searches state by state.
const maxListedBranches = 64

func (c *Code) explainSearch(ctx context.Context, s *pathSearch, rec *report.Recorder) error {
	rec.Heading("The state diagram")
	if c.memory == 0 {
		rec.Note("The encoder has no memory, so there is one state, and a path is a single branch.")
	} else {
		rec.Note("A state is the register, newest symbol first. The free distance is the least weight of a path that leaves the zero state and comes back to it.")
	}
	if !c.puncture.isNone() {
		rec.Note("A state is followed by its step in the period of the puncturing, from 0. A path may leave at any of them, and only the symbols that are sent count.")
	}
	if s.isListed() {
		diagram := rec.Table("from", "input", "sent", "to", "weight")
		for i := range s.nodes * s.fan {
			diagram.Row(c.edgeCells(s, s.edge(i/s.fan, i%s.fan))...)
		}
	} else {
		rec.Note("It has {} states and {} branches, too many to list.", s.nodes, s.nodes*s.fan)
	}
	if c.memory > 0 {
		c.explainSettling(s, rec)
	}
	return c.explainLightestPath(ctx, s, rec)
}

func (s *pathSearch) isListed() bool { return s.nodes*s.fan <= maxListedBranches }

// edgeCells are an edge's row in a table: from, input, sent, to and weight.
func (c *Code) edgeCells(s *pathSearch, e edge) []any {
	sent := c.puncture.apply(c.wordOf(s.sent, int32(e.branch)), e.from/s.states)
	return []any{c.nodeCell(s, e.from), c.inputCell(s.trellis, int32(e.branch)), sent, c.nodeCell(s, e.to), e.weight}
}

func (c *Code) nodeCell(s *pathSearch, node int) any {
	if c.puncture.isNone() {
		return c.stateWord(node, s.q)
	}
	return report.Prose("{} at {}", c.stateWord(node%s.states, s.q), node/s.states)
}

func (c *Code) inputCell(t *trellis, branch int32) any {
	input := c.wordOf(t.input, branch)
	if input.Len() == 1 {
		return c.field.Value(input.At(0))
	}
	return input
}

func (c *Code) messageOf(s *pathSearch, path []edge) field.Vec {
	branches := make([]int32, len(path))
	for i, e := range path {
		branches[i] = int32(e.branch)
	}
	return c.wordOf(s.input, branches...)
}

func (c *Code) explainSettling(s *pathSearch, rec *report.Recorder) {
	rec.Heading("The lightest path into each state")
	rec.Note("Leave the zero state, and always extend the lightest path not yet extended (Dijkstra). No branch has negative weight, so no later path into that state is lighter.")
	if s.isListed() {
		table := rec.Table("state", "least weight", "from", "inputs")
		for _, node := range s.settled {
			table.Row(c.nodeCell(s, node), s.least[node], c.nodeCell(s, s.entry[node].from), c.messageOf(s, s.pathInto(node)))
		}
		table.Row(c.nodeCell(s, s.entry[0].to), s.least[0], c.nodeCell(s, s.entry[0].from), c.messageOf(s, s.pathInto(0)))
	} else {
		counts := make([]int, s.least[0])
		for _, state := range s.settled {
			counts[s.least[state]]++
		}
		table := rec.Table("least weight", "states")
		for weight, count := range counts {
			if count > 0 {
				table.Row(weight, count)
			}
		}
	}
	rec.Note("The zero state is reached again at weight {}, and every path not yet extended weighs at least as much.", s.least[0])
}

func (c *Code) explainLightestPath(ctx context.Context, s *pathSearch, rec *report.Recorder) error {
	path, total := s.pathInto(0), 0
	rec.Heading("A lightest path")
	table := rec.Table("from", "input", "sent", "to", "weight", "total")
	for _, e := range path {
		total += e.weight
		table.Row(append(c.edgeCells(s, e), total)...)
	}
	if c.isPlain() {
		m := poly.New(c.messageOf(s, path))
		rec.Note("As a check, its message $m(x) = {}$ gives these streams.", m)
		streams := rec.Table(report.Math("g(x)"), report.Math("m(x) g(x)"), "weight")
		for _, g := range c.Taps() {
			stream := m.Mul(g)
			streams.Row(g, stream, stream.Coeffs().Weight())
		}
	}
	rec.Equation("d = {}", total)
	catastrophic, err := c.IsCatastrophic(ctx, nil)
	if catastrophic {
		rec.Note("The encoder is catastrophic, so a path that never comes back may be lighter.")
	}
	return err
}
