package fields

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func elementBuiltins() []eval.Builtin {
	const ground = `The ground field is the prime field, unless "over" names another.`
	return []eval.Builtin{{
		Name: "log", Area: kit.AreaFields, Params: param.List{param.Of("e", "element or number"), param.Of("base", "element or number").Optional()},
		Summary: "The least n with base^n = e. The base is the field's primitive element unless given.",
		Help: `Beyond tables it uses Pohlig and Hellman's method, so it is quick if q - 1 has no large prime factor.
Of two numbers it is the real logarithm, unless both are symbols of a current field other than GF(2), or
"over" names a field. A decimal point, as in log(5.0, 2), always asks for the real one.`,
		Example: "GF(2)> log(1024, 2)\n10\nGF(2)> log(7, 6) over GF(11)\n3\nGF(2)> use GF(16)\nGF(16)> log(a + 1)\n4",
		Run:     runLog,
	}, {
		Name: "sqrt", Area: kit.AreaFields, Params: param.List{param.Of("e", "element or number")},
		Summary: "A square root: of two in a field, the one with the lesser label.",
		Help: `An integer is an element under "over", or if it is a symbol of a current field other than GF(2).
A decimal point, as in sqrt(2.0), always asks for the real root.`,
		Example: "GF(2)> sqrt(49)\n7\nGF(2)> use GF(16)\nGF(16)> sqrt(a)\na^8",
		Run:     runSqrt,
	}, {
		Name: "trace", Area: kit.AreaFields, Params: param.List{param.Of("e", "element or square matrix")}, Explains: true,
		Summary: "The sum of an element's images under e -> e^q, or of a matrix's diagonal.",
		Help:    ground,
		Example: "GF(2)> use GF(16)\nGF(16)> trace(a^3) == 1\ntrue",
		Run:     runTrace,
	}, {
		Name: "norm", Area: kit.AreaFields, Params: param.List{param.Elem("e")}, Explains: true,
		Summary: "The product of an element's images under e -> e^q.",
		Help:    ground,
		Example: "GF(2)> use GF(16)\nGF(16)> (norm(a) over GF(4)) == a^5\ntrue",
		Run:     func(c *eval.Call) (eval.Value, error) { return downToGround(c, (*galois.Embedding).Norm) },
	}, {
		Name: "conjugates", Area: kit.AreaFields, Params: param.List{param.Elem("e")},
		Summary: "e, e^q, e^(q^2), ... until they repeat, where the ground field has q elements.",
		Help:    ground,
		Example: "GF(2)> use GF(16)\nGF(16)> conjugates(a^3)\n[a^3, a^6, a^12, a^9]",
		Run: func(c *eval.Call) (eval.Value, error) {
			x, embedding := overGround(c)
			conjugates, err := embedding.Conjugates(c.Context(), x)
			return eval.Elements(embedding.Super(), conjugates), err
		},
	}, {
		Name: "minpoly", Area: kit.AreaFields, Params: param.List{param.Elem("e")}, Explains: true,
		Summary: "The monic polynomial of least degree over the ground field that has e as a root.",
		Help:    ground,
		Example: "GF(2)> use GF(16)\nGF(16)> minpoly(a^3) == x^4 + x^3 + x^2 + x + 1\ntrue\nGF(16)> (minpoly(a) over GF(4)) == x^2 + x + a^5\ntrue",
		Run: func(c *eval.Call) (eval.Value, error) {
			x, embedding := overGround(c)
			minimal, err := embedding.MinPoly(c.Context(), x, c.Rec())
			if err != nil {
				return nil, err
			}
			return c.Move(eval.Poly{Poly: minimal}, writtenGround(embedding))
		},
	}, {
		Name: "digits", Area: kit.AreaFields, Params: param.List{param.Of("e", "element or integer"), param.Int("base").Optional()},
		Summary: "An element's coefficients as a word, constant first; or an integer's digits to a base, least first.",
		Help:    ground,
		Example: "GF(2)> digits(11, 2)\n[1, 1, 0, 1]\nGF(2)> digits(GF(16)(11))\n'1101'",
		Run:     runDigits,
	}, {
		Name: "int", Area: kit.AreaFields, Params: param.List{param.Of("v", "element, polynomial, word, number or string")},
		Summary: "The label of an element, polynomial or word: the integer whose digits are its coefficients.",
		Help: `Symbol 0 of a word is the least digit, as the constant of a polynomial is. Of a number it is the whole
part, and of a string the integer that it spells, which is how a script reads its args.`,
		Example: "GF(2)> int(x^4 + x + 1)\n19\nGF(2)> int(\"0x11b\")\n283\nGF(2)> use GF(16)\nGF(16)> int(a^7)\n11",
		Run:     runInt,
	}}
}

