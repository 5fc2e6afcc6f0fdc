// Package linalg is the built-ins for words and matrices.
package linalg

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		decompositionBuiltins(),
		eliminationBuiltins(),
		expandBuiltins(),
		matrixBuiltins(),
		wordBuiltins(),
	)
}
