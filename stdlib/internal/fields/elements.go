package fields

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"strconv"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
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
		Name: "trace", Area: kit.AreaFields, Params: param.List{param.Of("e", "element or square matrix").Lazy()}, Explains: true,
		Summary: "The sum of an element's images under e -> e^q, or of a matrix's diagonal.",
		Help:    ground,
		Example: "GF(2)> use GF(16)\nGF(16)> trace(a^3) == 1\ntrue",
		Run:     runTrace, Quick: quickToBase((*field.Field).Trace),
	}, {
		Name: "norm", Area: kit.AreaFields, Params: param.List{param.Elem("e").Lazy()}, Explains: true,
		Summary: "The product of an element's images under e -> e^q.",
		Help:    ground,
		Example: "GF(2)> use GF(16)\nGF(16)> (norm(a) over GF(4)) == a^5\ntrue",
		Run: func(c *eval.Call) (eval.Value, error) {
			return downToGround(c, (*galois.Embedding).Norm)
		},
		Quick: quickToBase((*field.Field).Norm),
	}, {
		Name: "conjugates", Area: kit.AreaFields, Params: param.List{param.Elem("e").Lazy()},
		Summary: "e, e^q, e^(q^2), ... until they repeat, where the ground field has q elements.",
		Help:    ground,
		Example: "GF(2)> use GF(16)\nGF(16)> conjugates(a^3)\n[a^3, a^6, a^12, a^9]",
		Run: func(c *eval.Call) (eval.Value, error) {
			x, embedding := overGround(c)
			conjugates, err := embedding.Conjugates(c.Context(), x)
			return eval.Elements(embedding.Super(), conjugates), err
		},
	}, {
		Name: "minpoly", Area: kit.AreaFields, Params: param.List{param.Of("e", "element or square matrix").Lazy()}, Explains: true,
		Summary: "The monic polynomial of least degree over the ground field that has e as a root.",
		Help:    ground + " That of a matrix is the field of its entries.",
		Example: "GF(2)> minpoly(I(3))\nx + 1\nGF(2)> use GF(16)\nGF(16)> minpoly(a^3) == x^4 + x^3 + x^2 + x + 1\ntrue\nGF(16)> (minpoly(a) over GF(4)) == x^2 + x + a^5\ntrue",
		Run:     runMinPoly,
	}, {
		Name: "digits", Area: kit.AreaFields, Params: param.List{param.Of("e", "element or integer").Lazy(), param.Int("base").Optional()},
		Summary: "An element's coefficients as a word, constant first; or an integer's digits to a base, least first.",
		Help:    ground,
		Example: "GF(2)> digits(11, 2)\n[1, 1, 0, 1]\nGF(2)> digits(GF(16)(11))\n'1101'",
		Run:     runDigits,
	}, {
		Name: "int", Area: kit.AreaFields, Params: param.List{param.Of("v", "element, polynomial, word, number or string")}, IsPrimitive: true,
		Summary: "The label of an element, polynomial or word: the integer whose digits are its coefficients.",
		Help: `Symbol 0 of a word is the least digit, as the constant of a polynomial is. Of a number it is the whole
part, and of a string the integer that it spells, which is how a script reads its args.`,
		Example: "GF(2)> int(x^4 + x + 1)\n19\nGF(2)> int(\"0x11b\")\n283\nGF(2)> use GF(16)\nGF(16)> int(a^7)\n11",
		Run:     runInt, Quick: quickInt,
	}}
}

