package eval

import (
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// A function is one written in the language, with fn or ->.
type function struct {
	name   string // empty for a lambda
	params []lang.Param
	body   []lang.Stmt
	result lang.Expr // a lambda's body
	scope  *scope
}

func (e *Env) newFunction(s *lang.FuncDef) *function {
	return &function{name: s.Name.Name, params: s.Params, body: s.Body, scope: e.scope.capture()}
}

func (e *Env) newLambda(x *lang.Lambda) *function {
	params := make([]lang.Param, len(x.Params))
	for i, name := range x.Params {
		params[i].Name = name
	}
	return &function{params: params, result: x.Body, scope: e.scope.capture()}
}

func (f *function) Kind() string  { return "function" }
func (f *function) Show(*Env) any { return f.signature() }

func (f *function) paramNames() []string {
	names := make([]string, len(f.params))
	for i, p := range f.params {
		names[i] = p.Name.Name
	}
	return names
}

func (f *function) signature() string {
	params := "(" + strings.Join(f.paramNames(), ", ") + ")"
	if f.result != nil {
		return params + " -> " + f.result.Where().Brief()
	}
	return "fn " + f.name + params
}

func (f *function) misuse(format string, args ...any) error {
	return report.Errorf(format, args...).Hint("it is %s", Clip(f.signature()))
}

// canCall reports whether v(...) is a call.
func canCall(v Value) bool {
	_, isPoly := v.(Poly)
	return isPoly || isFunction(v)
}

// isFunction reports whether v can be called and cannot be multiplied.
func isFunction(v Value) bool {
	switch v.(type) {
	case *Builtin, *function, *field.Field, *Ring, Callable:
		return true
	}
	return false
}

// Apply calls a function, polynomial or field. The result is nil if the function returns nothing.
func (e *Env) Apply(callee Value, values ...Value) (Value, error) {
	args := make([]argument, len(values))
	for i, v := range values {
		args[i].value = v
	}
	return e.call(callee, args, e.working.mark())
}

func (e *Env) evalCall(x *lang.Call) (Value, error) {
	mark := e.working.mark()
	callee, err := e.value(x.Fn)
	if err != nil {
		return nil, err
	}
	if isScalar(callee) || Kind(callee) == "polynomial" && e.isIndeterminate(x.Fn) {
		if len(x.Args) == 1 && x.Args[0].Name == nil {
			return e.callAsProduct(operand{callee, x.Fn}, x.Args[0].Value, mark)
		}
	}
	if !canCall(callee) {
		return nil, at(x.Fn, e.errNotCallable(x, callee))
	}
	var few [4]argument
	args := few[:0]
	for _, arg := range x.Args {
		args = append(args, argument{expr: arg.Value})
		if arg.Name != nil {
			args[len(args)-1].name = arg.Name.Name
		}
	}
	e.site = x.Span
	v, err := e.call(callee, args, mark)
	if _, written := callee.(*function); written && err != nil {
		err = calledFrom(x, err)
	}
	return v, err
}

func (e *Env) callAsProduct(left operand, right lang.Expr, mark int) (Value, error) {
	v, err := e.value(right)
	if err != nil {
		return nil, err
	}
	return e.explained(mark, lang.Multiply, left, operand{v, right})
}

func (e *Env) errNotCallable(x *lang.Call, callee Value) error {
	name := x.Fn.Where().Brief()
	err := report.Errorf("%s is %s, which cannot be called", name, Describe(callee))
	if e.builtins[name] != nil {
		return err.Hint("your variable %s hides the built-in of that name; give the variable another", name)
	}
	if len(x.Args) == 0 {
		return err.Hint("write %s with no parentheses after it", name)
	}
	if Kind(callee) == "matrix" && len(x.Args) == 2 {
		return err.Hint("write %s[i, j] for an entry, counting from 0", name)
	}
	if isBlock(callee) {
		return err.Hint("write %s[i] for an item, or %[1]s * (...) for a product", name)
	}
	return err
}

// call calls anything that canCall. An argument with no value yet is evaluated here.
func (e *Env) call(callee Value, args []argument, mark int) (Value, error) {
	if err := e.ctx.Err(); err != nil {
		return nil, err
	}
	if b, ok := callee.(*Builtin); ok {
		return e.callBuiltin(b, args, mark)
	}
	for i := range args {
		if args[i].value == nil {
			var err error
			if args[i].value, err = e.value(args[i].expr); err != nil {
				return nil, err
			}
		}
	}
	if f, ok := callee.(*function); ok {
		return e.callFunction(f, args)
	}
	outer := e.startRecording()
	defer e.stopRecording(mark, outer)
	return e.callValue(callee, args)
}

// newCall returns a call with no arguments bound. It reuses a finished one, since
// allocating is much of the cost of calling a quick built-in.
func (e *Env) newCall(b *Builtin) *Call {
	last := len(e.spareCalls) - 1
	if last < 0 {
		return &Call{Env: e, builtin: b, args: make([]argument, len(b.Params))}
	}
	c := e.spareCalls[last]
	e.spareCalls = e.spareCalls[:last]
	c.builtin, c.args = b, slices.Grow(c.args[:0], len(b.Params))[:len(b.Params)]
	return c
}

func (e *Env) release(c *Call) {
	clear(c.args)
	e.spareCalls = append(e.spareCalls, c)
}

func (e *Env) callBuiltin(b *Builtin, args []argument, mark int) (Value, error) {
	measured := e.ownedArgument(args)
	c := e.newCall(b)
	c.site = e.site
	defer e.release(c)
	if err := c.bindAll(args); err != nil {
		return nil, err
	}
	outer := e.startRecording()
	v, err := c.run()
	e.stopRecording(mark, outer)
	if _, isCount := v.(int); isCount && measured != nil {
		measured.owned = true // len(w) keeps no reference to w
	}
	return v, err
}

// ownedArgument returns the variable that is a call's only argument, if it owns its storage.
func (e *Env) ownedArgument(args []argument) *variable {
	if len(args) != 1 {
		return nil
	}
	if name, ok := args[0].expr.(*lang.Name); ok {
		if v := e.find(name.Name); v != nil && v.owned {
			return v
		}
	}
	return nil
}

// bindAll binds the arguments. Those of a built-in that has a working of its own are not explained.
func (c *Call) bindAll(args []argument) error {
	if c.working != nil && c.builtin.Explains {
		paused := c.working
		c.working = nil
		defer func() { c.working = paused }()
	}
	next := 0
	for _, arg := range args {
		if err := c.bind(arg, &next); err != nil {
			return err
		}
	}
	return nil
}

func (e *Env) callFunction(f *function, args []argument) (Value, error) {
	if e.calls >= maxCalls {
		return nil, errTooDeep()
	}
	frame, err := f.bind(args)
	if err == nil {
		err = e.Reserve(turnBytes)
	}
	if err != nil {
		return nil, err
	}
	outer := e.scope
	e.scope = frame
	e.calls++
	v, err := e.runFunction(f)
	e.calls--
	e.scope = outer
	return v, err
}

// bind returns a frame with the arguments in it. Parameters that got none hold nil.
func (f *function) bind(args []argument) (*scope, error) {
	frame := &scope{parent: f.scope, isFrame: true, vars: make([]variable, len(f.params))}
	for i, p := range f.params {
		frame.vars[i].name = p.Name.Name
	}
	next := 0
	for i := range args {
		arg, slot := &args[i], next
		if arg.name == "" {
			next++
		} else if slot = slices.Index(f.paramNames(), arg.name); slot < 0 {
			return nil, arg.blame(f.misuse("the function has no parameter %s", Clip(arg.name)))
		}
		if slot >= len(f.params) {
			return nil, f.misuse("too many arguments: the function takes %d, not %d", len(f.params), len(args))
		}
		if frame.vars[slot].value != nil {
			return nil, arg.blame(f.misuse("%s is given twice", Clip(frame.vars[slot].name)))
		}
		frame.vars[slot].value = arg.value
	}
	return frame, nil
}

func (e *Env) runFunction(f *function) (Value, error) {
	for i, p := range f.params {
		if e.scope.vars[i].value != nil {
			continue
		}
		if p.Default == nil {
			return nil, f.misuse("the function needs a value for %s", p.Name.Brief())
		}
		v, err := e.defaultFor(p, i)
		if err != nil {
			return nil, err
		}
		e.scope.vars[i].value = v
	}
	if f.result != nil {
		return e.eval(f.result)
	}
	ended, err := e.execBlock(f.body)
	v := e.returned
	if e.returned = nil; ended != flowReturn || err != nil {
		return nil, err
	}
	return v, nil
}

// defaultFor evaluates the default of parameter i, which sees the parameters before it.
func (e *Env) defaultFor(p lang.Param, i int) (Value, error) {
	earlier := &scope{parent: e.scope.parent, vars: slices.Clone(e.scope.vars[:i])}
	return e.within(earlier, func() (Value, error) { return e.value(p.Default) })
}

// callValue calls a polynomial, field, ring or object.
func (e *Env) callValue(callee Value, args []argument) (Value, error) {
	values := make([]Value, len(args))
	for i := range args {
		if args[i].name != "" {
			return nil, args[i].blame(report.Errorf("%s takes no named arguments", Describe(callee)))
		}
		values[i] = args[i].value
	}
	if object, ok := callee.(Callable); ok {
		v, err := object.Call(e, values)
		return Adopt(v, ""), err
	}
	if len(args) != 1 {
		return nil, report.Errorf("%s takes one argument, not %d", Describe(callee), len(args))
	}
	arg := operand{args[0].value, args[0].expr}
	switch callee := callee.(type) {
	case Poly:
		return e.substitute(callee, arg)
	case *Ring:
		return callee.residue(e, arg)
	case *field.Field:
		return e.intoField(arg.value, callee)
	}
	return nil, &kindError{"a function", callee}
}

// intoField returns F(v): the element with a label, or a value moved into F.
func (e *Env) intoField(v Value, f *field.Field) (Value, error) {
	switch v := v.(type) {
	case int, *big.Int:
		n, _ := AsInteger(v)
		if n.Sign() < 0 {
			x, err := e.ToSymbol(v, f)
			return f.Value(x), err
		}
		x, err := e.fromLabel(n, f)
		if err != nil && f.IsPrime() {
			err = report.Errorf("%v", err).Hint("to reduce it, write F(n mod %s)", e.Brief(fromBig(f.Char())))
		}
		return f.Value(x), err
	case List, Range, Bytes:
		if isMatrixLike(v) {
			return e.ToMatrix(v, f)
		}
		return e.ToWord(v, f)
	case field.Vec:
		if !spellsElement(v, f) {
			return e.moveWord(v, f)
		}
	case Poly, Erased, *matrix.Matrix:
		return e.Move(v, f)
	}
	x, err := e.toElem(operand{value: v}, f)
	return f.Value(x), err
}
