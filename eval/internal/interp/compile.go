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
	// eval gives nil for a call that returns nothing. Use [Interp.eval], which places errors.
	eval(in *Interp) (Value, error)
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

func (c compiler) expr(expr lang.Expr) node {
	if c.depth++; c.depth > maxDepth {
		return &refused{from(expr), errTooDeep()}
	}
	switch x := expr.(type) {
	case *lang.Name:
		return c.name(x)
	case *lang.Integer:
		return integerLiteral(x)
	case *lang.Decimal:
		return checkedConstant(x, value.Decimal{Rat: x.Value}, arith.CheckFraction(x.Value))
	case *lang.Bool:
		return &constant{x, x.Value}
	case *lang.String:
		return &constant{x, x.Value}
	case *lang.Erasure:
		return &constant{x, c.host.Erasure()}
	case evaluated:
		return &constant{x, x.value}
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
		return &unary{from(x), c.expr(x.X)}
	case *lang.Binary:
		return c.binary(x)
	case *lang.Compare:
		return &comparison{from(x), c.exprs(x.Operands), equatesProduct(x)}
	case *lang.Conditional:
		return &conditional{from(x), c.expr(x.Cond), c.expr(x.Then), c.expr(x.Else)}
	case *lang.Over:
		return &overNode{origin: from(x), ground: c.expr(x.Field)}
	case *lang.Call:
		return c.call(x)
	case *lang.Index:
		return &indexNode{from(x), c.expr(x.X), c.positions(x.Indexes)}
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

// eval evaluates an expression. The value is nil for a call that returns nothing.
func (in *Interp) eval(n node) (Value, error) {
	if in.depth >= maxDepth {
		return nil, diag.At(n.source(), errTooDeep())
	}
	in.depth++
	v, err := n.eval(in)
	if in.depth--; err == nil && in.Warnings.Holding() {
		err = in.Warnings.Release(in.Ctx)
	}
	if err != nil {
		return nil, diag.At(n.source(), err)
	}
	return v, nil
}

// value evaluates an expression that must give something.
func (in *Interp) value(n node) (Value, error) {
	v, err := in.eval(n)
	if v == nil && err == nil {
		return nil, errNoValue(n.source())
	}
	return v, err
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

// condition evaluates an expression that must be true or false.
func (in *Interp) condition(n node) (bool, error) {
	v, err := in.value(n)
	if err != nil {
		return false, err
	}
	holds, err := value.ToBool(v)
	if err != nil {
		return false, diag.At(n.source(), err)
	}
	return holds, nil
}

func errNoValue(expr lang.Expr) error {
	return diag.At(expr, report.Errorf("%s gives no value", expr.Where().Brief()).Hint(`a function gives its value with "return"`))
}
