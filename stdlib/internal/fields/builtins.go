// Package fields is the built-ins for finite fields and their elements.
package fields

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		elementBuiltins(),
		fieldBuiltins(),
		rootAndLogBuiltins(),
	)
}
