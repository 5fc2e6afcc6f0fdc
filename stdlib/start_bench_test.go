package stdlib

import (
	"testing"

	"gfrepl/eval"
)

// BenchmarkNewSession times the part of start-up that declares the built-ins.
func BenchmarkNewSession(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		NewSession(eval.Options{})
	}
}
