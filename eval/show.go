package eval

import (
	"math/big"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
	"gfrepl/lang"
)

// A printer is where and how results are written.
type printer struct {
	sheet       Output
	style       display.Style
	interactive bool
}

// Style returns the user's choices about printing.
func (e *Env) Style() display.Style { return e.style }

// SetStyle changes the user's choices about printing.
func (e *Env) SetStyle(style display.Style) { e.style = style }

// Tree returns v as package display writes it. It takes anything that [Adopt] does.
func (e *Env) Tree(v Value) any {
	if text, ok := v.(string); ok {
		return text
	}
	return e.tree(Adopt(v, ""), 0)
}

func (e *Env) tree(v Value, depth int) any {
	if depth > MaxNesting {
		return "..."
	}
	switch v := v.(type) {
	case string:
		return display.Quoted(v)
	case Bytes:
		return display.Bytes(v)
	case Decimal:
		return display.Decimal(v)
	case Poly:
		return shownPoly(v)
	case Erased:
		return display.Word{Symbols: v.Word, Erasures: v.Positions}
	case Range:
		if v.Count > limit.Items {
			return report.Math("range({}, {}, step={})", v.First, v.At(v.Count-1), v.Step)
		}
		return display.List{Len: v.Count, At: v.At}
	case List:
		return display.List{Len: len(v), At: func(i int) any { return e.tree(v[i], depth+1) }}
	case *Record:
		return e.recordTree(v, depth)
	case Object:
		return v.Show(e)
	}
	return v
}

func shownPoly(p Poly) display.Poly { return display.Poly{Coeffs: p.Coeffs(), Var: p.Var} }

// Show returns the members that hold values and are not hidden.
func (r *Record) Show(e *Env) any { return e.recordTree(r, 0) }

func (e *Env) recordTree(r *Record, depth int) any {
	shown := display.Record{Kind: r.Kind()}
	for _, m := range r.Members {
		if m.Value == nil || m.Hidden {
			continue
		}
		tree := m.Value
		if _, isText := tree.(string); !isText {
			tree = e.tree(Adopt(m.Value, ""), depth+1)
		}
		shown.Members = append(shown.Members, display.Member{Name: m.Name, Value: tree})
	}
	return shown
}

// Text returns v in full, as str(v) does.
func (e *Env) Text(v Value) (string, error) {
	if text, ok := v.(string); ok {
		return text, nil
	}
	if err := e.CheckPrintable(v); err != nil {
		return "", err
	}
	return display.String(e.ctx, e.Tree(v), e.style)
}

// CheckPrintable refuses a value with too many items, at all depths, to write in full.
// A list that holds another many times over can be far larger written than stored.
func (e *Env) CheckPrintable(v Value) error {
	const layoutBytes = 2 * valueBytes
	room := limit.Items
	if !fitsIn(v, &room, 0) {
		return report.Errorf("the %s has too many items to write out: the limit is %d", Kind(v), limit.Items)
	}
	return e.Reserve((limit.Items - room) * layoutBytes)
}

func fitsIn(v Value, room *int, depth int) bool {
	var items List
	switch v := v.(type) {
	case List:
		items = v
	case *Record:
		items = ListOf(v.Members, func(m Member) Value { return m.Value })
	case Range:
		if v.Count <= limit.Items {
			*room -= v.Count
		}
	}
	*room -= len(items)
	for i := 0; i < len(items) && *room >= 0 && depth < MaxNesting; i++ {
		fitsIn(items[i], room, depth+1)
	}
	return *room >= 0
}

// Brief returns v on one short line, for a message. It takes anything that [Adopt] does.
func (e *Env) Brief(v Value) string {
	if n, ok := v.(*big.Int); ok {
		return limit.Brief(n)
	}
	return display.Brief(e.tree(Adopt(v, ""), 0), e.style)
}

// sideWidth is the most characters of each side of a failed assertion.
const sideWidth = 300

// side returns one side of a failed assertion.
func (e *Env) side(v Value) string {
	style := e.style
	style.Abridge = true
	text, err := display.String(e.ctx, e.tree(v, 0), style)
	if err != nil || len(text) > sideWidth {
		return e.Brief(v)
	}
	if f := fieldShown(v); f != nil && !f.Equal(e.Current()) {
		text += " over " + nameOf(f)
	}
	return strings.ReplaceAll(text, "\n", "\n         ")
}

// Print writes a tree to the output at once, and in full.
func (e *Env) Print(tree any) error { return e.sheet.Value(e.ctx, tree, e.style) }

func (e *Env) showSteps(steps []report.Step) error { return e.sheet.Working(e.ctx, steps, e.style) }

// showResult prints the value of an expression statement, which becomes _.
func (e *Env) showResult(v Value, expr lang.Expr) error {
	if v == nil {
		return nil
	}
	e.global("_").set(v)
	if !e.interactive {
		if err := e.CheckPrintable(v); err != nil {
			return err
		}
	}
	style, tree := e.style, e.Tree(v)
	style.Abridge = e.interactive
	if err := e.sheet.Value(e.ctx, tree, style); err != nil {
		return err
	}
	if _, statesItsField := tree.(display.Record); !e.interactive || statesItsField {
		return nil
	}
	_, named := bare(expr).(*lang.Over)
	if note := e.fieldNote(fieldShown(v), named); note != "" {
		return e.sheet.Remark(e.ctx, note)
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
	if f, g := FieldOver(first), FieldOver(last); f != nil && g != nil && f.Equal(g) {
		return f
	}
	return nil
}

// fieldNote says which field a result is over, unless that is plain: it is the
// current one, or the input named it and its generator's name cannot mislead.
func (e *Env) fieldNote(f *field.Field, named bool) string {
	current := e.Current()
	if f == nil || f.Equal(current) {
		return ""
	}
	note := "over " + f.Short()
	if f.Host() == nil && f.Name() != "" && f.Name() == current.Name() && current.Contains(f) {
		if gen, err := e.Move(f.Value(f.Gen()), current); err == nil {
			return note + ", whose " + f.Name() + " is " + e.Brief(gen) + " in " + current.Short()
		}
	}
	if named {
		return ""
	}
	if f.Host() == nil {
		note = "over " + clip(f.String(), sideWidth)
	}
	return note
}
