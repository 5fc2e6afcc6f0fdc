package interp

import (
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

type block []step

type step struct {
	source lang.Stmt
	statement
	// If formula is not nil, it is the condition of the choice, or else is assigned to the target.
	choice  *ifStmt
	formula *formula
	target  target
}

func (c compiler) block(stmts []lang.Stmt) block {
	steps := make(block, len(stmts))
	for i, s := range stmts {
		steps[i] = step{source: s, statement: c.stmt(s)}
		if a, ok := steps[i].statement.(*assignment); ok && a.path == nil {
			steps[i].formula, steps[i].target = resultFormula(a.value), a.target
		} else if choice, ok := steps[i].statement.(*ifStmt); ok {
			steps[i].formula, steps[i].choice = formulaOf(choice.cond), choice
		}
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
		return &ifStmt{c.expr(s.Cond), c.block(s.Then), c.block(s.Else)}
	case *lang.For:
		loop, inner := c.loop(s.Vars, s.In)
		return &forStmt{loop, inner.block(s.Body)}
	case *lang.While:
		return &whileStmt{c.expr(s.Cond), c.block(s.Body)}
	case *lang.Break:
		return flowBreak
	case *lang.Continue:
		return flowContinue
	case *lang.Return:
		result := c.optional(s.Value)
		return &returnStmt{result, operandOf(result)}
	case *lang.Assert:
		return &assertion{c.expr(s.Cond), c.optional(s.Message), comparisonsIn(s.Cond)}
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

func (in *Interp) execBlock(steps block) (flow, error) {
	pending := in.Memory.Pending
	for i := range steps {
		s := &steps[i]
		var c cell
		if s.formula != nil {
			c = in.compute(s.formula)
		}
		var next flow
		var err error
		if s.choice == nil && !c.isNothing() {
			v := in.at(s.target.place)
			if s.target.hops == topLevel && (v == nil || !v.changed) {
				v = s.target.variable(in)
			}
			v.hold(c, nil)
			continue
		} else if holds, ok := c.ref.(bool); !ok {
			next, err = s.exec(in)
		} else if holds {
			next, err = in.execBlock(s.choice.then)
		} else if len(s.choice.otherwise) > 0 {
			next, err = in.execBlock(s.choice.otherwise)
		}
		if in.Memory.Pending = pending; err != nil {
			return next, diag.At(s.source, err)
		}
		if next != flowNext {
			return next, nil
		}
	}
	return flowNext, nil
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
	result  node     // nil if it returns nothing
	operand *operand // result, if it is one
}

func (s *returnStmt) exec(in *Interp) (_ flow, err error) {
	var c cell
	if s.operand != nil {
		c = in.valueOf(s.operand)
	}
	if c.tag == boxed && s.result != nil {
		c, err = s.result.eval(in)
	}
	in.returned = c
	return flowReturn, err
}

type ifStmt struct {
	cond            node
	then, otherwise block
}

func (s *ifStmt) exec(in *Interp) (flow, error) {
	holds, err := in.condition(s.cond)
	switch {
	case err != nil:
		return flowNext, err
	case holds:
		return in.execBlock(s.then)
	}
	return in.execBlock(s.otherwise)
}
