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
	t, err := c.trellis()
	if err != nil {
		return 0, err
	}
	s := pathSearch{trellis: t, weights: t.weights(), least: slices.Repeat([]int{math.MaxInt}, t.states)}
	if rec != nil {
		s.entry = make([]int32, t.states)
	}
	if err := s.run(ctx); err != nil {
		return 0, err
	}
	if rec != nil {
		err = c.explainSearch(ctx, &s, rec)
	}
	return s.least[0], err
}

// A pathSearch is Dijkstra's search from the zero state. State 0 stands for the return to it.
type pathSearch struct {
	*trellis
	weights []int   // of each block
	least   []int   // for each state, the least weight found of a path into it
	buckets [][]int // for each weight, the states that have had it as their least
	// Only for a working:
	entry   []int32 // for each state, the last branch of that path
	settled []int   // the states whose branches were followed, in order
}

func (s *pathSearch) run(ctx context.Context) error {
	for input := 1; input < s.q; input++ {
		s.follow(input, 0)
	}
	for weight := 0; weight < s.least[0]; weight++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		for i := 0; i < len(s.buckets[weight]); i++ {
			state := s.buckets[weight][i]
			if state == 0 || s.least[state] != weight {
				continue
			}
			if s.entry != nil {
				s.settled = append(s.settled, state)
			}
			for input := range s.q {
				s.follow(state*s.q+input, weight)
			}
		}
	}
	return nil
}

// follow extends a path of the given weight by a branch.
func (s *pathSearch) follow(branch, weight int) {
	state := branch % s.states
	if weight += s.weights[s.block[branch]]; weight >= s.least[state] {
		return
	}
	s.least[state] = weight
	s.buckets = append(s.buckets, make([][]int, max(0, weight+1-len(s.buckets)))...)
	s.buckets[weight] = append(s.buckets[weight], state)
	if s.entry != nil {
		s.entry[state] = int32(branch)
	}
}

// pathInto returns the branches of the lightest path into a state.
func (s *pathSearch) pathInto(state int) []int {
	path := []int{int(s.entry[state])}
	for from := path[0] / s.q; from != 0; from = path[len(path)-1] / s.q {
		path = append(path, int(s.entry[from]))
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
	if len(s.block) <= maxListedBranches {
		diagram := rec.Table("from", "input", "sent", "to", "weight")
		for branch := range s.block {
			diagram.Row(c.branchCells(s, branch)...)
		}
	} else {
		rec.Note("It has {} states and {} branches, too many to list.", s.states, len(s.block))
	}
	if c.memory > 0 {
		c.explainSettling(s, rec)
	}
	return c.explainLightestPath(ctx, s, rec)
}

// branchCells are a branch's row in a table: from, input, sent, to and weight.
func (c *Code) branchCells(s *pathSearch, branch int) []any {
	sent := c.field.NewVec(c.Outputs())
	for j, label := range s.blocks[s.block[branch]] {
		sent.Set(j, field.Label(uint64(label)))
	}
	input := c.field.Value(field.Label(uint64(branch % s.q)))
	return []any{c.stateWord(branch/s.q, s.q), input, sent, c.stateWord(branch%s.states, s.q), sent.Weight()}
}

func (c *Code) messageOf(s *pathSearch, path []int) field.Vec {
	message := c.field.NewVec(len(path))
	for i, branch := range path {
		message.Set(i, field.Label(uint64(branch%s.q)))
	}
	return message
}

func (c *Code) explainSettling(s *pathSearch, rec *report.Recorder) {
	rec.Heading("The lightest path into each state")
	rec.Note("Leave the zero state, and always extend the lightest path not yet extended (Dijkstra). No branch has negative weight, so no later path into that state is lighter.")
	if len(s.block) <= maxListedBranches {
		table := rec.Table("state", "least weight", "from", "inputs")
		for _, state := range append(s.settled, 0) {
			table.Row(c.stateWord(state, s.q), s.least[state], c.stateWord(int(s.entry[state])/s.q, s.q), c.messageOf(s, s.pathInto(state)))
		}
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
	for _, branch := range path {
		total += s.weights[s.block[branch]]
		table.Row(append(c.branchCells(s, branch), total)...)
	}
	m := poly.New(c.messageOf(s, path))
	rec.Note("As a check, its message $m(x) = {}$ gives these streams.", m)
	streams := rec.Table(report.Math("g(x)"), report.Math("m(x) g(x)"), "weight")
	for _, g := range c.taps {
		stream := m.Mul(g)
		streams.Row(g, stream, stream.Coeffs().Weight())
	}
	rec.Equation("d = {}", total)
	catastrophic, err := c.IsCatastrophic(ctx, nil)
	if catastrophic {
		rec.Note("The encoder is catastrophic, so a path that never comes back may be lighter.")
	}
	return err
}
