// Package numbers is the built-ins for numbers and integers.
package numbers

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		bitBuiltins(),
		floorBuiltins(),
		integerBuiltins(),
		primeBuiltins(),
		realBuiltins(),
		numberBuiltins(),
	)
}
