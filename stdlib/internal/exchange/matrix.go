package exchange

import (
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/matrixtext"
)

func matrixTextBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "matrix", Area: kit.AreaWords,
		Params:  param.List{param.Of("rows", "list of rows or text"), param.Int("skip").Named(), param.Bool("digits").Named()},
		Summary: "A matrix from a list of rows, or from text such as read(\"G.csv\").",
		Help: "In text a row is a line. Commas, semicolons, tabs or spaces separate its entries, or it is bare digits. " +
			"An entry is a label (5, 0x1b, 1.000e+00) or an element (a^3). Titles, comments, blank rows and the brackets of MATLAB, NumPy and LaTeX are passed over.\n\n" +
			"What has two readings is refused. Then skip= says how many lines come before the rows, and digits= whether each digit is a symbol.",
		Example: `GF(2)> matrix("G\n1,0,1\n0,1,1") == ['101'; '011']
true
GF(2)> matrix([shift('1101000', i) for i in 0..3])[3]
'0001101'`,
		Run: runMatrix,
	}}
}

func runMatrix(c *eval.Call) (eval.Value, error) {
	text, isText := c.Value("rows").(string)
	if !isText {
		if c.Has("skip") || c.Has("digits") {
			return nil, report.Errorf("skip= and digits= say how to read a text, and this is %s", eval.Describe(c.Value("rows")))
		}
		return c.Matrix("rows"), nil
	}
	f := c.Current()
	opt := matrixtext.Options{Field: f, Label: func(n *big.Int) (field.Elem, error) { return c.ToSymbol(n, f) }}
	if c.Has("skip") {
		opt.Skip = new(c.IntIn("skip", 0, math.MaxInt))
	}
	if c.Has("digits") {
		opt.Digits = new(c.Bool("digits"))
	}
	return matrixtext.Read(c.Context(), text, opt)
}
