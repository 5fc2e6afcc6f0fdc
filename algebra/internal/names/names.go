// Package names matches the names of published standards as people type them.
package names

import (
	"slices"
	"strings"
	"unicode"

	"github.com/agext/levenshtein"
)

// longestCompared bounds the work that a huge mistyped name can cause.
const longestCompared = 64

// Key reduces a name to its letters and digits, in lower case.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Nearest returns the first of the known names, which must not be empty, that is fewest edits from name.
func Nearest(name string, known []string) string {
	key := Key(name)
	key = key[:min(len(key), longestCompared)]
	return slices.MinFunc(known, func(a, b string) int {
		return levenshtein.Distance(key, Key(a), nil) - levenshtein.Distance(key, Key(b), nil)
	})
}
