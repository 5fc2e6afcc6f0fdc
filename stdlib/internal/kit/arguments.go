package kit

import (
	"math"
	"slices"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// These read the kinds of argument that several topics take.

// PositiveOr0 returns an optional positive integer, or 0 if it is absent.
func PositiveOr0(c *eval.Call, name string) int {
	if !c.Has(name) {
		return 0
	}
	return c.IntIn(name, 1, math.MaxInt)
}

// BoolArg returns an optional argument whose default depends on the others.
func BoolArg(c *eval.Call, name string, otherwise bool) bool {
	if !c.Has(name) {
		return otherwise
	}
	return c.Bool(name)
}

// RefuseArguments ends the call if it has one of the named arguments, which mean nothing for what.
func RefuseArguments(c *eval.Call, what string, names ...string) {
	if i := slices.IndexFunc(names, c.Has); i >= 0 {
		c.Fail(names[i], report.Errorf("%s= does not apply to %s", names[i], what))
	}
}

// SequenceArg returns an argument's items without listing them.
func SequenceArg(c *eval.Call, name string) eval.Sequence {
	items, err := c.Sequence(c.Value(name))
	c.Check(name, err)
	return items
}

// ListArg returns the items of an argument, for which one string is a list of one.
func ListArg(c *eval.Call, name string) eval.List {
	if text, ok := c.Value(name).(string); ok {
		return eval.List{text}
	}
	return c.Items(name)
}

// CheckIntegerBits refuses a result of about so many bits, if that is over the limit.
func CheckIntegerBits(bits float64) error {
	if bits > limit.IntegerBits {
		return report.Errorf("the result would have about %.3g bits, and the limit is %d", bits, limit.IntegerBits)
	}
	return nil
}

// ToFloat returns a number approximately.
func ToFloat(v eval.Value) (float64, error) {
	exact, err := eval.ToRat(v)
	if err != nil {
		return 0, err
	}
	x, _ := exact.Float64()
	return x, nil
}
