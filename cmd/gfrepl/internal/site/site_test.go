package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gfrepl/examples"
	"gfrepl/lang"
)

func TestCellsEndAtBlankLinesBetweenStatements(t *testing.T) {
	got, err := paragraphs("", "# Title\n\nfn f(n) {\n  n = 1\n\n  n\n} # done\n\n# Next\nv = [1,\n\n2]\n\nv\n")
	want := []string{"# Title\n\nfn f(n) {\n  n = 1\n\n  n\n} # done", "# Next\nv = [1,\n\n2]", "v"}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestEveryExampleIsCutIntoCellsThatParse(t *testing.T) {
	for _, example := range examples.All() {
		cells, err := paragraphs(example.Name, example.Text)
		if err != nil || !slices.Equal(strings.Fields(strings.Join(cells, "\n")), strings.Fields(example.Text)) {
			t.Errorf("%s lost text: %v", example.Name, err)
		}
		for _, cell := range cells {
			if _, err := lang.Parse(example.Name, cell); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestDeclarationsAreThoseOfTheBuiltins(t *testing.T) {
	data, err := declarations()
	var got struct {
		Keywords []string
		Builtins map[string]struct{ Signature, Summary string }
	}
	if err != nil || json.Unmarshal(data, &got) != nil || got.Builtins["ceil"].Signature != "ceil(v)" || !slices.Contains(got.Keywords, "explain") {
		t.Fatalf("got %.200s, %v", data, err)
	}
	for name, builtin := range got.Builtins {
		if builtin.Summary == "" {
			t.Errorf("%s has no summary", name)
		}
	}
}

func TestWritingReplacesOnlyAnEarlierBuild(t *testing.T) {
	out := t.TempDir()
	const old, fresh, other = "gfrepl-0123456789ab/page.js", "gfrepl-ba9876543210/page.js", "gfrepl-notes/page.js"
	for _, site := range []tree{{"index.html": []byte(ownMark + old), old: nil, other: nil}, {"index.html": []byte(ownMark + fresh), fresh: nil}} {
		if checkReplaceable(out) != nil || write(out, site) != nil {
			t.Fatal("the site was not written")
		}
	}
	for path, want := range map[string]bool{old: false, fresh: true, other: true} {
		if _, err := os.Stat(filepath.Join(out, path)); (err == nil) != want {
			t.Errorf("%s: %v", path, err)
		}
	}
	if os.WriteFile(filepath.Join(out, "index.html"), []byte("my course"), 0o644) != nil || checkReplaceable(out) == nil {
		t.Error("another page would be replaced")
	}
}
