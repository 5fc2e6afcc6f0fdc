package arith

import (
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A list of numbers with a decimal or an approximation among them is a vector of reals, such as a
// soft word. Where a list gives an operator no meaning, it works item by item.

func isDecimal(v Value) bool { return value.Is[value.Decimal](v) || value.Is[float64](v) }

// numbersOf returns v if it is a list of numbers, and whether one of them is a decimal.
func numbersOf(v Value) (numbers List, hasDecimal bool) {
	numbers, _ = v.(List)
	if !value.AllNumbers(numbers) {
		return nil, false
	}
	return numbers, slices.ContainsFunc(numbers, isDecimal)
}

// operateRealLists returns r - s, c * r, r * c or r / c, or nil for anything else. A list times an
// integer is the list repeated, and so is left alone.
func (e *Engine) operateRealLists(op lang.Op, x, y Value) (Value, error) {
	if op == lang.Add || !value.Is[List](x) && !value.Is[List](y) {
		return nil, nil
	}
	u, leftIsReal := numbersOf(x)
	v, rightIsReal := numbersOf(y)
	switch {
	case !leftIsReal && !rightIsReal && !isDecimal(x) && !isDecimal(y):
		return nil, nil
	case op == lang.Subtract && u != nil && v != nil && len(u) != len(v):
		return nil, report.Errorf("the lists have different lengths, %d and %d", len(u), len(v))
	case op == lang.Subtract && u != nil && v != nil:
	case op == lang.Multiply && v != nil && value.IsNumber(x):
		u = slices.Repeat(List{x}, len(v))
	case u != nil && value.IsNumber(y) && (op == lang.Divide || op == lang.Multiply && !value.IsInteger(y)):
		v = slices.Repeat(List{y}, len(u))
	default:
		return nil, nil
	}
	result := make(List, len(u))
	for i := range result {
		var err error
		if result[i], err = e.OperateQuietly(op, u[i], v[i]); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// looksSoft reports whether v is a list of reals with both signs.
func looksSoft(v Value) bool {
	numbers, isReal := numbersOf(v)
	hasSign := func(sign int) bool {
		return slices.ContainsFunc(numbers, func(item Value) bool {
			x, ok := value.AsNumber(item)
			return ok && x.Sign() == sign
		})
	}
	return isReal && hasSign(-1) && hasSign(1)
}
