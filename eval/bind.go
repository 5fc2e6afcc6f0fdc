package eval

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/hint"
	"gfrepl/eval/internal/interp"
	"gfrepl/eval/internal/value"
	"gfrepl/eval/param"
)

func (a adapter) CallBuiltin(callee Value, args []interp.Argument, values []Value, mark int) (Value, error) {
	return a.e.call(callee.(*Builtin), args, values, mark)
}

func (adapter) IsQuick(callee Value, args []interp.Argument) bool {
	b := callee.(*Builtin)
	return b.Quick != nil && b.takesInOrder(args)
}

func (a adapter) TryQuick(callee Value, values []Value) (Value, error) {
	if err := a.e.in.Ctx.Err(); err != nil {
		return nil, err
	}
	v, err := callee.(*Builtin).Quick(a.e, values)
	if err != nil {
		return nil, err
	}
	switch w := v.(type) {
	case nil, bool, int, field.Value, Range: // a turn of a loop is charged for more than these
		return v, nil
	case field.Vec:
		return v, a.e.Reserve(value.SmallBytes + value.WordSize(w))
	}
	return a.e.adopt(v, "")
}

// takesInOrder reports whether the arguments would fill the same parameters without their names.
func (b *Builtin) takesInOrder(args []interp.Argument) bool {
	for i := range args {
		if args[i].Name != "" {
			return b.namesOwnPlaces(args, i)
		}
	}
	return true
}

// namesOwnPlaces is takesInOrder, given the first argument that has a name.
func (b *Builtin) namesOwnPlaces(args []interp.Argument, first int) bool {
	if len(args) > len(b.Params) {
		return false
	}
	for i := range args {
		if p := &b.Params[i]; p.IsNamed || p.IsRest || p.IsKeywords || i >= first && args[i].Name != p.Name {
			return false
		}
	}
	return true
}

// call calls b.Run. values is nil, or has the arguments evaluated.
func (e *Env) call(b *Builtin, args []interp.Argument, values []Value, mark int) (v Value, err error) {
	in, c := e.in, e.newCall(b)
	if err = c.bindAll(args, values); err == nil {
		uses, outer := in.FieldUses, in.StartRecording()
		if v, err = c.run(); in.Explaining() {
			in.StopRecording(mark, outer, &in.Site)
			in.NoteEnclosing(mark, c.builtin.Name)
		}
		if in.Rec = outer; err == nil && in.UnderRing() {
			err = in.CheckRing(c.builtin.Name, c.args, v, in.FieldUses != uses)
		}
	}
	e.release(c)
	return v, err
}

// newCall returns a call with no arguments bound. It reuses a finished one, since
// allocating is much of the cost of calling a quick built-in.
func (e *Env) newCall(b *Builtin) *Call {
	c := e.spareCall
	if c == nil {
		c = &Call{Env: e}
	}
	if cap(c.args) < len(b.Params) {
		c.args = make([]interp.Argument, len(b.Params))
	}
	e.spareCall, c.builtin, c.args = c.next, b, c.args[:len(b.Params)]
	return c
}

func (e *Env) release(c *Call) {
	mayKeep := false
	for _, i := range c.given {
		mayKeep = mayKeep || !interp.IsAtom(c.args[i].Value)
		c.args[i] = interp.Argument{}
	}
	if mayKeep && !c.builtin.Borrows {
		e.in.Forfeit()
	}
	c.given, c.next, e.spareCall = c.given[:0], e.spareCall, c
}

// bindAll binds the arguments. Those of a built-in that has a working of its own are not explained.
func (c *Call) bindAll(args []interp.Argument, values []Value) error {
	if c.builtin.Explains && c.in.Explaining() {
		return c.in.Unexplained(func() error { return c.bindAll(args, values) })
	}
	next := 0
	for i := range args {
		v := args[i].Value
		if values != nil {
			v = values[i]
		}
		if err := c.bind(&args[i], v, &next); err != nil {
			return err
		}
	}
	return nil
}

// bind gives arg to its parameter. If its value v is nil, it evaluates it first, unless the parameter is lazy.
func (c *Call) bind(arg *interp.Argument, v Value, next *int) error {
	b := c.builtin
	i, err := b.slotFor(arg.Name, next)
	if err != nil {
		return arg.Blame(err)
	}
	p, slot := &b.Params[i], &c.args[i]
	switch {
	case v != nil || p.IsLazy:
	case p.IsSummed:
		v, err = c.in.SummandsOf(arg)
	default:
		v, err = c.in.ValueOf(arg)
	}
	if err != nil {
		return err
	}
	if c.in.Over != nil {
		if err := c.in.CheckOver(v); err != nil {
			return arg.Blame(err)
		}
	}
	isFirst := !slot.Given()
	if isFirst {
		c.given = append(c.given, i)
	}
	switch {
	case p.IsRest:
		rest, _ := slot.Value.(List)
		slot.Value = append(rest, v)
	case p.IsKeywords:
		parts := c.Value(p.Name).(*Record)
		if slices.ContainsFunc(parts.Members, func(m Member) bool { return m.Name == arg.Name }) {
			return arg.Blame(report.Errorf("%s is given twice", Clip(arg.Name)))
		}
		slot.Value = parts.Add(arg.Name, v)
	case !isFirst:
		return arg.Blame(b.misuse("%s is given to %s twice", p.Name, b.Name))
	default:
		*slot = *arg
		if slot.Value = v; p.Choices != nil {
			return arg.Blame(checkChoice(p, v))
		}
	}
	return nil
}

func checkChoice(p *param.Param, v Value) error {
	s, isString := v.(string)
	if isString && slices.Contains(p.Choices, s) {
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
	if v, err = c.adopt(v, c.Var()); err != nil {
		return nil, err
	}
	return v, c.in.Ctx.Err()
}

// adopt returns the result of a built-in as a value, and accounts for it.
func (e *Env) adopt(v Value, variable string) (Value, error) {
	switch v.(type) {
	case bool, int, field.Value, Range, string, List, field.Vec:
		return v, e.in.Charge(v)
	}
	v = Adopt(v, variable)
	return v, e.in.Charge(v)
}

func (c *Call) missing(p *param.Param) error {
	return c.builtin.misuse("%s needs %s (%s)", c.builtin.Name, p.Name, p.Type)
}
