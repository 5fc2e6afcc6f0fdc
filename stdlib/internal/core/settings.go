package core

import (
	"cmp"
	"maps"
	"slices"

	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

func settingsBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "set", Area: kit.AreaGeneral, Params: append(kit.StyleParams(), param.Bool("reset").Named(), param.Bool("strict").Named(), param.Bool("warnings").Named()),
		Summary: "Changes how values print from now on, and what a warning does. It changes no value.",
		Help: `terms orders a polynomial. signed writes the upper half of GF(p) as negatives. notation is for the
elements of every extension field that can be so written, and "auto" leaves it to each field. var renames
the indeterminate. group puts a space after so many digits of a word, and quotes=false leaves its quotes
out. digits rounds decimals to so many significant digits, and 0 does not. steps is the most rows of a
table in a working, or "all". reset=true first restores the defaults, and set() lists the settings.

strict=true makes every warning an error, and otherwise warnings=false silences them. reset leaves these two alone.`,
		Example: `GF(2)> set(terms="ascending", signed=true)
GF(2)> factor(x^4 - 1) over GF(3)
(1 + x)(-1 + x)(1 + x^2)`,
		Run: runSet,
	}}
}

func runSet(c *eval.Call) (eval.Value, error) {
	r, style := kit.RestylingArgs(c), c.Style()
	caution := c.Caution()
	caution.Strict = kit.BoolArg(c, "strict", caution.Strict)
	caution.Silent = !kit.BoolArg(c, "warnings", !caution.Silent)
	c.SetCaution(caution)
	if !slices.ContainsFunc([]string{"reset", "strict", "warnings"}, c.Has) && !slices.Contains(slices.Collect(maps.Values(r.Given)), true) {
		return settings(style, caution), nil
	}
	if kit.BoolArg(c, "reset", false) {
		style = display.Style{}
	}
	c.SetStyle(r.Apply(style))
	return nil, nil
}

func settings(s display.Style, caution eval.Caution) *eval.Record {
	terms := "descending"
	if s.Ascending {
		terms = "ascending"
	}
	var steps eval.Value = cmp.Or(s.Steps, display.DefaultSteps)
	if s.Steps == display.AllSteps {
		steps = "all"
	}
	r := (&eval.Record{Name: "settings"}).Add("terms", terms).Add("signed", s.Signed).
		Add("notation", cmp.Or(string(s.Notation), "auto")).Add("var", s.Var).Add("group", s.Group).
		Add("quotes", !s.Bare).Add("digits", s.Digits).Add("steps", steps)
	r.Members = append(r.Members,
		eval.Member{Name: "strict", Value: caution.Strict, Hidden: !caution.Strict},
		eval.Member{Name: "warnings", Value: !caution.Silent, Hidden: !caution.Silent})
	return r
}
