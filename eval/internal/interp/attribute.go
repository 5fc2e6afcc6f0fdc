package interp

import (
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/hint"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type attribute struct {
	origin[*lang.Attribute]
	whole node
}

func (n *attribute) eval(in *Interp) (cell, error) {
	loans := in.loans.count
	v, err := n.read(in)
	if err == nil {
		in.reclaim(loans, v)
	}
	return in.settle(n.expr, v, err)
}

func (n *attribute) read(in *Interp) (Value, error) {
	mark := in.Mark()
	whole, err := in.value(n.whole)
	if err != nil {
		return nil, in.hintAtMember(n.expr, err)
	}
	if in.IsPlain() {
		return in.Attr(whole, n.expr.Name.Name)
	}
	if err := in.CheckOver(whole); err != nil {
		return nil, diag.At(n.expr.X, err)
	}
	if err := in.doubtAttributeUnderRing(n.expr, whole); err != nil {
		return nil, err
	}
	outer := in.StartRecording()
	v, err := in.Attr(whole, n.expr.Name.Name)
	in.StopRecording(mark, outer, n.expr)
	return v, err
}

// Attr returns v.name.
func (in *Interp) Attr(v Value, name string) (part Value, err error) {
	if kind, ok := in.Kind(v).(value.Attributed); ok {
		if part, err = kind.Attr(in, v, name); err != nil {
			return nil, err
		}
	}
	if part != nil {
		part = value.Adopt(part, "")
		return part, in.Charge(part)
	}
	if f := value.FieldOver(v); f != nil && name == "field" {
		return f, nil
	}
	return nil, in.errNoAttribute(v, name)
}

func (in *Interp) errNoAttribute(v Value, name string) error {
	names := value.AttrNames(v)
	err := report.Errorf("%s has no attribute %s", value.Describe(v), diag.Clip(name))
	if advice := hint.Foreign("." + name); advice != "" {
		return err.Hint("%s", advice)
	}
	if in.host.Builtin(name) != nil {
		return err.Hint("%s is a function: write %[1]s(...)", name)
	}
	if advice := hint.Foreign(name); advice != "" || len(names) == 0 {
		return err.Hint("%s", advice)
	}
	all := strings.Join(names, ", ")
	if near := hint.Nearest(name, names); near != "" {
		return err.Hint("did you mean %s? It has %s", near, all)
	}
	return err.Hint("it has %s", all)
}

// hintAtMember improves the error for another tool's module, as in codes.BCHCode, by what was wanted of it.
func (in *Interp) hintAtMember(x *lang.Attribute, err error) error {
	module, isName := x.X.(*lang.Name)
	if !isName || !slices.Contains([]string{"codes", "galois", "np", "numpy", "comm", "sympy"}, module.Name) {
		return err
	}
	advice := hint.Foreign(x.Name.Name)
	if advice == "" && in.host.Builtin(x.Name.Name) != nil {
		advice = "built-ins need no module: write " + x.Name.Name + "(...)"
	}
	if advice == "" {
		return err
	}
	return diag.At(module, report.Errorf("%s is not defined", module.Name).Hint("%s", advice))
}
