//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
)

const pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"

// A screen is gfrepl on a real pseudo-terminal.
type screen struct {
	*testing.T
	cmd    *exec.Cmd
	pty    *os.File
	shown  string // everything so far
	passed int    // how much of it expect has gone past
}

func openTerminal(t *testing.T, env []string, args ...string) *screen {
	cmd := gfrepl(t, args...)
	cmd.Env = append(cmd.Env, env...)
	return start(t, cmd, 80)
}

func start(t *testing.T, cmd *exec.Cmd, columns int) *screen {
	file, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: uint16(columns)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	return &screen{T: t, cmd: cmd, pty: file}
}

// openSession starts a session without colour, and waits for its prompt.
func openSession(t *testing.T, env ...string) *screen {
	s := openTerminal(t, append(env, "NO_COLOR=1"))
	s.expect("GF(2)> ")
	return s
}

func (s *screen) send(keys string) {
	if _, err := s.pty.WriteString(keys); err != nil {
		s.Errorf("typing %.40q: %v", keys, err)
	}
}

// expect reads until each text has appeared in turn. The process is killed when patience runs out.
func (s *screen) expect(texts ...string) {
	s.Helper()
	buffer := make([]byte, 1<<16)
	for _, text := range texts {
		for !strings.Contains(s.shown[s.passed:], text) {
			n, err := s.pty.Read(buffer)
			if s.shown += string(buffer[:n]); err != nil {
				s.Fatalf("no %q in %.2000q", text, s.shown[s.passed:])
			}
		}
		s.passed += strings.Index(s.shown[s.passed:], text) + len(text)
	}
}

// answer types keys, and expects a line of output and then the next prompt.
func (s *screen) answer(keys, line string) {
	s.Helper()
	go s.send(keys) // a long paste is echoed while it is sent
	s.expect("\x1b[?2004l", line+"\r\n", "\x1b[?2004h", "> ")
}

func (s *screen) expectExit(status int) {
	s.Helper()
	go func() { _, _ = s.pty.WriteTo(new(strings.Builder)) }()
	if err := s.cmd.Wait(); s.cmd.ProcessState.ExitCode() != status {
		s.Errorf("the exit was %v, not status %d", err, status)
	}
}

func TestSessionPromptsAndContinues(t *testing.T) {
	s := openSession(t)
	s.send("use GF(16)\r")
	s.expect("GF(16)> ")
	s.send("g = (x + a)(x +\r")
	s.expect("   ...> ")
	s.answer("a^2); g\r", "x^2 + a^5 x + a^3")
	s.answer("g + )\r", "    ^")
	s.send("[1 2\r")
	s.expect("   ...> ")
	s.send("3\x03")
	s.expect("^C", "GF(16)> ")
	s.answer("\x00deg(g)\r", "2")
	if strings.Contains(s.shown, "[3") {
		t.Errorf("NO_COLOR is set, but there is colour in %q", s.shown)
	}
	s.send("\x04")
	s.expectExit(0)
}

func TestColourAndHighlighting(t *testing.T) {
	s := openTerminal(t, nil)
	s.expect("\x1b[32mGF(2)> ")
	s.send("not 12")
	s.expect("\x1b[35mnot\x1b[0m \x1b[36m12")
	s.send(")\r")
	s.expect("\x1b[31m<stdin>:1:7:", "GF(2)> ")
	s.send("quit\r")
	s.expectExit(0)
}

func TestCompletion(t *testing.T) {
	s := openSession(t)
	s.answer("my_length = 15; is_irred\t(x^2 + x + 1)\r", "true")
	s.answer("F = GF(8); my_l\t + 1\r", "16")
	s.answer("F.modu\t\r", "x^3 + x + 1")
	s.answer("bch(15, t=2, syst\ttrue).k\r", "7")
	s.send("is_p\t")
	s.expect("is_prime")
	s.send("\x03\x15exit\r")
	s.expectExit(0)
}

func TestPaste(t *testing.T) {
	s := openSession(t)
	row := "\t" + strings.Repeat("1\t0 ", 100) + "\r"
	s.answer(pasteStart+"M = [\r"+strings.Repeat(row, 200)+"]\rrank(M) + 40\r"+pasteEnd, "41")
	if len(s.shown) > 300<<10 {
		t.Errorf("a paste of 80 kB drew %d bytes", len(s.shown))
	}
	s.answer("2 * ()\x02"+pasteStart+"3² − 1"+pasteEnd+"\r", "16")
	s.answer(pasteStart+"GF(2)> n = 5\rGF(2)> n\r5\rGF(2)> n + 1"+pasteEnd+"0\r", "5\r\n15")
	before := len(s.shown)
	s.answer(strings.Repeat("1 +\t", 2000)+"0\r\n", "2000")
	if drawn := len(s.shown) - before; drawn > 1<<20 {
		t.Errorf("an unmarked paste of 8 kB drew %d bytes", drawn)
	}
	s.send("\x04")
	s.expectExit(0)
}

func TestHistoryOutlivesTheSession(t *testing.T) {
	const up = "\x1b[A"
	setting := "GFREPL_HISTORY=" + filepath.Join(t.TempDir(), "history")
	s := openSession(t, setting)
	s.send("[6 * 7, # a comment\r")
	s.expect("...> ")
	s.answer("1]\r", "[42, 1]")
	s.send("\x04")
	s.expectExit(0)

	s = openSession(t, setting)
	s.answer(up+"[0]\r", "42")
	s.answer(up+" + 1\r", "43")
	s.answer(up+up+up+"\r", "[42, 1]")
	s.send("\x04")
	s.expectExit(0)
}

func TestInterruptKeepsTheVariables(t *testing.T) {
	s := openSession(t)
	s.send("n = 6 * 7; while true {}\r")
	s.expect("(Ctrl-C stops)")
	s.send("\x03")
	s.expect("interrupted", "GF(2)> ")
	s.answer("\x1an\r", "42") // Ctrl-Z, with no shell to return to
	s.send("\x04")
	s.expectExit(0)
}

func TestInterruptEndsAScript(t *testing.T) {
	s := openTerminal(t, nil, "-e", "6 * 7; while true {}")
	s.expect("42")
	s.send("\x03")
	s.expect("interrupted")
	s.expectExit(exitInterrupted)
}

func TestTimeoutAppliesToEachInput(t *testing.T) {
	s := openTerminal(t, []string{"NO_COLOR=1"}, "--timeout", "200ms", "-i", "-e", "while true {}")
	s.expect("time limit", "GF(2)> ")
	for !strings.Contains(s.shown, "42") { // on a busy machine even this may run out of time
		s.send("6 * 7\r")
		s.expect("\x1b[?2004l", "\x1b[?2004h")
	}
	s.send("while true {}\r")
	s.expect("time limit", "GF(2)> ")
	s.send("\x04")
	s.expectExit(0)
}

func TestDumbTerminalGetsNoEscapes(t *testing.T) {
	s := openTerminal(t, []string{"TERM=dumb"})
	s.expect("GF(2)> ")
	s.send("(6 *\n")
	s.expect("...> ")
	s.send("7)\n")
	s.expect("42", "GF(2)> ")
	s.send("\x04")
	if s.expectExit(0); strings.Contains(s.shown, "\x1b") {
		t.Errorf("there are escape codes in %q", s.shown)
	}
}
