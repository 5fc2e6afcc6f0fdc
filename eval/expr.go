package eval

import (
	"slices"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// evaluated is an expression whose value is already known. It stands in a
// regrouped tree so that nothing is evaluated twice.
type evaluated struct {
	lang.Expr
	value Value
}

// value evaluates an expression that must give something.
func (e *Env) value(expr lang.Expr) (Value, error) {
	v, err := e.eval(expr)
	if v == nil && err == nil {
		return nil, errNoValue(expr)
	}
	return v, err
}

func errNoValue(expr lang.Expr) error {
	return at(expr, report.Errorf("%s gives no value", expr.Where().Brief()).Hint(`a function gives its value with "return"`))
}

// eval evaluates an expression. The value is nil for a call that returns nothing.
func (e *Env) eval(expr lang.Expr) (Value, error) {
	switch x := expr.(type) {
	case *lang.Name:
		return e.lookup(x)
	case *lang.Integer:
		if x.Value.BitLen() > limit.IntegerBits {
			return nil, at(x, checkBits(float64(x.Value.BitLen())))
		}
		return fromBig(x.Value), nil
	case *lang.Binary:
		if n, ok := e.quickOperator(x, quickDepth); ok && e.working == nil {
			return n, nil
		}
	case *lang.Compare:
		if holds, ok := e.quickCompare(x); ok {
			return holds, nil
		}
	}
	if e.depth >= maxDepth {
		return nil, at(expr, errTooDeep())
	}
	e.depth++
	v, err := e.evalCompound(expr)
	e.depth--
	if err != nil {
		return nil, at(expr, err)
	}
	return v, nil
}

func (e *Env) evalCompound(expr lang.Expr) (Value, error) {
	switch x := expr.(type) {
	case *lang.Binary:
		return e.evalBinary(x, nil)
	case *lang.Call:
		return e.evalCall(x)
	case *lang.Compare:
		return e.evalCompare(x)
	case *lang.Index:
		return e.evalIndex(x)
	case *lang.Attribute:
		return e.evalAttribute(x)
	case *lang.Paren:
		return e.eval(x.X)
	case *lang.Unary:
		return e.evalUnary(x, nil)
	case *lang.Conditional:
		return e.evalConditional(x)
	case *lang.Over:
		return e.evalOver(x)
	case *lang.Comprehension:
		return e.evalComprehension(x)
	}
	return e.evalLiteral(expr)
}

func (e *Env) evalLiteral(expr lang.Expr) (Value, error) {
	switch x := expr.(type) {
	case *lang.Bool:
		return x.Value, nil
	case *lang.String:
		return x.Value, nil
	case *lang.Decimal:
		return Decimal{x.Value}, checkFraction(x.Value)
	case *lang.Word:
		return e.evalWord(x)
	case *lang.Erasure:
		return erasure{}, nil
	case *lang.List:
		return e.evalListLiteral(x)
	case *lang.Array:
		return e.evalArray(x)
	case *lang.Lambda:
		return e.newLambda(x), nil
	case lifted:
		return e.evalLifted(x)
	}
	return expr.(evaluated).value, nil
}

func (e *Env) evalUnary(x *lang.Unary, modulus Value) (Value, error) {
	if x.Op == lang.Not {
		holds, err := e.condition(x.X)
		return !holds, err
	}
	v, err := e.reduced(x.X, modulus)
	if err != nil {
		return nil, err
	}
	return e.negate(v)
}

func (e *Env) evalConditional(x *lang.Conditional) (Value, error) {
	holds, err := e.condition(x.Cond)
	switch {
	case err != nil:
		return nil, err
	case holds:
		return e.eval(x.Then)
	}
	return e.eval(x.Else)
}

func (e *Env) evalList(exprs []lang.Expr) (List, error) {
	list := make(List, len(exprs))
	for i, expr := range exprs {
		var err error
		if list[i], err = e.value(expr); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// evalListLiteral evaluates [1, 2, 3]. With a ? among its items, it can only be a word.
func (e *Env) evalListLiteral(x *lang.List) (Value, error) {
	list, err := e.evalList(x.Items)
	if err != nil {
		return nil, err
	}
	erases := slices.ContainsFunc(x.Items, func(item lang.Expr) bool { _, ok := item.(*lang.Erasure); return ok })
	if !erases {
		return list, e.charge(list)
	}
	f, err := e.widen(e.Current(), list, 0)
	if err != nil {
		return nil, err
	}
	return e.wordOfSymbols(list, f)
}

func (e *Env) evalComprehension(x *lang.Comprehension) (Value, error) {
	list := List{}
	if err := e.collect(x, x.Clauses, &list, 1); err != nil {
		return nil, err
	}
	return slices.Clip(list), nil
}

// collect appends the items that the remaining clauses give.
func (e *Env) collect(x *lang.Comprehension, clauses []lang.Clause, list *List, depth int) error {
	if len(clauses) == 0 {
		item, err := e.value(x.Item)
		if err != nil {
			return err
		}
		if err := CheckItems(len(*list) + 1); err != nil {
			return err
		}
		*list = append(*list, item)
		return nil
	}
	if depth > MaxNesting {
		return errNesting()
	}
	clause := &clauses[0]
	items, err := e.evalItems(clause.In)
	if err != nil {
		return err
	}
	if err = CheckScan(items.Len()); len(clauses) == 1 && len(clause.Conds) == 0 {
		err = CheckItems(items.Len())
	}
	if err != nil {
		return at(clause.In, err)
	}
	e.depth++
	defer func() { e.depth-- }()
	return e.iterate(clause.Vars, clause.In, items, func() (bool, error) {
		for _, cond := range clause.Conds {
			if holds, err := e.condition(cond); !holds {
				return true, err
			}
		}
		return true, e.collect(x, clauses[1:], list, depth+1)
	})
}
