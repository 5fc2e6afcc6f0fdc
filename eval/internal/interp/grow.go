package interp

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A growth is the right side of "L = L + [v]", "p += x^i", "w = [w | s]", "M = [M; w]" or "L = L[1..n]". With
// the target's claim it takes time in proportion to the change, and not to the whole.
type growth interface {
	// grow does the assignment, whose target holds head, unless it reports false at once.
	grow(in *Interp, a *assignment, head Value) (done bool, err error)
}

// growthOf returns the growth that source is if it is assigned to target, or nil.
func growthOf(target lang.Expr, source node) growth {
	isTarget := func(x lang.Expr) bool { return isLookup(x) && x.Where().Text() == target.Where().Text() }
	switch n := bare(source).(type) {
	case *chain:
		if isTarget(n.links[0].X) && !slices.ContainsFunc(n.links, func(l link) bool { return !isSum(l.Binary) }) {
			return extension{n}
		}
	case *arrayNode:
		if row := n.expr.Rows[0]; len(n.rows) == 1 && !n.expr.Matrix && len(row.Entries) > 1 && isTarget(row.Entries[0]) {
			return concatenation{n}
		}
		if len(n.rows) == 2 && len(n.rows[0]) == 1 && len(n.rows[1]) == 1 && isTarget(n.expr.Rows[0].Entries[0]) {
			return stacking{n}
		}
	case *indexNode:
		if isTarget(n.expr.X) && len(n.indexes) == 1 && value.Is[*rangeNode](bare(n.indexes[0])) {
			return trimming{n}
		}
	}
	return nil
}

// find returns what d, whose indexes have no effects, holds already, and the claim to that.
// It gives nothing unless that is in the target's own variable, and reached through lists alone.
func (d *destination) find(in *Interp) (cell, *claim) {
	v := in.at(d.place)
	if v == nil || v.predatesUse {
		return cell{}, nil
	}
	c, held := v.cell, v.claim
	for _, step := range d.path {
		list, ok := c.ref.(List)
		if !ok || len(step.indexes) != 1 {
			return cell{}, nil
		}
		i, err := step.indexes[0].eval(in)
		if err != nil || !i.isInt() || uint(i.int()) >= uint(len(list)) {
			return cell{}, nil
		}
		c, held = cellOf(list[i.int()]), held.item(i.int())
	}
	return c, held
}

// claimTo returns the claim to what d holds, unless an import has replaced head since that was found.
func (d *destination) claimTo(in *Interp, head Value) *claim {
	if v := in.at(d.place); d.path == nil && value.SameBox(v.ref, head) {
		return v.claim
	}
	if c, held := d.find(in); value.SameBox(c.ref, head) {
		return held
	}
	return nil
}

// An extension is a sum that starts with its target.
type extension struct{ *chain }

func (n extension) grow(in *Interp, a *assignment, head Value) (bool, error) {
	switch head.(type) {
	case Poly:
		return true, n.add(in, a, head)
	case List:
		if item := n.soleItem(); item != nil {
			return true, n.push(in, a, head, item)
		}
	case string, value.Bytes:
	default:
		return false, nil
	}
	return true, n.join(in, a, head)
}

// add is grow for a polynomial. Here and in join all the operands come first, since they may read the target, or fail.
func (n extension) add(in *Interp, a *assignment, head Value) error {
	var oneTail [1]cell
	var oneTerm [1]term
	p, tails, terms := head.(Poly), oneTail[:0], oneTerm[:0]
	for i := range n.links {
		l := &n.links[i]
		var tail cell
		var err error
		if sum := sumIn(l.right); sum == nil || len(n.links) > 1 {
			tail, err = l.right.eval(in)
		} else if terms, tail, err = sum.termsFor(in, &p, l.op); terms != nil {
			break
		}
		if err != nil || tail.isNothing() {
			return orNoValue(err, l.Y)
		}
		t, fits := in.termOf(&p, l, tail)
		if tails, terms = append(tails, tail), append(terms, t); !fits || in.Warnings.Holding() || in.HasHexDoubt() {
			return n.byCopying(in, a, tails, nil)
		}
	}
	held := a.claimTo(in, head)
	if err := in.addTerms(&p, held.isSole(), terms...); err != nil {
		return diag.At(n.expr, err)
	}
	return a.keep(in, head, value.Rebox(head, p, held.isSole()), held.orSole())
}

