package eval

import (
	"context"
	"io"
	"io/fs"
	"time"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
	"gfrepl/eval/files"
	"gfrepl/lang"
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
}

// NewSession returns a session whose current field is GF(2).
func NewSession(options Options) *Session {
	out := options.Out
	if out == nil {
		out = io.Discard
	}
	builtins := make(map[string]*Builtin, len(options.Builtins))
	for i := range options.Builtins {
		builtins[options.Builtins[i].Name] = &options.Builtins[i]
	}
	if options.Output == nil {
		options.Output = display.NewSheet(out, display.SheetOptions{Format: options.Format, Document: options.Echo})
	}
	if options.Files == nil {
		options.Files = files.System()
	}
	e := newEnv(options, builtins, options.Output)
	e.global("args").set(Adopt(options.Args, ""))
	return &Session{e, options}
}

// SetInteractive changes [Options.Interactive], as when a prompt follows a script.
func (s *Session) SetInteractive(interactive bool) {
	s.options.Interactive, s.env.interactive = interactive, interactive
}

// Run runs text until it ends, fails or ctx is done. name is the file's path, which
// errors show and imports are relative to. Any error is an [*Error], and leaves the
// session as the last finished statement did.
func (s *Session) Run(ctx context.Context, name, text string) error {
	if s.options.Patience > 0 {
		return s.runOrAbandon(ctx, name, text)
	}
	return s.env.run(ctx, name, text, s.options, new(trail))
}

func (e *Env) run(ctx context.Context, name, text string, options Options, t *trail) (err error) {
	e.ctx, e.imports = ctx, importState{done: map[string]bool{}}
	defer func() {
		if r := recover(); r != nil {
			err = locate(t.place(), newFault(r))
		}
		e.ctx, e.scope, e.budget = context.Background(), nil, budget{unaudited: e.unaudited}
		e.returned, e.failure, e.working, e.rec = nil, nil, nil, nil
		e.fields.current, e.fields.over = e.fields.used, nil
	}()
	file, err := lang.Parse(name, text)
	if err != nil {
		return locate(lang.Span{}, err)
	}
	for i, stmt := range file.Stmts {
		if options.Checkpoints && i > 0 && ctx.Err() == nil {
			t.saved.Store(e.checkpoint())
		}
		t.running.Store(new(stmt.Where()))
		if options.Echo {
			if err := e.echoStatement(file.Stmts[i:]); err != nil {
				return at(stmt, err)
			}
		}
		if err := e.execTop(stmt); err != nil {
			return err
		}
	}
	return nil
}

// echoStatement prints the first of the statements, with the comment that ends its line.
func (e *Env) echoStatement(stmts []lang.Stmt) error {
	span := stmts[0].Where()
	if comment, ok := stmts[0].(*lang.Comment); ok {
		if comment.Trailing {
			return nil
		}
		line, _ := span.Position()
		return e.sheet.Comment(e.ctx, line, span.Text())
	}
	if len(stmts) > 1 {
		if comment, ok := stmts[1].(*lang.Comment); ok && comment.Trailing {
			span.End = comment.End
		}
	}
	return e.sheet.Statement(e.ctx, e.prompt(), span.Text())
}

// Close ends the output, which a LaTeX document needs. Call it after an error too.
func (s *Session) Close() error { return s.env.sheet.Close() }

// Files returns the session's file system.
func (s *Session) Files() files.FS { return s.options.Files }

// Prompt returns the prompt, such as "GF(16)> ".
func (s *Session) Prompt() string { return s.env.prompt() }

func (e *Env) prompt() string {
	const width = 24
	name := e.Used().Short()
	if ring := e.fields.ring; ring != nil {
		name = e.Brief(ring)
	}
	if len(name) > width {
		name = name[:width] + "...)"
	}
	return name + "> "
}
