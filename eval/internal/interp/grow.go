package interp

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A growth is the right side of "L = L + [v]", "p += x^i", "w = [w | s]" or "L = L[1..n]". With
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
	v := d.existing(in)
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
	if c, held := d.find(in); value.SameBox(c.ref, head) {
		return held
	}
	return nil
}

// An extension is a sum that starts with its target.
type extension struct{ *chain }

func (n extension) grow(in *Interp, a *assignment, head Value) (bool, error) {
	var few [2]cell
	var fewTerms [2]term
	tails, terms, began := few[:0], fewTerms[:0], in.tally()
	p, isPoly := head.(Poly)
	if !isPoly && !value.IsJoinable(head) {
		return false, nil
	}
	// All the operands come first, since they may read the target, or fail.
	for i := range n.links {
		l := &n.links[i]
		tail, err := l.right.eval(in)
		if err != nil || tail.isNothing() {
			return true, orNoValue(err, l.Y)
		}
		fits := l.op == lang.Add && value.Joins(head, tail.ref)
		if tails = append(tails, tail); isPoly {
			var t term
			t, fits = in.termOf(p, l, tail)
			terms = append(terms, t)
			if err := in.Warnings.Release(in.Ctx); err != nil {
				return true, err
			}
		}
		if !fits {
			return true, n.byCopying(in, a, tails, began, nil)
		}
	}
	if err := in.TellHexDoubt(); err != nil {
		return true, err
	}
	held := a.claimTo(in, head)
	var err error
	switch {
	case isPoly:
		if p, err = in.addTerms(p, held.isSole(), terms...); !held.isSole() {
			held = &claim{sole: true}
		}
		head = p
	case held == nil || !held.grown && n.mayDoubt(head, tails[0]): // one step is no sign of a loop
		return true, n.byCopying(in, a, tails, began, &claim{grown: true})
	default:
		head, err = in.appendTails(head, held, tails)
	}
	if err != nil {
		return true, diag.At(n.expr, err)
	}
	return true, a.store(in, cell{ref: head}, held)
}

// mayDoubt reports whether the sum could be meant as one of vectors.
func (extension) mayDoubt(head Value, tail cell) bool {
	u, isList := head.(List)
	return isList && len(u) == len(tail.ref.(List))
}

// byCopying does the assignment as any other is done, where the first operands have been evaluated already.
func (n extension) byCopying(in *Interp, a *assignment, tails []cell, began tally, to *claim) error {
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

// appendTails returns a list, string or byte string with others of its kind joined to it.
func (in *Interp) appendTails(head Value, held *claim, tails []cell) (_ Value, err error) {
	room, copies := held.room, !held.room.Holds(head)
	for _, tail := range tails {
		if head, err = room.Join(in, head, tail.ref); err != nil {
			return nil, err
		}
	}
	if held.room, held.grown = room, true; copies && !held.sole {
		held.sole, held.items = true, nil
	}
	return head, nil
}

// A concatenation is a word in brackets that starts with its target.
type concatenation struct{ *arrayNode }

func (n concatenation) grow(in *Interp, a *assignment, head Value) (bool, error) {
	w, isWord := head.(field.Vec)
	if !isWord || in.ground.ring != nil || arith.SpellsElement(w, in.Current) {
		return false, nil
	}
	f, entries := w.Field(), n.rows[0][1:]
	var few [2]cell
	tails, err := in.cells(few[:0], entries)
	if err != nil {
		return true, err
	}
	length := w.Len()
	for _, tail := range tails {
		if part, ok := tail.ref.(field.Vec); ok && part.Field() == f && !arith.SpellsElement(part, in.Current) {
			length += part.Len()
		} else if part, ok := tail.ref.(List); ok && len(part) == 1 && isSymbol(cellOf(part[0]), f) || isSymbol(tail, f) {
			length++
		} else {
			length = -1
			break
		}
	}
	if length < 0 || !value.FitsWord(f, length) {
		return true, n.byCopying(in, a, tails)
	}
	held := a.claimTo(in, head)
	longer, err := value.Lengthen(in, w, length, held.isSole())
	if err != nil {
		return true, diag.At(n.expr, err)
	}
	at := w.Len()
	for _, tail := range tails {
		switch part := tail.ref.(type) {
		case field.Vec:
			longer.CopyAt(at, part, 0, part.Len())
			at += part.Len()
			continue
		case List:
			tail = cellOf(part[0])
		}
		x, _ := symbol(tail, f)
		longer.Set(at, x)
		at++
	}
	if !held.isSole() {
		held = &claim{sole: true}
	}
	return true, a.store(in, cell{ref: longer}, held)
}

func isSymbol(c cell, f *field.Field) bool {
	_, ok := symbol(c, f)
	return ok
}

// byCopying does the assignment as any other is done, where the entries after the first have been evaluated already.
func (n concatenation) byCopying(in *Interp, a *assignment, tails []cell) error {
	head, err := in.value(n.rows[0][0])
	if err != nil {
		return err
	}
	v, err := n.build(in, append(List{head}, in.boxAll(tails)...))
	c, err := in.settle(n.expr, v, err)
	if err != nil {
		return err
	}
	return a.store(in, c, nil)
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
