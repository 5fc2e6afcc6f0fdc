package eval

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
	"gfrepl/eval/files"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/interp"
	"gfrepl/eval/internal/value"
)

// An Env is a running interpreter, as built-ins and objects see it. It is not
// safe for concurrent use.
type Env struct {
	in        *interp.Interp
	builtins  map[string]*Builtin
	spareCall *Call // the first of those that are finished, with their arguments cleared
}

// newEnv returns an interpreter with no variables. Its table has the extra domains after that of the residues.
func newEnv(options Options, builtins map[string]*Builtin, extra []arith.Domain) *Env {
	e := &Env{builtins: builtins}
	config := interp.Config{
		Files: options.Files, Libraries: options.Libraries, Output: options.Output,
		Echo: options.Echo, Interactive: options.Interactive, Checkpoints: options.Checkpoints && options.Patience > 0,
	}
	e.in = interp.New(config, adapter{e}, arith.Table(e.objects(), append([]arith.Domain{e.residueDomain()}, extra...)...))
	e.in.Random = options.Random
	e.in.Warnings.Strict, e.in.Warnings.Sink = options.Strict, options.Warn
	e.in.Memory.Limit, e.in.Memory.Alone, e.in.Memory.LongList = options.Memory, options.Alone, options.LongList
	return e
}

// Context returns the context that ends when the user interrupts.
func (e *Env) Context() context.Context { return e.in.Ctx }

// Rec returns where to record the working, which is nil unless it is being explained.
func (e *Env) Rec() *report.Recorder { return e.in.Rec }

// Random returns the source of randomness.
func (e *Env) Random() *random.Source { return e.in.Random }

// SetRandom changes the source of randomness.
func (e *Env) SetRandom(source *random.Source) { e.in.Random = source }

// Current returns the field of the innermost "over", else the one in "use".
func (e *Env) Current() *field.Field {
	e.in.FieldUses++
	return e.in.Current
}

// Used returns the field in "use", even under an "over".
func (e *Env) Used() *field.Field { return e.in.Used }

// Over returns the field of the innermost "over", or nil.
func (e *Env) Over() *field.Field {
	e.in.FieldUses++
	return e.in.Over
}

// Builtins returns the built-ins by name. The map must not be changed.
func (e *Env) Builtins() map[string]*Builtin { return e.builtins }

// Files returns the file system.
func (e *Env) Files() files.FS { return e.in.Files }

// ReadFile is the function [ReadFile] on the session's file system.
func (e *Env) ReadFile(path string) ([]byte, error) { return interp.ReadFile(e.in.Files, path) }

// Caution returns what the session does about a doubt.
func (e *Env) Caution() Caution { return e.in.Warnings.Caution }

// SetCaution changes what the session does about a doubt.
func (e *Env) SetCaution(caution Caution) { e.in.Warnings.Caution = caution }

// Style returns the user's choices about printing.
func (e *Env) Style() display.Style { return e.in.Style }

// SetStyle changes the user's choices about printing.
func (e *Env) SetStyle(style display.Style) { e.in.Style = style }

// Tree returns v as package display writes it. It takes anything that [Adopt] does.
func (e *Env) Tree(v Value) any { return e.in.Tree(v) }

// Text returns v in full, as str(v) does.
func (e *Env) Text(v Value) (string, error) { return e.in.Text(v) }

// CheckPrintable refuses a value with too many items, at all depths, to write in full.
// A list that holds another many times over can be far larger written than stored.
func (e *Env) CheckPrintable(v Value) error { return e.in.CheckPrintable(v) }

// Brief returns v on one short line, for a message. It takes anything that [Adopt] does.
func (e *Env) Brief(v Value) string { return e.in.Brief(v) }

// Print writes a tree to the output at once, and in full.
func (e *Env) Print(tree any) error { return e.in.Print(tree) }

// Int returns n as a value. In a loop that is quicker than Go's own conversion.
func (e *Env) Int(n int) Value { return e.in.Int(n) }

// Element is [Env.Int] for an element.
func (e *Env) Element(f *field.Field, x field.Elem) Value { return e.in.Element(f, x) }

// NewWord returns n zeros as a value, and their storage, which may be filled until the value is returned. For a short word it is one allocation.
func (*Env) NewWord(f *field.Field, n int) (word Value, storage []uint64) { return value.NewWord(f, n) }

// Spend accounts for a value that a long loop has made, and returns an error
// if the loop must stop: the user has interrupted, or memory is full.
func (e *Env) Spend(v Value) error { return e.in.Spend(v) }

// Reserve accounts for an allocation, and refuses it if memory is full.
func (e *Env) Reserve(bytes int) error { return e.in.Memory.Reserve(bytes) }

// ReserveItems is [CheckItems], and [Env.Reserve] for the list.
func (e *Env) ReserveItems(n int) error { return e.in.ReserveItems(n) }

// Variable returns what a top-level variable holds, or else the built-in of that name, or nil.
func (e *Env) Variable(name string) Value { return e.in.Global(name) }
