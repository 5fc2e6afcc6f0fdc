package equivalence

import (
	"math"
	"slices"
)

const never = math.MaxInt

// A trace is what refinement saw on the way to a node. Nodes that an automorphism
// exchanges have one trace, and the canonical leaf has the least in dictionary order. So a
// node is worth a visit only if its trace starts as the first leaf's does, or is not above the best's.
type trace struct {
	events, first, best []uint64
	leftFirst, leftBest int  // where it departs from each, or never
	isBetter            bool // it departs from the best downwards
}

func newTrace() trace { return trace{leftFirst: never, leftBest: never} }

// add records an event, and reports whether the node is still worth a visit.
func (t *trace) add(event uint64) bool {
	i := len(t.events)
	t.events = append(t.events, event)
	if t.first == nil {
		return true
	}
	if t.leftFirst == never && (i >= len(t.first) || event != t.first[i]) {
		t.leftFirst = i
	}
	if t.leftBest == never && (i >= len(t.best) || event != t.best[i]) {
		t.leftBest, t.isBetter = i, i < len(t.best) && event < t.best[i]
	}
	return t.leftFirst == never || t.leftBest == never || t.isBetter
}

// cut goes back to an earlier length.
func (t *trace) cut(length int) {
	t.events = t.events[:length]
	if t.leftFirst >= length {
		t.leftFirst = never
	}
	if t.leftBest >= length {
		t.leftBest = never
	}
}

// keepAsBest makes the present trace the best, and the first if there is none.
func (t *trace) keepAsBest() {
	t.best, t.leftBest = slices.Clone(t.events), never
	if t.first == nil {
		t.first = t.best
	}
}
