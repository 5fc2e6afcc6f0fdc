// Package channels is the built-ins for noise, simulation and convolutional codes.
package channels

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		convolutionalBuiltins(),
		noiseBuiltins(),
		simulateBuiltins(),
	)
}
