package linalg

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

func expandBuiltins() []eval.Builtin {
	order := param.Choice("order", "low", "high").Default("low").Named()
	return []eval.Builtin{{
		Name: "expand", Area: kit.AreaWords,
		Params:  param.List{param.Of("v", "word, matrix, element or code").Lazy(), order, param.Bool("across").Default(false).Named()},
		Summary: "Replaces each symbol by its coordinates over the prime field, or over the subfield that over names.",
		Help: "The coordinate of 1 comes first, then those of a, a^2, ...; order=\"high\" reverses each symbol's. " +
			"In a matrix each entry becomes a column, as a parity-check matrix needs; with across=true each row is expanded as a word is. " +
			"For a code the result is the code of its expanded words, such as a binary image.",
		Example: `GF(2)> use GF(4)
GF(4)> expand([a 0 a^2]) == '01 00 11'
true
GF(4)> expand(matrix([1 a a^2])) == ['101'; '011']
true`,
		Run: runExpand,
	}, {
		Name: "gather", Area: kit.AreaWords,
		Params:  param.List{param.Word("w"), param.Field("F").Optional(), order},
		Summary: "Undoes expand on a word: each run of coordinates becomes one symbol of F, or of the current field.",
		Example: "GF(2)> use GF(4)\nGF(4)> gather('01 00 11')\n[a 0 a^2]",
		Run:     runGather,
	}}
}

// inOrder reverses each run of m symbols of w if the order is "high".
func inOrder(c *eval.Call, w field.Vec, m int) field.Vec {
	if c.String("order") == "low" {
		return w
	}
	turned := w.Field().NewVec(w.Len())
	for i := range w.Len() {
		turned.Set(i-i%m+m-1-i%m, w.At(i))
	}
	return turned
}

// factored is the value of factor.
type factored interface{ Product() eval.Value }

func runExpand(c *eval.Call) (eval.Value, error) {
	v := c.ValueAbove("v")
	super := c.FieldOf("v")
	warnOfIdleExpansion(c, super)
	if _, isCode := v.(kit.Codec); isCode {
		return expandCode(c)
	}
	if kit.Is[eval.Poly](v) || kit.Is[factored](v) {
		return nil, c.Blame("v", report.Errorf("expand writes symbols as their coordinates, and does not multiply out").
			Hint("a polynomial is always multiplied out, and factor(f).value is f; expand(word(f, n)) expands its coefficients"))
	}
	embedding, err := c.Embedding(c.PrimeGround("v"), super)
	if err != nil {
		return nil, err
	}
	if x, ok := v.(field.Value); ok {
		v = super.VecOf(x.Elem)
	}
	m, err := c.ToMatrix(v, super)
	if err != nil {
		return nil, c.Wrong("v")
	}
	_, isMatrix := v.(*matrix.Matrix)
	if _, err := c.ToWord(v, super); isMatrix || err != nil {
		return expandMatrix(c, embedding, m, c.Bool("across"))
	}
	if c.Has("across") && !c.Bool("across") {
		c.Warn("across", func() *report.Error {
			return report.Errorf("a word is always expanded across, to %d symbols; as a matrix of one row it gives %d rows", m.Cols()*embedding.Degree(), embedding.Degree()).
				Hint("leave out across= for the word, or write expand(matrix(w)) for the rows")
		})
	}
	c.Check("v", limit.Check("the length of the word", min(m.Cols(), limit.Length+1)*embedding.Degree(), limit.Length))
	expanded, err := expandMatrix(c, embedding, m, true)
	if err != nil {
		return nil, err
	}
	return expanded.Row(0), nil
}

// warnOfIdleExpansion warns if "over" has made the argument itself a value of the subfield.
func warnOfIdleExpansion(c *eval.Call, own *field.Field) {
	if over, used := c.Over(), c.Used(); over != nil && over.Equal(own) && used.Contains(over) && !used.Equal(over) {
		c.Warn("v", func() *report.Error {
			return report.Errorf("under \"over\" this is over %s already, so nothing is expanded; as a value over %s each symbol has %d coordinates", over.Short(), used.Short(), used.Degree()/over.Degree()).
				Hint("write expand(v over %s) over %s for those, or leave out expand", eval.Clip(used.String()), eval.Clip(over.String()))
		})
	}
}

func expandCode(c *eval.Call) (eval.Value, error) {
	if c.Has("order") || c.Has("across") {
		return nil, report.Errorf("a code is expanded symbol by symbol, the coordinate of 1 first, and takes no options").
			Hint("code(expand(...)) of a matrix gives other layouts")
	}
	return codes.ValueOf(codes.Arg(c, "v").Expand(c.Context(), c.PrimeGround("v")))
}

func expandMatrix(c *eval.Call, embedding *galois.Embedding, m *matrix.Matrix, across bool) (*matrix.Matrix, error) {
	degree := embedding.Degree()
	rows, cols := m.Rows()*degree, m.Cols()
	if across {
		rows, cols = m.Rows(), m.Cols()*degree
	}
	expanded, err := matrix.New(embedding.Sub(), rows, cols)
	for i := 0; i < m.Rows() && err == nil; i++ {
		if err = c.Context().Err(); across {
			expanded.Row(i).Add(inOrder(c, embedding.Flatten(m.Row(i)), degree))
			continue
		}
		for j, coordinates := range embedding.Expand(m.Row(i)) {
			if c.String("order") == "high" {
				j = degree - 1 - j
			}
			expanded.Row(i*degree + j).Add(coordinates)
		}
	}
	return expanded, err
}

func runGather(c *eval.Call) (eval.Value, error) {
	super, sub := c.Current(), c.FieldOf("w")
	if c.Has("F") {
		super = c.Field("F")
	}
	if sub.Equal(super) {
		sub = super.PrimeField()
	}
	embedding, err := c.Embedding(sub, super)
	if err != nil {
		return nil, err
	}
	w, degree := c.WordOver("w", sub), embedding.Degree()
	if w.Len()%degree != 0 {
		return nil, c.Blame("w", report.Errorf("a symbol of %s has %d coordinates over %s, and the length %d is not a multiple of that", super.Short(), degree, sub.Short(), w.Len()))
	}
	return embedding.Gather(inOrder(c, w, degree)), nil
}
