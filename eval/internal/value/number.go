package value

import (
	"context"
	"math/big"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
	"gfrepl/eval/internal/reals"
)

type numberKind struct{}

func (numberKind) Name(v Value) string {
	switch v.(type) {
	case int, *big.Int:
		return "integer"
	case *big.Rat:
		return "fraction"
	}
	return "decimal"
}

func (numberKind) Attr(_ Context, v Value, name string) (Value, error) {
	r, ok := AsNumber(v)
	switch {
	case RealBehind(v) != nil && (name == "numerator" || name == "denominator"):
		return nil, report.Errorf("an approximation has no %s", name).Hint("round(v, digits) is an exact number")
	case ok && name == "numerator":
		return r.Num(), nil
	case ok && name == "denominator":
		return r.Denom(), nil
	}
	return nil, nil
}

func (numberKind) AttrNames(Value) []string { return []string{"numerator", "denominator"} }

func (numberKind) Tree(v Value, _ func(Value) any) any {
	if d, ok := v.(Decimal); ok {
		return display.Decimal(d)
	}
	if x := RealBehind(v); x != nil && x.IsOutOfRange() {
		const shownDigits = 6
		if text, ok := x.Scientific(context.Background(), shownDigits); ok {
			return report.Math(text)
		}
	}
	return v
}

func (k numberKind) Size(v Value) int {
	switch v := v.(type) {
	case *big.Int:
		return v.BitLen() / 8
	case *big.Rat:
		return (v.Num().BitLen() + v.Denom().BitLen()) / 8
	case Decimal:
		return k.Size(v.Rat)
	}
	if x := RealBehind(v); x != nil {
		return x.Footprint()
	}
	return 0
}

// RealOf returns a number of any kind as a real.
func RealOf(v Value) *reals.Real {
	if x := RealBehind(v); x != nil {
		return x
	}
	if f, ok := v.(float64); ok {
		return (*reals.Scratch)(nil).Measured(f)
	}
	r, _ := AsNumber(v)
	return reals.Exact(r)
}

// FromInt64 returns n as a value.
func FromInt64(n int64) Value {
	if int64(int(n)) == n {
		return int(n)
	}
	return big.NewInt(n)
}

// FromBig returns n as a value: an int if it fits.
func FromBig(n *big.Int) Value {
	if n.IsInt64() {
		return FromInt64(n.Int64())
	}
	return n
}

// FromRat returns r as a value: an integer if it is whole.
func FromRat(r *big.Rat) Value {
	if r.IsInt() {
		return FromBig(r.Num())
	}
	return r
}

// AsInteger returns v if it is an integer. The result must not be changed.
func AsInteger(v Value) (*big.Int, bool) {
	switch v := v.(type) {
	case int:
		return big.NewInt(int64(v)), true
	case *big.Int:
		return v, true
	}
	return nil, false
}

// AsNumber returns v exactly if it is a number of any kind. The result must not be changed.
func AsNumber(v Value) (*big.Rat, bool) {
	switch v := v.(type) {
	case int:
		return new(big.Rat).SetInt64(int64(v)), true
	case *big.Int:
		return new(big.Rat).SetInt(v), true
	case *big.Rat:
		return v, true
	case Decimal:
		return v.Rat, true
	case float64:
		r := new(big.Rat).SetFloat64(v)
		return r, r != nil
	}
	return nil, false
}

// IsInteger reports whether v is an integer.
func IsInteger(v Value) bool {
	switch v.(type) {
	case int, *big.Int:
		return true
	}
	return false
}

// IsNumber reports whether v is an integer, a fraction or a decimal.
func IsNumber(v Value) bool {
	switch v.(type) {
	case int, *big.Int, *big.Rat, Decimal, float64:
		return true
	}
	return false
}

// ToBigInt returns an integer, or a whole decimal such as 1e6. It must not be changed.
func ToBigInt(v Value) (*big.Int, error) {
	if n, ok := AsInteger(v); ok {
		return n, nil
	}
	if d, ok := v.(Decimal); ok && d.Rat.IsInt() {
		return d.Rat.Num(), nil
	}
	return nil, Needs(AnInteger, v)
}

// ToInt is ToBigInt for an integer of machine size.
func ToInt(v Value) (int, error) {
	if n, ok := v.(int); ok {
		return n, nil
	}
	n, err := ToBigInt(v)
	if err != nil {
		return 0, err
	}
	if small, ok := FromBig(n).(int); ok {
		return small, nil
	}
	return 0, report.Errorf("%s is too large here", limit.Brief(n))
}

// ToRat returns a number exactly. It must not be changed.
func ToRat(v Value) (*big.Rat, error) {
	if r, ok := AsNumber(v); ok {
		return r, nil
	}
	if RealBehind(v) != nil {
		return nil, report.Errorf("an approximation above 10^308 is too large here").Hint("round(v) is the nearest integer")
	}
	return nil, Needs(ANumber, v)
}