// overGround returns the argument e, and the embedding of the ground field in e's.
func overGround(c *eval.Call) (field.Elem, *galois.Embedding) {
	x := c.Elem("e")
	if over := c.Over(); over != nil && eval.IsInteger(c.Value("e")) {
		// A label belongs to the field in use, if that extends the ground field.
		if c.Used().Contains(over) {
			x = c.Used().Value(c.ElemOver("e", c.Used()))
		}
	}
	embedding, err := c.Embedding(c.PrimeGround("e"), x.Field)
	c.Check("e", err)
	return x.Elem, embedding
}

// writtenGround returns the ground field, written as the larger field if their
// generators share a name, so that a result reads back as the same value.
func writtenGround(e *galois.Embedding) *field.Field {
	if e.Degree() == 1 {
		return e.Super()
	}
	if e.Sub().Name() == e.Super().Name() {
		return e.Sub().WrittenAs(e.Super(), e.Up)
	}
	return e.Sub()
}

func downToGround(c *eval.Call, down func(*galois.Embedding, context.Context, field.Elem, *report.Recorder) (field.Elem, error)) (eval.Value, error) {
	x, embedding := overGround(c)
	result, err := down(embedding, c.Context(), x, c.Rec())
	return writtenGround(embedding).Value(result), err
}

func runTrace(c *eval.Call) (eval.Value, error) {
	m, ok := c.Value("e").(*matrix.Matrix)
	if !ok {
		return downToGround(c, (*galois.Embedding).Trace)
	}
	if m.Rows() != m.Cols() {
		return nil, report.Errorf("only a square matrix has a trace, and this one is %d x %d", m.Rows(), m.Cols())
	}
	var sum field.Elem
	for i := range m.Rows() {
		sum = m.Field().Add(sum, m.At(i, i))
	}
	return m.Field().Value(sum), nil
}

// areNumbers reports whether the arguments are to be read as real numbers. Integers
// are elements under "over", and where each is a plain symbol of the current field.
func areNumbers(c *eval.Call, names ...string) bool {
	f, integers, symbols := c.Current(), true, true
	bound := f.Char()
	if f.Notation() == field.Int || f.Notation() == field.Hex {
		bound = f.Size()
	}
	for _, name := range names {
		if !c.Has(name) || !eval.IsNumber(c.Value(name)) {
			return false
		}
		n, ok := eval.AsInteger(c.Value(name))
		integers, symbols = integers && ok, symbols && ok && n.CmpAbs(bound) < 0
	}
	return !integers || c.Over() == nil && (f.IsBinary() || !symbols)
}

// checkRealReading refuses an inexact real answer for integers that an odd prime
// field, being current, could as well reduce.
func checkRealReading(c *eval.Call, exact bool, names ...string) error {
	f := c.Current()
	if exact || f.IsBinary() || !f.IsPrime() || slices.ContainsFunc(names, func(name string) bool { return !eval.IsInteger(c.Value(name)) }) {
		return nil
	}
	return report.Errorf("%s has two readings here: in %s, and in the real numbers", c.Name(), f.Short()).
		Hint(`write "over %s" after it for the field, or %s.0 for the real number`, f.Short(), c.Brief(c.Value(names[0])))
}

