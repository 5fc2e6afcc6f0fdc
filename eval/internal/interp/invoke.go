package interp

import (
	"slices"

	"gfrepl/eval/internal/diag"
)

// A passing gives an unnamed argument to a parameter that holds nothing. It reports false, with no effect, if that may draw an error or a warning.
type passing func(in *Interp, parameter *variable) bool

// passing returns nil if o is nil.
//
//go:noinline
func (o *operand) passing() passing {
	if o == nil {
		return nil
	}
	if f := o.formula; f != nil {
		return func(in *Interp, parameter *variable) bool {
			if n, ok := f.result(in); ok {
				parameter.n, parameter.tag = uint64(n), plainInt
				return true
			}
			parameter.cell = in.computeOther(f)
			return !parameter.isNothing()
		}
	}
	p, literal := o.place, o.literal
	return func(in *Interp, parameter *variable) bool {
		v := literal
		if v == nil {
			v = in.at(p)
		}
		if v != nil && v.tag == plainInt && v.ref == nil {
			parameter.n, parameter.tag = v.n, plainInt
			return true
		}
		if v != nil && v.claim != nil && !v.predatesUse {
			in.lend(v.claim)
			parameter.cell = v.cell
			return true
		}
		parameter.cell = v.whole()
		return !parameter.isNothing()
	}
}

// callFunction calls as few others as it can, since that would be much of the cost of a short call.
func (in *Interp) callFunction(f *Function, args []Argument) (cell, error) {
	frame := in.spareScope(f.frame, f.scope)
	if frame == nil {
		f, frame = in.prepareCall(f)
	}
	in.open++
	bound := 0
	if len(args) == len(f.params) {
		for bound < len(args) && args[bound].passing != nil && args[bound].passing(in, &frame.vars[bound]) {
			bound++
		}
	}
	if in.stepsLeft--; bound < len(args) || in.stepsLeft <= 0 || in.calls >= maxCalls {
		if err := in.finishEntry(f, frame, args, bound); err != nil {
			in.release(frame)
			return cell{}, err
		}
	}
	caller := in.scope
	if in.scope = frame; f.formula != nil && len(args) == len(f.params) {
		if n, ok := f.formula.result(in); ok {
			in.scope = caller
			in.recycle(frame)
			return intCell(n), nil
		}
		if test := f.formula.test; test != nil {
			if holds, ok := test(in); ok {
				in.scope = caller
				in.recycle(frame)
				return cell{ref: holds}, nil
			}
		}
	}
	body := f.block
	for guards := f.guards; guards > 0 && len(args) == len(f.params); guards-- { // which end most calls of a recursion
		holds, ok := body[0].test(in)
		if ok && holds {
			if result := in.wholeOf(body[1].operand); result.tag != boxed {
				in.scope = caller
				in.recycle(frame)
				return result, nil
			}
		}
		if !ok || holds {
			break
		}
		body = body[2:]
	}
	var result cell
	var err error
	pending, charged, ended := in.Memory.Pending, in.Memory.Charged, flowNext
	if in.calls++; len(args) < len(f.params) {
		err = in.fillDefaults(f)
	}
	if len(body) > 0 && err == nil {
		ended, err = in.execBlock(body, nil)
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
	in.Memory.Pending, in.scope = pending, caller
	if frame.captured { // as release does, which is too long to be inlined
		in.abandon(frame)
	} else {
		in.recycle(frame)
	}
	return result, err
}

// prepareCall returns f as this session runs it, and its frame.
func (in *Interp) prepareCall(f *Function) (*Function, *scope) {
	if f.symbols != in.globals.symbols { // a Go host brought it from another session
		f = &Function{in.compiler().inside(f.scope.shape()).function(f.definition), f.scope}
	}
	return f, in.prepareScope(f.frame, f.scope)
}

// finishEntry binds the arguments from the first on, and sees whether the call may go ahead.
func (in *Interp) finishEntry(f *Function, frame *scope, args []Argument, first int) error {
	if err := in.bind(f, frame, args, first); err != nil {
		return err
	}
	if in.calls >= maxCalls {
		return errTooDeep()
	}
	if in.stepsLeft <= 0 {
		return in.poll()
	}
	return nil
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
