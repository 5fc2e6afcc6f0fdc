package eval

import (
	"cmp"
	"context"
	"io/fs"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval/files"
	"gfrepl/lang"
)

// An Env is a running interpreter, as built-ins and objects see it. It is not
// safe for concurrent use.
type Env struct {
	ctx       context.Context
	builtins  map[string]*Builtin
	libraries fs.FS
	random    *random.Source
	printer
	files   files.FS
	caution Caution
	warn    func(Warning)
	warned  map[lang.Span]bool
	site    lang.Span // of the call that began last

	globals map[string]*variable
	recent  [256]*variable // some of the globals, by a hash of the name
	scope   *scope         // nil at the top level
	fields  fieldState
	cache   fieldCache
	imports importState
	budget

	spareCalls []*Call          // finished, with their arguments cleared
	reductions int              // counts the powers that mod has reduced early
	returned   Value            // of the return statement that is unwinding
	failure    *failure         // nil unless an assertion is being tested
	working    *working         // nil unless an explain is collecting steps
	rec        *report.Recorder // of the operation that is running
}

// fieldState is what "use" and "over" have chosen.
type fieldState struct {
	current *field.Field
	used    *field.Field
	over    *field.Field // nil outside an "over"
	ring    *Ring        // the ring in "use", if it is one
}

// newEnv returns an interpreter with no variables, whose current field is GF(2).
func newEnv(options Options, builtins map[string]*Builtin, sheet Output) *Env {
	binary := field.Binary()
	return &Env{
		ctx:       context.Background(),
		builtins:  builtins,
		libraries: options.Libraries,
		random:    cmp.Or(options.Random, random.System()),
		files:     options.Files,
		caution:   Caution{Strict: options.Strict},
		warn:      options.Warn,
		warned:    map[lang.Span]bool{},
		globals:   map[string]*variable{},
		fields:    fieldState{current: binary, used: binary},
		printer:   printer{sheet: sheet, interactive: options.Interactive},
	}
}

// Context returns the context that ends when the user interrupts.
func (e *Env) Context() context.Context { return e.ctx }

// Rec returns where to record the working, which is nil unless it is being explained.
func (e *Env) Rec() *report.Recorder { return e.rec }

// Random returns the source of randomness.
func (e *Env) Random() *random.Source { return e.random }

// SetRandom changes the source of randomness.
func (e *Env) SetRandom(source *random.Source) { e.random = source }

// Current returns the field of the innermost "over", else the one in "use".
func (e *Env) Current() *field.Field { return e.fields.current }

// Used returns the field in "use", even under an "over".
func (e *Env) Used() *field.Field { return e.fields.used }

// Over returns the field of the innermost "over", or nil.
func (e *Env) Over() *field.Field { return e.fields.over }

// Files returns the file system.
func (e *Env) Files() files.FS { return e.files }

// Builtins returns the built-ins by name. The map must not be changed.
func (e *Env) Builtins() map[string]*Builtin { return e.builtins }
