package interp

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/eval/internal/value"
)

// This file has the assignments to an item that need no copy or conversion. What reports false has had no effect.

// fewIndexes returns the indexes of a path if there are one or two and all are operands, and else nil.
func fewIndexes(path []*indexNode) (indexes []*operand) {
	for _, step := range path {
		for _, index := range step.indexes {
			indexes = append(indexes, operandOf(index))
		}
	}
	if len(indexes) > 2 || slices.Contains(indexes, nil) {
		return nil
	}
	return indexes
}

// overwriting compiles the assignment of o to d, which has indexes.
//
//go:noinline
func (d *destination) overwriting(o *operand) update {
	position := d.indexes[0].integer
	if literal := o.literal; literal != nil && len(d.indexes) == 1 {
		return func(in *Interp, v *variable) bool {
			i, ok := position(in)
			if list, isList := v.ref.(List); ok && isList && uint(i) < uint(len(list)) && v.claim.items == nil { // as setItem does, without its calls
				list[i] = literal.ref
				return true
			}
			return d.setItem(in, v, literal.cell)
		}
	}
	return func(in *Interp, v *variable) bool {
		var item cell
		if o.formula == nil {
			item = in.leaf(o).whole()
		} else if n, ok := o.formula.result(in); ok {
			item = intCell(n)
		} else {
			item = in.computeOther(o.formula)
		}
		return !item.isNothing() && d.setItem(in, v, item)
	}
}

// setItem stores an item at d, which has indexes, in v, whose claim is sole.
func (d *destination) setItem(in *Interp, v *variable, item cell) bool {
	at := [2]int{-1, -1}
	for k, index := range d.indexes {
		n, ok := index.integer(in)
		if !ok {
			c := in.wholeOf(index)
			n, ok = c.int(), c.isInt()
		}
		if at[k] = n; !ok || n < 0 {
			return false
		}
	}
	return d.overwrite(in, v, at[0], at[1], item)
}

// overwrite is [Interp.replace] for item i of v, or item j of that unless j is -1, where
// v's claim is sole. It reports false unless the claims reach so far, and the item needs no conversion.
func (d *destination) overwrite(in *Interp, v *variable, i, j int, item cell) bool {
	whole, held := v.ref, v.claim
	if j >= 0 {
		if m, ok := whole.(*matrix.Matrix); ok {
			x, ok := symbol(item, m.Field())
			if ok = ok && isEntry(m, intCell(i), intCell(j)); ok {
				m.Set(i, j, x)
			}
			return ok
		}
		list, ok := whole.(List)
		if held = held.item(i); !ok || !held.isSole() || len(d.path) == 1 {
			return false
		}
		whole, i = list[i], j
	}
	if list, ok := whole.(List); ok && uint(i) < uint(len(list)) {
		if list[i] = in.box(item); i < len(held.items) {
			held.items[i] = nil
		}
		return true
	}
	return setSymbol(whole, i, item)
}

// setSymbol is overwrite for a byte string or a word.
func setSymbol(whole Value, i int, item cell) bool {
	switch w := whole.(type) {
	case value.Bytes:
		if uint(i) < uint(len(w)) && item.isInt() && item.n == uint64(byte(item.n)) {
			w[i] = byte(item.n)
			return true
		}
	case field.Vec:
		if x, ok := symbol(item, w.Field()); ok && uint(i) < uint(w.Len()) {
			w.Set(i, x)
			return true
		}
	}
	return false
}
