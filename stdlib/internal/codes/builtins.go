// Package codes is the built-ins that make, analyse, encode and decode block codes.
package codes

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		analysisBuiltins(),
		codingBuiltins(),
		codeDesignBuiltins(),
		derivedCodeBuiltins(),
		enumeratorBuiltins(),
		codeFamilyBuiltins(),
		codePropertyBuiltins(),
		syndromeTableBuiltins(),
	)
}
