package hint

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

// Foreign returns our spelling for a name from another tool, or "".
func Foreign(name string) string {
	for line := range strings.Lines(foreignNames) {
		if names, hint, _ := strings.Cut(line, ": "); slices.Contains(strings.Fields(names), name) {
			return strings.TrimSpace(hint)
		}
	}
	return ""
}

// ForeignParameter returns our spelling for a parameter from another tool, or ""
// if there is none or it needs a parameter that is not one of ours.
func ForeignParameter(name string, ours []string) string {
	hint := Foreign(name + "=")
	for word := range strings.FieldsSeq(hint) {
		if needed, _, isParameter := strings.Cut(word, "="); isParameter && !slices.Contains(ours, needed) {
			return ""
		}
	}
	return hint
}

// ForeignChoice is ForeignParameter for a string that is none of the choices.
func ForeignChoice(given string, choices []string) string {
	hint := Foreign(`"` + strings.ToLower(given) + `"`)
	if slices.ContainsFunc(choices, func(choice string) bool { return strings.Contains(hint, `"`+choice+`"`) }) {
		return hint
	}
	return ""
}
