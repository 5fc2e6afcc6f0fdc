package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/eval/display"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Print writes a tree to the output at once, and in full.
func (in *Interp) Print(tree any) error {
	style := in.Style
	style.Printed = true
	return in.Output.Value(in.Ctx, tree, style)
}

// showResult prints the value of an expression statement, which becomes _.
func (in *Interp) showResult(v Value, expr lang.Expr) error {
	if v == nil {
		return nil
	}
	in.globals.named("_").set(v)
	if !in.Interactive {
		if err := in.CheckPrintable(v); err != nil {
			return err
		}
	}
	style, tree := in.Style, in.Tree(v)
	style.Abridge = in.Interactive
	if err := in.Output.Value(in.Ctx, tree, style); err != nil {
		return err
	}
	if _, statesItsField := tree.(display.Record); !in.Interactive || statesItsField {
		return nil
	}
	_, named := arith.Bare(expr).(*lang.Over)
	if note := in.fieldNote(fieldShown(v), named); note != "" {
		return in.Output.Remark(in.Ctx, note)
	}
	return nil
}

// fieldShown returns the field of v, or the one that a list's first and last items share.
func fieldShown(v Value) *field.Field {
	first, last := v, v
	for range 2 {
		if list, ok := first.(List); ok && len(list) > 0 {
			first = list[0]
		}
		if list, ok := last.(List); ok && len(list) > 0 {
			last = list[len(list)-1]
		}
	}
	if f, g := value.FieldOver(first), value.FieldOver(last); f != nil && g != nil && f.Equal(g) {
		return f
	}
	return nil
}

// fieldNote says which field a result is over, unless that is plain: it is the
// current one, or the input named it and its generator's name cannot mislead.
func (in *Interp) fieldNote(f *field.Field, named bool) string {
	current := in.Current
	if f == nil || f.Equal(current) {
		return ""
	}
	note := "over " + f.Short()
	if f.Host() == nil && f.Name() != "" && f.Name() == current.Name() && current.Contains(f) {
		if gen, err := in.Move(f.Value(f.Gen()), current); err == nil {
			return note + ", whose " + f.Name() + " is " + in.Brief(gen) + " in " + current.Short()
		}
	}
	if named {
		return ""
	}
	if f.Host() == nil {
		note = "over " + diag.ClipTo(f.String(), sideWidth)
	}
	return note
}

// echoStatement prints the first of the statements, with the comment that ends its line.
func (in *Interp) echoStatement(stmts []lang.Stmt) error {
	span := stmts[0].Where()
	if comment, ok := stmts[0].(*lang.Comment); ok {
		if comment.Trailing {
			return nil
		}
		line, _ := span.Position()
		return in.Output.Comment(in.Ctx, line, span.Text())
	}
	if len(stmts) > 1 {
		if comment, ok := stmts[1].(*lang.Comment); ok && comment.Trailing {
			span.End = comment.End
		}
	}
	return in.Output.Statement(in.Ctx, in.Prompt(), span.Text())
}

// Prompt returns the prompt, such as "GF(16)> ".
func (in *Interp) Prompt() string {
	const width = 24
	name := in.Used.Short()
	if in.ring != nil {
		name = in.Brief(in.ring)
	}
	if len(name) > width {
		name = name[:width] + "...)"
	}
	return name + "> "
}
