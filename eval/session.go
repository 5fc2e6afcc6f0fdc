package eval

import (
	"context"
	"io"
	"io/fs"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/eval/display"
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

	Args   []string       // the list args
	Random *random.Source // crypto/rand if nil
}

// A Session runs one input after another, and keeps the variables between them.
// Sessions share nothing, but one is not safe for concurrent use.
type Session struct {
	env  *Env
	echo bool
}

// NewSession returns a session whose current field is GF(2).
func NewSession(options Options) *Session {
	out := options.Out
	if out == nil {
		out = io.Discard
	}
	binary := field.Binary()
	e := &Env{
		ctx:       context.Background(),
		builtins:  make(map[string]*Builtin, len(options.Builtins)),
		libraries: options.Libraries,
		random:    options.Random,
		globals:   map[string]*variable{},
		fields:    fieldState{current: binary, used: binary},
		printer: printer{
			sheet:       display.NewSheet(out, display.SheetOptions{Format: options.Format, Document: options.Echo}),
			interactive: options.Interactive,
		},
	}
	if e.random == nil {
		e.random = random.System()
	}
	for i := range options.Builtins {
		e.builtins[options.Builtins[i].Name] = &options.Builtins[i]
	}
	e.global("args").set(Adopt(options.Args, ""))
	return &Session{env: e, echo: options.Echo}
}

// SetInteractive changes [Options.Interactive], as when a prompt follows a script.
func (s *Session) SetInteractive(interactive bool) { s.env.interactive = interactive }

// Run runs text until it ends, fails or ctx is done. name is the file's path, which
// errors show and imports are relative to. Any error is an [*Error], and leaves the
// session as the last finished statement did.
func (s *Session) Run(ctx context.Context, name, text string) (err error) {
	e := s.env
	e.ctx, e.imports = ctx, importState{done: map[string]bool{}}
	var running lang.Span
	defer func() {
		if r := recover(); r != nil {
			err = locate(running, newFault(r))
		}
		e.ctx, e.scope, e.budget = context.Background(), nil, budget{unaudited: e.unaudited}
		e.returned, e.failure, e.working, e.rec = nil, nil, nil, nil
		e.fields.current, e.fields.over = e.fields.used, nil
	}()
	file, err := lang.Parse(name, text)
	if err != nil {
		return locate(running, err)
	}
	for i, stmt := range file.Stmts {
		running = stmt.Where()
		if s.echo {
			if err := s.echoStatement(file.Stmts[i:]); err != nil {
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
func (s *Session) echoStatement(stmts []lang.Stmt) error {
	span := stmts[0].Where()
	if comment, ok := stmts[0].(*lang.Comment); ok {
		if comment.Trailing {
			return nil
		}
		line, _ := span.Position()
		return s.env.sheet.Comment(line, span.Text())
	}
	if len(stmts) > 1 {
		if comment, ok := stmts[1].(*lang.Comment); ok && comment.Trailing {
			span.End = comment.End
		}
	}
	return s.env.sheet.Statement(s.Prompt(), span.Text())
}

// Close ends the output, which a LaTeX document needs. Call it after an error too.
func (s *Session) Close() error { return s.env.sheet.Close() }

// Prompt returns the prompt, such as "GF(16)> ".
func (s *Session) Prompt() string {
	const width = 24
	name := s.env.Used().Short()
	if ring := s.env.fields.ring; ring != nil {
		name = s.env.Brief(ring)
	}
	if len(name) > width {
		name = name[:width] + "...)"
	}
	return name + "> "
}

// Names returns the variables and built-ins, sorted.
func (s *Session) Names() []string { return s.env.names() }

// Parameters returns the names of the parameters of the function with that name, if there is one.
func (s *Session) Parameters(name string) []string {
	var names []string
	switch f := s.resolve(name).(type) {
	case *function:
		return f.paramNames()
	case *Builtin:
		for _, p := range f.Params {
			if !p.IsRest && !p.IsKeywords {
				names = append(names, p.Name)
			}
		}
	}
	return names
}

// Choices returns the only strings that a parameter of the named built-in takes, if it is so limited.
func (s *Session) Choices(name, parameter string) []string {
	if b, ok := s.resolve(name).(*Builtin); ok && b.position(parameter) >= 0 {
		return slices.Clone(b.Params[b.position(parameter)].Choices)
	}
	return nil
}

// Attributes returns the attributes of what a path such as "key.public" holds. It starts no long work.
func (s *Session) Attributes(path string) []string {
	parts := strings.Split(path, ".")
	v := s.resolve(parts[0])
	stopped, stop := context.WithCancel(context.Background())
	stop()
	s.env.ctx = stopped
	defer func() { s.env.ctx = context.Background() }()
	for _, name := range parts[1:] {
		v, _ = s.env.Attr(v, name) // nil if it cannot be had at once
	}
	return slices.Sorted(slices.Values(AttrNames(v)))
}

func (s *Session) resolve(name string) Value {
	if v := s.env.globals[name]; v != nil {
		return v.value
	}
	if b := s.env.builtins[name]; b != nil {
		return b
	}
	return nil
}
