package interp

import (
	"cmp"

	"gfrepl/eval/internal/arith"
	"gfrepl/lang"
)

// Arithmetic on machine integers is most of what loops do, and here it allocates nothing.
// These functions have no effects, and report false for anything else: the general
// path then gives the value or the error.

// quickDepth bounds how far they look, so that giving up costs little.
const quickDepth = 5

func (in *Interp) quickInt(n node, depth int) (int, bool) {
	switch n := n.(type) {
	case *nameNode:
		if v := n.variable(in); v != nil {
			return in.PlainInt(v.value)
		}
	case *constant:
		return in.PlainInt(n.value)
	case *paren:
		return in.quickInt(n.inner, depth)
	case *chain:
		return n.quick(in, depth)
	case *remainder:
		return n.quick(in, depth)
	case *power:
		return n.quick(in, depth)
	}
	return 0, false
}

func (s *series) quick(in *Interp, depth int) (int, bool) {
	if depth == 0 {
		return 0, false
	}
	a, ok := in.quickInt(s.first, depth-1)
	for i := 0; ok && i < len(s.links); i++ {
		link := &s.links[i]
		op := link.Op
		if op == lang.Juxtapose {
			op = lang.Multiply
		} else if op == lang.Mod && isSum(link.Y) {
			return 0, false
		}
		var b int
		if b, ok = in.quickInt(link.right, depth-1); ok {
			a, ok = arith.OperateSmall(op, a, b)
		}
	}
	return a, ok
}

func (n *power) quick(in *Interp, depth int) (int, bool) {
	if depth == 0 {
		return 0, false
	}
	if name, ok := bare(n.exponent).(*nameNode); ok {
		if v := name.variable(in); v != nil && arith.IsBitPattern(v.value) {
			return 0, false
		}
	}
	a, ok := in.quickInt(n.base, depth-1)
	if !ok {
		return 0, false
	}
	b, ok := in.quickInt(n.exponent, depth-1)
	if !ok {
		return 0, false
	}
	return arith.OperateSmall(lang.Power, a, b)
}

func (n *comparison) quick(in *Interp) (holds, ok bool) {
	op := n.expr.Ops[0]
	if len(n.operands) != 2 || op == lang.In || op == lang.NotIn || in.working != nil || in.failure != nil || in.ground.isBody(n.expr) {
		return false, false
	}
	a, ok := in.quickInt(n.operands[0], quickDepth)
	if !ok {
		return false, false
	}
	b, ok := in.quickInt(n.operands[1], quickDepth)
	return arith.Ordered(op, cmp.Compare(a, b)), ok
}
