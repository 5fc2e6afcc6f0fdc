package eval

import (
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Len returns the number of items.
func (l List) Len() int { return len(l) }

// At returns item i.
func (l List) At(i int) Value { return l[i] }

// Len returns the number of integers.
func (r Range) Len() int { return r.Count }

// At returns integer i.
func (r Range) At(i int) Value { return r.First + i*r.Step }

// NewRange returns the integers from lo to hi, both included: a Range, or a List if they are large.
func (e *Env) NewRange(lo, hi, step *big.Int) (Value, error) {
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
	first, firstFits := fromBig(lo).(int)
	_, lastFits := fromBig(hi).(int)
	stride, stepFits := fromBig(step).(int)
	if firstFits && lastFits && stepFits {
		return Range{first, stride, int(count.Int64())}, nil
	}
	return e.ToList(indexed{int(count.Int64()), func(i int) Value {
		n := big.NewInt(int64(i))
		return fromBig(n.Mul(n, step).Add(n, lo))
	}})
}

// indexed is a Sequence whose items are made on demand.
type indexed struct {
	n    int
	item func(i int) Value
}

func (s indexed) Len() int       { return s.n }
func (s indexed) At(i int) Value { return s.item(i) }

// erasure is the symbol ? of a word.
type erasure struct{}

func (erasure) Kind() string  { return "erasure" }
func (erasure) Show(*Env) any { return "?" }

// Sequence returns v's items without listing them: the symbols of a word, the
// rows of a matrix, the characters of a string, the elements of a field.
func (e *Env) Sequence(v Value) (Sequence, error) {
	switch v := v.(type) {
	case List, Range, indexed:
		return v.(Sequence), nil
	case field.Vec:
		return indexed{v.Len(), func(i int) Value { return v.Field().Value(v.At(i)) }}, nil
	case Erased:
		return indexed{v.Word.Len(), v.symbol}, nil
	case *matrix.Matrix:
		return indexed{v.Rows(), func(i int) Value { return v.Row(i).Clone() }}, nil
	case Bytes:
		return indexed{len(v), func(i int) Value { return int(v[i]) }}, nil
	case string:
		return characters(v)
	case *field.Field:
		return enumerate(v.Size(), func(i int) Value { return v.Value(field.Label(uint64(i))) })
	case *Ring:
		size, err := v.size()
		if err != nil {
			return nil, err
		}
		return enumerate(size, v.element)
	case Sequence:
		return indexed{v.Len(), func(i int) Value { return Adopt(v.At(i), "") }}, nil
	}
	return nil, &kindError{"a list", v}
}

func enumerate(size *big.Int, element func(i int) Value) (Sequence, error) {
	if err := limit.CheckBig("the number of elements to go through", size, math.MaxInt); err != nil {
		return nil, err
	}
	return indexed{int(size.Int64()), element}, nil
}

func characters(s string) (Sequence, error) {
	if err := limit.CheckBytes("the characters of the string", float64(len(s)), 32); err != nil {
		return nil, err
	}
	runes := []rune(s)
	return indexed{len(runes), func(i int) Value { return string(runes[i]) }}, nil
}

func (w Erased) symbol(i int) Value {
	if _, erased := slices.BinarySearch(w.Positions, i); erased {
		return erasure{}
	}
	return w.Word.Field().Value(w.Word.At(i))
}

// WithErasures returns the word w with the given positions, in ascending order, erased.
// It takes w over, and zeroes those positions.
func WithErasures(w field.Vec, positions []int) Value {
	if len(positions) == 0 {
		return w
	}
	for _, i := range positions {
		w.Set(i, field.Elem{})
	}
	return Erased{w, positions}
}

// wordOfSymbols returns the word, perhaps with erasures, of the given symbols.
func (e *Env) wordOfSymbols(symbols List, f *field.Field) (Value, error) {
	var erased []int
	w, err := e.wordOf(indexed{len(symbols), func(i int) Value {
		if _, ok := symbols[i].(erasure); ok {
			erased = append(erased, i)
			return 0
		}
		return symbols[i]
	}}, f)
	if err != nil {
		return nil, err
	}
	return WithErasures(w, erased), nil
}

// Rebuild returns items, taken from original, as a value of the same kind: a
// word, matrix, string or byte string, and otherwise a list.
func (e *Env) Rebuild(original Value, items List) (Value, error) {
	switch v := original.(type) {
	case field.Vec, Erased:
		return e.wordOfSymbols(items, FieldOver(v))
	case *matrix.Matrix:
		return e.buildMatrix(v.Field(), len(items), v.Cols(), func(i int) (field.Vec, error) { return e.ToWord(items[i], v.Field()) })
	case string:
		var text []byte
		for _, item := range items {
			text = append(text, item.(string)...)
		}
		return string(text), nil
	case Bytes:
		data := make(Bytes, len(items))
		for i, item := range items {
			data[i] = byte(item.(int))
		}
		return data, nil
	}
	return items, nil
}
