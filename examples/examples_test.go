package examples

import (
	"flag"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/random"
	"gfrepl/eval"
	"gfrepl/stdlib"
)

var update = flag.Bool("update", false, "write each script's output to its .out file")

// TestScripts runs the scripts in an empty folder, as an installed binary would, and lets none warn.
// Those of one folder run in order, so that one may read the files that another wrote.
func TestScripts(t *testing.T) {
	home, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	for _, example := range All() {
		t.Run(example.Name, func(t *testing.T) {
			var out strings.Builder
			session := stdlib.NewSession(eval.Options{Out: &out, Strict: true, Random: random.Seeded(1)})
			if err := session.Run(t.Context(), example.Name+".gf", example.Text); err != nil {
				t.Fatal(err)
			}
			compare(t, filepath.Join(home, example.Name+".out"), out.String())
		})
	}
}

func compare(t *testing.T, expected, got string) {
	if *update {
		if err := os.WriteFile(expected, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	data, err := os.ReadFile(expected)
	if err != nil {
		t.Fatalf("%v; go test ./examples -update writes it", err)
	}
	const end = "(the end)"
	gotLines := append(strings.Split(got, "\n"), end)
	wantLines := append(strings.Split(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n"), end)
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("line %d of %s\n got %s\nwant %s", i+1, path.Base(expected), gotLines[i], wantLines[i])
		}
	}
}

func TestEveryScriptIsEmbeddedWithATitle(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), ".", func(file string, _ fs.DirEntry, err error) error {
		if suffix := path.Ext(file); suffix == ".gf" || suffix == ".out" {
			name := strings.TrimSuffix(file, suffix)
			if example, _ := Find(name); example.Name != name || example.Title == "" {
				t.Errorf("%s needs an embedded script that starts with a comment", file)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestNumbersInNamesCompareByValue(t *testing.T) {
	if key("Pasalic/7") != key("pasalic/07") || !slices.IsSorted([]string{key("c/2.9"), key("c/2.10"), key("c/10")}) {
		t.Error("numbers in names are compared as text")
	}
}
