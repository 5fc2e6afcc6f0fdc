package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"time"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/stdlib"
)

// A runner runs text in one interpreter, and stops it on Ctrl-C or at the time limit.
type runner struct {
	session *eval.Session
	console *console
	timeout time.Duration // 0 for none
}

const (
	tickTime = 100 * time.Millisecond
	// graceTime is how long a stopped computation may take to notice, before it is abandoned.
	graceTime = 250 * time.Millisecond
)

var errInterrupted = errors.New("interrupted")

// newRunner returns a runner for one script or, with opts.interactive, for a session.
func newRunner(opts options, args []string, console *console) *runner {
	source := random.System()
	if opts.seed != nil {
		source = random.SeededBig(opts.seed)
	}
	return &runner{
		session: stdlib.NewSession(eval.Options{
			Out: console, Format: display.Format(opts.format), Echo: opts.echo, Args: args, Random: source,
			Patience: graceTime, Checkpoints: opts.interactive, Strict: opts.strict,
			Warn: func(w eval.Warning) { console.note(console.errColors.message(w.String())) },
		}),
		console: console,
		timeout: opts.timeout,
	}
}

// run runs text, reports its error if it has one, and returns the exit status.
func (r *runner) run(name, text string) int {
	progress := &meter{started: time.Now()}
	ctx, stop := context.WithCancelCause(report.WithProgress(context.Background(), progress.listen))
	defer stop(nil)
	if r.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.timeout)
		defer cancel()
	}
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	finished, left := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(left)
		r.supervise(ctx, stop, progress, interrupts, finished)
	}()
	err := r.session.Run(ctx, name, text)
	close(finished)
	<-left
	r.console.showStatus("")
	if err == nil {
		return exitOK
	}
	return r.reportFailure(err, context.Cause(ctx))
}

// supervise shows a computation's progress, and stops it on Ctrl-C, until finished is closed.
func (r *runner) supervise(ctx context.Context, stop func(error), progress *meter, interrupts <-chan os.Signal, finished <-chan struct{}) {
	ticks := time.NewTicker(tickTime)
	defer ticks.Stop()
	for {
		select {
		case <-finished:
			return
		case now := <-ticks.C:
			_ = r.console.flush() // the error is kept, and reported at exit
			if ctx.Err() == nil {
				r.console.showStatus(progress.describe(now))
			}
		case <-interrupts:
			stop(errInterrupted)
			r.console.showStatus("")
		}
	}
}

// reportFailure prints a script's error. stoppedBy says why its context ended, if it did.
func (r *runner) reportFailure(err, stoppedBy error) int {
	if placed, ok := errors.AsType[*eval.Error](err); ok && errors.Is(err, context.DeadlineExceeded) && placed.Hint == "" {
		placed.Hint = fmt.Sprintf("--timeout allows %v", r.timeout)
	}
	text := r.console.errColors.message(err.Error())
	if errors.Is(stoppedBy, errInterrupted) && isTerminal(os.Stderr) {
		text = "\n" + text // to pass the terminal's echo of ^C
	}
	r.console.note(text)
	if fault, ok := errors.AsType[*eval.Fault](err); ok && os.Getenv("GFREPL_DEBUG") != "" {
		r.console.note(fault.Detail)
	}
	if errors.Is(stoppedBy, errInterrupted) {
		return exitInterrupted
	}
	return exitFailed
}
