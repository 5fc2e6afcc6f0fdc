package interp

import (
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/lang"
)

// A Function is one written in the language, with fn or ->.
type Function struct {
	*code
	scope *scope // where it was defined
}

// written is the value that [Host.Function] makes of a Function.
type written interface{ function() *Function }

func (f *Function) function() *Function { return f }

// code is a function's compiled text.
type code struct {
	definition
	symbols  *symbols
	frame    *layout   // the parameters, then the names that the body assigns
	defaults []*scoped // for each parameter, or nil
	block    block
	last     node     // a lambda's body, or the value of a return that ends the block and is left out of it
	formula  *formula // the whole body, if it is one
}

// A definition is a function's text.
type definition struct {
	name   string // empty for a lambda
	params []lang.Param
	body   []lang.Stmt
	result lang.Expr // a lambda's body
}

// scoped is an expression with the layout that it was compiled for.
type scoped struct {
	layout *layout
	node   node
}

func (c compiler) function(d definition) *code {
	params := make([]string, len(d.params))
	f := &code{definition: d, symbols: c.symbols, defaults: make([]*scoped, len(params))}
	for i, p := range d.params {
		if params[i] = p.Name.Name; p.Default != nil {
			earlier := c.layout.binding(params[:i]...)
			f.defaults[i] = &scoped{earlier, c.inside(earlier).expr(p.Default)}
		}
	}
	f.frame = &layout{parent: c.layout, names: appendAssigned(slices.Clone(params), d.body), bound: len(params)}
	body, last := d.body, d.result
	if end := len(body) - 1; end >= 0 {
		if s, ok := body[end].(*lang.Return); ok {
			body, last = body[:end], s.Value
		}
	}
	f.block, f.last = c.inside(f.frame).block(body), c.inside(f.frame).optional(last)
	if len(body) == 0 {
		f.formula = formulaOf(f.last)
	}
	return f
}

