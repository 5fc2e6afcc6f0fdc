package interp

import (
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// An assignment is "targets = value".
type assignment struct {
	value   node
	targets []destination
	// growth is set for "L = L + tail", which need not copy if L holds a list.
	growth *chain
}

// A destination is a name with the indexes that follow it, as in L[i][j].
type destination struct {
	target
	name *nameNode
	path []*indexNode // outermost value first
}

func (c compiler) assignment(s *lang.Assign) *assignment {
	a := &assignment{value: c.expr(s.Value)}
	for _, expr := range s.Targets {
		var d destination
		n := c.expr(expr)
		for index, ok := n.(*indexNode); ok; index, ok = n.(*indexNode) {
			d.path, n = append(d.path, index), index.whole
		}
		name, ok := n.(*nameNode)
		if !ok {
			return &assignment{value: n} // too deep to compile, which n reports
		}
		slices.Reverse(d.path)
		d.name, d.target = name, c.target(name.name.Name)
		a.targets = append(a.targets, d)
	}
	if sum, ok := a.value.(*chain); ok && len(sum.links) == 1 && sum.expr.Op == lang.Add && len(a.targets) == 1 && a.targets[0].path == nil {
		if head, ok := sum.first.(*nameNode); ok && head.name.Name == a.targets[0].name.name.Name {
			a.growth = sum
		}
	}
	return a
}

func (a *assignment) exec(in *Interp) (flow, error) {
	_, err := a.assign(in)
	return flowNext, err
}

// result is assign for explain, which keeps the value in _ too.
func (a *assignment) result(in *Interp) (Value, error) {
	v, err := a.assign(in)
	if err == nil && a.targets[0].path == nil {
		a.targets[0].variable(in).owned = false
	}
	return v, err
}

// assign returns the value assigned.
func (a *assignment) assign(in *Interp) (Value, error) {
	if a.growth != nil && a.targets[0].heldList(in) != nil {
		return a.grow(in)
	}
	v, err := in.value(a.value)
	if err != nil {
		return nil, err
	}
	if len(a.targets) == 1 {
		return v, a.targets[0].set(in, v)
	}
	parts, err := in.unpack(v, len(a.targets))
	if err != nil {
		return nil, diag.At(a.value.source(), err)
	}
	for i, part := range parts {
		if err := a.targets[i].set(in, part); err != nil {
			return nil, err
		}
	}
	return v, nil
}

func (in *Interp) unpack(v Value, n int) (List, error) {
	items, err := value.Items(in, v)
	if value.IsKindError(err) {
		err = report.Errorf("%d names need a list of %[1]d values, not %s", n, value.Describe(v))
	}
	if err != nil {
		return nil, err
	}
	if items.Len() != n {
		return nil, report.Errorf("%d names need %[1]d values, but this %s has %d", n, value.Name(v), items.Len())
	}
	return in.ToList(items)
}

// heldList returns the variable that d's name reads, if it holds a list.
func (d *destination) heldList(in *Interp) *variable {
	if v := d.name.variable(in); v != nil && value.Is[List](v.value) {
		return v
	}
	return nil
}

// grow runs "L = L + tail" in time proportional to the tail. Values that
// share L's earlier items are shorter, so they never see the new ones.
func (a *assignment) grow(in *Interp) (Value, error) {
	d := &a.targets[0]
	tail, err := in.operand(a.growth.links[0].right)
	if err != nil {
		return nil, err
	}
	items, isList := tail.Value.(List)
	held := d.heldList(in)
	if !isList || held == nil {
		head, err := in.operand(d.name)
		var sum Value
		if err == nil {
			sum, err = in.Operate(lang.Add, head, tail)
		}
		if err == nil {
			err = in.TellHexDoubt()
		}
		if err != nil {
			return nil, diag.At(a.growth.expr, err)
		}
		return sum, d.set(in, sum)
	}
	if held.spare == nil { // else the list has been growing, so it is no vector
		if err := in.DoubtLists(lang.Add, Operand{Value: held.value, Expr: d.name.name}, tail); err != nil {
			return nil, err
		}
	}
	head := held.value.(List)
	if err := value.CheckItems(len(head) + len(items)); err != nil {
		return nil, err
	}
	v := d.variable(in)
	if v.spare == nil {
		v.spare, v.owned = slices.Clone(head), true
	}
	if grown := len(head) + len(items); grown > cap(v.spare) {
		if err := in.ReserveItems(grown); err != nil {
			v.set(head)
			return nil, err
		}
	}
	v.spare = append(v.spare, items...)
	v.value = slices.Clip(v.spare)
	return v.value, in.Charge(tail.Value)
}

func (d *destination) set(in *Interp, item Value) error {
	if d.path == nil {
		d.variable(in).set(item)
		return nil
	}
	// The i of L[i][j] is needed both to read L[i] and to write it, and is evaluated once.
	var few [2]List
	indexes := few[:0]
	whole, err := in.peek(d.name)
	for i := 0; i < len(d.path) && err == nil; i++ {
		var index List
		index, err = in.values(d.path[i].indexes)
		indexes = append(indexes, index)
	}
	if err != nil {
		return err
	}
	v := d.variable(in)
	inPlace := v.owned
	if whole, err = in.replace(whole, d.path, indexes, item, inPlace); err != nil {
		return err
	}
	if !inPlace {
		v.set(whole)
		err = in.Charge(whole)
	}
	v.value, v.owned = whole, true
	return err
}

// replace returns whole with item at the end of the path. It changes nothing if it fails.
func (in *Interp) replace(whole Value, path []*indexNode, indexes []List, item Value, inPlace bool) (Value, error) {
	if len(path) > 1 {
		part, err := in.index(whole, indexes[0])
		if err != nil {
			return nil, diag.At(path[0].expr, err)
		}
		if item, err = in.replace(part, path[1:], indexes[1:], item, false); err == nil {
			err = in.Charge(item)
		}
		if err != nil {
			return nil, err
		}
	}
	whole, err := value.Assign(in, whole, indexes[0], item, inPlace)
	if err != nil {
		return nil, diag.At(path[0].expr, err)
	}
	return whole, nil
}