// join is grow for a list, string or byte string.
func (n extension) join(in *Interp, a *assignment, head Value) (err error) {
	var few [2]cell
	tails := few[:0]
	for i := range n.links {
		l := &n.links[i]
		tail, err := l.right.eval(in)
		if err != nil || tail.isNothing() {
			return orNoValue(err, l.Y)
		}
		if tails = append(tails, tail); l.op != lang.Add || !value.Joins(head, tail.ref) {
			return n.byCopying(in, a, tails, nil)
		}
	}
	held, tail := a.claimTo(in, head), tails[0].ref
	if held == nil || !held.grown && n.mayDoubt(head, tails[0]) { // one step is no sign of a loop
		return n.byCopying(in, a, tails, &claim{grown: true})
	}
	for i := 1; i < len(tails) && err == nil; i++ {
		tail, err = new(value.Buffer).Join(in, tail, tails[i].ref, false)
	}
	if err != nil {
		return diag.At(n.expr, err)
	}
	return n.appendTail(in, a, head, held, tail)
}

// keep stores what head has grown to, unless that has been done by a change in its own box.
func (d *destination) keep(in *Interp, head, grown Value, held *claim) error {
	if value.SameBox(head, grown) {
		return nil
	}
	return d.store(in, cell{ref: grown}, held)
}

// mayDoubt reports whether the sum could be meant as one of vectors.
func (extension) mayDoubt(head Value, tail cell) bool {
	u, isList := head.(List)
	return isList && len(u) == len(tail.ref.(List))
}

// byCopying does the assignment as any other is done, where the first operands have been evaluated already.
func (n extension) byCopying(in *Interp, a *assignment, tails []cell, to *claim) error {
	began := in.tally()
	sum, err := n.first.eval(in)
	for i := 0; i < len(tails) && err == nil; i++ {
		sum, err = n.operate(in, i, sum, tails[i], began)
	}
	if err == nil {
		sum, err = n.resume(in, len(tails), sum, began)
	}
	if err != nil {
		return err
	}
	return a.store(in, sum, to)
}

// soleItem returns the item of "L = L + [item]", or nil.
func (n extension) soleItem() node {
	if list, ok := n.links[0].right.(*listNode); ok && len(n.links) == 1 && len(list.items) == 1 && !list.erases && n.links[0].op == lang.Add {
		return list.items[0]
	}
	return nil
}

// push is grow for "L = L + [item]".
func (n extension) push(in *Interp, a *assignment, head Value, item node) error {
	c, err := item.eval(in)
	if err != nil || c.isNothing() {
		return orNoValue(err, item.source())
	}
	v, held := in.box(c), a.claimTo(in, head)
	if held.isSole() && held.room.Push(head, v) {
		return nil
	}
	if held == nil {
		return n.byCopying(in, a, []cell{{ref: List{v}}}, &claim{grown: true})
	}
	return n.appendTail(in, a, head, held, List{v})
}

// appendTail assigns head + tail, which are of one kind, and reuses the room that is held.
func (n extension) appendTail(in *Interp, a *assignment, head Value, held *claim, tail Value) error {
	copies := !held.sole && !held.room.Holds(head)
	joined, err := held.room.Join(in, head, tail, held.sole)
	if err != nil {
		return diag.At(n.expr, err)
	}
	if held.grown = true; copies {
		held.sole, held.items = true, nil
	}
	return a.keep(in, head, joined, held)
}

// A concatenation is a word in brackets that starts with its target.
type concatenation struct{ *arrayNode }

