package kit

import (
	"fmt"
	"math/big"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// fewestWordDigits leaves out 10 and 11, which are far more often ten and eleven.
const fewestWordDigits = 3

// WordDigits returns the digits of an integer that looks like a word over f which has lost its
// quotes: it was typed in decimal, with at least three digits that are all 0 or 1, or over GF(3) 2.
func WordDigits(e *eval.Env, v eval.Value, f *field.Field) (digits string, ok bool) {
	n, isInteger := eval.AsInteger(v)
	if !isInteger || e.TypedBase(v) != 10 {
		return "", false
	}
	symbols := "01"
	if q, _ := f.SmallSize(); q == 3 {
		symbols = "012"
	}
	digits = n.String()
	return digits, len(digits) >= fewestWordDigits && strings.Trim(digits, symbols) == ""
}

// DigitsPoly returns the polynomial over f whose coefficients are the digits, constant first.
func DigitsPoly(digits string, f *field.Field) poly.Poly {
	coeffs := f.NewVec(len(digits))
	for i := range len(digits) {
		coeffs.Set(i, field.Label(uint64(digits[i]-'0')))
	}
	return poly.New(coeffs)
}

// PolyArg is [eval.Call.Poly] for a polynomial that is seldom a constant, such as a generator or a
// modulus. An integer is a constant, so it warns of one that is reduced to become that.
func PolyArg(c *eval.Call, name string) poly.Poly {
	p := c.Poly(name)
	n, isInteger := eval.AsInteger(c.Value(name))
	if !isInteger || !p.Field().IsPrime() || n.Cmp(p.Field().Size()) < 0 {
		return p
	}
	c.Warn(name, func() *report.Error { return reducedToConstant(c, c.Value(name), n, p) })
	return p
}

func reducedToConstant(c *eval.Call, v eval.Value, n *big.Int, constant poly.Poly) *report.Error {
	f, typed := constant.Field(), limit.Brief(n)
	brief := func(p poly.Poly) string { return c.Brief(eval.Poly{Poly: p}) }
	if digits, ok := WordDigits(c.Env, v, f); ok {
		low := DigitsPoly(digits, f)
		high := poly.New(low.Word(len(digits)).Reversed())
		return report.Errorf("%s is a number, so it is the constant %s over %s; as a word its digits are %s, or %s with the highest power first",
			typed, brief(constant), f.Short(), brief(low), brief(high)).
			Hint(`write poly('%s') or poly('%[1]s', order="high") for the word, or %s for the constant`, eval.Clip(digits), brief(constant))
	}
	label, err := poly.FromLabel(c.Context(), f, n)
	if err != nil { // it was interrupted, which the caller sees for itself
		return nil
	}
	return report.Errorf("%s is a number, so it is the constant %s over %s; as a label it is %s", typed, brief(constant), f.Short(), brief(label)).
		Hint("write poly(%s) for the label, or %s for the constant", eval.Clip(fmt.Sprintf("%#x", n)), brief(constant))
}
