package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"testing"
	"testing/fstest"
)

func sampleFiles(t *testing.T) []file {
	manual, err := readManual(fstest.MapFS{
		"README.md": {Data: []byte("start")}, "docs/a.md": {Data: []byte("page")}, "docs/docs_test.go": {}, "go.mod": {},
	})
	if err != nil || len(manual) != 2 {
		t.Fatalf("the manual is %v, %v", manual, err)
	}
	return append([]file{{name: "gfrepl", data: []byte("program"), executable: true}}, manual...)
}

func TestTarKeepsTheProgramExecutable(t *testing.T) {
	data, err := packTar("top", sampleFiles(t))
	if err != nil {
		t.Fatal(err)
	}
	plain, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	archive := tar.NewReader(plain)
	for _, want := range []struct {
		name, text string
		mode       int64
	}{{"top/gfrepl", "program", 0o755}, {"top/README.md", "start", 0o644}, {"top/docs/a.md", "page", 0o644}} {
		header, err := archive.Next()
		if err != nil {
			t.Fatal(err)
		}
		if text, _ := io.ReadAll(archive); header.Name != want.name || header.Mode != want.mode || string(text) != want.text {
			t.Errorf("got %s %o %q, want %v", header.Name, header.Mode, text, want)
		}
	}
}

func TestZipUnpacks(t *testing.T) {
	data, err := packZip("top", sampleFiles(t))
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	if text, err := fs.ReadFile(archive, "top/docs/a.md"); string(text) != "page" {
		t.Errorf("got %q, %v", text, err)
	}
}
