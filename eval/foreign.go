package eval

import (
	_ "embed"
	"slices"
	"strings"
)

// foreignNames has a line for each hint: the names that it answers, a colon, and the hint.
// An attribute is listed as .name, a parameter as name=, and a choice as "name" in lower case.
//
//go:embed foreign.txt
var foreignNames string

// foreignHint returns our spelling for a name from another tool, or "".
func foreignHint(name string) string {
	for line := range strings.Lines(foreignNames) {
		if names, hint, _ := strings.Cut(line, ": "); slices.Contains(strings.Fields(names), name) {
			return strings.TrimSpace(hint)
		}
	}
	return ""
}

// foreignParameterHint returns our spelling for a parameter from another tool, or
// "" if there is none or it names a parameter that b lacks.
func (b *Builtin) foreignParameterHint(name string) string {
	hint := foreignHint(name + "=")
	for word := range strings.FieldsSeq(hint) {
		if ours, _, isParameter := strings.Cut(word, "="); isParameter && b.position(ours) < 0 {
			return ""
		}
	}
	return hint
}

// foreignChoiceHint is foreignParameterHint for a string that is none of the choices.
func foreignChoiceHint(given string, choices []string) string {
	hint := foreignHint(`"` + strings.ToLower(given) + `"`)
	if slices.ContainsFunc(choices, func(choice string) bool { return strings.Contains(hint, `"`+choice+`"`) }) {
		return hint
	}
	return ""
}
