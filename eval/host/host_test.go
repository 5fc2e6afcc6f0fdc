package host_test

import (
	"bytes"
	"context"
	"fmt"
	"image/png"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/files"
	"gfrepl/eval/host"
	"gfrepl/stdlib"
)

func Example() {
	h := host.New(stdlib.NewSession, host.Options{
		Formats: []display.Format{display.Markdown},
		Show:    func(item host.Item) { fmt.Println(item.Kind, strings.TrimSpace(item.Forms[display.Markdown])) },
	})
	outcome := h.Run(context.Background(), "cell", "g = x^3 + x + 1; g^2; assert deg(g) == 4")
	fmt.Println(outcome.Ending == host.Failed, outcome.Error.Start.Line)
	fmt.Println(h.Complete("is_irr"))
	// Output:
	// result $x^{6} + x^{2} + 1$
	// true 1
	// is_irr [is_irreducible]
}

// A client keeps what its host hands over. It has no lock, so the race detector checks that calls come in turn.
type client struct {
	*host.Host
	t        *testing.T
	items    []host.Item
	warnings []host.Message
}

func newClient(t *testing.T, options host.Options, builtins ...eval.Builtin) *client {
	c := &client{t: t}
	options.Session.Builtins = builtins
	options.Show = func(item host.Item) { c.items = append(c.items, item) }
	options.Warn = func(m host.Message) { c.warnings = append(c.warnings, m) }
	c.Host = host.New(stdlib.NewSession, options)
	return c
}

// run returns the kind and text of each item that input gives.
func (c *client) run(input string, want host.Ending) (shown string, failure host.Message) {
	c.t.Helper()
	c.items = nil
	outcome := c.Run(c.t.Context(), "cell", input)
	if outcome.Ending != want {
		c.t.Fatalf("%s ended with %d, not %d: %s", input, outcome.Ending, want, outcome.Error.Text)
	}
	for _, item := range c.items {
		shown += string(item.Kind) + " " + item.Forms[display.Text]
	}
	return shown, outcome.Error
}

func (c *client) expect(input, want string) {
	c.t.Helper()
	if got, _ := c.run(input, host.Finished); got != want {
		c.t.Errorf("%s gives %q, not %q", input, got, want)
	}
}

func builtin(name string, run func(c *eval.Call)) eval.Builtin {
	return eval.Builtin{Name: name, Run: func(c *eval.Call) (eval.Value, error) { run(c); return nil, nil }}
}

func TestItemsHaveKinds(t *testing.T) {
	c := newClient(t, host.Options{Session: eval.Options{Echo: true, Interactive: true}})
	c.expect("# note\nGF(4).gen", "comment # note\nstatement GF(2)> GF(4).gen\nresult a\nremark (over GF(4))\n")
	c = newClient(t, host.Options{})
	c.expect(`print("\x1b", 2); "\x1b"; print()`, "print \x1b 2\nresult \\x1b\nprint \n")
	if c.run("explain gcd(12, 18)", host.Finished); len(c.items) != 2 || c.items[0].Kind != host.Working {
		t.Errorf("explain gives %v", c.items)
	}
}

func TestItemsComeInEachFormatAndDoNotChange(t *testing.T) {
	c := newClient(t, host.Options{Formats: []display.Format{display.Text, display.LaTeX, display.JSON}})
	c.run("L = [x^10]; L; L[0] = 1", host.Finished)
	for format, want := range map[display.Format]string{display.Text: "[x^10]", display.LaTeX: "x^{10}", display.JSON: `"type":"polynomial"`} {
		if got := c.items[0].Forms[format]; !strings.Contains(got, want) {
			t.Errorf("%s: %q", format, got)
		}
	}
}

func TestPictures(t *testing.T) {
	disk := files.Memory()
	c := newClient(t, host.Options{Session: eval.Options{Files: disk}})
	c.run(`print("see", plot(hamming(3))); plot(I(3)); plot([1, 2], file="p.svg")`, host.Finished)
	var kinds []host.Kind
	for _, item := range c.items {
		kinds = append(kinds, item.Kind)
	}
	if !slices.Equal(kinds, []host.Kind{host.Print, host.Picture, host.Picture, host.PictureFile}) {
		t.Fatal(kinds)
	}
	for _, item := range c.items[1:3] {
		svg, err := item.Picture.Draw(t.Context(), display.SVG)
		if err != nil || !bytes.Contains(svg, []byte("<svg")) || item.Forms[display.Text] != item.Picture.Text+"\n" {
			t.Errorf("%.40q, %v, and as text %q", svg, err, item.Forms)
		}
		image, _ := item.Picture.Draw(t.Context(), display.PNG)
		if _, err := png.Decode(bytes.NewReader(image)); err != nil {
			t.Error(err)
		}
	}
	if _, err := disk.Stat(c.items[3].Path); err != nil {
		t.Error("the picture is not in the session's files:", err)
	}
}

func TestErrorsHaveTheirPlace(t *testing.T) {
	c := newClient(t, host.Options{}, builtin("broken", func(*eval.Call) { panic("\x1b[2J") }))
	_, got := c.run("α = 1\nα + lenn", host.Failed)
	if got.File != "cell" || got.Start != (host.Position{Line: 2, Column: 5}) || got.End != (host.Position{Line: 2, Column: 9}) ||
		!strings.Contains(got.Hint, "len") || !strings.HasPrefix(got.Text, "cell:2:5: "+got.Cause) {
		t.Errorf("%+v", got)
	}
	outcome := c.Run(t.Context(), "\x1b\u202e.gf", "broken()")
	if !strings.HasPrefix(outcome.Error.Text, `\x1b\u202e.gf:1:1`) || !strings.HasPrefix(outcome.Fault, `\x1b[2J`) {
		t.Errorf("%#v", outcome)
	}
}