func (n concatenation) grow(in *Interp, a *assignment, head Value) (bool, error) {
	w := value.WordIn(head)
	if w == nil || in.ground.ring != nil || in.spellsElement(w) {
		return false, nil
	}
	f, entries := w.Field(), n.rows[0][1:]
	var one [1]cell
	tails, err := in.cells(one[:0], entries)
	if err != nil {
		return true, err
	}
	at := w.Len()
	length := at
	for i := range tails {
		tail := &tails[i]
		if part := value.WordIn(tail.ref); part != nil && part.Field() == f && !in.spellsElement(part) {
			length += part.Len()
		} else if part, ok := tail.ref.(List); ok && len(part) == 1 && isSymbol(cellOf(part[0]), f) || isSymbol(*tail, f) {
			length++
		} else {
			length = -1
			break
		}
	}
	if length < 0 || !value.FitsWord(f, length) {
		return true, n.byCopying(in, a, nil, in.boxAll(tails))
	}
	held, grown := a.claimTo(in, head), head
	if !held.isSole() || !value.Stretch(w, length) {
		longer, err := value.Lengthen(in, *w, length, held.isSole())
		if err != nil {
			return true, diag.At(n.expr, err)
		}
		grown = value.Rebox(head, longer, held.isSole())
		w = value.WordIn(grown)
	}
	for _, tail := range tails {
		if part := value.WordIn(tail.ref); part != nil {
			w.CopyAt(at, *part, 0, part.Len())
			at += part.Len()
			continue
		}
		if part, ok := tail.ref.(List); ok {
			tail = cellOf(part[0])
		}
		x, _ := symbol(tail, f)
		w.Set(at, x)
		at++
	}
	return true, a.keep(in, head, grown, held.orSole())
}

// spellsElement is [arith.SpellsElement] in the current field.
func (in *Interp) spellsElement(w *field.Vec) bool {
	return in.Current.Notation() == field.Digits && arith.SpellsElement(*w, in.Current)
}

func isSymbol(c cell, f *field.Field) bool {
	_, ok := symbol(c, f)
	return ok
}

// byCopying does the assignment as any other is done, given the rest of the first row, and any rows below it.
func (n *arrayNode) byCopying(in *Interp, a *assignment, to *claim, rest List, below ...List) error {
	head, err := in.value(n.rows[0][0])
	if err != nil {
		return err
	}
	v, err := n.build(in, append([]List{append(List{head}, rest...)}, below...))
	c, err := in.settle(n.expr, v, err)
	if err != nil {
		return err
	}
	return a.store(in, c, to)
}

// A stacking is a matrix in brackets that is its target and one more row.
type stacking struct{ *arrayNode }

func (n stacking) grow(in *Interp, a *assignment, head Value) (bool, error) {
	m, isMatrix := head.(*matrix.Matrix)
	if !isMatrix || in.ground.ring != nil {
		return false, nil
	}
	outer := in.Site
	in.Site = n.expr.Span
	tail, err := in.value(n.rows[1][0])
	if in.Site = outer; err != nil {
		return true, diag.At(n.expr.Rows[1].Span, err)
	}
	row, held := value.WordIn(tail), a.claimTo(in, head)
	if !held.isSole() || row == nil || row.Field() != m.Field() || row.Len() != m.Cols() || in.spellsElement(row) {
		return true, n.byCopying(in, a, &claim{sole: true}, nil, List{tail}) // which builds a new matrix
	}
	if err = in.Reserve(value.SmallBytes + value.WordSize(*row)); err == nil {
		m, err = m.AppendRow(*row)
	}
	c, err := in.settle(n.expr, m, err)
	if err != nil {
		return true, err
	}
	return true, a.store(in, c, held)
}

// A trimming is a slice of its target, as when a stack or a queue loses an item.
type trimming struct{ *indexNode }

func (n trimming) grow(in *Interp, a *assignment, head Value) (bool, error) {
	list, isList := head.(List)
	if !isList {
		return false, nil
	}
	index, err := in.value(n.indexes[0])
	if err != nil {
		return true, err
	}
	held := a.claimTo(in, head)
	r, isRange := index.(value.Range)
	if !held.isSole() || !isRange || r.Count == 0 || r.First < 0 || r.Count > len(list)-r.First {
		part, err := in.index(head, List{index})
		if err != nil {
			return true, diag.At(n.expr, err)
		}
		return true, a.store(in, cell{ref: part}, &claim{sole: true}) // a slice is a copy
	}
	lo, hi := r.First, r.First+r.Count
	held.items, held.grown = held.items[min(lo, len(held.items)):min(hi, len(held.items))], false
	return true, a.store(in, cell{ref: held.room.Trim(list, lo, hi)}, held)
}
