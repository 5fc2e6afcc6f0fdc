// Package constructions is the built-ins that build codes from parts, and the further algebraic families.
package constructions

import (
	"slices"

	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(compoundBuiltins(), familyBuiltins(), rankBuiltins())
}

// StoredKinds returns the kinds of value of this topic that are saved.
func StoredKinds() []kit.StoredKind { return nil }

// Families returns the kinds of code that this topic adds.
func Families() []kit.Family { return nil }
