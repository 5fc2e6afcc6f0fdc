package interp

import (
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
)

// The limits of the interpreter. Those of the mathematics are in package limit.
const (
	// maxCalls bounds how deep function calls nest.
	maxCalls = 10_000
	// maxImports bounds how deep imports nest.
	maxImports = 100
	// maxDepth bounds nested expressions and blocks across all calls. Each takes
	// under 2 KB of stack.
	maxDepth = 6 * maxCalls
	// turnBytes is what a turn of a loop, or a call, may keep in closures and scopes.
	turnBytes = 256
)

func errTooDeep() error {
	return report.Errorf("function calls nest too deep: the limit is %d", maxCalls).
		Hint("check that the recursion stops, or write it as a loop")
}

// countMemory returns the bytes that the variables hold, here and at the last checkpoint.
func (in *Interp) countMemory(most int) int {
	held := in.journal.values()
	for _, v := range in.globals.slots {
		if v != nil && v.value != nil {
			held = append(held, v.value)
		}
	}
	held = in.scope.appendValues(held)
	for _, s := range in.callers {
		held = s.appendValues(held)
	}
	return value.Measure(in, held, most)
}
