package arith

import (
	"math/big"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// This file does the operators' arithmetic the way it is done on paper, for explain.

// checkWorking refuses a working of that many lines of that many symbols of f if it is too large.
func checkWorking(f *field.Field, lines, symbols int) error {
	if err := limit.Check("the number of lines of the working", lines, limit.Steps); err != nil {
		return err
	}
	return limit.CheckBytes("the working", float64(lines)*float64(symbols), float64(f.Width()))
}

func (e *Engine) elementsByHand(op lang.Op, f *field.Field, a, b field.Elem) (Value, error) {
	var err error
	switch op {
	case lang.Add, lang.Subtract:
		return e.sumByHand(op, f, a, b), nil
	case lang.Divide:
		if b, err = galois.Inverse(e.Ctx, f, b, e.Rec); err != nil || a.IsOne() {
			return f.Value(b), err
		}
	}
	product, err := galois.Product(e.Ctx, f, a, b, e.Rec)
	return f.Value(product), err
}

func (e *Engine) sumByHand(op lang.Op, f *field.Field, a, b field.Elem) Value {
	sum, whole := f.Add(a, b), new(big.Int).Add(a.Big(), b.Big())
	if op == lang.Subtract {
		sum, whole = f.Sub(a, b), new(big.Int).Sub(a.Big(), b.Big())
	}
	if f.IsPrime() {
		e.Rec.Equation("{} "+op.String()+" {} = {} ≡ {} (mod {})", a.Big(), b.Big(), whole, sum.Big(), f.Size())
		return f.Value(sum)
	}
	written, _ := f.WithNotation(field.Poly) // every field has this notation
	e.Rec.Note("Write each as a polynomial in the generator, and work coefficient by coefficient.")
	table := e.Rec.Table("", "element", "polynomial")
	table.Row(nil, f.Value(a), written.Value(a))
	table.Row(report.Math(op.String()), f.Value(b), written.Value(b))
	table.Row(report.Math("="), f.Value(sum), written.Value(sum))
	return f.Value(sum)
}

// productByHand is long multiplication, with a line for each term of the shorter factor.
func (e *Engine) productByHand(p, q poly.Poly) (poly.Poly, error) {
	if p.Coeffs().Weight() < q.Coeffs().Weight() {
		p, q = q, p
	}
	f, exponents := p.Field(), q.Coeffs().Support()
	if err := checkWorking(f, len(exponents), 2*(p.Degree()+q.Degree())); err != nil {
		return p, err
	}
	e.Rec.Note("Multiply {} by each term of {}, and add.", p, q)
	table := e.Rec.Table("term", "product")
	sum := poly.Zero(f)
	for i := len(exponents) - 1; i >= 0 && e.Ctx.Err() == nil; i-- {
		c := q.Coeff(exponents[i])
		partial := p.Scale(c).Shift(exponents[i])
		table.Row(poly.Monomial(f, c, exponents[i]), partial)
		sum = sum.Add(partial)
	}
	table.Row("sum", sum)
	return sum, e.Ctx.Err()
}

// powerByHand squares and multiplies, for n >= 2.
func (e *Engine) powerByHand(p poly.Poly, n int) (poly.Poly, error) {
	e.Rec.Note("Square for each binary digit of {} after the first; where it is 1, also multiply by {}.", n, p)
	power := p
	for i := bits.Len(uint(n)) - 2; i >= 0; i-- {
		square, err := poly.Product(e.Ctx, power, power)
		if err != nil {
			return p, err
		}
		if done := n >> (i + 1); done == 1 {
			e.Rec.Equation("({})^2 = {}", p, square)
		} else {
			e.Rec.Equation("({})^({}) = ({})^2 = {}", p, 2*done, power, square)
		}
		if power = square; n>>i&1 == 1 {
			if power, err = poly.Product(e.Ctx, square, p); err != nil {
				return p, err
			}
			e.Rec.Equation("({})^({}) = ({})({}) = {}", p, n>>i, square, p, power)
		}
	}
	return power, nil
}

// valueByHand evaluates p term by term.
func (e *Engine) valueByHand(p poly.Poly, point field.Elem) (Value, error) {
	f, exponents := p.Field(), p.Coeffs().Support()
	if err := checkWorking(f, len(exponents), p.Degree()); err != nil {
		return nil, err
	}
	e.Rec.Note("Put {} into each term of {}, and add.", f.Value(point), p)
	table := e.Rec.Table("term", "value", "sum so far")
	var sum field.Elem
	for i := len(exponents) - 1; i >= 0 && e.Ctx.Err() == nil; i-- {
		c := p.Coeff(exponents[i])
		term := f.Mul(c, f.Pow(point, int64(exponents[i])))
		sum = f.Add(sum, term)
		table.Row(poly.Monomial(f, c, exponents[i]), f.Value(term), f.Value(sum))
	}
	return f.Value(sum), e.Ctx.Err()
}

// combinationByHand returns w·m as a sum of m's rows, which the working calls by the given name.
func (e *Engine) combinationByHand(w field.Vec, m *matrix.Matrix, name string) field.Vec {
	f := m.Field()
	if checkWorking(f, w.Weight(), m.Cols()) != nil {
		return m.VecMul(w)
	}
	e.Rec.Note("Each nonzero symbol of {} picks a {} of the matrix. Scale each by its symbol, and add.", w, name)
	table := e.Rec.Table(name, "symbol", "term")
	sum := f.NewVec(m.Cols())
	for _, i := range w.Support() {
		term := m.Row(i).Clone()
		term.Scale(w.At(i))
		sum.Add(term)
		table.Row(i, f.Value(w.At(i)), term)
	}
	table.Row("sum", nil, sum)
	return sum
}
