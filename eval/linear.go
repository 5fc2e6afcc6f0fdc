package eval

import (
	"fmt"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

func shape(m *matrix.Matrix) string { return fmt.Sprintf("%d x %d", m.Rows(), m.Cols()) }

// toLinear returns a word, matrix or list as a word or a matrix over f.
func (e *Env) toLinear(v Value, f *field.Field) (Value, error) {
	if isMatrixLike(v) {
		return e.ToMatrix(v, f)
	}
	return e.ToWord(v, f)
}

// linears brings two words, matrices or lists to their common field.
func (e *Env) linears(x, y Value) (a, b Value, err error) {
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
func (e *Env) operateLinear(op lang.Op, x, y operand) (Value, error) {
	xBlock, yBlock := isBlock(x.value), isBlock(y.value)
	switch {
	case xBlock && rankOf(y.value) <= rankElement && (op == lang.Multiply || op == lang.Divide):
		return e.scale(x.value, y, op == lang.Divide)
	case yBlock && rankOf(x.value) <= rankElement && op == lang.Multiply:
		return e.scale(y.value, x, false)
	case !xBlock || !yBlock || op != lang.Add && op != lang.Subtract && op != lang.Multiply:
		return nil, nil
	}
	a, b, err := e.linears(x.value, y.value)
	if err != nil {
		return nil, err
	}
	if op == lang.Multiply {
		return e.multiplyLinear(a, b)
	}
	return e.addLinear(op, a, b)
}

func (e *Env) scale(v Value, scalar operand, divide bool) (Value, error) {
	f, err := e.CommonField(v, scalar.value)
	if err != nil {
		return nil, err
	}
	c, err := e.meet(scalar, operand{value: v}, f)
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
		return e.buildMatrix(f, m.Rows(), m.Cols(), func(i int) (field.Vec, error) { return e.scaled(m.Row(i), c) })
	}
	return e.scaled(v.(field.Vec), c)
}

func (e *Env) addLinear(op lang.Op, x, y Value) (Value, error) {
	f, sign := FieldOver(x), field.One()
	if op == lang.Subtract {
		sign = f.Neg(sign)
	}
	if a, ok := x.(*matrix.Matrix); ok {
		b, ok := y.(*matrix.Matrix)
		switch {
		case !ok:
			return nil, nil
		case !isQuick(f) && a.Rows() == b.Rows() && a.Cols() == b.Cols():
			return e.buildMatrix(f, a.Rows(), a.Cols(), func(i int) (field.Vec, error) { return e.plusMultiple(a.Row(i), sign, b.Row(i)) })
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

func (e *Env) multiplyLinear(x, y Value) (Value, error) {
	a, xMatrix := x.(*matrix.Matrix)
	b, yMatrix := y.(*matrix.Matrix)
	switch {
	case xMatrix && yMatrix:
		return matrix.Mul(e.ctx, a, b)
	case yMatrix:
		w := x.(field.Vec)
		if w.Len() != b.Rows() {
			return nil, errMisfit(w, b, "w * M needs a symbol for each row", w.Len() == b.Cols(), "w * M.T or M * w")
		}
		if e.rec != nil {
			return e.combinationByHand(w, b, "row"), nil
		}
		return e.vecMul(w, b)
	case xMatrix:
		w := y.(field.Vec)
		if w.Len() != a.Cols() {
			return nil, errMisfit(w, a, "M * w needs a symbol for each column", w.Len() == a.Rows(), "w * M")
		}
		if e.rec != nil {
			return e.combinationByHand(w, a.Transpose(), "column"), nil
		}
		return e.mulVec(a, w)
	}
	return nil, nil
}

func errMisfit(w field.Vec, m *matrix.Matrix, rule string, otherFits bool, other string) error {
	err := report.Errorf("a word of length %d does not fit a %s matrix: %s", w.Len(), shape(m), rule)
	if otherFits {
		return err.Hint("%s would fit", other)
	}
	return err
}

func (e *Env) powerOfMatrix(m *matrix.Matrix, n *big.Int) (Value, error) {
	if n.Cmp(big.NewInt(-1)) == 0 {
		return matrix.Inverse(e.ctx, m, e.rec)
	}
	return matrix.Pow(e.ctx, m, n)
}
