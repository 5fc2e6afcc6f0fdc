// Package channels is the built-ins for noise, simulation and convolutional codes.
package channels

import (
	"slices"

	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
)

// Builtins returns the built-ins of this topic, with a simulate for all the families.
func Builtins(families []kit.Family) []eval.Builtin {
	return slices.Concat(
		noiseBuiltins(),
		simulateBuiltins(families),
	)
}
