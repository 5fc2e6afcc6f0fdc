package constructions

import (
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

const curveHelp = `The rows of G are in order of that sum, and C.points lists the points by the labels of x and then y. For m < n the designed distance is n - m, and decode corrects half of that by interpolation and voting.`

func familyBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "quasi_cyclic", Area: kit.AreaCodes, Params: param.List{param.Int("m"), param.Items("rows")},
		Summary: "The code whose G is made of m×m circulants, one for each polynomial in the rows.",
		Help:    "Row i of a circulant is x^i times its polynomial, mod x^m - 1. A word stands for its polynomial, constant first, and one list of polynomials for a single row. Rows of G that depend on earlier ones are left out.",
		Example: `GF(2)> C = quasi_cyclic(8, [[1, 1 + x + x^2 + x^4]])
GF(2)> [C.n, C.k, C.d]
[16, 8, 5]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return codes.ValueOf(code.QuasiCyclic(c.Context(), c.Int("m"), circulantRows(c)))
		},
	}, {
		Name: "lexicode", Area: kit.AreaCodes, Params: param.List{param.Int("n"), param.Int("d")}, Explains: true,
		Summary: "The greedy code: each word of length n, in dictionary order, that is at distance at least d from those before it.",
		Help:    "Over GF(2) it is linear. Over other fields it need not be, and symbols are in the order of their labels.",
		Example: `GF(2)> lexicode(23, 7).k
12`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return codes.ValueOf(code.Lexicode(c.Context(), c.Ground(), c.Int("n"), c.Int("d"), c.Rec()))
		},
	}, {
		Name: "random_code", Area: kit.AreaCodes, Params: param.List{param.Int("n"), param.Int("k")},
		Summary: "A linear code of length n and dimension k, each as likely as any other.",
		Help:    "Its G is a random matrix of full rank; standard_form gives a systematic one.",
		Example: `GF(2)> random_code(20, 8).k
8`,
		Run: func(c *eval.Call) (eval.Value, error) {
			n := c.IntIn("n", 1, limit.Length)
			g, err := matrix.RandomFullRank(c.Context(), c.Ground(), c.IntIn("k", 0, n), n, c.Random())
			if err != nil {
				return nil, err
			}
			return codes.ValueOf(code.FromGenerator(c.Context(), g))
		},
	}, {
		Name: "hermitian", Area: kit.AreaCodes, Params: param.List{param.Int("m")}, Explains: true,
		Summary: "The one-point code on the q^3 affine points of y^q + y = x^(q+1) over GF(q^2).",
		Help:    "Its words are the values of the functions x^i·y^j with j < q and qi + (q+1)j <= m. " + curveHelp,
		Example: `GF(2)> use GF(9)
GF(9)> C = hermitian(8)
GF(9)> [C.n, C.k, C.d, C.t]
[27, 6, 19, 9]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			return codes.ValueOf(code.Hermitian(c.Context(), c.Ground(), c.Int("m"), c.Rec()))
		},
	}, {
		Name: "elliptic", Area: kit.AreaCodes, Params: param.List{param.Poly("f"), param.Int("m"), param.Poly("h").Default(0)}, Explains: true,
		Summary: "The one-point code on the affine points of the elliptic curve y^2 + hy = f.",
		Help:    "f is a cubic, and h has degree at most 1. Its words are the values of the functions x^i·y^j with j < 2 and 2i + 3j <= m. " + curveHelp,
		Example: `GF(2)> use GF(13)
GF(13)> C = elliptic(x^3 + x + 1, 3)
GF(13)> [C.n, C.k, C.d]
[17, 3, 14]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			curve := c.Polys("f", "h")
			return codes.ValueOf(code.Elliptic(c.Context(), curve[0], curve[1], c.Int("m"), c.Rec()))
		},
	}}
}

// circulantRows reads lists of polynomials, or one such list.
func circulantRows(c *eval.Call) [][]poly.Poly {
	if kit.Is[*matrix.Matrix](c.Value("rows")) || kit.Is[field.Vec](c.Value("rows")) {
		c.Fail("rows", report.Errorf("the rows are lists of polynomials, and not a word or a matrix").Hint("write them with commas, as in [[1, 1 + x + x^3]]"))
	}
	f, items := c.Ground("rows"), c.Items("rows")
	if len(items) > 0 && !kit.Is[eval.List](items[0]) {
		items = eval.List{items}
	}
	rows := make([][]poly.Poly, len(items))
	for i, item := range items {
		entries, isList := item.(eval.List)
		if !isList {
			c.Fail("rows", report.Errorf("row %d is %s, and not a list of polynomials", i, eval.Describe(item)))
		}
		for _, entry := range entries {
			rows[i] = append(rows[i], circulant(c, entry, f))
		}
	}
	warnOfCoefficientLists(c, items)
	return rows
}

// warnOfCoefficientLists warns of rows that are each m integers, and so may be the first rows of circulants.
func warnOfCoefficientLists(c *eval.Call, rows eval.List) {
	m := c.Int("m")
	isOther := func(row eval.Value) bool {
		entries := row.(eval.List)
		return len(entries) != m || slices.ContainsFunc(entries, func(entry eval.Value) bool { return !eval.IsInteger(entry) })
	}
	if m < 2 || len(rows) == 0 || slices.ContainsFunc(rows, isOther) {
		return
	}
	c.Warn("rows", func() *report.Error {
		return report.Errorf("each integer is a constant polynomial, so the length is %d; with each list as one circulant it is %d", m*m, m*len(rows)).
			Hint("write word(L) for each list of coefficients, or 1 as x^0 for the constants")
	})
}

func circulant(c *eval.Call, entry eval.Value, f *field.Field) poly.Poly {
	if kit.Is[field.Vec](entry) {
		w, err := c.ToWord(entry, f)
		c.Check("rows", err)
		return poly.New(w.Clone())
	}
	p, err := c.ToPoly(entry, f)
	c.Check("rows", err)
	if n, isInteger := eval.AsInteger(entry); isInteger && f.IsPrime() && n.Cmp(f.Size()) >= 0 {
		c.Warn("rows", func() *report.Error {
			constant := c.Brief(eval.Poly{Poly: p})
			return report.Errorf("%s is a number, so it is the constant %s over %s; it is not a shift, or the digits of a polynomial", limit.Brief(n), constant, f.Short()).
				Hint("write x^s for a shift by s, poly(0o...) for a polynomial in octal, or %s for the constant", constant)
		})
	}
	return p
}
