package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A commandLine is a way to start gfrepl, in a folder that holds the files of scripts/.
type commandLine struct {
	args  []string
	stdin string
	prose bool // its output is help or a list that grows, so only its status counts
}

func commandLines() []commandLine {
	line := func(args ...string) commandLine { return commandLine{args: args} }
	piped := func(stdin string, args ...string) commandLine { return commandLine{args: args, stdin: stdin} }
	prose := func(args ...string) commandLine { return commandLine{args: args, prose: true} }
	const draw = "random_int(1, 10^9)"
	all := []commandLine{
		line("-e", "factor(x^15 - 1)"),
		line("-e", "use GF(16)", "--eval", "a^4", "--eval=a^5"),
		line("-e", "args", "one", "-2"),
		line("args.gf", "--seed", "1"),
		line("args.gf", "one", "--unknown", "-x", "--seed", "7", "two"),
		line("--seed=7", "args.gf", "--", "--seed", "-e", "--help"),
		line("--seed", "1", "args.gf", "examples", "-"),
		line("--echo", "--seed", "1", "args.gf"),
		line("--seed", "0x10", "-e", draw),
		line("--seed", "-123456789012345678901234567890", "-e", draw),
		line("--timeout", "600", "--color", "never", "-e", "1 + 1"),
		line("--timeout=10m", "--colour=auto", "-e", "1 + 1"),
		line("--color", "always", "-e", "hamming(3).G"),
		piped("use GF(8)\na^3\n"),
		piped("args\n", "-", "one"),
		piped("n + 1\n1/0\nn + 2\n", "-i", "-e", "n = 5"),
		piped("n\nquit\nn\n", "--interactive", "-e", "n = 5; assert false"),

		// Status 1, after what was printed before the error.
		line("-e", "print(1); assert 1 == 2"),
		line("-e", "print(1); 1/0"),
		line("-e", "print(1); 1 +"),
		line("--timeout", "1ms", "-e", "while true { }"),
		// Status 2.
		line("--no-such-flag"),
		line("missing.gf"),
		line("--seed", "x", "-e", "1"),
		line("--format", "no-such-format", "-e", "1"),
		line("-e"),
		line("--run"),
		line("examples", "no-such-example"),

		prose("--help"), prose("-h"), prose("--version"), prose("examples"), prose("examples", "pasalic"),
		prose("examples", "--run", "tour"), prose("examples", "--run", "mceliece/exchange", "keygen"),
	}
	for _, format := range []string{"text", "latex", "markdown", "json"} {
		all = append(all, line("--seed", "1", "--format", format, "results.gf"))
	}
	return all
}

func checkCommands(released, today tree, found *findings) error {
	was, is, err := buildBoth(released, today, gfrepl)
	if err != nil {
		return err
	}
	for _, line := range commandLines() {
		want, got := was.run(line.stdin, line.args...), is.run(line.stdin, line.args...)
		if line.prose {
			want, got = want.quiet(), got.quiet()
		}
		if slices.Contains(line.args, "markdown") {
			want.stdout, got.stdout = unescaped(want.stdout), unescaped(got.stdout)
		}
		name := "gfrepl " + strings.Join(line.args, " ")
		if line.stdin != "" {
			name += fmt.Sprintf(" < %q", line.stdin)
		}
		found.compare(name, want.String(), got.String())
	}
	return nil
}

// unescaped drops the backslash before a punctuation mark, which Markdown may have or not.
func unescaped(markdown string) string {
	return regexp.MustCompile(`\\([[:punct:]])`).ReplaceAllString(markdown, "$1")
}
