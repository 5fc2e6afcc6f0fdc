// Package memory keeps the values of a session within its budget.
package memory

import (
	"cmp"
	"runtime"
	"runtime/debug"

	"gfrepl/algebra/limit"

	"gfrepl/algebra/report"
)

const (
	// defaultLimit bounds the bytes that a session's values hold together. The bound is
	// lower if the Go runtime's memory limit is under 1 GiB.
	defaultLimit = 512 << 20
	// auditBytes is how much is allocated between two audits.
	auditBytes = 2 << 20
)

// A Budget follows what a session allocates, and refuses more once its values are too large.
//
// Nearly all that is charged soon becomes garbage, so an audit looks for an upper bound on
// what is live that is within the limit, cheapest first: the heap of the whole process; the
// last count plus all that was charged since; and a new count. A count sees what variables
// hold. The values of an unfinished expression are bounded both by what it has been charged
// and by how much the heap has grown while it ran.
type Budget struct {
	Limit int // bytes; 0 for the default
	// Alone says that all of the heap is the session's, which is then not counted.
	Alone bool
	// Count returns the bytes that the session's variables hold. It may stop above most.
	Count func(most int) int
	// Shed lets go of what the session keeps only to save time.
	Shed func()
	// LongList, which may be nil, is told of a list of some megabytes before it is allocated.
	LongList func(bytes int)

	// Pending is what has been charged to expressions that have not finished.
	// The interpreter puts it back as it was at the end of each statement.
	Pending int
	// Charged is all that has been charged. It may wrap round, so only differences mean anything.
	Charged int

	auditedAt  int // Charged at the last audit
	countedAt  int // and at the last count
	counted    int // the bound that the last count gave
	heapBefore int // the heap when Pending was last small
}

// Reserve accounts for an allocation, and refuses it if the budget is spent.
func (b *Budget) Reserve(bytes int) error {
	b.Pending += bytes
	if b.Charged += bytes; b.Charged-b.auditedAt < auditBytes {
		return nil
	}
	return b.check(bytes)
}

// ReserveList is Reserve for a list.
func (b *Budget) ReserveList(bytes int) error {
	err := b.Reserve(bytes)
	if bytes >= auditBytes && b.LongList != nil && err == nil {
		b.LongList(bytes)
	}
	return err
}

// Note accounts for a small allocation, and leaves it to the next [Budget.Reserve] to refuse more.
func (b *Budget) Note(bytes int) {
	b.Pending += bytes
	b.Charged += bytes
}

func (b *Budget) check(bytes int) error {
	if err := b.audit(bytes); err != nil {
		return err
	}
	return limit.CheckRoom(bytes, func() string { return "the value" })
}

func (b *Budget) most() int {
	// The rest of what the process may take is for garbage and for work in progress.
	return cmp.Or(b.Limit, int(min(defaultLimit, debug.SetMemoryLimit(-1)/2)))
}

func (b *Budget) audit(coming int) error {
	most, heap := b.most(), int(limit.HeapBytes())
	slack := most / 16 // so that a session near its limit is not counted at every audit
	if b.Pending <= b.Charged-b.auditedAt {
		b.heapBefore = heap - b.Pending
	}
	b.auditedAt = b.Charged
	if heap+coming <= most+slack {
		return nil
	}
	held := 0
	if !b.Alone {
		if b.counted+b.Charged-b.countedAt <= most+slack {
			return nil
		}
		held = b.Count(most)
		if b.withinCount(held, heap, coming, most) {
			return nil
		}
	}
	b.Shed()
	runtime.GC()
	if heap = int(limit.HeapBytes()); heap+coming <= most || !b.Alone && b.withinCount(held, heap, coming, most) {
		return nil
	}
	return report.Errorf("the values would take more memory than the limit of %d MB", most>>20).
		Hint("keep fewer large values at once; v = 0 frees what v holds")
}

// withinCount reports whether held bytes in variables, the unfinished expressions and what is coming fit in most.
func (b *Budget) withinCount(held, heap, coming, most int) bool {
	unfinished := max(0, min(b.Pending-coming, heap-b.heapBefore))
	b.counted, b.countedAt = held+unfinished+coming, b.Charged
	return b.counted <= most
}
