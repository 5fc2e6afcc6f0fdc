// Package host is what every front end of gfrepl needs besides the interpreter: it
// runs input under a time limit, stops it on request, meters its progress, completes
// words, gathers lines into whole statements, and hands over results, workings,
// pictures, warnings and errors as values.
//
// It knows no terminal and no operating system, and builds for WebAssembly. Files
// are those of [eval.Options].
package host

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
)

// Options configure a Host. Its functions may be nil. They are called only while
// [Host.Run] lasts and one at a time, though not from one goroutine. Of the host's
// methods they may call only Interrupt and Complete, since the others wait for Run.
type Options struct {
	// Session configures the interpreter. The host sets its Warn, and its Patience if that is 0.
	Session eval.Options

	Timeout     time.Duration // for each Run; 0 is none
	TimeoutHint string        // tells the user where the limit was set

	// Show takes what the session prints, written in each of Formats, or else as text.
	// With nil that goes to the session's Output or Out.
	Show    func(Item)
	Formats []display.Format

	Warn func(Message)
	// Progress is called ten times a second, until the work ends or is told to stop.
	Progress func(Progress)
}

const (
	tickTime = 100 * time.Millisecond
	// graceTime is how long stopped work may take to notice, before it is abandoned.
	graceTime = 250 * time.Millisecond
)

// A Host supervises one session. It is safe for concurrent use: inputs take turns.
type Host struct {
	options Options
	stop    atomic.Pointer[context.CancelFunc] // of the latest Run

	turn    sync.Mutex // held while the session is used
	session *eval.Session

	calls   sync.Mutex // held while a function of the options runs
	running bool
}

// New returns a host for the session that newSession, such as stdlib.NewSession, makes.
func New(newSession func(eval.Options) *eval.Session, options Options) *Host {
	h, session := &Host{options: options}, options.Session
	session.Patience = cmp.Or(session.Patience, graceTime)
	if options.Show != nil {
		session.Output = itemOutput{h}
	}
	if session.Warn = nil; options.Warn != nil {
		session.Warn = func(w eval.Warning) {
			h.call(func() { options.Warn(newMessage(w.Span, w.Cause, w.Hint, w.String())) })
		}
	}
	h.session = newSession(session)
	return h
}

// An Ending is how a Run ended.
type Ending int

// The endings.
const (
	Finished Ending = iota
	Failed
	Interrupted
	TimedOut
)

// An Outcome is how a Run ended and, unless it finished, why.
type Outcome struct {
	Ending Ending
	Error  Message
	Fault  string // for a maintainer: what went wrong and the Go stack, if gfrepl has a bug
}

// Run runs text, whose messages name it name. [Host.Interrupt], the end of ctx and
// the time limit each stop it within a moment. The variables outlive every ending.
func (h *Host) Run(ctx context.Context, name, text string) Outcome {
	h.turn.Lock()
	defer h.turn.Unlock()
	progress := &meter{started: time.Now()}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	h.stop.Store(&stop)
	if h.options.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, h.options.Timeout)
		defer cancel()
	}
	h.setRunning(true)
	defer h.setRunning(false)
	if h.options.Progress != nil {
		go h.watch(ctx, progress)
	}
	err := h.session.Run(report.WithProgress(preemptible(ctx), progress.listen), name, text)
	return h.outcome(err, ctx.Err())
}

// Interrupt stops the Run that is under way, if there is one.
func (h *Host) Interrupt() {
	if stop := h.stop.Load(); stop != nil {
		(*stop)()
	}
}

// SetInteractive changes [eval.Options.Interactive], as when a prompt follows a script.
func (h *Host) SetInteractive(interactive bool) {
	h.turn.Lock()
	defer h.turn.Unlock()
	h.session.SetInteractive(interactive)
}

// Close ends the output, which a LaTeX document needs.
func (h *Host) Close() error {
	h.turn.Lock()
	defer h.turn.Unlock()
	return h.session.Close()
}

func (h *Host) watch(ctx context.Context, progress *meter) {
	ticks := time.NewTicker(tickTime)
	defer ticks.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case now := <-ticks.C:
			h.call(func() {
				if ctx.Err() == nil {
					h.options.Progress(progress.read(now))
				}
			})
		}
	}
}

func (h *Host) setRunning(running bool) {
	h.calls.Lock()
	defer h.calls.Unlock()
	h.running = running
}

// call runs a function of the front end's, unless it comes from work that was abandoned.
func (h *Host) call(f func()) {
	h.calls.Lock()
	defer h.calls.Unlock()
	if h.running {
		f()
	}
}

// outcome describes the error of a run. stoppedBy says why its context ended, if it did.
func (h *Host) outcome(err, stoppedBy error) Outcome {
	if err == nil {
		return Outcome{}
	}
	outcome, failure := Outcome{Ending: Failed}, *err.(*eval.Error)
	switch {
	case errors.Is(stoppedBy, context.Canceled):
		outcome.Ending = Interrupted
	case errors.Is(err, context.DeadlineExceeded):
		outcome.Ending, failure.Hint = TimedOut, cmp.Or(failure.Hint, h.options.TimeoutHint)
	}
	if fault, ok := errors.AsType[*eval.Fault](err); ok {
		outcome.Fault = display.Safe(fault.Detail)
	}
	outcome.Error = newMessage(failure.Span, failure.Cause, failure.Hint, failure.Error())
	return outcome
}
