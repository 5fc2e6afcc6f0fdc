package matrix

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// keptBytes bounds the powers that are kept to evaluate a polynomial at a matrix.
const keptBytes = 64 << 20

// charPolyProducts returns about how many products take as long as a characteristic polynomial.
func charPolyProducts(f *field.Field) int {
	if f.Width() <= 16 {
		return 30
	}
	return 8
}

// Pow returns m^n. A negative n needs an invertible m.
func Pow(ctx context.Context, m *Matrix, n *big.Int) (*Matrix, error) {
	err := m.checkSquare("powers")
	if err == nil && n.Sign() < 0 {
		m, err = Inverse(ctx, m, nil)
	}
	if err != nil {
		return nil, err
	}
	if n.Sign() == 0 {
		return Identity(m.f, m.rows)
	}
	n = new(big.Int).Abs(n)
	products := n.BitLen() - 2
	for i := range n.BitLen() {
		products += int(n.Bit(i))
	}
	cube := math.Pow(float64(m.rows), 3)
	kept := min(int(math.Sqrt(float64(m.rows)))+1, keptBytes/(8*len(m.words)+1))
	if kept > 1 && m.rows > 1 && kept+m.rows/kept+charPolyProducts(m.f) < products && checkRoom(m.f, 2*kept*m.rows, m.cols) == nil {
		return productJob(ctx, cube*float64(kept+m.rows/kept)).powByRemainder(m, n, kept)
	}
	j := productJob(ctx, cube*float64(products))
	power, err := m.checkedClone()
	for i := n.BitLen() - 2; i >= 0 && err == nil; i-- {
		if power, err = j.mul(power, power); err == nil && n.Bit(i) == 1 {
			power, err = j.mul(power, m)
		}
	}
	return power, err
}

// powByRemainder returns r(m), where r is x^n modulo the characteristic polynomial, which m
// satisfies. That is Paterson and Stockmeyer's method: Horner's rule in m^kept, with
// coefficients that are combinations of the lower powers.
func (j *job) powByRemainder(m *Matrix, n *big.Int, kept int) (*Matrix, error) {
	f := m.f
	r, err := CharPoly(j.ctx, m, nil)
	if err == nil {
		r, err = poly.PowMod(j.ctx, poly.X(f), n, r)
	}
	if err != nil {
		return nil, err
	}
	powers := zeros(f, kept, m.flat().Len()) // a matrix in each row
	step, err := Identity(f, m.rows)
	for i := 0; i < kept && err == nil; i++ {
		copy(powers.rowWords(i), step.words)
		if i == 0 {
			step = m
		} else {
			step, err = j.mul(step, m)
		}
	}
	if err != nil {
		return nil, err
	}
	count := ceilDiv(m.rows, kept)
	weights, coeffs := zeros(f, count, kept), r.Word(count*kept)
	for i := range count {
		weights.Row(i).CopyAt(0, coeffs, (count-1-i)*kept, (count-i)*kept)
	}
	var sum *Matrix
	for top := 0; top < count; top += kept {
		batch := weights.band(top, top+kept)
		terms := zeros(f, batch.rows, powers.cols)
		if err := terms.mulAdd(j, batch, powers); err != nil {
			return nil, err
		}
		for i := range terms.rows {
			term := &Matrix{f, m.rows, m.cols, m.stride, terms.rowWords(i)}
			if sum != nil {
				if err := term.mulAdd(j, sum, step); err != nil {
					return nil, err
				}
			}
			sum = term
		}
	}
	return sum.Clone(), nil
}
