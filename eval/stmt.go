package eval

import (
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// A flow is how a statement ends.
type flow int

const (
	flowNext flow = iota
	flowBreak
	flowContinue
	flowReturn
)

// execTop runs a top-level statement, where an expression prints its value.
func (e *Env) execTop(s lang.Stmt) error {
	if err := e.ctx.Err(); err != nil {
		return at(s, err)
	}
	expr, ok := s.(*lang.ExprStmt)
	if !ok {
		_, err := e.exec(s)
		return err
	}
	v, err := e.eval(expr.X)
	if b, ok := v.(*Builtin); ok && b.Name == "help" {
		v, err = e.Apply(b)
	}
	if err == nil {
		err = e.showResult(v, expr.X)
	}
	return at(s, err)
}

func (e *Env) execBlock(block []lang.Stmt) (flow, error) {
	if e.depth++; e.depth > maxDepth && len(block) > 0 {
		e.depth--
		return flowNext, at(block[0], errTooDeep())
	}
	for _, s := range block {
		if next, err := e.exec(s); next != flowNext || err != nil {
			e.depth--
			return next, err
		}
	}
	e.depth--
	return flowNext, nil
}

func (e *Env) exec(s lang.Stmt) (flow, error) {
	var err error
	switch s := s.(type) {
	case *lang.ExprStmt:
		err = e.execExpr(s)
	case *lang.Assign:
		_, err = e.execAssign(s)
	case *lang.PolyDef:
		_, err = e.execPolyDef(s)
	case *lang.FuncDef:
		e.target(s.Name.Name).set(e.newFunction(s))
	case *lang.If:
		return e.execIf(s)
	case *lang.For:
		return e.execFor(s)
	case *lang.While:
		return e.execWhile(s)
	case *lang.Break:
		return flowBreak, nil
	case *lang.Continue:
		return flowContinue, nil
	case *lang.Return:
		return flowReturn, e.execReturn(s)
	case *lang.Assert:
		err = e.execAssert(s)
	case *lang.Import:
		err = e.execImport(s)
	case *lang.Use:
		err = e.execUse(s)
	case *lang.Explain:
		err = e.execExplain(s)
	}
	return flowNext, at(s, err)
}

func (e *Env) execExpr(s *lang.ExprStmt) error {
	v, err := e.eval(s.X)
	if _, prints := v.(SelfPrinting); prints {
		return e.Print(e.Tree(v))
	}
	return err
}

func (e *Env) execReturn(s *lang.Return) (err error) {
	var v Value
	if s.Value != nil {
		v, err = e.eval(s.Value)
	}
	e.returned = v
	return err
}

// condition evaluates an expression that must be true or false.
func (e *Env) condition(expr lang.Expr) (bool, error) {
	v, err := e.value(expr)
	if err != nil {
		return false, err
	}
	b, err := toBool(v)
	return b, at(expr, err)
}

func (e *Env) execIf(s *lang.If) (flow, error) {
	holds, err := e.condition(s.Cond)
	switch {
	case err != nil:
		return flowNext, err
	case holds:
		return e.execBlock(s.Then)
	}
	return e.execBlock(s.Else)
}

// afterTurn says whether a loop goes on after a turn that ended so, and else how it ends.
func afterTurn(turn flow, err error) (more bool, loop flow) {
	if turn == flowReturn {
		return false, flowReturn
	}
	return err == nil && turn != flowBreak, flowNext
}

func (e *Env) execWhile(s *lang.While) (flow, error) {
	e.loops++
	defer func() { e.loops-- }()
	for turn := 0; ; turn++ {
		if err := e.pace(turn, 0); err != nil {
			return flowNext, at(s.Cond, err)
		}
		if holds, err := e.condition(s.Cond); !holds {
			return flowNext, err
		}
		ended, err := e.execBlock(s.Body)
		if more, loop := afterTurn(ended, err); !more {
			return loop, err
		}
	}
}

func (e *Env) execFor(s *lang.For) (loop flow, err error) {
	items, err := e.evalItems(s.In)
	if err != nil {
		return flowNext, err
	}
	err = e.iterate(s.Vars, s.In, items, func() (more bool, err error) {
		ended, err := e.execBlock(s.Body)
		more, loop = afterTurn(ended, err)
		return more, err
	})
	return loop, err
}

func (e *Env) evalItems(expr lang.Expr) (Sequence, error) {
	v, err := e.value(expr)
	if err != nil {
		return nil, err
	}
	items, err := e.Sequence(v)
	if _, wrong := err.(*kindError); wrong && IsInteger(v) {
		err = report.Errorf("a loop goes through a list or a range, not an integer").
			Hint("write 1..%s, or 0..%[1]s - 1", expr.Where().Brief())
	}
	return items, at(expr, err)
}

// iterate runs turn with vars bound to each of the items of source, while it returns true.
func (e *Env) iterate(vars []*lang.Name, source lang.Node, items Sequence, turn func() (bool, error)) error {
	outer := e.scope
	e.loops++
	defer func() { e.scope = outer; e.loops-- }()
	e.scope = &scope{parent: outer}
	for i, n := 0, items.Len(); i < n; i++ {
		if err := e.pace(i, n); err != nil {
			return at(source, err)
		}
		if e.scope.captured {
			e.scope = &scope{parent: outer}
		}
		if err := e.bindLoop(vars, items.At(i)); err != nil {
			return at(source, err)
		}
		if more, err := turn(); !more || err != nil {
			return err
		}
	}
	return nil
}

func (e *Env) bindLoop(vars []*lang.Name, item Value) error {
	e.scope.vars = e.scope.vars[:0]
	if len(vars) == 1 {
		e.scope.define(vars[0].Name, item)
		return nil
	}
	parts, err := e.unpack(item, len(vars))
	for i, part := range parts {
		e.scope.define(vars[i].Name, part)
	}
	return err
}

// progressTurns is how often a loop reports, once it has made that many turns.
const progressTurns = 256

// pace lets the user interrupt a loop, and reports how far the outermost one has come.
func (e *Env) pace(turn, total int) error {
	if err := e.Reserve(turnBytes); err != nil {
		return err
	}
	if e.loops == 1 && (turn < progressTurns || turn%progressTurns == 0) {
		return report.Tell(e.ctx, report.Progress{Task: "loop", Done: float64(turn), Total: float64(total)})
	}
	return e.ctx.Err()
}

func (e *Env) execAssert(s *lang.Assert) error {
	var failed failure
	outer := e.failure
	e.failure = &failed
	failed.want = comparisonsIn(s.Cond)
	holds, err := e.condition(s.Cond)
	if e.failure = outer; holds || err != nil {
		return err
	}
	cause, where := "assertion failed", s.Cond.Where()
	if s.Message != nil {
		message, err := e.value(s.Message)
		if err != nil {
			return err
		}
		text, err := e.Text(message)
		if err != nil {
			return err
		}
		cause += ": " + clip(text, sideWidth)
	}
	if failed.comparison != nil {
		where = failed.comparison.Span
		cause += "\n  left:  " + e.side(failed.left) + "\n  right: " + e.side(failed.right)
	}
	return at(where, report.Errorf("%s", cause))
}

// A failure is the last comparison in an assertion's own text that was false.
type failure struct {
	want        []lang.Span
	comparison  *lang.Compare
	left, right Value
}

// comparisonsIn returns the comparisons whose being false makes expr false.
func comparisonsIn(expr lang.Expr) []lang.Span {
	var all []lang.Span
	for {
		switch x := bare(expr).(type) {
		case *lang.Compare:
			return append(all, x.Span)
		case *lang.Over:
			expr = x.X
		case *lang.Binary:
			if x.Op != lang.And {
				return all
			}
			all, expr = append(all, comparisonsIn(x.Y)...), x.X
		default:
			return all
		}
	}
}
