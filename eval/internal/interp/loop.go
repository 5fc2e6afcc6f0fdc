package interp

import (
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
	body block
}

func (s *whileStmt) exec(in *Interp) (flow, error) {
	in.loops++
	defer func() { in.loops-- }()
	for turn, pending := 0, in.Memory.Pending; ; turn++ {
		in.Memory.Pending = pending
		if err := in.pace(turn, 0); err != nil {
			return flowNext, diag.At(s.cond.source(), err)
		}
		if holds, err := in.condition(s.cond); !holds {
			return flowNext, err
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

// A course is what a loop goes through.
type course struct {
	whole Value
	value.Sequence
}

func (l loop) items(in *Interp) (course, error) {
	v, err := in.value(l.source)
	if err != nil {
		return course{}, err
	}
	items, err := value.Items(in, v)
	if value.IsKindError(err) && value.IsInteger(v) {
		err = report.Errorf("a loop goes through a list or a range, not an integer").
			Hint("write 1..%s, or 0..%[1]s - 1", l.source.source().Where().Brief())
	}
	return course{v, items}, diag.At(l.source.source(), err)
}

// run runs turn with the variables bound to each of the items, while it returns true.
func (l loop) run(in *Interp, items course, turn func() (bool, error)) error {
	outer, inner := in.scope, in.newScope(l.vars, in.scope)
	in.loops++
	defer func() { in.scope = outer; in.loops--; in.release(inner) }()
	for i, n := 0, items.Len(); i < n; i++ {
		if inner.captured {
			in.release(inner)
			inner = in.newScope(l.vars, outer)
		}
		in.scope = inner
		item, ok := itemOf(items.whole, i)
		if !ok {
			item = cellOf(items.At(i))
		}
		err := in.pace(i, n)
		if len(inner.vars) == 1 {
			inner.vars[0].hold(item, nil)
		} else if err == nil {
			err = in.bindLoop(in.box(item))
		}
		if err != nil {
			return diag.At(l.source.source(), err)
		}
		if more, err := turn(); !more || err != nil {
			return err
		}
	}
	return nil
}

func (in *Interp) bindLoop(item Value) error {
	vars := in.scope.vars
	parts, err := in.unpack(item, len(vars))
	for i, part := range parts {
		vars[i].set(part)
	}
	return err
}

// pace lets the user interrupt a loop, and reports how far the outermost one has come.
func (in *Interp) pace(turn, total int) error {
	if in.stepsLeft--; in.stepsLeft > 0 && in.loops > 1 {
		return nil
	}
	return in.reportTurn(turn, total)
}

func (in *Interp) reportTurn(turn, total int) error {
	// often is how many turns a loop makes between reports, once it has made that many.
	const often = 256
	if in.loops == 1 && (turn < often || turn%often == 0) {
		if err := report.Tell(in.Ctx, report.Progress{Task: "loop", Done: float64(turn), Total: float64(total)}); err != nil {
			return err
		}
	}
	if in.stepsLeft > 0 {
		return nil
	}
	return in.poll()
}

type forStmt struct {
	loop
	body block
}

func (s *forStmt) exec(in *Interp) (loop flow, err error) {
	items, err := s.items(in)
	if err != nil {
		return flowNext, err
	}
	pending := in.Memory.Pending
	err = s.run(in, items, func() (more bool, err error) {
		in.Memory.Pending = pending
		ended, err := in.execBlock(s.body)
		more, loop = afterTurn(ended, err)
		return more, err
	})
	return loop, err
}
