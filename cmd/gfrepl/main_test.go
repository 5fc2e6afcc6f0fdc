package main

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// The tests run their own binary as gfrepl, by setting this variable.
const actAsGfrepl = "GFREPL_TEST_CHILD"

// patience ends a test that hangs. No result depends on it.
const patience = 5 * time.Minute

func TestMain(m *testing.M) {
	if os.Getenv(actAsGfrepl) != "" {
		main()
	}
	os.Exit(m.Run())
}

func gfrepl(t testing.TB, args ...string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, self, args...)
	cmd.Dir = t.TempDir()
	cmd.Env = append(os.Environ(), actAsGfrepl+"=1", "GFREPL_HISTORY=", "TERM=xterm", "NO_COLOR=")
	return cmd
}

func outcome(t testing.TB, cmd *exec.Cmd, stdin string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errs strings.Builder
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &out, &errs
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return out.String(), errs.String(), cmd.ProcessState.ExitCode()
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestCommandLine(t *testing.T) {
	script := writeFile(t, "args.gf", "print(args)")
	for _, c := range []struct {
		args                  []string
		stdin, stdout, stderr string // stderr need only be part of it
		status                int
	}{
		{args: []string{"-e", "factor(x^3 - 1)"}, stdout: "(x + 1)(x^2 + x + 1)\n"},
		{args: []string{"-e", "n = 2", "-e", "-n; args", "-3"}, stdout: "-2\n[\"-3\"]\n"},
		{args: []string{script, "u", "--seed", "1", "-x", "--", "--echo"}, stdout: "[\"u\", \"-x\", \"--echo\"]\n"},
		{stdin: "\xff\xfe2\x00\xb3\x00\r\x00\n\x00", stdout: "8\n"},
		{args: []string{"-i"}, stdin: "\xff\xfe2\x00\xb3\x00\r\x00\n\x003\x00\x12\x221\x00", stdout: "8\n2\n"},
		{args: []string{"-i"}, stdin: "\x002\x00\xb3\x00\n\x00\"\x01\x0a\x00\"\x00\n", stdout: "8\nĊ\n"},
		{args: []string{"-i"}, stdin: "\n2\xb3\n", stdout: "8\n"},
		{args: []string{"-", "u"}, stdin: "args", stdout: "[\"u\"]\n"},
		{args: []string{"-ie", "n = 6"}, stdin: "nn\n(n +\r\n1)\nquit\n9", stdout: "7\n", stderr: "<stdin>:1:1: "},
		{stdin: "1\nassert 1 == 2\n3", stdout: "1\n", stderr: "<stdin>:2:", status: 1},
		{stdin: "1\n(2 +)", stderr: "<stdin>:2:5: expected a value", status: 1},
		{args: []string{"--timeout", "0.05", "-e", "while true {}"}, stderr: "hint: --timeout allows 50ms", status: 1},
		{args: []string{"--color=always", "-e", ")"}, stderr: "\x1b[31m", status: 1},
		{args: []string{"absent.gf"}, stderr: "cannot read absent.gf", status: 2},
		{args: []string{strings.TrimSuffix(script, ".gf")}, stderr: "did you mean " + script, status: 2},
		{args: []string{"factor(x^3 - 1)"}, stderr: "put -e before it", status: 2},
		{args: []string{"--time", "1s"}, stderr: "did you mean --timeout?", status: 2},
		{args: []string{"--timeout", "soon"}, stderr: "such as 30s", status: 2},
		{args: []string{"--seed=1.5"}, stderr: "--seed must be an integer", status: 2},
		{args: []string{"--format", "html"}, stderr: "one of text, latex, markdown, json", status: 2},
		{args: []string{"-e"}, stderr: "-e needs a value", status: 2},
		{args: []string{"examples", "tou"}, stderr: "did you mean tour?", status: 2},
		{args: []string{"--run"}, stderr: "the name of an example", status: 2},
	} {
		stdout, stderr, status := outcome(t, gfrepl(t, c.args...), c.stdin)
		if stdout != c.stdout || status != c.status || !strings.Contains(stderr, c.stderr) || c.stderr == "" && stderr != "" {
			t.Errorf("%q: status %d, output %q, errors %q", c.args, status, stdout, stderr)
		}
	}
}

func succeed(t testing.TB, args ...string) string {
	t.Helper()
	stdout, stderr, status := outcome(t, gfrepl(t, args...), "")
	if status != 0 || stderr != "" {
		t.Fatalf("%q: status %d, errors %q", args, status, stderr)
	}
	return stdout
}

func TestFlagsShapeTheOutput(t *testing.T) {
	for want, args := range map[string][]string{
		"--timeout TIME":  {"--help"},
		"gfrepl ":         {"--version"},
		"1 + 1":           {"--echo", "-e", "1 + 1"},
		"x^{15}":          {"--format", "latex", "-e", "x^15"},
		`\end{document}`:  {"--format", "latex", "--echo", "-e", "x"},
		"$":               {"--format", "markdown", "-e", "x^15"},
		"A tour":          {"examples"},
		"C = bch(15, t=2": {"examples", "tour"},
		"decrypted":       {"examples", "--run", "examples/tour.gf"},
	} {
		if got := succeed(t, args...); !strings.Contains(got, want) || strings.Contains(got, "\x1b") {
			t.Errorf("%q printed %q", args, got)
		}
	}
	if got := succeed(t, "--format", "json", "-e", "x^15"); !json.Valid([]byte(got)) {
		t.Errorf("%q is not JSON", got)
	}
}

func TestSeed(t *testing.T) {
	draw := func(args ...string) string { return succeed(t, append(args, "-e", "random_word(200)")...) }
	seeded, unseeded := draw("--seed", "7"), draw()
	if seeded != draw("-e", "seed(7)") || seeded == draw("--seed", "8") || unseeded == draw() {
		t.Error("--seed 7 should draw as seed(7) does, and nothing else should")
	}
}

// BenchmarkMatrixLiteral times a whole process that loads a script of 1 MB.
func BenchmarkMatrixLiteral(b *testing.B) {
	for name, entries := range map[string]string{"integers": "1 0 1 1 ", "powers": "a^3 a^7 "} {
		script := "use GF(16)\nM = [" + strings.Repeat(strings.Repeat(entries, 250)+"\n", 500) + "]"
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, stderr, status := outcome(b, gfrepl(b), script); status != 0 {
					b.Fatal(stderr)
				}
			}
		})
	}
}
