package web

import (
	"slices"
	"strings"
	"testing"
)

// A page stands in for the browser.
type page struct {
	*Engine
	events chan Event
}

func newPage() page {
	events := make(chan Event, 1000)
	return page{NewEngine(func(e Event) { events <- e }), events}
}

// until returns the events up to the first of a type.
func (p page) until(last EventType) (events []Event) {
	for len(events) == 0 || events[len(events)-1].Type != last {
		events = append(events, <-p.events)
	}
	return events
}

func (p page) ask(r Request) []Event {
	p.Handle(r)
	return p.until(Done)
}

func (p page) run(session, text string) []Event {
	return p.ask(Request{Op: Run, Session: session, Name: "[1]", Text: text})
}

func TestSessionsKeepTheirOwnVariables(t *testing.T) {
	p := newPage()
	if got := p.run("a", "use GF(16); v = a^4"); got[0].Text != "GF(16)> " {
		t.Errorf("the prompt: %+v", got)
	}
	if got := p.run("a", "v")[0]; got.Text != "a^4\n" || !strings.Contains(got.LaTeX, "a^{4}") || !strings.Contains(got.Blocks, "a^{4}") {
		t.Errorf("v is %+v", got)
	}
	p.Handle(Request{Op: Forget, Session: "a"})
	for _, session := range []string{"a", "b"} {
		if got := p.run(session, "\n  v")[0]; got.Type != Error || got.Message.Start.Line != 2 || got.Message.Start.Column != 3 {
			t.Errorf("v in %s is %+v", session, got)
		}
	}
}

func TestStopKeepsTheVariables(t *testing.T) {
	p := newPage()
	p.Handle(Request{Op: Stop})
	p.Handle(Request{Op: Run, Text: "v = 7; print(v); while true {}"})
	p.until(Item)
	p.Handle(Request{Op: Stop})
	if got := p.until(Done); got[len(got)-2].Type != Stopped {
		t.Errorf("got %+v", got)
	}
	if got := p.run("", "v")[0]; got.Text != "7\n" {
		t.Errorf("v is %+v", got)
	}
}

func TestFilesGoBothWays(t *testing.T) {
	p := newPage()
	p.Handle(Request{Op: Put, Name: "in.txt", Data: []byte("hello")})
	got := p.run("", `write("./sub/../out.txt", read("in.txt"))`)
	if len(got) != 2 || got[0].Name != "out.txt" || strings.TrimSpace(string(got[0].Data)) != "hello" {
		t.Errorf("got %+v", got)
	}
	p.Handle(Request{Op: Remove, Name: "in.txt"})
	if got := p.ask(Request{Op: Complete, Text: `read("`})[0]; !slices.Equal(got.Words, []string{"out.txt"}) {
		t.Errorf("the files are %+v", got)
	}
	if got := p.run("", `print(read("out.txt"))`); len(got) != 2 || !strings.HasPrefix(got[0].Text, "hello") {
		t.Errorf("got %+v", got)
	}
}

func TestPlotsComeAsPictures(t *testing.T) {
	got := newPage().run("", `plot(hamming(3)); plot(hamming(3), file="p.png")`)
	if len(got) != 4 || !strings.Contains(got[0].SVG, "<svg") || got[1].Type != File || got[2].Name != "p.png" {
		t.Errorf("got %+v", got)
	}
}

func TestDocumentHasEachCellAndItsResults(t *testing.T) {
	got := document([]Cell{{"## 100% proof\nx^2", "$x^{2}$\n\n"}, {"# The end.", ""}})
	rest := got
	for _, part := range []string{`\documentclass`, `\subsection*{100\% proof}`, `x{\char94}2`, "$x^{2}$", "The end.", `\end{document}`} {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("%s is missing or out of order in\n%s", part, got)
		}
	}
}
