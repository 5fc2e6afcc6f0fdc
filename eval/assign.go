package eval

import (
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// execAssign runs an assignment, and returns the value assigned.
func (e *Env) execAssign(s *lang.Assign) (Value, error) {
	if v, tail := e.appending(s); v != nil {
		return e.execAppend(s, tail)
	}
	v, err := e.value(s.Value)
	if err != nil {
		return nil, err
	}
	if len(s.Targets) == 1 {
		return v, e.assign(s.Targets[0], v)
	}
	parts, err := e.unpack(v, len(s.Targets))
	if err != nil {
		return nil, at(s.Value, err)
	}
	for i, target := range s.Targets {
		if err := e.assign(target, parts[i]); err != nil {
			return nil, err
		}
	}
	return v, nil
}

func (e *Env) unpack(v Value, n int) (List, error) {
	items, err := e.Sequence(v)
	if _, wrong := err.(*kindError); wrong {
		err = report.Errorf("%d names need a list of %[1]d values, not %s", n, Describe(v))
	}
	if err != nil {
		return nil, err
	}
	if items.Len() != n {
		return nil, report.Errorf("%d names need %[1]d values, but this %s has %d", n, Kind(v), items.Len())
	}
	return e.ToList(items)
}

// appending recognises "L = L + tail" where L holds a list, and returns the sum.
func (e *Env) appending(s *lang.Assign) (*variable, *lang.Binary) {
	sum, ok := s.Value.(*lang.Binary)
	if !ok || sum.Op != lang.Add || len(s.Targets) != 1 {
		return nil, nil
	}
	target, isName := s.Targets[0].(*lang.Name)
	head, isHeadName := sum.X.(*lang.Name)
	if !isName || !isHeadName || target.Name != head.Name {
		return nil, nil
	}
	if v := e.find(head.Name); v != nil {
		if _, isList := v.value.(List); isList {
			return v, sum
		}
	}
	return nil, nil
}

// execAppend runs "L = L + tail" in time proportional to the tail. Values that
// share L's earlier items are shorter, so they never see the new ones.
func (e *Env) execAppend(s *lang.Assign, sum *lang.Binary) (Value, error) {
	tail, err := e.value(sum.Y)
	if err != nil {
		return nil, err
	}
	items, isList := tail.(List)
	v, _ := e.appending(s)
	if !isList || v == nil {
		head, err := e.value(sum.X)
		if err == nil {
			tail, err = e.operate(sum.Op, operand{head, sum.X}, operand{tail, sum.Y})
		}
		if err != nil {
			return nil, at(sum, err)
		}
		return tail, e.assign(s.Targets[0], tail)
	}
	head := v.value.(List)
	if err := CheckItems(len(head) + len(items)); err != nil {
		return nil, err
	}
	if v = e.target(v.name); v.spare == nil {
		v.spare, v.owned = slices.Clone(head), true
	}
	if grown := len(head) + len(items); grown > cap(v.spare) {
		if err := e.ReserveItems(grown); err != nil {
			v.set(head)
			return nil, err
		}
	}
	v.spare = append(v.spare, items...)
	v.value = slices.Clip(v.spare)
	return v.value, e.charge(items)
}

func (e *Env) assign(target lang.Expr, v Value) error {
	index, ok := target.(*lang.Index)
	if !ok {
		e.target(target.(*lang.Name).Name).set(v)
		return nil
	}
	index, err := e.fixIndexes(index)
	if err != nil {
		return err
	}
	whole, err := e.peek(index.X)
	if err != nil {
		return err
	}
	indexes, err := e.evalList(index.Indexes)
	if err != nil {
		return err
	}
	name, isName := index.X.(*lang.Name)
	inPlace := isName && e.owns(name.Name)
	if whole, err = e.replace(whole, indexes, v, inPlace); err != nil {
		return at(index, err)
	}
	if !isName {
		return e.assign(index.X, whole)
	}
	changed := e.target(name.Name)
	if !inPlace {
		changed.set(whole)
		err = e.charge(whole)
	}
	changed.value, changed.owned = whole, true
	return err
}

// fixIndexes evaluates the i of L[i][j], which is needed both to read L[i] and to write it.
func (e *Env) fixIndexes(target *lang.Index) (*lang.Index, error) {
	inner, nested := target.X.(*lang.Index)
	if !nested {
		return target, nil
	}
	inner, err := e.fixIndexes(inner)
	if err != nil {
		return nil, err
	}
	fixed := &lang.Index{Span: inner.Span, X: inner.X}
	for _, index := range inner.Indexes {
		v, err := e.value(index)
		if err != nil {
			return nil, err
		}
		fixed.Indexes = append(fixed.Indexes, evaluated{index, v})
	}
	return &lang.Index{Span: target.Span, X: fixed, Indexes: target.Indexes}, nil
}

// owns reports whether name is this function's own variable, with storage that nothing else sees.
func (e *Env) owns(name string) bool {
	for s := e.scope; s != nil; s = s.parent {
		if v := s.find(name); v != nil {
			return v.owned
		}
		if s.isFrame {
			return false
		}
	}
	v := e.findGlobal(name)
	return v != nil && v.owned
}

// replace returns whole with v at the indexes. It changes nothing if it fails.
func (e *Env) replace(whole Value, indexes List, v Value, inPlace bool) (Value, error) {
	if m, ok := whole.(*matrix.Matrix); ok {
		return e.replaceInMatrix(m, indexes, v, inPlace)
	}
	if len(indexes) != 1 {
		return nil, errIndexCount(whole, len(indexes))
	}
	switch whole := whole.(type) {
	case List, Range:
		list, err := e.ToList(whole)
		if err != nil {
			return nil, err
		}
		return e.replaceInList(list, indexes[0], v, inPlace)
	case field.Vec:
		if _, erases := v.(erasure); !erases {
			return e.replaceInWord(whole, indexes[0], v, inPlace)
		}
		return e.replaceSymbols(whole, indexes[0], v)
	case Erased:
		return e.replaceSymbols(whole, indexes[0], v)
	case Bytes:
		return e.replaceBytes(whole, indexes[0], v)
	case Poly:
		return nil, report.Errorf("a polynomial's coefficients cannot be assigned to").Hint("add a term, or change coeffs(f) and use poly(...)")
	}
	return nil, report.Errorf("the items of %s cannot be assigned to", Describe(whole))
}

func errCountDiffers(positions, values int) error {
	return report.Errorf("there are %d positions to fill, but %d values", positions, values)
}

// replacements returns the positions that index selects out of n, and the item of v for each.
func (e *Env) replacements(index Value, n int, kind string, v Value) (chosen selection, items List, err error) {
	if chosen, err = e.selection(index, n, kind); err != nil || chosen.single {
		return chosen, List{v}, err
	}
	if items, err = e.ToList(v); err == nil && len(items) != chosen.count {
		err = errCountDiffers(chosen.count, len(items))
	}
	return chosen, items, err
}

func (e *Env) replaceInList(list List, index, v Value, inPlace bool) (List, error) {
	chosen, items, err := e.replacements(index, len(list), "list", v)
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

// replaceSymbols is the slow path for a word that has or gains erasures.
func (e *Env) replaceSymbols(word, index, v Value) (Value, error) {
	symbols, err := e.ToList(word)
	if err == nil {
		symbols, err = e.replaceInList(symbols, index, v, true)
	}
	if err != nil {
		return nil, err
	}
	return e.Rebuild(word, symbols)
}

func (e *Env) replaceBytes(data Bytes, index, v Value) (Value, error) {
	chosen, items, err := e.replacements(index, len(data), "byte string", v)
	if err != nil {
		return nil, err
	}
	data = slices.Clone(data)
	for i, item := range items {
		n, ok := item.(int)
		if !ok || n < 0 || n > math.MaxUint8 {
			return nil, report.Errorf("a byte is an integer from 0 to 255, not %s", e.Brief(item))
		}
		data[chosen.at(i)] = byte(n)
	}
	return data, nil
}

func (e *Env) replaceInWord(w field.Vec, index, v Value, inPlace bool) (Value, error) {
	chosen, err := e.selection(index, w.Len(), "word")
	if err != nil {
		return nil, err
	}
	f, err := e.widen(w.Field(), v, 0)
	if err != nil {
		return nil, err
	}
	if chosen.single && inPlace && f == w.Field() {
		symbol, err := e.ToSymbol(v, f)
		if err == nil {
			w.Set(chosen.first, symbol)
		}
		return w, err
	}
	if chosen.single {
		v = List{v}
	}
	symbols, err := e.ToWord(v, f)
	if err != nil {
		return nil, err
	}
	if symbols.Len() != chosen.count {
		return nil, errCountDiffers(chosen.count, symbols.Len())
	}
	if w, err = e.moveWord(w, f); err != nil {
		return nil, err
	}
	if !inPlace {
		w = w.Clone()
	}
	for i := range chosen.count {
		w.Set(chosen.at(i), symbols.At(i))
	}
	return w, nil
}

func (e *Env) replaceInMatrix(m *matrix.Matrix, indexes List, v Value, inPlace bool) (Value, error) {
	rows, cols, err := e.matrixSelection(m, indexes)
	if err != nil {
		return nil, err
	}
	f, err := e.widen(m.Field(), v, 0)
	if err != nil {
		return nil, err
	}
	if rows.single && cols.single {
		v = List{v}
	}
	block, err := e.ToMatrix(v, f)
	if err != nil {
		return nil, err
	}
	if cols.single && block.Rows() == 1 {
		block = block.Transpose()
	}
	if block.Rows() != rows.count || block.Cols() != cols.count {
		return nil, report.Errorf("the block to fill is %d x %d, but the value is %s", rows.count, cols.count, shape(block))
	}
	if m, err = e.moveMatrix(m, f); err != nil {
		return nil, err
	}
	if !inPlace {
		m = m.Clone()
	}
	for i := range rows.count {
		for j := range cols.count {
			m.Set(rows.at(i), cols.at(j), block.At(i, j))
		}
	}
	return m, nil
}

// execPolyDef runs "g(x) = ...", and returns the polynomial.
func (e *Env) execPolyDef(s *lang.PolyDef) (Value, error) {
	name := s.Var.Name
	if f := e.Current(); !f.IsPrime() && !isIndeterminateName(name) && slices.Contains(generatorNames(f), name) {
		return nil, at(s.Var, report.Errorf("%s is the generator of %s, so it cannot be an indeterminate too", name, nameOf(f)).
			Hint("write %s(x) = ...", s.Name.Brief()))
	}
	inner := &scope{parent: e.scope}
	inner.define(name, indeterminate(name))
	v, err := e.within(inner, func() (Value, error) { return e.value(s.Value) })
	if err != nil {
		return nil, err
	}
	if p, ok := v.(Poly); ok && p.Degree() > 0 && p.Var != "" && p.Var != name {
		return nil, at(s.Value, report.Errorf("the polynomial is declared in %s, but this one is in %s", s.Var.Brief(), Clip(p.Var)).
			Hint("f(%s) is f written in %[1]s", s.Var.Brief()))
	}
	f := FieldOver(v)
	if _, isWord := v.(field.Vec); f == nil || isWord {
		f = e.Current()
	}
	p, err := e.toPoly(operand{v, s.Value}, f)
	if wrong, ok := err.(*kindError); ok && conversionHint(v, "polynomial") == "" {
		err = report.Errorf("%s(%s) = ... makes a polynomial, but this is %s", s.Name.Brief(), s.Var.Brief(), Describe(wrong.got)).
			Hint("a function is written %s = %s -> ...", s.Name.Brief(), s.Var.Brief())
	}
	if err != nil {
		return nil, at(s.Value, err)
	}
	v = Poly{p, name}
	e.target(s.Name.Name).set(v)
	return v, nil
}
