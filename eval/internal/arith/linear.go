package arith

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// linear is the domain of words and matrices.
func linear() Domain {
	return Domain{
		Holds:   func(v Value) bool { return value.Is[field.Vec](v) || value.Is[*matrix.Matrix](v) },
		Operate: (*Engine).operateLinear,
		Power:   (*Engine).powerOfMatrix,
		One: func(e *Engine, v Value) (Value, error) {
			return e.powerOfMatrix(Operand{Value: v}, 0)
		},
		Equal:   (*Engine).equalWords,
		Compare: (*Engine).CompareSequences,
	}
}

// toLinear returns a word, matrix or list as a word or a matrix over f.
func (e *Engine) toLinear(v Value, f *field.Field) (Value, error) {
	if value.IsMatrixLike(v) {
		return e.ToMatrix(v, f)
	}
	return e.ToWord(v, f)
}

// linears brings two words, matrices or lists to their common field.
func (e *Engine) linears(x, y Value) (a, b Value, err error) {
	f, err := e.CommonField(x, y)
	if err != nil {
		return nil, nil, err
	}
	if a, err = e.toLinear(x, f); err == nil {
		b, err = e.toLinear(y, f)
	}
	return a, b, err
}

// operateLinear applies an operator to a word or matrix and another, a list or a scalar.
func (e *Engine) operateLinear(op lang.Op, x, y Operand) (Value, error) {
	if a, ok := x.Value.(*matrix.Matrix); ok && op == lang.Multiply && e.Over == nil {
		if b, ok := y.Value.(*matrix.Matrix); ok && a.Field() == b.Field() {
			return e.multiplyLinear(a, b)
		}
	}
	xBlock, yBlock := value.IsBlock(x.Value), value.IsBlock(y.Value)
	switch {
	case xBlock && isScalar(y.Value) && (op == lang.Multiply || op == lang.Divide):
		return e.scale(x.Value, y, op == lang.Divide)
	case yBlock && isScalar(x.Value) && op == lang.Multiply:
		return e.scale(y.Value, x, false)
	case !xBlock || !yBlock || op != lang.Add && op != lang.Subtract && op != lang.Multiply:
		return nil, nil
	}
	a, b, err := e.linears(x.Value, y.Value)
	if err != nil {
		return nil, err
	}
	if op == lang.Multiply {
		return e.multiplyLinear(a, b)
	}
	return e.addLinear(op, a, b)
}

func (e *Engine) scale(v Value, scalar Operand, divide bool) (Value, error) {
	f, err := e.CommonField(v, scalar.Value)
	if err != nil {
		return nil, err
	}
	c, err := e.meet(scalar, Operand{Value: v}, f)
	if err != nil {
		return nil, err
	}
	if divide && c.IsZero() {
		return nil, errDivisionByZero()
	}
	if divide {
		c = f.Inv(c)
	}
	if v, err = e.toLinear(v, f); err != nil {
		return nil, err
	}
	if m, ok := v.(*matrix.Matrix); ok {
		return e.BuildMatrix(f, m.Rows(), m.Cols(), func(i int) (field.Vec, error) { return e.scaled(m.Row(i), c) })
	}
	return e.scaled(v.(field.Vec), c)
}

func (e *Engine) addLinear(op lang.Op, x, y Value) (Value, error) {
	f, sign := value.FieldOver(x), field.One()
	if op == lang.Subtract {
		sign = f.Neg(sign)
	}
	if a, ok := x.(*matrix.Matrix); ok {
		b, ok := y.(*matrix.Matrix)
		switch {
		case !ok:
			return nil, nil
		case !isQuick(f) && a.Rows() == b.Rows() && a.Cols() == b.Cols():
			return e.BuildMatrix(f, a.Rows(), a.Cols(), func(i int) (field.Vec, error) { return e.plusMultiple(a.Row(i), sign, b.Row(i)) })
		case op == lang.Add:
			return matrix.Add(a, b)
		}
		return matrix.Sub(a, b)
	}
	u := x.(field.Vec)
	v, ok := y.(field.Vec)
	if !ok {
		return nil, nil
	}
	if u.Len() != v.Len() {
		return nil, report.Errorf("the words have different lengths, %d and %d", u.Len(), v.Len()).Hint("[u | v] joins two words")
	}
	return e.plusMultiple(u, sign, v)
}

func (e *Engine) multiplyLinear(x, y Value) (Value, error) {
	a, xMatrix := x.(*matrix.Matrix)
	b, yMatrix := y.(*matrix.Matrix)
	switch {
	case xMatrix && yMatrix:
		return matrix.Mul(e.Ctx, a, b)
	case yMatrix:
		w := x.(field.Vec)
		if w.Len() != b.Rows() {
			return nil, errMisfit(w, b, "w * M needs a symbol for each row", w.Len() == b.Cols(), "w * M.T or M * w")
		}
		if e.Rec != nil {
			return e.combinationByHand(w, b, "row"), nil
		}
		return e.vecMul(w, b)
	case xMatrix:
		w := y.(field.Vec)
		if w.Len() != a.Cols() {
			return nil, errMisfit(w, a, "M * w needs a symbol for each column", w.Len() == a.Rows(), "w * M")
		}
		if e.Rec != nil {
			return e.combinationByHand(w, a.Transpose(), "column"), nil
		}
		return e.mulVec(a, w)
	}
	return nil, nil
}

func errMisfit(w field.Vec, m *matrix.Matrix, rule string, otherFits bool, other string) error {
	err := report.Errorf("a word of length %d does not fit a %s matrix: %s", w.Len(), value.Shape(m), rule)
	if otherFits {
		return err.Hint("%s would fit", other)
	}
	return err
}

// powerOfMatrix returns nil, nil for a word.
func (e *Engine) powerOfMatrix(base Operand, exponent Value) (Value, error) {
	m, ok := base.Value.(*matrix.Matrix)
	if !ok {
		return nil, nil
	}
	n, err := Exponent(exponent)
	switch {
	case err != nil:
		return nil, err
	case exponent == Value(-1):
		return matrix.Inverse(e.Ctx, m, e.Rec)
	}
	return matrix.Pow(e.Ctx, m, n)
}

// equalWords compares a word or matrix x with anything: it may spell an element, and is 0 if all its symbols are.
func (e *Engine) equalWords(x, y Operand) (bool, error) {
	if f := scalarField(y.Value); spells(x.Value, f) {
		element, err := e.ElementOf(x, f)
		if err != nil {
			return false, err
		}
		return e.equal(Operand{Value: element}, y)
	}
	if zero, ok := x.Value.(interface{ IsZero() bool }); ok && y.Value == Value(0) {
		return zero.IsZero(), nil
	}
	return e.equalLinear(x.Value, y.Value)
}

// equalLinear compares a word or matrix x with another, or with a list.
func (e *Engine) equalLinear(x, y Value) (bool, error) {
	if v, ok := x.(field.Vec); ok {
		if w, ok := y.(field.Vec); ok && v.Field().Equal(w.Field()) {
			return v.Equal(w), nil
		}
	}
	if !value.IsBlock(y) {
		return false, Unlike(x, y)
	}
	if list, ok := y.(List); ok && len(list) == 0 {
		items, _ := value.Items(e, x)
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

// EqualErased compares a word that has erasures with anything.

func (e *Engine) EqualErased(w value.Erased, other Value) (bool, error) {
	v, erased := other.(value.Erased)
	if !erased {
		_, err := e.equalLinear(w.Word, other)
		return false, err
	}
	same, err := e.equalLinear(w.Word, v.Word)
	return same && slices.Equal(w.Positions, v.Positions), err
}
