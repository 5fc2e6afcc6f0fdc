package core

import (
	"crypto/sha256"
	"strings"
	"unicode/utf8"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func stringBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "join", Area: kit.AreaLists, Params: param.List{param.Items("items"), param.String("sep").Default("")},
		Summary: "The items as one string, with sep between them.",
		Help:    "To join words into a word, write [u | v], or word(flatten(L)).",
		Example: `GF(2)> join([1, x, x^2], " + ")
1 + x + x^2`,
		Run: func(c *eval.Call) (eval.Value, error) { return joinTexts(c, c.Items("items"), c.String("sep")) },
	}, {
		Name: "split", Area: kit.AreaLists, Params: param.List{param.String("text"), param.String("sep").Optional()},
		Summary: "The parts of a string between each sep, or between runs of white space.",
		Example: `GF(2)> split("15 7  5")
["15", "7", "5"]`,
		Run: runSplit,
	}, {
		Name: "pad", Area: kit.AreaLists,
		Params:  param.List{param.Any("v"), param.Int("width"), param.Choice("align", "right", "left").Default("right")},
		Summary: "The text of v, filled out with spaces to a width.",
		Example: `GF(2)> "[" + pad(42, 5) + "]"
[   42]`,
		Run: runPad,
	}, {
		Name: "text", Area: kit.AreaGeneral, Params: param.List{param.Of("b", "byte string")},
		Summary: "The string that a byte string spells in UTF-8.",
		Example: `GF(2)> text(bytes("4869"))
Hi`,
		Run: runText,
	}, {
		Name: "sha256", Area: kit.AreaGeneral, Params: param.List{param.Bytes("data")},
		Summary: "The SHA-256 hash of a byte string, or of a string in UTF-8.",
		Example: `GF(2)> hex(sha256("abc"))
ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad`,
		Run: func(c *eval.Call) (eval.Value, error) {
			sum := sha256.Sum256(c.Bytes("data"))
			return sum[:], nil
		},
	}}
}

func runSplit(c *eval.Call) (eval.Value, error) {
	parts := strings.FieldsSeq(c.String("text"))
	if c.Has("sep") {
		parts = strings.SplitSeq(c.String("text"), c.String("sep"))
	}
	list := eval.List{}
	for part := range parts {
		if list = append(list, part); len(list) > limit.Items {
			return nil, eval.CheckItems(len(list))
		}
	}
	return list, nil
}

func runPad(c *eval.Call) (eval.Value, error) {
	text, err := c.Text(c.Value("v"))
	spaces := strings.Repeat(" ", max(c.IntIn("width", 0, limit.Length)-utf8.RuneCountInString(text), 0))
	if c.String("align") == "left" {
		return text + spaces, err
	}
	return spaces + text, err
}

func runText(c *eval.Call) (eval.Value, error) {
	data := eval.As[eval.Bytes](c, "b")
	if !utf8.Valid(data) {
		return nil, report.Errorf("the bytes are not text in UTF-8").Hint("hex(b) shows any bytes")
	}
	return string(data), nil
}
