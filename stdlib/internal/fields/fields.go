package fields

import (
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func fieldBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "GF", Area: kit.AreaFields,
		Params: param.List{
			param.Of("q", "prime power or field"), param.Of("modulus", "polynomial or its label").Optional().Lazy(),
			param.String("name").Named(), param.Of("primitive", "label or element").Named(),
			param.Choice("notation", "power", "poly", "int", "hex", "digits").Named(),
		},
		Summary: "The field with q elements.",
		Help: `The modulus is any irreducible polynomial of the right degree, and is always read over the prime field.
The default for GF(4) to GF(2^16) is the one in textbook tables and MATLAB. Otherwise it is the primitive
polynomial of least label, or above 2^64 elements the irreducible one of least label.

name renames the generator a. primitive chooses F.primitive, from which BCH and RS codes take their zeros.
notation says how elements print. Given a field for q, GF returns it with these options changed.
A field has the attributes q, p, m, modulus, gen and primitive.`,
		Example: `GF(2)> use GF(16, x^4 + x^3 + 1, notation="int")
GF(16)> a^4
9`,
		Run: runGF,
	}, {
		Name: "conway", Area: kit.AreaFields, Params: param.List{param.Int("p"), param.Int("m")},
		Summary: "The Conway polynomial of degree m over GF(p): the modulus that Magma, GAP and Sage use.",
		Help:    "It is computed from its definition, so a degree with large divisors, such as 64 for p = 2, is refused.",
		Example: "GF(2)> conway(2, 6)\nx^6 + x^4 + x^3 + x + 1",
		Run: func(c *eval.Call) (eval.Value, error) {
			prime, err := field.Prime(c.Context(), c.BigInt("p"))
			c.Check("p", err)
			return galois.Conway(c.Context(), prime, c.IntIn("m", 1, limit.FieldBits))
		},
	}, {
		Name: "elements", Area: kit.AreaFields,
		Params:  param.List{param.Of("F", "field or ring").Optional(), param.Choice("by", "label", "power").Default("label").Named()},
		Summary: "The elements of F, or of the current field.",
		Help:    `They come in order of label, or with by="power" as 0 and then the powers of the primitive element.`,
		Example: `GF(2)> use GF(8)
GF(8)> elements()
[0, 1, a, a^3, a^2, a^6, a^4, a^5]
GF(8)> elements(by="power")
[0, 1, a, a^2, a^3, a^4, a^5, a^6]`,
		Run: runElements,
	}, {
		Name: "subfields", Area: kit.AreaFields, Params: param.List{param.Field("F").Optional()},
		Summary: "The subfields of F, or of the current field, from the smallest up.",
		Help:    "Each writes its elements as F does.",
		Example: "GF(2)> use GF(16)\nGF(16)> K = subfields()[1]\nGF(16)> K.q\n4\nGF(16)> a^5 in K\ntrue",
		Run:     func(c *eval.Call) (eval.Value, error) { return galois.Subfields(c.Context(), fieldOrCurrent(c, "F")) },
	}}
}

func fieldOrCurrent(c *eval.Call, name string) *field.Field {
	if c.Has(name) {
		return c.Field(name)
	}
	return c.Current()
}

func runGF(c *eval.Call) (eval.Value, error) {
	f, err := unstyledField(c)
	if err != nil {
		return nil, err
	}
	if c.Has("primitive") {
		primitive, err := c.ToSymbol(c.Value("primitive"), f)
		c.Check("primitive", err)
		f, err = f.WithPrimitive(c.Context(), primitive)
		c.Check("primitive", err)
	}
	if c.Has("name") {
		if f.IsPrime() { // the name stands for the primitive element
			primitive, err := f.Primitive(c.Context())
			c.Check("name", err)
			f, err = f.WithPrimitive(c.Context(), primitive)
			c.Check("name", err)
		}
		c.Check("name", checkGeneratorName(c.String("name")))
		f = f.WithName(c.String("name"))
	}
	if c.Has("notation") {
		f, err = f.WithNotation(field.Notation(c.String("notation")))
		c.Check("notation", err)
	}
	return f, nil
}

