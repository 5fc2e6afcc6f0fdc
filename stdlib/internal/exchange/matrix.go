package exchange

import (
	"math"
	"math/big"
	"slices"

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
		Params: param.List{
			param.Of("rows", "list of rows or text"), param.Int("skip").Named(), param.Bool("digits").Named(), param.String("name").Named(),
		},
		Summary: "A matrix from a list of rows or of rows of blocks, or from text such as read(\"H.alist\").",
		Help: `Among blocks, 0 is a block of zeros and any other symbol is that multiple of the identity.

The text may be alist, MatrixMarket, JSON or CSV, or what Magma, GAP, Sage, MATLAB, Octave or NumPy prints or saves;
a .npy or .mat file needs read(path, binary=true). A field that it names must be the current one, or a subfield.
name= picks one of several matrices.

In plain text a row is a line. Commas, semicolons, tabs or spaces separate its entries, or it is bare digits.
An entry is a label (5, 0x1b, 1.000e+00) or an element (a^3). Titles, comments and blank rows are passed over.
What has two readings is refused. Then skip= says how many lines come before the rows, and digits= whether each digit is a symbol.`,
		Example: `GF(2)> matrix("G\n1,0,1\n0,1,1") == ['101'; '011']
true
GF(2)> matrix([shift('1101000', i) for i in 0..3])[3]
'0001101'
GF(2)> matrix([[I(2), 0], [ones(2, 2), 1]]) == ['1000'; '0100'; '1110'; '1101']
true
GF(2)> matrix("[ [ Z(2^2), 0*Z(2) ] ]") == [a 0;] over GF(4)
true`,
		Run: runMatrix,
	}}
}

func runMatrix(c *eval.Call) (eval.Value, error) {
	switch v := c.Value("rows").(type) {
	case string:
		return matrixtext.Read(c.Context(), v, textOptions(c))
	case eval.Bytes:
		return matrixtext.ReadBytes(c.Context(), v, textOptions(c))
	}
	if slices.ContainsFunc([]string{"skip", "digits", "name"}, c.Has) {
		return nil, report.Errorf("skip=, digits= and name= say how to read a text, and this is %s", eval.Describe(c.Value("rows")))
	}
	rows, _ := c.Value("rows").(eval.List)
	if slices.ContainsFunc(rows, func(row eval.Value) bool { return holdsBlocks(row, c.Current()) }) {
		m, err := joinBlocks(c.Env, rows, c.Ground("rows"))
		return m, c.Blame("rows", err)
	}
	return c.Matrix("rows"), nil
}

func textOptions(c *eval.Call) matrixtext.Options {
	f := c.Current()
	opt := matrixtext.Options{
		Field: f,
		Label: func(n *big.Int) (field.Elem, error) { return c.ToSymbol(n, f) },
		Warn:  func(doubt *report.Error) { warnOf(c, "rows", doubt) },
	}
	if c.Has("skip") {
		opt.Skip = new(c.IntIn("skip", 0, math.MaxInt))
	}
	if c.Has("digits") {
		opt.Digits = new(c.Bool("digits"))
	}
	if c.Has("name") {
		opt.Name = c.String("name")
	}
	return opt
}

// warnOf passes on a reader's doubt, unless it is nil.
func warnOf(c *eval.Call, name string, doubt *report.Error) {
	c.Warn(name, func() *report.Error { return doubt })
}
