package exchange

import (
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/bytedump"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/matrixtext"
)

func exportBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "export", Area: kit.AreaGeneral,
		Params: param.List{
			param.Of("v", "matrix, word, polynomial, code or byte string"),
			param.Choice("format", slices.Concat(matrixtext.Formats(), bytedump.Formats())...),
			param.String("name").Named(),
		},
		Summary: "The text in which another program reads a matrix, word, polynomial, code or byte string.",
		Help: `It states the field where the format can, and matrix(text) or bytes(text) reads it back. A polynomial is its
coefficients, the constant first. A code is its generator matrix, but in an alist its parity-check matrix.
"hexdump", "xxd", "c" and "python" are for byte strings. write(path, export(v, format)) makes a file.

Source for another program ends in an expression, or with name= in a statement that gives it that name.`,
		Example: `GF(2)> export([1 0 2; 0 1 6], "sage") over GF(7)
matrix(GF(7), [
  [1, 0, 2],
  [0, 1, 6]
])
GF(2)> matrix(export(hamming(3), "alist")) == hamming(3).H
true
GF(2)> export(bytes("4869ff"), "python")
b'Hi\xff'`,
		Run: runExport,
	}}
}

func runExport(c *eval.Call) (eval.Value, error) {
	format, name := c.String("format"), ""
	if c.Has("name") {
		name = variableArg(c, "name")
	}
	data, isBytes := c.Value("v").(eval.Bytes)
	switch forBytes := slices.Contains(bytedump.Formats(), format); {
	case forBytes && isBytes:
		return bytedump.Write(format, data, name)
	case forBytes:
		return nil, c.Blame("v", report.Errorf("%q is a format for byte strings, and this is %s", format, eval.Describe(c.Value("v"))).
			Hint("bytes(v) makes one; the formats for a matrix are %s", strings.Join(matrixtext.Formats(), ", ")))
	case isBytes:
		return nil, c.Blame("format", report.Errorf("%q is not a format for byte strings", format).
			Hint("theirs are %s; word(v) over GF(256) is a word", strings.Join(bytedump.Formats(), ", ")))
	}
	if codec, ok := c.Value("v").(kit.Codec); ok && format == "alist" && name == "" && c.Over() == nil {
		if C := kit.BlockOf(c, "v", codec); C.HasSoftDecoder() && C.Dim() < C.Len() { // its H stays sparse, and as given
			h, err := C.Checks(c.Context())
			c.Check("v", err)
			return matrixtext.WriteChecks(c.Context(), h)
		}
	}
	kind, rows := rowsOf(c, format)
	return matrixtext.Write(c.Context(), format, matrixtext.Value{Kind: kind, Rows: rows, Name: name})
}

// variableArg returns a name that every language here takes for a variable.
func variableArg(c *eval.Call, param string) string {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	name := c.String(param)
	if strings.IndexAny(name, letters) != 0 || strings.Trim(name, letters+"0123456789_") != "" {
		c.Fail(param, report.Errorf("%q cannot name a variable", eval.Clip(name)).Hint("use a letter, and then letters, digits or _"))
	}
	return name
}

// rowsOf returns the argument v as a matrix, and what that stands for.
func rowsOf(c *eval.Call, format string) (matrixtext.Kind, *matrix.Matrix) {
	oneRow := func(w field.Vec) *matrix.Matrix { return matrix.FromRows(w.Field(), w.Len(), []field.Vec{w}) }
	switch v := c.Value("v").(type) {
	case field.Vec:
		return matrixtext.Word, oneRow(c.Word("v"))
	case eval.Poly:
		p := c.Poly("v")
		return matrixtext.Polynomial, oneRow(p.Word(max(p.Degree()+1, 1)))
	case *matrix.Matrix:
		return matrixtext.Matrix, c.Matrix("v")
	case eval.List:
		if len(v) > 0 && !kit.Is[eval.List](v[0]) && !kit.Is[field.Vec](v[0]) {
			return matrixtext.Word, oneRow(c.Word("v"))
		}
		return matrixtext.Matrix, c.Matrix("v")
	case kit.Codec:
		block := kit.BlockOf(c, "v", v)
		rows := block.Generator
		if format == "alist" {
			rows = block.ParityCheck
		}
		m, err := rows(c.Context())
		c.Check("v", err)
		kit.WarnOfOwnAlphabet(c, "v", block.Field())
		return matrixtext.Code, m
	}
	c.Fail("v", c.Wrong("v"))
	return "", nil
}
