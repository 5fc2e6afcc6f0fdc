package eval

import (
	"gfrepl/algebra/field"
	"gfrepl/lang"
)

// An Object is a value that the evaluator need not know, such as a code or a key.
// The other interfaces in this file are what it may also do. What their methods
// return passes through [Adopt].
type Object interface {
	// Kind names it in lower case, as "code" or "public key".
	Kind() string
	// Show returns how it prints: a tree of the values that a step of a working
	// can hold and the nodes of package display. It must not start long work.
	Show(e *Env) any
}

// An Attributed object answers v.name.
type Attributed interface {
	// Attr returns nil, nil for a name that it does not have.
	Attr(e *Env, name string) (Value, error)
	// AttrNames lists the names, for completion and hints.
	AttrNames() []string
}

// A Sequence has items: it can be counted, indexed, sliced, unpacked, looped
// over, compared with a list and passed where a list is wanted.
type Sequence interface {
	Len() int
	At(i int) Value
}

// A Rebuilder is a [Sequence] whose slices are of its own kind, and not lists.
type Rebuilder interface {
	Rebuild(items List) (Value, error)
}

// An Operand takes part in arithmetic, on either side.
type Operand interface {
	// Operate returns x op y, or nil, nil if that has no meaning. The operator is
	// Add, Subtract, Multiply, Divide, Quotient, Mod or Power, or Negate with y nil.
	Operate(e *Env, op lang.Op, x, y Value) (Value, error)
}

// An Equaler answers ==. For a value of an unlike kind it returns [Unlike].
type Equaler interface {
	Equal(e *Env, other Value) (bool, error)
}

// A Container answers "item in v".
type Container interface {
	Contains(e *Env, item Value) (bool, error)
}

// A Callable answers v(args).
type Callable interface {
	Call(e *Env, args []Value) (Value, error)
}

// A Fielded object is over a field, which "over" checks and a session notes.
type Fielded interface {
	Field() *field.Field
}

// An Encodable object answers bytes(v).
type Encodable interface {
	Bytes(e *Env) ([]byte, error)
}

// A Restyler is a [Fielded] object that can write its elements another way.
type Restyler interface {
	// WrittenOver returns the same value over f, which is Equal to its own field.
	WrittenOver(f *field.Field) Value
}

// A SelfPrinting object, such as a plot, is printed when it is a statement even inside a block.
type SelfPrinting interface {
	PrintsItself()
}

// A Sized object reports about how many bytes it holds, which count towards [Options.Memory].
type Sized interface {
	Footprint() int
}
