package interp

import (
	"slices"

	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// condition evaluates an expression that must be true or false.
func (in *Interp) condition(n node) (bool, error) {
	c, err := n.eval(in)
	if holds, ok := c.ref.(bool); ok && err == nil {
		return holds, nil
	}
	if err != nil || c.isNothing() {
		return false, orNoValue(err, n.source())
	}
	return false, diag.At(n.source(), value.Needs(value.ABoolean, in.box(c)))
}

// otherCondition is condition for a statement whose test has given nothing. f is n's formula, or nil.
func (in *Interp) otherCondition(n node, f *formula) (bool, error) {
	if f != nil {
		if holds, ok := in.computeOther(f).ref.(bool); ok {
			return holds, nil
		}
	}
	in.vacate()
	in.declined = f
	holds, err := in.condition(n)
	in.declined = nil
	return holds, err
}

func noTest(*Interp) (holds, ok bool) { return false, false }

// testOf compiles a condition.
func testOf(n node) test {
	if t := testWithin(n, maxSize); t != nil {
		return t
	}
	return noTest
}

// testWithin returns nil if n has no test of so many comparisons.
func testWithin(n node, most int) test {
	switch f := formulaOf(n); {
	case f != nil && f.test != nil:
		return f.test
	case f != nil && f.item != nil:
		return func(in *Interp) (holds, ok bool) { holds, ok = f.item(in).(bool); return holds, ok }
	case most < 1:
		return nil
	}
	var parts []test
	switch n := bare(n).(type) {
	case *nameNode:
		return func(in *Interp) (holds, ok bool) { holds, ok = in.at(n.nearest).operand().ref.(bool); return holds, ok }
	case *constant:
		holds, ok := n.ref.(bool)
		return func(*Interp) (_, _ bool) { return holds, ok }
	case *denial:
		if t := testWithin(n.operand, most-1); t != nil {
			return func(in *Interp) (holds, ok bool) { holds, ok = t(in); return !holds, ok }
		}
	case *logic:
		parts = append(parts, testWithin(n.first, most/(len(n.links)+1)))
		for i := 0; i < len(n.links) && i < most; i++ {
			parts = append(parts, testWithin(n.links[i].right, most/(len(n.links)+1)))
		}
		if len(n.links) < most {
			return untilOne(n.expr.Op == lang.Or, parts)
		}
	case *comparison:
		for i := 0; i < len(n.expr.Ops) && i < most; i++ {
			parts = append(parts, n.linkTest(i))
		}
		if len(n.expr.Ops) < most {
			return untilOne(false, parts)
		}
	}
	return nil
}

// untilOne returns the test that gives decisive if one of the parts does, or nil if any is nil.
func untilOne(decisive bool, parts []test) test {
	if slices.ContainsFunc(parts, func(t test) bool { return t == nil }) {
		return nil
	}
	return func(in *Interp) (holds, ok bool) {
		for _, part := range parts {
			if holds, ok = part(in); !ok || holds == decisive {
				break
			}
		}
		return holds, ok
	}
}

// linkTest compiles operator i of n, or returns nil.
func (n *comparison) linkTest(i int) test {
	op, left, right := n.expr.Ops[i], operandOf(n.operands[i]), operandOf(n.operands[i+1])
	if left == nil {
		return nil
	}
	if op < lang.In && right != nil {
		return comparisonOf(op, left, right, n.mayBeCongruence)
	}
	list, ok := bare(n.operands[i+1]).(*listNode)
	if op < lang.In || !ok || list.literal == nil || len(n.operands) > 2 {
		return nil
	}
	var choices []int
	for _, item := range list.literal.(List) {
		c := cellOf(item)
		if choices = append(choices, c.int()); c.tag != plainInt {
			return nil
		}
	}
	return func(in *Interp) (holds, ok bool) {
		a, ok := left.integer(in)
		return slices.Contains(choices, a) == (op == lang.In), ok && in.failure == nil
	}
}
