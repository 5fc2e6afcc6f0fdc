package interp

import (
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
	Name  string    // empty unless it is named
	Value Value     // nil until it is evaluated
	Expr  lang.Expr // nil if a built-in made the call
	node  node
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
	return in.value(a.node)
}

// ResultOf evaluates a lazy argument, which may give nothing.
func (in *Interp) ResultOf(a *Argument) (Value, error) { return in.eval(a.node) }

// A BuiltinKind evaluates its arguments itself. Working recorded since mark is theirs.
type BuiltinKind interface {
	arith.Functional
	CallBuiltin(callee Value, args []Argument, mark int) (Value, error)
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

// CanCall reports whether v(...) is a call.
func (in *Interp) CanCall(v Value) bool { return value.Is[Poly](v) || in.isFunction(v) }

// Apply calls a function, polynomial or field. The result is nil if the function returns nothing.
func (in *Interp) Apply(callee Value, values ...Value) (Value, error) {
	args := make([]Argument, len(values))
	for i, v := range values {
		args[i].Value = v
	}
	return in.call(callee, args, in.Site, in.Mark())
}

type callNode struct {
	origin[*lang.Call]
	callee node
	args   []Argument
}

func (c compiler) call(x *lang.Call) node {
	n := &callNode{from(x), c.expr(x.Fn), make([]Argument, len(x.Args))}
	for i, arg := range x.Args {
		n.args[i] = Argument{Expr: arg.Value, node: c.expr(arg.Value)}
		if arg.Name != nil {
			n.args[i].Name = arg.Name.Name
		}
	}
	return n
}

func (n *callNode) eval(in *Interp) (Value, error) { return n.reduce(in, nil) }

// reduce needs the modulus only to know that sum(b) mod 256 is meant in the integers.
func (n *callNode) reduce(in *Interp, modulus Value) (Value, error) {
	v, err := n.call(in)
	if err != nil {
		return nil, err
	}
	return v, in.endArithmetic(modulus)
}

func (n *callNode) call(in *Interp) (Value, error) {
	mark := in.Mark()
	callee, err := in.value(n.callee)
	if err != nil {
		return nil, err
	}
	if f, ok := callee.(written); ok {
		v, err := in.callFunction(f.function(), n.args)
		if err != nil {
			err = diag.CalledFrom(n.expr, err)
		}
		return v, err
	}
	if !in.isFunction(callee) {
		if len(n.args) == 1 && n.args[0].Name == "" && (in.IsScalar(callee) || value.Is[Poly](callee) && in.namesIndeterminate(n.callee)) {
			right, err := in.operand(n.args[0].node)
			if err != nil {
				return nil, err
			}
			return in.explained(mark, lang.Multiply, Operand{Value: callee, Expr: n.expr.Fn}, right)
		}
		if !value.Is[Poly](callee) {
			return nil, diag.At(n.expr.Fn, in.errNotCallable(n.expr, callee))
		}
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
	return v == nil || value.Is[indeterminate](v.value)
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
func (in *Interp) call(callee Value, args []Argument, site lang.Span, mark int) (v Value, err error) {
	if f, ok := callee.(written); ok {
		return in.callFunction(f.function(), args)
	}
	if err := in.Ctx.Err(); err != nil {
		return nil, err
	}
	outer := in.Site
	in.Site = site
	if builtin, ok := in.Kind(callee).(BuiltinKind); ok {
		measured := in.ownedArgument(args)
		if v, err = builtin.CallBuiltin(callee, args, mark); measured != nil && value.Is[int](v) {
			measured.owned = true // len(w) keeps no reference to w
		}
	} else {
		v, err = in.callValue(callee, args, mark)
	}
	in.Site = outer
	return v, err
}

// ownedArgument returns the variable that is a call's only argument, if it owns its storage.
func (in *Interp) ownedArgument(args []Argument) *variable {
	if len(args) != 1 {
		return nil
	}
	if name, ok := args[0].node.(*nameNode); ok {
		if v := name.variable(in); v != nil && v.owned {
			return v
		}
	}
	return nil
}

// callValue calls a polynomial, field, ring or object.
func (in *Interp) callValue(callee Value, args []Argument, mark int) (_ Value, err error) {
	values := make(List, len(args))
	for i := range args {
		if values[i], err = in.ValueOf(&args[i]); err != nil {
			return nil, err
		}
	}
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

// EvaluateOver evaluates a lazy argument as a polynomial over f, whatever "use" and "over"
// say. x, y, z and X are indeterminates there, unless they hold a polynomial or stand alone.
func (in *Interp) EvaluateOver(a *Argument, f *field.Field) (Value, error) {
	defer in.workOver(f)()
	var letters []string
	if !value.Is[*lang.Name](a.Expr) {
		letters = slices.DeleteFunc(indeterminateNames(), func(letter string) bool {
			v := in.find(letter)
			return v == nil || value.Is[Poly](v.value)
		})
	}
	return in.withIndeterminates(a, letters)
}

// EvaluateIn evaluates a lazy argument in which letter, if it has no value, is an indeterminate.
func (in *Interp) EvaluateIn(a *Argument, letter string) (Value, error) {
	if in.find(letter) != nil {
		return in.ResultOf(a)
	}
	return in.withIndeterminates(a, []string{letter})
}

func (in *Interp) withIndeterminates(a *Argument, letters []string) (Value, error) {
	if len(letters) == 0 {
		return in.ResultOf(a)
	}
	return in.evalBinding(a.Expr, letters, value.ListOf(letters, func(letter string) Value { return indeterminate(letter) }))
}
