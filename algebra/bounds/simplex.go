package bounds

import (
	"context"
	"math/big"

	"gfrepl/algebra/report"
)

// A tableau is a bounded linear programme in integers over one denominator, so that no step
// needs a gcd. Row i says that its basic variable is rows[i][0] less rows[i][j] times the
// variable of each column j, and row 0 is the objective. The given variables are numbered from 1,
// and the slack of constraint i is -i.
type tableau struct {
	rows          [][]*big.Int
	denominator   *big.Int
	basic, others []int // by row and by column
}

// newTableau takes rows whose column 0 is not negative, so that the origin is feasible.
func newTableau(rows [][]*big.Int) *tableau {
	t := &tableau{rows: rows, denominator: whole(1)}
	for i := range rows {
		t.basic = append(t.basic, -i)
	}
	for j := range rows[0] {
		t.others = append(t.others, j)
	}
	return t
}

func (t *tableau) entry(i, j int) *big.Rat { return new(big.Rat).SetFrac(t.rows[i][j], t.denominator) }

// maximise takes the pivot that gains most. Ties go to the least variables, which is Bland's
// rule when none gains anything, and so it cannot cycle.
func (t *tableau) maximise(ctx context.Context) error {
	for pivots := 0; ; pivots++ {
		row, column := 0, 0
		var best *big.Float
		for j := 1; j < len(t.others); j++ {
			if t.rows[0][j].Sign() >= 0 {
				continue
			}
			i := t.leaving(j)
			gain := approximate(t.rows[0][j])
			gain.Neg(gain).Mul(gain, approximate(t.rows[i][0])).Quo(gain, approximate(t.rows[i][j]))
			if best == nil || gain.Cmp(best) > 0 || gain.Cmp(best) == 0 && t.others[j] < t.others[column] {
				row, column, best = i, j, gain
			}
		}
		if best == nil {
			return nil
		}
		if err := t.pivot(ctx, row, column); err != nil {
			return err
		}
		if err := report.Tell(ctx, report.Progress{Task: "solving a linear programme", Done: float64(pivots)}); err != nil {
			return err
		}
	}
}

// approximate only ever steers the choice of a pivot.
func approximate(n *big.Int) *big.Float { return new(big.Float).SetPrec(64).SetInt(n) }

// leaving returns the row that first stops the variable of a column from growing.
func (t *tableau) leaving(j int) (row int) {
	var left, right big.Int
	for i := 1; i < len(t.rows); i++ {
		if t.rows[i][j].Sign() <= 0 {
			continue
		}
		order := -1
		if row > 0 {
			order = left.Mul(t.rows[i][0], t.rows[row][j]).Cmp(right.Mul(t.rows[row][0], t.rows[i][j]))
		}
		if order < 0 || order == 0 && t.basic[i] < t.basic[row] {
			row = i
		}
	}
	return row
}

// pivot exchanges two variables. Every entry is a minor of the first tableau, so the divisions are exact.
func (t *tableau) pivot(ctx context.Context, row, column int) error {
	top, pivot := t.rows[row], t.rows[row][column]
	var left, right big.Int
	for i, entries := range t.rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		if i == row {
			continue
		}
		for j, entry := range entries {
			if j != column {
				entry.Quo(left.Sub(left.Mul(entry, pivot), right.Mul(entries[column], top[j])), t.denominator)
			}
		}
		entries[column].Neg(entries[column])
	}
	top[column], t.denominator = t.denominator, pivot
	t.basic[row], t.others[column] = t.others[column], t.basic[row]
	return nil
}

// solution returns the variables, and the multipliers of the constraints in the dual programme. Zeros are nil.
func (t *tableau) solution() (values, multipliers []*big.Rat) {
	values, multipliers = make([]*big.Rat, len(t.others)-1), make([]*big.Rat, len(t.basic)-1)
	for i, variable := range t.basic {
		if variable > 0 && t.rows[i][0].Sign() != 0 {
			values[variable-1] = t.entry(i, 0)
		}
	}
	for j, variable := range t.others {
		if variable < 0 && t.rows[0][j].Sign() != 0 {
			multipliers[-variable-1] = t.entry(0, j)
		}
	}
	return values, multipliers
}
