package value

import (
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
)

// Len returns the number of items.
func (l List) Len() int { return len(l) }

// At returns item i.
func (l List) At(i int) Value { return l[i] }

// Index returns an item, or a copy of some.
func (listKind) Index(cx Context, v Value, indexes List) (Value, error) {
	list := v.(List)
	chosen, err := chooseOne(cx, v, indexes, len(list))
	switch {
	case err != nil:
		return nil, err
	case chosen.single:
		return list[chosen.first], nil
	}
	return gather(cx, list, chosen)
}

// Len returns the number of integers.
func (r Range) Len() int { return r.Count }

// At returns integer i.
func (r Range) At(i int) Value { return r.First + i*r.Step }

type listKind struct{}

func (listKind) Name(Value) string                          { return "list" }
func (listKind) Items(_ Context, v Value) (Sequence, error) { return v.(Sequence), nil }
func (listKind) Size(v Value) int                           { return len(v.(List)) * SlotBytes }
func (listKind) Parts(v Value) List                         { return v.(List) }

func (listKind) Tree(v Value, inner func(Value) any) any {
	list := v.(List)
	return display.List{Len: len(list), At: func(i int) any { return inner(list[i]) }}
}

func (listKind) Assign(cx Context, v Value, indexes List, item Value, inPlace bool) (Value, error) {
	list := v.(List)
	chosen, err := chooseOne(cx, v, indexes, len(list))
	if err != nil {
		return nil, err
	}
	if chosen.single && inPlace {
		list[chosen.first] = item
		return v, nil
	}
	items, err := replacements(cx, chosen, item)
	if err != nil {
		return nil, err
	}
	if !inPlace {
		list = slices.Clone(list)
	}
	for i, item := range items {
		list[chosen.at(i)] = item
	}
	return list, nil
}

// assignAsList assigns to a new list of v's items.
func assignAsList(cx Context, v Value, indexes List, item Value) (Value, error) {
	if len(indexes) != 1 {
		return nil, errIndexCount(v, len(indexes))
	}
	items, err := cx.ToList(v)
	if err != nil {
		return nil, err
	}
	return listKind{}.Assign(cx, items, indexes, item, true)
}

type rangeKind struct{}

func (rangeKind) Name(Value) string                          { return "range" }
func (rangeKind) Items(_ Context, v Value) (Sequence, error) { return v.(Sequence), nil }

func (rangeKind) Tree(v Value, _ func(Value) any) any {
	r := v.(Range)
	if r.Count > limit.Items {
		return report.Math("range({}, {}, step={})", r.First, r.At(r.Count-1), r.Step)
	}
	return display.List{Len: r.Count, At: r.At}
}

func (rangeKind) Assign(cx Context, v Value, indexes List, item Value, _ bool) (Value, error) {
	return assignAsList(cx, v, indexes, item)
}

// NewRange returns the integers from lo to hi, both included: a Range, or a List if they are large.
func NewRange(cx Context, lo, hi, step *big.Int) (Value, error) {
	if step.Sign() == 0 {
		return nil, report.Errorf("the step of a range cannot be 0")
	}
	span := new(big.Int).Sub(hi, lo)
	count := new(big.Int)
	if span.Sign()*step.Sign() >= 0 {
		count.Quo(span, step).Add(count, big.NewInt(1))
	}
	if err := limit.CheckBig("the length of the range", count, math.MaxInt); err != nil {
		return nil, err
	}
	first, firstFits := FromBig(lo).(int)
	_, lastFits := FromBig(hi).(int)
	stride, stepFits := FromBig(step).(int)
	if firstFits && lastFits && stepFits {
		return Range{first, stride, int(count.Int64())}, nil
	}
	return cx.ToList(Indexed{int(count.Int64()), func(i int) Value {
		n := big.NewInt(int64(i))
		return FromBig(n.Mul(n, step).Add(n, lo))
	}})
}

// AllNumbers reports whether every item is a number.
func AllNumbers(list List) bool {
	return !slices.ContainsFunc(list, func(item Value) bool { return !IsNumber(item) })
}
