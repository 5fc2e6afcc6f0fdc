package interp

import (
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/lang"
)

// An indeterminate stands in a variable for the polynomial of that name over
// whichever field is current when it is read.
type indeterminate string

// An ambiguity stands in a variable whose name has two meanings.
type ambiguity struct{ err error }

// letters are the indeterminates.
const letters = "xyzX"

func indeterminateNames() []string { return strings.Split(letters, "") }

func isIndeterminateName(name string) bool {
	return len(name) == 1 && strings.IndexByte(letters, name[0]) >= 0
}

// A place is a variable whose scope is so many up from the innermost, or is the top level.
type place struct{ hops, index int }

// topLevel stands for the hops to a global variable.
const topLevel = -1

// at returns the variable at a place. That is nil for a global which has never been written.
func (in *Interp) at(p place) *variable {
	if p.hops < 0 {
		return in.globals.existing(p.index)
	}
	s := in.scope
	for range p.hops {
		s = s.parent
	}
	return &s.vars[p.index]
}

// A nameNode is a name that is read. It means the first of its places that has a value, else what is predefined.
type nameNode struct {
	nearest  place // the first of the places, if there are any
	places   []place
	name     *lang.Name
	isLetter bool  // it is x, y, z or X, and only a global can hide that
	builtin  Value // nil if there is none of that name
}

func (c compiler) name(x *lang.Name) *nameNode {
	n := &nameNode{name: x, places: c.places(x.Name), nearest: place{topLevel, -1}}
	if len(n.places) > 0 {
		n.nearest = n.places[0]
	}
	if !isIndeterminateName(x.Name) {
		n.builtin = c.host.Builtin(x.Name)
	} else {
		n.isLetter = n.nearest.hops == topLevel
	}
	return n
}

// places returns where a name may have a value, innermost first.
func (c compiler) places(name string) (places []place) {
	hops := 0
	for l := c.layout; l != nil; l = l.parent {
		i := slices.Index(l.names, name)
		if i >= 0 {
			places = append(places, place{hops, i})
		}
		if 0 <= i && i < l.bound || l.isSealed {
			return places
		}
		hops++
	}
	return append(places, place{topLevel, c.symbols.slot(name)})
}

func (n *nameNode) source() lang.Expr { return n.name }

// variable returns the variable that n refers to now, or nil.
func (n *nameNode) variable(in *Interp) *variable {
	for _, p := range n.places {
		if v := in.at(p); v != nil && !v.isNothing() {
			return v
		}
	}
	return nil
}

func (n *nameNode) eval(in *Interp) (cell, error) {
	v := in.at(n.nearest)
	if v != nil && (v.tag != boxed || v.isPlain()) {
		return v.cell, nil
	}
	if v == nil && n.builtin != nil {
		return cell{ref: n.builtin}, nil
	}
	if n.isLetter && (v == nil || v.isNothing()) && in.ground.ring == nil {
		return cell{ref: in.indeterminate(n.name.Name)}, nil
	}
	c, held, err := n.peek(in)
	in.lend(held)
	return c, err
}

// peek is [Interp.peek] for a name.
func (n *nameNode) peek(in *Interp) (cell, *claim, error) {
	v := in.at(n.nearest)
	if v == nil || v.isNothing() {
		if v = n.variable(in); v == nil {
			meaning, err := n.predefined(in)
			return cell{ref: meaning}, nil, diag.At(n.name, err)
		}
	}
	if v.predatesUse {
		if err := in.doubtDefaultValue(n.name, v); err != nil {
			return cell{}, nil, diag.At(n.name, err)
		}
	}
	switch held := v.ref.(type) {
	case indeterminate:
		return cell{ref: in.indeterminate(string(held))}, nil, nil
	case ambiguity:
		return cell{}, nil, diag.At(n.name, held.err)
	}
	return v.cell, v.claim, nil
}

// predefined returns what the name means when no variable has it.
func (n *nameNode) predefined(in *Interp) (Value, error) {
	name := n.name.Name
	switch {
	case isIndeterminateName(name):
		return in.indeterminate(name), in.needField("a polynomial")
	case n.builtin != nil:
		return n.builtin, nil
	case slices.Contains(generatorNames(in.Current), name):
		return in.generator(in.Current)
	case name == "_":
		return nil, report.Errorf("_ is the last value printed, and none has been yet")
	}
	return nil, in.errUndefined(name)
}

// A target is a name that is assigned to. A function never changes a name outside itself.
type target struct{ place }

func (c compiler) target(name string) target { return target{c.places(name)[0]} }

// variable returns the variable to write.
func (t target) variable(in *Interp) *variable {
	if t.hops < 0 {
		return in.globals.target(t.index)
	}
	return in.at(t.place)
}

// find returns the variable that a name refers to, or nil, for a name that has not been compiled.
func (in *Interp) find(name string) *variable {
	for s := in.scope; s != nil; s = s.parent {
		if i := slices.Index(s.layout.names, name); i >= 0 && !s.vars[i].isNothing() {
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
	_, ok = v.ref.(indeterminate)
	return ok
}
