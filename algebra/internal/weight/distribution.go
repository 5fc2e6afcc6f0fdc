package weight

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

const hopelessAt = 1 << 50 // comparisons: days on a desktop machine

// ZeroCounts returns a distribution of no words of length n.
func ZeroCounts(n int) []*big.Int {
	counts := make([]*big.Int, n+1)
	for w := range counts {
		counts[w] = new(big.Int)
	}
	return counts
}

// enumerationCost is a comparison for each limb of one word on each of the q^k/(q - 1) lines.
func enumerationCost(f *field.Field, n, k int) float64 {
	if !isEnumerable(f) {
		return math.Inf(1)
	}
	p := newPacking(f, n)
	return math.Pow(float64(p.q), float64(k)) / float64(p.q-1) * float64(p.limbs)
}

// distributionCost is the price of Distribution, in limb comparisons.
func distributionCost(f *field.Field, n, k int) float64 {
	return min(enumerationCost(f, n, k), zeroSetsCost(f, n, k))
}

// mostCost is the price from which a job for so many shards is refused. Counts of words must fit an int64.
func mostCost(shard parallel.Shard) float64 { return min(hopelessAt*float64(shard.Parts()), 1<<62) }

// CheckDistribution refuses a code whose words are too many to count.
func CheckDistribution(f *field.Field, n, k int, shard parallel.Shard) error {
	if distributionCost(f, n, k) > mostCost(shard) {
		return report.Errorf("the weights would need about 2^%.0f words counted, in the smaller of the code and its dual, and the limit is about 2^%.0f",
			float64(k)*integer.Log2(f.Size()), math.Log2(mostCost(shard)))
	}
	return nil
}

// Distribution returns A_0, ..., A_n for the code that g generates.
func Distribution(ctx context.Context, g *matrix.Matrix) ([]*big.Int, error) {
	counts, _, err := DistributionShare(ctx, g, parallel.Shard{})
	return counts, err
}

// DistributionShare returns one shard's term of a sum that is the Distribution. Terms
// can be added up only if they have the same plan, which says how the work was cut.
func DistributionShare(ctx context.Context, g *matrix.Matrix, shard parallel.Shard) (counts []*big.Int, plan string, err error) {
	f, n, k := g.Field(), g.Cols(), g.Rows()
	if err := CheckDistribution(f, n, k, shard); err != nil {
		return nil, "", err
	}
	if k > 0 && zeroSetsCost(f, n, k) < enumerationCost(f, n, k) {
		counts, _, err := zeroSets(ctx, g, shard)
		return counts, zeroSetsPlan(f, n, k, shard), err
	}
	if counts = ZeroCounts(n); shard.Index == 0 {
		counts[0].SetInt64(1)
	}
	if k == 0 {
		return counts, "the zero word", nil
	}
	basis, layers, err := stratify(ctx, g)
	if err != nil {
		return nil, "", err
	}
	plan, err = countLayers(ctx, basis, layers, shard, counts)
	return counts, plan, err
}

func checkCounts(q *big.Int, n, k int) error {
	return limit.CheckBytes("the weight distribution", float64(n), 256+float64(k)*integer.Log2(q)/2)
}

// MacWilliams returns A_0, ..., A_upTo of the dual of a code of dimension k with
// the given weight distribution.
func MacWilliams(ctx context.Context, q *big.Int, k int, counts []*big.Int, upTo int) ([]*big.Int, error) {
	n := len(counts) - 1
	if err := checkCounts(q, upTo, n-k); err != nil {
		return nil, err
	}
	dual, others := ZeroCounts(upTo), new(big.Int).Sub(q, big.NewInt(1))
	for i, count := range counts {
		// count times the Krawtchouk values K_w(i), which obey
		// (w+1)K_(w+1) = ((n-w)(q-1) + w - qi)K_w - (q-1)(n-w+1)K_(w-1).
		before, now, factor := new(big.Int), new(big.Int).Set(count), new(big.Int)
		for w := 0; w <= upTo && count.Sign() != 0; w++ {
			if err := report.Tell(ctx, report.Progress{Task: "MacWilliams transform", Done: float64(i), Total: float64(n)}); err != nil {
				return nil, err
			}
			dual[w].Add(dual[w], now)
			before.Mul(before, factor.Mul(others, big.NewInt(int64(w-n-1))))
			factor.Mul(others, big.NewInt(int64(n-w-i))).Add(factor, big.NewInt(int64(w-i)))
			before.Add(before, factor.Mul(factor, now))
			before, now = now, before.Quo(before, big.NewInt(int64(w+1)))
		}
	}
	size := integer.Pow(q, k)
	for _, count := range dual {
		count.Quo(count, size)
	}
	return dual, nil
}

// MDS returns the weight distribution of every code with d = n - k + 1:
// A_w = C(n, w)(q - 1)·T_w, where T_d = 1 and T_(w+1) = (q - 1)T_w ± C(w-1, d-2),
// the sign starting as minus.
func MDS(ctx context.Context, q *big.Int, n, k int) ([]*big.Int, error) {
	if err := checkCounts(q, k, k+int(float64(n)/integer.Log2(q))); err != nil {
		return nil, err
	}
	counts, others, d := ZeroCounts(n), new(big.Int).Sub(q, big.NewInt(1)), n-k+1
	counts[0].SetInt64(1)
	supports, inner, step := integer.Binomial(n, d), big.NewInt(1), big.NewInt(int64(1-d))
	for w := d; w <= n && ctx.Err() == nil; w++ {
		counts[w].Mul(supports, others).Mul(counts[w], inner)
		supports.Mul(supports, big.NewInt(int64(n-w))).Quo(supports, big.NewInt(int64(w+1)))
		inner.Mul(inner, others).Add(inner, step)
		step.Mul(step, big.NewInt(int64(-w))).Quo(step, big.NewInt(int64(w-d+2)))
	}
	return counts, ctx.Err()
}

// Least returns the least weight but 0 that has a word, or 0 if none has.
func Least(counts []*big.Int) int {
	return 1 + slices.IndexFunc(counts[1:], func(count *big.Int) bool { return count.Sign() > 0 })
}
