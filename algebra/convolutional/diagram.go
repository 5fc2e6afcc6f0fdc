package convolutional

import "gfrepl/algebra/limit"

// A diagram is the state diagram, with a copy of the states for each step in the period of the puncturing.
// Node p·states + s is state s at step p.
type diagram struct {
	*trellis
	nodes   int
	weights [][]int // for each step of the period, of each block
}

// An edge is a branch between two nodes.
type edge struct{ from, to, branch, weight int }

func (c *Code) diagram() (*diagram, error) {
	t, err := c.trellis()
	if err != nil {
		return nil, err
	}
	period := c.puncture.period()
	if err := limit.Check("the number of branches in a period of the puncturing", period*len(t.sent.block), maxBranches); err != nil {
		return nil, err
	}
	d := &diagram{trellis: t, nodes: period * t.states}
	for step := range period {
		d.weights = append(d.weights, t.sent.weights(func(j int) bool { return c.puncture.sends(step, j) }))
	}
	return d, nil
}

// edge returns the edge out of a node by one of the trellis's exits.
func (d *diagram) edge(node, exit int) edge {
	step, next := 0, 0
	if d.nodes > d.states {
		step = node / d.states
		next = (step + 1) % len(d.weights)
	}
	branch := d.exit(node-step*d.states, exit)
	return edge{from: node, to: next*d.states + d.to(branch), branch: branch, weight: d.weights[step][d.sent.block[branch]]}
}

// arrival returns the node that an edge enters, with node 0 for the zero state at any step.
func (d *diagram) arrival(e edge) int {
	if e.to >= d.states && e.to%d.states == 0 {
		return 0
	}
	return e.to
}

// departures yields the edges by which a path can leave the path of zeros.
func (d *diagram) departures(yield func(edge) bool) {
	for node := 0; node < d.nodes; node += d.states {
		for exit := 1; exit < d.fan; exit++ {
			if !yield(d.edge(node, exit)) {
				return
			}
		}
	}
}

// peel lists the nodes that count so that every edge of weight 0 between them goes forwards.
// It leaves out those that a loop of such edges leads to.
func (d *diagram) peel(counts func(node int) bool) (order []int) {
	silent := func(node int, visit func(to int)) {
		for exit := range d.fan {
			if e := d.edge(node, exit); e.weight == 0 && counts(e.to) {
				visit(e.to)
			}
		}
	}
	waiting := make([]int32, d.nodes)
	for node := range d.nodes {
		if counts(node) {
			silent(node, func(to int) { waiting[to]++ })
		}
	}
	for node := range d.nodes {
		if counts(node) && waiting[node] == 0 {
			order = append(order, node)
		}
	}
	for i := 0; i < len(order); i++ {
		silent(order[i], func(to int) {
			if waiting[to]--; waiting[to] == 0 {
				order = append(order, to)
			}
		})
	}
	return order
}

// silentOrder is peel for the nodes of the states other than zero.
func (d *diagram) silentOrder() []int {
	return d.peel(func(node int) bool { return node%d.states != 0 })
}

// endlessSilence marks the nodes on paths of weight 0 that have no beginning and no end.
func (d *diagram) endlessSilence() []bool {
	endless := make([]bool, d.nodes)
	for node := range endless {
		endless[node] = true
	}
	for _, node := range d.peel(func(int) bool { return true }) {
		endless[node] = false
	}
	// The nodes with a way on shrink as subspaces do, so this takes few rounds.
	for changed := true; changed; {
		changed = false
		for node := d.nodes - 1; node >= 0; node-- {
			goesOn := false
			for exit := 0; endless[node] && !goesOn && exit < d.fan; exit++ {
				e := d.edge(node, exit)
				goesOn = e.weight == 0 && endless[e.to]
			}
			changed, endless[node] = changed || endless[node] != goesOn, goesOn
		}
	}
	return endless
}
