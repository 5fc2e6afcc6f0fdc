package eval

import (
	"bytes"
	"cmp"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

func (e *Env) evalCompare(x *lang.Compare) (Value, error) {
	mark := e.working.mark()
	v, err := e.value(x.Operands[0])
	left := operand{v, x.Operands[0]}
	for i := 0; i < len(x.Ops) && err == nil; i++ {
		right := operand{expr: x.Operands[i+1]}
		if right.value, err = e.value(right.expr); err != nil {
			break
		}
		var holds bool
		if holds, err = e.explainedHolds(mark, x.Ops[i], left, right); !holds && err == nil {
			if failed := e.failure; failed != nil && slices.Contains(failed.want, x.Span) {
				failed.comparison, failed.left, failed.right = x, left.value, right.value
			}
			return false, nil
		}
		left = right
	}
	return true, err
}

// explainedHolds is [Env.explained] for a comparison: "w in C" has a working.
func (e *Env) explainedHolds(mark int, op lang.Op, x, y operand) (bool, error) {
	if e.working == nil && e.rec == nil {
		return e.holds(op, x, y)
	}
	outer := e.startRecording()
	defer e.stopRecording(mark, outer)
	return e.holds(op, x, y)
}

func (e *Env) holds(op lang.Op, x, y operand) (bool, error) {
	if e.fields.over != nil {
		if err := cmp.Or(e.checkOver(x.value), e.checkOver(y.value)); err != nil {
			return false, err
		}
	}
	switch op {
	case lang.Equal, lang.NotEqual:
		same, err := e.equal(x, y, 0)
		return same == (op == lang.Equal), err
	case lang.In, lang.NotIn:
		found, err := e.contains(y, x)
		return found == (op == lang.In), err
	}
	for _, v := range [...]Value{x.value, y.value} {
		if r := rankOf(v); r != rankNumber && r != rankList {
			return false, errNoOrder(v)
		}
	}
	order, err := e.Compare(x.value, y.value)
	return ordered(op, order), err
}

// ordered applies a comparison to the result of comparing its operands.
func ordered(op lang.Op, order int) bool {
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

func errNoOrder(v Value) error {
	err := report.Errorf("%s is neither less nor greater than anything", Describe(v))
	switch v.(type) {
	case field.Value:
		return err.Hint("compare labels, int(e), or logarithms, log(e)")
	case Poly:
		return err.Hint("compare degrees, deg(f)")
	case field.Vec:
		return err.Hint("compare weights, weight(w)")
	}
	return err
}

// Equal returns x == y. Values of unlike kinds, or over unrelated fields, give an error.
func (e *Env) Equal(x, y Value) (bool, error) {
	e.comparing++ // objects compare their parts through here
	defer func() { e.comparing-- }()
	if e.comparing > MaxNesting {
		return false, errNesting()
	}
	return e.equal(operand{value: x}, operand{value: y}, e.comparing)
}

func (e *Env) equal(x, y operand, depth int) (bool, error) {
	if rankOf(x.value) < rankOf(y.value) {
		x, y = y, x
	}
	switch low := rankOf(y.value); rankOf(x.value) {
	case rankNumber:
		return compareNumbers(x.value, y.value) == 0, nil
	case rankElement:
		_, a, b, err := e.elements(x, y)
		return a == b, err
	case rankPoly:
		return e.equalPolys(x, y)
	case rankResidue:
		u, v, err := e.residues(x, y)
		if err != nil {
			return false, err
		}
		return e.Equal(u.Least, v.Least)
	case rankList:
		return e.equalLists(x, y, depth)
	case rankWord:
		if spells(x.value, scalarField(y.value)) {
			element, err := e.elementOf(x, scalarField(y.value))
			if err != nil {
				return false, err
			}
			return e.equal(operand{value: element}, y, depth)
		}
		if zero, ok := x.value.(interface{ IsZero() bool }); ok && low == rankNumber && y.value == Value(0) {
			return zero.IsZero(), nil
		}
		return e.equalLinear(x.value, y.value)
	}
	return e.equalOthers(x, y, depth)
}

// equalPolys compares polynomials. One that a built-in made with no indeterminate to copy suits any.
func (e *Env) equalPolys(x, y operand) (bool, error) {
	if p, ok := y.value.(Poly); ok {
		q := x.value.(Poly)
		x.value, y.value = Poly{q.Poly, cmp.Or(q.Var, p.Var)}, Poly{p.Poly, cmp.Or(p.Var, q.Var)}
	}
	p, q, _, err := e.polys(x, y)
	return err == nil && p.Equal(q), err
}

func (e *Env) equalLists(x, y operand, depth int) (bool, error) {
	switch a := x.value.(type) {
	case string:
		if b, ok := y.value.(string); ok {
			return a == b, nil
		}
	case Bytes:
		if b, ok := y.value.(Bytes); ok {
			return bytes.Equal(a, b), nil
		}
	case Range:
		if b, ok := y.value.(Range); ok {
			return a.Count == b.Count && (a.Count == 0 || a.First == b.First && a.At(a.Count-1) == b.At(a.Count-1)), nil
		}
	}
	if !isBlock(x.value) || !isBlock(y.value) {
		return false, Unlike(x.value, y.value)
	}
	return e.equalItems(x, y, depth)
}

func (e *Env) equalItems(x, y operand, depth int) (bool, error) {
	if depth > MaxNesting {
		return false, errNesting()
	}
	a, _ := e.Sequence(x.value)
	b, _ := e.Sequence(y.value)
	if a.Len() != b.Len() {
		return false, nil
	}
	for i := range a.Len() {
		if same, err := e.equal(x.item(i, a.At(i)), y.item(i, b.At(i)), depth+1); !same || err != nil {
			return false, err
		}
		if err := e.ctx.Err(); err != nil {
			return false, err
		}
	}
	return true, nil
}

// equalLinear compares a word or matrix x with another, or with a list.
func (e *Env) equalLinear(x, y Value) (bool, error) {
	if v, ok := x.(field.Vec); ok {
		if w, ok := y.(field.Vec); ok && v.Field().Equal(w.Field()) {
			return v.Equal(w), nil
		}
	}
	if !isBlock(y) {
		return false, Unlike(x, y)
	}
	if list, ok := y.(List); ok && len(list) == 0 {
		items, _ := e.Sequence(x)
		return items.Len() == 0, nil
	}
	a, b, err := e.linears(x, y)
	if err != nil {
		return false, err
	}
	m, xMatrix := a.(*matrix.Matrix)
	n, yMatrix := b.(*matrix.Matrix)
	switch {
	case xMatrix && yMatrix:
		return m.Equal(n), nil
	case xMatrix || yMatrix:
		return false, Unlike(a, b)
	}
	return a.(field.Vec).Equal(b.(field.Vec)), nil
}

// equalOthers compares an x that is not mathematics or a list.
func (e *Env) equalOthers(x, y operand, depth int) (bool, error) {
	if object, ok := x.value.(Equaler); ok {
		return object.Equal(e, y.value)
	}
	if object, ok := y.value.(Equaler); ok {
		return object.Equal(e, x.value)
	}
	if _, erased := y.value.(Erased); erased {
		x, y = y, x
	}
	switch a := x.value.(type) {
	case bool, *Builtin, *function:
		if Kind(a) == Kind(y.value) {
			return a == y.value, nil
		}
	case *field.Field:
		if b, ok := y.value.(*field.Field); ok {
			return a.Equal(b), nil
		}
	case Erased:
		return e.equalErased(a, y.value)
	case erasure:
		return y.value == Value(a), nil
	case Sequence:
		if _, isList := y.value.(List); isList || Kind(a) == Kind(y.value) {
			return e.equalItems(x, y, depth)
		}
	}
	return false, Unlike(x.value, y.value)
}

func (e *Env) equalErased(w Erased, other Value) (bool, error) {
	v, erased := other.(Erased)
	if !erased {
		_, err := e.equalLinear(w.Word, other)
		return false, err
	}
	same, err := e.equalLinear(w.Word, v.Word)
	return same && slices.Equal(w.Positions, v.Positions), err
}

// Contains returns "item in whole".
func (e *Env) Contains(whole, item Value) (bool, error) {
	return e.contains(operand{value: whole}, operand{value: item})
}

func (e *Env) contains(whole, item operand) (bool, error) {
	switch w := whole.value.(type) {
	case Container:
		return w.Contains(e, item.value)
	case *field.Field:
		return e.inField(item, w)
	case string:
		part, ok := item.value.(string)
		if !ok {
			return false, Unlike(item.value, w)
		}
		return strings.Contains(w, part), nil
	case Range:
		if n, ok := AsInteger(item.value); ok {
			i, rest := new(big.Int).QuoRem(new(big.Int).Sub(n, big.NewInt(int64(w.First))), big.NewInt(int64(w.Step)), new(big.Int))
			return rest.Sign() == 0 && i.Sign() >= 0 && i.Cmp(big.NewInt(int64(w.Count))) < 0, nil
		}
	}
	i, err := e.position(whole, item)
	return i >= 0, err
}

// Position returns where item first occurs among whole's items, or -1.
func (e *Env) Position(whole, item Value) (int, error) {
	return e.position(operand{value: whole}, operand{value: item})
}

// position skips items of another kind, but a list with no item of the kind is an error.
func (e *Env) position(whole, item operand) (int, error) {
	items, err := e.Sequence(whole.value)
	if err == nil {
		err = CheckScan(items.Len())
	}
	if err != nil {
		return -1, err
	}
	var unlike error
	alike := false
	for i := range items.Len() {
		same, err := e.equal(item, whole.item(i, items.At(i)), 0)
		switch err = cmp.Or(e.ctx.Err(), err); {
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
func (e *Env) inField(item operand, f *field.Field) (bool, error) {
	from := FieldOver(item.value)
	if from == nil {
		_, err := e.toElem(item, f)
		return true, err
	}
	if _, err := larger(from, f); err != nil {
		return false, err
	}
	_, err := e.Move(item.value, f)
	return err == nil, e.ctx.Err()
}

// Compare orders two values for sorting: numbers by size, elements by label,
// polynomials by degree and then label, and strings, words and lists as in a dictionary.
func (e *Env) Compare(x, y Value) (int, error) { return e.compare(x, y, 0) }

func (e *Env) compare(x, y Value, depth int) (int, error) {
	a, b := operand{value: x}, operand{value: y}
	switch max(rankOf(x), rankOf(y)) {
	case rankNumber:
		return compareNumbers(x, y), nil
	case rankElement:
		return e.compareElements(a, b)
	case rankPoly:
		p, q, _, err := e.polys(a, b)
		if err != nil {
			return 0, err
		}
		return p.Cmp(q), nil
	case rankResidue:
		u, v, err := e.residues(a, b)
		if err != nil {
			return 0, err
		}
		return e.compare(u.Least, v.Least, depth)
	}
	s, xText := x.(string)
	if t, yText := y.(string); xText && yText {
		return strings.Compare(s, t), nil
	}
	if isBlock(x) && isBlock(y) || Kind(x) == "byte string" && Kind(y) == Kind(x) {
		return e.compareItems(x, y, depth)
	}
	if Kind(x) == Kind(y) {
		return 0, errNoOrder(x)
	}
	return 0, Unlike(x, y)
}

func (e *Env) compareElements(x, y operand) (int, error) {
	f, a, b, err := e.elements(x, y)
	if err != nil || f.Host() == nil {
		return a.Cmp(b), err
	}
	m, err := e.Label(f.Value(a))
	if err != nil {
		return 0, err
	}
	n, err := e.Label(f.Value(b))
	if err != nil {
		return 0, err
	}
	return m.Cmp(n), nil
}

func (e *Env) compareItems(x, y Value, depth int) (int, error) {
	if depth > MaxNesting {
		return 0, errNesting()
	}
	a, _ := e.Sequence(x)
	b, _ := e.Sequence(y)
	for i := range min(a.Len(), b.Len()) {
		order, err := e.compare(a.At(i), b.At(i), depth+1)
		if err = cmp.Or(err, e.ctx.Err()); order != 0 || err != nil {
			return order, err
		}
	}
	return cmp.Compare(a.Len(), b.Len()), nil
}
