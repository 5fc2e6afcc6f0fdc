package bounds

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

// eachKrawtchouk visits K_0(i) to K_most(i), each of which lasts until the next, by the recurrence
// (k + 1)K_(k+1) = ((n - k)(q - 1) + k - qi)K_k - (q - 1)(n - k + 1)K_(k-1).
func eachKrawtchouk(ctx context.Context, q *big.Int, n, most, i int, visit func(k int, value *big.Int)) error {
	others, before, value, left, right := difference(q, whole(1)), whole(0), whole(1), whole(0), whole(0)
	for k := 0; ctx.Err() == nil; k++ {
		if visit(k, value); k == most {
			break
		}
		left.Mul(value, difference(sum(product(whole(n-k), others), whole(k)), product(q, whole(i))))
		right.Mul(before, product(others, whole(n-k+1)))
		before, value = value, before.Quo(left.Sub(left, right), whole(k+1))
	}
	return ctx.Err()
}

// Krawtchouk returns K_k(i), the coefficient of z^k in (1 - z)^i·(1 + (q - 1)z)^(n - i).
func Krawtchouk(ctx context.Context, q *big.Int, n, k, i int, rec *report.Recorder) (value *big.Int, err error) {
	if min(k, i) < 0 || max(k, i) > n {
		return nil, report.Errorf("K_k(i) needs k and i from 0 to n = %d, not %d and %d", n, k, i)
	}
	if bits := min(float64(n)*integer.Log2(q), float64(k)*integer.Log2(product(q, whole(n+1)))); bits > spaceBits {
		return nil, report.Errorf("the value would have up to %.0f bits, and the limit is %d", bits, spaceBits)
	}
	err = eachKrawtchouk(ctx, q, n, k, i, func(_ int, v *big.Int) { value = v })
	rec.Equation("K_k(i) = Σ_j (-1)^j (q - 1)^(k - j) C(i, j) C(n - i, k - j)")
	const mostTerms = 64
	if first, last := max(0, k-(n-i)), min(i, k); rec != nil && last-first < mostTerms {
		table := rec.Table(report.Math("j"), "term")
		for j := first; j <= last; j++ {
			table.Row(j, product(whole(1-j%2*2), integer.Pow(difference(q, whole(1)), k-j), integer.Binomial(i, j), integer.Binomial(n-i, k-j)))
		}
	}
	rec.Equation("K_{}({}) = {}", k, i, value)
	return value, err
}

// The linear programme has up to n^2 entries, of up to n^2·log2 q bits each.
const mostProgrammeLength, mostProgrammeBits = 400, 1 << 11

// Delsarte returns the linear programming bound on the words of a code of length n and distance d
// over q symbols. For q = 2 an odd d becomes d + 1 at length n + 1, and only even distances count.
func Delsarte(ctx context.Context, q *big.Int, n, d int, rec *report.Recorder) (*big.Rat, error) {
	if err := checkDistance(n, d); err != nil {
		return nil, err
	}
	if bits := float64(n) * integer.Log2(q); n > mostProgrammeLength || bits > mostProgrammeBits {
		return nil, report.Errorf("the linear programme would have %d constraints on a space of about 2^%.0f words, and the limits are %d and 2^%d", n, bits, mostProgrammeLength, mostProgrammeBits).
			Hint("bounds(n, d) takes longer codes")
	}
	rec.Heading("Delsarte's bound, for $n = {}$, $d = {}$ and $q = {}$", n, d, q)
	if q.Cmp(whole(2)) == 0 {
		if d%2 == 1 {
			n, d = n+1, d+1
			rec.Note("A parity bit turns such a code into one with $n = {}$ and $d = {}$.", n, d)
		}
		rec.Note("A binary code of even distance can be given even distances only.")
	}
	rows, weights, err := programme(ctx, q, n, d)
	if err != nil {
		return nil, err
	}
	best, err := maximum(ctx, rows)
	if err != nil {
		return nil, err
	}
	explainOptimum(best, weights, rec)
	return best.value, nil
}

// programme returns the rows of the tableau, and the weight of each variable. If q is 2, d is even.
func programme(ctx context.Context, q *big.Int, n, d int) (rows [][]*big.Int, weights []int, err error) {
	step, constraints := 1, n
	if q.Cmp(whole(2)) == 0 {
		step, constraints = 2, n/2 // K_(n-k)(i) = K_k(i) for even i
	}
	for i := d; i <= n; i += step {
		weights = append(weights, i)
	}
	// Row k says that -Σ K_k(i)·A_i <= K_k(0). For k = 0 that is the objective, 1 + Σ A_i.
	rows = make([][]*big.Int, constraints+1)
	for column, i := range append([]int{0}, weights...) {
		err := eachKrawtchouk(ctx, q, n, constraints, i, func(k int, value *big.Int) {
			rows[k] = append(rows[k], product(value, whole(1-2*min(column, 1))))
		})
		if err != nil {
			return nil, nil, err
		}
	}
	return rows, weights, nil
}

func explainOptimum(best optimum, weights []int, rec *report.Recorder) {
	if rec == nil {
		return
	}
	rec.Note("Let $A_i$ be the mean number of codewords at distance $i$ from one. A code has $1 + Σ A_i$ words, and for each $k$:")
	rec.Equation("K_k(0) + Σ A_i K_k(i) >= 0")
	rec.Note("The simplex method finds the greatest sum at these values, with the others 0:")
	table := rec.Table(report.Math("i"), report.Math("A_i"))
	for j, value := range best.values {
		if value != nil {
			table.Row(weights[j], value)
		}
	}
	rec.Note("No sum is greater, as adding these multiples of the inequalities shows:")
	table = rec.Table(report.Math("k"), "multiple")
	for k, multiple := range best.multipliers {
		if multiple != nil {
			table.Row(k+1, multiple)
		}
	}
	rec.Equation("M <= {}", best.value)
}
