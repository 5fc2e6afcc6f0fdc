package interp

import (
	"sync/atomic"

	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type power struct {
	origin[*lang.Binary]
	computed
	sparse
	modular
	base, exponent node
	// transposer is the exponent if that is the name T.
	transposer *nameNode
	// mayBeProduct is set if it has a call that could be a product, as in x(x + 1)^2.
	mayBeProduct bool
	product      atomic.Pointer[chain] // the last such reading
}

func (c compiler) power(x *lang.Binary) *power {
	n := &power{origin: from(x), base: grouping(c.expr(x.X)), exponent: grouping(c.expr(x.Y)), mayBeProduct: hasCall(x)}
	if t, ok := bare(n.exponent).(*nameNode); ok && t.name.Name == "T" {
		n.transposer = t
	}
	if name, ok := x.X.(*lang.Name); ok && isIndeterminateName(name.Name) && c.target(name.Name).hops == topLevel {
		return n // probably a monomial
	}
	if base, exponent := operandOf(n.base), operandOf(n.exponent); base != nil && exponent != nil {
		mayBeXor := exponent.literal == nil && (base.literal == nil || arith.IsBitPattern(base.literal.ref))
		n.formula = newFormula(lang.Power, base, exponent, mayBeXor)
	}
	return n
}

func (n *power) eval(in *Interp) (cell, error) {
	if n.formula != nil && !n.isDividend { // which is reduced as it is built
		if c := in.compute(n.formula); !c.isNothing() {
			return c, nil
		}
	}
	if n.mayBeProduct {
		if other, err := n.regrouped(in); err != nil {
			return cell{}, diag.At(n.expr, err)
		} else if other != nil {
			return in.counted(other)
		}
	}
	if t := n.transposer; t != nil && t.variable(in) == nil { // a transpose, as in print
		return in.counted(&attribute{from(&lang.Attribute{Span: n.expr.Span, X: n.expr.X, Name: t.name}), n.base})
	}
	mark := in.Mark()
	base, err := n.base.eval(in)
	if err != nil || base.isNothing() {
		return base, orNoValue(err, n.expr.X)
	}
	exponent, err := n.exponent.eval(in)
	if err != nil || exponent.isNothing() {
		return base, orNoValue(err, n.expr.Y)
	}
	if exponent.isInt() && in.working == nil && !(base.isInt() && arith.IsBitPattern(base.ref) && arith.IsBitPattern(exponent.ref)) {
		if c, ok := n.raiseSmall(in, base, exponent); ok {
			return n.result(in, n.expr, c)
		}
	}
	v, err := n.raise(in, Operand{Value: in.box(base), Expr: n.expr.X}, Operand{Value: in.box(exponent), Expr: n.expr.Y}, mark)
	return in.settle(n.expr, v, err)
}

// regrouped returns what to evaluate in n's place, or nil.
func (n *power) regrouped(in *Interp) (node, error) {
	same, product, err := in.regroup(n.expr)
	switch {
	case err != nil || product == nil && same == lang.Expr(n.expr):
		return nil, err
	case product == nil:
		other := in.compiler().power(same.(*lang.Binary))
		other.modular, other.mayBeProduct = n.modular, false
		return other, nil
	}
	reading := n.product.Load()
	if reading == nil || same != lang.Expr(n.expr) || reading.expr.Y.Where() != product.Y.Where() {
		if reading = in.compiler().chain(product); n.isDividend {
			asDividend(reading)
		}
		if same == lang.Expr(n.expr) {
			n.product.Store(reading)
		}
	}
	return reading, nil
}

// raiseSmall is raise for the cases that draw no error, warning or working.
func (n *power) raiseSmall(in *Interp, base, exponent cell) (cell, bool) {
	if in.HasHexDoubt() {
		return cell{}, false
	}
	if value.Is[Poly](base.ref) && !n.isDividend {
		return in.raiseTerm(base, exponent.int())
	}
	if c, ok := in.raiseScalar(base, exponent.int()); ok || !n.isDividend {
		return c, ok
	}
	b, small := in.smallInt(base)
	if !small || !in.modulus.isInt() {
		return cell{}, false
	}
	c, ok := arith.PowModSmall(b, exponent.int(), in.modulus.int())
	if ok {
		in.reductions++
	}
	return intCell(c), ok
}

func (n *power) raise(in *Interp, base, exponent Operand, mark int) (v Value, err error) {
	if !n.isDividend {
		err = in.DoubtXor(base, exponent)
	} else if modulus := in.box(in.modulus); arith.WorthReducing(base.Value, exponent.Value, modulus, in.working != nil) {
		in.reductions++
		outer := in.StartRecording()
		defer in.StopRecording(mark, outer, n.expr)
		return in.PowMod(base, exponent.Value, modulus)
	}
	if err == nil {
		v, err = in.explained(mark, lang.Power, base, exponent)
	}
	if err != nil {
		return nil, err
	}
	return v, n.endArithmetic(in)
}

// A negation is -X.
type negation struct {
	origin[*lang.Unary]
	computed
	modular
	operand node
}

func (n *negation) eval(in *Interp) (cell, error) {
	if n.formula != nil {
		if c := in.compute(n.formula); !c.isNothing() {
			return c, nil
		}
	}
	c, err := n.operand.eval(in)
	if err != nil || c.isNothing() {
		return c, orNoValue(err, n.expr.X)
	}
	if value.TypedBase(c.ref) == 0 && c.tag != notedInt && in.working == nil && !in.HasHexDoubt() {
		if negated, ok := in.operateScalars(lang.Subtract, intCell(0), c); ok {
			return negated, nil
		}
	}
	v, err := in.Negate(Operand{Value: in.box(c), Expr: n.expr})
	if err == nil {
		err = n.endArithmetic(in)
	}
	return in.settle(n.expr, v, err)
}
