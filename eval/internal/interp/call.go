package interp

import (
	"cmp"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// An Argument is a value on its way to a function, with how it was written.
type Argument struct {
	Name    string    // empty unless it is named
	Value   Value     // nil until it is evaluated
	Expr    lang.Expr // nil if a built-in made the call
	node    node
	operand *operand // nil unless it is one, and is unnamed
	passing passing  // the operand's
}

// Given reports whether there is an argument at all.
func (a *Argument) Given() bool { return a.Value != nil || a.Expr != nil }

// Blame places err at the argument's text, if it has any.
func (a *Argument) Blame(err error) error {
	if a.Expr == nil {
		return err
	}
	return diag.At(a.Expr, err)
}

// Operand returns the argument with its text.
func (a *Argument) Operand() Operand { return Operand{Value: a.Value, Expr: a.Expr} }

// ValueOf evaluates an argument, which must give something.
func (in *Interp) ValueOf(a *Argument) (Value, error) {
	if a.Value != nil {
		return a.Value, nil
	}
	if a.operand != nil {
		if c := in.wholeOf(a.operand); !c.isNothing() {
			return in.box(c), nil
		}
		in.declined = a.operand.formula
	}
	if in.depth >= maxDepth {
		return nil, diag.At(a.Expr, errTooDeep())
	}
	in.depth++
	c, err := a.node.eval(in)
	if in.depth, in.declined = in.depth-1, nil; err != nil || c.isNothing() {
		return nil, orNoValue(err, a.Expr)
	}
	return in.box(c), nil
}

// IsPlain reports whether no "over" or explain is under way.
func (in *Interp) IsPlain() bool {
	return in.Over == nil && in.ground.ring == nil && in.working == nil && in.Rec == nil
}

// A CallableKind answers v(args).
type CallableKind interface {
	arith.Functional
	Call(callee Value, args List) (Value, error)
}

// isFunction reports whether v can be called and cannot be multiplied.
func (in *Interp) isFunction(v Value) bool {
	if kind := value.Of(v); kind != nil {
		return value.Is[*field.Field](v)
	}
	return value.Is[arith.Functional](in.host.Kind(v))
}

func (in *Interp) holdsFunction(c cell) bool {
	return c.tag == boxed && c.ref != nil && in.isFunction(c.ref)
}

// CanCall reports whether v(...) is a call.
func (in *Interp) CanCall(v Value) bool { return value.Is[Poly](v) || in.isFunction(v) }

// Apply calls a function, polynomial or field. The result is nil if the function returns nothing.
func (in *Interp) Apply(callee Value, values ...Value) (_ Value, err error) {
	var c cell
	if f, ok := callee.(written); ok && len(values) == 1 && len(f.function().params) == 1 { // as map and sorted call
		in.operands[0], in.applied[0].passing = values[0], passOperand
		c, err = in.callFunction(f.function(), in.applied[:])
	} else {
		top := len(in.arguments)
		for _, v := range values {
			in.arguments = append(in.arguments, Argument{Value: v})
		}
		c, err = in.call(callee, in.arguments[top:], in.Site, in.Mark())
		clear(in.arguments[top:])
		in.arguments = in.arguments[:top]
	}
	if err != nil {
		return nil, err
	}
	if c.tag == boxed && !IsAtom(c.ref) {
		in.Forfeit()
	}
	return in.box(c), nil
}

// passOperand is the [passing] of [run.applied].
func passOperand(in *Interp, parameter *variable) bool {
	parameter.cell = cellOf(in.operands[0])
	return true
}

type callNode struct {
	origin[*lang.Call]
	computed
	modular
	callee node
	args   []Argument
	// isQuick is set if the callee is the name of a built-in that [Host.IsQuick] takes.
	isQuick bool
	// isAtHand is set if its arguments then also [areAtHand].
	isAtHand bool
}

func (c compiler) call(x *lang.Call) node {
	n := &callNode{origin: from(x), callee: c.expr(x.Fn), args: make([]Argument, len(x.Args))}
	for i, arg := range x.Args {
		n.args[i] = Argument{Expr: arg.Value, node: c.expr(arg.Value)}
		if arg.Name != nil {
			n.args[i].Name = arg.Name.Name
		} else {
			n.args[i].operand = operandOf(n.args[i].node)
			n.args[i].passing = n.args[i].operand.passing()
		}
	}
	if name, ok := n.callee.(*nameNode); ok && name.builtin != nil {
		n.formula, n.isQuick = c.primitiveCall(n), c.host.IsQuick(name.builtin, n.args)
		n.isAtHand = n.isQuick && areAtHand(n.args)
	}
	return n
}

// called is the function that was last called, with the value that it was found in.
type called struct {
	*Function
	value Value
}

func (n *callNode) eval(in *Interp) (c cell, err error) {
	if n.formula != nil {
		if c := in.compute(n.formula); !c.isNothing() {
			return c, nil
		}
	}
	loans := in.loans.count
	if name, ok := n.callee.(*nameNode); ok {
		if v := in.at(name.nearest); v == nil && name.builtin != nil {
			isQuick := n.isQuick
			if n.isAtHand && in.IsPlain() && !in.HasHexDoubt() && in.gather(n.args) { // which is most calls in loops
				if v, err := in.host.TryQuick(name.builtin, in.operands[:len(n.args)]); err != nil {
					return c, diag.At(n.expr, err)
				} else if v != nil {
					return cellOf(v), nil
				}
				isQuick = false
			}
			if c, err = in.callBuiltin(name.builtin, n.args, n.expr.Span, in.Mark(), isQuick); err != nil {
				return c, diag.At(n.expr, err)
			}
		} else if v != nil && v.ref != nil && value.SameBox(v.ref, in.lastCalled.value) {
			if c, err = in.callFunction(in.lastCalled.Function, n.args); err != nil {
				return c, diag.CalledFrom(n.expr, err)
			}
		} else if len(n.args) != 1 {
			c, err = n.call(in)
		} else if c = in.valueAt(v, n.args[0].operand); c.isNothing() {
			c, err = n.call(in)
		}
	} else {
		c, err = n.call(in)
	}
	if err != nil {
		return c, err
	}
	if in.reclaim(loans, c.ref); in.HasHexDoubt() {
		return c, diag.At(n.expr, n.endArithmetic(in))
	}
	return c, nil
}

func (n *callNode) call(in *Interp) (c cell, err error) {
	mark := in.Mark()
	callee, err := n.callee.eval(in)
	if err != nil {
		return c, err
	}
	if in.host.IsBuiltin(callee.ref) {
		c, err = in.callBuiltin(callee.ref, n.args, n.expr.Span, mark, in.host.IsQuick(callee.ref, n.args))
	} else if f, ok := callee.ref.(written); !ok {
		c, err = n.callOther(in, callee, mark)
	} else {
		in.lastCalled = called{f.function(), callee.ref}
		if c, err = in.callFunction(f.function(), n.args); err != nil {
			return c, diag.CalledFrom(n.expr, err)
		}
	}
	if err != nil {
		return c, diag.At(n.expr, err)
	}
	return c, nil
}

// callOther calls a polynomial, field, ring or object, or multiplies by it.
func (n *callNode) callOther(in *Interp, c cell, mark int) (cell, error) {
	callee := in.box(c)
	isOne := len(n.args) == 1 && n.args[0].Name == ""
	switch {
	case callee == nil:
		return c, errNoValue(n.expr.Fn)
	case in.isFunction(callee):
	case isOne && (in.IsScalar(callee) || value.Is[Poly](callee) && in.namesIndeterminate(n.callee)):
		right, err := in.operand(n.args[0].node)
		if err != nil {
			return c, err
		}
		v, err := in.explained(mark, lang.Multiply, Operand{Value: callee, Expr: n.expr.Fn}, right)
		return in.settle(n.expr, v, err)
	case !value.Is[Poly](callee):
		return c, diag.At(n.expr.Fn, in.errNotCallable(n.expr, callee))
	}
	return in.call(callee, n.args, n.expr.Span, mark)
}

// namesIndeterminate reports whether n, which gave a polynomial, is a name that stands for an indeterminate.
func (in *Interp) namesIndeterminate(n node) bool {
	name, ok := n.(*nameNode)
	if !ok {
		return false
	}
	v := name.variable(in)
	return v == nil || value.Is[indeterminate](v.ref)
}

func (in *Interp) errNotCallable(x *lang.Call, callee Value) error {
	name := x.Fn.Where().Brief()
	err := report.Errorf("%s is %s, which cannot be called", name, value.Describe(callee))
	if in.host.Builtin(name) != nil {
		return err.Hint("your variable %s hides the built-in of that name; give the variable another", name)
	}
	if len(x.Args) == 0 {
		return err.Hint("write %s with no parentheses after it", name)
	}
	if value.Is[*matrix.Matrix](callee) && len(x.Args) == 2 {
		return err.Hint("write %s[i, j] for an entry, counting from 0", name)
	}
	if value.IsBlock(callee) {
		return err.Hint("write %s[i] for an item, or %[1]s * (...) for a product", name)
	}
	return err
}

// call calls anything that [Interp.CanCall]. It does not change args.
func (in *Interp) call(callee Value, args []Argument, site lang.Span, mark int) (cell, error) {
	if f, ok := callee.(written); ok {
		return in.callFunction(f.function(), args)
	}
	if in.host.IsBuiltin(callee) {
		return in.callBuiltin(callee, args, site, mark, in.host.IsQuick(callee, args))
	}
	outer := in.Site
	in.Site = site
	c, err := in.callValue(callee, args, mark)
	in.Site = outer
	return c, err
}

// callValue calls a polynomial, field, ring or object.
func (in *Interp) callValue(callee Value, args []Argument, mark int) (_ cell, err error) {
	var few [1]cell
	cells := few[:0]
	for i := range args {
		c := cellOf(args[i].Value)
		if c.isNothing() {
			if c, err = in.counted(args[i].node); err != nil || c.isNothing() {
				return c, orNoValue(err, args[i].Expr)
			}
		}
		cells = append(cells, c)
	}
	if f, ok := callee.(*field.Field); ok && len(args) == 1 && args[0].Name == "" && cells[0].isInt() {
		if x, ok := symbol(cells[0], f); ok {
			return elementCell(f, x), nil
		}
	}
	v, err := in.applyValue(callee, args, in.boxAll(cells), mark)
	if err == nil {
		err = cmp.Or(in.Warnings.Release(in.Ctx), in.Ctx.Err())
	}
	return cellOf(v), err
}

func (in *Interp) applyValue(callee Value, args []Argument, values List, mark int) (Value, error) {
	if i := slices.IndexFunc(args, func(arg Argument) bool { return arg.Name != "" }); i >= 0 {
		return nil, args[i].Blame(report.Errorf("%s takes no named arguments", value.Describe(callee)))
	}
	outer := in.StartRecording()
	defer in.StopRecording(mark, outer, &in.Site)
	if kind, ok := in.Kind(callee).(CallableKind); ok {
		return kind.Call(callee, values)
	}
	if len(args) != 1 {
		return nil, report.Errorf("%s takes one argument, not %d", value.Describe(callee), len(args))
	}
	arg := Operand{Value: values[0], Expr: args[0].Expr}
	switch callee := callee.(type) {
	case Poly:
		return in.Substitute(callee, arg)
	case *field.Field:
		return in.IntoField(arg.Value, callee)
	}
	if r := in.ringOf(callee); r != nil {
		return r.Residue(arg)
	}
	return nil, value.Needs(value.AFunction, callee)
}
