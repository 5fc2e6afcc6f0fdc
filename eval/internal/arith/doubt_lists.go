package arith

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Books write vectors with commas, but here + joins such lists and * repeats one.
// This file warns where the lists could as well be words or matrices.

// DoubtLists warns of x op y, on lists, if it was probably meant as a sum or multiple of vectors.
func (e *Engine) DoubtLists(op lang.Op, x, y Operand) error {
	u, isList := x.Value.(List)
	if !isList || len(u) < 2 || isAssembled(x.Expr) || !e.Warnings.Heeds(e.PlaceOf(x, y)) {
		return nil
	}
	if v, ok := y.Value.(List); ok && op == lang.Add && len(v) == len(u) && !isAssembled(y.Expr) {
		return e.Warn(e.PlaceOf(x, y), func() *report.Error { return e.doubtOfSum(x, y) })
	}
	if n, ok := y.Value.(int); ok && op == lang.Multiply && (n > 1 || value.TypedBase(y.Value) != 0 && n == 0) {
		return e.Warn(e.PlaceOf(x, y), func() *report.Error { return e.doubtOfMultiple(x, y.Value) })
	}
	return nil
}

// isAssembled reports whether expr makes a list as a program does, and not as a book does.
func isAssembled(expr lang.Expr) bool {
	switch x := Bare(expr).(type) {
	case *lang.Comprehension, *lang.Binary, *lang.Call:
		return true
	case *lang.Index:
		return slices.ContainsFunc(x.Indexes, func(index lang.Expr) bool {
			part, ok := Bare(index).(*lang.Binary)
			return ok && part.Op == lang.Range
		})
	}
	return false
}

// isTuple reports whether o is numbers in parentheses, which only a book writes.
func isTuple(o Operand) bool {
	list, ok := Bare(o.Expr).(*lang.List)
	return ok && strings.HasPrefix(list.Text(), "(") && value.AllNumbers(o.Value.(List))
}

// asVector returns a list as a word or matrix over f, if each entry is an element or a symbol of f.
// typed reports that none of them is a computed integer, as positions and counts are.
func (e *Engine) asVector(list List, f *field.Field) (vector Value, typed bool) {
	rows := List{list}
	if value.Is[List](list[0]) {
		rows = list
	}
	typed = true
	for _, row := range rows {
		entries, _ := row.(List)
		if len(entries) < 2 {
			return nil, false
		}
		for _, entry := range entries {
			n, isInteger := value.AsInteger(entry)
			if !value.Is[field.Value](entry) && (!isInteger || n.CmpAbs(f.Size()) >= 0 || n.Sign() < 0 && f.IsBinary()) {
				return nil, false
			}
			typed = typed && (!isInteger || value.TypedBase(entry) != 0)
		}
	}
	vector, err := e.toLinear(list, f)
	if err != nil {
		return nil, false
	}
	return vector, typed
}

// maker returns the name of the built-in that makes a vector of the list.
func maker(list Value) string {
	if value.IsMatrixLike(list) {
		return "matrix"
	}
	return "word"
}

// textOf returns o as it was typed, or else the letter.
func textOf(o Operand, letter string) string {
	if o.Expr == nil || len(o.Expr.Where().Text()) > len(o.Expr.Where().Brief()) || strings.HasSuffix(o.Expr.Where().Brief(), "...") {
		return letter
	}
	return o.Expr.Where().Brief()
}

func (e *Engine) doubtOfSum(x, y Operand) *report.Error {
	u, v := x.Value.(List), y.Value.(List)
	joined := slices.Concat(u, v)
	if f, err := e.CommonField(u, v); err == nil {
		a, aTyped := e.asVector(u, f)
		b, bTyped := e.asVector(v, f)
		if a != nil && b != nil && (aTyped || bTyped) {
			sum, err := e.OperateQuietly(lang.Add, a, b)
			if err != nil {
				return nil
			}
			return report.Errorf("+ joins lists, so this is %s; item by item over %s their sum is %s", e.Brief(joined), diag.FieldName(f), e.Brief(sum)).
				Hint("write %s(%s) + %[1]s(%[3]s) for the sum, or flatten([%[2]s, %[3]s]) to join them", maker(u), textOf(x, "A"), textOf(y, "B"))
		}
	}
	if looksSoft(joined) {
		return report.Errorf("+ joins lists, so this has %d items; as soft words they would be added item by item", 2*len(u)).
			Hint("write soft(%s) + %s for the sum, or flatten([%[1]s, %[2]s]) to join them", textOf(x, "A"), textOf(y, "B"))
	}
	if !isTuple(x) || !isTuple(y) {
		return nil
	}
	sums := make(List, len(u))
	for i := range sums {
		sums[i], _ = e.OperateQuietly(lang.Add, u[i], v[i])
	}
	return report.Errorf("+ joins lists, so this is %s; added item by item they give %s", e.Brief(joined), e.Brief(sums)).
		Hint(`write [u + v for u, v in zip(%s, %s)] for the sums, or flatten([%[1]s, %[2]s]) to join them; for words, choose their field by "use GF(q)"`, textOf(x, "A"), textOf(y, "B"))
}

func (e *Engine) doubtOfMultiple(x Operand, count Value) *report.Error {
	n := count.(int)
	u, text := x.Value.(List), textOf(x, "L")
	repeated := fmt.Sprintf("* repeats a list, so this has %d items", len(u)*min(n, math.MaxInt/len(u)))
	element, isLabel := value.DoubtedElement(count)
	if isLabel {
		count = element
	}
	if f, err := e.CommonField(u); err == nil && (isLabel || f.Char().Cmp(big.NewInt(int64(n))) > 0) {
		if vector, typed := e.asVector(u, f); typed {
			multiple, err := e.OperateQuietly(lang.Multiply, count, vector)
			if err != nil {
				return nil
			}
			return report.Errorf("%s; item by item over %s its multiple is %s", repeated, diag.FieldName(f), e.Brief(multiple)).
				Hint("write %s * %s(%s) for the multiple, or flatten([%[3]s] * %[4]d) to repeat it", e.Brief(count), maker(u), text, n)
		}
	}
	if looksSoft(u) {
		return report.Errorf("%s; as a soft word it would be scaled", repeated).
			Hint("write %d * %s to scale it, or flatten([%[2]s] * %[1]d) to repeat it", n, text)
	}
	if !isTuple(x) {
		return nil
	}
	multiples := value.ListOf(u, func(v Value) Value {
		multiple, _ := e.OperateQuietly(lang.Multiply, n, v)
		return multiple
	})
	return report.Errorf("%s; multiplied item by item it gives %s", repeated, e.Brief(multiples)).
		Hint("write [%d * v for v in %s] for the multiples, or flatten([%[2]s] * %[1]d) to repeat it", n, text)
}
