package arith

import (
	"bytes"
	"cmp"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// lists is the domain of lists, ranges, strings and byte strings.
func lists() Domain {
	return Domain{
		Holds: func(v Value) bool {
			switch v.(type) {
			case List, value.Range, string, value.Bytes:
				return true
			}
			return false
		},
		Operate: func(e *Engine, op lang.Op, x, y Operand) (Value, error) {
			if value.Is[field.Value](x.Value) || value.Is[field.Value](y.Value) {
				return e.operateLinear(op, x, y) // beside an element, a list is a word
			}
			if v, err := e.operateRealLists(op, x.Value, y.Value); v != nil || err != nil {
				return v, err
			}
			if err := e.DoubtLists(op, x, y); err != nil {
				return nil, err
			}
			return e.operateLists(op, x.Value, y.Value)
		},
		Power:   func(*Engine, Operand, Value) (Value, error) { return nil, nil },
		Negate:  func(e *Engine, v Value) (Value, error) { return e.operateRealLists(lang.Multiply, -1, v) },
		Equal:   (*Engine).equalLists,
		Compare: (*Engine).CompareSequences,
		Ordered: true,
	}
}

// operateLists joins two lists, strings or byte strings, or repeats one.
func (e *Engine) operateLists(op lang.Op, x, y Value) (Value, error) {
	if op == lang.Multiply && value.IsInteger(y) {
		return e.repeat(x, y)
	}
	if _, isText := y.(string); op == lang.Multiply && value.IsInteger(x) && isText {
		return e.repeat(y, x)
	}
	if op != lang.Add {
		return nil, nil
	}
	if !value.Joins(x, y) {
		if !value.IsBlock(x) || !value.IsBlock(y) {
			return nil, nil
		}
		var err error
		if x, err = e.ToList(x); err != nil {
			return nil, err
		}
		if y, err = e.ToList(y); err != nil {
			return nil, err
		}
	}
	return e.bufferFor(x, y).Join(e, x, y, false)
}

// bufferFor returns where to join x and y. A long value that gains a little is probably growing, even if it
// passes through a function or a record on the way, so the latest few of those keep their spare capacity.
func (e *Engine) bufferFor(x, y Value) *value.Buffer {
	const long = 64
	if n := value.Length(x); n < long || value.Length(y) > n/2 {
		return new(value.Buffer)
	}
	last := len(e.buffers) - 1
	i := slices.IndexFunc(e.buffers[:], func(b value.Buffer) bool { return b.Holds(x) })
	if i < 0 {
		i, e.buffers[last] = last, value.Buffer{}
	}
	found := e.buffers[i]
	copy(e.buffers[1:], e.buffers[:i])
	e.buffers[0] = found
	return &e.buffers[0]
}

// DropBuffers lets go of the values that were last joined or indexed.
func (e *Engine) DropBuffers() {
	clear(e.buffers[:])
	e.texts = value.Texts{}
}

// joined builds a string or byte string, unless its length is too great.
func (e *Engine) joined(build func() Value, length float64) (Value, error) {
	if err := limit.CheckBytes("the string", length, 8); err != nil {
		return nil, err
	}
	if err := e.Memory.Reserve(int(length)); err != nil {
		return nil, err
	}
	return build(), nil
}

func (e *Engine) repeat(v, count Value) (Value, error) {
	n, err := value.ToInt(count)
	if err != nil {
		return nil, err
	}
	if n < 0 {
		return nil, report.Errorf("%s cannot be repeated %d times", value.Describe(v), n)
	}
	switch v := v.(type) {
	case string:
		return e.joined(func() Value { return strings.Repeat(v, n) }, float64(len(v))*float64(n))
	case value.Bytes:
		return e.joined(func() Value { return slices.Repeat(v, n) }, float64(len(v))*float64(n))
	case List:
		total := new(big.Int).Mul(big.NewInt(int64(len(v))), big.NewInt(int64(n)))
		if err := limit.CheckBig("the number of items", total, limit.Items); err != nil {
			return nil, err
		}
		if err := e.ReserveItems(len(v) * n); err != nil {
			return nil, err
		}
		return slices.Repeat(v, n), nil
	}
	return nil, nil
}

func (e *Engine) equalLists(x, y Operand) (bool, error) {
	switch a := x.Value.(type) {
	case string:
		if b, ok := y.Value.(string); ok {
			return a == b, nil
		}
	case value.Bytes:
		if b, ok := y.Value.(value.Bytes); ok {
			return bytes.Equal(a, b), nil
		}
	case value.Range:
		if b, ok := y.Value.(value.Range); ok {
			return a.Count == b.Count && (a.Count == 0 || a.First == b.First && a.At(a.Count-1) == b.At(a.Count-1)), nil
		}
	}
	if !value.IsBlock(x.Value) || !value.IsBlock(y.Value) {
		return false, Unlike(x.Value, y.Value)
	}
	return e.EqualItems(x, y)
}

// alikePrefix returns how many of the first items of two lists are plainly equal, and 0 for other values.
func alikePrefix(x, y Value) int {
	a, _ := x.(List)
	b, _ := y.(List)
	for i := range min(len(a), len(b)) {
		if order, ok := compareAlike(a[i], b[i]); !ok || order != 0 || value.Is[string](a[i]) { // a string may be long enough to need a poll
			return i
		}
	}
	return min(len(a), len(b))
}

// EqualItems compares two values item by item.
func (e *Engine) EqualItems(x, y Operand) (bool, error) {
	defer e.leave()
	if err := e.enter(); err != nil {
		return false, err
	}
	a, _ := value.Items(e, x.Value)
	b, _ := value.Items(e, y.Value)
	if a.Len() != b.Len() {
		return false, nil
	}
	for i := alikePrefix(x.Value, y.Value); i < a.Len(); i++ {
		if same, err := e.equal(x.item(i, a.At(i)), y.item(i, b.At(i))); !same || err != nil {
			return false, err
		}
		if err := e.Ctx.Err(); err != nil {
			return false, err
		}
	}
	return true, nil
}

// CompareSequences orders strings, byte strings, words and lists as in a dictionary, and refuses anything else.
func (e *Engine) CompareSequences(x, y Operand) (int, error) {
	s, xText := x.Value.(string)
	t, yText := y.Value.(string)
	switch {
	case xText && yText:
		return strings.Compare(s, t), nil
	case value.IsBlock(x.Value) && value.IsBlock(y.Value), value.Is[value.Bytes](x.Value) && value.Is[value.Bytes](y.Value):
		return e.compareItems(x, y)
	case reflect.TypeOf(x.Value) == reflect.TypeOf(y.Value):
		return 0, errNoOrder(x.Value)
	}
	return 0, Unlike(x.Value, y.Value)
}

func (e *Engine) compareItems(x, y Operand) (int, error) {
	defer e.leave()
	if err := e.enter(); err != nil {
		return 0, err
	}
	a, _ := value.Items(e, x.Value)
	b, _ := value.Items(e, y.Value)
	for i := alikePrefix(x.Value, y.Value); i < min(a.Len(), b.Len()); i++ {
		order, err := e.Compare(a.At(i), b.At(i))
		if err = cmp.Or(err, e.Ctx.Err()); order != 0 || err != nil {
			return order, err
		}
	}
	return cmp.Compare(a.Len(), b.Len()), nil
}
