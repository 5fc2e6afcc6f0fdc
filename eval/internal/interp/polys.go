package interp

import (
	"gfrepl/algebra/poly"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// This file is scalar.go for short polynomials over one field.

// shortPoly returns c if it is a polynomial, but no constant, on which arithmetic needs no poll. Otherwise it returns nil.
func shortPoly(c cell) *Poly {
	const longest = 1 << 13 // bits
	p := value.PolyIn(c.ref)
	if p == nil || p.Degree() < 1 || p.Degree()*p.Field().Width() > longest || p.Field().Width() > labelBits {
		return nil
	}
	return p
}

// operatePolys returns x op y for + - * mod == and !=, in storage of its own. Otherwise it gives nothing.
func (in *Interp) operatePolys(op lang.Op, x, y cell) cell {
	p, q := shortPoly(x), shortPoly(y)
	if p == nil || q == nil || p.Field() != q.Field() || p.Var != q.Var || !in.IsPlain() {
		return cell{}
	}
	var r poly.Poly
	switch {
	case op == lang.Equal || op == lang.NotEqual:
		return cell{ref: p.Equal(q.Poly) == (op == lang.Equal)}
	case op == lang.Add:
		r = p.Add(q.Poly)
	case op == lang.Subtract:
		r = p.Sub(q.Poly)
	case op == lang.Multiply:
		r = p.Mul(q.Poly)
	case op == lang.Mod && p.Degree() < q.Degree():
		r = poly.New(p.Coeffs().Clone())
	case op == lang.Mod:
		r = p.Mod(q.Poly)
	default:
		return cell{}
	}
	in.Memory.Note(value.SmallBytes + value.WordSize(r.Coeffs()))
	return cell{ref: Poly{Poly: r, Var: value.Variable(*p)}}
}

// valueAt returns the value of the polynomial that v holds at a point of its own field. Otherwise it gives nothing.
func (in *Interp) valueAt(v *variable, point *operand) cell {
	p := shortPoly(v.operand())
	if p == nil || point == nil || !in.IsPlain() {
		return cell{}
	}
	if f, x := in.wholeOf(point).element(); f == p.Field() {
		return elementCell(f, p.Eval(x))
	}
	return cell{}
}
