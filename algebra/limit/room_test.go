package limit

import (
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"testing"
)

func TestRoomIsMeasuredOnlyAgainstALimit(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(math.MaxInt64))
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	check := func(megabytes int) error { return CheckRoom(megabytes<<20, func() string { return "it" }) }

	held := make([]byte, 600<<20) // never touched, so it takes only address space
	if err := check(2000); err != nil {
		t.Errorf("with no limit: %v", err)
	}
	debug.SetMemoryLimit(800 << 20)
	if err := check(150); err != nil {
		t.Errorf("600 + 150 MB under 800: %v", err)
	}
	if err := check(250); fmt.Sprint(err) != "it would take 250 MB, which is more memory than is left under the limit" {
		t.Errorf("600 + 250 MB under 800: got %v", err)
	}
	debug.SetMemoryLimit(500 << 20)
	if err := check(20); err != nil {
		t.Errorf("a small request in a process that is over its limit: %v", err)
	}
	debug.SetMemoryLimit(800 << 20)
	runtime.KeepAlive(held)
	if err := check(250); err != nil {
		t.Errorf("garbage was counted: %v", err)
	}
}
