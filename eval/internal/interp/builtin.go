package interp

import "gfrepl/lang"

// quickValues holds the arguments of a quick call, and bounds their number.
type quickValues [4]Value

// callBuiltin calls a built-in. isQuick is as [Host.IsQuick] reports.
func (in *Interp) callBuiltin(callee Value, args []Argument, site lang.Span, mark int, isQuick bool) (_ cell, err error) {
	if err := in.Ctx.Err(); err != nil {
		return cell{}, err
	}
	outer := in.Site
	in.Site = site
	var v Value
	if isQuick && len(args) <= len(quickValues{}) && in.IsPlain() {
		v, err = in.callQuickly(callee, args, mark)
	} else {
		v, err = in.host.CallBuiltin(callee, args, nil, mark)
	}
	if in.Site = outer; err == nil && in.Warnings.Holding() && site != outer { // else the built-in that called it may know more
		err = in.Warnings.Release(in.Ctx)
	}
	return cellOf(v), err
}

func (in *Interp) callQuickly(callee Value, args []Argument, mark int) (v Value, err error) {
	var values quickValues
	for i := range args {
		if values[i], err = in.ValueOf(&args[i]); err != nil {
			return nil, err
		}
	}
	in.operands = values
	if v, err = in.host.TryQuick(callee, in.operands[:len(args)]); v != nil || err != nil {
		return v, err
	}
	return in.host.CallBuiltin(callee, args, in.operands[:len(args)], mark)
}

// areAtHand reports whether the arguments are few, and are all names or literals.
func areAtHand(args []Argument) bool {
	for i := range args {
		if o := args[i].operand; o == nil || o.formula != nil {
			return false
		}
	}
	return len(args) <= len(quickValues{})
}

// gather puts arguments that [areAtHand] in [run.operands]. It reports false if any needs a loan or may draw a warning.
func (in *Interp) gather(args []Argument) bool {
	for i := range args {
		c := in.leaf(args[i].operand).whole()
		if c.isNothing() {
			return false
		}
		in.operands[i] = in.box(c)
	}
	return true
}
