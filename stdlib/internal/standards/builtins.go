// Package standards is the built-ins for the codes, CRCs and shift registers of real standards.
package standards

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		crcBuiltins(),
		lfsrBuiltins(),
		standardBuiltins(),
	)
}
