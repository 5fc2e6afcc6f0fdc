package lang

import "slices"

// Levels of precedence, from loosest to tightest.
const (
	levelOr = iota + 1
	levelAnd
	levelNot
	levelCompare
	levelRange
	levelMod
	levelSum
	levelProduct
)

// binaryOp returns the operator that t is, and its level; or 0, 0.
func binaryOp(t token) (Op, int) {
	if t.kind != tokSymbol && t.kind != tokKeyword {
		return 0, 0
	}
	switch t.text {
	case "or":
		return Or, levelOr
	case "and":
		return And, levelAnd
	case "==", "≡":
		return Equal, levelCompare
	case "!=":
		return NotEqual, levelCompare
	case "<":
		return Less, levelCompare
	case "<=":
		return LessEqual, levelCompare
	case ">":
		return Greater, levelCompare
	case ">=":
		return GreaterEqual, levelCompare
	case "in":
		return In, levelCompare
	case "not":
		return NotIn, levelCompare
	case "..":
		return Range, levelRange
	case "mod":
		return Mod, levelMod
	case "+":
		return Add, levelSum
	case "-":
		return Subtract, levelSum
	case "*":
		return Multiply, levelProduct
	case "/":
		return Divide, levelProduct
	case "div":
		return Quotient, levelProduct
	}
	return 0, 0
}

func (p *parser) expression() Expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.descend()
	x := p.overField()
	switch {
	case p.skip("->"):
		params := variablesOf(x)
		body := p.expression()
		return &Lambda{Span: p.extend(x), Params: params, Body: body}
	case p.skip("if"):
		cond := p.overField()
		p.expect("else")
		otherwise := p.expression()
		return &Conditional{Span: p.extend(x), Cond: cond, Then: x, Else: otherwise}
	}
	return x
}

// variablesOf returns the names in v, (v), (u, v) or [u, v].
func variablesOf(x Expr) []*Name {
	items := []Expr{x}
	switch x := x.(type) {
	case *Paren:
		items[0] = x.X
	case *List:
		items = x.Items
	}
	vars := make([]*Name, len(items))
	for i, item := range items {
		var ok bool
		if vars[i], ok = item.(*Name); !ok {
			fail(item.Where(), "", "expected the name of a variable, but found %s", item.Where().Brief())
		}
	}
	checkDistinct(vars)
	return vars
}

// loopVariables reads what stands between "for" and "in".
func (p *parser) loopVariables() []*Name {
	items := []Expr{p.primary()}
	for p.skip(",") {
		items = append(items, p.primary())
	}
	all := together(items)
	vars := variablesOf(all)
	if len(vars) == 0 {
		fail(all.Where(), "", "a loop needs a variable")
	}
	return vars
}

func (p *parser) overField() Expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	x := p.operators(levelOr)
	for p.skip("over") {
		p.descend()
		field := p.operators(levelOr)
		if c, ok := field.(*Compare); ok {
			fail(p.extend(x), "put over at the very end, or write ("+x.Where().to(c.Operands[0]).Brief()+") in parentheses",
				"over takes all that follows it as the field, and here that is a comparison")
		}
		x = &Over{Span: p.extend(x), X: x, Field: field}
	}
	return x
}

// operators reads operands joined by operators of at least the given level.
func (p *parser) operators(least int) Expr {
	var x Expr
	if first := p.peek(); least <= levelNot && p.skip("not") {
		p.descend()
		operand := p.operators(levelNot)
		p.depth--
		x = &Unary{Span: p.since(first), Op: Not, X: operand}
	} else {
		x = p.unary()
	}
	for {
		switch op, level := p.nextOp(); {
		case level < least:
			return x
		case level == levelCompare:
			x = p.comparison(x)
		case op == Juxtapose:
			x = p.juxtaposition(x)
		default:
			p.advance()
			if previous, ok := x.(*Binary); ok && op == Range && previous.Op == Range {
				fail(p.extend(x), "a range with a step is range(lo, hi, step=2)", "a range has just two ends")
			}
			x = binary(op, x, p.operators(level+1))
		}
	}
}

// nextOp returns the operator that the next token is or implies.
func (p *parser) nextOp() (Op, int) {
	t := p.peek()
	startsEntry := p.inRow && t.has(afterSpace)
	if t.kind == tokName || t.kind == tokNumber || t.kind == tokWord || t.is("(", "[") {
		if startsEntry {
			return 0, 0
		}
		return Juxtapose, levelProduct
	}
	op, level := binaryOp(t)
	isSign := startsEntry && (op == Add || op == Subtract) && !p.ahead(1).has(afterSpace)
	if isSign || op == NotIn && !p.ahead(1).is("in") {
		return 0, 0
	}
	return op, level
}

func (p *parser) juxtaposition(x Expr) Expr {
	before, t := p.behind(1), p.peek()
	if before.kind == tokString || before.is("?", "true", "false") {
		p.unexpected("an operator")
	}
	if t.kind == tokNumber || t.kind == tokWord && before.kind == tokWord {
		p.refuseAdjacent(before, t)
	}
	y := p.power()
	if quotient, ok := x.(*Binary); ok && (quotient.Op == Divide || quotient.Op == Quotient) {
		top, bottom, factor := quotient.X.Where().Brief(), quotient.Y.Where().Brief(), y.Where().Brief()
		sign := "/"
		if quotient.Op == Quotient {
			sign = " div "
		}
		fail(p.extend(x), "write ("+top+sign+bottom+")*"+factor+" or "+top+sign+"("+bottom+"*"+factor+")",
			"this has two readings: %s may multiply the quotient or the divisor", factor)
	}
	p.doubtFactor(x, y, before, t)
	return binary(Juxtapose, x, y)
}

