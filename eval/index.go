package eval

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/lang"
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

// selection reads an index into something of n items, named by what.
func (e *Env) selection(index Value, n int, what string) (selection, error) {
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
		listed, err := e.ToInts(index)
		for i := 0; i < len(listed) && err == nil; i++ {
			err = checkPosition(listed[i], n, what)
		}
		return selection{count: len(listed), listed: listed}, err
	}
	return selection{}, (&kindError{"an integer", index}).in("a position")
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

func (e *Env) evalIndex(x *lang.Index) (Value, error) {
	whole, err := e.peek(x.X)
	if err != nil {
		return nil, err
	}
	return e.indexBy(whole, x)
}

func (e *Env) indexBy(whole Value, x *lang.Index) (Value, error) {
	if f, ok := whole.(*field.Field); ok {
		return nil, report.Errorf("a field takes an indeterminate only in a quotient, such as %s[x]/(x^7 - 1)", nameOf(f)).
			Hint(`polynomials need no ring: "use %s" and type them; F(n) is the element with label n`, nameOf(f))
	}
	indexes, err := e.evalList(x.Indexes)
	if err != nil {
		return nil, err
	}
	return e.index(whole, indexes)
}

// index returns whole[indexes], which never shares whole's storage.
func (e *Env) index(whole Value, indexes List) (Value, error) {
	if m, ok := whole.(*matrix.Matrix); ok {
		return e.indexMatrix(m, indexes)
	}
	if len(indexes) != 1 {
		return nil, errIndexCount(whole, len(indexes))
	}
	switch whole := whole.(type) {
	case field.Vec:
		return e.indexWord(whole, indexes[0])
	case Poly:
		return coefficient(whole, indexes[0])
	}
	items, err := e.Sequence(whole)
	if err != nil {
		return nil, errNoItems(whole)
	}
	chosen, err := e.selection(indexes[0], items.Len(), Kind(whole))
	if err != nil {
		return nil, err
	}
	if chosen.single {
		return items.At(chosen.first), nil
	}
	part, err := e.ToList(indexed{chosen.count, func(i int) Value { return items.At(chosen.at(i)) }})
	if err != nil {
		return nil, err
	}
	return e.Rebuild(whole, part)
}

func errNoItems(v Value) error {
	err := report.Errorf("%s has no items to index", Describe(v))
	if Kind(v) == "function" {
		return err.Hint("a function is called with parentheses")
	}
	if IsNumber(v) || Kind(v) == "element" {
		return err.Hint("write * for a product with a word or matrix")
	}
	return err
}

func (e *Env) indexWord(w field.Vec, index Value) (Value, error) {
	chosen, err := e.selection(index, w.Len(), "word")
	switch {
	case err != nil:
		return nil, err
	case chosen.single:
		return w.Field().Value(w.At(chosen.first)), nil
	}
	part := pick(w, chosen)
	return part, e.charge(part)
}

func pick(w field.Vec, chosen selection) field.Vec {
	if chosen.listed == nil && chosen.step == 1 {
		return w.Slice(chosen.first, chosen.first+chosen.count)
	}
	return w.Pick(chosen.positions())
}

// coefficient returns p[i], the coefficient of x^i.
func coefficient(p Poly, index Value) (Value, error) {
	i, err := ToInt(index)
	if err != nil || i < 0 {
		return nil, report.Errorf("f[i] is the coefficient of x^i, so i must be an integer from 0 up").
			Hint("coeffs(f) gives all the coefficients")
	}
	return p.Field().Value(p.Coeff(i)), nil
}

func (e *Env) matrixSelection(m *matrix.Matrix, indexes List) (rows, cols selection, err error) {
	if len(indexes) == 0 || len(indexes) > 2 {
		return rows, cols, errIndexCount(m, len(indexes))
	}
	if rows, err = e.selection(indexes[0], m.Rows(), "matrix's rows"); err != nil || len(indexes) == 1 {
		return rows, selection{step: 1, count: m.Cols()}, err
	}
	cols, err = e.selection(indexes[1], m.Cols(), "matrix's columns")
	return rows, cols, err
}

func (e *Env) indexMatrix(m *matrix.Matrix, indexes List) (Value, error) {
	rows, cols, err := e.matrixSelection(m, indexes)
	switch {
	case err != nil:
		return nil, err
	case rows.single && cols.single:
		return m.Field().Value(m.At(rows.first, cols.first)), nil
	case rows.single:
		return pick(m.Row(rows.first), cols), nil
	case cols.single:
		return pick(m.Column(cols.first), rows), nil
	}
	block, err := e.buildMatrix(m.Field(), rows.count, cols.count, func(i int) (field.Vec, error) {
		return pick(m.Row(rows.at(i)), cols), nil
	})
	if err != nil {
		return nil, err
	}
	return block, e.charge(block)
}
