package polar

import (
	"cmp"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/report"
)

// ForErasures returns the positions that are worst on an erasure channel, by Bhattacharyya's
// parameter z. It follows ln((1 - z)/z), which keeps its digits at both ends.
func ForErasures(n, count int, erase float64, rec *report.Recorder) []int {
	rec.Heading("Bhattacharyya parameters")
	rec.Note("Start from $z = {}$, and replace each $z$ by the pair $2z - z^2$ and $z^2$.", erase)
	// Squaring z takes the odds u = (1 - z)/z to u·(u + 2).
	better := func(x float64) float64 { return x + max(x, math.Ln2) + math.Log1p(math.Exp(-math.Abs(x-math.Ln2))) }
	worse := func(x float64) float64 { return -better(-x) }
	return worst(n, count, math.Log((1-erase)/erase), worse, better, func(x float64) float64 { return 1 / (1 + math.Exp(x)) }, rec)
}

// ForGaussian returns the positions that are worst on a Gaussian channel, taking each ratio to be
// Gaussian with a variance of twice its mean.
func ForGaussian(n, count int, sigma float64, rec *report.Recorder) []int {
	rec.Heading("Mean ratios, by the Gaussian approximation")
	rec.Note("Start from $m = 2/σ^2$, and replace each $m$ by the mean that a check sends and by $2m$.")
	return worst(n, count, min(2/(sigma*sigma), tanner.Certain), checkMean, func(m float64) float64 { return 2 * m }, func(m float64) float64 { return m }, rec)
}

// checkMean solves 1 - φ(result) = (1 - φ(m))², where φ(m) = 1 - E tanh(ratio/2). It takes
// ln φ = 0.0218 - 0.4527·m^0.86, and below the joint, where that would pass 0, 0.0564·m² - 0.485·m.
func checkMean(m float64) float64 {
	const joint, a, b, c, square, linear = 0.867861, 0.4527, 0.86, 0.0218, 0.0564, 0.485
	logPhi := func(m float64) float64 {
		if m < joint {
			return m * (square*m - linear)
		}
		return c - a*math.Pow(m, b)
	}
	y := logPhi(m)
	rest := -math.Expm1(y)
	if y > -1 {
		y = math.Log1p(-rest * rest)
	} else {
		y += math.Log1p(rest)
	}
	if y > logPhi(joint) {
		return -2 * y / (linear + math.Sqrt(linear*linear+4*square*y))
	}
	return math.Pow((c-y)/a, 1/b)
}

// worst splits a channel's quality until there are n, and returns where the lowest are.
func worst(n, count int, quality float64, worse, better, shown func(float64) float64, rec *report.Recorder) []int {
	table := rec.Table("length", "values")
	qualities := append(make([]float64, 0, n), quality)
	for size := 1; size < n; size *= 2 {
		qualities = qualities[:2*size]
		for i := size - 1; i >= 0; i-- {
			qualities[2*i], qualities[2*i+1] = worse(qualities[i]), better(qualities[i])
		}
		if rec != nil {
			values := make([]any, 2*size)
			for i, q := range qualities {
				values[i] = shown(q)
			}
			table.Row(2*size, values)
		}
	}
	order := index.UpTo(n)
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(qualities[a], qualities[b]), a-b) })
	slices.Sort(order[:count])
	rec.Note("Freeze the worst {}: {}.", count, order[:count])
	return order[:count]
}
