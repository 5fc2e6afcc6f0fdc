package bounds

import (
	"context"
	"math/big"
	"slices"
)

// exactRows is the size up to which a programme is solved in exact integers from the start.
const exactRows = 20

// mostPrecision bounds that of a rounded programme, as a multiple of the size of its entries.
const mostPrecision = 8

// An optimum has the variables, and the multipliers of the constraints in the dual programme. Zeros are nil.
type optimum struct {
	value               *big.Rat
	values, multipliers []*big.Rat
}

// maximum solves the programme of [newTableau]. Exact entries grow with every pivot, so a large one is first
// solved in fixed point. That only names a basis, which counts if it proves feasible for both programmes.
func maximum(ctx context.Context, rows [][]*big.Int) (optimum, error) {
	bits := 0
	for _, row := range rows {
		bits = max(bits, row[0].BitLen()+64)
	}
	for times := 2; len(rows) > exactRows && times <= mostPrecision && ctx.Err() == nil; times *= 2 {
		rounded := newRoundedTableau(rows, uint(times*bits))
		if err := rounded.maximise(ctx); err == nil {
			if best, proved := proveBasis(ctx, rows, rounded); proved {
				return best, nil
			}
		}
	}
	t := newTableau(rows)
	if err := t.maximise(ctx); err != nil {
		return optimum{}, err
	}
	return t.optimum(), nil
}

// proveBasis solves the constraints that t has made tight for the variables that it has made basic, and the transposed system.
func proveBasis(ctx context.Context, rows [][]*big.Int, t *tableau) (best optimum, proved bool) {
	var tight, basic []int
	for _, variable := range t.others {
		if variable < 0 {
			tight = append(tight, -variable)
		}
	}
	for _, variable := range t.basic {
		if variable > 0 {
			basic = append(basic, variable)
		}
	}
	// The dual programme has the tableau transposed and negated, but for its column 0.
	columns := make([][]*big.Int, len(rows[0]))
	for j := range columns {
		for i, row := range rows {
			if columns[j] = append(columns[j], row[j]); i > 0 {
				columns[j][i] = new(big.Int).Neg(row[j])
			}
		}
	}
	if best.values, best.value, proved = vertex(ctx, rows, tight, basic); proved {
		best.multipliers, _, proved = vertex(ctx, columns, basic, tight)
	}
	return best, proved
}

// vertex returns the variables at which the tight rows are 0 and only the basic variables are not,
// and the value of row 0 there. It reports whether that point is feasible.
func vertex(ctx context.Context, rows [][]*big.Int, tight, basic []int) (values []*big.Rat, objective *big.Rat, feasible bool) {
	inBasis := func(row []*big.Int) (entries []*big.Int) {
		for _, j := range basic {
			entries = append(entries, row[j])
		}
		return entries
	}
	system, sides := make([][]*big.Int, len(tight)), make([]*big.Int, len(tight))
	for at, i := range tight {
		system[at], sides[at] = inBasis(rows[i]), rows[i][0]
	}
	numerators, denominator := solve(ctx, system, sides)
	if denominator == nil || slices.ContainsFunc(numerators, func(n *big.Int) bool { return n.Sign() < 0 }) {
		return nil, nil, false
	}
	for i, row := range rows {
		slack := difference(product(row[0], denominator), dot(inBasis(row), numerators))
		if i == 0 {
			objective = new(big.Rat).SetFrac(slack, denominator)
		} else if slack.Sign() < 0 {
			return nil, nil, false
		}
	}
	values = make([]*big.Rat, len(rows[0])-1)
	for at, j := range basic {
		if numerators[at].Sign() != 0 {
			values[j-1] = new(big.Rat).SetFrac(numerators[at], denominator)
		}
	}
	return values, objective, true
}
