package eval

import (
	"fmt"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/param"
	"gfrepl/lang"
)

// A Builtin declares a function of the language. Help, completion and the
// reference manual are all made from it.
type Builtin struct {
	Name    string
	Area    string // the section of the reference that it is in
	Params  param.List
	Summary string // one sentence
	Help    string // more paragraphs, if it needs them
	Example string // a transcript: lines "GF(2)> input", each followed by what it prints
	// Explains is set if Run gives Call.Rec to an algorithm that records its working.
	Explains bool
	// Run returns anything that Adopt takes, or nil to print nothing.
	Run func(c *Call) (Value, error)
}

// Kind returns "function".
func (b *Builtin) Kind() string { return "function" }

// Show returns b's signature.
func (b *Builtin) Show(*Env) any { return b.Signature() }

// Signature returns how b is called, such as bch(n, [k], t=, first=1).
func (b *Builtin) Signature() string {
	parts := make([]string, len(b.Params))
	for i, p := range b.Params {
		switch {
		case p.IsRest:
			parts[i] = p.Name + "..."
		case p.IsKeywords:
			parts[i] = "name=value..."
		case p.Value != nil:
			parts[i] = fmt.Sprintf("%s=%#v", p.Name, p.Value)
		case p.IsNamed:
			parts[i] = p.Name + "="
		case p.IsOptional:
			parts[i] = "[" + p.Name + "]"
		default:
			parts[i] = p.Name
		}
	}
	return b.Name + "(" + strings.Join(parts, ", ") + ")"
}

// position returns the index of the named parameter, or -1.
func (b *Builtin) position(name string) int {
	for i := range b.Params {
		if b.Params[i].Name == name {
			return i
		}
	}
	return -1
}

// misuse returns an error whose hint is b's signature.
func (b *Builtin) misuse(format string, args ...any) error {
	return report.Errorf(format, args...).Hint("it is called as %s; see help(%s)", b.Signature(), b.Name)
}

// An argument is a value on its way to a function, with how it was written.
type argument struct {
	name  string    // empty unless it is named
	value Value     // nil while a lazy argument is unevaluated
	expr  lang.Expr // nil if a built-in made the call
}

func (a *argument) given() bool { return a.value != nil || a.expr != nil }

// blame places err at the argument's text, if it has any.
func (a *argument) blame(err error) error {
	if a.expr == nil {
		return err
	}
	return at(a.expr, err)
}

// slotFor returns the parameter that an argument fills. next is the first
// parameter that no unnamed argument has filled.
func (b *Builtin) slotFor(name string, next *int) (int, error) {
	if name != "" {
		if i := b.position(name); i >= 0 && !b.Params[i].IsRest {
			return i, nil
		}
		if i := slices.IndexFunc(b.Params, func(p param.Param) bool { return p.IsKeywords }); i >= 0 {
			return i, nil
		}
		return 0, b.unknownParameter(name)
	}
	i := *next
	for i < len(b.Params) && b.Params[i].IsNamed {
		i++
	}
	if i == len(b.Params) {
		return 0, b.misuse("too many arguments for %s", b.Name)
	}
	if !b.Params[i].IsRest {
		*next = i + 1
	}
	return i, nil
}

func (b *Builtin) unknownParameter(name string) error {
	names := make([]string, len(b.Params))
	for i, p := range b.Params {
		names[i] = p.Name
	}
	near := Nearest(name, names)
	if hint := b.foreignParameterHint(name); hint != "" && !strings.EqualFold(near, name) {
		return report.Errorf("%s has no parameter %s", b.Name, name).Hint("%s", hint)
	}
	if near != "" {
		return report.Errorf("%s has no parameter %s", b.Name, Clip(name)).
			Hint("did you mean %s=? It is called as %s", near, b.Signature())
	}
	return b.misuse("%s has no parameter %s", b.Name, Clip(name))
}

// bind gives arg to its parameter, evaluating it first unless that is lazy.
func (c *Call) bind(arg argument, next *int) error {
	b := c.builtin
	i, err := b.slotFor(arg.name, next)
	if err != nil {
		return arg.blame(err)
	}
	p, slot := &b.Params[i], &c.args[i]
	if arg.value == nil && !p.IsLazy {
		if arg.value, err = c.value(arg.expr); err != nil {
			return err
		}
	}
	if err := c.checkOver(arg.value); err != nil {
		return arg.blame(err)
	}
	if p.IsRest {
		rest, _ := slot.value.(List)
		slot.value = append(rest, arg.value)
		return nil
	}
	if p.IsKeywords {
		parts := c.Value(p.Name).(*Record)
		if slices.Contains(parts.AttrNames(), arg.name) {
			return arg.blame(report.Errorf("%s is given twice", Clip(arg.name)))
		}
		slot.value = parts.Add(arg.name, arg.value)
		return nil
	}
	if slot.given() {
		return arg.blame(b.misuse("%s is given to %s twice", p.Name, b.Name))
	}
	*slot = arg
	return arg.blame(checkChoice(p, arg.value))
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
	if hint := foreignChoiceHint(s, p.Choices); hint != "" {
		return err.Hint("%s", hint)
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
		if p := &c.builtin.Params[i]; !p.IsOptional && !c.args[i].given() {
			return nil, c.missing(p)
		}
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case refusal:
			v, err = nil, r.err
		default:
			v, err = nil, newFault(r)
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
