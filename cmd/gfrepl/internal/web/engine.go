// Package web is the interpreter as the page sees it: requests in, events out. It is a
// client of eval/host that knows nothing of JavaScript, so its tests run natively.
package web

import (
	"context"
	"strings"
	"sync"

	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/host"
	"gfrepl/stdlib"
)

// mostBlocks is the size in bytes above which an item is shown as text, since typesetting it would stall the page.
const mostBlocks = 300_000

// An Engine has a session for each worksheet, and one folder that they share.
// The page sends a Run only when the one before is done.
type Engine struct {
	emit   func(Event)
	folder *folder

	mu    sync.Mutex
	hosts map[string]*host.Host
	run   run // the latest
}

type run struct {
	id   int
	ctx  context.Context
	stop context.CancelFunc
}

// NewEngine returns an engine that reports to emit, from any goroutine.
func NewEngine(emit func(Event)) *Engine {
	return &Engine{emit: emit, folder: newFolder(), hosts: map[string]*host.Host{}}
}

// Handle starts on a request. It does not wait for a Run, so that a Stop can follow.
func (e *Engine) Handle(r Request) {
	e.mu.Lock()
	defer e.mu.Unlock()
	switch r.Op {
	case Run:
		ctx, stop := context.WithCancel(context.Background())
		e.run = run{r.ID, ctx, stop}
		go e.execute(ctx, e.host(r.Session), r)
	case Stop:
		if e.run.stop != nil {
			e.run.stop()
		}
	case Forget:
		delete(e.hosts, r.Session)
	case Complete:
		partial, words := e.host(r.Session).Complete(r.Text)
		e.emit(Event{Type: Done, ID: r.ID, Text: partial, Words: words})
	case Document:
		e.emit(Event{Type: Done, ID: r.ID, Text: document(r.Cells)})
	case Put:
		e.folder.put(r.Name, r.Data)
	case Remove:
		e.folder.remove(r.Name)
	}
}

func (e *Engine) host(session string) *host.Host {
	if e.hosts[session] == nil {
		e.hosts[session] = host.New(stdlib.NewSession, host.Options{
			Session:  eval.Options{Files: e.folder, Checkpoints: true, Alone: true},
			Formats:  []display.Format{display.Text, display.LaTeX, display.Blocks},
			Show:     e.show,
			Warn:     func(m host.Message) { e.report(Event{Type: Warning, Text: m.Text, Message: &m}) },
			Progress: e.progress,
		})
	}
	return e.hosts[session]
}

func (e *Engine) execute(ctx context.Context, h *host.Host, r Request) {
	h.SetInteractive(!r.Script)
	outcome := h.Run(ctx, r.Name, r.Text)
	e.reportFiles()
	if outcome.Ending != host.Finished {
		failure := Event{Type: Error, Text: strings.TrimSpace(outcome.Error.Text + "\n" + outcome.Fault), Message: &outcome.Error}
		if outcome.Ending == host.Interrupted {
			failure.Type = Stopped
		}
		e.report(failure)
	}
	prompt, _ := h.Prompts()
	e.report(Event{Type: Done, Text: prompt})
}

func (e *Engine) latest() run {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.run
}

// report sends an event of the Run that is under way.
func (e *Engine) report(event Event) {
	event.ID = e.latest().id
	e.emit(event)
}

func (e *Engine) reportFiles() {
	for name, data := range e.folder.takeWritten() {
		e.report(Event{Type: File, Name: name, Data: data})
	}
}

func (e *Engine) show(item host.Item) {
	event := Event{Type: Item, Kind: item.Kind, Text: item.Forms[display.Text], LaTeX: item.Forms[display.LaTeX]}
	if blocks := item.Forms[display.Blocks]; len(blocks) <= mostBlocks {
		event.Blocks = blocks
	}
	switch item.Kind {
	case host.Picture:
		svg, _ := item.Picture.Draw(e.latest().ctx, display.SVG) // failing that, it is shown in characters
		event.SVG = string(svg)
	case host.PictureFile:
		e.reportFiles() // the page shows the file
		event.Name = e.folder.Identity(item.Path)
	}
	e.report(event)
}

func (e *Engine) progress(p host.Progress) {
	event := Event{Type: Progress, Text: p.String()}
	if p.Total > 0 && p.Done <= p.Total {
		event.Fraction = p.Done / p.Total
	}
	if event.Text != "" {
		e.report(event)
	}
}
