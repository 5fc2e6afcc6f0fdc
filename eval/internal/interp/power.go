package interp

import (
	"sync/atomic"

	"gfrepl/eval/internal/arith"
	"gfrepl/lang"
)

type power struct {
	origin[*lang.Binary]
	base, exponent node
	// mayBeProduct is set if it has a call that could be a product, as in x(x + 1)^2.
	mayBeProduct bool
	product      atomic.Pointer[chain] // the last such reading
}

func (c compiler) power(x *lang.Binary) *power {
	return &power{origin: from(x), base: grouping(c.expr(x.X)), exponent: grouping(c.expr(x.Y)), mayBeProduct: hasCall(x)}
}

func (n *power) eval(in *Interp) (Value, error) {
	if result, ok := n.quick(in, quickDepth); ok && in.working == nil {
		return result, nil
	}
	return n.reduce(in, nil)
}

func (n *power) reduce(in *Interp, modulus Value) (Value, error) {
	if !n.mayBeProduct {
		return n.raise(in, modulus)
	}
	same, product, err := in.regroup(n.expr)
	switch {
	case err != nil:
		return nil, err
	case product == nil && same == lang.Expr(n.expr):
		return n.raise(in, modulus)
	case product == nil:
		return in.compiler().power(same.(*lang.Binary)).raise(in, modulus)
	}
	reading := n.product.Load()
	if reading == nil || same != lang.Expr(n.expr) || reading.expr.Y.Where() != product.Y.Where() {
		if reading = in.compileHere(product).(*chain); same == lang.Expr(n.expr) {
			n.product.Store(reading)
		}
	}
	return reading.reduce(in, modulus)
}

func (n *power) raise(in *Interp, modulus Value) (Value, error) {
	if t, ok := bare(n.exponent).(*nameNode); ok && t.name.Name == "T" && t.variable(in) == nil {
		return in.value(&attribute{from(&lang.Attribute{Span: n.expr.Span, X: n.expr.X, Name: t.name}), n.base}) // a transpose, as in print
	}
	mark := in.Mark()
	base, err := in.operand(n.base)
	if err != nil {
		return nil, err
	}
	exponent, err := in.operand(n.exponent)
	if err != nil {
		return nil, err
	}
	if modulus == nil {
		if err := in.DoubtXor(base, exponent); err != nil {
			return nil, err
		}
	}
	if modulus == nil || !arith.WorthReducing(base.Value, exponent.Value, modulus, in.working != nil) {
		v, err := in.explained(mark, lang.Power, base, exponent)
		if err != nil {
			return nil, err
		}
		return v, in.endArithmetic(modulus)
	}
	in.reductions++
	outer := in.StartRecording()
	defer in.StopRecording(mark, outer, n.expr)
	return in.PowMod(base, exponent.Value, modulus)
}
