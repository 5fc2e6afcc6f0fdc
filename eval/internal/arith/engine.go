// Package arith applies the operators of the language, and holds the rules by which
// integers, elements and fields mix. Every operator goes through one table of domains.
package arith

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/memory"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// These are named on almost every line.
type (
	// Value is [value.Value].
	Value = value.Value
	// List is [value.List].
	List = value.List
	// Poly is [value.Poly].
	Poly = value.Poly
)

// An Engine does the arithmetic of one session. It is a [value.Context].
type Engine struct {
	Ctx context.Context
	Rec *report.Recorder // of the operation that is running; nil unless it is explained
	// Site is the call of the built-in that is running, where its own arithmetic warns.
	Site lang.Span
	Fields
	// FieldUses counts the times that the field of an "over" could have made a difference.
	FieldUses int
	Style     display.Style
	Warnings  diag.Warner
	Memory    memory.Budget
	Registers Registers

	domains   []Domain
	objects   Objects
	cache     fieldCache
	highFirst [8]Value // the latest words that have their highest bit first
	hexDoubt  hexDoubt
	readings  []reading
	buffers   [4]value.Buffer // latest first
	texts     value.Texts
	nesting   int // of the lists being compared
}

// Fields is what "use" and "over" have chosen.
type Fields struct {
	Current *field.Field // that of the innermost "over", else Used
	Used    *field.Field
	Over    *field.Field // nil outside an "over"
	Chosen  bool         // Current is not just the GF(2) that a session starts with
}

// Objects adapts the values that are defined outside package value.
type Objects interface {
	// Kind returns the kind of a value that [value.Of] does not know.
	Kind(v Value) value.Kind
	Erasure() Value
}

// NewEngine returns an engine whose current field is GF(2). See [Table] for the domains.
func NewEngine(domains []Domain, objects Objects) Engine {
	binary := field.Binary()
	return Engine{Ctx: context.Background(), Fields: Fields{Current: binary, Used: binary}, domains: domains, objects: objects}
}

// Reset ends a run, which an error or a panic may have left in any state.
func (e *Engine) Reset() {
	e.Ctx, e.Rec, e.Site, e.hexDoubt = context.Background(), nil, lang.Span{}, hexDoubt{}
	e.Warnings.Drop()
	e.Registers = Registers{}
	e.Current, e.Over, e.Memory.Pending = e.Used, nil, 0
}

// Context returns Ctx.
func (e *Engine) Context() context.Context { return e.Ctx }

// Kind returns the kind of any value.
func (e *Engine) Kind(v Value) value.Kind {
	if kind := value.Of(v); kind != nil {
		return kind
	}
	return e.objects.Kind(v)
}

// Texts returns what is known of the latest strings.
func (e *Engine) Texts() *value.Texts { return &e.texts }

// Erasure returns the symbol ? of a word.
func (e *Engine) Erasure() Value { return e.objects.Erasure() }

// Warn is [diag.Warner.Warn].
func (e *Engine) Warn(place lang.Span, doubt func() *report.Error) error {
	return e.Warnings.Warn(e.Ctx, place, doubt)
}

// Charge accounts for a new value. It is on the heap already, so this keeps room for one copy.
func (e *Engine) Charge(v Value) error {
	// An object may hold far more than it reports, so it brings the next look at memory nearer.
	const objectBytes = 4 << 10
	switch w := v.(type) {
	case bool, int, value.Range:
		return e.Memory.Reserve(value.SmallBytes)
	case string:
		return e.Memory.Reserve(value.SmallBytes + len(w))
	case List:
		return e.Memory.Reserve(value.SmallBytes + len(w)*value.SlotBytes)
	case field.Vec:
		return e.Memory.Reserve(value.SmallBytes + value.WordSize(w))
	}
	kind, size := value.Of(v), value.SmallBytes
	if kind == nil && v != nil {
		kind, size = e.objects.Kind(v), objectBytes
	}
	if sized, ok := kind.(value.Sized); ok {
		size += sized.Size(v)
	}
	return e.Memory.Reserve(size)
}

// Spend accounts for a value that a long loop has made, and returns an error
// if the loop must stop: the user has interrupted, or memory is full.
func (e *Engine) Spend(v Value) error {
	if err := e.Ctx.Err(); err != nil {
		return err
	}
	return e.Charge(v)
}

// Reserve is [memory.Budget.Reserve].
func (e *Engine) Reserve(bytes int) error { return e.Memory.Reserve(bytes) }

// ReserveItems refuses a list of n items if that is too many, or memory is too full for it.
func (e *Engine) ReserveItems(n int) error {
	if err := value.CheckItems(n); err != nil {
		return err
	}
	return e.Memory.ReserveList(n * value.SlotBytes)
}
