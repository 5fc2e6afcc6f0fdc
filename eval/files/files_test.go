package files

import (
	"errors"
	"io"
	"io/fs"
	"runtime"
	"testing"
)

func contents(t *testing.T, from FS, path string) string {
	t.Helper()
	file, err := from.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	data, err := io.ReadAll(file)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// write checks what a write returns, and what the file then holds.
func write(t *testing.T, to FS, path, text string, options WriteOptions, wantErr error, want string) {
	t.Helper()
	data := []byte(text)
	err := to.Write(path, data, options)
	clear(data)
	if got := contents(t, to, path); !errors.Is(err, wantErr) || got != want {
		t.Errorf("writing %q to %s with %+v gave %v and left %q, want %v and %q", text, path, options, err, got, wantErr, want)
	}
}

func checkPermissions(t *testing.T, in FS, path string, want fs.FileMode) {
	t.Helper()
	info, err := in.Stat(path)
	if err != nil {
		t.Fatal(err)
	}
	if info.Mode() != want && runtime.GOOS != "windows" {
		t.Errorf("%s has the mode %v, want %v", path, info.Mode(), want)
	}
}

func TestContract(t *testing.T) {
	for name, test := range map[string]func(*testing.T, FS){
		"modes": testModes, "secrets": testSecrets, "names": testNames, "what is no file": testWhatIsNoFile,
	} {
		t.Run("system/"+name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			test(t, System())
		})
		t.Run("memory/"+name, func(t *testing.T) { test(t, Memory()) })
	}
}

func testModes(t *testing.T, files FS) {
	for path, mode := range map[string]Mode{"a": Replace, "b": Append, "c": Create} {
		write(t, files, path, "first", WriteOptions{Mode: mode}, nil, "first")
		write(t, files, path, "second", WriteOptions{Mode: Create}, fs.ErrExist, "first")
		write(t, files, path, ", third", WriteOptions{Mode: Append}, nil, "first, third")
		write(t, files, path, "last", WriteOptions{Flush: true}, nil, "last")
		write(t, files, path, "", WriteOptions{}, nil, "")
	}
	if entries, err := files.ReadDir("."); err != nil || len(entries) != 3 || entries[0].Name() != "a" {
		t.Errorf("the folder holds %v, %v", entries, err)
	}
}

func testSecrets(t *testing.T, files FS) {
	for path, mode := range map[string]Mode{"a": Replace, "b": Append, "c": Create} {
		write(t, files, path, "key", WriteOptions{Mode: mode, Secret: true}, nil, "key")
		checkPermissions(t, files, path, 0o600)
		write(t, files, path, "plain", WriteOptions{}, nil, "plain")
		checkPermissions(t, files, path, 0o600)
	}
	for path, mode := range map[string]Mode{"d": Replace, "e": Append} {
		write(t, files, path, "", WriteOptions{}, nil, "")
		write(t, files, path, "key", WriteOptions{Mode: mode, Secret: true}, nil, "key")
		checkPermissions(t, files, path, 0o600)
	}
}

func testNames(t *testing.T, files FS) {
	write(t, files, "a", "one", WriteOptions{}, nil, "one")
	write(t, files, "./a", "two", WriteOptions{Mode: Append}, nil, "onetwo")
	if info, err := files.Stat("a"); err != nil || info.Size() != 6 || !info.Mode().IsRegular() {
		t.Errorf("a is %v, %v", info, err)
	}
	if files.Identity("a") != files.Identity("./a") || files.Identity("a") == files.Identity("b") {
		t.Errorf("a, ./a and b are %s, %s and %s", files.Identity("a"), files.Identity("./a"), files.Identity("b"))
	}
}

func testWhatIsNoFile(t *testing.T, files FS) {
	_, openErr := files.Open("missing")
	_, statErr := files.Stat("missing")
	_, listErr := files.ReadDir("missing")
	for _, err := range []error{openErr, statErr, listErr} {
		if !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("a missing file gave %v", err)
		}
	}
	write(t, files, "a", "one", WriteOptions{}, nil, "one")
	for _, mode := range []Mode{Replace, Append, Create} {
		if err := files.Write(".", nil, WriteOptions{Mode: mode}); !errors.Is(err, ErrNotAFile) {
			t.Errorf("writing a folder gave %v", err)
		}
		for _, path := range []string{"a/b", ""} {
			if files.Write(path, nil, WriteOptions{Mode: mode}) == nil {
				t.Errorf("it wrote %q", path)
			}
		}
	}
}
