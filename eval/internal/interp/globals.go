package interp

import (
	"slices"
	"strings"
	"sync"
)

// symbols gives each top-level name its slot. Compiled functions hold slots, so a
// session keeps its symbols when a run is abandoned, and shares them with that run.
type symbols struct {
	mu    sync.Mutex
	slots map[string]int
}

func (s *symbols) slot(name string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	slot, known := s.slots[name]
	if !known {
		if s.slots == nil {
			s.slots = map[string]int{}
		}
		slot = len(s.slots)
		s.slots[strings.Clone(name)] = slot // not a part of the source, which it would keep
	}
	return slot
}

// globals is the top-level variables.
type globals struct {
	symbols *symbols
	slots   []*variable // nil for a name that has only been mentioned
	changed []int       // the slots written since the last checkpoint
}

// existing returns the variable in a slot, or nil if it has never been written.
func (g *globals) existing(slot int) *variable {
	if uint(slot) < uint(len(g.slots)) {
		return g.slots[slot]
	}
	return nil
}

// at returns the variable in a slot, or nil if it has no value.
func (g *globals) at(slot int) *variable {
	if v := g.existing(slot); v != nil && !v.isNothing() {
		return v
	}
	return nil
}

func (g *globals) find(name string) *variable { return g.at(g.symbols.slot(name)) }

// target returns the variable in a slot, to be written.
func (g *globals) target(slot int) *variable {
	if v := g.existing(slot); v != nil && v.changed {
		return v
	}
	return g.change(slot)
}

func (g *globals) change(slot int) *variable {
	if missing := slot + 1 - len(g.slots); missing > 0 {
		g.slots = append(g.slots, make([]*variable, missing)...)
	}
	v := g.slots[slot]
	if v == nil {
		v = new(variable)
		g.slots[slot] = v
	}
	v.changed, g.changed = true, append(g.changed, slot)
	return v
}

func (g *globals) named(name string) *variable { return g.target(g.symbols.slot(name)) }

func (g *globals) names() []string {
	g.symbols.mu.Lock()
	defer g.symbols.mu.Unlock()
	var names []string
	for name, slot := range g.symbols.slots {
		if g.at(slot) != nil {
			names = append(names, name)
		}
	}
	return names
}

// Define sets a top-level variable.
func (in *Interp) Define(name string, v Value) { in.globals.named(name).set(v) }

func (in *Interp) undefine(name string) { in.Define(name, nil) }

// Global returns the top-level variable or else the built-in of that name, or nil.
func (in *Interp) Global(name string) Value {
	if v := in.globals.find(name); v != nil {
		return in.publish(v)
	}
	return in.host.Builtin(name)
}

// Names returns every name that is defined here, sorted.
func (in *Interp) Names() []string {
	names := slices.AppendSeq(in.globals.names(), in.host.BuiltinNames())
	for s := in.scope; s != nil; s = s.parent {
		for i, name := range s.layout.names {
			if !s.vars[i].isNothing() {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
