package interp

import (
	"slices"

	"gfrepl/lang"
)

// A variable is a slot and what it holds, which is nil until it is assigned.
type variable struct {
	value Value
	// spare is a list value with its unused capacity, which only this variable
	// may fill, so that "L = L + [v]" need not copy.
	spare List
	// owned is set while nothing else refers to value's storage, so that
	// "w[i] = v" may change it in place.
	owned bool
	// changed is set while a global is listed for the next checkpoint.
	changed bool
	// predatesUse is set if value was made over the default field, and another characteristic has been chosen since.
	predatesUse bool
}

func (v *variable) set(to Value) { v.value, v.owned, v.spare, v.predatesUse = to, false, nil, false }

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

func (in *Interp) newScope(l *layout, parent *scope) *scope {
	last := len(in.spareScopes) - 1
	if last < 0 {
		return &scope{layout: l, parent: parent, vars: make([]variable, len(l.names))}
	}
	s := in.spareScopes[last]
	in.spareScopes = in.spareScopes[:last]
	s.layout, s.parent, s.vars = l, parent, slices.Grow(s.vars[:0], len(l.names))[:len(l.names)]
	return s
}

// release ends a scope. One that a function keeps is never written again, since an abandoned run may share it.
func (in *Interp) release(s *scope) {
	if s.captured {
		for i := range s.vars {
			s.vars[i].owned = false
		}
		return
	}
	clear(s.vars)
	s.parent = nil
	in.spareScopes = append(in.spareScopes, s)
}

// capture returns s, marked as outliving its block.
func (s *scope) capture() *scope {
	for up := s; up != nil && !up.captured; up = up.parent {
		up.captured = true
	}
	return s
}

// appendValues appends what s and the scopes around it hold.
func (s *scope) appendValues(held List) List {
	for ; s != nil; s = s.parent {
		for i := range s.vars {
			if v := s.vars[i].value; v != nil {
				held = append(held, v)
			}
		}
	}
	return held
}

// within evaluates body, which was compiled for l, with l's names bound to the values.
func (in *Interp) within(l *layout, values List, body node) (Value, error) {
	outer, inner := in.scope, in.newScope(l, in.scope)
	for i, v := range values {
		inner.vars[i].value = v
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
