package eval

import (
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

func (e *Env) evalAttribute(x *lang.Attribute) (Value, error) {
	mark := e.working.mark()
	whole, err := e.peek(x.X) // no attribute of a word or matrix shares its storage
	if err != nil {
		return nil, e.hintAtMember(x, err)
	}
	if err := e.checkOver(whole); err != nil {
		return nil, at(x.X, err)
	}
	outer := e.startRecording()
	v, err := e.Attr(whole, x.Name.Name)
	e.stopRecording(mark, outer)
	return v, err
}

// hintAtMember mends the error for another tool's module, as in codes.BCHCode, by what was wanted of it.
func (e *Env) hintAtMember(x *lang.Attribute, err error) error {
	module, isName := x.X.(*lang.Name)
	if !isName || !slices.Contains([]string{"codes", "galois", "np", "numpy", "comm", "sympy"}, module.Name) {
		return err
	}
	hint := foreignHint(x.Name.Name)
	if hint == "" && e.builtins[x.Name.Name] != nil {
		hint = "built-ins need no module: write " + x.Name.Name + "(...)"
	}
	if hint == "" {
		return err
	}
	return at(module, report.Errorf("%s is not defined", module.Name).Hint("%s", hint))
}

// Attr returns v.name.
func (e *Env) Attr(v Value, name string) (Value, error) {
	var part Value
	var err error
	switch v := v.(type) {
	case *field.Field:
		part, err = e.fieldAttr(v, name)
	case *matrix.Matrix:
		part = matrixAttr(v, name)
	case field.Vec:
		if name == "T" {
			part = matrix.FromRows(v.Field(), v.Len(), []field.Vec{v}).Transpose()
		}
	case Attributed:
		part, err = v.Attr(e, name)
	default:
		part = numberAttr(v, name)
	}
	if err != nil {
		return nil, err
	}
	if f := FieldOver(v); part == nil && f != nil && name == "field" {
		return f, nil
	}
	if part == nil {
		return nil, e.errNoAttribute(v, name)
	}
	part = Adopt(part, "")
	return part, e.charge(part)
}

func (e *Env) fieldAttr(f *field.Field, name string) (Value, error) {
	switch name {
	case "q":
		return f.Size(), nil
	case "p":
		return f.Char(), nil
	case "m":
		return f.Degree(), nil
	case "base":
		return f.Base(), nil
	case "primitive":
		x, err := f.Primitive(e.ctx)
		return f.Value(x), err
	case "gen":
		if f.IsPrime() {
			return e.fieldAttr(f, "primitive")
		}
		return f.Value(f.Gen()), nil
	case "modulus":
		if f.IsPrime() {
			x, err := f.Primitive(e.ctx)
			return poly.FromRoots(f, []field.Elem{x}), err
		}
		return poly.New(f.Modulus()), nil
	}
	return nil, nil
}

func matrixAttr(m *matrix.Matrix, name string) Value {
	switch name {
	case "T":
		return m.Transpose()
	case "rows":
		return m.Rows()
	case "cols":
		return m.Cols()
	}
	return nil
}

func numberAttr(v Value, name string) Value {
	r, ok := AsNumber(v)
	switch {
	case ok && name == "numerator":
		return r.Num()
	case ok && name == "denominator":
		return r.Denom()
	}
	return nil
}

// AttrNames lists v's attributes.
func AttrNames(v Value) []string {
	switch v := v.(type) {
	case *field.Field:
		return []string{"q", "p", "m", "modulus", "gen", "primitive", "base"}
	case *matrix.Matrix:
		return []string{"T", "rows", "cols", "field"}
	case Attributed:
		return v.AttrNames()
	case field.Value, field.Vec, Erased, Poly:
		return []string{"field"}
	}
	if IsNumber(v) {
		return []string{"numerator", "denominator"}
	}
	return nil
}

func (e *Env) errNoAttribute(v Value, name string) error {
	names := AttrNames(v)
	err := report.Errorf("%s has no attribute %s", Describe(v), Clip(name))
	if hint := foreignHint("." + name); hint != "" {
		return err.Hint("%s", hint)
	}
	if e.builtins[name] != nil {
		return err.Hint("%s is a function: write %[1]s(...)", name)
	}
	if hint := foreignHint(name); hint != "" || len(names) == 0 {
		return err.Hint("%s", hint)
	}
	all := strings.Join(names, ", ")
	if near := Nearest(name, names); near != "" {
		return err.Hint("did you mean %s? It has %s", near, all)
	}
	return err.Hint("it has %s", all)
}
