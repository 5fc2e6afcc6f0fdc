package numbers

import (
	"math"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/kit"
)

func numberBuiltins() []eval.Builtin {
	number := param.List{param.Number("v")}
	return []eval.Builtin{{
		Name: "abs", Area: kit.AreaGeneral, Params: number,
		Summary: "The absolute value of a number.",
		Example: "GF(2)> abs(-3/4)\n3/4",
		Run: func(c *eval.Call) (eval.Value, error) {
			return c.Operate(lang.Multiply, c.Rat("v").Sign(), c.Value("v"))
		},
	}, {
		Name: "floor", Area: kit.AreaGeneral, Params: number,
		Summary: "The greatest integer that is not above a number.",
		Example: "GF(2)> floor((7 - 2)/2)\n2",
		Run:     func(c *eval.Call) (eval.Value, error) { return floorOf(c.Rat("v")), nil },
	}, {
		Name: "ceil", Area: kit.AreaGeneral, Params: number,
		Summary: "The least integer that is not below a number.",
		Example: "GF(2)> ceil(7/2)\n4",
		Run: func(c *eval.Call) (eval.Value, error) {
			n := floorOf(new(big.Rat).Neg(c.Rat("v")))
			return n.Neg(n), nil
		},
	}, {
		Name: "round", Area: kit.AreaGeneral,
		Params:  param.List{param.Number("v"), param.Int("digits").Default(0), param.Int("significant").Named()},
		Summary: "A number rounded to so many decimal places, or significant digits.",
		Help:    "A half rounds away from zero. The result is exact: an integer, or a decimal if it has places.",
		Example: `GF(2)> [round(5/2), round(2/3, 4), round(1/4096, significant=2)]
[3, 0.6667, 0.00024]`,
		Run: runRound,
	}}
}

func floorOf(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }

// maxPlaces bounds the decimal places that round keeps or clears.
const maxPlaces = 100_000

func runRound(c *eval.Call) (eval.Value, error) {
	v, places := c.Rat("v"), c.IntIn("digits", -maxPlaces, maxPlaces)
	if c.Has("significant") {
		if c.Has("digits") {
			c.OneOf("digits", "significant")
		}
		places = c.IntIn("significant", 1, maxPlaces) - 1 - decimalExponent(v)
	}
	unit := powerOfTen(-places)
	units := new(big.Rat).Quo(new(big.Rat).Abs(v), unit)
	nearest := floorOf(units.Add(units, big.NewRat(1, 2)))
	if v.Sign() < 0 {
		nearest.Neg(nearest)
	}
	rounded := new(big.Rat).Mul(new(big.Rat).SetInt(nearest), unit)
	if places <= 0 || eval.IsInteger(c.Value("v")) {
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
func decimalExponent(v *big.Rat) int {
	if v.Sign() == 0 {
		return 0
	}
	size := new(big.Rat).Abs(v)
	n := int(math.Floor((integer.Log2(size.Num())-integer.Log2(size.Denom()))*math.Log10(2))) + 1
	for size.Cmp(powerOfTen(n)) < 0 {
		n--
	}
	return n
}
