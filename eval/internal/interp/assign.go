package interp

import (
	"slices"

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
	growth       growth
	isFresh      bool // the target can claim a list with no copy
	hasFreshRows bool // and the lists in that too
}

// A destination is a name with the indexes that follow it, as in L[i][j].
type destination struct {
	target
	name *nameNode
	path []*indexNode // outermost value first
	// indexes is those of the path, if there are one or two and all are operands.
	indexes []*operand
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
			return &exprStmt{n} // too deep to compile, which n reports
		}
		slices.Reverse(d.path)
		d.name, d.target, d.indexes = name, c.target(name.name.Name), fewIndexes(d.path)
	}
	if len(targets) > 1 {
		return &unpacking{targets, source}
	}
	a := &assignment{destination: targets[0], value: source, growth: growthOf(s.Targets[0], source), isFresh: makesFreshList(source)}
	if table, ok := source.(*comprehension); ok {
		a.hasFreshRows = makesFreshList(table.item)
	}
	return a
}

func (a *assignment) exec(in *Interp) (flow, error) {
	if a.growth != nil && in.working == nil {
		head := in.at(a.place).operand()
		if a.path != nil {
			head, _ = a.find(in)
		}
		if head.tag == boxed && head.ref != nil {
			if done, err := a.growth.grow(in, a, head.ref); done || err != nil {
				return flowNext, err
			}
		}
	}
	c, err := a.value.eval(in)
	switch {
	case err != nil || c.isNothing():
		return flowNext, orNoValue(err, a.value.source())
	case a.hasFreshRows && in.working == nil && hasLongRows(c.ref):
		return flowNext, a.store(in, c, claimRows(c.ref.(List)))
	case a.isFresh && isLongList(c.ref):
		return flowNext, a.store(in, c, &claim{sole: true})
	case a.path == nil && a.hops != topLevel:
		in.at(a.place).hold(c, nil)
		return flowNext, nil
	}
	return flowNext, a.store(in, c, nil)
}

// makesFreshList reports whether any list that n gives is new, as that of [0] * n is.
func makesFreshList(n node) bool {
	if product, ok := n.(*chain); ok {
		return len(product.links) == 1 && product.links[0].Op == lang.Multiply && value.Is[*listNode](product.first)
	}
	return value.Is[*comprehension](n)
}

func isLongList(v Value) bool {
	const long = 1 << 10 // or else a copy costs little more than a claim
	list, _ := v.(List)
	return len(list) >= long
}

// hasLongRows reports whether v is a list that starts with a list so long that a claim is small beside it.
func hasLongRows(v Value) bool {
	const long = 64
	rows, _ := v.(List)
	return len(rows) > 0 && value.Is[List](rows[0]) && value.Length(rows[0]) >= long
}

// claimRows returns the sole claim to a new list and to the new lists in it.
func claimRows(rows List) *claim {
	held := &claim{sole: true, items: make([]*claim, len(rows))}
	for i, row := range rows {
		if list, _ := row.(List); len(list) > 0 {
			held.items[i] = &claim{sole: true}
		}
	}
	return held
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
		if d := &u.targets[i]; d.path == nil {
			d.variable(in).hold(parts[i], nil)
		} else {
			err = d.store(in, parts[i], nil)
		}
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
	var whole cell
	var err error
	v := in.at(d.place)
	if v != nil && v.claim.isSole() {
		if d.indexes != nil && to == nil && d.setItem(in, v, item) {
			return nil
		}
		whole = v.cell
	} else {
		whole, _, err = d.name.peek(in)
	}
	// The i of L[i][j] is needed both to read L[i] and to write it, and is evaluated once.
	var few [2]cell
	indexes := few[:0]
	for i := 0; i < len(d.path) && err == nil; i++ {
		indexes, err = in.cells(indexes, d.path[i].indexes)
	}
	if err != nil {
		return err
	}
	v = d.variable(in)
	held := v.claim
	if !value.SameBox(v.ref, whole.ref) { // an import has replaced it
		held = nil
	}
	if i, j := indexes[0], indexes[len(indexes)-1]; held.isSole() && to == nil && len(indexes) <= 2 && i.isInt() && j.isInt() && j.int() >= 0 {
		second := j.int()
		if len(indexes) == 1 {
			second = -1
		}
		if d.overwrite(in, v, i.int(), second, item) {
			return nil
		}
	}
	changed, held, err := in.replace(in.box(whole), held, d.path, indexes, in.box(item), to)
	if err != nil {
		return err
	}
	v.hold(cell{ref: changed}, held)
	return in.Warnings.Release(in.Ctx)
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
