// Package interp runs programs. It compiles each statement to a tree of nodes, in which
// every name has been resolved to the slots that may hold it, and then walks that tree.
package interp

import (
	"cmp"
	"context"
	"io/fs"
	"iter"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/algebra/ring"
	"gfrepl/eval/display"
	"gfrepl/eval/files"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// These are named on almost every line.
type (
	// Value is [value.Value].
	Value = value.Value
	// List is [value.List].
	List = value.List
	// Poly is [value.Poly].
	Poly = value.Poly
	// Operand is [arith.Operand].
	Operand = arith.Operand
)

// A Host supplies the values whose types are package eval's, which this one cannot name.
type Host interface {
	arith.Objects
	// Builtin returns the built-in of that name, or nil.
	Builtin(name string) Value
	BuiltinNames() iter.Seq[string]
	IsBuiltin(v Value) bool
	// IsPrimitive reports whether a built-in is the [primitive] of its name.
	IsPrimitive(builtin Value) bool
	// CallBuiltin evaluates the arguments itself, if values is nil. Working recorded since mark is theirs.
	CallBuiltin(callee Value, args []Argument, values []Value, mark int) (Value, error)
	// IsQuick reports whether a built-in, given such arguments, can be called by TryQuick.
	IsQuick(callee Value, args []Argument) bool
	// TryQuick is CallBuiltin for the cases that draw no warning, while [Interp.IsPlain]. For others it returns nil, nil.
	TryQuick(callee Value, values []Value) (Value, error)
	// Function returns f as a value, which must embed it.
	Function(f *Function) Value
	// Quotient returns the ring F[x]/(modulus).
	Quotient(ring *ring.Quotient, variable string) Value
}

// An Output takes what a session prints.
type Output interface {
	Value(ctx context.Context, tree any, style display.Style) error
	Working(ctx context.Context, steps []report.Step, style display.Style) error
	Remark(ctx context.Context, text string) error
	Statement(ctx context.Context, prompt, source string) error
	Comment(ctx context.Context, line int, source string) error
}

// Config is what an interpreter is given of the outside world.
type Config struct {
	Files       files.FS
	Libraries   fs.FS // may be nil
	Output      Output
	Echo        bool
	Interactive bool
	Checkpoints bool // take one after each statement, and not only after each run
}

// An Interp is the state of a session. It is not safe for concurrent use.
type Interp struct {
	arith.Engine
	Config
	Random *random.Source

	host    Host
	globals globals
	ring    Value // the ring in "use", if it is one
	journal journal
	run
	ints         value.IntBoxes
	elementBoxes value.ElementBoxes
	letter       letter
}

// A run is the state of one input, which an error or a panic may leave in any condition.
type run struct {
	scope      *scope   // nil at the top level
	scopes     []*scope // those that are open, outermost first, and then cleared ones
	open       int
	ground     ground      // of the innermost "over"
	compared   List        // the sides of the comparison that is the left side of that "over"
	modulus    cell        // of the innermost mod
	arguments  []Argument  // of the calls that built-ins are making
	operands   quickValues // of the last quick call, or of Apply
	applied    [1]Argument // which stands for the first of the operands
	lastCalled called
	lodgings   lodgings
	declined   *formula // see [Interp.computeOther]
	loans      loans
	imports    importState

	depth, loops, calls int
	reductions          int      // counts the powers that mod has reduced early
	stepsLeft           int      // until the next poll
	returned            variable // of the return statement that is unwinding
	failure             *failure // nil unless an assertion is being tested
	working             *working // nil unless an explain is collecting steps
}

// New returns an interpreter with no variables, whose current field is GF(2).
func New(config Config, host Host, domains []arith.Domain) *Interp {
	in := &Interp{Engine: arith.NewEngine(domains, host), Config: config, host: host}
	in.globals.symbols = new(symbols)
	in.Memory.Count, in.Memory.Shed = in.countMemory, in.shed
	return in
}

// Run runs text until it ends, fails or ctx is done. Any error is a [*diag.Error].
func (in *Interp) Run(ctx context.Context, name, text string) (err error) {
	in.Ctx, in.run = ctx, run{imports: importState{done: map[string]bool{}}}
	in.journal.running.Store(nil)
	defer func() {
		if r := recover(); r != nil {
			err = diag.Locate(in.Running(), diag.NewFault(r))
		}
		in.vacate()
		in.run = run{}
		in.Reset()
	}()
	file, err := lang.Parse(name, text)
	if err != nil {
		return diag.Locate(lang.Span{}, err)
	}
	for i, s := range file.Stmts {
		if in.Checkpoints && i > 0 && ctx.Err() == nil {
			in.Checkpoint()
		}
		in.journal.running.Store(new(s.Where()))
		if in.Echo {
			if err := in.echoStatement(file.Stmts[i:]); err != nil {
				return diag.At(s, err)
			}
		}
		if err := in.execTop(s, file); err != nil {
			return err
		}
	}
	return nil
}

// execTop runs a top-level statement of a file, where an expression prints its value.
func (in *Interp) execTop(s lang.Stmt, file *lang.File) error {
	if err := cmp.Or(in.Ctx.Err(), in.warnOfText(s, file.Doubts)); err != nil {
		return diag.At(s, err)
	}
	defer func(pending int) { in.Memory.Pending = pending; in.shed() }(in.Memory.Pending)
	in.Site = s.Where()
	expr, ok := s.(*lang.ExprStmt)
	if !ok {
		_, err := in.compiler().stmt(s).exec(in)
		if err == nil {
			err = in.Warnings.Release(in.Ctx)
		}
		return diag.At(s, err)
	}
	v, err := in.eval(in.compileHere(expr.X))
	if arith.IsFunction(v) && v == in.host.Builtin("help") {
		v, err = in.Apply(v)
	}
	if err == nil {
		err = in.Warnings.Release(in.Ctx) // which a call that is the whole statement has left
	}
	if err == nil {
		err = in.showResult(v, expr.X)
	}
	if err == nil {
		err = in.doubtResult(v, expr.X)
	}
	return diag.At(s, err)
}

// warnOfText gives those of the parser's doubts that start in s. They wait until it runs, so that set(warnings=false) counts.
func (in *Interp) warnOfText(s lang.Stmt, doubts []*lang.Error) error {
	for _, doubt := range doubts {
		if span := s.Where(); doubt.Start < span.Start || doubt.Start >= span.End {
			continue
		}
		if err := in.Warn(doubt.Span, func() *report.Error { return report.Errorf("%s", doubt.Cause).Hint("%s", doubt.Hint) }); err != nil {
			return err
		}
	}
	return nil
}
