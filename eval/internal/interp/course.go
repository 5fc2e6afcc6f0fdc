package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A loop is "for vars in source", in a statement or a comprehension.
type loop struct {
	source  node
	vars    *layout
	asRange *rangeNode // the source, or nil
	// tuples is a source that calls zip or enumerate, with a variable for each part of an item.
	tuples *callNode
	slot   int  // of that name
	counts bool // it is enumerate
}

// loop also returns the compiler for what is inside it.
func (c compiler) loop(vars []*lang.Name, source lang.Expr) (loop, compiler) {
	names := make([]string, len(vars))
	for i, name := range vars {
		names[i] = name.Name
	}
	l := loop{source: c.expr(source), vars: c.layout.binding(names...)}
	switch n := bare(l.source).(type) {
	case *rangeNode:
		l.asRange = n
	case *callNode:
		name, slot := c.primitiveOf(n)
		fits := name == "enumerate" && len(vars) == 2 && len(n.args) == 1 || name == "zip" && len(vars) > 1 && len(n.args) == len(vars)
		for i := range n.args {
			fits = fits && n.args[i].Name == ""
		}
		if fits {
			l.tuples, l.slot, l.counts = n, slot, name == "enumerate"
		}
	}
	return l, c.inside(l.vars)
}

// A course is a loop that is running. Its items are in one of the first four fields.
type course struct {
	list    List
	span    value.Range
	whole   Value
	columns []column // one for each variable

	*loop
	items        value.Sequence // of the whole
	turn, turns  int
	pause        int // the turn at which to report next
	quickUntil   int // the turn before which none needs [course.next], unless for a poll or a new scope
	outer, inner *scope
}

// A column is a value with its items.
type column struct {
	whole Value
	items value.Sequence
}

// start makes the zero c the loop before its first turn. Unless it fails, it needs a [course.end].
func (c *course) start(in *Interp, l *loop) error {
	c.loop = l
	if span, ok := l.asRange.span(in); ok { // which then needs no box
		c.span, c.turns = span, span.Count
	} else if err := c.findItems(in); err != nil {
		return err
	}
	in.loops++
	in.depth++
	c.outer, c.inner = in.scope, in.newScope(l.vars, in.scope)
	return nil
}

func (c *course) findItems(in *Interp) (err error) {
	var v Value
	if c.tuples != nil && in.meansPrimitive(c.slot) {
		v, err = c.findColumns(in)
	} else {
		v, err = in.value(c.source)
	}
	if v == nil || err != nil {
		return err
	}
	switch v := v.(type) {
	case List:
		c.list, c.turns = v, len(v)
		return nil
	case value.Range:
		c.span, c.turns = v, v.Count
		return nil
	}
	c.whole = v
	if c.items, err = value.Items(in, v); err == nil {
		c.turns = c.items.Len()
	} else if value.IsKindError(err) && value.IsInteger(v) {
		err = report.Errorf("a loop goes through a list or a range, not an integer").
			Hint("write 1..%s, or 0..%[1]s - 1", c.source.source().Where().Brief())
	}
	return diag.At(c.source.source(), err)
}

// findColumns takes the arguments of zip or enumerate, whose list then need not be built. If they do not suit, it returns that call's result.
func (c *course) findColumns(in *Interp) (_ Value, err error) {
	call := c.tuples
	args, columns, suit := make([]Argument, len(call.args)), make([]column, len(c.vars.names)), true
	given := columns[len(columns)-len(args):]
	for i := range args {
		args[i].Expr = call.args[i].Expr
		if args[i].Value, err = in.ValueOf(&call.args[i]); err != nil {
			return nil, err
		}
		switch items, _ := value.Items(in, args[i].Value); args[i].Value.(type) {
		case List, value.Range, field.Vec, value.Bytes, string:
			given[i] = column{args[i].Value, items}
		}
		suit = suit && given[i].items != nil && given[i].items.Len() == given[0].items.Len() && value.CheckItems(given[i].items.Len()) == nil
	}
	if !suit || in.HasHexDoubt() || in.Warnings.Holding() {
		return in.value(&callNode{origin: call.origin, callee: call.callee, args: args})
	}
	if c.columns, c.turns = columns, given[0].items.Len(); c.counts {
		columns[0].whole = value.Range{Step: 1, Count: c.turns}
	}
	return nil, nil
}

func (c *course) end(in *Interp) {
	in.scope = c.outer
	in.loops--
	in.depth--
	in.release(c.inner)
}

// isQuick reports whether there is a next turn, and [course.take] is all that it needs.
func (c *course) isQuick(in *Interp) bool {
	return c.turn < c.quickUntil && in.stepsLeft > 1 && !c.inner.captured
}

// count returns the next item of the span.
func (c *course) count() cell { return intCell(c.span.First + c.turn*c.span.Step) }

func (c *course) take(in *Interp, item cell) {
	c.inner.vars[0].hold(item, nil)
	c.turn++
	in.stepsLeft--
}

// next binds the variables to the next item, of which there must be one.
func (c *course) next(in *Interp) error {
	i := c.turn
	if c.inner.captured {
		in.release(c.inner)
		c.inner = in.newScope(c.vars, c.outer)
	}
	in.scope, c.turn = c.inner, i+1
	vars := c.inner.vars
	if in.stepsLeft--; in.stepsLeft <= 0 || i == c.pause {
		var err error
		if c.pause, err = in.pace(i, c.turns); err != nil {
			return diag.At(c.source.source(), err)
		}
		if len(vars) == 1 && c.whole == nil {
			c.quickUntil = int(min(uint(c.pause), uint(c.turns))) // a pause of -1 is none
		}
	}
	var item cell
	switch {
	case c.list != nil:
		item = cellOf(c.list[i])
	case c.whole != nil:
		item = column{c.whole, c.items}.at(in, i)
	case c.columns == nil:
		item = intCell(c.span.First + i*c.span.Step)
	default:
		for k, column := range c.columns {
			vars[k].hold(column.at(in, i), nil)
		}
		return nil
	}
	if len(vars) == 1 {
		vars[0].hold(item, nil)
		return nil
	}
	parts, err := in.unpack(in.box(item), len(vars))
	for i, part := range parts {
		vars[i].set(part)
	}
	return diag.At(c.source.source(), err)
}

func (c column) at(in *Interp, i int) cell {
	switch whole := c.whole.(type) {
	case *field.Field:
		return elementCell(whole, field.Label(uint64(i)))
	case string:
	default:
		if item, ok := in.itemOf(whole, i); ok {
			return item
		}
	}
	return cellOf(c.items.At(i))
}
