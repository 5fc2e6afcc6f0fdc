package eval

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/hint"
	"gfrepl/eval/internal/interp"
	"gfrepl/eval/param"
)

type builtinKind struct{ functionKind }

func (k builtinKind) CallBuiltin(callee Value, args []interp.Argument, mark int) (Value, error) {
	e := k.e
	c := e.newCall(callee.(*Builtin))
	defer e.release(c)
	if err := c.bindAll(args); err != nil {
		return nil, err
	}
	uses, outer := e.in.FieldUses, e.in.StartRecording()
	v, err := c.run()
	e.in.StopRecording(mark, outer, &e.in.Site)
	e.in.NoteEnclosing(mark, c.builtin.Name)
	if err != nil {
		return nil, err
	}
	return v, e.in.CheckRing(c.builtin.Name, c.args, v, e.in.FieldUses != uses)
}

// newCall returns a call with no arguments bound. It reuses a finished one, since
// allocating is much of the cost of calling a quick built-in.
func (e *Env) newCall(b *Builtin) *Call {
	last := len(e.spareCalls) - 1
	if last < 0 {
		return &Call{Env: e, builtin: b, args: make([]interp.Argument, len(b.Params))}
	}
	c := e.spareCalls[last]
	e.spareCalls = e.spareCalls[:last]
	c.builtin, c.args = b, slices.Grow(c.args[:0], len(b.Params))[:len(b.Params)]
	return c
}

func (e *Env) release(c *Call) {
	clear(c.args)
	c.given = c.given[:0]
	e.spareCalls = append(e.spareCalls, c)
}

// bindAll binds the arguments. Those of a built-in that has a working of its own are not explained.
func (c *Call) bindAll(args []interp.Argument) error {
	if c.builtin.Explains && c.in.Explaining() {
		return c.in.Unexplained(func() error { return c.bindAll(args) })
	}
	next := 0
	for _, arg := range args {
		if err := c.bind(arg, &next); err != nil {
			return err
		}
	}
	return nil
}

// bind gives arg to its parameter, evaluating it first unless that is lazy.
func (c *Call) bind(arg interp.Argument, next *int) error {
	b := c.builtin
	i, err := b.slotFor(arg.Name, next)
	if err != nil {
		return arg.Blame(err)
	}
	p, slot := &b.Params[i], &c.args[i]
	if arg.Value == nil && !p.IsLazy {
		if arg.Value, err = c.in.ValueOf(&arg); err != nil {
			return err
		}
	}
	if err := c.in.CheckOver(arg.Value); err != nil {
		return arg.Blame(err)
	}
	if !slot.Given() {
		c.given = append(c.given, i)
	}
	if p.IsRest {
		rest, _ := slot.Value.(List)
		slot.Value = append(rest, arg.Value)
		return nil
	}
	if p.IsKeywords {
		parts := c.Value(p.Name).(*Record)
		if slices.Contains(parts.AttrNames(), arg.Name) {
			return arg.Blame(report.Errorf("%s is given twice", Clip(arg.Name)))
		}
		slot.Value = parts.Add(arg.Name, arg.Value)
		return nil
	}
	if slot.Given() {
		return arg.Blame(b.misuse("%s is given to %s twice", p.Name, b.Name))
	}
	*slot = arg
	return arg.Blame(checkChoice(p, arg.Value))
}

func checkChoice(p *param.Param, v Value) error {
	s, isString := v.(string)
	if p.Choices == nil || isString && slices.Contains(p.Choices, s) {
		return nil
	}
	if !isString {
		return report.Errorf("%s must be one of %s, not %s", p.Name, p.Type, Describe(v))
	}
	err := report.Errorf("%s must be one of %s, not %q", p.Name, p.Type, Clip(s))
	if advice := hint.ForeignChoice(s, p.Choices); advice != "" {
		return err.Hint("%s", advice)
	}
	if near := Nearest(s, p.Choices); near != "" {
		return err.Hint("did you mean %q?", near)
	}
	return err
}

// A refusal carries an error from one of Call's accessors up to run.
type refusal struct{ err error }

// run runs the built-in once all the arguments are bound.
func (c *Call) run() (v Value, err error) {
	for i := range c.args {
		if p := &c.builtin.Params[i]; !p.IsOptional && !c.args[i].Given() {
			return nil, c.missing(p)
		}
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case refusal:
			v, err = nil, r.err
		default:
			v, err = nil, diag.NewFault(r)
		}
	}()
	if v, err = c.builtin.Run(c); err != nil {
		return nil, err
	}
	switch v.(type) {
	case bool, int, field.Vec, Object: // the common results, which are values already
	default:
		v = Adopt(v, c.Var())
	}
	return v, c.Spend(v)
}

func (c *Call) missing(p *param.Param) error {
	return c.builtin.misuse("%s needs %s (%s)", c.builtin.Name, p.Name, p.Type)
}
