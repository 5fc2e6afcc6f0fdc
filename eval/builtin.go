package eval

import (
	"fmt"
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/hint"
	"gfrepl/eval/param"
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
	// Borrows is set if Run keeps no reference to its arguments, apart from any in its result. A
	// loop that updates a list or word and passes it to the built-in then need not copy it.
	Borrows bool
	// IsPrimitive is set if Run agrees with the interpreter's own operation of this name, such
	// as len, max or ln, which a loop then does without a call.
	IsPrimitive bool
	// Run returns anything that Adopt takes, or nil to print nothing.
	Run func(c *Call) (Value, error)
	// Quick, if set, is tried before Run, for the common cases of a built-in that loops call. It is given
	// up to four arguments, which are unnamed or would mean the same without their names, and only outside
	// "over" and explain. It returns what Run would, or nil, nil to leave the call to Run. It must not call
	// a function, or keep args or, apart from in its result, their values. A built-in that has it has no lazy or summed parameter.
	Quick func(e *Env, args []Value) (Value, error)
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
	if advice := hint.ForeignParameter(name, names); advice != "" && !strings.EqualFold(near, name) {
		return report.Errorf("%s has no parameter %s", b.Name, name).Hint("%s", advice)
	}
	if near != "" {
		return report.Errorf("%s has no parameter %s", b.Name, Clip(name)).
			Hint("did you mean %s=? It is called as %s", near, b.Signature())
	}
	return b.misuse("%s has no parameter %s", b.Name, Clip(name))
}
