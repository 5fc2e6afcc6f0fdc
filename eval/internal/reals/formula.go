package reals

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// operationWords names each operation in a formula. Saved files hold these.
func operationWords() []string {
	return []string{add: "+", subtract: "-", multiply: "*", divide: "/", power: "^", ln: "ln", exp: "exp", tanh: "tanh", atanh: "atanh", gaussianTail: "qfunc"}
}

// boundedFormula is the whole formula of a Real whose expression was dropped: its bounds and its shadow.
const boundedFormula = "between %g %g %g"

// Formula returns what x knows besides its float64: its expression in postfix, such as "5 1/2 ^ 1 +".
func (x *Real) Formula() string {
	switch x.op {
	case exact:
		r := x.asRational()
		if r.Num().IsInt64() && r.Denom().IsInt64() {
			return r.RatString()
		}
		return fmt.Sprintf("%#x/%#x", r.Num(), r.Denom())
	case measured, bounded:
		return fmt.Sprintf(boundedFormula, x.bounds.lo, x.bounds.hi, x.shadow)
	}
	if x.y == nil {
		return x.x.Formula() + " " + operationWords()[x.op]
	}
	return x.x.Formula() + " " + x.y.Formula() + " " + operationWords()[x.op]
}

// FromFormula returns the Real that has this float64 and [Real.Formula].
func FromFormula(ctx context.Context, float float64, formula string) (*Real, error) {
	x := &Real{op: bounded}
	if _, err := fmt.Sscanf(formula, boundedFormula, &x.bounds.lo, &x.bounds.hi, &x.shadow); err != nil {
		if x, err = evaluate(ctx, formula); err != nil {
			return nil, err
		}
	}
	isNear := float == x.float || math.Abs(float-x.float) <= 4*looseError*math.Abs(x.float)
	if x.op == bounded {
		isNear = x.bounds.lo <= x.bounds.hi && checkFloat(float) == nil
	}
	if !isNear {
		return nil, report.Errorf("%v is not the value of its formula", float)
	}
	x.float = float
	return x, nil
}

func evaluate(ctx context.Context, formula string) (*Real, error) {
	var s *Scratch
	unary := map[operation]func(context.Context, *Real) (*Real, error){ln: s.Ln, exp: s.Exp, tanh: s.Tanh, atanh: s.Atanh, gaussianTail: s.GaussianTail}
	malformed := report.Errorf("this is not the formula of a number")
	if strings.Count(formula, " ") > 2*MostOperations {
		return nil, malformed
	}
	var stack []*Real
	for word := range strings.SplitSeq(formula, " ") {
		var err error
		switch op, top := operation(slices.Index(operationWords(), word)), len(stack)-1; {
		case unary[op] != nil && top >= 0:
			stack[top], err = unary[op](ctx, stack[top])
		case op == power && top >= 1:
			stack[top-1], err = s.Pow(ctx, stack[top-1], stack[top])
			stack = stack[:top]
		case add <= op && op <= divide && top >= 1:
			stack[top-1], err = s.Combine(ctx, Operator(op), stack[top-1], stack[top])
			stack = stack[:top]
		default:
			r := parseFraction(word)
			if r == nil {
				return nil, malformed
			}
			stack = append(stack, Exact(r))
		}
		if err != nil {
			return nil, err
		}
	}
	if len(stack) != 1 {
		return nil, malformed
	}
	return stack[0], nil
}

// parseFraction reads N or N/D, or returns nil. big.Rat's own reader would also take 1e999999999.
func parseFraction(word string) *big.Rat {
	const mostLetters = limit.IntegerBits/4 + 16
	if len(word) > mostLetters {
		return nil
	}
	above, below, isFraction := strings.Cut(word, "/")
	if !isFraction {
		below = "1"
	}
	top, topOK := new(big.Int).SetString(above, 0)
	bottom, bottomOK := new(big.Int).SetString(below, 0)
	if !topOK || !bottomOK || bottom.Sign() <= 0 {
		return nil
	}
	return new(big.Rat).SetFrac(top, bottom)
}
