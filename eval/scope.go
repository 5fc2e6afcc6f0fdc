package eval

import (
	"slices"

	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// A variable is a name and what it holds.
type variable struct {
	name  string
	value Value
	// owned is set while nothing else refers to value's storage, so that
	// "w[i] = v" may change it in place.
	owned bool
	// spare is a list value with its unused capacity, which only this variable
	// may fill, so that "L = L + [v]" need not copy.
	spare List
}

func (v *variable) set(value Value) { v.value, v.owned, v.spare = value, false, nil }

// A scope holds the local names of a function call, a loop or an "over".
type scope struct {
	parent   *scope
	vars     []variable // few, so searched in order
	isFrame  bool       // a function call or library: assignments stop here
	isSealed bool       // a library, which does not see the user's names
	captured bool       // a function refers to it, so a loop cannot reuse it
}

func (s *scope) find(name string) *variable {
	for i := range s.vars {
		if s.vars[i].name == name {
			return &s.vars[i]
		}
	}
	return nil
}

func (s *scope) define(name string, value Value) *variable {
	s.vars = append(s.vars, variable{name: name, value: value})
	return &s.vars[len(s.vars)-1]
}

// capture returns s, marked as outliving its block.
func (s *scope) capture() *scope {
	for up := s; up != nil && !up.captured; up = up.parent {
		up.captured = true
	}
	return s
}

// An indeterminate stands in a variable for the polynomial of that name over
// whichever field is current when it is read.
type indeterminate string

// An ambiguity stands in a variable whose name has two meanings.
type ambiguity struct{ err error }

func indeterminateNames() []string { return []string{"x", "y", "z", "X"} }

func isIndeterminateName(name string) bool { return slices.Contains(indeterminateNames(), name) }

// find returns the variable that a name refers to, or nil. The pointer is good
// until the next name is defined.
func (e *Env) find(name string) *variable {
	for s := e.scope; s != nil; s = s.parent {
		if v := s.find(name); v != nil || s.isSealed {
			return v
		}
	}
	return e.findGlobal(name)
}

// findGlobal returns the top-level variable of that name, or nil. Most are found
// in a small table, which is several times quicker than the map.
func (e *Env) findGlobal(name string) *variable {
	slot := &e.recent[name[0]+3*name[len(name)-1]+byte(len(name))]
	if *slot != nil && (*slot).name == name {
		return *slot
	}
	v := e.globals[name]
	if v != nil {
		*slot = v
	}
	return v
}

func (e *Env) undefine(name string) {
	delete(e.globals, name)
	clear(e.recent[:])
}

// target returns the variable that an assignment to name changes, making it if
// need be. A function never changes a name outside itself.
func (e *Env) target(name string) *variable {
	for s := e.scope; s != nil; s = s.parent {
		if v := s.find(name); v != nil {
			return v
		}
		if s.isFrame {
			return s.define(name, nil)
		}
	}
	return e.global(name)
}

func (e *Env) global(name string) *variable {
	v := e.findGlobal(name)
	if v == nil {
		v = &variable{name: name}
		e.globals[name] = v
	}
	return v
}

// within runs body with s as the innermost scope.
func (e *Env) within(s *scope, body func() (Value, error)) (Value, error) {
	outer := e.scope
	e.scope = s
	defer func() { e.scope = outer }()
	return body()
}

// lookup returns what a name holds.
func (e *Env) lookup(name *lang.Name) (Value, error) {
	v := e.find(name.Name)
	if v == nil {
		value, err := e.predefined(name.Name)
		return value, at(name, err)
	}
	v.owned = false
	switch value := v.value.(type) {
	case indeterminate:
		return Poly{poly.X(e.Current()), string(value)}, nil
	case ambiguity:
		return nil, at(name, value.err)
	}
	return v.value, nil
}

// peek evaluates expr for a use that keeps no reference to the value's storage.
func (e *Env) peek(expr lang.Expr) (Value, error) {
	if name, ok := expr.(*lang.Name); ok {
		if v := e.find(name.Name); v != nil && v.owned {
			return v.value, nil
		}
	}
	return e.value(expr)
}

// predefined returns what a name means when no variable has it.
func (e *Env) predefined(name string) (Value, error) {
	if isIndeterminateName(name) {
		return Poly{poly.X(e.Current()), name}, nil
	}
	if b := e.builtins[name]; b != nil {
		return b, nil
	}
	if f := e.Current(); slices.Contains(generatorNames(f), name) {
		return e.generator(f)
	}
	if name == "_" {
		return nil, report.Errorf("_ is the last value printed, and none has been yet")
	}
	return nil, e.errUndefined(name)
}

// isIndeterminate reports whether expr is a name that stands for an indeterminate.
func (e *Env) isIndeterminate(expr lang.Expr) bool {
	name, ok := expr.(*lang.Name)
	if !ok {
		return false
	}
	v := e.find(name.Name)
	if v == nil {
		return isIndeterminateName(name.Name)
	}
	_, ok = v.value.(indeterminate)
	return ok
}

// names returns every name that is defined here, sorted.
func (e *Env) names() []string {
	var names []string
	for s := e.scope; s != nil; s = s.parent {
		for _, v := range s.vars {
			names = append(names, v.name)
		}
	}
	for name := range e.globals {
		names = append(names, name)
	}
	for name := range e.builtins {
		names = append(names, name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
