// Package constructions is the built-ins that build codes from parts, and the further algebraic families.
package constructions

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(compoundBuiltins(), familyBuiltins(), rankBuiltins())
}
