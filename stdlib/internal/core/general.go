package core

import (
	"strings"
	"time"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func generalBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "print", Area: kit.AreaGeneral,
		Params:  param.List{param.Any("values").Rest(), param.String("sep").Named()},
		Summary: "Prints values on one line, in full, with a space or sep between them.",
		Example: `GF(2)> print("g =", (x + 1)^3)
g = x^3 + x^2 + x + 1`,
		Run: runPrint,
	}, {
		Name: "str", Area: kit.AreaGeneral, IsPrimitive: true,
		Params:  param.List{param.Any("v")},
		Summary: "The text that print writes for v.",
		Example: `GF(2)> "g(x) = " + str(1 + x)
g(x) = x + 1`,
		Run: func(c *eval.Call) (eval.Value, error) { return c.Text(c.Value("v")) },
	}, {
		Name: "type", Area: kit.AreaGeneral,
		Params:  param.List{param.Any("v")},
		Summary: "The kind of a value, as a string.",
		Example: `GF(2)> [type(v) for v in [3, x, '101', [1, 0, 1]]]
["integer", "polynomial", "word", "list"]`,
		Run: func(c *eval.Call) (eval.Value, error) { return eval.Kind(c.Value("v")), nil },
	}, {
		Name: "record", Area: kit.AreaGeneral,
		Params:  param.List{param.Any("parts").Keywords()},
		Summary: "A value with named parts, for a function that has several results.",
		Example: `GF(2)> r = record(n=7, g=x^3 + x + 1)
GF(2)> r.n - 3
4`,
		Run: func(c *eval.Call) (eval.Value, error) { return c.Value("parts"), nil },
	}, {
		Name: "error", Area: kit.AreaGeneral,
		Params:  param.List{param.String("cause"), param.String("hint").Default("")},
		Summary: "Stops the program with a message.",
		Example: `GF(2)> if 2 > 3 { error("the arithmetic is broken") }`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return nil, report.Errorf("%s", c.String("cause")).Hint("%s", c.String("hint"))
		},
	}, {
		Name: "time", Area: kit.AreaGeneral,
		Params:  param.List{param.Of("expr", "expression").Lazy()},
		Summary: "The seconds that an expression takes.",
		Example: `GF(2)> time((x + 1)^1000) > 0
true`,
		Run: runTime,
	}, {
		Name: "Z", Area: kit.AreaIntegers,
		Params:  param.List{param.Int("n")},
		Summary: "The ring of integers mod n.",
		Help:    "R(k) is the residue of k, and u.lift is the least integer that stands for u. Dividing by a non-unit is an error.",
		Example: `GF(2)> R = Z(9)
GF(2)> [R(4) * 7, 1 / R(2)]
[1, 5]`,
		Run: func(c *eval.Call) (eval.Value, error) { return eval.IntegersMod(c.BigInt("n")) },
	}}
}

func runPrint(c *eval.Call) (eval.Value, error) {
	values := c.Items("values")
	for _, v := range values {
		c.Check("values", c.CheckPrintable(v))
	}
	if c.Has("sep") {
		text, err := joinTexts(c, values, c.String("sep"))
		if err != nil {
			return nil, err
		}
		return nil, c.Print(text)
	}
	if len(values) == 1 {
		return nil, c.Print(c.Tree(values[0]))
	}
	line := make(display.Line, len(values))
	for i, v := range values {
		line[i] = c.Tree(v)
	}
	return nil, c.Print(line)
}

func joinTexts(c *eval.Call, values eval.List, separator string) (string, error) {
	var joined strings.Builder
	for i, v := range values {
		text, err := c.Text(v)
		length := joined.Len() + len(separator) + len(text)
		if err == nil && length > joined.Cap() {
			if err = limit.CheckBytes("the string", float64(length), 8); err == nil {
				joined.Grow(length - joined.Len()) // which doubles it
			}
		}
		if err == nil && (i%pollItems == 0 || !kit.Is[string](v)) {
			err = c.Context().Err()
		}
		if err != nil {
			return "", err
		}
		if i > 0 {
			joined.WriteString(separator)
		}
		joined.WriteString(text)
	}
	return joined.String(), limit.CheckBytes("the string", float64(joined.Len()), 8)
}

func runTime(c *eval.Call) (eval.Value, error) {
	start := time.Now()
	c.Value("expr")
	return max(time.Since(start), time.Nanosecond).Seconds(), nil
}
