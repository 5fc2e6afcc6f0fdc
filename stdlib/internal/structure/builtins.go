// Package structure is the built-ins for equivalence, invariants and bounds of codes.
package structure

import (
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin { return append(invariantBuiltins(), equivalenceBuiltins()...) }

// StoredKinds returns the kinds of value of this topic that are saved.
func StoredKinds() []kit.StoredKind {
	return []kit.StoredKind{{Name: storedGroup, Version: 2, Restore: restoreGroup}}
}
