package interp

import (
	"slices"

	"gfrepl/lang"
)

// A variable is a slot and what it holds, which is nothing until it is assigned.
type variable struct {
	cell
	claim *claim // nil unless the value has been updated
	// changed is set while a global is listed for the next checkpoint.
	changed bool
	// predatesUse is set if value was made over the default field, and another characteristic has been chosen since.
	predatesUse bool
}

func (v *variable) hold(c cell, held *claim) {
	if v.n, v.tag = c.n, c.tag; c.ref != nil || v.ref != nil { // else one integer replaces another
		v.ref, v.claim, v.predatesUse = c.ref, held, false
	}
}

func (v *variable) set(to Value) { v.hold(cellOf(to), nil) }

// isPlain reports whether reading v needs no more than its cell.
func (v *variable) isPlain() bool {
	switch v.ref.(type) {
	case nil, indeterminate, ambiguity:
		return false
	}
	return v.claim == nil && !v.predatesUse
}

// publish returns v's value to someone who may keep it for ever.
func (in *Interp) publish(v *variable) Value {
	if v.claim != nil {
		v.claim.sole = false
		in.Forfeit()
	}
	return in.box(v.cell)
}

// A layout is the local names of a function, a loop or an "over", as the compiler knows them.
type layout struct {
	parent *layout
	names  []string
	// bound is how many of the names, from the first, have a value from the start.
	// Until one of the others is assigned, it means what it does further out.
	bound    int
	isSealed bool // a library, which does not see the user's names
}

// binding returns a layout inside l whose names all have values from the start.
func (l *layout) binding(names ...string) *layout {
	return &layout{parent: l, names: names, bound: len(names)}
}

// A scope holds the variables of a layout while its code runs.
type scope struct {
	layout   *layout
	parent   *scope
	vars     []variable
	captured bool // a function refers to it, so it cannot be used again
}

// newScope begins a scope. Scopes end in the opposite order, and are then used again.
func (in *Interp) newScope(l *layout, parent *scope) *scope {
	s := in.spareScope(l, parent)
	if s == nil {
		s = in.prepareScope(l, parent)
	}
	in.open++
	return s
}

// spareScope returns the next scope if it was last used in the same way, and else nil.
func (in *Interp) spareScope(l *layout, parent *scope) *scope {
	if in.open < len(in.scopes) {
		if s := in.scopes[in.open]; s.layout == l && s.parent == parent {
			return s
		}
	}
	return nil
}

func (in *Interp) prepareScope(l *layout, parent *scope) *scope {
	if in.open == len(in.scopes) {
		in.scopes = append(in.scopes, new(scope))
	}
	s := in.scopes[in.open]
	s.layout, s.parent, s.vars = l, parent, slices.Grow(s.vars[:0], len(l.names))[:len(l.names)]
	return s
}

// release ends a scope. One that a function keeps is never written again, since an abandoned run may share it.
func (in *Interp) release(s *scope) {
	if s.captured {
		in.abandon(s)
	} else {
		in.recycle(s)
	}
}

func (in *Interp) recycle(s *scope) {
	in.open--
	for i, vars := 0, s.vars; i < len(vars); i++ {
		if vars[i].tag = boxed; vars[i].ref != nil {
			vars[i].ref, vars[i].claim = nil, nil
		}
	}
}

func (in *Interp) abandon(s *scope) {
	for i := range s.vars {
		s.vars[i].claim = nil
	}
	in.open--
	in.scopes[in.open] = new(scope)
	in.Forfeit() // a Go host may have the function
}

// capture returns s, marked as outliving its block.
func (s *scope) capture() *scope {
	for up := s; up != nil && !up.captured; up = up.parent {
		up.captured = true
	}
	return s
}

// appendValue appends what v holds, if that takes memory of its own.
func (v *variable) appendValue(held List) List {
	if v.tag != boxed || v.ref == nil {
		return held
	}
	return append(held, v.ref)
}

// appendValues appends what s and the scopes around it hold.
func (s *scope) appendValues(held List) List {
	for ; s != nil; s = s.parent {
		for i := range s.vars {
			held = s.vars[i].appendValue(held)
		}
	}
	return held
}

// within evaluates body, which was compiled for l, with l's names bound to the values.
func (in *Interp) within(l *layout, values List, body node) (Value, error) {
	outer, inner := in.scope, in.newScope(l, in.scope)
	for i, v := range values {
		inner.vars[i].set(v)
	}
	in.scope = inner
	v, err := in.eval(body)
	in.scope = outer
	in.release(inner)
	return v, err
}

// evalBinding compiles and evaluates expr with more names bound, for names that only a running program knows.
func (in *Interp) evalBinding(expr lang.Expr, names []string, values List) (Value, error) {
	c := in.compiler().inside(in.scope.shape().binding(names...))
	return in.within(c.layout, values, c.expr(expr))
}

// shape returns s's layout. s may be nil.
func (s *scope) shape() *layout {
	if s == nil {
		return nil
	}
	return s.layout
}
