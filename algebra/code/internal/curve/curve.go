// Package curve holds the one-point codes of Hermitian and elliptic curves.
package curve

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// A curve is smooth, and has one point at infinity, where x and y have poles of the coprime
// orders a and b. The monomials x^i·y^j with j < a have the distinct orders a·i + b·j, and are
// a basis of the functions with no other pole.
type curve struct {
	a, b   int
	yToA   function  // what the curve's equation makes of y^a
	xs, ys field.Vec // its affine points
}

// A function is held by pole order: coefficient s is that of the monomial of order s. So its
// degree is its pole order, and to multiply by x is to shift by a.
type function = poly.Poly

func (c *curve) genus() int { return (c.a - 1) * (c.b - 1) / 2 }

// monomial returns the exponents of x and y for a pole order, and whether any function has it.
func (c *curve) monomial(order int) (i, j int, ok bool) {
	j = order % c.a // since b = 1 mod a on these curves
	i = (order - c.b*j) / c.a
	return i, j, i >= 0
}

// orders returns the pole orders up to m.
func (c *curve) orders(m int) (orders []int) {
	for s := range m + 1 {
		if _, _, ok := c.monomial(s); ok {
			orders = append(orders, s)
		}
	}
	return orders
}

// timesY shifts by b, and rewrites the terms that reach y^a.
func (c *curve) timesY(p function) function {
	f, product := p.Field(), p.Shift(c.b).Word(p.Degree()+c.b+1).Clone()
	terms := c.yToA.Coeffs().Support()
	for s := c.b * (c.a - 1); s <= p.Degree(); s += c.a {
		product.Set(s+c.b, field.Elem{})
	}
	for shift := 0; shift+c.b*(c.a-1) <= p.Degree(); shift += c.a {
		coefficient := p.Coeff(shift + c.b*(c.a-1))
		for _, s := range terms {
			product.Set(shift+s, f.Add(product.At(shift+s), f.Mul(coefficient, c.yToA.Coeff(s))))
		}
	}
	return poly.New(product)
}

// evaluations returns the values at the points of the monomials of all the orders up to some m.
func (c *curve) evaluations(ctx context.Context, orders []int) (*matrix.Matrix, error) {
	last := make([]field.Vec, c.a) // for each j, the latest row with y^j
	return vec.BuildRows(ctx, c.xs.Field(), len(orders), c.xs.Len(), func(row int) (field.Vec, error) {
		i, j, _ := c.monomial(orders[row])
		if i > 0 {
			last[j] = vec.Times(last[j], c.xs)
			return last[j], nil
		}
		last[j] = vec.Ones(c.xs.Field(), c.xs.Len())
		for range j {
			last[j] = vec.Times(last[j], c.ys)
		}
		return last[j], nil
	})
}

// code returns the values of the functions of pole order at most m.
func (c *curve) code(ctx context.Context, m int, equation report.Phrase, rec *report.Recorder) (*block.Code, error) {
	f, n := c.xs.Field(), c.xs.Len()
	if m < 0 {
		return nil, report.Errorf("m bounds the order of a pole, so it is at least 0, not %d", m)
	}
	orders := c.orders(min(m, n+2*c.genus()-1)) // which gives the whole space
	rows := func(ctx context.Context) (*matrix.Matrix, error) { return c.evaluations(ctx, orders) }
	matrices := &linear.GeneratorForm{MakeG: rows}
	code := block.New(f, n, len(orders), matrices)
	if m < n {
		if code.K >= max(leastFibredSymbols/n, 8*c.a) {
			code.Form = newFibreForm(c, orders, matrices)
		}
		block.Attach(code, decoder{c, orders, n - m, code.Form})
		code.Design = block.Design{Method: &Method, Distance: n - m}
		code.AtLeast(n-orders[len(orders)-1], "a function having no more zeros than poles")
	} else {
		g, err := rows(ctx)
		if err == nil {
			g, err = matrix.IndependentRows(ctx, g)
		}
		if err != nil {
			return nil, err
		}
		code = linear.FromBasis(g)
	}
	block.Attach(code, block.Points{c.xs, c.ys})
	code.AddFact("curve", "${}$, of genus {}, at its {} affine points in order of their labels", equation, c.genus(), n)
	code.AddFact("functions", "$x^i y^j$ with $j < {}$ and ${}i + {}j <= {}$, in order of that sum", c.a, c.a, c.b, m)
	return code, c.explain(code, m, equation, orders, rec)
}

func (c *curve) explain(code *block.Code, m int, equation report.Phrase, orders []int, rec *report.Recorder) error {
	if err := block.CheckWorking(code.Field, len(orders), 1, rec); err != nil || rec == nil {
		return err
	}
	rec.Heading("The curve ${}$", equation)
	rec.Note("It has genus $g = {}$ and $n = {}$ affine points:", c.genus(), code.N)
	rec.Equation("x = {}", c.xs)
	rec.Equation("y = {}", c.ys)
	rec.Note("At infinity, $x$ has a pole of order {} and $y$ one of order {}. The rows of $G$ are the values of:", c.a, c.b)
	table := rec.Table("function", "pole order")
	for _, s := range orders {
		table.Row(c.describeMonomial(s), s)
	}
	if m < code.N {
		rec.Note("A sum of these has at most {} zeros, so $k = {}$ and $d >= n - m = {}$.", m, code.K, code.N-m)
	} else {
		rec.Note("Since $m >= n$, some sums of these may vanish at every point. Without the dependent rows, $k = {}$.", code.K)
	}
	return nil
}

func (c *curve) describeMonomial(order int) report.Phrase {
	power := func(letter string, exponent int) report.Phrase {
		if exponent == 1 {
			return report.Math(letter)
		}
		return report.Math(letter+"^{}", exponent)
	}
	switch i, j, _ := c.monomial(order); {
	case order == 0:
		return report.Math("1")
	case j == 0:
		return power("x", i)
	case i == 0:
		return power("y", j)
	default:
		return report.Math("{} {}", power("x", i), power("y", j))
	}
}
