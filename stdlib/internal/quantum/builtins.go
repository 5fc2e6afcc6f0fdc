// Package quantum is the built-ins for stabiliser codes.
package quantum

import (
	"gfrepl/eval"
	"gfrepl/stdlib/internal/kit"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin { return nil }

// StoredKinds returns the kinds of value of this topic that are saved.
func StoredKinds() []kit.StoredKind { return nil }

// Families returns the kinds of code that this topic adds.
func Families() []kit.Family { return nil }
