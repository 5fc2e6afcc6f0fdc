package equivalence

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A search walks McKay's tree. A node is a partition of the positions, and its children each
// set apart one position of its largest cell. A leaf orders all of them; two leaves with
// one normal form differ by an automorphism, which spares the search every node that it moves.
type search struct {
	problem
	*partition
	ctx   context.Context
	dense *denseWords    // nil if the words are in the partition's graph
	line  *matrix.Matrix // the points of a generalised Reed-Solomon code, or nil

	discriminants field.Vec // of those points, once markFromInfinity needs them

	path, firstPath []int32
	leaves          map[string]*leaf // by normal form
	leafBytes       int
	best            *leaf
	generators      [][]int32
	factors         []int // the index of each stabiliser in the one before
	nodes           int
}

type leaf struct {
	path  []int32
	order []int
	form  string
}

// mostLeafBytes bounds the leaves that are kept, beyond the first and the best, to find automorphisms sooner.
const mostLeafBytes = 1 << 25

// searchTree solves a problem that cannot be reduced.
func searchTree(ctx context.Context, p problem, rec *report.Recorder) (solution, error) {
	s := &search{problem: p, ctx: ctx, leaves: map[string]*leaf{}}
	if err := s.chooseInvariants(rec); err != nil {
		return solution{}, err
	}
	if _, err := s.visit(); err != nil {
		return solution{}, err
	}
	if len(s.factors) > 0 && rec != nil {
		rec.Note("Positions are fixed one at a time, in a search of {} nodes.", s.nodes)
		table := rec.Table("position fixed", "its images under the automorphisms that fix those above")
		for i, factor := range slices.Backward(s.factors) {
			table.Row(p.names[s.firstPath[len(s.factors)-1-i]], factor)
		}
	}
	result := solution{order: s.best.order, factors: s.factors}
	for _, images := range s.generators {
		var moves []Move
		for from, to := range images {
			if from != int(to) {
				moves = append(moves, Move{From: from, To: int(to)})
			}
		}
		result.generators = append(result.generators, moves)
	}
	return result, nil
}

func (s *search) refineByWords() bool {
	if s.dense != nil {
		return s.dense.refine(s.partition)
	}
	return s.refine()
}

// settle refines the partition by words and by columns, and reports whether the node is worth a visit.
func (s *search) settle() (bool, error) {
	for settled := 0; s.refineByWords(); settled = s.cells {
		if s.isDiscrete() || s.cells == settled {
			return true, nil
		}
		known := s.cells
		if err := s.markColumns(); err != nil || !s.splitMarked() {
			return false, err
		}
		if s.cells == known {
			return true, nil
		}
	}
	return false, nil
}

// visit searches below the present node. It returns the depth of the ancestor at which to go on.
func (s *search) visit() (resume int, err error) {
	if s.isDiscrete() {
		return s.visitLeaf()
	}
	var children []int32
	for cell := range s.positionCells {
		if len(cell) > len(children) {
			children = cell
		}
	}
	children = slices.Sorted(slices.Values(children))
	depth, isOnFirstPath := len(s.path), s.best == nil
	splits, events := len(s.splits), len(s.trace.events)
	var orbits classes // under the known automorphisms that fix the path; the least of each is its root
	used := 0
	for _, child := range children {
		if orbits != nil && orbits.root(int(child)) != int(child) {
			continue
		}
		if err := s.tell(); err != nil {
			return 0, err
		}
		s.path = append(s.path, child)
		s.mark(child, 1)
		worthy := s.splitMarked()
		if resume = depth; worthy {
			worthy, err = s.settle()
		}
		if worthy {
			resume, err = s.visit()
		}
		s.path = s.path[:depth]
		s.undo(splits)
		s.trace.cut(events)
		if err != nil || resume < depth {
			return resume, err
		}
		for ; used < len(s.generators); used++ {
			if g := s.generators[used]; !slices.ContainsFunc(s.path, func(v int32) bool { return g[v] != v }) {
				if orbits == nil {
					orbits = newClasses(s.n)
				}
				for _, v := range children {
					orbits.join(int(v), int(g[v]))
				}
			}
		}
	}
	if isOnFirstPath {
		size := 1
		for _, child := range children[1:] {
			if orbits != nil && orbits.root(int(child)) == int(children[0]) {
				size++
			}
		}
		s.factors = append(s.factors, size)
	}
	return depth, nil
}

const mostHurriedNodes = 1 << 12

func (s *search) tell() error {
	if s.nodes++; s.nodes%256 != 0 {
		return s.ctx.Err()
	}
	if s.hurried && s.nodes > mostHurriedNodes {
		return errors.New("the search was given up")
	}
	return report.Tell(s.ctx, report.Progress{Task: "ordering the positions", Done: float64(s.nodes),
		Detail: fmt.Sprintf("%d automorphisms found", len(s.generators))})
}

func (s *search) visitLeaf() (resume int, err error) {
	here := &leaf{path: slices.Clone(s.path), order: make([]int, s.n)}
	for i := range here.order {
		here.order[i] = int(s.at[i])
	}
	if len(s.path) == 0 { // the only leaf
		s.best = here
		return 0, nil
	}
	form, err := s.normalForm(s.ctx, here.order)
	if err != nil {
		return 0, err
	}
	here.form = form.key()
	if twin := s.leaves[here.form]; twin != nil {
		images := make([]int32, s.n)
		for i, from := range twin.order {
			images[from] = int32(here.order[i])
		}
		s.generators = append(s.generators, images)
		// This branch is the image of the twin's, which has been searched.
		for twin.path[resume] == here.path[resume] {
			resume++
		}
		return resume, nil
	}
	if s.best == nil {
		s.firstPath = here.path
	}
	if s.best == nil || cmp.Or(slices.Compare(s.trace.events, s.trace.best), cmp.Compare(here.form, s.best.form)) < 0 {
		s.best = here
		s.trace.keepAsBest()
	}
	if s.best == here || s.leafBytes < mostLeafBytes {
		s.leaves[here.form] = here
		s.leafBytes += len(here.form) + 8*s.n
	}
	return len(s.path), nil
}

// classes is a partition of 0..n-1 into sets that can be joined. The root of each is its least member.
type classes []int

func newClasses(n int) classes { return upTo(n) }

func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

func (c classes) root(i int) int {
	for c[i] != i {
		c[i] = c[c[i]]
		i = c[i]
	}
	return i
}

func (c classes) join(i, j int) {
	i, j = c.root(i), c.root(j)
	c[max(i, j)] = min(i, j)
}

// lists returns the sets, in order of their least members.
func (c classes) lists() [][]int {
	return groupBy(len(c), c.root)
}

// groupBy returns the sets of 0..n-1 that share a key, in order of their least members.
func groupBy[Key comparable](n int, key func(int) Key) (groups [][]int) {
	numbers := map[Key]int{}
	for i := range n {
		k := key(i)
		number, seen := numbers[k]
		if !seen {
			number, numbers[k], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[number] = append(groups[number], i)
	}
	return groups
}
