package main

import (
	"context"
	"maps"
	"slices"
	"strings"

	"gfrepl/eval"
	"gfrepl/lang"
	"gfrepl/stdlib"
)

const (
	language = "gfrepl"
	scope    = "source." + language
)

// A rule is one of a TextMate grammar, whose expressions are Oniguruma's.
type rule struct {
	Name     string          `json:"name,omitempty"`
	Match    string          `json:"match,omitempty"`
	Begin    string          `json:"begin,omitempty"`
	End      string          `json:"end,omitempty"`
	Captures map[string]rule `json:"captures,omitempty"`
	Patterns []rule          `json:"patterns,omitempty"`
}

// builtinNames returns the names that the built-ins declare, sorted.
func builtinNames() ([]string, error) {
	const asker = "declarations"
	var names []string
	session := stdlib.NewSession(eval.Options{Builtins: []eval.Builtin{{
		Name: asker,
		Run: func(c *eval.Call) (eval.Value, error) {
			names = slices.Sorted(maps.Keys(c.Builtins()))
			return nil, nil
		},
	}}})
	err := session.Run(context.Background(), asker, asker+"()")
	return slices.DeleteFunc(names, func(name string) bool { return name == asker }), err
}

// rules returns the grammar. Of two rules that match at one place, the earlier is used.
func rules(builtins []string) []rule {
	const (
		name    = `[\p{L}_][\p{L}\p{Nd}_]*(?:'(?![0-9?]))*` // g' is a name, and g'101' a product
		wordEnd = `(?![\p{L}\p{Nd}_])`
	)
	kind := func(name string) string { return name + "." + language }
	oneOf := func(words ...string) string { return "(?:" + strings.Join(words, "|") + ")" + wordEnd }
	return []rule{
		{Name: kind("comment.line.number-sign"), Match: `#.*`},
		{Name: kind("string.quoted.double"), Begin: `"`, End: `"|$`, Patterns: []rule{
			{Name: kind("constant.character.escape"), Match: `\\(?:[ntr"\\]|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4})`},
		}},
		{Name: kind("string.quoted.double"), Match: `“[^”]*”`},
		{Name: kind("constant.numeric.word"), Match: `'[^'#"]*'`},
		{Name: kind("constant.numeric"), Match: `0[xX][0-9a-fA-F][0-9a-fA-F_]*|0[bB][01][01_]*|0[oO][0-7][0-7_]*|[0-9][0-9_]*(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?`},
		{Name: kind("keyword.operator.range"), Match: `\.\.`},
		{Match: `\.(` + name + `)`, Captures: map[string]rule{"1": {Name: kind("variable.other.property")}}},
		{Match: `(fn)[ \t]+(` + name + `)`, Captures: map[string]rule{
			"1": {Name: kind("keyword.control")}, "2": {Name: kind("entity.name.function")},
		}},
		{Name: kind("constant.language"), Match: oneOf("true", "false")},
		{Name: kind("keyword.control"), Match: oneOf(lang.Keywords()...)},
		// Only in a call, since a script is free to name a variable code or weight.
		{Name: kind("support.function"), Match: oneOf(builtins...) + `(?=\()`},
		// A name is taken whole, so that the rules above match only at its start.
		{Name: kind("variable.other"), Match: name},
		{Name: kind("keyword.operator"), Match: `[-+*/^%=<>!|]+`},
	}
}
