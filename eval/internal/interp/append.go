package interp

import (
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// appending compiles a [growth] of a name by one operand, or returns nil.
func (a *assignment) appending() update {
	if a.path != nil {
		return nil
	}
	switch n := a.growth.(type) {
	case extension:
		if item := operandOf(n.soleItem()); item != nil {
			return func(in *Interp, v *variable) bool { return in.pushOperand(v, item) }
		}
		if tail := operandOf(n.links[0].right); tail != nil && len(n.links) == 1 && n.links[0].op == lang.Add {
			return func(in *Interp, v *variable) bool { return in.joinOperand(v, tail) }
		}
	case concatenation:
		if tail := operandOf(n.rows[0][1]); tail != nil && len(n.rows[0]) == 2 {
			return func(in *Interp, v *variable) bool { return in.concatenateOperand(v, tail) }
		}
	}
	return nil
}

// pushOperand is "L = L + [o]".
func (in *Interp) pushOperand(v *variable, o *operand) bool {
	if !value.Is[List](v.ref) {
		return false
	}
	item := in.wholeOf(o)
	return !item.isNothing() && v.claim.room.Push(v.ref, in.box(item))
}

// joinOperand is "s = s + o", for strings.
func (in *Interp) joinOperand(v *variable, o *operand) bool {
	head, ok := v.ref.(string)
	if !ok {
		return false
	}
	tail, ok := in.wholeOf(o).ref.(string)
	if ok {
		head, ok = v.claim.room.Extend(head, tail)
	}
	if ok {
		v.ref = head
	}
	return ok
}

// concatenateOperand is "w = [w | o]".
func (in *Interp) concatenateOperand(v *variable, o *operand) bool {
	w := value.WordIn(v.ref)
	if w == nil || !in.IsPlain() || in.spellsElement(w) {
		return false
	}
	tail, f, at := in.wholeOf(o), w.Field(), w.Len()
	if part := value.WordIn(tail.ref); part != nil {
		fits := part.Field() == f && !in.spellsElement(part) && value.FitsWord(f, at+part.Len()) && value.Stretch(w, at+part.Len())
		if fits {
			w.CopyAt(at, *part, 0, part.Len())
		}
		return fits
	}
	x, fits := symbol(tail, f)
	if fits = fits && value.FitsWord(f, at+1) && value.Stretch(w, at+1); fits {
		w.Set(at, x)
	}
	return fits
}
