package fields

import (
	"cmp"
	"fmt"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// sqrt and log are each two functions: one in a field, and one of real numbers.
func rootAndLogBuiltins() []eval.Builtin {
	const either = "element or number"
	return []eval.Builtin{{
		Name: "log", Area: kit.AreaFields, Params: param.List{param.Of("e", either), param.Of("base", either).Optional()},
		Summary: "The least n with base^n = e. The base is the field's primitive element unless given.",
		Help: `Beyond tables it uses Pohlig and Hellman's method, so it is quick if q - 1 has no large prime factor.
Of two numbers it is the real logarithm, unless both are symbols of a current field other than GF(2), or
"over" names a field. A decimal point, as in log(5.0, 2), always asks for the real one, and so do ln, log2 and ilog.`,
		Example: "GF(2)> log(1024, 2)\n10\nGF(2)> log(7, 6) over GF(11)\n3\nGF(2)> use GF(16)\nGF(16)> log(a + 1)\n4",
		Run:     runLog,
	}, {
		Name: "sqrt", Area: kit.AreaFields, Params: param.List{param.Of("e", either)}, IsPrimitive: true,
		Summary: "A square root: of two in a field, the one with the lesser label.",
		Help: `An integer is an element under "over", or if it is a symbol of a current field other than GF(2).
A decimal point, as in sqrt(2.0), always asks for the real root, and isqrt for its floor.`,
		Example: "GF(2)> sqrt(49)\n7\nGF(2)> use GF(16)\nGF(16)> sqrt(a)\na^8",
		Run:     runSqrt, Quick: quickSqrt,
	}}
}

// areNumbers reports whether the arguments are to be read as real numbers. Integers
// are elements under "over", and where each is a plain symbol of the current field.
func areNumbers(c *eval.Call, names ...string) bool {
	if slices.ContainsFunc(names, func(name string) bool { return !c.Has(name) || !eval.IsNumber(c.Value(name)) }) {
		return false
	}
	if !areIntegers(c, names...) {
		return true
	}
	f := c.Current()
	bound := f.Char()
	if f.Notation() == field.Int || f.Notation() == field.Hex {
		bound = f.Size()
	}
	return c.Over() == nil && (f.IsBinary() || slices.ContainsFunc(names, func(name string) bool { return c.BigInt(name).CmpAbs(bound) >= 0 }))
}

// areIntegers reports whether the arguments are all given, as integers.
func areIntegers(c *eval.Call, names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !c.Has(name) || !eval.IsInteger(c.Value(name)) })
}

// checkRealReading refuses a real answer that is inexact, or nil, for integers that an
// odd prime field, being current, could as well reduce.
func checkRealReading(c *eval.Call, answer eval.Value, names ...string) error {
	if eval.IsInteger(answer) || !areIntegers(c, names...) {
		return nil
	}
	f := c.Current()
	if f.IsBinary() || !f.IsPrime() {
		return nil
	}
	return report.Errorf("%s has two readings here: in %s, and in the real numbers", c.Name(), f.Short()).
		Hint(`write "over %s" after it for the field, or %s.0 for the real number`, f.Short(), c.Brief(c.Value(names[0])))
}

func runLog(c *eval.Call) (eval.Value, error) {
	if areNumbers(c, "e", "base") {
		log, err := c.Reals().Log(c.Value("e"), c.Value("base"))
		if err != nil {
			return nil, err
		}
		warnOfLabels(c, log, "e", "base")
		return log, checkRealReading(c, log, "e", "base")
	}
	if !c.Has("base") && areNumbers(c, "e") && (c.Current().CharTwo() || !eval.IsInteger(c.Value("e"))) {
		return nil, report.Errorf("the logarithm of a number needs a base").
			Hint("write ln(%[1]s), log2(%[1]s) or log(%[1]s, 10); log(F(%[1]s)) is the discrete logarithm in a field F", c.Brief(c.Value("e")))
	}
	log, err := discreteLog(c)
	switch {
	case !c.Has("base") && areIntegers(c, "e"):
		return readInField(c, log, err, "ln(%s)", eval.Reals.Ln)
	case areIntegers(c, "e", "base"):
		return readInField(c, log, err, "log(%s.0, "+c.Brief(c.Value("base"))+")", func(r eval.Reals, v eval.Value) (eval.Value, error) { return r.Log(v, c.Value("base")) })
	}
	return log, err
}

