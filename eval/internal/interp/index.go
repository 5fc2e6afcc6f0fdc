package interp

import (
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type indexNode struct {
	origin[*lang.Index]
	computed
	whole   node
	indexes []node
	asRange *rangeNode // the only index, or nil
}

func (c compiler) index(x *lang.Index) node {
	n := &indexNode{origin: from(x), whole: c.expr(x.X), indexes: c.positions(x.Indexes)}
	if len(n.indexes) == 1 {
		n.formula = newFormula(indexing, operandOf(n.whole), operandOf(n.indexes[0]), false)
		n.asRange, _ = bare(n.indexes[0]).(*rangeNode)
	} else if len(n.indexes) == 2 {
		n.formula = entryFormula(operandOf(n.whole), operandOf(n.indexes[0]), operandOf(n.indexes[1]))
	}
	return n
}

func (n *indexNode) eval(in *Interp) (cell, error) {
	if n.formula != nil {
		if c := in.compute(n.formula); !c.isNothing() {
			return c, nil
		}
	}
	whole, held, err := in.peek(n.whole)
	if err != nil {
		return whole, err
	}
	item, held, err := n.of(in, whole, held)
	in.lend(held)
	return item, err
}

// peek evaluates n without lending its value, and returns the claim to that if there is one.
// The caller lends it, unless it keeps no reference to the value's storage.
func (in *Interp) peek(n node) (c cell, held *claim, err error) {
	switch n := n.(type) {
	case *nameNode:
		if v := in.at(n.nearest); v != nil && value.Is[List](v.ref) {
			return v.cell, v.claim, nil
		}
		return n.peek(in)
	case *indexNode:
		if c, held, err = in.peek(n.whole); err != nil {
			return c, nil, err
		}
		if m, ok := c.ref.(*matrix.Matrix); ok && len(n.indexes) == 1 {
			return n.row(in, m)
		}
		return n.of(in, c, held)
	case landing:
		if in.depth < maxDepth {
			in.depth++
			c, held, err = in.peek(n.node)
			in.depth--
			return c, held, err
		}
	}
	if c, err = n.eval(in); err != nil || c.isNothing() {
		err = orNoValue(err, n.source())
	}
	return c, nil, err
}

// row returns M[i] for M[i][j], which needs no copy.
func (n *indexNode) row(in *Interp, m *matrix.Matrix) (cell, *claim, error) {
	index, err := in.value(n.indexes[0])
	if err != nil {
		return cell{}, nil, err
	}
	if i, ok := index.(int); ok && uint(i) < uint(m.Rows()) {
		return cell{ref: m.Row(i)}, nil, nil
	}
	part, err := in.index(m, List{index})
	c, err := in.settle(n.expr, part, err)
	return c, nil, err
}

// of applies the indexes to whole, to which there may be a claim. It returns the claim to the item.
func (n *indexNode) of(in *Interp, whole cell, held *claim) (cell, *claim, error) {
	if span, ok := n.asRange.span(in); ok && (held == nil || held.items == nil) {
		if part := in.shortSlice(whole.ref, span.First, span.First+span.Count); part != nil {
			return cell{ref: part}, nil, nil
		}
	}
	if list, ok := whole.ref.(List); ok && len(n.indexes) == 1 {
		index, err := n.indexes[0].eval(in)
		if i := index.int(); err == nil && index.isInt() && uint(i) < uint(len(list)) {
			return cellOf(list[i]), held.item(i), nil
		}
		if err != nil || index.isNothing() {
			return index, nil, orNoValue(err, n.indexes[0].source())
		}
		return n.part(in, whole, held, index)
	}
	if f, ok := whole.ref.(*field.Field); ok {
		return whole, nil, diag.At(n.expr, errIndexedField(f))
	}
	var few [2]cell
	indexes, err := in.cells(few[:0], n.indexes)
	if err != nil {
		return whole, nil, err
	}
	if len(indexes) == 1 && indexes[0].isInt() {
		if item, ok := in.itemOf(whole.ref, indexes[0].int()); ok {
			return item, nil, nil
		}
	} else if m, ok := whole.ref.(*matrix.Matrix); ok && len(indexes) == 2 && isEntry(m, indexes[0], indexes[1]) {
		return elementCell(m.Field(), m.At(indexes[0].int(), indexes[1].int())), nil, nil
	}
	return n.part(in, whole, held, indexes...)
}

// shortSlice returns items lo to hi-1 of a list or word, or nil unless they are there and few.
func (in *Interp) shortSlice(whole Value, lo, hi int) Value {
	const most = 256
	if lo < 0 || lo == hi || hi-lo > most {
		return nil
	}
	if list, ok := whole.(List); ok && hi <= len(list) {
		part := make(List, hi-lo)
		copy(part, list[lo:hi])
		in.Memory.Note(value.SmallBytes + len(part)*value.SlotBytes)
		return part
	}
	if w := value.WordIn(whole); w != nil && hi <= w.Len() && w.Field().Width() <= labelBits {
		part, storage := value.NewWord(w.Field(), hi-lo)
		value.WordIn(part).CopyAt(0, *w, lo, hi)
		in.Memory.Note(value.SmallBytes + 8*len(storage))
		return part
	}
	return nil
}

// part is the general case of [indexNode.of].
func (n *indexNode) part(in *Interp, whole cell, held *claim, indexes ...cell) (cell, *claim, error) {
	v, err := in.index(in.box(whole), in.boxAll(indexes))
	if held != nil && held.items != nil { // a slice shares its items
		held.items = nil
	}
	c, err := in.settle(n.expr, v, err)
	return c, nil, err
}

// itemOf returns whole[i] for the values that are indexed the most. It reports false for others, or out of range.
func (in *Interp) itemOf(whole Value, i int) (cell, bool) {
	switch w := whole.(type) {
	case value.Range:
		return intCell(w.First + i*w.Step), uint(i) < uint(w.Count)
	case List:
		if uint(i) < uint(len(w)) {
			return cellOf(w[i]), true
		}
	case value.Bytes:
		if uint(i) < uint(len(w)) {
			return cellOf(value.Byte(w[i])), true
		}
	case string:
		if uint(i) < uint(len(w)) && in.Texts().IsASCII(w) {
			return cell{ref: value.Letter(w[i])}, true
		}
	case field.Vec:
		if uint(i) < uint(w.Len()) {
			return elementCell(w.Field(), w.At(i)), true
		}
	case Poly:
		return elementCell(w.Field(), w.Coeff(i)), i >= 0
	}
	return cell{}, false
}

func isEntry(m *matrix.Matrix, i, j cell) bool {
	return i.isInt() && j.isInt() && uint(i.int()) < uint(m.Rows()) && uint(j.int()) < uint(m.Cols())
}

func errIndexedField(f *field.Field) error {
	return report.Errorf("a field takes an indeterminate only in a quotient, such as %s[x]/(x^7 - 1)", diag.FieldName(f)).
		Hint(`polynomials need no ring: "use %s" and type them; F(n) is the element with label n`, diag.FieldName(f))
}

func (in *Interp) index(whole Value, indexes List) (Value, error) {
	v, err := value.Index(in, whole, indexes)
	if err == value.ErrNoItems {
		err = errNoItems(whole)
	}
	return v, err
}

func errNoItems(v Value) error {
	err := report.Errorf("%s has no items to index", value.Describe(v))
	if arith.IsFunction(v) {
		return err.Hint("a function is called with parentheses")
	}
	if value.IsNumber(v) || value.Is[field.Value](v) {
		return err.Hint("write * for a product with a word or matrix")
	}
	return err
}

// positions compiles indexes or the ends of a range. No element is one, so arithmetic on their hex literals is in the integers.
func (c compiler) positions(exprs []lang.Expr) []node {
	const decimal = 10
	nodes := make([]node, len(exprs))
	for i, expr := range exprs {
		if sum, ok := arith.Bare(expr).(*lang.Binary); ok && strings.Contains(sum.Text(), "0x") {
			expr = lift(expr, func(operand lang.Expr) lang.Expr {
				if n, ok := operand.(*lang.Integer); ok {
					return &lang.Integer{Span: n.Span, Value: n.Value, Base: decimal}
				}
				return operand
			})
		}
		nodes[i] = c.expr(expr)
	}
	return nodes
}
