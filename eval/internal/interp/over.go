package interp

import (
	"slices"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type overNode struct {
	origin[*lang.Over]
	ground node
	body   atomic.Pointer[overBody] // as it was last compiled
}

// An overBody is the left side of "over", compiled for the names that one field or ring binds.
type overBody struct {
	scoped
	integers bool // the ground is Z(n)
}

func (n *overNode) compile(in *Interp, names []string, integers bool) *overBody {
	body := n.body.Load()
	if body == nil || body.integers != integers || !slices.Equal(body.layout.names, names) {
		inner := in.scope.shape().binding(names...)
		body = &overBody{scoped{inner, in.compiler().inside(inner).expr(liftInto(n.expr.X, integers))}, integers}
		if compared, ok := bare(body.node).(*comparison); ok {
			compared.formula = nil // doubtIdleOver needs its sides
		}
		n.body.Store(body)
	}
	return body
}

func (n *overNode) eval(in *Interp) (cell, error) {
	g, err := in.evalGround(n.ground)
	if err != nil {
		return cell{}, err
	}
	uses := in.FieldUses
	g.body, in.compared = arith.Bare(n.expr.X), nil
	v, err := n.evalOver(in, g)
	if err == nil && (in.FieldUses == uses || g.field == nil) {
		err = in.doubtIdleOver(n.expr, g, v)
	}
	if err == nil {
		err = in.doubtOutside(n.expr, g, v)
	}
	return in.settle(n.expr, v, err)
}

func (n *overNode) evalOver(in *Interp, g ground) (Value, error) {
	var names []string
	var meanings List
	for _, b := range slices.Backward(g.names) {
		names, meanings = append(names, b.name), append(meanings, in.meaningUnderOver(b))
	}
	body := n.compile(in, names, g.field == nil)

	defer in.leaveOver(in.Fields, in.ground)
	in.enterOver(g)
	v, err := in.within(body.layout, meanings, body.node)
	if err != nil {
		return nil, err
	}
	if v, err = in.finishOver(Operand{Value: v, Expr: n.expr.X}, g); err != nil || g.field == nil || g.field.Host() != nil {
		return v, err
	}
	if i := slices.Index(names, g.field.Name()); i >= 0 {
		if host := value.FieldOver(meanings[i]); host != nil && host.Degree() > g.field.Degree() && host.Name() == names[i] {
			return in.writtenAs(v, g.field, host)
		}
	}
	return v, nil
}

func (in *Interp) enterOver(g ground) {
	if in.ground = g; g.field != nil {
		in.Current, in.Over, in.Chosen = g.field, g.field, true
	}
}

// leaveOver undoes an "over". A "use" that ran inside it takes effect now.
func (in *Interp) leaveOver(before arith.Fields, outer ground) {
	used := in.Used
	if in.Fields, in.ground = before, outer; used == before.Used {
		return
	}
	if in.Used, in.Chosen = used, true; in.Over == nil {
		in.Current = used
	}
}

// writtenAs returns v with its elements and polynomials over sub written as host
// writes them. The generator's name has kept host's meaning, so they then read back.
func (in *Interp) writtenAs(v Value, sub, host *field.Field) (Value, error) {
	embedding, err := in.Embedding(sub, host)
	if err != nil {
		return nil, err
	}
	written := sub.WrittenAs(host, embedding.Up)
	restyle := func(v Value) Value {
		if f := value.FieldOver(v); f == nil || !f.Equal(sub) {
			return v
		}
		switch v := v.(type) {
		case field.Value:
			return written.Value(v.Elem)
		case Poly:
			return Poly{Poly: poly.New(v.Coeffs().Over(written)), Var: v.Var}
		case interface{ WrittenOver(*field.Field) Value }:
			return v.WrittenOver(written)
		}
		return v
	}
	if list, ok := v.(List); ok {
		return value.ListOf(list, restyle), nil
	}
	return restyle(v), nil
}

// meaningUnderOver returns what a generator's name means inside an "over".
func (in *Interp) meaningUnderOver(b binding) Value {
	held := in.find(b.name)
	if held == nil || b.field == nil || in.isIndeterminate(&lang.Name{Name: b.name}) {
		return b.holds
	}
	v := in.box(held.cell)
	if x, ok := v.(field.Value); ok && x.Field.Contains(b.field) {
		if x.Field.Equal(b.field) {
			return b.field.Value(x.Elem)
		}
		return x
	}
	what := value.Describe(v)
	switch x := v.(type) {
	case field.Value:
		what += " of " + diag.Clip(x.Field.String())
	case ambiguity:
		what = "another value"
	}
	return ambiguity{report.Errorf("%s is ambiguous here: it holds %s, and is also the generator of %s", b.name, what, diag.Clip(b.field.String())).
		Hint(`give the generator another name, as in GF(q, name="b"), or "use" the field first`)}
}

// finishOver brings the value of "EXPR over F" into F where that has a meaning.
func (in *Interp) finishOver(o Operand, g ground) (Value, error) {
	if err := in.CheckOver(o.Value); err != nil {
		return nil, err
	}
	if _, isPoly := o.Value.(Poly); g.ring != nil && isPoly {
		return g.ring.Residue(o)
	}
	if g.field == nil {
		if f := value.FieldOver(o.Value); f != nil {
			return nil, report.Errorf("%s is over a field, and cannot be over %s", value.Describe(o.Value), in.Brief(g.value)).
				Hint("%s has only numbers; polynomials, words and matrices need GF(q)", in.Brief(g.value))
		}
		return o.Value, nil
	}
	if f := value.FieldOver(o.Value); f != nil && f.Host() != nil && f.Equal(g.field) {
		return o.Value, nil
	} else if f != nil && g.field.Contains(f) {
		return in.Move(o.Value, g.field)
	}
	if lowered, err := in.Move(o.Value, g.field); err == nil {
		return lowered, nil
	}
	return o.Value, in.Ctx.Err()
}
