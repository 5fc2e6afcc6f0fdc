package lang

import "strings"

// statement checks what the grammar matched, and makes its node.
func (p *parser) statement(r *statementRule) Stmt {
	at := p.withMarkup(Span{p.source, int(p.tokens[r.Pos.Offset].start), int(p.tokens[r.EndPos.Offset-1].end)})
	p.at = r.Pos.Offset
	switch {
	case r.Func != nil:
		return p.funcDef(at, r.Func)
	case r.For != nil:
		return &For{Span: at, Vars: r.For.Vars.variables(), In: r.For.In, Body: p.body(r.For.Body, true, p.inFunc)}
	case r.While != nil:
		return &While{Span: at, Cond: r.While.Cond, Body: p.body(r.While.Body, true, p.inFunc)}
	case r.If != nil:
		return p.ifStatement(at, r.If)
	case (r.Break || r.Continue) && !p.inLoop:
		fail(at, "", "%s is outside any loop", at.Brief())
	case r.Break:
		return &Break{at}
	case r.Continue:
		return &Continue{at}
	case r.Return != nil:
		if !p.inFunc {
			fail(at, "", "return is outside any function")
		}
		return &Return{Span: at, Value: together(r.Return.Values)}
	case r.Assert != nil:
		return assertion(at, r.Assert)
	case r.Import != nil:
		return &Import{Span: at, Path: p.tokens[r.Import.Pos.Offset].text}
	case r.Use != nil:
		return &Use{Span: at, Field: r.Use}
	case r.Explain != nil:
		return &Explain{Span: at, Body: p.simple(r.Explain.Left[0].Where().to(at), r.Explain)}
	}
	return p.simple(at, r.Simple)
}

func (p *parser) body(r blockRule, inLoop, inFunc bool) []Stmt {
	defer func(loop, fn bool) { p.inLoop, p.inFunc = loop, fn }(p.inLoop, p.inFunc)
	p.inLoop, p.inFunc = inLoop, inFunc
	stmts := make([]Stmt, len(r.Stmts))
	for i, rule := range r.Stmts {
		stmts[i] = p.statement(rule)
	}
	return stmts
}

func (p *parser) nameAt(r nameRule) *Name {
	t := p.tokens[r.Pos.Offset]
	return &Name{Span: p.span(t), Name: t.text}
}

func (p *parser) funcDef(at Span, r *funcRule) *FuncDef {
	def := &FuncDef{Span: at, Name: p.nameAt(r.Name), Body: p.body(r.Body, false, true)}
	var all []*Name
	for _, param := range r.Params {
		name := p.nameAt(param.Name)
		all = append(all, name)
		def.Params = append(def.Params, Param{Name: name, Default: param.Default})
	}
	checkDistinct(all)
	return def
}

func checkDistinct(names []*Name) {
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name.Name] && name.Name != "_" {
			fail(name.Span, "", "%s is given twice", name.Brief())
		}
		seen[name.Name] = true
	}
}

func (p *parser) ifStatement(at Span, r *ifRule) Stmt {
	if len(r.Branches) > maxBranches {
		fail(at, "look the answer up in a list", "this if has more than the limit of %d branches", maxBranches)
	}
	var rest []Stmt
	if r.Else != nil {
		rest = p.body(*r.Else, p.inLoop, p.inFunc)
	}
	for i := len(r.Branches) - 1; i >= 0; i-- {
		branch := r.Branches[i]
		node := &If{Span: at, Cond: branch.Cond, Then: p.body(branch.Body, p.inLoop, p.inFunc), Else: rest}
		if i > 0 {
			node.Start = branch.Cond.Where().Start
		}
		rest = []Stmt{node}
	}
	return rest[0]
}

// assertion also reads assert(cond, "message") as it is meant, and not as a list.
func assertion(at Span, r *assertRule) *Assert {
	if pair, ok := r.Cond.(*List); ok && r.Message == nil && len(pair.Items) == 2 && strings.HasPrefix(pair.Text(), "(") {
		return &Assert{Span: at, Cond: pair.Items[0], Message: pair.Items[1]}
	}
	return &Assert{Span: at, Cond: r.Cond, Message: r.Message}
}

// together makes one expression of those separated by commas, as in "u, v = v, u".
func together(xs []Expr) Expr {
	switch len(xs) {
	case 0:
		return nil
	case 1:
		return xs[0]
	}
	return &List{Span: xs[0].Where().to(xs[len(xs)-1]), Items: xs}
}

func (p *parser) simple(at Span, r *simpleRule) Stmt {
	left, value := together(r.Left), together(r.Right)
	switch r.Op {
	case "":
		return &ExprStmt{Span: at, X: left}
	case "=":
		return p.assignment(at, left, value)
	}
	p.checkTarget(left)
	op, _ := binaryOp(token{kind: tokSymbol, text: r.Op[:1]})
	sum := &Binary{Span: at, Op: op, X: left, Y: &Paren{Span: value.Where(), X: value}}
	return &Assign{Span: at, Targets: []Expr{left}, Value: sum}
}

func (p *parser) assignment(at Span, left, value Expr) Stmt {
	targets := []Expr{left}
	switch left := left.(type) {
	case *Call:
		name, named := left.Fn.(*Name)
		if named && len(left.Args) == 1 && left.Args[0].Name == nil {
			if variable, ok := left.Args[0].Value.(*Name); ok {
				return &PolyDef{Span: at, Name: name, Var: variable, Value: value}
			}
		}
	case *List:
		if len(left.Items) > 1 {
			targets = left.Items
		}
	case *Array:
		if row := left.Rows[0]; !left.Matrix && len(row.Entries) > 1 {
			targets = row.Entries
		}
	}
	for _, target := range targets {
		p.checkTarget(target)
	}
	return &Assign{Span: at, Targets: targets, Value: value}
}

func (p *parser) checkTarget(x Expr) {
	hint := "to compare two values, write =="
	switch x := x.(type) {
	case *Name:
		return
	case *Index:
		p.checkTarget(x.X)
		return
	case *Attribute:
		hint = "values never change: make a new one and give it a name"
	case *Call:
		hint = "g(x) = ... defines a polynomial, fn f(u, v) { return ... } a function, and w[i] = ... sets a symbol; to compare, write =="
	}
	if habit := p.statementHabit(); habit != "" {
		hint = habit
	}
	fail(x.Where(), hint, "cannot assign to %s", x.Where().Brief())
}
