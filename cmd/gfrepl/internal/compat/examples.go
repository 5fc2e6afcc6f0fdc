package main

import (
	"path/filepath"
	"regexp"
	"strings"
)

const gfrepl = "cmd/gfrepl"

// withoutExplain returns a text that gives the same results, and shows no working.
func withoutExplain(text string) string {
	return regexp.MustCompile(`(?m)(^|[;{])([ \t]*)explain[ \t]+`).ReplaceAllString(text, "$1$2")
}

// checkExamples runs the release's example scripts against their released outputs.
// A script with workings must still run, and its results are compared without them.
func checkExamples(released, today tree, found *findings) error {
	was, is, err := buildBoth(released, today, gfrepl)
	if err != nil {
		return err
	}
	paths, err := released.files(func(path string) bool { return strings.HasPrefix(path, "examples/") && strings.HasSuffix(path, ".gf") })
	if err != nil {
		return err
	}
	for _, path := range paths {
		name := strings.TrimSuffix(path, ".gf")
		script, err := released.read(path)
		if err != nil {
			return err
		}
		printed, err := released.read(name + ".out")
		if err != nil {
			return err
		}
		// Both run it, since a later script may read the files that this one writes.
		want, got := outcome{stdout: printed}, is.run("", "--seed", "1", filepath.Join(released.root, path))
		if plain := withoutExplain(script); plain != script && got.status == 0 {
			want, got = was.run(plain, "--seed", "1"), is.run(plain, "--seed", "1")
		} else {
			was.run(script, "--seed", "1")
		}
		found.compare(name, want.String(), got.success())
		builtIn := is.run("", "examples", strings.TrimPrefix(name, "examples/"))
		found.compare(name+" is built in", outcome{}.String(), builtIn.quiet().success())
	}
	return nil
}

// quiet drops the output.
func (o outcome) quiet() outcome { return outcome{status: o.status, stderr: o.stderr} }
