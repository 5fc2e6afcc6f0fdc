package eval

import (
	"cmp"

	"gfrepl/lang"
)

// quickDepth bounds how far quickInt looks, so that giving up costs little.
const quickDepth = 5

// quickInt evaluates arithmetic on machine integers without allocating, which is
// most of what loops do. It has no effects, and reports false for anything else:
// the general path then gives the value or the error.
func (e *Env) quickInt(expr lang.Expr, depth int) (int, bool) {
	switch x := expr.(type) {
	case *lang.Name:
		if v := e.find(x.Name); v != nil {
			n, ok := v.value.(int)
			return n, ok
		}
	case *lang.Integer:
		n := x.Value.Int64()
		return int(n), x.Base != hexBase && x.Value.IsInt64() && int64(int(n)) == n
	case *lang.Paren:
		return e.quickInt(x.X, depth)
	case *lang.Binary:
		return e.quickOperator(x, depth)
	}
	return 0, false
}

func (e *Env) quickOperator(x *lang.Binary, depth int) (int, bool) {
	op := x.Op
	if op == lang.Juxtapose {
		op = lang.Multiply
	}
	if depth == 0 || op == lang.Mod && isSum(x.Y) {
		return 0, false
	}
	a, ok := e.quickInt(x.X, depth-1)
	if !ok {
		return 0, false
	}
	b, ok := e.quickInt(x.Y, depth-1)
	if !ok {
		return 0, false
	}
	return operateSmall(op, a, b)
}

// quickCompare is quickInt for one comparison.
func (e *Env) quickCompare(x *lang.Compare) (holds, ok bool) {
	if len(x.Ops) != 1 || x.Ops[0] == lang.In || x.Ops[0] == lang.NotIn || e.working != nil || e.failure != nil {
		return false, false
	}
	a, ok := e.quickInt(x.Operands[0], quickDepth)
	if !ok {
		return false, false
	}
	b, ok := e.quickInt(x.Operands[1], quickDepth)
	return ordered(x.Ops[0], cmp.Compare(a, b)), ok
}