// appendAssigned adds the names that a block assigns to, apart from those in its functions.
func appendAssigned(names []string, block []lang.Stmt) []string {
	add := func(target lang.Expr) {
		for index, ok := target.(*lang.Index); ok; index, ok = target.(*lang.Index) {
			target = index.X
		}
		if name := target.(*lang.Name).Name; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, s := range block {
		if explain, ok := s.(*lang.Explain); ok {
			s = explain.Body
		}
		switch s := s.(type) {
		case *lang.Assign:
			for _, target := range s.Targets {
				add(target)
			}
		case *lang.PolyDef:
			add(s.Name)
		case *lang.FuncDef:
			add(s.Name)
		case *lang.If:
			names = appendAssigned(appendAssigned(names, s.Then), s.Else)
		case *lang.For:
			names = appendAssigned(names, s.Body)
		case *lang.While:
			names = appendAssigned(names, s.Body)
		}
	}
	return names
}

func (in *Interp) closure(c *code) Value { return in.host.Function(&Function{c, in.scope.capture()}) }

type lambda struct {
	origin[*lang.Lambda]
	code *code
}

func (c compiler) lambda(x *lang.Lambda) node {
	params := make([]lang.Param, len(x.Params))
	for i, name := range x.Params {
		params[i].Name = name
	}
	return &lambda{from(x), c.function(definition{params: params, result: x.Body})}
}

func (n *lambda) eval(in *Interp) (cell, error) { return cell{ref: in.closure(n.code)}, nil }

// Parameters returns the names of the parameters.
func (f *Function) Parameters() []string { return slices.Clone(f.frame.names[:len(f.params)]) }

// Signature returns how f is called.
func (f *Function) Signature() string {
	params := "(" + strings.Join(f.Parameters(), ", ") + ")"
	if f.result != nil {
		return params + " -> " + f.result.Where().Brief()
	}
	return "fn " + f.name + params
}

// Captured returns the values that f keeps in memory.
func (f *Function) Captured() List { return f.scope.appendValues(nil) }

func (f *Function) misuse(format string, args ...any) error {
	return report.Errorf(format, args...).Hint("it is %s", diag.Clip(f.Signature()))
}

// callFunction is written out as one function, since calling its parts would be much of the cost of a short call.
func (in *Interp) callFunction(f *Function, args []Argument) (result cell, err error) {
	if f.symbols != in.globals.symbols { // a Go host brought it from another session
		f = &Function{in.compiler().inside(f.scope.shape()).function(f.definition), f.scope}
	}
	frame := in.spareScope(f.frame, f.scope)
	if frame == nil {
		frame = in.prepareScope(f.frame, f.scope)
	}
	in.open++
	// The first arguments need no more than this, while they are names or formulas that need no loan.
	bound := 0
	for params := frame.vars[:min(len(args), len(f.params))]; bound < len(params); bound++ {
		var c cell
		if o := args[bound].operand; o == nil {
			if c = cellOf(args[bound].Value); c.isNothing() || args[bound].Name != "" {
				break
			}
		} else if o.formula == nil {
			if c = in.leaf(o).whole(); c.isNothing() {
				break
			}
		} else if n, ok := o.formula.result(in); ok {
			c = intCell(n)
		} else if c = in.computeOther(o.formula); c.isNothing() {
			break
		}
		params[bound].hold(c, nil)
	}
	if bound < len(args) {
		err = in.bind(f, frame, args, bound)
	}
	if in.stepsLeft--; err == nil && (in.stepsLeft <= 0 || in.calls >= maxCalls) {
		if err = in.poll(); in.calls >= maxCalls {
			err = errTooDeep()
		}
	}
	caller := in.scope
	if in.scope = frame; err == nil && f.formula != nil && len(args) == len(f.params) {
		if n, ok := f.formula.result(in); ok {
			result = intCell(n)
		} else {
			result = in.computeOther(f.formula)
		}
	}
	if err == nil && result.isNothing() {
		pending, charged, ended := in.Memory.Pending, in.Memory.Charged, flowNext
		if in.calls++; len(args) < len(f.params) {
			err = in.fillDefaults(f)
		}
		if len(f.block) > 0 && err == nil {
			ended, err = in.execBlock(f.block, nil)
		}
		if ended == flowReturn {
			if result = in.returned.cell; result.ref != nil {
				in.returned.ref = nil
			}
		} else if f.last != nil && err == nil {
			result, err = f.last.eval(in)
		}
		if in.calls--; result.tag == boxed {
			pending += in.Memory.Charged - charged // any of it may be in the result
		}
		in.Memory.Pending = pending
	}
	in.scope = caller
	if frame.captured { // as release does, which is too long to be inlined
		in.abandon(frame)
	} else {
		in.recycle(frame)
	}
	return result, err
}

// bind evaluates the arguments from the first on into a frame. Parameters that get none hold nothing.
func (in *Interp) bind(f *Function, frame *scope, args []Argument, first int) (err error) {
	for i, inOrder := first, true; i < len(args); i++ {
		arg, slot := &args[i], i
		c := cellOf(arg.Value)
		if arg.Value == nil {
			if c, err = arg.node.eval(in); err != nil || c.isNothing() {
				return orNoValue(err, arg.Expr)
			}
		}
		if inOrder = inOrder && arg.Name == ""; !inOrder || i >= len(f.params) {
			if slot, err = f.slotFor(frame, args, i); err != nil {
				return err
			}
		}
		frame.vars[slot].hold(c, nil)
	}
	return nil
}

func (in *Interp) fillDefaults(f *Function) (err error) {
	for i := 0; i < len(f.params) && err == nil; i++ {
		if in.scope.vars[i].isNothing() {
			err = in.fillDefault(f, i)
		}
	}
	return err
}

// slotFor returns the parameter that argument i fills, where those before it are in the frame.
func (f *Function) slotFor(frame *scope, args []Argument, i int) (int, error) {
	arg, slot := &args[i], 0
	for j := range i {
		if args[j].Name == "" {
			slot++
		}
	}
	if arg.Name != "" {
		if slot = slices.Index(f.frame.names[:len(f.params)], arg.Name); slot < 0 {
			return 0, arg.Blame(f.misuse("the function has no parameter %s", diag.Clip(arg.Name)))
		}
	}
	if slot >= len(f.params) {
		return 0, f.misuse("too many arguments: the function takes %d, not %d", len(f.params), len(args))
	}
	if !frame.vars[slot].isNothing() {
		return 0, arg.Blame(f.misuse("%s is given twice", diag.Clip(f.frame.names[slot])))
	}
	return slot, nil
}

// fillDefault gives parameter i its default, which sees the parameters before it.
func (in *Interp) fillDefault(f *Function, i int) error {
	fallback, frame := f.defaults[i], in.scope
	if fallback == nil {
		return f.misuse("the function needs a value for %s", f.params[i].Name.Brief())
	}
	if literal, ok := fallback.node.(*constant); ok {
		frame.vars[i].cell = literal.cell
		return nil
	}
	in.scope = &scope{layout: fallback.layout, parent: frame.parent, vars: slices.Clone(frame.vars[:i])}
	v, err := in.value(fallback.node)
	in.scope, frame.vars[i].cell = frame, cellOf(v)
	return err
}
