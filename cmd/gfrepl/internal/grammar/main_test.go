package main

import (
	"archive/zip"
	"encoding/json"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gfrepl/eval"
	"gfrepl/lang"
	"gfrepl/stdlib"
)

func TestPackedGrammarHasEveryName(t *testing.T) {
	folder := t.TempDir()
	if err := build(folder); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.OpenReader(filepath.Join(folder, packedFile))
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	read := func(name string, into any) {
		data, err := fs.ReadFile(archive, path.Join("extension", name))
		if err == nil {
			err = json.Unmarshal(data, into)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	var contents struct {
		Contributes struct{ Grammars []struct{ Path string } }
	}
	var grammar struct{ Patterns []rule }
	read("package.json", &contents)
	read(contents.Contributes.Grammars[0].Path, &grammar)
	words := map[string][]string{}
	for _, r := range grammar.Patterns {
		list, _, _ := strings.Cut(strings.TrimPrefix(r.Match, "(?:"), ")")
		words[r.Name] = strings.Split(list, "|")
	}
	if got := words["keyword.control.gfrepl"]; !slices.Equal(got, lang.Keywords()) {
		t.Errorf("the keywords are %v", got)
	}
	session, functions := stdlib.NewSession(eval.Options{}), words["support.function.gfrepl"]
	for _, name := range session.Names() {
		if len(session.Parameters(name)) > 0 && !slices.Contains(functions, name) {
			t.Errorf("%s is missing", name)
		}
	}
	for _, name := range functions {
		if !slices.Contains(session.Names(), name) {
			t.Errorf("%s is no built-in", name)
		}
	}
}
