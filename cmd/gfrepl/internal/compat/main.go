// Compat checks that programs and data made for each release in releases.txt still
// work. Run it in the root of a clone:
//
//	go run ./cmd/gfrepl/internal/compat [api] [examples] [commands] [stored] [sessions]
//
// With no names it makes every check. It builds each release from its commit, and
// runs the same inputs through that and through the working tree.
//
// What must not change is the exported Go API, every result, each exit status, and
// what stored data opens as. Workings, help, warnings and the wording of errors may
// change, and an input that a release refused may be accepted. Any other difference
// needs an entry in accepted.txt.
package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
)

var (
	//go:embed releases.txt
	releasesText string
	//go:embed accepted.txt
	acceptedText string
)

// A check compares one side of the working tree with a release.
type check struct {
	name string
	run  func(released, today tree, found *findings) error
}

func checks() []check {
	return []check{{"api", checkAPI}, {"examples", checkExamples}, {"commands", checkCommands}, {"stored", checkStored}, {"sessions", checkSessions}}
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "compat:", err)
		os.Exit(1)
	}
}

func run(names []string) error {
	chosen := slices.DeleteFunc(checks(), func(c check) bool { return len(names) > 0 && !slices.Contains(names, c.name) })
	if len(chosen) < len(names) {
		return errors.New("the checks are api, examples, commands, stored and sessions")
	}
	found, err := newFindings(acceptedText, os.Stdout)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "gfrepl-compat-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	today, err := workingTree(scratch)
	if err != nil {
		return err
	}
	for _, commit := range entries(releasesText) {
		released, err := checkOut(today.root, commit, scratch)
		if err != nil {
			return err
		}
		for _, c := range chosen {
			compared, broken := found.compared, found.broken
			if err := c.run(released, today, found); err != nil {
				return fmt.Errorf("%s of %.7s: %w", c.name, commit, err)
			} else if found.compared == compared {
				return fmt.Errorf("%s of %.7s: found nothing to compare", c.name, commit)
			}
			fmt.Printf("%.7s %s: %d compared, %d broken\n", commit, c.name, found.compared-compared, found.broken-broken)
		}
	}
	return found.verdict(len(names) == 0)
}

// entries returns the lines of a list that are neither blank nor comments.
func entries(text string) []string {
	return slices.DeleteFunc(lines(text), func(line string) bool { return strings.TrimSpace(line) == "" || line[0] == '#' })
}

func lines(text string) []string { return strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n") }

// findings counts what was compared, and reports each difference that is not accepted.
type findings struct {
	out              io.Writer
	compared, broken int
	accepted         map[string]bool // true once the difference has been seen
}

func newFindings(accepted string, out io.Writer) (*findings, error) {
	found := &findings{out: out, accepted: map[string]bool{}}
	for entry := range slices.Chunk(entries(accepted), 2) {
		if len(entry) < 2 || !strings.HasPrefix(entry[1], " ") {
			return nil, fmt.Errorf("accepted.txt gives no reason for %s", entry[0])
		}
		found.accepted[entry[0]] = false
	}
	return found, nil
}

// compare reports the first line in which today's text differs from the released one.
func (f *findings) compare(name, released, today string) {
	f.compared++
	if released == today {
		return
	}
	if _, accepted := f.accepted[name]; accepted {
		f.accepted[name] = true
		return
	}
	f.broken++
	was, is := append(strings.Split(released, "\n"), "(the end)"), append(strings.Split(today, "\n"), "(the end)")
	at := 0
	for at < min(len(was), len(is))-1 && was[at] == is[at] {
		at++
	}
	fmt.Fprintf(f.out, "BROKEN %s\n  released: %.300s\n  today:    %.300s\n", name, was[at], is[at])
}

// verdict is an error if anything broke or, after every check, if an accepted difference never came up.
func (f *findings) verdict(complete bool) error {
	if f.broken > 0 {
		return fmt.Errorf("%d broken. Restore the released behaviour or, if that was wrong, say why in %s/accepted.txt", f.broken, home)
	}
	for _, name := range slices.Sorted(maps.Keys(f.accepted)) {
		if complete && !f.accepted[name] {
			return fmt.Errorf("this no longer differs, so take it out of accepted.txt: %s", name)
		}
	}
	return nil
}
