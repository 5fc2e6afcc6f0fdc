package eval

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"time"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
	"gfrepl/eval/files"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
)

// Options configure a Session. The zero value is a silent session with no built-ins.
type Options struct {
	Builtins  []Builtin
	Libraries fs.FS // import "name" finds name.gf here

	Out    io.Writer // where results go
	Format display.Format
	Echo   bool // print each statement and comment before its result
	// Interactive abridges a huge result, and notes its field if that is not the current one.
	Interactive bool

	// Output takes the results as values, in place of Out and Format.
	Output Output
	// Warn takes the warnings, once for each place. With nil there are none.
	Warn   func(Warning)
	Strict bool // a warning is an error

	// Memory bounds the bytes that the session's values hold. If it is 0, the bound is
	// 512 MB, or half of the Go runtime's memory limit if that is less.
	Memory int
	// Alone says that the process holds nothing but this session. All of its heap then
	// counts towards Memory, which is exact also for an object that is not [Sized].
	Alone bool
	// LongList, if set, is told the bytes of a long list that is about to be made, so that a host can put off a collection.
	LongList func(bytes int)

	Files  files.FS       // the operating system's if nil
	Args   []string       // the list args
	Random *random.Source // crypto/rand if nil

	// Patience is how long Run waits for a step that does not notice the end of its
	// context. The step then ends unseen in the background, and the variables are as
	// they were before that Run. With 0, Run waits for as long as it takes.
	Patience time.Duration
	// Checkpoints keeps the work of the statements that such a Run had finished. While
	// a statement runs, the values that it replaces then stay in memory.
	Checkpoints bool
}

// An Output takes what a session prints. A [display.Sheet] is one. A step that was
// abandoned may still call it, with a context that has ended, and it must then do nothing.
type Output interface {
	Value(ctx context.Context, tree any, style display.Style) error
	Working(ctx context.Context, steps []report.Step, style display.Style) error
	Remark(ctx context.Context, text string) error
	Statement(ctx context.Context, prompt, source string) error
	Comment(ctx context.Context, line int, source string) error
	Close() error
}

// A Session runs one input after another, and keeps the variables between them.
// Sessions share nothing, but one is not safe for concurrent use.
type Session struct {
	env     *Env
	options Options
	domains []arith.Domain // beyond the usual ones
}

// NewSession returns a session whose current field is GF(2).
func NewSession(options Options) *Session { return newSession(options) }

func newSession(options Options, domains ...arith.Domain) *Session {
	if options.Output == nil {
		out := options.Out
		if out == nil {
			out = io.Discard
		}
		sheet := display.SheetOptions{Format: options.Format, Document: options.Echo}
		options.Output = display.NewSheet(out, sheet)
	}
	if options.Files == nil {
		options.Files = files.System()
	}
	options.Random = cmp.Or(options.Random, random.System())
	builtins := make(map[string]*Builtin, len(options.Builtins))
	for i := range options.Builtins {
		builtins[options.Builtins[i].Name] = &options.Builtins[i]
	}
	e := newEnv(options, builtins, domains)
	e.in.Define("args", Adopt(options.Args, ""))
	return &Session{e, options, domains}
}

// SetInteractive changes [Options.Interactive], as when a prompt follows a script.
func (s *Session) SetInteractive(interactive bool) {
	s.options.Interactive, s.env.in.Interactive = interactive, interactive
}

// Run runs text until it ends, fails or ctx is done. name is the file's path, which
// errors show and imports are relative to. Any error is an [*Error], and leaves the
// session as the last finished statement did.
func (s *Session) Run(ctx context.Context, name, text string) error {
	if s.options.Patience > 0 {
		return s.runOrAbandon(ctx, name, text)
	}
	return s.env.in.Run(ctx, name, text)
}

// runOrAbandon is Run, but returns within the session's patience of the end of ctx.
func (s *Session) runOrAbandon(ctx context.Context, name, text string) error {
	in, done := s.env.in, make(chan error, 1)
	in.Checkpoint()
	go func() { done <- in.Run(ctx, name, text) }()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(s.options.Patience):
			return s.abandon(ctx.Err())
		}
	}
	in.Checkpoint() // so that the values which the run replaced are freed
	return err
}

// abandon leaves the run to end by itself, and goes on from its last checkpoint.
func (s *Session) abandon(why error) error {
	stuck := s.env.in
	s.env = newEnv(s.options, s.env.builtins, s.domains)
	s.env.in.Restore(stuck)
	err := diag.Locate(stuck.Running(), why)
	if s.options.Checkpoints {
		err.Hint = "the statement was left in the middle of a long step, so the variables are as they were before it"
	}
	return err
}

// Close ends the output, which a LaTeX document needs. Call it after an error too.
func (s *Session) Close() error { return s.options.Output.Close() }

// Files returns the session's file system.
func (s *Session) Files() files.FS { return s.options.Files }

// Prompt returns the prompt, such as "GF(16)> ".
func (s *Session) Prompt() string { return s.env.in.Prompt() }
