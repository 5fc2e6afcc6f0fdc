package interp

import (
	"slices"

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

func (l loop) items(in *Interp) (value.Sequence, error) {
	v, err := in.value(l.source)
	if err != nil {
		return nil, err
	}
	items, err := value.Items(in, v)
	if value.IsKindError(err) && value.IsInteger(v) {
		err = report.Errorf("a loop goes through a list or a range, not an integer").
			Hint("write 1..%s, or 0..%[1]s - 1", l.source.source().Where().Brief())
	}
	return items, diag.At(l.source.source(), err)
}

// run runs turn with the variables bound to each of the items, while it returns true.
func (l loop) run(in *Interp, items value.Sequence, turn func() (bool, error)) error {
	outer, inner := in.scope, in.newScope(l.vars, in.scope)
	in.loops++
	defer func() { in.scope = outer; in.loops--; in.release(inner) }()
	for i, n := 0, items.Len(); i < n; i++ {
		if inner.captured {
			in.release(inner)
			inner = in.newScope(l.vars, outer)
		}
		in.scope = inner
		err := in.pace(i, n)
		if err == nil {
			err = in.bindLoop(items.At(i))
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
	if len(vars) == 1 {
		vars[0].set(item)
		return nil
	}
	parts, err := in.unpack(item, len(vars))
	for i, part := range parts {
		vars[i].set(part)
	}
	return err
}

// progressTurns is how often a loop reports, once it has made that many turns.
const progressTurns = 256

// pace lets the user interrupt a loop, and reports how far the outermost one has come.
func (in *Interp) pace(turn, total int) error {
	if err := in.Memory.Reserve(turnBytes); err != nil {
		return err
	}
	if in.loops == 1 && (turn < progressTurns || turn%progressTurns == 0) {
		return report.Tell(in.Ctx, report.Progress{Task: "loop", Done: float64(turn), Total: float64(total)})
	}
	return in.Ctx.Err()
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

type comprehension struct {
	origin[*lang.Comprehension]
	clauses []clause
	item    node
}

type clause struct {
	loop
	conds []node
}

func (c compiler) comprehension(x *lang.Comprehension) node {
	if len(x.Clauses) > value.MaxNesting {
		return &refused{from[lang.Expr](x), value.ErrNesting()}
	}
	n := &comprehension{origin: from(x), clauses: make([]clause, len(x.Clauses))}
	for i, written := range x.Clauses {
		n.clauses[i].loop, c = c.loop(written.Vars, written.In)
		n.clauses[i].conds = c.exprs(written.Conds)
	}
	n.item = c.expr(x.Item)
	return n
}

func (n *comprehension) eval(in *Interp) (Value, error) {
	list := List{}
	if err := n.collect(in, n.clauses, &list); err != nil {
		return nil, err
	}
	return slices.Clip(list), nil
}

// collect appends the items that the remaining clauses give.
func (n *comprehension) collect(in *Interp, clauses []clause, list *List) error {
	if len(clauses) == 0 {
		item, err := in.value(n.item)
		if err == nil {
			err = value.CheckItems(len(*list) + 1)
		}
		*list = append(*list, item)
		return err
	}
	clause := &clauses[0]
	items, err := clause.items(in)
	if err != nil {
		return err
	}
	if err = value.CheckScan(items.Len()); len(clauses) == 1 && len(clause.conds) == 0 {
		err = value.CheckItems(items.Len())
	}
	if err != nil {
		return diag.At(clause.source.source(), err)
	}
	in.depth++
	defer func() { in.depth-- }()
	return clause.run(in, items, func() (bool, error) {
		for _, cond := range clause.conds {
			if holds, err := in.condition(cond); !holds {
				return true, err
			}
		}
		return true, n.collect(in, clauses[1:], list)
	})
}