// overGround returns the argument e, and the embedding of the ground field in e's.
func overGround(c *eval.Call) (field.Elem, *galois.Embedding) {
	c.ValueAbove("e")
	x := c.Elem("e")
	if over := c.Over(); over != nil && eval.IsInteger(c.Value("e")) {
		// A label belongs to the field in use, if that extends the ground field.
		if c.Used().Contains(over) {
			x = c.Used().Value(c.ElemOver("e", c.Used()))
		}
	}
	if n, ok := eval.AsInteger(c.Value("e")); ok && n.BitLen() > 1 && x.Field.IsBinary() {
		c.Warn("e", func() *report.Error {
			return report.Errorf("%s is reduced to %d, since the field is GF(2); as a label it is an element of a larger field", c.Brief(n), n.Bit(0)).
				Hint("write %s(GF(2^%d)(%s)) for such an element, or %[1]s(%[4]d)", c.Name(), n.BitLen(), c.Brief(n), n.Bit(0))
		})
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

// quickToBase takes an element down to the prime field, if that is its field's base and so needs no embedding.
func quickToBase(toBase func(*field.Field, field.Elem) field.Elem) func(*eval.Env, []eval.Value) (eval.Value, error) {
	return func(e *eval.Env, args []eval.Value) (eval.Value, error) {
		if len(args) != 1 {
			return nil, nil
		}
		if x, ok := args[0].(field.Value); ok {
			if base := x.Field.Base(); base.IsPrime() && base.Name() != x.Field.Name() {
				return e.Element(base, toBase(x.Field, x.Elem)), nil
			}
		}
		return nil, nil
	}
}

func downToGround(c *eval.Call, down func(*galois.Embedding, context.Context, field.Elem, *report.Recorder) (field.Elem, error)) (eval.Value, error) {
	x, embedding := overGround(c)
	result, err := down(embedding, c.Context(), x, c.Rec())
	return writtenGround(embedding).Value(result), err
}

func isMatrix(v eval.Value) bool { return kit.Is[*matrix.Matrix](v) || kit.Is[eval.List](v) }

func runMinPoly(c *eval.Call) (eval.Value, error) {
	if isMatrix(c.ValueAbove("e")) {
		return matrix.MinPoly(c.Context(), c.Matrix("e"), c.Rec())
	}
	x, embedding := overGround(c)
	minimal, err := embedding.MinPoly(c.Context(), x, c.Rec())
	if err != nil {
		return nil, err
	}
	return c.Move(eval.Poly{Poly: minimal}, writtenGround(embedding))
}

func runTrace(c *eval.Call) (eval.Value, error) {
	if !isMatrix(c.ValueAbove("e")) {
		return downToGround(c, (*galois.Embedding).Trace)
	}
	m := c.MatrixOver("e", c.FieldOf("e"))
	if m.Rows() != m.Cols() {
		return nil, report.Errorf("only a square matrix has a trace, and this one is %d x %d", m.Rows(), m.Cols())
	}
	var sum field.Elem
	for i := range m.Rows() {
		sum = m.Field().Add(sum, m.At(i, i))
	}
	return m.Field().Value(sum), nil
}

func runDigits(c *eval.Call) (eval.Value, error) {
	if !c.Has("base") {
		if eval.IsInteger(c.ValueAbove("e")) && c.Current().IsPrime() {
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

// quickInt takes a machine integer that is spelt in decimal.
func quickInt(e *eval.Env, args []eval.Value) (eval.Value, error) {
	if len(args) == 1 {
		if text, ok := args[0].(string); ok {
			if n, err := strconv.Atoi(text); err == nil {
				return e.Int(n), nil
			}
		}
	}
	return nil, nil
}

func runInt(c *eval.Call) (eval.Value, error) {
	v := c.Value("v")
	if residue, ok := v.(eval.Residue); ok {
		v = residue.Least
	}
	switch v := v.(type) {
	case field.Value, eval.Poly, field.Vec:
		label := labelOf(c, v)
		warnOfOwnLabel(c, v, label)
		c.WarnOfBitOrder("v")
		return label, nil
	case bool:
		if v {
			return 1, nil
		}
		return 0, nil
	case string:
		return spelledInteger(v)
	}
	if eval.IsNumber(v) {
		return c.Reals().Truncate(v)
	}
	return nil, c.Wrong("v")
}

// labelOf returns the label of an element, polynomial or word, in the field that it is written in.
func labelOf(c *eval.Call, v eval.Value) *big.Int {
	if kit.Is[field.Value](v) {
		label, err := c.Reals().Truncate(v)
		c.Check("v", err)
		return label
	}
	if host := eval.FieldOver(v).Host(); host != nil {
		var err error
		v, err = c.Move(v, host)
		c.Check("v", err)
	}
	w, isWord := v.(field.Vec)
	if !isWord {
		w = v.(eval.Poly).Coeffs()
	}
	c.Check("v", kit.CheckIntegerBits(float64(w.Last())*integer.Log2(w.Field().Size())))
	return poly.New(w).Label()
}

// warnOfOwnLabel warns if "over" names a larger field than v's own, in which v has another label.
func warnOfOwnLabel(c *eval.Call, v eval.Value, label *big.Int) {
	own := eval.FieldOver(v)
	if !kit.Is[eval.Residue](c.Value("v")) && c.Over() != nil && c.Over().Contains(own) && !own.Contains(c.Over()) {
		c.Warn("v", func() *report.Error {
			moved, err := c.Move(v, c.Over())
			if err != nil || labelOf(c, moved).Cmp(label) == 0 {
				return nil
			}
			return report.Errorf("this %s was made over %s, where its label is %s; over %s it is %s", eval.Kind(v), own.Short(), c.Brief(label), c.Over().Short(), c.Brief(labelOf(c, moved))).
				Hint(`write int(v) with no "over" for the first, or int(v over %s) for the second`, eval.Clip(c.Over().String()))
		})
	}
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
