//go:build platforms && linux

package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"gfrepl/examples"
)

// These tests run other platforms' builds under emulators. docs/install.md has the command.

var winePrefix = flag.String("wineprefix", "", "keep Wine's installation in this `folder`, to save making it again")

// A platform is a target of the compiler, and the program that runs its binaries here.
type platform struct {
	target   []string // settings of the environment
	emulator string
}

// outputOf runs a command that must succeed. It collects through files, since
// the server that Wine leaves running would hold a pipe open.
func outputOf(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var streams [2]*os.File
	for i := range streams {
		var err error
		if streams[i], err = os.CreateTemp(t.TempDir(), ""); err != nil {
			t.Fatal(err)
		}
		defer streams[i].Close()
	}
	cmd.Stdout, cmd.Stderr = streams[0], streams[1]
	err := cmd.Run()
	out, _ := os.ReadFile(streams[0].Name())
	if errs, _ := os.ReadFile(streams[1].Name()); err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, out, errs)
	}
	return string(out)
}

// compile runs "go build" or "go test -c", and returns the binary.
func (p platform) compile(t *testing.T, args ...string) string {
	binary := filepath.Join(t.TempDir(), "program.exe")
	cmd := exec.Command("go", slices.Insert(args, 1, "-o", binary)...)
	cmd.Env = append(append(os.Environ(), "CGO_ENABLED=0"), p.target...)
	outputOf(t, cmd)
	return binary
}

func (p platform) command(t *testing.T, folder string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), p.emulator, args...)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), "TERM=xterm", "NO_COLOR=1", "GFREPL_HISTORY=history")
	return cmd
}

func (p platform) try(t *testing.T) {
	program, folder := p.compile(t, "build", "."), t.TempDir()
	t.Run("session", func(t *testing.T) { typeInto(start(t, p.command(t, folder, program), 80)) })
	t.Run("examples", func(t *testing.T) {
		for _, example := range examples.All() {
			want, err := os.ReadFile("../../examples/" + example.Name + ".out")
			got := outputOf(t, p.command(t, folder, program, "--strict", "--seed", "1", "examples", "--run", example.Name))
			if err != nil || got != string(want) {
				t.Errorf("%s differs (%v):\n%s", example.Name, err, got)
			}
		}
	})
	t.Run("host", func(t *testing.T) { outputOf(t, p.command(t, folder, p.compile(t, "test", "-c", "../../eval/host"))) })
}

// typeInto tries a session. Wine redraws the screen in its own way, so only single words are expected.
func typeInto(s *screen) {
	s.expect("GF(2)>")
	for _, step := range [][2]string{
		{"\x12\x03n = sum([1200, 34]); n\r", "1234"},
		{"2 * 3\x1b[H11\x1b[F0\r", "3360"},
		{"\x1b[3~9n * 2\x1b[H\x1b[3~\r", "2468"},
		{"\x1b[A + 1\r", "2469"},
		{"is_irred\t(x^2 + x + 1)\r", "true"},
		{"α = n; α + 1\r", "1235"},
		{"while true {}\r", "Ctrl-C"},
		{"\x03", "interrupted"},
		{"n + 2\r", "1236"},
	} {
		s.send(step[0])
		if s.expect(step[1]); step[1] != "Ctrl-C" {
			s.expect("GF(2)>")
		}
	}
	s.send("quit\r")
	s.expectExit(0)
}

func TestPlatformArm64(t *testing.T) {
	platform{[]string{"GOARCH=arm64"}, "qemu-aarch64"}.try(t)
}

// processPrng is the function that Go needs of bcryptprimitives.dll, which Wine 8 lacks.
const processPrng = `#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return RtlGenRandom(data, size); }
`

func TestPlatformWindows(t *testing.T) {
	p, prefix := platform{[]string{"GOOS=windows", "GOARCH=amd64"}, "wine"}, *winePrefix
	if prefix == "" {
		prefix = t.TempDir()
	}
	t.Setenv("WINEPREFIX", prefix)
	t.Setenv("WINEDEBUG", "-all")
	t.Setenv("WINEDLLOVERRIDES", "mscoree,mshtml=") // or it offers to download them
	t.Setenv("LC_ALL", "C.UTF-8")
	defer exec.Command("wineserver", "--kill").Run() // that of this prefix alone
	outputOf(t, exec.Command("wine", "wineboot"))
	shim := filepath.Join(prefix, "drive_c/windows/system32/bcryptprimitives.dll")
	if _, err := os.Stat(shim); err != nil {
		outputOf(t, exec.Command("x86_64-w64-mingw32-gcc", "-shared", "-o", shim, writeFile(t, "shim.c", processPrng), "-ladvapi32"))
	}
	p.try(t)
	t.Run("console", func(t *testing.T) {
		s := start(t, p.command(t, ".", p.compile(t, "test", "-c", "./internal/editor"), "-test.v", "-test.run=ConsoleEvents"), 80)
		s.expect("PASS:")
		s.expectExit(0)
	})
}

// In WebAssembly a time limit or an interrupt is heard only if the host pauses the work.
func TestPlatformWebAssembly(t *testing.T) {
	cmd := exec.Command("sh", "-c", `go test -exec "$(go env GOROOT)/lib/wasm/go_js_wasm_exec" ../../eval/host`)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	outputOf(t, cmd)
}
