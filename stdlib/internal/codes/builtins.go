// Package codes is the built-ins that make, analyse, encode and decode block codes.
package codes

import (
	"slices"

	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
)

// Builtins returns the built-ins of this topic, with an encode and a decode for all the families.
func Builtins(families []kit.Family) []eval.Builtin {
	return slices.Concat(
		analysisBuiltins(),
		codingBuiltins(families),
		codeDesignBuiltins(),
		derivedCodeBuiltins(),
		enumeratorBuiltins(),
		codeFamilyBuiltins(),
		constacyclicBuiltins(),
		codePropertyBuiltins(),
		syndromeTableBuiltins(),
	)
}
