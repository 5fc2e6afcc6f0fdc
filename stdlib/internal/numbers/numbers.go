package numbers

import (
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func numberBuiltins() []eval.Builtin {
	number := param.List{param.Number("v")}
	return []eval.Builtin{{
		Name: "abs", Area: kit.AreaGeneral, Params: number, IsPrimitive: true,
		Summary: "The absolute value of a number.",
		Example: "GF(2)> abs(-3/4)\n3/4",
		Quick:   quickAbs,
		Run: func(c *eval.Call) (eval.Value, error) {
			return c.Reals().Abs(numberArg(c, "v"))
		},
	}, {
		Name: "floor", Area: kit.AreaGeneral, Params: number, IsPrimitive: true,
		Summary: "The greatest integer that is not above a number.",
		Example: "GF(2)> floor((7 - 2)/2)\n2",
		Run:     func(c *eval.Call) (eval.Value, error) { return c.Reals().Floor(numberArg(c, "v")) },
	}, {
		Name: "ceil", Area: kit.AreaGeneral, Params: number,
		Summary: "The least integer that is not below a number.",
		Example: "GF(2)> ceil(7/2)\n4",
		Run:     func(c *eval.Call) (eval.Value, error) { return c.Reals().Ceil(numberArg(c, "v")) },
	}, {
		Name: "round", Area: kit.AreaGeneral,
		Params:  param.List{param.Number("v"), param.Int("digits").Default(0), param.Int("significant").Named()},
		Summary: "A number rounded to so many decimal places, or significant digits.",
		Help:    "A half rounds away from zero. The result is exact: an integer, or a decimal if it has places. Every digit is right, also for a root or a logarithm.",
		Example: `GF(2)> [round(5/2), round(2/3, 4), round(1/4096, significant=2)]
[3, 0.6667, 0.00024]
GF(2)> round(sqrt(2), 30)
1.41421356237309504880168872421`,
		Run: runRound,
	}}
}

// numberArg returns an argument that is a number, as it is: an approximation is not reduced to its float64.
func numberArg(c *eval.Call, name string) eval.Value {
	v := c.Value(name)
	if kit.Is[field.Value](v) {
		c.Fail(name, report.Errorf("%s of %s must be a number, not an element", name, c.Name()).
			Hint("int(e) is the label of an element; sqrt(8.0) is the real root where sqrt(8) is that in the field, and isqrt(8) its floor"))
	}
	if !eval.IsNumber(v) {
		c.Fail(name, c.Wrong(name))
	}
	return v
}

// maxPlaces bounds the decimal places that round keeps or clears.
const maxPlaces = 100_000

func runRound(c *eval.Call) (eval.Value, error) {
	v, places := numberArg(c, "v"), c.IntIn("digits", -maxPlaces, maxPlaces)
	if c.Has("significant") {
		if c.Has("digits") {
			c.OneOf("digits", "significant")
		}
		places = c.IntIn("significant", 1, maxPlaces) - 1 - decimalExponent(c, v)
	}
	unit := powerOfTen(-places)
	nearest, err := c.Reals().Round(v, unit)
	if err != nil {
		return nil, err
	}
	rounded := new(big.Rat).Mul(new(big.Rat).SetInt(nearest), unit)
	if places <= 0 || eval.IsInteger(v) {
		return rounded, nil
	}
	return eval.Decimal{Rat: rounded}, nil
}

func powerOfTen(n int) *big.Rat {
	power := new(big.Rat).SetInt(integer.Pow(big.NewInt(10), max(n, -n)))
	if n < 0 {
		return power.Inv(power)
	}
	return power
}

// decimalExponent returns the n with 10^n <= |v| < 10^(n+1), or 0 for 0.
func decimalExponent(c *eval.Call, v eval.Value) int {
	sign, err := c.Compare(v, 0)
	if c.Check("v", err); sign == 0 {
		return 0
	}
	size, err := c.Reals().Abs(v)
	c.Check("v", err)
	log, err := c.Reals().Log(size, 10)
	c.Check("v", err)
	n, err := c.Reals().Floor(log)
	c.Check("v", err)
	c.Check("v", kit.CheckIntegerBits(math.Abs(float64(n.Int64()))*math.Log2(10)))
	return int(n.Int64())
}
