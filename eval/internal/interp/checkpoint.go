package interp

import (
	"slices"
	"sync"
	"sync/atomic"

	"gfrepl/algebra/random"
	"gfrepl/eval/display"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/lang"
)

// Algorithms poll the context, but not every step can: a call of math/big, a read
// from a pipe, one pass over millions of symbols. A run that is stuck in one is
// abandoned. It keeps its Interp, and ends at its next poll without printing anything;
// the session goes on in a new one, which shares only immutable values with it.

// A journal is what a run publishes as it goes, for the case that it is abandoned.
type journal struct {
	running atomic.Pointer[lang.Span]

	mu      sync.Mutex // guards the state at the last checkpoint
	globals []Value    // by slot
	fields  arith.Fields
	ring    Value
	style   display.Style
	caution diag.Caution
	random  *random.Source
}

func (j *journal) values() List {
	j.mu.Lock()
	defer j.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(j.globals), func(v Value) bool { return v == nil })
}

// Running returns the statement that is running, which has no source while the text is parsed.
// Any goroutine may call it.
func (in *Interp) Running() lang.Span {
	if span := in.journal.running.Load(); span != nil {
		return *span
	}
	return lang.Span{}
}

// Checkpoint publishes the state between two statements. It takes time in
// proportion to the variables that have changed since the last one.
func (in *Interp) Checkpoint() {
	j := &in.journal
	j.mu.Lock()
	defer j.mu.Unlock()
	if missing := len(in.globals.slots) - len(j.globals); missing > 0 {
		j.globals = append(j.globals, make([]Value, missing)...)
	}
	for _, slot := range in.globals.changed {
		v := in.globals.slots[slot]
		j.globals[slot], v.changed = in.publish(v), false
	}
	in.globals.changed = in.globals.changed[:0]
	j.fields, j.ring, j.style, j.caution, j.random = in.Fields, in.ring, in.Style, in.Warnings.Caution, in.Random.Clone()
}

// Restore gives a new interpreter the state of an abandoned one at its last checkpoint. That one may still be running.
func (in *Interp) Restore(abandoned *Interp) {
	j := &abandoned.journal
	j.mu.Lock()
	defer j.mu.Unlock()
	in.globals.symbols = abandoned.globals.symbols
	for slot, v := range j.globals {
		in.globals.target(slot).set(v)
	}
	in.Fields, in.ring, in.Style, in.Warnings.Caution, in.Random = j.fields, j.ring, j.style, j.caution, j.random
}