// readInField returns the outcome of a call whose integers were read in the field. Unless "over" asked
// for that, it points to the real function, which spelling calls for an integer.
func readInField(c *eval.Call, result eval.Value, err error, spelling string, real func(eval.Reals, eval.Value) (eval.Value, error)) (eval.Value, error) {
	if c.Over() != nil {
		return result, err
	}
	number, noNumber := real(c.Reals(), c.Value("e"))
	if noNumber != nil {
		return result, err
	}
	spelling = fmt.Sprintf(spelling, c.Brief(c.Value("e")))
	if refusal, ok := err.(*report.Error); ok && report.HintOf(err) == "" {
		return nil, refusal.Hint("%s is the real number %s", spelling, c.Brief(number))
	} else if err != nil {
		return nil, err
	}
	return c.ReadInField(result, number, fmt.Sprintf(`write "over %s" after it for the field, or %s for the real number; 1.0 * n makes a decimal of any n`, eval.Clip(c.Current().String()), spelling)), nil
}

func discreteLog(c *eval.Call) (eval.Value, error) {
	f := c.Ground("e", "base")
	if own := c.FieldOf("e", "base"); own.Contains(f) {
		f = own
	}
	x := c.ElemOver("e", f)
	if c.Has("base") {
		return f.Log(c.Context(), x, c.ElemOver("base", f))
	}
	if host := f.Host(); host != nil { // the exponent that is printed
		f, x = host, c.ElemOver("e", host)
	}
	primitive, err := f.Primitive(c.Context())
	if err != nil {
		return nil, err
	}
	return f.Log(c.Context(), x, primitive)
}

// soleElement returns the argument of a call that has just one, an element.
func soleElement(args []eval.Value) (x field.Value, ok bool) {
	if len(args) == 1 {
		x, ok = args[0].(field.Value)
	}
	return x, ok
}

func quickSqrt(e *eval.Env, args []eval.Value) (eval.Value, error) {
	x, ok := soleElement(args)
	if !ok {
		return nil, nil
	}
	root, err := x.Field.Sqrt(e.Context(), x.Elem)
	if err != nil {
		return nil, err
	}
	return x.Field.Value(root), nil
}

func runSqrt(c *eval.Call) (eval.Value, error) {
	if !areNumbers(c, "e") {
		x := c.Elem("e")
		root, err := x.Field.Sqrt(c.Context(), x.Elem)
		if areIntegers(c, "e") {
			return readInField(c, x.Field.Value(root), err, "sqrt(%s.0)", eval.Reals.Sqrt)
		}
		return x.Field.Value(root), err
	}
	root, err := c.Reals().Sqrt(c.Value("e"))
	if err == nil {
		warnOfLabels(c, root, "e")
	}
	return root, cmp.Or(c.Context().Err(), checkRealReading(c, root, "e"), err)
}

// warnOfLabels warns of a real answer for integers that are labels of the extension field in use, the first typed in hex.
func warnOfLabels(c *eval.Call, answer eval.Value, names ...string) {
	const hex = 16
	if c.TypedBase(c.Value(names[0])) != hex || !areIntegers(c, names...) || c.Current().IsPrime() {
		return
	}
	c.Warn("", func() *report.Error {
		f := c.Current()
		if slices.ContainsFunc(names, func(name string) bool { return c.BigInt(name).Sign() < 0 || c.BigInt(name).Cmp(f.Size()) >= 0 }) {
			return nil
		}
		labels := make(eval.List, len(names))
		for i, name := range names {
			labels[i], _ = c.Apply(f, c.Value(name))
		}
		other, err := c.Apply(c.Builtins()[c.Name()], labels...)
		if err != nil {
			return nil
		}
		return report.Errorf("%s is taken in the real numbers, where it is %s; with the integers as labels of elements of %s it is %s", c.Name(), c.Brief(answer), f.Short(), c.Brief(other)).
			Hint("write F(v) for each element, where F = %s, or int(v) for each number", eval.Clip(f.String()))
	})
}
