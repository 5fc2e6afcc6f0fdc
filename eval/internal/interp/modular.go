package interp

import (
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A remainder is "X mod Y mod ...". The modulus comes first, so that powers in X need not be built.
type remainder struct {
	series
	computed
}

// modular is embedded in the nodes that can use the fact that only their remainder matters.
type modular struct {
	// isDividend is set if that is so. The modulus is then in [run.modulus] while the node runs.
	isDividend bool
}

// endArithmetic warns if hex values were worked as integers, unless a mod follows, as in a checksum.
func (m modular) endArithmetic(in *Interp) error {
	if m.isDividend && (in.modulus.isInt() || value.IsInteger(in.modulus.ref)) {
		in.DropHexDoubt()
	}
	return in.TellHexDoubt()
}

// asDividend returns n, of which only the remainder matters.
func asDividend(n node) node {
	switch x := bare(n).(type) {
	case *chain:
		if x.isDividend = true; x.exact == 0 {
			x.first = asDividend(x.first)
		}
		for i := x.exact; i < len(x.links); i++ {
			x.links[i].right = asDividend(x.links[i].right)
		}
	case *negation:
		x.isDividend, x.operand = true, asDividend(x.operand)
	case *power:
		x.isDividend = true
	case *callNode:
		x.isDividend = true // sum(b) mod 256 is meant in the integers
	default:
		return n
	}
	return unwrapped(grouping(n))
}

func (c compiler) remainder(x *lang.Binary) node {
	n := &remainder{series: c.series(x, func(op lang.Op) bool { return op == lang.Mod })}
	n.first = asDividend(n.first)
	n.formula = n.asOne()
	return n
}

func (n *remainder) eval(in *Interp) (c cell, err error) {
	if n.formula != nil {
		if c := in.compute(n.formula); !c.isNothing() {
			return c, nil
		}
	}
	mark := in.Mark()
	for i := range n.links {
		l := &n.links[i]
		var modulus cell
		if in.working == nil && !isSum(l.Y) {
			modulus, err = l.right.eval(in)
		} else {
			modulus, err = in.evalModulus(l)
		}
		if err != nil || modulus.isNothing() {
			return c, orNoValue(err, l.Y)
		}
		if i == 0 {
			outer := in.modulus
			if in.modulus = modulus; modulus.tag == boxed {
				c, err = in.dividend(n.first, modulus.ref)
			} else {
				c, err = n.first.eval(in)
			}
			if in.modulus = outer; err != nil || c.isNothing() {
				return c, orNoValue(diag.At(n.expr, err), l.X)
			}
		}
		if c.isInt() && modulus.isInt() && modulus.int() > 0 && in.working == nil {
			c = intCell(arith.Remainder(c.int(), modulus.int()))
		} else if rest := in.longRemainder(c, modulus); !rest.isNothing() {
			c = rest
		} else if c, err = in.takeRemainder(l, in.box(c), in.box(modulus), mark); err != nil {
			return c, err
		}
	}
	return c, nil
}

// longRemainder returns c mod modulus for integers, if the registers take them. Otherwise it gives nothing.
func (in *Interp) longRemainder(c, modulus cell) cell {
	if in.working != nil || max(c.sort(), modulus.sort()) != figureSort || in.Warnings.Holding() {
		return cell{}
	}
	return in.kept(in.operateFigures(lang.Mod, c, modulus))
}

func (in *Interp) takeRemainder(l *link, v, modulus Value, mark int) (cell, error) {
	err := in.doubtRealMod(l, v, modulus)
	if err == nil {
		v, err = in.explained(mark, lang.Mod, Operand{Value: v, Expr: l.X}, Operand{Value: modulus, Expr: l.Y})
	}
	return in.settle(l.Binary, v, err)
}

// evalModulus evaluates the right side of mod, and refuses "i mod 5 + 1".
func (in *Interp) evalModulus(x *link) (cell, error) {
	modulus, err := in.unexplained(x.right)
	if err != nil || !isSum(x.Y) || !value.IsNumber(modulus) {
		return cellOf(modulus), err
	}
	sum := x.Y.(*lang.Binary)
	left, first, last := x.X.Where().Brief(), sum.X.Where().Brief(), sum.Y.Where().Brief()
	return cell{}, diag.At(x.Binary, report.Errorf("%s has two readings", x.Brief()).
		Hint("write (%s mod %s) %v %s, or %[1]s mod (%[2]s %[3]v %[4]s)", left, first, sum.Op, last))
}

func isSum(expr lang.Expr) bool {
	x, ok := expr.(*lang.Binary)
	return ok && (x.Op == lang.Add || x.Op == lang.Subtract)
}

// dividend evaluates the left side of mod, where f/g means f times the inverse of g.
func (in *Interp) dividend(n node, modulus Value) (cell, error) {
	quotient, ok := bare(n).(*chain)
	if m, isPoly := modulus.(Poly); !ok || quotient.expr.Op != lang.Divide || !isPoly || m.Degree() < 1 {
		return n.eval(in)
	}
	v, err := in.divideMod(quotient, modulus)
	return cellOf(v), err
}

func (in *Interp) divideMod(quotient *chain, modulus Value) (Value, error) {
	mark, last := in.Mark(), len(quotient.links)-1
	division, numerator := quotient.links[last], quotient.first
	if last > 0 {
		numerator = &chain{series: series{from(quotient.links[last-1].Binary), quotient.first, quotient.links[:last]}, isIrregular: true}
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
