// Package channels is the built-ins for noise, information, simulation, and convolutional and turbo codes.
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
		informationBuiltins(),
		simulateBuiltins(families),
	)
}
