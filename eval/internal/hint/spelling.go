// Package hint finds what a user probably meant by a name that is not ours: a slip
// of the keys, or the word of another tool.
package hint

import (
	"strings"

	"github.com/agext/levenshtein"
)

// Nearest returns the candidate that name is most likely a slip for, or "".
func Nearest(name string, candidates []string) string {
	const longest, lettersPerSlip = 40, 3
	if len(name) > longest {
		return ""
	}
	plain := func(s string) string { return strings.ToLower(strings.ReplaceAll(s, "_", "")) }
	best, least := "", min(len(name)/lettersPerSlip, 3)+1
	for _, candidate := range candidates {
		if candidate == name || len(candidate) > longest {
			continue
		}
		a, b := plain(name), plain(candidate)
		distance := levenshtein.Distance(a, b, nil)
		if distance == 2 && isSwap(a, b) {
			distance = 1
		}
		if distance < least {
			best, least = candidate, distance
		}
	}
	return best
}

// isSwap reports whether b is a with two neighbouring letters exchanged.
func isSwap(a, b string) bool {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}
