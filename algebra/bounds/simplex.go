package bounds

import (
	"context"
	"errors"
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
	// If precision is not 0, the denominator stays 2^precision, and entries are rounded.
	precision uint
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

// newRoundedTableau has the same optimal bases as newTableau, but for rounding. Each constraint is scaled
// so that its column 0 is 1, and then eased a very little, since pivots that gain nothing make the search far longer.
func newRoundedTableau(rows [][]*big.Int, precision uint) *tableau {
	scaled := make([][]*big.Int, len(rows))
	for i, row := range rows {
		for _, entry := range row {
			scaled[i] = append(scaled[i], floor(new(big.Int).Lsh(entry, precision), row[0]))
		}
		scaled[i][0].Add(scaled[i][0], new(big.Int).Lsh(whole(i), precision/2))
	}
	t := newTableau(scaled)
	t.precision, t.denominator = precision, new(big.Int).Lsh(whole(1), precision)
	return t
}

// sign takes a rounded entry for 0 if most of its digits are.
func (t *tableau) sign(entry *big.Int) int {
	if entry.BitLen() <= int(t.precision/3) {
		return 0
	}
	return entry.Sign()
}

// errLost ends a search that rounding has led astray.
var errLost = errors.New("the rounded programme has no optimum")

func (t *tableau) entry(i, j int) *big.Rat { return new(big.Rat).SetFrac(t.rows[i][j], t.denominator) }

// maximise takes the pivot that gains most. Ties go to the least variables, which is Bland's
// rule when none gains anything, and so it cannot cycle.
func (t *tableau) maximise(ctx context.Context) error {
	for pivots := 0; ; pivots++ {
		row, column := 0, 0
		var best *big.Float
		for j := 1; j < len(t.others); j++ {
			if t.sign(t.rows[0][j]) >= 0 {
				continue
			}
			i := t.leaving(j)
			if t.precision > 0 && (i == 0 || pivots > 4*len(t.rows)*len(t.others)) {
				return errLost
			}
			gain := approximate(t.rows[0][j])
			gain.Neg(gain).Mul(gain, approximate(t.rows[i][0])).Quo(gain, approximate(t.rows[i][j]))
			if best == nil || gain.Cmp(best) > 0 || gain.Cmp(best) == 0 && t.others[j] < t.others[column] {
				row, column, best = i, j, gain
			}
		}
		if best == nil {
			return nil
		}
		pivot := t.pivot
		if t.precision > 0 {
			pivot = t.pivotRounded
		}
		if err := pivot(ctx, row, column); err != nil {
			return err
		}
		t.basic[row], t.others[column] = t.others[column], t.basic[row]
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
		if t.sign(t.rows[i][j]) <= 0 {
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
	return nil
}

func (t *tableau) pivotRounded(ctx context.Context, row, column int) error {
	top, pivot := t.rows[row], t.rows[row][column]
	top[column] = new(big.Int).Set(t.denominator)
	for _, entry := range top {
		entry.Quo(entry.Lsh(entry, t.precision), pivot)
	}
	var term big.Int
	for i, entries := range t.rows {
		if i == row {
			continue
		}
		factor := entries[column]
		entries[column] = new(big.Int)
		for j, entry := range entries {
			entry.Sub(entry, shifted(term.Mul(factor, top[j]), t.precision))
		}
	}
	return ctx.Err()
}

// shifted divides n by 2^bits in place, rounding towards 0.
func shifted(n *big.Int, bits uint) *big.Int {
	if n.Sign() < 0 {
		return n.Neg(n.Rsh(n.Neg(n), bits))
	}
	return n.Rsh(n, bits)
}

// optimum reads an exact tableau that has been maximised.
func (t *tableau) optimum() optimum {
	best := optimum{t.entry(0, 0), make([]*big.Rat, len(t.others)-1), make([]*big.Rat, len(t.basic)-1)}
	for i, variable := range t.basic {
		if variable > 0 && t.rows[i][0].Sign() != 0 {
			best.values[variable-1] = t.entry(i, 0)
		}
	}
	for j, variable := range t.others {
		if variable < 0 && t.rows[0][j].Sign() != 0 {
			best.multipliers[-variable-1] = t.entry(0, j)
		}
	}
	return best
}
