package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// moduleOf writes a module with the given files, of which each starts with its package clause.
func moduleOf(t *testing.T, files map[string]string) tree {
	root := t.TempDir()
	files["go.mod"] = "module m\n\ngo 1.26\n"
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return tree{root: root}
}

func TestAPIChanges(t *testing.T) {
	const (
		user  = `package user; import "m/code"; func Use(code.Result) {}`
		moved = `package code; import "m/code/internal/block"; type Result = block.Outcome; func Decode() (r Result) { return }`
	)
	released := moduleOf(t, map[string]string{
		"user/user.go":       user,
		"code/code.go":       `package code; type Result struct{ OK bool }; func (Result) Len() int { return 0 }; func Decode() (r Result) { return }`,
		"code/internal/a.go": `package internal; func Gone() {}`,
	})
	for want, files := range map[string]map[string]string{
		"": {
			"code/code.go":                 moved,
			"code/internal/block/block.go": `package block; type Outcome struct{ OK, More bool }; func (Outcome) Len() int { return 0 }`,
		},
		"Result.Len: removed": {
			"code/code.go":                 moved,
			"code/internal/block/block.go": `package block; type Outcome struct{ OK bool }`,
		},
		"Decode: removed": {"code/code.go": `package code; type Result struct{ OK bool }; func (Result) Len() int { return 0 }`},
	} {
		files["user/user.go"] = user
		var out strings.Builder
		found := &findings{out: &out}
		if err := checkAPI(released, moduleOf(t, files), found); err != nil {
			t.Fatal(err)
		}
		if found.broken != min(len(want), 1) || !strings.Contains(out.String(), want) {
			t.Errorf("wanted %q, and got\n%s", want, &out)
		}
	}
}

func TestOnlyAcceptedDifferencesPass(t *testing.T) {
	var out strings.Builder
	found, err := newFindings("# comment\nroot\n    it was rounded\n", &out)
	if err != nil {
		t.Fatal(err)
	}
	found.compare("root", "same", "same")
	if found.verdict(false) != nil || !strings.Contains(fmt.Sprint(found.verdict(true)), "no longer differs") {
		t.Errorf("an entry that is not needed gave %v", found.verdict(true))
	}
	if found.compare("root", "49", "48"); found.verdict(true) != nil {
		t.Errorf("an accepted difference gave %v", found.verdict(true))
	}
	if found.compare("sum", "1\n2", "1\n3"); found.verdict(true) == nil || out.String() != "BROKEN sum\n  released: 2\n  today:    3\n" {
		t.Errorf("a changed result gave %v, and printed %q", found.verdict(true), &out)
	}
	if _, err := newFindings("root\nsum\n", &out); err == nil {
		t.Error("an entry with no reason was taken")
	}
}

func TestTranscriptsAreSplitIntoInputs(t *testing.T) {
	var got []string
	for _, s := range splitSessions("a.txt", "GF(2)> use GF(4)\nGF(4)> explain f(1,\n... 2)\n3\nGF(2)> g(\nerror: open\n---\nZ(4)> x; explain y\n") {
		got = append(got, strings.Join(s.inputs, "|"))
	}
	if got = slices.DeleteFunc(got, func(s string) bool { return s == "" }); !slices.Equal(got, []string{"use GF(4)|f(1,\n2)", "g(", "x; y"}) {
		t.Errorf("got %q", got)
	}
}

func TestAShallowCloneIsToldWhatToDo(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("it needs git")
	}
	origin, clone := t.TempDir(), t.TempDir()
	commit := []string{"-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", "commit", "--allow-empty", "-m", "commit"}
	for _, args := range [][]string{{"init"}, commit, commit, {"clone", "--depth=1", "--no-local", ".", clone}} {
		if _, err := output(origin, "git", args...); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := checkOut(clone, entries(releasesText)[0], t.TempDir()); !strings.Contains(fmt.Sprint(err), "git fetch --unshallow") {
		t.Errorf("got %v", err)
	}
}