func (p *parser) comparison(first Expr) Expr {
	c := &Compare{Operands: []Expr{first}}
	congruence := true
	for op, level := p.nextOp(); level == levelCompare; op, level = p.nextOp() {
		congruence = p.advance().is("≡") && congruence
		if op == NotIn {
			p.advance()
		}
		c.Ops = append(c.Ops, op)
		c.Operands = append(c.Operands, p.operators(levelCompare+1))
	}
	c.Span = p.extend(first)
	n := len(c.Ops)
	reduced := asMod(c.Operands[n])
	switch left := c.Operands[n-1]; {
	case reduced == nil:
	case congruence: // A ≡ B (mod M) reduces every side
		for i, side := range c.Operands[:n] {
			c.Operands[i] = &Binary{Span: side.Where(), Op: Mod, X: side, Y: reduced.Y}
		}
	case asMod(left) == nil && slices.Contains([]Op{Equal, NotEqual}, c.Ops[n-1]):
		a, op, b, m := left.Where().Brief(), " "+c.Ops[n-1].String()+" ", reduced.X.Where().Brief(), " mod "+reduced.Y.Where().Brief()
		fail(left.Where().to(reduced), "for a congruence write "+a+m+op+b+m+"; to reduce one side write "+a+op+"("+b+m+")",
			"this has two readings: mod may apply to both sides or only to the right one")
	}
	return c
}

func asMod(x Expr) *Binary {
	if b, ok := x.(*Binary); ok && b.Op == Mod {
		return b
	}
	return nil
}

func (p *parser) unary() Expr {
	p.descend()
	defer func() { p.depth-- }()
	switch first := p.peek(); {
	case p.skip("-"):
		operand := p.unary()
		return &Unary{Span: p.since(first), Op: Negate, X: operand}
	case first.is("+") && !p.behind(1).is("\n", ";", "+"):
		p.advance()
		return p.unary()
	}
	return p.power()
}

func (p *parser) power() Expr {
	x := p.postfix()
	if p.skip("^") {
		return binary(Power, x, p.unary())
	}
	return x
}

func (p *parser) postfix() Expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	x := p.primary()
	for links := 0; ; links++ {
		if links > 0 {
			p.descend()
		}
		switch t := p.peek(); {
		case t.is("(") && p.isCall(x):
			x = p.call(x)
		case t.is("[") && !t.has(afterSpace|hasRows|isEnvironment) && p.behind(1).kind != tokNumber:
			x = p.index(x)
		case p.skip("."):
			if p.peek().kind != tokName {
				p.unexpected("the name of a property")
			}
			name := p.variable()
			x = &Attribute{Span: p.extend(x), X: x, Name: name}
		default:
			return x
		}
	}
}

// isCall reports whether the parenthesis after x opens arguments rather than a factor.
func (p *parser) isCall(x Expr) bool {
	t := p.peek()
	if t.has(isBrace) || t.has(afterSpace) && p.inRow {
		return false
	}
	onlyArguments := t.has(hasComma|hasFor) || p.ahead(1).is(")") || p.ahead(2).is("=")
	switch x.(type) {
	case *Name, *Attribute, *Index:
		return onlyArguments || !t.has(afterSpace)
	case *Call, *Paren:
		return onlyArguments
	}
	return false
}

func (p *parser) variable() *Name {
	t := p.advance()
	return &Name{Span: p.span(t), Name: t.text}
}

// enter passes an opening bracket, and returns the function that passes its closer.
func (p *parser) enter(inRow bool) (leave func()) {
	outer, wasInRow := p.within, p.inRow
	p.within, p.inRow = p.advance(), inRow
	return func() {
		p.expect(closerOf(p.within.text))
		p.within, p.inRow = outer, wasInRow
	}
}

func (p *parser) call(fn Expr) Expr {
	open := p.peek()
	leave := p.enter(false)
	var args []Arg
	var named []*Name
	for !p.peek().is(")") {
		var arg Arg
		if t := p.peek(); (t.kind == tokName || t.kind == tokKeyword) && p.ahead(1).is("=") {
			arg.Name = p.variable()
			named = append(named, arg.Name)
			p.advance()
		}
		arg.Value = p.argumentOf(fn)
		if arg.Name == nil && len(named) > 0 {
			fail(arg.Value.Where(), "name it too, or put it first", "an argument without a name cannot follow a named one")
		}
		if args = append(args, arg); !p.skip(",") {
			break
		}
	}
	leave()
	checkDistinct(named)
	return &Call{Span: p.extend(fn), Fn: fn, Args: args, parens: p.since(open)}
}

func (p *parser) argumentOf(fn Expr) Expr {
	first := p.peek()
	if name, ok := fn.(*Name); ok && name.Name == "help" && first.kind == tokKeyword && p.ahead(1).is(")") {
		return &String{Span: p.span(p.advance()), Value: first.text}
	}
	x := p.expression()
	if p.peek().is("for") {
		clauses := p.clauses()
		return &Comprehension{Span: p.since(first), Item: x, Clauses: clauses}
	}
	return x
}

func (p *parser) index(x Expr) Expr {
	leave := p.enter(false)
	indexes := []Expr{p.expression()}
	for p.skip(",") {
		indexes = append(indexes, p.expression())
	}
	leave()
	return &Index{Span: p.extend(x), X: x, Indexes: indexes}
}