// unstyledField is the field that GF's first two arguments give.
func unstyledField(c *eval.Call) (*field.Field, error) {
	if f, ok := c.Value("q").(*field.Field); ok && !c.Has("modulus") {
		return f, nil
	}
	q := c.BigInt("q")
	standard := func() (*field.Field, error) {
		f, err := c.GF(q)
		return f, c.Blame("q", err)
	}
	if !c.Has("modulus") {
		return standard()
	}
	p, m, err := integer.PrimePower(c.Context(), q)
	if m == 0 || err != nil {
		return standard() // which says what is wrong
	}
	prime, err := c.GF(p)
	if err != nil {
		return nil, err
	}
	modulus := modulusArg(c, prime)
	if modulus.Degree() != m {
		refusal := report.Errorf("GF(%s) needs a modulus of degree %d over %s, and %s has degree %d", limit.Brief(q), m, prime.Short(), c.Brief(eval.Poly{Poly: modulus}), modulus.Degree())
		if digits, ok := kit.WordDigits(c.Env, c.Evaluate("modulus", prime), prime); ok && len(digits) == m+1 {
			refusal = refusal.Hint("%s is a decimal number; with those digits as its coefficients, the highest first, the modulus is %s",
				eval.Clip(digits), c.Brief(poly.New(kit.DigitsPoly(digits, prime).Word(len(digits)).Reversed())))
		} else if m == 1 && eval.IsInteger(c.Evaluate("modulus", prime)) {
			refusal = refusal.Hint("the second argument is the modulus; the field with p^m elements is GF(p^m)")
		} else if eval.IsInteger(c.Evaluate("modulus", prime)) {
			refusal = refusal.Hint("a label includes the leading term, as 0x11b does for x^8 + x^4 + x^3 + x + 1")
		}
		return nil, c.Blame("modulus", refusal)
	}
	f, err := c.CachedField(fmt.Sprintf("%x/%x", p, modulus.Label()), func() (*field.Field, error) { return galois.WithModulus(c.Context(), modulus) })
	return f, c.Blame("modulus", err)
}

func modulusArg(c *eval.Call, prime *field.Field) poly.Poly {
	switch given := c.Evaluate("modulus", prime).(type) {
	case eval.Poly:
		moved, err := c.Move(given, prime)
		c.Check("modulus", err)
		return moved.(eval.Poly).Poly
	case int, *big.Int:
		label := c.BigInt("modulus")
		if label.Sign() > 0 && label.BitLen() <= 2*limit.FieldBits {
			modulus, err := poly.FromLabel(c.Context(), prime, label)
			c.Check("modulus", err)
			return modulus
		}
	}
	c.Fail("modulus", c.Wrong("modulus"))
	return poly.Poly{}
}

func checkGeneratorName(name string) error {
	const longest = 32
	stray := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	if name == "" || len(name) > longest || !unicode.IsLetter([]rune(name)[0]) || strings.ContainsFunc(name, stray) {
		return report.Errorf("%q cannot name a generator", eval.Clip(name)).Hint(`use a name such as "b" or "β"`)
	}
	return nil
}

func runElements(c *eval.Call) (eval.Value, error) {
	if c.Has("F") && kit.Is[*eval.Ring](c.Value("F")) {
		return c.Items("F"), nil
	}
	f := fieldOrCurrent(c, "F")
	if err := limit.CheckBig("the number of elements", f.Size(), limit.Items); err != nil {
		return nil, err
	}
	primitive, err := f.Primitive(c.Context())
	q, _ := f.SmallSize()
	elems, byPower := make([]field.Elem, q), c.String("by") == "power"
	for i := 1; i < q && err == nil; i++ {
		if elems[i] = field.Label(uint64(i)); byPower && i > 1 {
			elems[i], err = f.Mul(elems[i-1], primitive), c.Context().Err()
		}
	}
	return eval.Elements(f, elems), err
}
