package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// afterTurn says whether a loop goes on after a turn that ended so, and else how it ends.
func afterTurn(turn flow, err error) (more bool, loop flow) {
	if turn == flowReturn {
		return false, flowReturn
	}
	return err == nil && turn != flowBreak, flowNext
}

type whileStmt struct {
	cond node
	test test // its quick form
	body block
}

func (s *whileStmt) exec(in *Interp) (flow, error) {
	in.loops++
	defer func() { in.loops-- }()
	for turn, pending, pause := 0, in.Memory.Pending, 0; ; turn++ {
		in.Memory.Pending = pending
		if in.stepsLeft--; in.stepsLeft <= 0 || turn == pause {
			var err error
			if pause, err = in.pace(turn, 0); err != nil {
				return flowNext, diag.At(s.cond.source(), err)
			}
		}
		if holds, ok := s.test(in); ok && !holds {
			return flowNext, nil
		} else if !ok {
			if holds, err := in.condition(s.cond); !holds {
				return flowNext, err
			}
		}
		ended, err := in.execBlock(s.body)
		if more, loop := afterTurn(ended, err); !more {
			return loop, err
		}
	}
}

// A loop is "for vars in source", in a statement or a comprehension.
type loop struct {
	source node
	vars   *layout
}

// loop also returns the compiler for what is inside it.
func (c compiler) loop(vars []*lang.Name, source lang.Expr) (loop, compiler) {
	names := make([]string, len(vars))
	for i, name := range vars {
		names[i] = name.Name
	}
	l := loop{c.expr(source), c.layout.binding(names...)}
	return l, c.inside(l.vars)
}

// A course is a loop that is running.
type course struct {
	*loop
	whole        Value
	items        value.Sequence
	turn, turns  int
	pause        int // the turn at which to report next
	outer, inner *scope
}

// start returns the loop before its first turn. It needs a [course.end].
func (l *loop) start(in *Interp) (course, error) {
	v, err := in.value(l.source)
	if err != nil {
		return course{}, err
	}
	items, err := value.Items(in, v)
	if value.IsKindError(err) && value.IsInteger(v) {
		err = report.Errorf("a loop goes through a list or a range, not an integer").
			Hint("write 1..%s, or 0..%[1]s - 1", l.source.source().Where().Brief())
	}
	if err != nil {
		return course{}, diag.At(l.source.source(), err)
	}
	in.loops++
	in.depth++
	return course{loop: l, whole: v, items: items, turns: items.Len(), outer: in.scope, inner: in.newScope(l.vars, in.scope)}, nil
}

func (c *course) end(in *Interp) {
	in.scope = c.outer
	in.loops--
	in.depth--
	in.release(c.inner)
}

// next binds the variables to the next item, of which there must be one.
func (c *course) next(in *Interp) error {
	i := c.turn
	if c.inner.captured {
		in.release(c.inner)
		c.inner = in.newScope(c.vars, c.outer)
	}
	in.scope, c.turn = c.inner, i+1
	if in.stepsLeft--; in.stepsLeft <= 0 || i == c.pause {
		var err error
		if c.pause, err = in.pace(i, c.turns); err != nil {
			return diag.At(c.source.source(), err)
		}
	}
	var item cell
	switch whole := c.whole.(type) {
	case value.Range:
		item = intCell(whole.First + i*whole.Step)
	case List:
		item = cellOf(whole[i])
	case *field.Field:
		item = elementCell(whole, field.Label(uint64(i)))
	default:
		if item, _ = in.itemOf(c.whole, i); item.isNothing() {
			item = cellOf(c.items.At(i))
		}
	}
	vars := c.inner.vars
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

// pace lets the user interrupt a loop, and reports how far the outermost one has come.
// It returns the turn at which it must be called again, if no poll is due before that.
func (in *Interp) pace(turn, total int) (again int, err error) {
	// often is how many turns a loop makes between reports, once it has made that many.
	const often = 256
	if in.stepsLeft <= 0 {
		err = in.poll()
	}
	if in.loops > 1 || err != nil {
		return -1, err
	}
	if turn < often || turn%often == 0 {
		err = report.Tell(in.Ctx, report.Progress{Task: "loop", Done: float64(turn), Total: float64(total)})
	}
	if turn < often {
		return turn + 1, err
	}
	return turn - turn%often + often, err
}

type forStmt struct {
	loop
	body block
}

func (s *forStmt) exec(in *Interp) (flow, error) {
	c, err := s.start(in)
	if err != nil {
		return flowNext, err
	}
	defer c.end(in)
	r, isCount := c.whole.(value.Range)
	isCount = isCount && len(c.inner.vars) == 1
	for pending := in.Memory.Pending; c.turn < c.turns; {
		if isCount && in.stepsLeft > 1 && c.turn != c.pause && !c.inner.captured { // then this is all that next does
			c.inner.vars[0].hold(intCell(r.First+c.turn*r.Step), nil)
			c.turn++
			in.stepsLeft--
		} else if err := c.next(in); err != nil {
			return flowNext, err
		}
		in.Memory.Pending = pending
		if ended, err := in.execBlock(s.body); ended != flowNext || err != nil {
			if more, loop := afterTurn(ended, err); !more {
				return loop, err
			}
		}
	}
	return flowNext, nil
}
