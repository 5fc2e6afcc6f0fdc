package arith

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"gfrepl/algebra/integer/machine"
	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A ratio is a fraction or decimal in lowest terms, of machine integers.
type ratio struct {
	top, bottom int
	isDecimal   bool
	real        *reals.Real // set only in a literal
}

// Literal returns a number as a figure that lasts, and is quick to use many times.
func Literal(v Value) Figure {
	x := FigureOf(v)
	if q, ok := x.ratio(); ok && x.Ref != nil {
		q.real = value.RealOf(v)
		return Figure{Ref: &q}
	}
	return x
}

// ratio returns an exact number, if its terms are machine integers.
func (x Figure) ratio() (q ratio, ok bool) {
	var r *big.Rat
	switch v := x.Ref.(type) {
	case nil:
		return ratio{top: x.N, bottom: 1}, x.N != math.MinInt
	case *ratio:
		return *v, true
	case *big.Rat:
		r = v
	case value.Decimal:
		r, q.isDecimal = v.Rat, true
	}
	if r == nil || r.Num().BitLen() >= bits.UintSize {
		return q, false
	}
	if q.top, q.bottom = int(r.Num().Int64()), 1; r.IsInt() {
		return q, true
	}
	q.bottom = int(r.Denom().Int64())
	return q, r.Denom().BitLen() < bits.UintSize
}

// smallRatios returns x and y if the product of any two of their terms is a machine integer, and so is a sum of two such.
func smallRatios(x, y Figure) (p, q ratio, ok bool) {
	p, xSmall := x.ratio()
	q, ySmall := y.ratio()
	return p, q, xSmall && ySmall && magnitude(max(p.top, -p.top, p.bottom))+magnitude(max(q.top, -q.top, q.bottom)) < bits.UintSize-1
}

func compareRatios(x, y Figure) (order int, ok bool) {
	p, q, ok := smallRatios(x, y)
	return cmp.Compare(p.top*q.bottom, q.top*p.bottom), ok
}

func (r *Registers) operateRatios(op lang.Op, x, y Figure) (Figure, bool) {
	p, q, ok := smallRatios(x, y)
	top, bottom := 0, p.bottom*q.bottom
	switch {
	case !ok:
		return Figure{}, false
	case op == lang.Add:
		top = p.top*q.bottom + q.top*p.bottom
	case op == lang.Subtract:
		top = p.top*q.bottom - q.top*p.bottom
	case op == lang.Multiply:
		top = p.top * q.top
	case op == lang.Divide && q.top != 0:
		if top, bottom = p.top*q.bottom, p.bottom*q.top; bottom < 0 {
			top, bottom = -top, -bottom
		}
	default:
		return Figure{}, false
	}
	if common := int(machine.GCD(uint64(max(top, -top)), uint64(bottom))); common > 1 {
		top, bottom = top/common, bottom/common
	}
	if bottom == 1 && !p.isDecimal && !q.isDecimal {
		return Figure{N: top}, true
	}
	z := r.ratios.next()
	z.top, z.bottom, z.isDecimal = top, bottom, p.isDecimal || q.isDecimal
	return Figure{Ref: z}, true
}

// rat returns q in one allocation with its digits.
func (r *Registers) rat(q *ratio) *big.Rat {
	if r.one == nil {
		r.one = big.NewRat(1, 1)
	}
	// Denom refers to a Rat's own only once that has been set, so this starts as a copy, whose digits are both replaced.
	both := &struct {
		big.Rat
		digits [2]big.Word
	}{*r.one, [2]big.Word{big.Word(max(q.top, -q.top)), big.Word(q.bottom)}}
	both.Denom().SetBits(both.digits[1:2:2])
	if top := both.Num().SetBits(both.digits[0:1:1]); q.top < 0 {
		top.Neg(top)
	}
	return &both.Rat
}
