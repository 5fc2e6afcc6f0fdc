package terminal

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestHistoryFormat(t *testing.T) {
	want := []string{"factor(x^15 - 1)", "fn twice(n) {\n\treturn 2n\n}", `print("α")`}
	if h, err := loadHistory("testdata/history-1"); err != nil || !slices.Equal(h.entries, want) {
		t.Fatalf("version 1 reads as %q, %v", h.entries, err)
	}
	path := filepath.Join(t.TempDir(), "new", "history")
	h, _ := loadHistory(path)
	for _, entry := range append(want, want[2], strings.Repeat("1", longestHistory+1)) {
		if err := h.add(entry); err != nil {
			t.Fatal(err)
		}
	}
	if got := contents(t, path); got != contents(t, "testdata/history-1") {
		t.Errorf("wrote %q", got)
	}
	checkPrivate(t, path)
}

func TestHistoryIsTrimmedAndStaysPrivate(t *testing.T) {
	text := historyHeader
	for i := range 3 * historyLength {
		text += encodeEntries(fmt.Sprint(i))
	}
	path := historyFile(t, text+`"cut sho`)
	h, err := loadHistory(path)
	if err != nil || len(h.entries) != historyLength || h.entries[historyLength-1] != "2999" {
		t.Fatalf("%d entries, %v", len(h.entries), err)
	}
	if lines := strings.Count(contents(t, path), "\n"); lines != historyLength+1 {
		t.Errorf("the file has %d lines", lines)
	}
	checkPrivate(t, path)
}

func TestLaterHistoryIsLeftAlone(t *testing.T) {
	const later = "gfrepl history 2\n{}\n"
	path := historyFile(t, later)
	h, err := loadHistory(path)
	if err == nil || h.add("x") != nil || contents(t, path) != later {
		t.Errorf("error %v, and the file is now %q", err, contents(t, path))
	}
}

func checkPrivate(t *testing.T, path string) {
	t.Helper()
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("the history is not private: %v, %v", info, err)
	}
}

func historyFile(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}
