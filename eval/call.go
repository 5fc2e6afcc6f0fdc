package eval

import (
	"iter"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/interp"
	"gfrepl/eval/internal/value"
)

// A Call is one call of a built-in: its arguments, and the interpreter.
//
// The accessors take a parameter's name and convert its argument. If that fails,
// or an optional argument with no default is absent, they do not return: the call
// ends with an error that points at the argument. So they may only be used on the
// goroutine of Run, before it returns.
type Call struct {
	*Env
	builtin *Builtin
	args    []interp.Argument // one for each parameter
	given   []int             // the parameters that have an argument
	next    *Call             // among the spare ones
}

func (c *Call) index(name string) int {
	i := c.builtin.position(name)
	if i < 0 {
		panic(c.builtin.Name + " declares no parameter " + name)
	}
	return i
}

// Name returns the name of the built-in.
func (c *Call) Name() string { return c.builtin.Name }

// Has reports whether the argument was given.
func (c *Call) Has(name string) bool {
	// A built-in may ask after twenty options at every call, of which few are ever given.
	for _, i := range c.given {
		if c.builtin.Params[i].Name == name {
			return true
		}
	}
	return false
}

// Given returns the names of the parameters that have an argument, in the order of the arguments.
func (c *Call) Given() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, i := range c.given {
			if !yield(c.builtin.Params[i].Name) {
				return
			}
		}
	}
}

// Value returns the argument as it is, evaluating it now if it is lazy.
func (c *Call) Value(name string) Value {
	i := c.index(name)
	arg, p := &c.args[i], &c.builtin.Params[i]
	switch {
	case arg.Value != nil:
	case arg.Expr != nil:
		v, err := c.in.ResultOf(arg)
		c.Check(name, err)
		arg.Value = v
	case p.Value != nil:
		return p.Value
	case p.IsRest:
		return List{}
	case p.IsKeywords:
		return &Record{}
	default:
		panic(refusal{c.missing(p)})
	}
	return arg.Value
}

func (c *Call) operand(name string) arith.Operand {
	return arith.Operand{Value: c.Value(name), Expr: c.args[c.index(name)].Expr}
}

// evaluate is Value, but evaluates a lazy argument in its own way.
func (c *Call) evaluate(name string, how func(arg *interp.Argument) (Value, error)) Value {
	arg := &c.args[c.index(name)]
	if arg.Value != nil || arg.Expr == nil {
		return c.Value(name)
	}
	v, err := how(arg)
	c.Check(name, err)
	arg.Value = v
	return v
}

// Evaluate evaluates a lazy argument as a polynomial over f, whatever "use" and "over"
// say. x, y, z and X are indeterminates there, unless they hold a polynomial or stand alone.
func (c *Call) Evaluate(name string, f *field.Field) Value {
	return c.evaluate(name, func(arg *interp.Argument) (Value, error) { return c.in.EvaluateOver(arg, f) })
}

// ValueIn evaluates a lazy argument in which letter, unless it has a value, is an indeterminate.
func (c *Call) ValueIn(name, letter string) Value {
	v := c.evaluate(name, func(arg *interp.Argument) (Value, error) { return c.in.EvaluateIn(arg, letter) })
	c.Check(name, c.in.CheckOver(v))
	return v
}

// Working evaluates a lazy argument as explain does, and returns its value and its steps.
func (c *Call) Working(name string) (Value, []report.Step) {
	return c.in.WorkingOf(&c.args[c.index(name)], func() Value { return c.Value(name) })
}

// Source returns the argument as it was typed, shortened to suit a message, or "".
func (c *Call) Source(name string) string {
	if expr := c.args[c.index(name)].Expr; expr != nil {
		return expr.Where().Brief()
	}
	return ""
}

// Blame returns err with its caret under the argument.
func (c *Call) Blame(name string, err error) error { return c.args[c.index(name)].Blame(err) }

// Check ends the call, blaming the argument, unless err is nil.
func (c *Call) Check(name string, err error) {
	if err != nil {
		c.Fail(name, err)
	}
}

// Fail ends the call with err, blaming the argument.
func (c *Call) Fail(name string, err error) {
	if wrong, ok := err.(*value.KindError); ok {
		err = wrong.In(name + " of " + c.builtin.Name)
	}
	panic(refusal{c.Blame(name, err)})
}

// Wrong returns the error for an argument that is not of its declared type.
func (c *Call) Wrong(name string) error {
	want := c.builtin.Params[c.index(name)].Type
	wrong := value.KindError{Want: value.Want(value.WithArticle(want)), Got: c.Value(name)}
	return c.Blame(name, wrong.In(name+" of "+c.builtin.Name))
}

// Warn says that an argument, or the whole call if name is "", probably does not mean
// what it is taken for. doubt words both readings, or returns nil if they agree; it is
// not run if the place has warned already. A strict session ends the call with it.
func (c *Call) Warn(name string, doubt func() *report.Error) {
	place := c.in.Site
	if name != "" && c.args[c.index(name)].Expr != nil {
		place = c.args[c.index(name)].Expr.Where()
	}
	if err := c.in.Warn(place, doubt); err != nil {
		panic(refusal{err})
	}
}

// OneOf returns which of the arguments was given, and ends the call unless just one was.
func (c *Call) OneOf(names ...string) string {
	given := ""
	for _, name := range names {
		if !c.Has(name) {
			continue
		}
		if given != "" {
			c.Fail(name, c.builtin.misuse("%s takes %s or %s, not both", c.Name(), given, name))
		}
		given = name
	}
	if given == "" {
		panic(refusal{c.builtin.misuse("%s needs one of %s", c.Name(), strings.Join(names, ", "))})
	}
	return given
}

// Named reports whether the argument was given by its name.
func (c *Call) Named(name string) bool { return c.args[c.index(name)].Name != "" }

// HighFirst returns w as the call's result, and remembers that it is a number with its highest bit first.
func (c *Call) HighFirst(w field.Vec) Value { return c.in.NoteHighFirst(w) }

// WarnOfBitOrder warns if the argument, which the call reads as a number with its lowest bit first, came from [Call.HighFirst].
func (c *Call) WarnOfBitOrder(name string) {
	w, isWord := c.Value(name).(field.Vec)
	if !isWord || !c.in.IsHighFirst(c.Value(name)) {
		return
	}
	c.Warn(name, func() *report.Error {
		low, high := w.Label().Big(), w.Reversed().Label().Big()
		if low.Cmp(high) == 0 {
			return nil
		}
		return report.Errorf("%s reads a word with its lowest bit first, so this is %s; it was made with its highest bit first, and so stands for %s", c.Name(), c.Brief(low), c.Brief(high)).
			Hint("write %s(reversed(w)) for the highest bit first, or %[1]s(poly(w)) for the lowest", c.Name())
	})
}
