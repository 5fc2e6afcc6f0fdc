package sudan

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// pollWork is the number of multiplications between looks at the context.
const pollWork = 1 << 16

// bivariate is a polynomial in y, constant first, whose coefficients are polynomials in x.
type bivariate []poly.Poly

// shifted returns q(x, y + f(x)).
func (q bivariate) shifted(f poly.Poly) bivariate {
	q = slices.Clone(q)
	for done := range len(q) - 1 {
		for j := len(q) - 2; j >= done; j-- {
			q[j] = q[j].Add(q[j+1].Mul(f))
		}
	}
	return q
}

// module holds the polynomials Q(x, y) that vanish to order s at n points, of which the first k lie on y = 0.
//
// With L the product of x - x_i over those k, the coefficient of y^j in Q is a multiple of L^(s-j) for j < s,
// and only the cofactor is stored. That is re-encoding: it makes the work depend on n - k, not n.
//
// A row is one Q in one vector, its monomials in increasing (1, k-1)-weighted degree and then degree in y.
// So the leading term is the last nonzero symbol, and a multiple of x is an offset.
type module struct {
	Plan
	powers []poly.Poly // L^0, L^1, ...
	rows   []field.Vec
}

// index returns the place in a row of the stored coefficient of x^i y^j.
func (m *module) index(i, j int) int {
	return (i+m.ListSize-j+max(0, j-m.Multiplicity)*m.K)*(m.ListSize+1) + j
}

// weightedDegree returns the weighted degree of the monomial of Q whose place is index.
func (m *module) weightedDegree(index int) int {
	return index/(m.ListSize+1) - m.ListSize + m.Multiplicity*m.K
}

// newModule builds the basis G^(s-t) (y - R)^t for t <= s, and y^(t-s) (y - R)^s above,
// where G vanishes at every x_i and R passes through the points.
func newModule(ctx context.Context, plan Plan, xs, ys field.Vec) (*module, error) {
	f, s := xs.Field(), plan.Multiplicity
	rest, values := xs.Slice(plan.K, plan.N), ys.Slice(plan.K, plan.N)
	known := poly.FromRoots(f, xs.Slice(0, plan.K).Elems())
	for i := range values.Len() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		values.Set(i, f.Div(values.At(i), known.Eval(rest.At(i))))
	}
	// through and vanishing are R/L and G/L.
	through, err := poly.Interpolate(ctx, rest, values)
	if err != nil {
		return nil, err
	}
	vanishing := powers(poly.FromRoots(f, rest.Elems()), s)
	m := &module{Plan: plan, powers: powers(known, max(s, plan.ListSize-s))}
	binomial := bivariate{poly.One(f)}
	for t := 0; t <= plan.ListSize; t++ {
		if t > 0 && t <= s {
			binomial = timesLinear(binomial, through)
		}
		row := make(bivariate, t+1)
		for j := range row {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			switch {
			case t <= s:
				row[j] = binomial[j].Mul(vanishing[s-t])
			case j >= t-s:
				row[j] = binomial[j-(t-s)].Mul(m.powers[t-max(j, s)])
			default:
				row[j] = poly.Zero(f)
			}
		}
		m.rows = append(m.rows, m.pack(row))
	}
	return m, nil
}

// powers returns p^0, ..., p^n.
func powers(p poly.Poly, n int) []poly.Poly {
	list := []poly.Poly{poly.One(p.Field())}
	for i := range n {
		list = append(list, list[i].Mul(p))
	}
	return list
}

// timesLinear returns q·(y - r).
func timesLinear(q bivariate, r poly.Poly) bivariate {
	product := append(bivariate{poly.Zero(r.Field())}, q...)
	for j, coeff := range q {
		product[j] = product[j].Sub(coeff.Mul(r))
	}
	return product
}

func (m *module) pack(q bivariate) field.Vec {
	length := 0
	for j, coeff := range q {
		length = max(length, m.index(coeff.Degree(), j)+1)
	}
	row := q[0].Field().NewVec(length)
	for j, coeff := range q {
		for i := range coeff.Degree() + 1 {
			row.Set(m.index(i, j), coeff.Coeff(i))
		}
	}
	return row
}

// unpack returns the Q that a row stands for.
func (m *module) unpack(row field.Vec) bivariate {
	q := make(bivariate, m.ListSize+1)
	for j := range q {
		var coeffs []field.Elem
		for at := m.index(0, j); at < row.Len(); at += len(q) {
			coeffs = append(coeffs, row.At(at))
		}
		q[j] = poly.New(row.Field().VecOf(coeffs...)).Mul(m.powers[max(0, m.Multiplicity-j)])
	}
	return q
}

// lead is a row with the place of its leading term.
type lead struct {
	row field.Vec
	at  int
}

// shortRow reduces the basis (Mulders and Storjohann) until a row has weighted degree below s(n - radius).
// While two rows lead in the same power of y, the lower one cancels the leading term of the higher.
// Once none do, some row is the least in the module, and the plan promises that it is short enough.
func (m *module) shortRow(ctx context.Context) (field.Vec, error) {
	f, width := m.rows[0].Field(), m.ListSize+1
	owners := make([]*lead, width)
	work, told := 0.0, 0.0
	for _, row := range m.rows {
		high := &lead{row, row.Last()}
		for {
			if m.weightedDegree(high.at) < m.Multiplicity*(m.N-m.Radius) {
				return high.row, nil
			}
			low := owners[high.at%width]
			if low == nil || low.at > high.at {
				owners[high.at%width], high, low = high, low, high
			}
			if high == nil {
				break
			}
			scale := f.Neg(f.Div(high.row.At(high.at), low.row.At(low.at)))
			high.row.AddMulAt(high.at-low.at, scale, low.row, 0, low.at+1)
			for high.row.At(high.at).IsZero() {
				high.at--
			}
			if work += float64(low.at); work-told > pollWork {
				told = work
				if err := report.Tell(ctx, report.Progress{Task: "list decoding", Done: work, Total: max(work, m.Work())}); err != nil {
					return field.Vec{}, err
				}
			}
		}
	}
	return field.Vec{}, report.Errorf("multiplicity %d and list size %d do not reach radius %d", m.Multiplicity, m.ListSize, m.Radius)
}
