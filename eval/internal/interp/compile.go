package interp

import (
	"fmt"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A node is a compiled expression. It keeps no state of a run, so that runs can share it.
type node interface {
	// eval gives nothing for a call that returns nothing. It places its errors.
	eval(in *Interp) (cell, error)
	source() lang.Expr
}

// An origin is the text that a node was compiled from.
type origin[E lang.Expr] struct{ expr E }

func (o origin[E]) source() lang.Expr { return o.expr }

func from[E lang.Expr](expr E) origin[E] { return origin[E]{expr} }

// A compiler compiles for one scope. An expression never adds a name to the scope that it is in,
// so one whose reading depends on values can be compiled late, when they are known.
type compiler struct {
	host    Host
	symbols *symbols
	layout  *layout
	depth   int
}

// compiler returns the compiler for the scope that is running.
func (in *Interp) compiler() compiler {
	return compiler{host: in.host, symbols: in.globals.symbols, layout: in.scope.shape()}
}

func (in *Interp) compileHere(expr lang.Expr) node { return in.compiler().expr(expr) }

func (c compiler) inside(l *layout) compiler {
	c.layout = l
	return c
}

// evaluated is an expression whose value is already known. It stands in a
// regrouped tree so that nothing is evaluated twice.
type evaluated struct {
	lang.Expr
	value Value
}

// A landing is a node that counts towards [maxDepth]. Nodes that call one another directly
// take little stack and do not count, so there is one of these in every [flight].
type landing struct{ node }

const flight = 8

func (n landing) eval(in *Interp) (cell, error) { return in.counted(n.node) }

func (c compiler) expr(expr lang.Expr) node {
	if c.depth++; c.depth > maxDepth {
		return &refused{from(expr), errTooDeep()}
	}
	switch n := c.node(expr); n.(type) {
	case *nameNode, *constant, *wordNode:
		return n
	default:
		if c.depth%flight == 0 {
			return landing{n}
		}
		return n
	}
}

func (c compiler) node(expr lang.Expr) node {
	switch x := expr.(type) {
	case *lang.Name:
		return c.name(x)
	case *lang.Integer:
		return integerLiteral(x)
	case *lang.Decimal:
		return checkedConstant(x, value.Decimal{Rat: x.Value}, arith.CheckFraction(x.Value))
	case *lang.Bool:
		return &constant{x, cell{ref: x.Value}}
	case *lang.String:
		return &constant{x, cell{ref: x.Value}}
	case *lang.Erasure:
		return &constant{x, cell{ref: c.host.Erasure()}}
	case evaluated:
		return &constant{x, cellOf(x.value)}
	case lifted:
		return &liftedNode{from(x), c.expr(x.Expr)}
	case *lang.Word:
		return &wordNode{from(x)}
	case *lang.List:
		return c.list(x)
	case *lang.Array:
		return c.array(x)
	case *lang.Comprehension:
		return c.comprehension(x)
	case *lang.Lambda:
		return c.lambda(x)
	case *lang.Paren:
		return &paren{from(x), c.expr(x.X), hasSpacedSymbols(x)}
	case *lang.Unary:
		return c.unary(x)
	case *lang.Binary:
		return c.binary(x)
	case *lang.Compare:
		return c.comparison(x)
	case *lang.Conditional:
		return c.conditional(x)
	case *lang.Over:
		return &overNode{origin: from(x), ground: c.expr(x.Field)}
	case *lang.Call:
		return c.call(x)
	case *lang.Index:
		return c.index(x)
	case *lang.Attribute:
		return &attribute{from(x), c.expr(x.X)}
	}
	panic(fmt.Sprintf("no node for %T", expr))
}

func (c compiler) exprs(exprs []lang.Expr) []node {
	nodes := make([]node, len(exprs))
	for i, expr := range exprs {
		nodes[i] = c.expr(expr)
	}
	return nodes
}

// optional compiles an expression that may be nil.
func (c compiler) optional(expr lang.Expr) node {
	if expr == nil {
		return nil
	}
	return c.expr(expr)
}

// counted evaluates n from a function that may take much stack.
func (in *Interp) counted(n node) (cell, error) {
	if in.depth >= maxDepth {
		return cell{}, diag.At(n.source(), errTooDeep())
	}
	in.depth++
	c, err := n.eval(in)
	in.depth--
	return c, err
}

// settle ends a step at x that may have been long, or held a doubt.
func (in *Interp) settle(x lang.Expr, v Value, err error) (cell, error) {
	if err == nil && in.Warnings.Holding() {
		err = in.Warnings.Release(in.Ctx)
	}
	if err == nil {
		err = in.Ctx.Err()
	}
	if err != nil {
		return cell{}, diag.At(x, err)
	}
	return cellOf(v), nil
}

// eval evaluates an expression. The value is nil for a call that returns nothing.
func (in *Interp) eval(n node) (Value, error) {
	c, err := in.counted(n)
	if err != nil {
		return nil, err
	}
	return in.dense(c)
}

// value evaluates an expression that must give something.
func (in *Interp) value(n node) (Value, error) {
	c, err := in.counted(n)
	switch {
	case err != nil || c.isNothing():
		return nil, orNoValue(err, n.source())
	case c.tag == monomial:
		return in.dense(c)
	}
	return in.box(c), nil
}

func (in *Interp) operand(n node) (Operand, error) {
	v, err := in.value(n)
	return Operand{Value: v, Expr: n.source()}, err
}

func (in *Interp) values(nodes []node) (List, error) {
	list := make(List, len(nodes))
	for i, n := range nodes {
		var err error
		if list[i], err = in.value(n); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// cells appends the values of expressions that must each give something.
func (in *Interp) cells(to []cell, nodes []node) ([]cell, error) {
	for _, n := range nodes {
		if name, ok := n.(*nameNode); ok {
			if v := in.at(name.nearest); v != nil && v.tag != boxed {
				to = append(to, v.cell)
				continue
			}
		}
		c, err := n.eval(in)
		if err != nil || c.isNothing() {
			return nil, orNoValue(err, n.source())
		}
		to = append(to, c)
	}
	return to, nil
}

func (in *Interp) boxAll(cells []cell) List {
	list := make(List, len(cells))
	for i, c := range cells {
		list[i] = in.box(c)
	}
	return list
}

// orNoValue returns err, or if that is nil the error for an expression that gave nothing.
func orNoValue(err error, expr lang.Expr) error {
	if err != nil {
		return err
	}
	return errNoValue(expr)
}

func errNoValue(expr lang.Expr) error {
	return diag.At(expr, report.Errorf("%s gives no value", expr.Where().Brief()).Hint(`a function gives its value with "return"`))
}
