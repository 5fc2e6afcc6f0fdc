//go:build unix

package files

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

// inFolder enters a new folder that holds the file "old".
func inFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("old", []byte("old"), 0o644))
}

const nobody = 65534

// asOrdinaryUser gives up the superuser's rights, if the test has them, until it ends.
func asOrdinaryUser(t *testing.T) {
	if os.Geteuid() != 0 {
		return
	}
	if os.Chown(".", nobody, nobody) != nil || syscall.Seteuid(nobody) != nil {
		t.Skip("there is no other user to become")
	}
	t.Cleanup(func() { must(t, syscall.Seteuid(0)) })
}

func TestPermissionsAreKept(t *testing.T) {
	inFolder(t)
	for _, mode := range []fs.FileMode{0o664, 0o666, 0o640, 0o755} {
		must(t, os.Chmod("old", mode))
		write(t, System(), "old", "new", WriteOptions{}, nil, "new")
		checkPermissions(t, System(), "old", mode)
	}
	must(t, os.Chmod("old", 0o444))
	write(t, System(), "old", "newer", WriteOptions{}, ErrReadOnly, "new")
	write(t, System(), "old", "newer", WriteOptions{Mode: Append}, ErrReadOnly, "new")
}

func TestOwnerIsKept(t *testing.T) {
	inFolder(t)
	if os.Chown("old", nobody, nobody) != nil {
		t.Skip("only the superuser gives files away")
	}
	write(t, System(), "old", "new", WriteOptions{}, nil, "new")
	if info, err := os.Stat("old"); err != nil || info.Sys().(*syscall.Stat_t).Uid != nobody {
		t.Errorf("the file is %+v, %v", info.Sys(), err)
	}
}

func TestTheFileDecidesAndNotItsFolder(t *testing.T) {
	inFolder(t)
	asOrdinaryUser(t)
	must(t, os.WriteFile("shared", []byte("old"), 0o644), os.Chmod("shared", 0o464))
	write(t, System(), "shared", "new", WriteOptions{}, fs.ErrPermission, "old")

	must(t, os.Mkdir("closed", 0o755), os.WriteFile("closed/f", []byte("old"), 0o644), os.Chmod("closed", 0o555))
	defer os.Chmod("closed", 0o755)
	write(t, System(), "closed/f", "longer", WriteOptions{}, nil, "longer")
	write(t, System(), "closed/f", "new", WriteOptions{}, nil, "new")
}

func TestLinksAreKept(t *testing.T) {
	inFolder(t)
	must(t, os.Mkdir("sub", 0o755), os.Symlink("../old", "sub/soft"), os.Symlink("sub/soft", "softer"), os.Symlink("sub/none", "dangling"))
	write(t, System(), "softer", "soft", WriteOptions{}, nil, "soft")
	write(t, System(), "old", "", WriteOptions{Mode: Create}, fs.ErrExist, "soft")
	write(t, System(), "dangling", "made", WriteOptions{Mode: Create}, nil, "made")
	write(t, System(), "sub/none", "", WriteOptions{Mode: Create}, fs.ErrExist, "made")

	must(t, os.Link("old", "hard"))
	write(t, System(), "hard", "key", WriteOptions{Secret: true}, nil, "key")
	write(t, System(), "old", "", WriteOptions{Mode: Create}, fs.ErrExist, "key")
	checkPermissions(t, System(), "old", 0o600)
}

func TestAFailedWriteLosesNothing(t *testing.T) {
	inFolder(t)
	must(t, os.WriteFile("linked", []byte("old"), 0o644), os.Link("linked", "twin"))
	var usual syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	const most = 1 << 22 // which leaves room for the test's own log
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: most, Max: usual.Max}))
	defer syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual)
	for _, path := range []string{"old", "linked"} {
		if err := System().Write(path, make([]byte, most+1), WriteOptions{}); err == nil || contents(t, System(), path) != "old" {
			t.Errorf("writing too much to %s gave %v, and changed it", path, err)
		}
	}
	if entries, _ := os.ReadDir("."); len(entries) != 3 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestStreamsAreWrittenInEveryMode(t *testing.T) {
	inFolder(t)
	from, pipe, err := os.Pipe()
	must(t, err)
	defer from.Close()
	log, err := os.OpenFile("old", os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	defer log.Close()
	for _, path := range []string{os.DevNull, fmt.Sprint("/dev/fd/", pipe.Fd()), fmt.Sprint("/dev/fd/", log.Fd())} {
		for _, mode := range []Mode{Replace, Append, Create} {
			must(t, System().Write(path, []byte("+"), WriteOptions{Mode: mode, Flush: true}))
		}
	}
	pipe.Close()
	if piped, _ := io.ReadAll(from); string(piped) != "+++" || contents(t, System(), "old") != "old+++" {
		t.Errorf("the pipe took %q and the file %q", piped, contents(t, System(), "old"))
	}
}

func TestRedirectedOutputKeepsItsOrder(t *testing.T) {
	inFolder(t)
	output, err := os.Create("out")
	must(t, err)
	defer output.Close()
	usual := os.Stdout
	os.Stdout = output
	output.WriteString("before ")
	err = System().Write(fmt.Sprint("/dev/fd/", output.Fd()), []byte("key"), WriteOptions{Secret: true})
	output.WriteString(" after")
	os.Stdout = usual
	if got := contents(t, System(), "out"); err != nil || got != "before key after" {
		t.Errorf("got %q, %v", got, err)
	}
	checkPermissions(t, System(), "out", 0o600)
}