func runLog(c *eval.Call) (eval.Value, error) {
	if areNumbers(c, "e", "base") {
		return realLog(c)
	}
	if !c.Has("base") && areNumbers(c, "e") && (c.Current().CharTwo() || !eval.IsInteger(c.Value("e"))) {
		return nil, report.Errorf("the logarithm of a number needs a base").
			Hint("write log(%[1]s, 2), or log(%[1]s) over GF(q) for the discrete logarithm", c.Brief(c.Value("e")))
	}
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

func log2Of(r *big.Rat) float64 {
	if approximate, _ := r.Float64(); approximate > 1e-300 && approximate < 1e300 {
		return math.Log2(approximate)
	}
	return integer.Log2(r.Num()) - integer.Log2(r.Denom())
}

func realLog(c *eval.Call) (eval.Value, error) {
	x, base := c.Rat("e"), c.Rat("base")
	if x.Sign() <= 0 || base.Sign() <= 0 || log2Of(base) == 0 {
		return nil, report.Errorf("a real logarithm needs a positive number, and a positive base other than 1")
	}
	log := log2Of(x) / log2Of(base)
	n := math.Round(log)
	exact := math.Abs(log-n) < 1e-6 && math.Abs(n)*float64(base.Num().BitLen()+base.Denom().BitLen()) < 4*limit.IntegerBits
	if exact {
		top, bottom := integer.Pow(base.Num(), int(math.Abs(n))), integer.Pow(base.Denom(), int(math.Abs(n)))
		if n < 0 {
			top, bottom = bottom, top
		}
		exact = top.Cmp(x.Num()) == 0 && bottom.Cmp(x.Denom()) == 0
	}
	if err := checkRealReading(c, exact, "e", "base"); err != nil || !exact {
		return log, err
	}
	return int(n), nil
}

func runSqrt(c *eval.Call) (eval.Value, error) {
	if !areNumbers(c, "e") {
		x := c.Elem("e")
		root, err := x.Field.Sqrt(c.Context(), x.Elem)
		return x.Field.Value(root), err
	}
	x := c.Rat("e")
	top, bottom := new(big.Int).Sqrt(new(big.Int).Abs(x.Num())), new(big.Int).Sqrt(x.Denom())
	exact := integer.Pow(top, 2).Cmp(x.Num()) == 0 && integer.Pow(bottom, 2).Cmp(x.Denom()) == 0
	if err := checkRealReading(c, exact, "e"); err != nil {
		return nil, err
	}
	_, isDecimal := c.Value("e").(eval.Decimal)
	switch {
	case x.Sign() < 0:
		return nil, report.Errorf("a negative number has no real square root").Hint(`write "over F" after it for a root in a field`)
	case exact && isDecimal:
		return eval.Decimal{Rat: new(big.Rat).SetFrac(top, bottom)}, nil
	case exact:
		return new(big.Rat).SetFrac(top, bottom), nil
	}
	root, _ := new(big.Float).Sqrt(new(big.Float).SetPrec(64).SetRat(x)).Float64()
	if math.IsInf(root, 0) || root == 0 {
		return nil, report.Errorf("this square root is not exact, and is beyond the range of a decimal")
	}
	return root, nil
}

func runDigits(c *eval.Call) (eval.Value, error) {
	if !c.Has("base") {
		if eval.IsInteger(c.Value("e")) && c.Current().IsPrime() {
			return nil, report.Errorf("the digits of an integer need a base").Hint("write digits(%s, 10)", c.Brief(c.Value("e")))
		}
		x, embedding := overGround(c)
		return embedding.Coords(x).Over(writtenGround(embedding)), nil
	}
	n, base := c.BigInt("e"), c.BigInt("base")
	if n.Sign() < 0 || base.Cmp(big.NewInt(2)) < 0 {
		return nil, report.Errorf("digits needs an integer of 0 or more, and a base of 2 or more")
	}
	length := int(integer.Log2(new(big.Int).SetBit(n, 0, 1))/integer.Log2(base)) + 2 // one to spare, against rounding
	if err := c.ReserveItems(length - 2); err != nil {
		return nil, err
	}
	digits, err := appendDigits(c.Context(), nil, n, base, length)
	for len(digits) > 1 && digits[len(digits)-1].Sign() == 0 {
		digits = digits[:len(digits)-1]
	}
	return digits, cmp.Or(err, eval.CheckItems(len(digits)))
}

// appendDigits appends count digits of n, the least first. It goes by halves, since one at a time is quadratic.
func appendDigits(ctx context.Context, digits []*big.Int, n, base *big.Int, count int) ([]*big.Int, error) {
	if count == 1 {
		return append(digits, n), ctx.Err()
	}
	high, low := new(big.Int).QuoRem(n, integer.Pow(base, count/2), new(big.Int))
	digits, err := appendDigits(ctx, digits, low, base, count/2)
	if err != nil {
		return nil, err
	}
	return appendDigits(ctx, digits, high, base, count-count/2)
}

func runInt(c *eval.Call) (eval.Value, error) {
	v := c.Value("v")
	if residue, ok := v.(eval.Residue); ok {
		v = residue.Least
	}
	if f := eval.FieldOver(v); f != nil && f.Host() != nil {
		var err error
		v, err = c.Move(v, f.Host())
		c.Check("v", err)
	}
	switch v := v.(type) {
	case field.Value:
		return v.Elem.Big(), nil
	case eval.Poly:
		return wordLabel(v.Coeffs())
	case field.Vec:
		return wordLabel(v)
	case bool:
		if v {
			return 1, nil
		}
		return 0, nil
	case string:
		return spelledInteger(v)
	}
	if r, ok := eval.AsNumber(v); ok {
		return new(big.Int).Quo(r.Num(), r.Denom()), nil
	}
	return nil, c.Wrong("v")
}

func wordLabel(w field.Vec) (eval.Value, error) {
	if err := kit.CheckIntegerBits(float64(w.Last()) * integer.Log2(w.Field().Size())); err != nil {
		return nil, err
	}
	return poly.New(w).Label(), nil
}

func spelledInteger(text string) (eval.Value, error) {
	if err := kit.CheckIntegerBits(float64(len(text)) * math.Log2(10)); err != nil {
		return nil, err
	}
	// Base 0 would read a leading zero as octal.
	spelling, base := strings.TrimSpace(text), 10
	if strings.ContainsAny(spelling, "xXbBoO") {
		base = 0
	}
	if n, ok := new(big.Int).SetString(spelling, base); ok {
		return n, nil
	}
	return nil, report.Errorf("%q does not spell an integer", eval.Clip(text))
}
