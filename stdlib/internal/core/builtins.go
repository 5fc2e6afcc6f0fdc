// Package core is the built-ins of the language itself: printing, settings, lists, strings, sets and random choices.
package core

import (
	"slices"

	"gfrepl/eval"
)

// Builtins returns the built-ins of this topic.
func Builtins() []eval.Builtin {
	return slices.Concat(
		combinationBuiltins(),
		generalBuiltins(),
		listBuiltins(),
		randomBuiltins(),
		reduceBuiltins(),
		setBuiltins(),
		settingsBuiltins(),
		stringBuiltins(),
	)
}
