package interp

import (
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A remainder is "X mod Y mod ...". The modulus comes first, so that powers in X need not be built.
type remainder struct{ series }

func (n *remainder) eval(in *Interp) (Value, error) {
	if result, ok := n.quick(in, quickDepth); ok && in.working == nil {
		return result, nil
	}
	mark := in.Mark()
	var v Value
	for _, link := range n.links {
		modulus, err := in.evalModulus(link)
		if err != nil {
			return nil, err
		}
		if v == nil {
			if v, err = in.dividend(n.first, modulus); err != nil {
				return nil, err
			}
		}
		if err := in.doubtRealMod(link, v, modulus); err != nil {
			return nil, err
		}
		if v, err = in.explained(mark, lang.Mod, Operand{Value: v, Expr: link.X}, Operand{Value: modulus, Expr: link.Y}); err != nil {
			return nil, diag.At(link.Binary, err)
		}
	}
	return v, nil
}

// evalModulus evaluates the right side of mod, and refuses "i mod 5 + 1".
func (in *Interp) evalModulus(x link) (Value, error) {
	modulus, err := in.unexplained(x.right)
	if err != nil || !isSum(x.Y) || !value.IsNumber(modulus) {
		return modulus, err
	}
	sum := x.Y.(*lang.Binary)
	left, first, last := x.X.Where().Brief(), sum.X.Where().Brief(), sum.Y.Where().Brief()
	return nil, diag.At(x.Binary, report.Errorf("%s has two readings", x.Brief()).
		Hint("write (%s mod %s) %v %s, or %[1]s mod (%[2]s %[3]v %[4]s)", left, first, sum.Op, last))
}

func isSum(expr lang.Expr) bool {
	x, ok := expr.(*lang.Binary)
	return ok && (x.Op == lang.Add || x.Op == lang.Subtract)
}

// dividend evaluates the left side of mod, where f/g means f times the inverse of g.
func (in *Interp) dividend(n node, modulus Value) (Value, error) {
	quotient, ok := bare(n).(*chain)
	m, isPoly := modulus.(Poly)
	if !ok || quotient.expr.Op != lang.Divide || !isPoly || m.Degree() < 1 {
		return in.reduced(n, modulus)
	}
	mark, last := in.Mark(), len(quotient.links)-1
	division, numerator := quotient.links[last], quotient.first
	if last > 0 {
		numerator = &chain{series: series{from(quotient.links[last-1].Binary), quotient.first, quotient.links[:last]}}
	}
	divisor, err := in.checkDivisor(division)
	if err != nil {
		return nil, diag.At(division.Binary, err)
	}
	both, err := in.values([]node{numerator, divisor})
	if err != nil {
		return nil, err
	}
	top, bottom := Operand{Value: both[0], Expr: division.X}, Operand{Value: both[1], Expr: division.Y}
	if exact, err := in.Operate(lang.Divide, top, bottom); err == nil || in.Ctx.Err() != nil {
		return exact, err
	}
	outer := in.StartRecording()
	inverse, err := in.PowMod(bottom, -1, modulus)
	in.StopRecording(mark, outer, division.Binary)
	if err == nil {
		inverse, err = in.Operate(lang.Multiply, top, Operand{Value: inverse})
	}
	return inverse, diag.At(division.Binary, err)
}
