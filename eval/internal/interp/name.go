package interp

import (
	"slices"

	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// An indeterminate stands in a variable for the polynomial of that name over
// whichever field is current when it is read.
type indeterminate string

// An ambiguity stands in a variable whose name has two meanings.
type ambiguity struct{ err error }

func indeterminateNames() []string { return []string{"x", "y", "z", "X"} }

func isIndeterminateName(name string) bool { return slices.Contains(indeterminateNames(), name) }

// A place is a local variable: its scope is so many up from the innermost.
type place struct{ hops, index int }

func (in *Interp) local(p place) *variable {
	s := in.scope
	for range p.hops {
		s = s.parent
	}
	return &s.vars[p.index]
}

// noSlot stands for the global slot of a name that never reaches the top level.
const noSlot = -1

// A nameNode is a name that is read. It means the first of its places that has a value,
// else its global, else what is predefined.
type nameNode struct {
	name    *lang.Name
	places  []place
	global  int
	builtin Value // nil if there is none of that name
}

func (c compiler) name(x *lang.Name) *nameNode {
	n := &nameNode{name: x, global: noSlot, builtin: c.host.Builtin(x.Name)}
	hops := 0
	for l := c.layout; l != nil; l = l.parent {
		i := slices.Index(l.names, x.Name)
		if i >= 0 {
			n.places = append(n.places, place{hops, i})
		}
		if 0 <= i && i < l.bound || l.isSealed {
			return n
		}
		hops++
	}
	n.global = c.symbols.slot(x.Name)
	return n
}

func (n *nameNode) source() lang.Expr { return n.name }

// variable returns the variable that n refers to now, or nil.
func (n *nameNode) variable(in *Interp) *variable {
	for _, p := range n.places {
		if v := in.local(p); v.value != nil {
			return v
		}
	}
	if n.global == noSlot {
		return nil
	}
	return in.globals.at(n.global)
}

func (n *nameNode) eval(in *Interp) (Value, error) {
	v := n.variable(in)
	if v == nil {
		return n.predefined(in)
	}
	if v.owned {
		v.owned = false
	}
	if v.predatesUse {
		if err := in.doubtDefaultValue(n.name, v); err != nil {
			return nil, err
		}
	}
	switch held := v.value.(type) {
	case indeterminate:
		return Poly{Poly: poly.X(in.Current), Var: string(held)}, nil
	case ambiguity:
		return nil, held.err
	}
	return v.value, nil
}

// predefined returns what the name means when no variable has it.
func (n *nameNode) predefined(in *Interp) (Value, error) {
	name := n.name.Name
	switch {
	case isIndeterminateName(name):
		return Poly{Poly: poly.X(in.Current), Var: name}, in.needField("a polynomial")
	case n.builtin != nil:
		return n.builtin, nil
	case slices.Contains(generatorNames(in.Current), name):
		return in.generator(in.Current)
	case name == "_":
		return nil, report.Errorf("_ is the last value printed, and none has been yet")
	}
	return nil, in.errUndefined(name)
}

// peek evaluates n for a use that keeps no reference to the value's storage.
func (in *Interp) peek(n node) (Value, error) {
	if name, ok := n.(*nameNode); ok {
		if v := name.variable(in); v != nil && v.owned {
			return v.value, nil
		}
	}
	return in.value(n)
}

// A target is a name that is assigned to. A function never changes a name outside itself.
type target struct {
	place
	global int
}

func (c compiler) target(name string) target {
	hops := 0
	for l := c.layout; l != nil; l = l.parent {
		if i := slices.Index(l.names, name); i >= 0 {
			return target{place{hops, i}, noSlot}
		}
		hops++
	}
	return target{global: c.symbols.slot(name)}
}

// variable returns the variable to write.
func (t target) variable(in *Interp) *variable {
	if t.global == noSlot {
		return in.local(t.place)
	}
	return in.globals.target(t.global)
}

// find returns the variable that a name refers to, or nil, for a name that has not been compiled.
func (in *Interp) find(name string) *variable {
	for s := in.scope; s != nil; s = s.parent {
		if i := slices.Index(s.layout.names, name); i >= 0 && s.vars[i].value != nil {
			return &s.vars[i]
		}
		if s.layout.isSealed {
			return nil
		}
	}
	return in.globals.find(name)
}

// isIndeterminate reports whether expr is a name that stands for an indeterminate.
func (in *Interp) isIndeterminate(expr lang.Expr) bool {
	name, ok := expr.(*lang.Name)
	if !ok {
		return false
	}
	v := in.find(name.Name)
	if v == nil {
		return isIndeterminateName(name.Name)
	}
	_, ok = v.value.(indeterminate)
	return ok
}
