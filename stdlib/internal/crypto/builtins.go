// Package crypto is the built-ins for code-based cryptography and the attacks on it.
package crypto

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic, for one session.
func Builtins() []eval.Builtin {
	keys := new(seededKeys)
	return slices.Concat(
		attackBuiltins(),
		blackboardBuiltins(keys),
		kemBuiltins(keys),
		mcelieceBuiltins(keys),
	)
}
