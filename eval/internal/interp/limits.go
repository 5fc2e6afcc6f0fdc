package interp

import (
	"cmp"
	"runtime"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
)

// The limits of the interpreter. Those of the mathematics are in package limit.
const (
	// maxCalls bounds how deep function calls nest.
	maxCalls = 10_000
	// maxImports bounds how deep imports nest.
	maxImports = 100
	// maxDepth bounds nested expressions and blocks across all calls. Each that is
	// counted takes, with those that are not, under 3 KB of stack.
	maxDepth = 6 * maxCalls
	// turnBytes is what a turn of a loop, or a call, may keep in closures and scopes.
	turnBytes = 256
)

// stepsBetweenPolls is how many turns and calls pass between two looks at the context. Any step that can take
// long looks for itself. In WebAssembly each poll also bounds the engine's stack, so there none is skipped.
func stepsBetweenPolls() int {
	if runtime.GOARCH == "wasm" {
		return 1
	}
	return 128
}

// poll ends a run that has been interrupted, or whose turns and calls have filled memory.
func (in *Interp) poll() error {
	in.stepsLeft = stepsBetweenPolls()
	return cmp.Or(in.Ctx.Err(), in.Memory.Reserve(turnBytes*stepsBetweenPolls()))
}

// shed lets go of the values that are kept only to save time.
func (in *Interp) shed() {
	in.Forfeit()
	clear(in.scopes[in.open:]) // whose parents may be a function's
	in.scopes = in.scopes[:in.open]
	in.DropBuffers()
	in.lastCalled, in.operands, in.elementBoxes = called{}, quickValues{}, value.ElementBoxes{}
}

func errTooDeep() error {
	return report.Errorf("function calls nest too deep: the limit is %d", maxCalls).
		Hint("check that the recursion stops, or write it as a loop")
}

// countMemory returns the bytes that the variables hold, here and at the last checkpoint.
func (in *Interp) countMemory(most int) int {
	held := in.journal.values()
	for _, v := range in.globals.slots {
		if v != nil {
			held = v.appendValue(held)
		}
	}
	for _, s := range in.scopes[:in.open] {
		held = s.appendValues(held)
	}
	return value.Measure(in, held, most)
}
