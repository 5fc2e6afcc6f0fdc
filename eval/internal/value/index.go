package value

import (
	"errors"
	"math/big"
	"unsafe"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// A selection is the positions that an index picks, all within bounds.
type selection struct {
	first, step, count int
	listed             []int // replaces first and step if not nil
	single             bool  // the index is one integer, which picks an item and not a part
}

func (s selection) at(i int) int {
	if s.listed != nil {
		return s.listed[i]
	}
	return s.first + i*s.step
}

func (s selection) positions() []int {
	all := make([]int, s.count)
	for i := range all {
		all[i] = s.at(i)
	}
	return all
}

// choose reads an index into something of n items, named by what.
func choose(cx Context, index Value, n int, what string) (selection, error) {
	switch index := index.(type) {
	case int:
		return selection{first: index, count: 1, single: true}, checkPosition(index, n, what)
	case *big.Int:
		return selection{}, errPosition(index, n, what)
	case Range:
		s := selection{first: index.First, step: index.Step, count: index.Count}
		if s.count == 0 {
			return selection{step: 1}, nil
		}
		if err := checkPosition(s.first, n, what); err != nil {
			return s, err
		}
		return s, checkPosition(s.at(s.count-1), n, what)
	case List:
		listed, err := cx.ToInts(index)
		for i := 0; i < len(listed) && err == nil; i++ {
			err = checkPosition(listed[i], n, what)
		}
		return selection{count: len(listed), listed: listed}, err
	}
	return selection{}, (&KindError{AnInteger, index}).In("a position")
}

// chooseOne is choose for a value that takes one index.
func chooseOne(cx Context, v Value, indexes List, n int) (selection, error) {
	if len(indexes) != 1 {
		return selection{}, errIndexCount(v, len(indexes))
	}
	if i, ok := indexes[0].(int); ok && 0 <= i && i < n {
		return selection{first: i, count: 1, single: true}, nil
	}
	return choose(cx, indexes[0], n, Name(v))
}

func checkPosition(i, n int, what string) error {
	if 0 <= i && i < n {
		return nil
	}
	return errPosition(big.NewInt(int64(i)), n, what)
}

func errPosition(i *big.Int, n int, what string) error {
	if n == 0 {
		return report.Errorf("there is no position %s: the %s is empty", limit.Brief(i), what)
	}
	err := report.Errorf("there is no position %s: those of the %s run from 0 to %d", limit.Brief(i), what, n-1)
	switch {
	case i.Sign() < 0:
		return err.Hint("the last item of v is v[len(v) - 1]")
	case i.Cmp(big.NewInt(int64(n))) == 0:
		return err.Hint("positions count from 0, and a range includes both its ends")
	}
	return err
}

func errIndexCount(v Value, n int) error {
	err := report.Errorf("%s cannot take %d indexes", Describe(v), n)
	if _, ok := v.(List); ok {
		return err.Hint("write L[i][j] for a list of lists")
	}
	return err
}

func errCountDiffers(positions, values int) error {
	return report.Errorf("there are %d positions to fill, but %d values", positions, values)
}

// ErrNoItems is what [Index] returns for a value that has none.
var ErrNoItems = errors.New("no items")

// Index returns v[indexes], which never shares v's storage.
func Index(cx Context, v Value, indexes List) (Value, error) {
	if kind, ok := cx.Kind(v).(Indexer); ok {
		return kind.Index(cx, v, indexes)
	}
	if len(indexes) != 1 {
		return nil, errIndexCount(v, len(indexes))
	}
	items, err := Items(cx, v)
	if err != nil {
		return nil, ErrNoItems
	}
	chosen, err := chooseOne(cx, v, indexes, items.Len())
	if err != nil {
		return nil, err
	}
	if chosen.single {
		return items.At(chosen.first), nil
	}
	return slice(cx, v, items, chosen)
}

func slice(cx Context, v Value, items Sequence, chosen selection) (Value, error) {
	part, err := cx.ToList(Indexed{chosen.count, func(i int) Value { return items.At(chosen.at(i)) }})
	if err != nil {
		return nil, err
	}
	return Rebuild(cx, v, part)
}

// gather returns a copy of the chosen items.
func gather[S ~[]T, T any](cx Context, items S, chosen selection) (S, error) {
	if err := cx.Reserve(chosen.count * int(unsafe.Sizeof(items[0]))); err != nil {
		return nil, err
	}
	part := make(S, chosen.count)
	if chosen.listed == nil && chosen.step == 1 {
		copy(part, items[chosen.first:])
		return part, nil
	}
	for i := range part {
		part[i] = items[chosen.at(i)]
	}
	return part, nil
}

// Assign is [Assigner.Assign] for any value.
func Assign(cx Context, v Value, indexes List, item Value, inPlace bool) (Value, error) {
	if kind, ok := cx.Kind(v).(Assigner); ok {
		return kind.Assign(cx, v, indexes, item, inPlace)
	}
	if len(indexes) != 1 {
		return nil, errIndexCount(v, len(indexes))
	}
	return nil, report.Errorf("the items of %s cannot be assigned to", Describe(v))
}

// replacements returns what item puts at the chosen positions: itself at a single one, and else its own items.
func replacements(cx Context, chosen selection, item Value) (List, error) {
	if chosen.single {
		return List{item}, nil
	}
	items, err := cx.ToList(item)
	if err == nil && len(items) != chosen.count {
		err = errCountDiffers(chosen.count, len(items))
	}
	return items, err
}
