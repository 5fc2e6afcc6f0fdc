// Package storage is the built-ins that read and write files.
package storage

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins(kinds Kinds) []eval.Builtin {
	return slices.Concat(
		readWriteBuiltins(),
		saveBuiltins(kinds),
	)
}
