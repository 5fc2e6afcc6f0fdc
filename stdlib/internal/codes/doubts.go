package codes

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
)

// The warnings of the built-ins that make a code. Each keeps the documented meaning.

// alphabet returns the field of a code that is over the prime field unless "over" says otherwise.
// A larger field in use is most often there for a root, but GF(4) and GF(9) are too small for that.
func alphabet(c *eval.Call) *field.Field {
	f, used := c.PrimeGround(), c.Used()
	if c.Over() != nil || used == nil || used.Degree() != 2 || used.Size().Cmp(big.NewInt(9)) > 0 {
		return f
	}
	c.Warn("", func() *report.Error {
		return report.Errorf("%s makes a code over the prime field %s, not over the %s in use", c.Name(), f, used.Short()).
			Hint("write %s(...) over %s for that code, or %[1]s(...) over %[3]s for the other", c.Name(), f, used)
	})
	return f
}

// bchAlphabet is alphabet for a code that may take its root from the field in use.
func bchAlphabet(c *eval.Call) *field.Field {
	if c.Has("root") || c.Used() != nil && hasElementOfOrder(c.Used(), lengthArg(c)) {
		return c.PrimeGround("root")
	}
	return alphabet(c)
}

func unitCount(f *field.Field) *big.Int { return new(big.Int).Sub(f.Size(), big.NewInt(1)) }

func hasElementOfOrder(f *field.Field, n int) bool {
	units := unitCount(f)
	return units.Mod(units, big.NewInt(int64(n))).Sign() == 0
}

// generatorArg returns g. A number is a constant, so it warns of one that could be the dimension, as in bch(n, k).
func generatorArg(c *eval.Call, n int) poly.Poly {
	g, v := c.Poly("g"), c.Value("g")
	k, isInteger := v.(int)
	_, isWord := kit.WordDigits(c.Env, v, g.Field())
	if base := c.TypedBase(v); !isInteger || isWord || k < 2 || k > n || base != 0 && base != 10 {
		return kit.PolyArg(c, "g")
	}
	c.Warn("g", func() *report.Error {
		return report.Errorf("%d is the generator g, and so the constant %s; it is not the dimension", k, c.Brief(eval.Poly{Poly: g})).
			Hint("cyclic_codes(%d, %d) lists the codes of that dimension, poly(%#[2]x) is the polynomial with that label, and g = 1 gives the whole space", n, k)
	})
	return g
}

// warnOfOutgrownField warns that rs has left the field in use, f, for one that does not extend it.
func warnOfOutgrownField(c *eval.Call, f, larger *field.Field, n int) {
	q, _ := f.SmallSize()
	if f.IsBinary() || n > q+1 && larger.Char().Cmp(f.Char()) == 0 {
		return
	}
	c.Warn("n", func() *report.Error {
		doubt := report.Errorf("this code is over %s: over the %s in use, rs has length at most %d", larger.Short(), f.Short(), q-1)
		if n != q {
			return doubt.Hint("write rs(%d, ...) over %s if that field is meant", n, larger)
		}
		points, k := "elements()", "k"
		if f.IsPrime() {
			points = fmt.Sprintf("0..%d", q-1)
		}
		if c.Has("k") {
			k = c.Brief(c.Value("k"))
		}
		return doubt.Hint("write grs(%s, %s) for length %d over %s, or rs(%[3]d, ...) over %[5]s", points, k, n, f.Short(), larger)
	})
}

// isWorkshopCode reports whether a code is asked for as standards and libraries have it, where
// every length is shortened from q - 1. Books have at most one of those habits at a time.
func (d designed) isWorkshopCode() bool {
	habits := 0
	for _, habit := range []bool{
		*d.First == 0, d.HighFirst, d.Systematic,
		d.home.Size().BitLen() > 8, d.home.Notation() == field.Int || d.home.Notation() == field.Hex,
	} {
		if habit {
			habits++
		}
	}
	return habits > 1
}

