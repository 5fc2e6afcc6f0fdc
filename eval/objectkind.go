package eval

import (
	"iter"
	"maps"
	"reflect"

	"gfrepl/algebra/field"
	"gfrepl/algebra/ring"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/interp"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// The interfaces of an object name *Env, which the inner packages cannot. This file
// adapts them: it gives each object a kind, and all of them a domain. An object may keep
// any value that it is shown, so the interpreter then forfeits its claims.

// An adapter is the [interp.Host] of an Env.
type adapter struct{ e *Env }

func (a adapter) Kind(v Value) value.Kind {
	object := objectKind(a)
	switch v.(type) {
	case *Builtin, function:
		return functionKind{object}
	case *Record:
		return recordKind{object}
	case *Ring:
		return ringKind{object}
	case Callable:
		return callableKind{object}
	}
	return object
}

func (a adapter) Builtin(name string) Value {
	if b := a.e.builtins[name]; b != nil {
		return b
	}
	return nil
}

func (adapter) IsBuiltin(v Value) bool            { return value.Is[*Builtin](v) }
func (a adapter) BuiltinNames() iter.Seq[string]  { return maps.Keys(a.e.builtins) }
func (adapter) Erasure() Value                    { return erasure{} }
func (adapter) Function(f *interp.Function) Value { return function{f} }

func (adapter) IsPrimitive(builtin Value) bool { return builtin.(*Builtin).IsPrimitive }

func (adapter) Quotient(quotient *ring.Quotient, variable string) Value {
	return &Ring{quotient: quotient, variable: variable}
}

// erasure is the symbol ? of a word.
type erasure struct{ value.Erasure }

func (erasure) Kind() string  { return "erasure" }
func (erasure) Show(*Env) any { return "?" }

// A function is one written in the language.
type function struct{ *interp.Function }

func (function) Kind() string    { return "function" }
func (f function) Show(*Env) any { return f.Signature() }

type objectKind struct{ e *Env }

func (objectKind) Name(v Value) string        { return Kind(v) }
func (objectKind) AttrNames(v Value) []string { return AttrNames(v) }

func (k objectKind) Attr(_ value.Context, v Value, name string) (Value, error) {
	if object, ok := v.(Attributed); ok {
		return object.Attr(k.e, name)
	}
	return nil, nil
}

func (objectKind) Items(_ value.Context, v Value) (value.Sequence, error) {
	items, ok := v.(Sequence)
	if !ok {
		return nil, value.Needs(value.AList, v)
	}
	return value.Indexed{N: items.Len(), Item: func(i int) Value { return Adopt(items.At(i), "") }}, nil
}

func (k objectKind) Rebuild(_ value.Context, v Value, items List) (Value, error) {
	if object, ok := v.(Rebuilder); ok {
		k.e.in.Forfeit()
		return object.Rebuild(items)
	}
	return items, nil
}

func (k objectKind) Tree(v Value, _ func(Value) any) any {
	if object, ok := v.(Object); ok {
		return object.Show(k.e)
	}
	return v
}

func (objectKind) Size(v Value) int {
	if object, ok := v.(Sized); ok {
		return object.Footprint()
	}
	return value.SmallBytes
}

func (k objectKind) Contains(v, item Value) (found, answered bool, err error) {
	if object, ok := v.(Container); ok {
		k.e.in.Forfeit()
		found, err = object.Contains(k.e, item)
		return found, true, err
	}
	return false, false, nil
}

type functionKind struct{ objectKind }

func (functionKind) IsFunction() {}

func (functionKind) Parts(v Value) List {
	if f, ok := v.(function); ok {
		return f.Captured()
	}
	return nil
}

type callableKind struct{ objectKind }

func (callableKind) IsFunction() {}

func (k callableKind) Call(callee Value, args List) (Value, error) {
	k.e.in.Forfeit()
	v, err := callee.(Callable).Call(k.e, args)
	return Adopt(v, ""), err
}

// objects is the domain of whatever is not mathematics or a list.
func (e *Env) objects() arith.Domain {
	return arith.Domain{
		Operate: func(_ *arith.Engine, op lang.Op, x, y arith.Operand) (Value, error) {
			return e.operateObjects(op, x.Value, y.Value)
		},
		Negate:  func(_ *arith.Engine, v Value) (Value, error) { return e.operateObjects(lang.Negate, v, nil) },
		Equal:   func(_ *arith.Engine, x, y arith.Operand) (bool, error) { return e.equalObjects(x, y) },
		Compare: (*arith.Engine).CompareSequences,
	}
}

func (e *Env) operateObjects(op lang.Op, x, y Value) (Value, error) {
	for _, side := range [...]Value{x, y} {
		if object, ok := side.(Operand); ok {
			e.in.Forfeit()
			if v, err := object.Operate(e, op, x, y); v != nil || err != nil {
				return Adopt(v, ""), err
			}
		}
	}
	return nil, nil
}

func (e *Env) equalObjects(x, y arith.Operand) (bool, error) {
	for _, sides := range [...][2]Value{{x.Value, y.Value}, {y.Value, x.Value}} {
		if object, ok := sides[0].(Equaler); ok {
			e.in.Forfeit()
			return object.Equal(e, sides[1])
		}
	}
	if value.Is[Erased](y.Value) {
		x, y = y, x
	}
	alike := reflect.TypeOf(x.Value) == reflect.TypeOf(y.Value)
	switch a := x.Value.(type) {
	case bool, *Builtin, function:
		if alike || IsFunction(a) && IsFunction(y.Value) {
			return a == y.Value, nil
		}
	case *field.Field:
		if alike {
			return a.Equal(y.Value.(*field.Field)), nil
		}
	case Erased:
		return e.in.EqualErased(a, y.Value)
	case erasure:
		return alike, nil
	case Sequence:
		if alike || value.Is[List](y.Value) {
			return e.in.EqualItems(x, y)
		}
	}
	return false, Unlike(x.Value, y.Value)
}
