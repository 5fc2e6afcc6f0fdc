package eval

import (
	_ "embed"
	"slices"
	"strings"
)

// foreignNames has a line for each hint: the names that it answers, a colon, and the hint.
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
