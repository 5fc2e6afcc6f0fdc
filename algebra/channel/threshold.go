package channel

import (
	"context"
	"math"

	"gfrepl/algebra/report"
)

// An Ensemble is the long regular LDPC codes with these weights of a column and a row. Its
// threshold is the most noise at which the share of wrong messages falls to 0.
type Ensemble struct{ Column, Row int }

func (e Ensemble) check() error {
	const heaviest = 1000
	if e.Column < 2 || e.Row <= e.Column || e.Row > heaviest {
		return report.Errorf("the weights must have 2 <= column < row <= %d, and they are %d and %d", heaviest, e.Column, e.Row)
	}
	return nil
}

// least returns the least value of f on (0, end], and where that is: on a grid, and then on finer ones about the best point.
func least(f func(float64) float64, end float64) (value, at float64) {
	const points, refinements = 2000, 4
	value, start := math.Inf(1), 0.0
	for range refinements {
		step := (end - start) / points
		for i := range points {
			if x := start + float64(i+1)*step; f(x) < value {
				value, at = f(x), x
			}
		}
		start, end = max(at-step, 0), min(at+step, end)
	}
	return value, at
}

// anyOf returns 1 - (1 - x)^count.
func anyOf(x float64, count int) float64 { return -math.Expm1(float64(count) * math.Log1p(-x)) }

// ErasureThreshold returns the erasure rate up to which peeling succeeds.
func (e Ensemble) ErasureThreshold(rec *report.Recorder) (float64, error) {
	if err := e.check(); err != nil {
		return 0, err
	}
	threshold, at := least(func(x float64) float64 { return x / math.Pow(anyOf(x, e.Row-1), float64(e.Column-1)) }, 1)
	rec.Heading("Density evolution on the erasure channel")
	rec.Note("A round takes the share $x$ of erased messages to $ε(1 - (1 - x)^({}))^({})$.", e.Row-1, e.Column-1)
	rec.Note("It has a fixed point other than 0 from $ε = {}$ on, and that is at $x = {}$.", threshold, at)
	return threshold, nil
}

// GallagerThreshold returns the error rate up to which Gallager's algorithm A succeeds.
func (e Ensemble) GallagerThreshold(rec *report.Recorder) (float64, error) {
	if err := e.check(); err != nil {
		return 0, err
	}
	rec.Heading("Density evolution of Gallager's algorithm A")
	if e.Column == 2 {
		rec.Note("A bit passes on what its one other check says, so errors only spread.")
		return 0, nil
	}
	// A round takes x to p·(1 - right) + (1 - p)·wrong, which is x at this p. Decoding starts at x = p.
	threshold, at := least(func(x float64) float64 {
		odd, others := anyOf(2*x, e.Row-1)/2, e.Column-1
		wrong := math.Pow(odd, float64(others))
		return max(x, (x-wrong)/(anyOf(odd, others)-wrong))
	}, 0.5)
	rec.Note("A bit sends what it received, unless its other {} checks all disagree.", e.Column-1)
	rec.Note("From $p = {}$ on, the share of wrong messages stops at $x = {}$.", threshold, at)
	return threshold, nil
}

// SymmetricThreshold returns the error rate up to which sum-product succeeds, to three digits.
func (e Ensemble) SymmetricThreshold(ctx context.Context, rec *report.Recorder) (float64, error) {
	return e.bisect(ctx, "p", 0.5, rec, func(p float64) (density, float64) {
		ratio := math.Log((1 - p) / p)
		steps := min(int(math.Ceil(ratio/gridStep)), gridSize) // the grid is made to hold the ratio
		d := make(density, 2*gridSize+1)
		d[gridSize+steps], d[gridSize-steps] = 1-p, p
		return d, ratio / float64(steps)
	})
}

// GaussianThreshold returns the deviation up to which sum-product succeeds, to three digits.
func (e Ensemble) GaussianThreshold(ctx context.Context, rec *report.Recorder) (float64, error) {
	const hopeless = 4
	return e.bisect(ctx, "σ", hopeless, rec, func(sigma float64) (density, float64) {
		d, below := make(density, 2*gridSize+1), 0.0
		for i := range 2 * gridSize {
			sample := (float64(i-gridSize) + 0.5) * gridStep / SampleWeight(sigma)
			upTo := math.Erfc((1-sample)/sigma/math.Sqrt2) / 2
			d[i], below = upTo-below, upTo
		}
		d[2*gridSize] = 1 - below
		return d, gridStep
	})
}

func (e Ensemble) bisect(ctx context.Context, name string, high float64, rec *report.Recorder, channel func(float64) (density, float64)) (float64, error) {
	const precision, digits = 3e-4, 3
	if err := e.check(); err != nil {
		return 0, err
	}
	rec.Heading("Density evolution of sum-product, on a grid of ratios")
	table, low := rec.Table(report.Math(name), "rounds", "errors"), 0.0
	for high-low > precision*high {
		middle := (low + high) / 2
		received, step := channel(middle)
		rounds, vanish, err := e.evolve(ctx, received, step)
		switch {
		case err != nil:
			return 0, err
		case vanish:
			low = middle
			table.Row(middle, rounds, "vanish")
		default:
			high = middle
			table.Row(middle, rounds, "remain")
		}
	}
	scale := math.Pow(10, digits-math.Ceil(math.Log10(high)))
	return math.Round((low+high)/2*scale) / scale, nil
}
