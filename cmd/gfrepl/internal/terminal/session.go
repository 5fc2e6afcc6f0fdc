// Package terminal is gfrepl's front end for a terminal and for pipes: a client of
// package host that writes to the standard streams and hears Ctrl-C.
package terminal

import (
	"context"
	"os"
	"os/signal"

	"github.com/fatih/color"

	"gfrepl/eval/display"
	"gfrepl/eval/files"
	"gfrepl/eval/host"
	"gfrepl/stdlib"
)

// A Session runs scripts and typed input in one interpreter.
type Session struct {
	host    *host.Host
	console *Console
}

// NewSession returns a session whose results, warnings and progress go to console.
func NewSession(console *Console, options host.Options) *Session {
	echo := options.Session.Echo
	options.Session.Output = display.NewSheet(console, display.SheetOptions{
		// What goes into a pipe may well come out on a terminal, and a sheet is made to be read.
		Format: options.Session.Format, Document: echo, KeepControls: isFile(os.Stdout) && !echo,
	})
	options.Session.Files = orderedFiles{files.System(), console}
	options.Warn = func(warning host.Message) { console.message(warning.Text, color.FgYellow) }
	options.Progress = func(progress host.Progress) {
		_ = console.Flush() // the error is kept, and reported at exit
		if text := progress.String(); text != "" {
			console.showStatus(text + " (Ctrl-C stops)")
		}
	}
	return &Session{host.New(stdlib.NewSession, options), console}
}

// Run runs text until it ends or Ctrl-C stops it, and reports its error if it has one.
func (s *Session) Run(name, text string) host.Ending {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	outcome := s.host.Run(ctx, name, text)
	s.console.showStatus("")
	if outcome.Ending == host.Interrupted && IsTerminal(os.Stderr) {
		s.console.Note("") // to pass the terminal's echo of ^C
	}
	if outcome.Ending != host.Finished {
		s.console.message(outcome.Error.Text, color.FgRed)
	}
	s.showFault(outcome.Fault)
	return outcome.Ending
}

// showFault prints the detail of a bug in gfrepl, if there is one and it is wanted.
func (s *Session) showFault(detail string) {
	if detail != "" && os.Getenv("GFREPL_DEBUG") != "" {
		s.console.Note(detail)
	}
}

// Close ends the output. It can fail only as writing does, which [Console.Flush] reports.
func (s *Session) Close() { _ = s.host.Close() }

// orderedFiles writes the results so far before it writes a file, which may be /dev/stdout.
type orderedFiles struct {
	files.FS
	console *Console
}

func (f orderedFiles) Write(path string, data []byte, options files.WriteOptions) error {
	_ = f.console.Flush() // the error is kept, and reported at exit
	return f.FS.Write(path, data, options)
}
