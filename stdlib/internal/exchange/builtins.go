// Package exchange is the built-ins that read and write the text of other tools.
package exchange

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		bytesBuiltins(),
		matrixTextBuiltins(),
		exportBuiltins(),
	)
}
