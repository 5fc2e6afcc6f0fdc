// Package output is the built-ins that make tables, plots and LaTeX.
package output

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		plotBuiltins(),
		outputBuiltins(),
		tableBuiltins(),
	)
}
