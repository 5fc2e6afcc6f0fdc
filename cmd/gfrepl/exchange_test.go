package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The two sides have a folder each, so only the files that are handed over pass between them.
func TestKeyExchangeBetweenProcesses(t *testing.T) {
	script, err := filepath.Abs("../../examples/mceliece/exchange.gf")
	if err != nil {
		t.Fatal(err)
	}
	step := func(dir string, args ...string) string {
		cmd := gfrepl(t, append([]string{script}, args...)...)
		cmd.Dir = dir
		stdout, stderr, status := outcome(t, cmd, "")
		if status != 0 {
			t.Fatalf("%s: status %d: %s", args[0], status, stderr)
		}
		return stdout
	}
	handOver := func(from, to string, names ...string) {
		for _, name := range names {
			if err := os.Rename(filepath.Join(from, name), filepath.Join(to, name)); err != nil {
				t.Fatal(err)
			}
		}
	}
	receiver, sender := t.TempDir(), t.TempDir()
	step(receiver, "keygen")
	handOver(receiver, sender, "exchange.pub")
	sent := step(sender, "send", "half past ten")
	handOver(sender, receiver, "exchange.ct", "exchange.sealed")
	if got := step(receiver, "receive"); !strings.HasPrefix(sent, "secret: ") || got != sent+"message: half past ten\n" {
		t.Errorf("the sender printed %q, and the receiver %q", sent, got)
	}
}
