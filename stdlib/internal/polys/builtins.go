// Package polys is the built-ins for polynomials.
package polys

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		congruenceBuiltins(),
		euclidBuiltins(),
		factoringBuiltins(),
		irreducibleBuiltins(),
		polynomialBuiltins(),
	)
}
