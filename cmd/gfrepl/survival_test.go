//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
	"golang.org/x/term"
)

func TestSessionSurvivesRandomKeys(t *testing.T) {
	keys := strings.Split("m|m|i|a|x|1| |(|)|[|\"|α|中|\t|\t|\t|\r|\x7f|\x00|\x01|\x02|\x03|\x05|\x06|\x07|\x0b|\x0e|\x0f|\x10|\x12|\x13|\x14|\x15|\x17|\x19|"+
		"\x1b[A|\x1b[B|\x1b[C|\x1b[D|\x1b[1~|\x1b[4~|\x1b[3~|\x1b[1;5D|\x1b[3;5~|\x1b[15~|\x1bb|\x1bd|\x1b\x7f|"+
		"\x07x\x02\x04|"+pasteStart+"1\r2"+pasteEnd, "|") // Ctrl-D on an empty line would rightly end it
	for _, columns := range []int{8, 9, 10, 13, 16, 21, 22, 40, 80} {
		for _, history := range []string{"", "gfrepl history 1\n\"min(1, 2)\"\n\"[1,\\nmax(a, 中)]\"\n"} {
			t.Run(fmt.Sprint(columns, " columns, history ", history != ""), func(t *testing.T) {
				cmd := gfrepl(t, "-ie", "use GF(16); kept = 6 * 7")
				cmd.Env = append(cmd.Env, "GFREPL_DEBUG=1", "GFREPL_HISTORY="+writeFile(t, "history", history))
				// Keys that come while a line runs must wait for the editor, and not go to the terminal driver.
				s := start(t, inShell(cmd, `stty -isig -icanon -ixon -iexten && exec "$0" "$@"`), columns)
				s.expect("> ")
				random := rand.New(rand.NewPCG(uint64(columns), uint64(len(history))))
				for range 60 {
					for range 12 {
						s.send(keys[random.IntN(len(keys))])
					}
					s.send("\x0c") // clearing the screen shows that the keys have been read
					s.expect("\x1b[H")
					if random.IntN(20) == 0 {
						_ = pty.Setsize(s.pty, &pty.Winsize{Rows: 24, Cols: uint16(columns + random.IntN(3))})
					}
				}
				s.send("\x03kept + 1000\r")
				s.expect("\x1b[?2004l1042\r\n")
				if _, bug, found := strings.Cut(s.shown, "line editor"); found {
					t.Errorf("%.2000s", bug)
				}
				s.send("\x04")
				s.expectExit(0)
			})
		}
	}
}

// inShell has a script run the command, which it finds in $0 and $@.
func inShell(cmd *exec.Cmd, script string) *exec.Cmd {
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", script}, cmd.Args...)
	return cmd
}

func (s *screen) modes() term.State {
	state, err := term.GetState(int(s.pty.Fd()))
	if err != nil {
		s.Fatal(err)
	}
	return *state
}

// openJob starts a session as a job of a shell, which says when the job stops or ends. It
// returns the terminal's usual modes, and the session's process id.
func openJob(t *testing.T, then string) (s *screen, usual term.State, pid int) {
	const script = `set -m; ulimit -c 0; echo ready; read go; sh -c 'echo "pid $$."; exec "$0"' "$0"; echo "status $?."; read go; `
	s = start(t, inShell(gfrepl(t), script+then), 80)
	s.expect("ready")
	usual = s.modes()
	s.send("\n")
	s.expect("pid ", "GF(2)> ")
	_, announced, _ := strings.Cut(s.shown, "pid ")
	if _, err := fmt.Sscanf(announced, "%d", &pid); err != nil || s.modes() == usual {
		t.Fatalf("no session in raw mode: %v, %q", err, s.shown)
	}
	return s, usual, pid
}

func TestSignalsRestoreTheTerminal(t *testing.T) {
	for signal, status := range map[syscall.Signal]int{syscall.SIGTERM: 143, syscall.SIGHUP: 129, syscall.SIGQUIT: 2} {
		s, usual, pid := openJob(t, "")
		if err := syscall.Kill(pid, signal); err != nil {
			t.Fatal(err)
		}
		if s.expect("\x1b[?2004l", fmt.Sprintf("status %d.", status)); s.modes() != usual {
			t.Errorf("%v leaves the terminal raw", signal)
		}
		s.send("\n")
		s.expectExit(0)
	}
}

func TestSuspendRestoresTheTerminalAndKeepsTheLine(t *testing.T) {
	s, usual, _ := openJob(t, "fg")
	s.send("6 * \x1a")
	if s.expect("\x1b[?2004l", "status "); s.modes() != usual {
		t.Error("Ctrl-Z leaves the terminal raw")
	}
	s.send("\n")
	s.expect("\x1b[?2004h", "GF(2)> ")
	s.answer("7\r", "42")
	s.send("\x04")
	s.expectExit(0)
}

func TestControlCharactersReachTheTerminalOnlyByPrint(t *testing.T) {
	const title, reversed = "\x1b]0;owned\a", "\u202e"
	script := writeFile(t, title+reversed+".gf", "# "+title+"\n"+`s = "\x1b]0;owned\x07\u202e"; s; table([[s]]); read(s)`)
	for _, args := range [][]string{{script}, {"--echo", script}, {"--echo", "--format=markdown", script}, {"--format=json", script}, {script + title}} {
		s := openTerminal(t, nil, args...)
		if s.expect("cannot read", "owned", "\r\n"); strings.Contains(s.shown, "\x1b]") || strings.Contains(s.shown, reversed) {
			t.Errorf("%q shows %q", args, s.shown)
		}
		_ = s.cmd.Wait()
	}
	s := openTerminal(t, nil, "-e", `print("\x1b]0;owned\x07")`)
	s.expect(title)
	s.expectExit(0)
}

func TestAFileGetsResultsAsTheyAre(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	cmd := inShell(gfrepl(t, "-e", `"a\x1b\r"; write("/dev/stdout", "b"); 3`), `exec "$0" "$@" >`+path)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	if got, _ := os.ReadFile(path); string(got) != "a\x1b\r\nb3\n" {
		t.Errorf("the file holds %q", got)
	}
}
