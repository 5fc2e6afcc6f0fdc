// Package iterative is the built-ins for soft words, and for LDPC and polar codes.
package iterative

import (
	"slices"

	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin { return slices.Concat(ldpcBuiltins(), polarBuiltins(), softBuiltins()) }

// StoredKinds returns the kinds of value of this topic that are saved.
func StoredKinds() []kit.StoredKind {
	return []kit.StoredKind{
		{Name: storedCode, Version: 2, Restore: restoreCode},
		{Name: storedSoftWord, Version: 2, Restore: restoreSoftWord},
	}
}
