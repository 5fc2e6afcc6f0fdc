package interp

import (
	"slices"

	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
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

// A statement is compiled. Whoever runs it places its errors.
type statement interface {
	exec(in *Interp) (flow, error)
}

// An action is a statement that always goes on to the next.
type action func(in *Interp) error

func (a action) exec(in *Interp) (flow, error) { return flowNext, a(in) }

// A flow is also the statement that only ends so: break, continue, or a comment.
func (f flow) exec(*Interp) (flow, error) { return f, nil }

// A block is statements in order. The branches of an "if" lie in it too, so that taking one is no call.
type block []step

type step struct {
	kind    stepKind
	mayGrow bool
	source  lang.Stmt
	statement
	formula *formula
	operand *operand
	target  target
	test    test
	update  update
	node    node
	skip    int
}

// A stepKind says what a step does.
type stepKind uint8

const (
	// executes runs the statement.
	executes stepKind = iota
	// computes assigns the formula to the target, or runs the statement if that gives nothing.
	computes
	// assigns gives the target what the node does, or runs the statement if that may grow what the target holds.
	assigns
	// updates tries the update on the target, or runs the statement.
	updates
	// returns gives the operand, or runs the statement if that gives nothing.
	returns
	// branches skips so many steps unless the node, of which test is the quick form, holds.
	branches
	// skips always skips them.
	skips
)

func (c compiler) block(stmts []lang.Stmt) block {
	steps := make(block, 0, len(stmts))
	for _, source := range stmts {
		next := step{kind: executes, source: source, statement: c.stmt(source)}
		switch s := next.statement.(type) {
		case *ifStmt:
			steps = append(steps, s.block...)
			continue
		case *assignment:
			if f := formulaOf(s.value); f != nil && s.path == nil {
				next.kind, next.formula, next.target, next.update = computes, f, s.target, s.appending()
			} else if next.operand = operandOf(s.value); next.operand != nil && s.indexes != nil {
				next.kind, next.target, next.update = updates, s.target, s.overwriting(next.operand)
			} else if next.update = s.appending(); next.update != nil {
				next.kind, next.target = updates, s.target
			} else if s.path == nil && !s.isFresh {
				next.kind, next.node, next.target, next.mayGrow = assigns, s.value, s.target, s.growth != nil
			}
		case *returnStmt:
			if next.operand = operandOf(s.result); next.operand != nil {
				next.kind = returns
			}
		}
		steps = append(steps, next)
	}
	return steps
}

func (c compiler) stmt(s lang.Stmt) statement {
	if c.depth++; c.depth > maxDepth {
		return action(func(*Interp) error { return errTooDeep() })
	}
	if c.depth%flight == 0 {
		return stairs{c.statement(s)}
	}
	return c.statement(s)
}

// stairs is to statements what a [landing] is to nodes.
type stairs struct{ statement }

func (s stairs) exec(in *Interp) (flow, error) {
	if in.depth >= maxDepth {
		return flowNext, errTooDeep()
	}
	in.depth++
	next, err := s.statement.exec(in)
	in.depth--
	return next, err
}

func (c compiler) statement(s lang.Stmt) statement {
	switch s := s.(type) {
	case *lang.ExprStmt:
		return &exprStmt{c.expr(s.X)}
	case *lang.Assign:
		return c.assignment(s)
	case *lang.PolyDef:
		return c.polyDef(s)
	case *lang.FuncDef:
		name, code := c.target(s.Name.Name), c.function(definition{name: s.Name.Name, params: s.Params, body: s.Body})
		return action(func(in *Interp) error { name.variable(in).set(in.closure(code)); return nil })
	case *lang.If:
		return c.choice(s)
	case *lang.For:
		loop, inner := c.loop(s.Vars, s.In)
		return &forStmt{loop, inner.block(s.Body)}
	case *lang.While:
		cond := c.expr(s.Cond)
		return &whileStmt{cond, testOf(cond), formulaOf(cond), c.block(s.Body)}
	case *lang.Break:
		return flowBreak
	case *lang.Continue:
		return flowContinue
	case *lang.Return:
		return &returnStmt{c.optional(s.Value)}
	case *lang.Assert:
		cond := c.expr(s.Cond)
		return &assertion{cond, testOf(cond), c.optional(s.Message), comparisonsIn(s.Cond)}
	case *lang.Import:
		return action(func(in *Interp) error { return in.execImport(s) })
	case *lang.Use:
		ground := c.expr(s.Field)
		return action(func(in *Interp) error { return in.execUse(ground) })
	case *lang.Explain:
		return &explainStmt{s, c.statement(s.Body).(explainable)}
	}
	return flowNext
}

// execBlock runs the steps. If they are the body of a loop, which may be nil, it also makes the further turns that are
// [course.isQuick], and may leave numbers in lodgings.
func (in *Interp) execBlock(steps block, loop *course) (flow, error) {
	pending := in.Memory.Pending
	for i := 0; ; i++ {
		if i >= len(steps) {
			if loop == nil || !loop.isQuick(in) {
				return flowNext, nil
			}
			if loop.list == nil {
				loop.take(in, loop.count())
			} else {
				loop.take(in, cellOf(loop.list[loop.turn]))
			}
			i, in.Memory.Pending = -1, pending
			continue
		}
		s := &steps[i]
		switch s.kind {
		case computes:
			v := in.at(s.target.place)
			if v != nil && v.tag == element && s.formula.element != nil && (v.changed || s.target.hops != topLevel) && in.mayUseElementals() {
				if f, label := s.formula.element(in); f == v.ref.(labelled).f && !v.predatesUse {
					v.n = label
					continue
				}
			}
			n, ok := s.formula.result(in)
			c := intCell(n)
			if !ok {
				if s.update != nil && v != nil && v.claim.isSole() && !v.predatesUse && s.update(in, v) {
					continue
				}
				tenant := v
				if loop == nil || s.formula.handsOn() { // a copy of a real is not known to equal it
					tenant = nil
					in.vacate()
				}
				if c = in.computeFor(tenant, s.formula); c.isNothing() {
					in.declined = s.formula
					break
				}
			}
			if s.target.hops == topLevel && (v == nil || !v.changed) {
				v = s.target.variable(in)
			}
			v.hold(c, nil)
			continue
		case assigns:
			in.vacate()
			if s.mayGrow && in.at(s.target.place).operand().tag == boxed {
				break
			}
			c, err := s.node.eval(in)
			if in.Memory.Pending = pending; err != nil || c.isNothing() {
				return flowNext, diag.At(s.source, orNoValue(err, s.node.source()))
			}
			if s.target.hops == topLevel {
				in.globals.target(s.target.index).hold(c, nil)
			} else {
				in.at(s.target.place).hold(c, nil)
			}
			continue
		case updates:
			in.vacate()
			if v := in.at(s.target.place); v != nil && v.claim.isSole() && !v.predatesUse && s.update(in, v) {
				continue
			}
		case returns:
			in.vacate()
			var c cell
			if o := s.operand; o.formula == nil {
				c = in.leaf(o).whole()
			} else {
				c = in.compute(o.formula)
			}
			if !c.isNothing() {
				in.returned.hold(c, nil)
				return flowReturn, nil
			}
		case branches:
			holds, ok := s.test(in)
			if !ok {
				var err error
				holds, err = in.otherCondition(s.node, s.formula)
				if in.Memory.Pending = pending; err != nil {
					return flowNext, diag.At(s.source, err)
				}
			}
			if holds {
				continue
			}
			fallthrough
		case skips:
			i += s.skip
			continue
		}
		in.vacate()
		next, err := s.exec(in)
		if in.Memory.Pending, in.declined = pending, nil; err != nil {
			return next, diag.At(s.source, err)
		}
		if next != flowNext {
			return next, nil
		}
	}
}

// exprStmt is an expression in a block, which prints nothing unless it is a plot or the like.
type exprStmt struct{ node }

func (s *exprStmt) result(in *Interp) (Value, error) { return in.eval(s.node) }

func (s *exprStmt) exec(in *Interp) (flow, error) {
	c, err := s.eval(in)
	if err == nil && value.Is[interface{ PrintsItself() }](c.ref) {
		err = in.Output.Value(in.Ctx, in.Tree(c.ref), in.Style)
	}
	return flowNext, err
}

type returnStmt struct {
	result node // nil if it returns nothing
}

func (s *returnStmt) exec(in *Interp) (_ flow, err error) {
	var c cell
	if s.result != nil {
		c, err = s.result.eval(in)
	}
	in.returned.hold(c, nil)
	return flowReturn, err
}

type ifStmt struct{ block }

func (c compiler) choice(s *lang.If) *ifStmt {
	cond, then, otherwise := c.expr(s.Cond), c.block(s.Then), c.block(s.Else)
	if len(otherwise) > 0 {
		then = append(then, step{kind: skips, skip: len(otherwise)})
	}
	branch := step{kind: branches, source: s, test: testOf(cond), node: cond, formula: formulaOf(cond), skip: len(then)}
	return &ifStmt{slices.Concat(block{branch}, then, otherwise)}
}

func (s *ifStmt) exec(in *Interp) (flow, error) { return in.execBlock(s.block, nil) }
