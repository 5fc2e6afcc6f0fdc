package stdlib

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"gfrepl/algebra/random"
	"gfrepl/eval"
	"gfrepl/lang"
	"gfrepl/stdlib/internal/help"
)

// A transcript is what a session looks like: inputs after their prompts, each
// followed by what it prints. Lines that continue an input may start with "... ".
//
// In what is expected, a line "..." stands for any lines, and a line that ends in
// " ..." for any that starts so. An error is either shown in full, or as
// "error: CAUSE", with or without its "hint: " line. A warning is "warning: CAUSE" and its hint.
//
// In testdata, a comment starts with # after a blank line, and "---" starts a new session.

// A turn is one input and what it should print.
type turn struct {
	line          int
	prompt, input string
	want          []string
}

func parseTranscript(text string, firstLine int) []turn {
	prompted := regexp.MustCompile(`^((?:GF|Z)\([^>]*\)>)(?: (.*))?$`)
	continued := regexp.MustCompile(`^ *\.\.\.>? ?`)
	var all []turn
	for i, line := range strings.Split(text, "\n") {
		if m := prompted.FindStringSubmatch(line); m != nil {
			all = append(all, turn{line: firstLine + i, prompt: m[1] + " ", input: m[2]})
		} else if last := len(all) - 1; last >= 0 && all[last].want == nil && lang.IsIncomplete(all[last].input) && !strings.HasPrefix(line, "error: ") {
			all[last].input += "\n" + continued.ReplaceAllString(line, "")
		} else if last >= 0 {
			all[last].want = append(all[last].want, line)
		}
	}
	return all
}

// A replayer is a seeded session whose output is kept.
type replayer struct {
	*eval.Session
	out *strings.Builder
}

func newReplayer() replayer { return replayerWith(eval.Options{}) }

func replayerWith(options eval.Options) replayer {
	out := new(strings.Builder)
	warn := func(w eval.Warning) { fmt.Fprintf(out, "warning: %s\nhint: %s\n", w.Cause, w.Hint) }
	options.Out, options.Warn, options.Interactive, options.Random = out, warn, true, random.Seeded(1)
	return replayer{NewSession(options), out}
}

// run returns what an input prints, and its error. A caught panic fails the test.
func (r replayer) run(t testing.TB, input string) (string, *eval.Error) {
	t.Helper()
	return r.runIn(t.Context(), t, input)
}

func (r replayer) runIn(ctx context.Context, t testing.TB, input string) (string, *eval.Error) {
	t.Helper()
	r.out.Reset()
	err := r.Run(ctx, "input", input)
	if fault, ok := errors.AsType[*eval.Fault](err); ok {
		t.Errorf("%.200s: panic: %s", input, fault.Detail)
	}
	failed, _ := err.(*eval.Error)
	return r.out.String(), failed
}

func (r replayer) replay(t *testing.T, where string, turns []turn) {
	t.Helper()
	if len(turns) == 0 {
		t.Errorf("%s: the transcript has no input", where)
	}
	for _, x := range turns {
		if r.Prompt() != x.prompt {
			t.Errorf("%s:%d: the prompt is %q, not %q", where, x.line, r.Prompt(), x.prompt)
		}
		want := strings.Join(x.want, "\n")
		got, err := r.run(t, x.input)
		switch {
		case err == nil:
		case strings.Contains(want, err.Place()+": "):
			got += err.Error()
		case strings.Contains(want[max(0, strings.LastIndex(want, "error: ")):], "\nhint: ") || !strings.Contains(want, "error: ") && err.Hint != "":
			got += "error: " + err.Cause + "\nhint: " + err.Hint
		default:
			got += "error: " + err.Cause
		}
		if !linesMatch(trimmedLines(want), trimmedLines(got)) {
			t.Errorf("%s:%d: %s%s\n--- got\n%s\n--- want\n%s", where, x.line, x.prompt, x.input, strings.TrimRight(got, "\n"), strings.TrimRight(want, "\n"))
		}
	}
}

func trimmedLines(text string) []string {
	lines := strings.Split(strings.TrimRight(text, " \n"), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return lines
}

func linesMatch(want, got []string) bool {
	for len(want) > 0 && want[0] != "..." {
		start, open := strings.CutSuffix(want[0], " ...")
		if len(got) == 0 || got[0] != want[0] && !(open && strings.HasPrefix(got[0], start)) {
			return false
		}
		want, got = want[1:], got[1:]
	}
	if len(want) == 0 {
		return len(got) == 0
	}
	for skip := range len(got) + 1 {
		if linesMatch(want[1:], got[skip:]) {
			return true
		}
	}
	return false
}

// eachFile runs a subtest, in an empty directory, on the text of each file that matches.
func eachFile(t *testing.T, test func(t *testing.T, path, text string), patterns ...string) {
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				text, err := os.ReadFile(path)
				if err != nil {
					t.Fatal(err)
				}
				t.Chdir(t.TempDir())
				test(t, path, strings.ReplaceAll(string(text), "\r\n", "\n"))
			})
		}
	}
}

func TestTranscripts(t *testing.T) {
	comment := regexp.MustCompile(`(?m)^#.*`)
	comments := regexp.MustCompile(`(\A|\n\n|\n---\n)(#.*\n)+`)
	eachFile(t, func(t *testing.T, path, text string) {
		text = comments.ReplaceAllStringFunc(text, func(s string) string { return comment.ReplaceAllString(s, "") })
		line := 1
		for part := range strings.SplitSeq(text, "\n---\n") {
			newReplayer().replay(t, path, parseTranscript(part, line))
			line += strings.Count(part, "\n") + 2
		}
	}, "testdata/*.txt")
}

func TestHelpExamples(t *testing.T) {
	for _, b := range builtins() {
		t.Run(b.Name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			newReplayer().replay(t, b.Name, parseTranscript(b.Example, 1))
		})
	}
}

func TestHelpTopics(t *testing.T) {
	examples := regexp.MustCompile(`(?m)^  GF\(\d+\)> .*\n(  .*\n)*`)
	for _, topic := range help.Topics() {
		session := newReplayer()
		for _, example := range examples.FindAllString(topic.Text, -1) {
			session.replay(t, topic.Name, parseTranscript(strings.ReplaceAll("\n"+example, "\n  ", "\n"), 0))
		}
	}
}

// TestManual replays the blocks tagged gfrepl. Those of a page share a session,
// unless one starts at another prompt than the last ended with.
func TestManual(t *testing.T) {
	blocks := regexp.MustCompile("(?ms)^```gfrepl\n(.*?)^```")
	eachFile(t, func(t *testing.T, path, text string) {
		if filepath.Base(path) == "reference.md" {
			t.Skip("TestHelpExamples runs these")
		}
		session := newReplayer()
		for _, at := range blocks.FindAllStringSubmatchIndex(text, -1) {
			turns := parseTranscript(text[at[2]:at[3]], 1+strings.Count(text[:at[2]], "\n"))
			if len(turns) > 0 && turns[0].prompt != session.Prompt() {
				session = newReplayer()
			}
			session.replay(t, path, turns)
		}
	}, "../README.md", "../docs/*.md", "../examples/README.md")
}
