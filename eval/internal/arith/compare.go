package arith

import (
	"cmp"
	"math/big"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Holds applies a comparison: ==, <, in and their kin.
func (e *Engine) Holds(op lang.Op, x, y Operand) (bool, error) {
	if err := cmp.Or(e.CheckOver(x.Value), e.CheckOver(y.Value)); err != nil {
		return false, err
	}
	switch op {
	case lang.Equal, lang.NotEqual:
		same, err := e.equal(x, y)
		return same == (op == lang.Equal), err
	case lang.In, lang.NotIn:
		found, err := e.Contains(y, x)
		return found == (op == lang.In), err
	}
	for _, v := range [...]Value{x.Value, y.Value} {
		if !e.domainOf(v).Ordered {
			return false, errNoOrder(v)
		}
	}
	order, err := e.deciding(x.Value, y.Value).Compare(e, x, y)
	return Ordered(op, order), err
}

// Ordered applies a comparison to the result of comparing its operands.
func Ordered(op lang.Op, order int) bool {
	switch op {
	case lang.Equal:
		return order == 0
	case lang.NotEqual:
		return order != 0
	case lang.Less:
		return order < 0
	case lang.LessEqual:
		return order <= 0
	case lang.Greater:
		return order > 0
	}
	return order >= 0
}

// enter notes that a comparison goes into the parts of its values. Each needs a leave, even if it fails.
func (e *Engine) enter() error {
	if e.nesting++; e.nesting > value.MaxNesting+1 {
		return value.ErrNesting()
	}
	return nil
}

func (e *Engine) leave() { e.nesting-- }

// Equal returns x == y. Values of unlike kinds, or over unrelated fields, give an error.
func (e *Engine) Equal(x, y Value) (bool, error) {
	if order, ok := compareAlike(x, y); ok {
		return order == 0, nil
	}
	defer e.leave() // objects compare their parts through here
	if err := e.enter(); err != nil {
		return false, err
	}
	return e.equal(Operand{Value: x}, Operand{Value: y})
}

func (e *Engine) equal(x, y Operand) (bool, error) {
	if order, ok := compareAlike(x.Value, y.Value); ok {
		return order == 0, nil
	}
	i, j := e.rank(x.Value), e.rank(y.Value)
	if i < j {
		return e.domains[j].Equal(e, y, x)
	}
	return e.domains[i].Equal(e, x, y)
}

// compareAlike orders two machine integers, two strings or two elements of one field, and reports false for any others.
func compareAlike(x, y Value) (order int, ok bool) {
	switch a := x.(type) {
	case int:
		b, ok := y.(int)
		return cmp.Compare(a, b), ok
	case string:
		b, ok := y.(string)
		return strings.Compare(a, b), ok
	case field.Value:
		b, ok := y.(field.Value)
		return a.Elem.Cmp(b.Elem), ok && a.Field == b.Field && a.Field.Host() == nil
	}
	return 0, false
}

// skipUnequal returns how many of the first items are machine integers other than n.
func skipUnequal(items List, n int) int {
	for i, item := range items {
		if m, ok := item.(int); !ok || m == n {
			return i
		}
	}
	return len(items)
}

// Compare orders two values for sorting.
func (e *Engine) Compare(x, y Value) (int, error) {
	if order, ok := compareAlike(x, y); ok {
		return order, nil
	}
	return e.deciding(x, y).Compare(e, Operand{Value: x}, Operand{Value: y})
}

// Contains returns "item in whole".
func (e *Engine) Contains(whole, item Operand) (bool, error) {
	if kind, ok := e.Kind(whole.Value).(Container); ok {
		if found, answered, err := kind.Contains(whole.Value, item.Value); answered {
			return found, err
		}
	}
	switch w := whole.Value.(type) {
	case *field.Field:
		return e.inField(item, w)
	case string:
		part, ok := item.Value.(string)
		if !ok {
			return false, Unlike(item.Value, w)
		}
		return strings.Contains(w, part), nil
	case value.Range:
		if n, ok := value.AsInteger(item.Value); ok {
			i, rest := new(big.Int).QuoRem(new(big.Int).Sub(n, big.NewInt(int64(w.First))), big.NewInt(int64(w.Step)), new(big.Int))
			return rest.Sign() == 0 && i.Sign() >= 0 && i.Cmp(big.NewInt(int64(w.Count))) < 0, nil
		}
	}
	i, err := e.Position(whole, item)
	return i >= 0, err
}

// Position returns where item first occurs among whole's items, or -1. It skips
// items of another kind, but a list with no item of the kind is an error.
func (e *Engine) Position(whole, item Operand) (int, error) {
	items, err := value.Items(e, whole.Value)
	if err == nil {
		err = value.CheckScan(items.Len())
	}
	if err != nil {
		return -1, err
	}
	var unlike error
	first := 0
	if n, ok := item.Value.(int); ok && value.Is[List](items) {
		first = skipUnequal(items.(List), n)
	}
	alike := first > 0
	for i := first; i < items.Len(); i++ {
		same, err := e.equal(item, whole.item(i, items.At(i)))
		switch err = cmp.Or(e.Ctx.Err(), err); {
		case err == nil && same:
			return i, nil
		case err == nil:
			alike = true
		case IsUnlike(err):
			unlike = err
		default:
			return -1, err
		}
	}
	if alike {
		return -1, nil
	}
	return -1, unlike
}

// inField reports whether an element, or every coefficient or symbol, lies in f.
func (e *Engine) inField(item Operand, f *field.Field) (bool, error) {
	from := value.FieldOver(item.Value)
	if from == nil {
		_, err := e.ToElem(item, f)
		return true, err
	}
	if _, err := larger(from, f); err != nil {
		return false, err
	}
	_, err := e.Move(item.Value, f)
	return err == nil, e.Ctx.Err()
}