// warnOfRoot warns of a default root of order n where a shortened code is likely to be meant:
// the root has had to come from a larger field than its home, or the code is a workshop's.
func (d designed) warnOfRoot(c *eval.Call) {
	inside := hasElementOfOrder(d.home, d.n)
	if c.Has("root") || d.home.Size().Cmp(big.NewInt(int64(d.n)+1)) <= 0 || inside && !d.isWorkshopCode() || !inside && d.home.Equal(d.field) {
		return
	}
	c.Warn("", func() *report.Error {
		taken, zeros, err := d.describe(c, field.Value{})
		if err != nil || zeros.Order != d.n {
			return nil
		}
		fullLength := unitCount(zeros.Root.Field).Cmp(big.NewInt(int64(d.n))) == 0
		if zeros.Root.Field.Degree() <= d.home.Degree() && (fullLength || !d.isWorkshopCode()) {
			return nil
		}
		primitive, err := d.home.Primitive(c.Context())
		if err != nil {
			return nil
		}
		shortened, _, err := d.describe(c, d.home.Value(primitive))
		if err != nil {
			return nil
		}
		origin, quiet := "lies in "+zeros.Root.Field.Short(), "first use "+zeros.Root.Field.Short()
		if inside {
			origin, quiet = "is "+c.Brief(zeros.Root), "root="+c.Brief(zeros.Root)
		}
		return report.Errorf("the root has order %d and %s, which gives %s; shortened from length %s, the code has %s", d.n, origin, taken, unitCount(d.home), shortened).
			Hint("write root=%s for the shortened code, or %s for the cyclic one", c.Brief(d.home.Value(primitive)), quiet)
	})
}

// describe builds the code from a root, or from the default if that is the zero Value.
func (d designed) describe(c *eval.Call, root field.Value) (string, code.Zeros, error) {
	d.Root = root
	C, err := d.build(c.Context(), d.field, d.n, d.Design, nil)
	if err != nil {
		return "", code.Zeros{}, err
	}
	g, noG := C.GeneratorPoly(c.Context())
	zeros, noZeros := C.Zeros(c.Context())
	return fmt.Sprintf("k = %d, g = %s", C.Dim(), c.Brief(eval.Poly{Poly: g})), zeros, cmp.Or(noG, noZeros)
}

// warnOfLostConjugates warns of a code over the extension in use whose zeros look like those of a
// code over the prime field: they are not a run, as a Reed-Solomon code's would be.
func warnOfLostConjugates(c *eval.Call, C *code.Code, exponents []int) {
	f, n := C.Field(), C.Len()
	if c.Over() != nil || f.IsPrime() || !hasElementOfOrder(f, n) || isRun(exponents) {
		return
	}
	c.Warn("zeros", func() *report.Error {
		subcode, err := code.CyclicFromZeros(c.Context(), f.PrimeField(), n, exponents, rootArgs(c), nil)
		if err != nil || subcode.Dim() == C.Dim() {
			return nil
		}
		return report.Errorf("this code is over the %s in use, and has k = %d; over %s the conjugates are zeros too, and k = %d", f.Short(), C.Dim(), f.PrimeField(), subcode.Dim()).
			Hint("write cyclic(...) over %s for the first, or cyclic(...) over %s for the second", f, f.PrimeField())
	})
}

// isRun reports whether there are several numbers, each one more than the last.
func isRun(numbers []int) bool {
	for i, number := range numbers {
		if number != numbers[0]+i {
			return false
		}
	}
	return len(numbers) > 1
}

// warnOfListedWords warns of rows that look like all the words of a code, and span more:
// they are a list that starts with the zero word, which no one would give as a generator.
func warnOfListedWords(c *eval.Call, rows *matrix.Matrix, span *code.Code) {
	if _, isList := c.Value("G").(eval.List); !isList || rows.Rows() < 3 || rows.Row(0).Weight() > 0 {
		return
	}
	c.Warn("G", func() *report.Error {
		if span.Size().Cmp(big.NewInt(int64(rows.Rows()))) <= 0 {
			return nil
		}
		return report.Errorf("these %d words, the zero word among them, are taken as generators, and span %s words", rows.Rows(), limit.Brief(span.Size())).
			Hint("write code(words=L) for the code of just those words, or code(matrix(L)) for their span")
	})
}

// warnOfCheckMatrix warns of code(H), which takes a matrix named as a parity-check matrix for a generator.
// Someone who has the code or its generator already is building the dual.
func warnOfCheckMatrix(c *eval.Call, span *code.Code) {
	name := c.Source("G")
	if c.Named("G") || strings.TrimRight(name, "0123456789_'") != "H" || c.Variable("G") != nil || kit.Is[kit.Codec](c.Variable("C")) {
		return
	}
	c.Warn("G", func() *report.Error {
		return report.Errorf("%s is taken as a generator matrix, of a [%d, %d] code; as a parity-check matrix it gives a [%[2]d, %[4]d] code", name, span.Len(), span.Dim(), span.Len()-span.Dim()).
			Hint("write code(H=%s) for the code that it checks, or code(G=%[1]s) for the one that it generates", name)
	})
}
