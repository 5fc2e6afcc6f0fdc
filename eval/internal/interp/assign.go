package interp

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// An assignment is "target = value".
type assignment struct {
	destination
	value node
	// growth is set if the value extends or shortens what the target holds, which need not be copied.
	growth growth
}

// A destination is a name with the indexes that follow it, as in L[i][j].
type destination struct {
	target
	name *nameNode
	path []*indexNode // outermost value first
}

func (c compiler) assignment(s *lang.Assign) statement {
	source, targets := c.expr(s.Value), make([]destination, len(s.Targets))
	for i, expr := range s.Targets {
		d, n := &targets[i], bare(c.expr(expr))
		for index, ok := n.(*indexNode); ok; index, ok = n.(*indexNode) {
			d.path, n = append(d.path, index), bare(index.whole)
		}
		name, ok := n.(*nameNode)
		if !ok {
			return &assignment{value: n} // too deep to compile, which n reports
		}
		slices.Reverse(d.path)
		d.name, d.target = name, c.target(name.name.Name)
	}
	if len(targets) > 1 {
		return &unpacking{targets, source}
	}
	return &assignment{targets[0], source, growthOf(s.Targets[0], source)}
}

func (a *assignment) exec(in *Interp) (flow, error) {
	if a.growth != nil && in.working == nil {
		if held, _ := a.find(in); held.tag == boxed && held.ref != nil {
			if done, err := a.growth.grow(in, a, held.ref); done || err != nil {
				return flowNext, err
			}
		}
	}
	c, err := a.value.eval(in)
	switch {
	case err != nil || c.isNothing():
		return flowNext, orNoValue(err, a.value.source())
	case a.path == nil:
		a.variable(in).hold(c, nil)
		return flowNext, nil
	}
	return flowNext, a.store(in, c, nil)
}

func (a *assignment) result(in *Interp) (Value, error) {
	v, err := in.value(a.value)
	if err != nil {
		return nil, err
	}
	return v, a.store(in, cellOf(v), nil)
}

// An unpacking is "targets = value".
type unpacking struct {
	targets []destination
	value   node
}

func (u *unpacking) exec(in *Interp) (flow, error) {
	list, ok := u.value.(*listNode)
	if !ok || len(list.items) != len(u.targets) || list.erases {
		_, err := u.result(in)
		return flowNext, err
	}
	var few [4]cell
	parts, err := in.cells(few[:0], list.items)
	for i := 0; i < len(parts) && err == nil; i++ {
		err = u.targets[i].store(in, parts[i], nil)
	}
	return flowNext, err
}

func (u *unpacking) result(in *Interp) (Value, error) {
	v, err := in.value(u.value)
	if err != nil {
		return nil, err
	}
	parts, err := in.unpack(v, len(u.targets))
	err = diag.At(u.value.source(), err)
	for i := 0; i < len(parts) && err == nil; i++ {
		err = u.targets[i].store(in, cellOf(parts[i]), nil)
	}
	return v, err
}

func (in *Interp) unpack(v Value, n int) (List, error) {
	if list, ok := v.(List); ok && len(list) == n {
		return list, nil
	}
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

// store puts item, to which there may be a claim, at d.
func (d *destination) store(in *Interp, item cell, to *claim) error {
	if d.path == nil {
		d.variable(in).hold(item, to)
		return nil
	}
	whole, _, err := d.name.peek(in)
	// The i of L[i][j] is needed both to read L[i] and to write it, and is evaluated once.
	var few [2]cell
	indexes := few[:0]
	for i := 0; i < len(d.path) && err == nil; i++ {
		indexes, err = in.cells(indexes, d.path[i].indexes)
	}
	if err != nil {
		return err
	}
	v := d.variable(in)
	held := v.claim
	if !value.SameBox(v.ref, whole.ref) { // an import has replaced it
		held = nil
	}
	if in.overwrite(whole.ref, held, d.path, indexes, item, to) {
		return nil
	}
	changed, held, err := in.replace(in.box(whole), held, d.path, indexes, in.box(item), to)
	if err != nil {
		return err
	}
	v.hold(cell{ref: changed}, held)
	return in.Warnings.Release(in.Ctx)
}

// overwrite is [Interp.replace] for one item or symbol of a value that is claimed all the way down. It reports false for any other.
func (in *Interp) overwrite(whole Value, held *claim, path []*indexNode, indexes []cell, item cell, to *claim) bool {
	for ; held.isSole() && len(indexes) > 0 && indexes[0].isInt(); path, indexes = path[1:], indexes[1:] {
		i, isLast := indexes[0].int(), len(indexes) == 1
		switch w := whole.(type) {
		case List:
			if uint(i) >= uint(len(w)) || len(path[0].indexes) != 1 {
				return false
			}
			if !isLast {
				whole, held = w[i], held.item(i)
				continue
			}
			w[i] = in.box(item)
			held.setItem(i, to)
			return true
		case value.Bytes:
			if isLast && uint(i) < uint(len(w)) && item.isInt() && item.n == uint64(byte(item.n)) {
				w[i] = byte(item.n)
				return true
			}
		case field.Vec:
			if x, ok := symbol(item, w.Field()); ok && isLast && uint(i) < uint(w.Len()) {
				w.Set(i, x)
				return true
			}
		case *matrix.Matrix:
			if x, ok := symbol(item, w.Field()); ok && len(indexes) == 2 && isEntry(w, indexes[0], indexes[1]) {
				w.Set(i, indexes[1].int(), x)
				return true
			}
		}
		break
	}
	return false
}

// replace returns whole with item at the end of the path, and the sole claim to that.
// held and to are the claims, if any, to whole and to item. It changes nothing if it fails.
func (in *Interp) replace(whole Value, held *claim, path []*indexNode, indexes []cell, item Value, to *claim) (Value, *claim, error) {
	step, count := path[0], len(path[0].indexes)
	position, index := -1, in.boxAll(indexes[:count])
	if value.Is[List](whole) && count == 1 && indexes[0].isInt() {
		position = indexes[0].int()
	}
	if len(path) > 1 {
		part, err := in.index(whole, index)
		if err != nil {
			return nil, nil, diag.At(step.expr, err)
		}
		if item, to, err = in.replace(part, held.item(position), path[1:], indexes[count:], item, to); err != nil {
			return nil, nil, err
		}
	}
	inPlace := held.isSole()
	whole, err := value.Assign(in, whole, index, item, inPlace)
	if err == nil && !inPlace {
		held, err = &claim{sole: true}, in.Spend(whole)
	}
	if err != nil {
		return nil, nil, diag.At(step.expr, err)
	}
	if position >= 0 {
		held.setItem(position, to)
	} else {
		held.items = nil
	}
	return whole, held, nil
}