func TestWarnings(t *testing.T) {
	doubtful := builtin("doubtful", func(c *eval.Call) {
		c.Warn("", func() *report.Error { return report.Errorf("1 or 2").Hint("say which") })
	})
	const loop = "for i in 1..3 { doubtful() }"
	c := newClient(t, host.Options{}, doubtful)
	c.expect(loop, "")
	c.expect(loop, "")
	if len(c.warnings) != 2 || c.warnings[0].Hint != "say which" || !strings.HasPrefix(c.warnings[1].Text, "cell:1:17: warning: 1 or 2") {
		t.Errorf("each input should warn once: %+v", c.warnings)
	}
	newClient(t, host.Options{Session: eval.Options{Strict: true}}, doubtful).run(loop, host.Failed)
}

func TestInterruptKeepsTheVariables(t *testing.T) {
	var c *client
	c = newClient(t, host.Options{Session: eval.Options{Patience: time.Hour}, Progress: func(p host.Progress) {
		if p.Task == "spinning" {
			if _, words := c.Complete("le"); words != nil {
				t.Error("completion looked into a session that was running")
			}
			c.Interrupt()
		}
	}}, builtin("spin", func(c *eval.Call) { _ = report.Tell(c.Context(), report.Progress{Task: "spinning"}) }))
	c.Interrupt() // with nothing to stop
	c.run("n = 42; while true { spin() }", host.Interrupted)
	c.Interrupt()
	c.expect("n", "result 42\n")
}

func TestTimeLimit(t *testing.T) {
	c := newClient(t, host.Options{Session: eval.Options{Patience: time.Hour}, Timeout: time.Millisecond, TimeoutHint: "ask for more"})
	for range 2 {
		if _, got := c.run("while true {}", host.TimedOut); got.Hint != "ask for more" {
			t.Errorf("%+v", got)
		}
	}
}

func TestAbandonedWorkIsNotHeard(t *testing.T) {
	var c *client
	release, left := make(chan struct{}), make(chan struct{})
	c = newClient(t, host.Options{Session: eval.Options{Checkpoints: true}}, builtin("stuck", func(call *eval.Call) {
		defer close(left)
		c.Interrupt()
		<-release
		call.Warn("", func() *report.Error { return report.Errorf("late") })
		_ = call.Print("late")
	}))
	c.run("n = 42; stuck()", host.Interrupted)
	close(release)
	if <-left; len(c.items)+len(c.warnings) > 0 {
		t.Errorf("heard %v and %v", c.items, c.warnings)
	}
	c.expect("n", "result 42\n")
}

func TestInputsTakeTurns(t *testing.T) {
	c := newClient(t, host.Options{})
	c.expect("n = 0", "")
	var all sync.WaitGroup
	for range 20 {
		all.Go(func() {
			c.Run(t.Context(), "cell", "n = n + 1; n")
			c.Complete("n")
			c.Prompts()
		})
	}
	all.Wait()
	c.expect("n", "result 20\n")
}

func TestGathering(t *testing.T) {
	for _, lines := range [][]string{{"1"}, {""}, {"1 + )"}, {"f(1,", "", "2) +", "3"}, {"if true {\n[1 0", "0 1]", "}"}} {
		var input host.Input
		for i, line := range lines {
			if whole := input.Add(line); whole != (i == len(lines)-1) {
				t.Errorf("%q is whole: %v", input.String(), whole)
			}
		}
	}
	c := newClient(t, host.Options{})
	c.expect("use GF(16)", "")
	if first, more := c.Prompts(); first != "GF(16)> " || more != "   ...> " {
		t.Errorf("the prompts are %q and %q", first, more)
	}
}

func TestCompletion(t *testing.T) {
	disk := files.Memory()
	for _, name := range []string{"key.pub", ".hidden", "odd\x1b\"\u202e\n.txt"} {
		if err := disk.Write(name, []byte("7"), files.WriteOptions{}); err != nil {
			t.Fatal(err)
		}
	}
	const odd = `odd\x1b\"\u202e\n.txt`
	c := newClient(t, host.Options{Session: eval.Options{Files: disk}})
	c.expect(`my_field = GF(8); read("`+odd+`")`, "result 7\n")
	for before, want := range map[string][]string{
		`decode(C, word(r, 7), method="eu`: {`euclid"`},
		`bch(15, t=2, order = "`:           {`high"`, `low"`},
		`decode(C, r, method="key`:         nil,
		"bch(15,\n  firs":                  {"first="},
		"# 5\" disc\n2my_":                 {"my_field"},
		"my_field.modu":                    {"modulus"},
		`read(path="k`:                     {"key.pub"},
		`print("\""); read("`:              {"key.pub", odd},
		`read("odd\x1b\"`:                  {odd},
		`read("nowhere/`:                   nil,
	} {
		partial, got := c.Complete(before)
		if !slices.Equal(got, want) || !strings.HasSuffix(before, partial) {
			t.Errorf("%s completes %q to %q, not %q", before, partial, got, want)
		}
	}
}
