package stdlib

import (
	"encoding/hex"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"gfrepl/eval"
	"gfrepl/eval/files"
)

// withKey returns a session with files of its own, in which key is a secret key and b its bytes.
func withKey(t *testing.T) replayer {
	r := replayerWith(eval.Options{Files: files.Memory()})
	r.mustRun(t, `key = kem("mceliece348864f"); b = bytes(key)`)
	return r
}

func (r replayer) mustRefuse(t *testing.T, input, cause string) {
	t.Helper()
	if _, err := r.run(t, input); err == nil || !strings.Contains(err.Cause, cause) {
		t.Errorf("%s gave %v, want %q", input, err, cause)
	}
}

func (r replayer) checkPrivate(t *testing.T, path string, want bool) {
	t.Helper()
	if info, err := r.Files().Stat(path); err != nil || (info.Mode() == 0o600) != want {
		t.Errorf("%s is %v, %v; it should be private: %t", path, info, err, want)
	}
}

// replacements are the ways to replace the file f.
func replacements() []string {
	return []string{`write(f, "new")`, `save("new", f)`, `plot([1, 2, 3], file=f)`}
}

func TestSecretKeysAreKeptInEverySpelling(t *testing.T) {
	t.Chdir(t.TempDir())
	r := withKey(t)
	for i, making := range []string{
		`write(f, b)`, `write(f, hex(b))`, `write(f, "secret = " + hex(b) + "\n")`, `write(f, [b])`, `write(f, list(b))`, `write(f, record(face=b))`,
		`write(f, join(map(hex, b), ", "))`, `write(f, bytes(key.public) + b)`, `write(f, b[0..999])`,
		`write(f, "public\n"); write(f, b)`, `write(f, "public\n"); write(f, hex(b), append=true)`,
		`write(f, hex(bytes(key.public))); for i in 0..99 { write(f, hex(b[32i..32i + 31]) + "\n", append=true) }`,
		`save(key, f)`, `save(b, f)`, `save(hex(b), f)`, `save([1, list(b)], f)`, `save(mceliece(32, t=2), f)`, `save(table([[key]]), f)`,
		`save(mceliece(32, t=2), f + ".key"); write(f, read(f + ".key"))`,
	} {
		path := fmt.Sprintf("%d.svg", i)
		r.mustRun(t, `f = %q; %s; before = read(f, binary=true)`, path, making)
		r.checkPrivate(t, path, true)
		for _, replacing := range replacements() {
			r.mustRefuse(t, replacing, "holds a secret key")
		}
		r.mustRun(t, `assert read(f, binary=true) == before; write(f, "gone", overwrite=true); assert read(f) == "gone"`)
	}
	if entries, _ := os.ReadDir("."); len(entries) > 0 {
		t.Errorf("a session with its own files wrote %v", entries)
	}
}

func TestKeysOfOtherProgramsAreKept(t *testing.T) {
	r := withKey(t)
	raw, err := hex.DecodeString(strings.TrimSpace(r.mustRun(t, `print(hex(b))`)))
	if err != nil {
		t.Fatal(err)
	}
	var wide []byte
	for _, unit := range utf16.Encode([]rune(fmt.Sprintf("\ufeff% X\r\n", raw))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, data := range [][]byte{wide, fmt.Appendf(nil, "unsigned char sk[] = %#v;\n", raw)} {
		if err := r.Files().Write("key", data, files.WriteOptions{}); err != nil {
			t.Fatal(err)
		}
		r.mustRefuse(t, `save(1, "key")`, "holds a secret key")
	}
}

func TestAppendingSpoilsNoKeyFile(t *testing.T) {
	r := withKey(t)
	r.mustRun(t, `write("raw", b); write("hex", hex(b)); save(key, "saved"); save(b, "bytes")`)
	for _, path := range []string{"raw", "hex", "saved", "bytes"} {
		r.mustRefuse(t, fmt.Sprintf(`write(%q, "more", append=true)`, path), "would no longer load")
	}
	r.mustRun(t, `write("hex", "\n", append=true); assert load("hex") == key
		for i in 1..3 { write("hex", hex(b) + "\n", append=true); write("log", "sk = " + hex(b) + "\n", append=true); write("log", "--\n", append=true) }`)
}

func TestSizeAloneMakesNoKey(t *testing.T) {
	r := withKey(t)
	r.mustRun(t, `for i in 1..2000 { write("res.csv", "12345,0.001\n", append=true) }; assert len(read("res.csv")) == 24000`)
	r.checkPrivate(t, "res.csv", false)
	r.mustRun(t, `pub = bytes(key.public); text = join(["12345,0.001\n"] * 21760, ""); assert len(text) == len(pub)`)
	for _, data := range []string{`text[0..len(b) - 1]`, `pub[0..len(b) - 1]`, `hex(pub[0..len(b) - 1])`, `bytes([0] * len(b))`, `text`} {
		r.mustRun(t, `f = "f.svg"; write(f, %s)`, data)
		r.checkPrivate(t, "f.svg", false)
		r.mustRefuse(t, `load(f)`, "cannot load")
		for _, replacing := range replacements() {
			r.mustRun(t, `write(f, %s); %s`, data, replacing)
		}
	}
}

// The refusals go by a file's mode, so they hold for the superuser too.
func TestWritersAgreeOnPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no modes")
	}
	t.Chdir(t.TempDir())
	r := newReplayer()
	for i, replacing := range replacements() {
		for mode, cause := range map[fs.FileMode]string{0o444: "read-only", 0o200: "cannot be read", 0o000: "cannot be read", 0o664: "", 0o640: ""} {
			path := fmt.Sprintf("%d-%o.svg", i, mode)
			r.mustRun(t, `f = %q; write(f, "x")`, path)
			if err := os.Chmod(path, mode); err != nil {
				t.Fatal(err)
			}
			if cause == "" {
				r.mustRun(t, "%s", replacing)
			} else {
				r.mustRefuse(t, replacing, cause)
			}
			if info, err := os.Stat(path); err != nil || info.Mode() != mode || (info.Size() == 1) != (cause != "") {
				t.Errorf("%s on the mode %v left %v, %v", replacing, mode, info, err)
			}
		}
	}
}

func TestAKeyIsKeptByAnyOfItsNames(t *testing.T) {
	t.Chdir(t.TempDir())
	r := newReplayer()
	r.mustRun(t, `save(mceliece(32, t=2), "key")`)
	if os.Symlink("key", "soft.svg") != nil || os.Link("key", "hard.svg") != nil {
		t.Skip("there are no links here")
	}
	for _, path := range []string{"soft.svg", "hard.svg"} {
		for _, replacing := range replacements() {
			r.mustRefuse(t, fmt.Sprintf("f = %q; %s", path, replacing), "holds a secret key")
		}
	}
}

func TestOnlyPackageFilesReachesTheSystem(t *testing.T) {
	for _, root := range []string{".", "../eval"} {
		err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") || filepath.Dir(path) == filepath.FromSlash("../eval/files") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			for _, imported := range file.Imports {
				name, _ := strconv.Unquote(imported.Path.Value)
				if top, _, _ := strings.Cut(name, "/"); top == "os" || top == "syscall" || name == "io/ioutil" {
					t.Errorf("%s imports %s", path, name)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
