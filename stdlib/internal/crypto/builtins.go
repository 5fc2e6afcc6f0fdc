// Package crypto is the built-ins for code-based cryptography and the attacks on it.
package crypto

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		attackBuiltins(),
		kemBuiltins(),
		mcelieceBuiltins(),
	)
}
